"""The parts of a plan's cost, by their names in the plan file.

The total cost is money plus risk. Risk is the price that reserves put on the chance of running out, and is not paid.
"""

from decimal import Decimal
from typing import NamedTuple, Protocol


class StoredCosts(Protocol):
    @property
    def total_cost(self) -> Decimal: ...
    @property
    def risk_cost(self) -> Decimal: ...


class CostItem(NamedTuple):
    column: str
    """The field of a stored plan that holds it."""
    label: str


MONEY_ITEMS = {
    "trucks": CostItem("truck_cost", "Trucks"),
    "surcharges": CostItem("surcharge_cost", "Surcharges"),
    "per_brick": CostItem("per_brick_cost", "Per-brick charges"),
    "carrying": CostItem("carrying_cost", "Carrying cost"),
    "fees": CostItem("fee_cost", "Cross-shipping fees"),
    "penalties": CostItem("penalty_cost", "Penalties"),
}
COST_ITEMS = MONEY_ITEMS | {"risk": CostItem("risk_cost", "Risk of running out")}


def money_of(plan: StoredCosts) -> Decimal:
    """A stored plan's cost without its risk."""
    return plan.total_cost - plan.risk_cost
