"""The records of a `cashops-problem/1` file. `solvers.problem` adds the checks that span several of them."""

from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

from solvers import limits
from solvers.fields import (
    Amount,
    BrickPrice,
    ByDay,
    Code,
    Count,
    Daily,
    Date,
    Flag,
    Latitude,
    Longitude,
    PlanCount,
    PositiveAmount,
    PositiveCount,
    Price,
    Share,
    SignedCount,
    Text,
)

FED = "FED"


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


class Route(Record):
    """One truck's same-day trip. Cash may go from any stop to any later stop."""

    code: Code
    stops: list[str] = Field(min_length=2, max_length=limits.STOPS)
    fixed_cost: Price
    cost_per_brick: BrickPrice = 0.0
    truck_dollars: PositiveAmount | None = None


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
    one_way_days: Flag = False
    denominations: list[Denomination] = Field(min_length=1, max_length=limits.DENOMINATIONS)
    zones: list[Zone] = Field(default_factory=list, max_length=limits.ZONES)
    vaults: list[Vault] = Field(min_length=1, max_length=limits.VAULTS)
    lanes: list[Lane] = Field(default_factory=list, max_length=limits.LANES)
    routes: list[Route] = Field(default_factory=list, max_length=limits.ROUTES)
    committed: list[Shipment] = Field(default_factory=list, max_length=limits.COMMITTED)
