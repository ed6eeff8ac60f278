"""The parts of a plan's cost, by their names in the plan file."""

from typing import NamedTuple


class CostItem(NamedTuple):
    column: str
    """The field of a stored plan that holds it."""
    label: str


COST_ITEMS = {
    "trucks": CostItem("truck_cost", "Trucks"),
    "surcharges": CostItem("surcharge_cost", "Surcharges"),
    "per_brick": CostItem("per_brick_cost", "Per-brick charges"),
    "carrying": CostItem("carrying_cost", "Carrying cost"),
    "fees": CostItem("fee_cost", "Cross-shipping fees"),
    "penalties": CostItem("penalty_cost", "Penalties"),
}
