"""Pydantic's findings about single values, in the file's own terms."""

from typing import Any, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from solvers.errors import Fault
from solvers.records import SHAPES, Tier
from solvers.validation.wording import MAX_HINTS, Path, did_you_mean, field_name, quoted

MAX_FAULTS = 10_000

_EXPECTED = {
    "bool_type": "true or false",
    "dict_type": "an object keyed by denomination",
    "finite_number": "a finite number",
    "float_type": "a number",
    "int_from_float": "a whole number",
    "int_parsing_size": "a smaller number",
    "int_type": "a whole number",
    "list_type": "a list",
    "model_type": "an object",
    "string_type": "text in quotes",
    "string_unicode": "valid Unicode text",
}


def shape_faults(error: ValidationError, root: type[BaseModel]) -> list[Fault]:
    faults = []
    for count, detail in enumerate(error.errors(include_url=False)[:MAX_FAULTS]):
        path = tuple(step for step in detail["loc"] if step not in SHAPES)
        if detail["type"] == "extra_forbidden":
            hint = did_you_mean(str(path[-1]), _fields_at(root, path[:-1])) if count < MAX_HINTS else ""
            faults.append(Fault(field_name(path), f"unknown field{hint}"))
        else:
            faults.append(Fault(field_name(path), _cause(detail)))
    if (unread := error.error_count() - MAX_FAULTS) > 0:
        faults.append(Fault("", f"{unread:,} further faulty values are not listed"))
    return faults


def _cause(error: ErrorDetails) -> str:
    kind, context = error["type"], error.get("ctx", {})
    found = quoted(error["input"])
    match kind:
        case "missing":
            return "is missing"
        case "value_error" if not str(context["error"]).startswith("must"):
            return str(context["error"])
        case "value_error":
            return f"{context['error']}, not {found}"
        case "literal_error":
            return f"must be {context['expected']}, not {found}".replace("'", '"')
        case "greater_than_equal" if context["ge"] == 0:
            return f"must not be negative, but is {found}"
        case "greater_than_equal":
            return f"must be at least {context['ge']:,.0f}, not {found}"
        case "greater_than":
            return f"must be above {context['gt']:,.0f}, not {found}"
        case "less_than_equal":
            return f"must be at most {context['le']:,.0f}, not {found}"
        case "too_short" | "string_too_short":
            return "must not be empty" if context["min_length"] == 1 else f"needs at least {context['min_length']}"
        case "too_long" | "string_too_long":
            return f"is longer than the limit of {context['max_length']:,}"
    return f"must be {_EXPECTED[kind]}, not {found}" if kind in _EXPECTED else error["msg"]


def _fields_at(model: Any, path: Path) -> list[str]:
    """The field names of the record at `path`."""
    if "reserves" in path:
        return list(Tier.model_fields)
    # Every other record sits in a plain list.
    for step in path:
        if isinstance(step, str):
            model = get_args(model.model_fields[step].annotation)[0]
    return [field.alias or name for name, field in model.model_fields.items()]
