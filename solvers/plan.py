"""The answer to a problem: the typed form of a `cashops-plan/1` file."""

import datetime as dt
from typing import Literal

from pydantic import ConfigDict

from solvers.json_text import json_text
from solvers.records import Date, Number, PlanCount, Record, Shipment


class Holding(Record):
    """Bricks of one denomination at one vault on one day."""

    vault: str
    day: Date
    denomination: str
    bricks: PlanCount


class Costs(Record):
    trucks: float
    surcharges: float
    per_brick: float
    carrying: float
    fees: float
    risk: float = 0.0
    penalties: float


class LedgerRow(Record):
    """Cross-shipping of one denomination in one zone, in the week that starts on the Monday `week`."""

    zone: str
    week: dt.date
    denomination: str
    orders: int
    deposits: int
    cross_shipped: float
    exempt: float
    billed: float
    fee: float
    allowance_left: float


class PlanWarning(Record):
    kind: Literal["shortfall", "unplaced", "alternating_weeks"]
    message: str
    cause: str | None = None
    vault: str | None = None
    zone: str | None = None
    day: dt.date | None = None
    denomination: str | None = None
    bricks: int | None = None
    dollars: float | None = None


class Sample(Record):
    """An entrant's own best cost and bound, `seconds` after it started."""

    seconds: float
    cost: float | None = None
    bound: float | None = None


class EntrantResult(Record):
    name: str
    strategy: str
    outcome: Literal["finished", "stopped", "crashed"]
    cost: float | None = None
    bound: float | None = None
    seconds: float
    peak_memory_mb: float | None = None
    error: str | None = None
    history: list[Sample] = []


class Plan(Record):
    """The answer to a problem. Quantities are bricks of 1,000 notes, and money is in dollars."""

    # Later releases and other tools may add fields to a plan.
    model_config = ConfigDict(extra="ignore")

    format: Literal["cashops-plan/1"] = "cashops-plan/1"
    problem: str
    total_cost: Number
    lower_bound: Number | None = None
    shipments: list[Shipment]
    custodial: list[Holding] = []
    shortfalls: list[Holding] = []
    unplaced: list[Holding] = []

    status: Literal["optimal", "within_gap", "feasible", "interrupted"] | None = None
    strategy: str | None = None
    seconds: float | None = None
    costs: Costs | None = None
    ledger: list[LedgerRow] = []
    stocks: dict[str, dict[str, list[int]]] = {}
    """Own closing stock by vault, denomination and day."""
    warnings: list[PlanWarning] = []
    entrants: list[EntrantResult] = []

    @property
    def gap(self) -> float | None:
        """The share of the cost that a better plan could at most save, or None without a bound."""
        return None if self.lower_bound is None else relative_gap(self.total_cost, self.lower_bound)

    def to_json(self) -> str:
        """The text of the plan file. `lower_bound` is there even when it is null."""
        head = {"format": self.format, "problem": self.problem, "total_cost": None, "lower_bound": None}
        return json_text(head | self.model_dump(mode="json", exclude_none=True))


def relative_gap(cost: float, bound: float) -> float:
    return max(0.0, cost - bound) / cost if cost > 0 else 0.0
