"""JSON text with one record a line, so that files can be read, searched and compared with ordinary tools."""

import json
from collections.abc import Mapping
from typing import Any

_encode = json.JSONEncoder(allow_nan=False).encode


def json_text(document: Mapping[str, Any]) -> str:
    return "{\n" + ",\n".join(f"  {_encode(key)}: {_value(value)}" for key, value in document.items()) + "\n}\n"


def _value(value: Any) -> str:
    if value and isinstance(value, list) and isinstance(value[0], dict):
        return "[\n" + ",\n".join(f"    {_encode(record)}" for record in value) + "\n  ]"
    if value and isinstance(value, dict):
        return "{\n" + ",\n".join(f"    {_encode(key)}: {_encode(item)}" for key, item in value.items()) + "\n  }"
    return _encode(value)
