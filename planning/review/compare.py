"""How two plans differ: in cost, in shipments, and in what they were given."""

import datetime as dt
import json
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import chain
from operator import attrgetter
from typing import Any

from planning.core.errors import NotFound
from planning.core.log import sha256
from planning.costs import MONEY_ITEMS, money_of
from planning.models import Plan
from planning.runs.stored import plan_of, problem_of
from planning.text import listed
from solvers.problem import Problem, Shipment
from solvers.shipment_keys import ShipmentKey, shipment_key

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
    "The reserves": ("reserves",),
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

    @property
    def change(self) -> Decimal:
        return self.after - self.before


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
    money_change: Decimal
    risk_change: Decimal
    shipments: list[ShipmentChange]
    unchanged: int
    inputs: list[str]
    note: str


def compare(*, before: Plan, after: Plan) -> Comparison:
    if before.bank_id != after.bank_id:
        raise NotFound(f"There is no plan {after.pk}.")
    shipments = plan_of(before).shipments
    changes = shipment_changes(shipments, plan_of(after).shipments)
    return Comparison(
        costs=_cost_changes(before, after),
        change=after.total_cost - before.total_cost,
        money_change=money_of(after) - money_of(before),
        risk_change=after.risk_cost - before.risk_cost,
        shipments=changes,
        unchanged=len(shipments) - sum(shipment.change != "added" for shipment in changes),
        inputs=input_changes(problem_of(before.run), problem_of(after.run)),
        note=_risk_note(before, after),
    )


def _cost_changes(before: Plan, after: Plan) -> list[CostChange]:
    """Each part of the cost, and last the total. Money and risk have lines only where either plan has risk."""
    changes = [
        CostChange(name, getattr(before, item.column), getattr(after, item.column))
        for name, item in MONEY_ITEMS.items()
    ]
    if before.risk_cost or after.risk_cost:
        changes.append(CostChange("money", money_of(before), money_of(after)))
        changes.append(CostChange("risk", before.risk_cost, after.risk_cost))
    return [*changes, CostChange("total", before.total_cost, after.total_cost)]


def _risk_note(*plans: Plan) -> str:
    """A warning if only one of the plans has reserves, since the other's risk of 0 would pass for safety."""
    without = [plan for plan in plans if not any(vault.reserves for vault in problem_of(plan.run).vaults)]
    if len(without) != 1:
        return ""
    return f"{without[0]} has no reserves, so its risk was not measured. Only the money can be compared."


def shipment_changes(before: Sequence[Shipment], after: Sequence[Shipment]) -> list[ShipmentChange]:
    old, new = _loads(before), _loads(after)
    changes = []
    for key in sorted(old.keys() | new.keys()):
        if old.get(key) != new.get(key):
            change = "added" if key not in old else "removed" if key not in new else "changed"
            trip: dict[str, Any] = key._asdict() | {"lane": key.lane or None, "route": key.route or None}
            changes.append(ShipmentChange(change=change, before=old.get(key, {}), after=new.get(key, {}), **trip))
    return changes


def _loads(shipments: Sequence[Shipment]) -> dict[ShipmentKey, dict[str, int]]:
    return {shipment_key(shipment): {code: n for code, n in shipment.bricks.items() if n} for shipment in shipments}


def input_changes(before: Problem, after: Problem) -> list[str]:
    """What differs between two problems, in words. Names and map positions change no plan, so they do not count."""
    if before.days != after.days:
        return [f"The days: {before.days[0]} to {before.days[-1]}, then {after.days[0]} to {after.days[-1]}"]
    changes = [label for name, label in _BANK_INPUTS.items() if getattr(before, name) != getattr(after, name)]
    changes += _record_changes("Vaults", before.vaults, after.vaults, _VAULT_INPUTS)
    return changes + _record_changes("Zones", before.zones, after.zones, _ZONE_INPUTS)


def input_digest(problem: Problem) -> str:
    """A digest of all that `input_changes` compares."""
    wanted: dict[str, Any] = dict.fromkeys(["days", *_BANK_INPUTS], True)
    for records, inputs in (("vaults", _VAULT_INPUTS), ("zones", _ZONE_INPUTS)):
        wanted[records] = {"__all__": {"code", *chain.from_iterable(inputs.values())}}
    return sha256(json.dumps(problem.model_dump(mode="json", include=wanted), sort_keys=True))


def _record_changes(
    noun: str, before: Sequence[Any], after: Sequence[Any], inputs: dict[str, tuple[str, ...]]
) -> list[str]:
    old, new = ({record.code: record for record in side} for side in (before, after))
    changes = [f"{noun} added or retired: {listed(sorted(old.keys() ^ new))}"] if old.keys() != new.keys() else []
    for label, names in inputs.items():
        values = attrgetter(*names)
        codes = [code for code in old if code in new and values(old[code]) != values(new[code])]
        if codes:
            changes.append(f"{label} of {listed(codes)}")
    return changes
