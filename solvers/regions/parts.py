"""Cuts a region out as a problem of its own, and puts the regions' plans back together."""

from collections.abc import Sequence
from dataclasses import dataclass

from solvers.audit import Auditor
from solvers.errors import InvalidPlan
from solvers.plan import Holding, Plan
from solvers.problem import FED, Lane, Problem, Shipment, Vault
from solvers.shipment_keys import shipment_key

HOLDINGS = ("custodial", "shortfalls", "unplaced")


@dataclass(frozen=True)
class Part:
    problem: Problem
    start: Plan | None


class _Region:
    def __init__(self, problem: Problem, vaults: Sequence[str]) -> None:
        self.vaults = set(vaults)
        self.places = self.vaults | {FED}
        self.routes = [route for route in problem.routes if self.places.issuperset(route.stops)]
        self._route_codes = {route.code for route in self.routes}

    def decides(self, shipment: Shipment) -> bool:
        """Whether the shipment's whole trip lies in the region."""
        if shipment.route is not None:
            return shipment.route in self._route_codes
        return shipment.source in self.places and shipment.target in self.places


def _border_mark(problem: Problem) -> str:
    """A prefix that none of the problem's codes has, for the stand-ins that `carve` adds."""
    codes = [vault.code for vault in problem.vaults] + [lane.code for lane in problem.lanes if lane.code]
    mark = "border"
    while any(code.startswith(mark) for code in codes):
        mark += "_"
    return mark


def carve(problem: Problem, vaults: Sequence[str], plan: Plan | None) -> Part:
    """The problem of these vaults, with the plan's shipments across the border held as they are.

    Cash from outside becomes `arriving`. Any other such shipment becomes a committed one on a free lane of its
    own, which for cash that leaves the region goes to a stand-in vault.
    """
    region = _Region(problem, vaults)
    mark = _border_mark(problem)
    inside = {vault.code: vault for vault in problem.vaults if vault.code in region.vaults}
    lanes = [lane for lane in problem.lanes if lane.source in region.places and lane.target in region.places]
    day_index = {day: d for d, day in enumerate(problem.days)}

    def plus(table: dict[str, list[int]], shipment: Shipment, sign: int) -> dict[str, list[int]]:
        table = {code: list(by_day) for code, by_day in table.items()}
        for code, bricks in shipment.bricks.items():
            table.setdefault(code, [0] * len(day_index))[day_index[shipment.arrives]] += sign * bricks
        return table

    held: list[Shipment] = []
    leaving: dict[str, list[int]] = {}
    for shipment in problem.committed if plan is None else plan.shipments:
        if region.decides(shipment) or region.vaults.isdisjoint((shipment.source, shipment.target)):
            continue
        if shipment.source not in region.places:
            vault = inside[shipment.target]
            inside[vault.code] = vault.model_copy(update={"arriving": plus(vault.arriving, shipment, 1)})
            continue
        target = shipment.target if shipment.target in region.places else mark
        changes = {"target": target, "arrives": shipment.day, "lane": f"{mark}{len(held)}", "route": None}
        held.append(stand_in := shipment.model_copy(update=changes))
        fixed_cost = [0.0 if day == shipment.day else None for day in problem.days]
        ends = {"from": stand_in.source, "to": target}
        lanes.append(Lane.model_validate({**ends, "code": stand_in.lane, "fixed_cost": fixed_cost}))
        if target == mark:
            leaving = plus(leaving, stand_in, -1)

    zones = {vault.zone for vault in inside.values()}
    part = problem.model_copy(
        update={
            "vaults": [*inside.values(), *([Vault(code=mark, requirements=leaving)] if leaving else [])],
            "zones": [zone for zone in problem.zones if zone.code in zones],
            "lanes": lanes,
            "routes": region.routes,
            "committed": [*filter(region.decides, problem.committed), *held],
        }
    )
    if plan is None:
        return Part(part, None)
    holdings = {name: [row for row in getattr(plan, name) if row.vault in region.vaults] for name in HOLDINGS}
    shipments = [*filter(region.decides, plan.shipments), *held]
    return Part(part, Plan(problem=part.name, total_cost=0, shipments=shipments).model_copy(update=holdings))


def merge(problem: Problem, plan: Plan | None, results: Sequence[tuple[Sequence[str], Plan | None]]) -> Plan | None:
    """The audited plan in which each region follows its own, and one that found none keeps to the earlier `plan`.

    With no earlier plan, there is a result only if every region found one.
    """
    parts = [(vaults, found) for vaults, found in results if found is not None]
    if plan is None and len(parts) < len(results):
        return None
    auditor = Auditor(problem)
    try:
        return auditor.certify(_spliced(problem, plan, parts))
    except InvalidPlan:
        if plan is None:
            raise
    # A region may leave `arriving` cash unplaced, which the whole problem forbids when a truck of its own brings it.
    for part in parts:
        try:
            plan = auditor.certify(_spliced(problem, plan, [part]))
        except InvalidPlan:
            continue
    return plan


def _spliced(problem: Problem, plan: Plan | None, parts: Sequence[tuple[Sequence[str], Plan]]) -> Plan:
    mark = _border_mark(problem)
    shipments = problem.committed if plan is None else plan.shipments
    holdings: dict[str, list[Holding]] = {name: [] if plan is None else getattr(plan, name) for name in HOLDINGS}
    for vaults, part in parts:
        region = _Region(problem, vaults)
        shipments = [shipment for shipment in shipments if not region.decides(shipment)]
        shipments += [shipment for shipment in part.shipments if not (shipment.lane or "").startswith(mark)]
        for name, rows in holdings.items():
            holdings[name] = [row for row in rows if row.vault not in region.vaults]
            holdings[name] += [row for row in getattr(part, name) if row.vault in region.vaults]
    shipments = sorted(shipments, key=shipment_key)
    return Plan(problem=problem.name, total_cost=0, shipments=shipments).model_copy(update=holdings)
