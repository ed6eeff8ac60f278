"""How two plans differ: in cost, in shipments, and in what they were given."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from planning.core.errors import NotFound
from planning.models import Plan
from planning.runs.stored import plan_of, problem_of
from planning.tabular.report import listed
from solvers.alterations import slot_of
from solvers.problem import Problem, Shipment

COST_FIELDS = {
    "trucks": "truck_cost",
    "surcharges": "surcharge_cost",
    "per_brick": "per_brick_cost",
    "carrying": "carrying_cost",
    "fees": "fee_cost",
    "penalties": "penalty_cost",
    "total": "total_cost",
}
_BANK_INPUTS = {
    "annual_rate": "The interest rate",
    "closing_nights": "The nights charged after the last day",
    "penalty_per_brick": "The shortfall penalty",
    "safety_penalty_per_brick": "The safety stock penalty",
    "one_way_days": "The one-way rule",
    "denominations": "The denominations or their fees",
    "lanes": "Lanes, their prices or their closures",
    "routes": "Routes, their prices or their closures",
    "committed": "Pinned or committed shipments",
}
_VAULT_INPUTS = {
    "The forecast": ("requirements",),
    "The opening stock": ("opening", "custodial_opening"),
    "The cash in transit": ("arriving",),
    "The limits": ("capacity_bricks", "capacity_dollars", "process_balance", "custodial_capacity"),
    "The safety stock": ("safety_stock",),
    "The zone": ("zone",),
}
_ZONE_INPUTS = {
    "The allowance": ("de_minimis", "de_minimis_left"),
    "The week's orders and deposits": ("week_orders", "week_deposits"),
    "The fit share": ("fit_share",),
}


@dataclass(frozen=True)
class CostChange:
    item: str
    before: Decimal
    after: Decimal
    change: Decimal


@dataclass(frozen=True)
class ShipmentChange:
    change: str
    """`added`, `removed` or `changed`."""
    day: dt.date
    arrives: dt.date
    source: str
    target: str
    lane: str | None
    route: str | None
    before: dict[str, int]
    after: dict[str, int]


@dataclass(frozen=True)
class Comparison:
    costs: list[CostChange]
    change: Decimal
    shipments: list[ShipmentChange]
    unchanged: int
    inputs: list[str]


def compare(*, before: Plan, after: Plan) -> Comparison:
    if before.bank_id != after.bank_id:
        raise NotFound(f"There is no plan {after.pk}.")
    costs = [
        CostChange(item, old := getattr(before, name), new := getattr(after, name), new - old)
        for item, name in COST_FIELDS.items()
    ]
    shipments = plan_of(before).shipments
    changes = shipment_changes(shipments, plan_of(after).shipments)
    return Comparison(
        costs=costs,
        change=costs[-1].change,
        shipments=changes,
        unchanged=len(shipments) - sum(each.change != "added" for each in changes),
        inputs=input_changes(problem_of(before.run), problem_of(after.run)),
    )


def shipment_changes(before: Sequence[Shipment], after: Sequence[Shipment]) -> list[ShipmentChange]:
    old, new = (
        {slot_of(each): {code: n for code, n in each.bricks.items() if n} for each in side} for side in (before, after)
    )
    changes = []
    for slot in sorted(old.keys() | new.keys()):
        if old.get(slot) != new.get(slot):
            day, source, target, arrives, lane, route = slot
            change = "added" if slot not in old else "removed" if slot not in new else "changed"
            changes.append(
                ShipmentChange(
                    change,
                    day,
                    arrives,
                    source,
                    target,
                    lane or None,
                    route or None,
                    old.get(slot, {}),
                    new.get(slot, {}),
                )
            )
    return changes


def input_changes(before: Problem, after: Problem) -> list[str]:
    """What differs between two problems, in words. Names and map positions change no plan, so they do not count."""
    if before.days != after.days:
        return [f"The days: {before.days[0]} to {before.days[-1]}, then {after.days[0]} to {after.days[-1]}"]
    changes = [label for name, label in _BANK_INPUTS.items() if getattr(before, name) != getattr(after, name)]
    changes += _record_changes("Vaults", before.vaults, after.vaults, _VAULT_INPUTS)
    return changes + _record_changes("Zones", before.zones, after.zones, _ZONE_INPUTS)


def _record_changes(
    noun: str, before: Sequence[Any], after: Sequence[Any], inputs: dict[str, tuple[str, ...]]
) -> list[str]:
    old, new = ({each.code: each for each in side} for side in (before, after))
    changes = [f"{noun} added or retired: {listed(sorted(old.keys() ^ new))}"] if old.keys() != new.keys() else []
    for label, names in inputs.items():
        codes = [
            code
            for code in old
            if code in new and any(getattr(old[code], name) != getattr(new[code], name) for name in names)
        ]
        changes += [f"{label} of {listed(codes)}"] if codes else []
    return changes
