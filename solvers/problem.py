"""Everything one solve needs: the typed form of a `cashops-problem/1` file."""

import datetime as dt
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

FED = "FED"

Daily = float | list[float]
DailyBricks = int | list[int]
DailyOrClosed = float | list[float | None] | None


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", populate_by_name=True, serialize_by_alias=True)


class Denomination(Record):
    code: str
    brick_value: float
    carry_per_brick: Daily | None = None
    cross_shipping_fee: float | None = None


class Zone(Record):
    code: str
    de_minimis: float = 875
    de_minimis_left: float | None = None
    week_orders: dict[str, int] = {}
    week_deposits: dict[str, int] = {}
    fit_share: dict[str, float] = {}


class Vault(Record):
    code: str
    name: str | None = None
    latitude: float | None = None
    longitude: float | None = None
    zone: str | None = None
    capacity_bricks: int | None = None
    capacity_dollars: float | None = None
    requirements: dict[str, list[int]] = {}
    opening: dict[str, int] = {}
    process_balance: dict[str, DailyBricks] = {}
    custodial_opening: dict[str, int] = {}
    custodial_capacity: dict[str, DailyBricks] = {}
    safety_stock: dict[str, DailyBricks] = {}
    arriving: dict[str, list[int]] = {}


class Surcharge(Record):
    above_dollars: float
    cost: float


class Lane(Record):
    source: str = Field(alias="from")
    target: str = Field(alias="to")
    code: str | None = None
    transit_days: int = 0
    fixed_cost: DailyOrClosed
    cost_per_brick: DailyOrClosed | dict[str, DailyOrClosed] = 0
    truck_dollars: float | None = None
    max_trucks: int | None = None
    surcharges: list[Surcharge] = []


class Route(Record):
    code: str
    stops: list[str]
    fixed_cost: DailyOrClosed
    cost_per_brick: DailyOrClosed | dict[str, DailyOrClosed] = 0
    truck_dollars: float | None = None


class Shipment(Record):
    source: str = Field(alias="from")
    target: str = Field(alias="to")
    day: dt.date
    arrives: dt.date
    bricks: dict[str, int]
    lane: str | None = None
    route: str | None = None


class Problem(Record):
    format: Literal["cashops-problem/1"]
    name: str
    days: list[dt.date]
    annual_rate: Daily = 0
    closing_nights: float = 1
    penalty_per_brick: float = 100_000
    safety_penalty_per_brick: float = 100
    one_way_days: bool = False
    denominations: list[Denomination]
    zones: list[Zone] = []
    vaults: list[Vault]
    lanes: list[Lane] = []
    routes: list[Route] = []
    committed: list[Shipment] = []
