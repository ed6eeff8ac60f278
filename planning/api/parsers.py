"""Request bodies: JSON that can mean only one thing, and files."""

import json
import re
from collections import Counter
from collections.abc import Mapping
from decimal import Decimal
from typing import IO, Any, NoReturn

from django.core.files.uploadedfile import SimpleUploadedFile
from rest_framework.exceptions import ParseError
from rest_framework.parsers import BaseParser

from planning.api.limits import MAX_NESTING
from planning.tabular.writer import CONTENT_TYPES

# JSON can spell these, but no database can hold them.
UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
TOO_DEEP = f"The body is nested more than {MAX_NESTING} levels deep."


class StrictJSON(BaseParser):
    media_type = "application/json"

    def parse(self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping | None = None) -> Any:
        try:
            body = json.loads(
                stream.read(), parse_float=Decimal, parse_constant=_refuse_constant, object_pairs_hook=_without_repeats
            )
        except RecursionError:
            raise ParseError(TOO_DEEP) from None
        except ArithmeticError:
            raise ParseError("The body holds a number that is too large.") from None
        except ValueError as error:
            raise ParseError(f"The body is not JSON: {error}") from None
        if not isinstance(body, dict):
            raise ParseError("The body must be a JSON object.")
        _check_contents(body)
        return body


class CSVBody(BaseParser):
    """A file sent as the whole body, which then reads like a form with that one field."""

    media_type = "text/csv"

    def parse(self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping | None = None) -> Any:
        return {"file": SimpleUploadedFile("upload", stream.read())}


class WorkbookBody(CSVBody):
    media_type = CONTENT_TYPES["xlsx"]


def _refuse_constant(name: str) -> NoReturn:
    raise ValueError(f"{name} is not a number")


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    record = dict(pairs)
    if len(record) < len(pairs):
        [(name, _)] = Counter(name for name, _ in pairs).most_common(1)
        raise ParseError(f"The body gives the field {name!r} twice.")
    return record


def _check_contents(body: dict[str, Any]) -> None:
    level: list[Any] = [body]
    for _ in range(MAX_NESTING):
        inside = [item for part in level for item in ((*part, *part.values()) if isinstance(part, dict) else part)]
        if UNSTORABLE.search("".join(item for item in inside if isinstance(item, str))):
            raise ParseError("The body holds a null character or half of a surrogate pair.")
        level = [item for item in inside if isinstance(item, dict | list)]
        if not level:
            return
    raise ParseError(TOO_DEEP)
