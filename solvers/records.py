"""The values and records of a `cashops-problem/1` file. `solvers.problem` adds the checks that span several."""

import datetime as dt
import re
from typing import Annotated, Any, Literal, TypeVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Discriminator, Field, StrictBool, Tag

from solvers import limits

T = TypeVar("T")

FED = "FED"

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
"""A price for each day. None closes the day."""
BrickPrice = Annotated[
    Annotated[Amount | None, Tag(ONE)]
    | Annotated[ByDay[Amount | None], Tag(BY_DAY)]
    | Annotated[dict[str, Price], Tag(BY_DENOMINATION)],
    Discriminator(_shape),
]


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", populate_by_name=True, serialize_by_alias=True)


class Denomination(Record):
    code: Code
    brick_value: PositiveAmount
    carry_per_brick: Daily[Amount] | None = None
    cross_shipping_fee: Amount | None = None


class Zone(Record):
    """A Federal Reserve zone or sub-zone."""

    code: Code
    de_minimis: Amount = 875.0
    de_minimis_left: Amount | None = None
    week_orders: dict[str, Count] = Field(default_factory=dict)
    week_deposits: dict[str, Count] = Field(default_factory=dict)
    fit_share: dict[str, Share] = Field(default_factory=dict)


class Tier(Record):
    """One step of a vault's reserves: each brick by which closing stock is below `bricks` costs `penalty`."""

    bricks: Daily[Count]
    penalty: Daily[Amount]


class Vault(Record):
    code: Code
    name: Text | None = None
    latitude: Latitude | None = None
    longitude: Longitude | None = None
    zone: Code | None = None
    capacity_bricks: Count | None = None
    capacity_dollars: Amount | None = None
    requirements: dict[str, ByDay[SignedCount]] = Field(default_factory=dict)
    opening: dict[str, Count] = Field(default_factory=dict)
    process_balance: dict[str, Daily[Count]] = Field(default_factory=dict)
    custodial_opening: dict[str, Count] = Field(default_factory=dict)
    custodial_capacity: dict[str, Daily[Count]] = Field(default_factory=dict)
    safety_stock: dict[str, Daily[Count]] = Field(default_factory=dict)
    arriving: dict[str, ByDay[Count]] = Field(default_factory=dict)
    reserves: dict[str, Annotated[list[Tier], Field(max_length=limits.TIERS)]] = Field(default_factory=dict)
    emergency_cost: Amount | None = None
    """What running out costs the vault once. It sizes reserves, and no rule uses it."""
    stock_error: dict[str, Daily[Amount]] = Field(default_factory=dict)
    """The standard error of closing stock, in bricks. It gives the chance of running out, and no rule uses it."""


class Surcharge(Record):
    """Paid once by a shipment worth more than `above_dollars`."""

    above_dollars: Amount
    cost: Amount


class Lane(Record):
    source: str = Field(alias="from")
    target: str = Field(alias="to")
    code: Code | None = None
    transit_days: Count = 0
    fixed_cost: Price
    cost_per_brick: BrickPrice = 0.0
    truck_dollars: PositiveAmount | None = None
    max_trucks: PositiveCount | None = None
    surcharges: list[Surcharge] = Field(default_factory=list, max_length=limits.SURCHARGES)
    notice_days: Count | None = None
    """Planning days ahead that a truck is ordered. It sizes reserves, and no rule uses it."""


class Route(Record):
    """One truck's same-day trip. Cash may go from any stop to any later stop."""

    code: Code
    stops: list[str] = Field(min_length=2, max_length=limits.STOPS)
    fixed_cost: Price
    cost_per_brick: BrickPrice = 0.0
    truck_dollars: PositiveAmount | None = None
    notice_days: Count | None = None
    """Planning days ahead that its truck is ordered. It sizes reserves, and no rule uses it."""


class Shipment(Record):
    source: str = Field(alias="from")
    target: str = Field(alias="to")
    day: Date
    arrives: Date
    bricks: dict[str, PlanCount]
    lane: str | None = None
    route: str | None = None


class ProblemData(Record):
    """The fields of a `Problem`, for the code that its checks are built from: validation and the auditor."""

    format: Literal["cashops-problem/1"]
    name: Text
    days: list[Date] = Field(min_length=1, max_length=limits.DAYS)
    annual_rate: Daily[Amount] = 0.0
    closing_nights: Amount = 1.0
    penalty_per_brick: Amount = 100_000.0
    safety_penalty_per_brick: Amount = 100.0
    one_way_days: StrictBool = False
    denominations: list[Denomination] = Field(min_length=1, max_length=limits.DENOMINATIONS)
    zones: list[Zone] = Field(default_factory=list, max_length=limits.ZONES)
    vaults: list[Vault] = Field(min_length=1, max_length=limits.VAULTS)
    lanes: list[Lane] = Field(default_factory=list, max_length=limits.LANES)
    routes: list[Route] = Field(default_factory=list, max_length=limits.ROUTES)
    committed: list[Shipment] = Field(default_factory=list, max_length=limits.COMMITTED)
