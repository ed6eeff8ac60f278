"""The kinds of value that problem and plan files hold."""

import datetime as dt
import re
from typing import Annotated, Any, TypeVar

from pydantic import AfterValidator, BeforeValidator, Discriminator, Field, StrictBool, Tag

from solvers import limits

T = TypeVar("T")

ONE, BY_DAY, BY_DENOMINATION = SHAPES = ("<one>", "<by day>", "<by denomination>")
"""Names for the shapes of a daily value. Telling them apart first gives one fault for a value, not one a shape."""

_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def _number(value: Any) -> Any:
    if isinstance(value, bool | str):
        raise ValueError("must be a number" + (", written without quotes" if isinstance(value, str) else ""))
    return value


def _date(value: Any) -> dt.date:
    if isinstance(value, dt.date):
        return value
    if not (isinstance(value, str) and _ISO_DATE.fullmatch(value)):
        raise ValueError('must be a date written as "2027-01-31"')
    try:
        return dt.date.fromisoformat(value)
    except ValueError:
        raise ValueError("must be a date that exists") from None


def _code(value: str) -> str:
    if not value.strip():
        raise ValueError("must not be blank")
    if _CONTROL.search(value):
        raise ValueError("must not hold control characters")
    return value


def _shape(value: Any) -> str:
    if isinstance(value, dict):
        return BY_DENOMINATION
    return BY_DAY if isinstance(value, list | tuple) or getattr(value, "ndim", 0) > 0 else ONE


def _daily_shape(value: Any) -> str:
    return BY_DAY if _shape(value) == BY_DAY else ONE


_NUMBER = BeforeValidator(_number)

Flag = StrictBool
Text = Annotated[str, Field(max_length=limits.TEXT_LENGTH)]
Code = Annotated[str, Field(min_length=1, max_length=limits.CODE_LENGTH), AfterValidator(_code)]
Date = Annotated[dt.date, BeforeValidator(_date)]
Number = Annotated[float, Field(allow_inf_nan=False), _NUMBER]
Amount = Annotated[float, Field(ge=0, le=limits.DOLLARS, allow_inf_nan=False), _NUMBER]
PositiveAmount = Annotated[float, Field(gt=0, le=limits.DOLLARS, allow_inf_nan=False), _NUMBER]
Share = Annotated[float, Field(ge=0, le=1, allow_inf_nan=False), _NUMBER]
Latitude = Annotated[float, Field(ge=-90, le=90, allow_inf_nan=False), _NUMBER]
Longitude = Annotated[float, Field(ge=-180, le=180, allow_inf_nan=False), _NUMBER]
Count = Annotated[int, Field(ge=0, le=limits.BRICKS), _NUMBER]
PositiveCount = Annotated[int, Field(gt=0, le=limits.BRICKS), _NUMBER]
SignedCount = Annotated[int, Field(ge=-limits.BRICKS, le=limits.BRICKS), _NUMBER]
# A plan can pile up many days' requirements, and a negative load is a broken rule for the auditor to name.
PlanCount = Annotated[int, Field(ge=-1000 * limits.BRICKS, le=1000 * limits.BRICKS), _NUMBER]

ByDay = Annotated[list[T], Field(max_length=limits.DAYS)]
Daily = Annotated[Annotated[T, Tag(ONE)] | Annotated[ByDay[T], Tag(BY_DAY)], Discriminator(_daily_shape)]
Price = Daily[Amount | None]
"""None closes the day."""
BrickPrice = Annotated[
    Annotated[Amount | None, Tag(ONE)]
    | Annotated[ByDay[Amount | None], Tag(BY_DAY)]
    | Annotated[dict[str, Price], Tag(BY_DENOMINATION)],
    Discriminator(_shape),
]
