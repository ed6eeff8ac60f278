"""Any list of the API as CSV or xlsx, with the columns of its JSON form."""

import datetime as dt
import json
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import Any

from rest_framework import serializers
from rest_framework.exceptions import ValidationError
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.renderers import BaseRenderer, JSONRenderer
from rest_framework.request import Request

from planning.api.fields import Bricks, Dollars
from planning.tabular.writer import CONTENT_TYPES


class CSV(BaseRenderer):
    """Offers the format in content negotiation. `planning.tabular` writes the download."""

    format = "csv"
    media_type = "text/csv"


class Workbook(BaseRenderer):
    format = "xlsx"
    media_type = CONTENT_TYPES["xlsx"]


RENDERERS: dict[str, type[BaseRenderer]] = {"json": JSONRenderer, "csv": CSV, "xlsx": Workbook}


class Negotiation(DefaultContentNegotiation):
    def select_renderer(self, request: Request, renderers: Iterable[BaseRenderer], format_suffix: Any = None) -> Any:
        offered = {renderer.format: renderer for renderer in renderers}
        asked = request.query_params.get("format")
        if asked is None:
            return super().select_renderer(request, offered.values())
        if asked not in offered:
            raise ValidationError({"format": [f"Choose from {', '.join(map(str, offered))}."]})
        # The address wins over Accept, which many clients set to JSON once for every request.
        return offered[asked], offered[asked].media_type


def as_table(serializer: serializers.Serializer, rows: Iterable[Any]) -> tuple[list[str], list[tuple[object, ...]]]:
    """The header and rows of a download. A nested record's fields get a column each, as do a load's denominations."""
    columns = dict(_columns(serializer, [serializer.to_representation(row) for row in rows]))
    return list(columns), list(zip(*columns.values(), strict=True))


def _columns(serializer: serializers.Serializer, records: list[Any], prefix: str = "") -> Iterator[tuple[str, list]]:
    for name, field in serializer.fields.items():
        values = [record and record[name] for record in records]
        if isinstance(field, serializers.Serializer):
            yield from _columns(field, values, f"{prefix}{name}_")
        elif isinstance(field, Bricks | Dollars):
            for code in sorted({code for load in values for code in load or ()}, key=lambda code: (len(code), code)):
                amounts = [None if load is None else load.get(code, 0) for load in values]
                yield f"{prefix}{name}_{code}", [_typed(field.child, amount) for amount in amounts]
        else:
            yield prefix + name, [_typed(field, value) for value in values]


def _typed(field: serializers.Field, value: Any) -> object:
    """Turn money and days back from JSON's text into numbers and dates, which a spreadsheet can add and sort."""
    if value is None:
        return None
    if isinstance(field, serializers.DecimalField):
        return Decimal(value)
    if isinstance(field, serializers.DateField):
        return dt.date.fromisoformat(value)
    return json.dumps(value, ensure_ascii=False) if isinstance(value, dict | list) else value
