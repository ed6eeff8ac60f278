"""From a file's bytes to JSON data."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np

from solvers import limits
from solvers.errors import Fault, ProblemError
from solvers.validation.wording import Path, field_name

_ESCAPE = re.compile(rb"\\.", re.DOTALL)
_PLAIN = bytes(set(range(256)) - set(b'"[]{}'))


class _Repeating(dict[str, Any]):
    """A JSON object in which a key stands more than once."""

    repeated: list[str]


def load_document(source: bytes | str) -> tuple[Any, list[Fault]]:
    """The parsed data, and a fault for each repeated key, of which a parser would silently keep the last."""
    if len(source) > limits.FILE_BYTES:
        raise ProblemError.of("", f"the file is larger than the limit of {limits.FILE_BYTES // 2**20} MB")
    text = (_decode(source) if isinstance(source, bytes) else source).lstrip("\ufeff")
    if not text.strip():
        raise ProblemError.of("", "the file is empty")
    if _nesting(text) > limits.NESTING:
        raise ProblemError.of("", f"the file is nested more than {limits.NESTING} levels deep")
    repeats = False

    def to_object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        nonlocal repeats
        if len(plain := dict(pairs)) == len(pairs):
            return plain
        repeats = True
        marked = _Repeating(plain)
        marked.repeated = [key for key, count in Counter(key for key, _ in pairs).items() if count > 1]
        return marked

    try:
        document = json.loads(text, object_pairs_hook=to_object)
    except json.JSONDecodeError as error:
        raise ProblemError.of(f"line {error.lineno}, column {error.colno}", _syntax_cause(error)) from None
    except ValueError:
        raise ProblemError.of("", "the file holds a number with thousands of digits") from None
    return document, list(_repeated_keys(document, ())) if repeats else []


def _decode(content: bytes) -> str:
    if content.startswith(b"PK\x03\x04"):
        raise ProblemError.of("", "this is a spreadsheet or a zip archive, not a JSON file")
    encoding = json.detect_encoding(content)
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        line = error.object[: error.start].count(b"\n") + 1
        cause = f"byte 0x{error.object[error.start]:02x} is not {encoding.upper()} text; save the file as UTF-8"
        raise ProblemError.of(f"line {line}", cause) from None


def _nesting(text: str) -> int:
    """How deep the brackets go, found without recursion and before anything is built."""
    marks = np.frombuffer(_ESCAPE.sub(b"", text.encode(errors="replace")).translate(None, _PLAIN), dtype=np.uint8)
    depth = deepest = 0
    in_string = False
    for start in range(0, len(marks), 2**20):
        chunk = marks[start : start + 2**20]
        quoted = np.logical_xor.accumulate(chunk == ord('"')) ^ in_string
        steps = np.isin(chunk, list(b"[{")).astype(np.int64) - np.isin(chunk, list(b"]}"))
        depths = depth + np.cumsum(np.where(quoted, 0, steps))
        depth, in_string = int(depths[-1]), bool(quoted[-1])
        deepest = max(deepest, int(depths.max()))
        if deepest > limits.NESTING:
            break
    return deepest


def _syntax_cause(error: json.JSONDecodeError) -> str:
    before, after = error.doc[: error.pos].rstrip()[-1:], error.doc[error.pos :].lstrip()[:2]
    if not after or error.msg.startswith("Unterminated"):
        return "not valid JSON: the file ends too soon; was it cut short?"
    if before == "," and after[0] in "]}":
        return "not valid JSON: remove the comma before the closing bracket"
    if after in ("//", "/*") or after[0] == "#":
        return "not valid JSON: comments are not allowed"
    if after[0] in "'\u2018\u2019\u201c\u201d":
        return 'not valid JSON: text needs straight double quotes (")'
    return f"not valid JSON: {error.msg[0].lower()}{error.msg[1:].removesuffix(' at')}"


def _repeated_keys(value: Any, path: Path) -> Iterator[Fault]:
    if isinstance(value, _Repeating):
        yield from (Fault(field_name((*path, key)), "is given more than once") for key in value.repeated)
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _repeated_keys(item, (*path, key))
