"""What a plan would cost without one of its trucks."""

import datetime as dt
from collections import Counter
from dataclasses import dataclass
from decimal import Decimal

from planning.core.errors import Conflict
from planning.costs import money_of
from planning.models import Shipment
from planning.models.fields import cents
from planning.review.compare import ShipmentChange, shipment_changes
from planning.review.why.ends import as_planned, is_committed
from planning.runs.stored import plan_of, problem_of
from planning.text import counted
from solvers.alterations import without_truck
from solvers.errors import SolveError
from solvers.plan import Plan
from solvers.problem import FED, Problem
from solvers.problem import Shipment as Planned
from solvers.regions import carve

MIN_NEIGHBOURHOOD = 5
"""The search reworks whole zones around the truck's stops, until it has at least this many vaults."""
EFFORT = 3
NEARBY = dt.timedelta(4)


@dataclass(frozen=True)
class Without:
    plan_cost: Decimal
    cost: Decimal
    extra: Decimal
    """Like the two costs, this is money only."""
    extra_risk: Decimal
    unmet_bricks: int
    """Shortfall and unplaced bricks that there would not be with the truck."""
    shipments: list[ShipmentChange]
    """What changes at the truck's own vaults, within a few days of it."""
    sentence: str


def cost_without(*, shipment: Shipment) -> Without:
    """Estimate the plan's cost with the truck's lane or route closed that day, by short searches of nearby vaults.

    They are searched with it open too. Otherwise whatever the plan's own run left to gain there would be put down
    to this truck.
    """
    from solvers.search.quick import quick_plan  # loads the compiler, which no other page needs

    problem, plan = problem_of(shipment.plan.run), plan_of(shipment.plan)
    planned = as_planned(shipment, plan)
    part = carve(problem, _neighbourhood(problem, planned), plan)
    assert part.start is not None
    try:
        kept = quick_plan(part.problem, start=part.start, effort=EFFORT)
        dropped = quick_plan(without_truck(part.problem, planned), start=kept, effort=EFFORT)
        again = quick_plan(part.problem, start=dropped, effort=EFFORT)
    except SolveError as error:
        raise Conflict("Without this truck, no plan was found that carries the committed shipments.") from error
    candidates = [kept, again] if is_committed(problem, planned) else [kept, again, dropped]
    kept = min(candidates, key=lambda candidate: candidate.total_cost)
    extra_risk = _risk(dropped) - _risk(kept)
    extra = cents(dropped.total_cost - kept.total_cost) - extra_risk
    unmet = max(0, _unmet(dropped) - _unmet(kept))
    ends = {planned.source, planned.target} - {FED}
    changes = [
        change
        for change in shipment_changes(part.start.shipments, dropped.shipments)
        if ends & {change.source, change.target} and abs(change.day - planned.day) <= NEARBY
    ]
    plan_cost = money_of(shipment.plan)
    sentence = _sentence(extra, extra_risk, unmet)
    return Without(plan_cost, plan_cost + extra, extra, extra_risk, unmet, changes, sentence)


def _sentence(extra: Decimal, extra_risk: Decimal, unmet: int) -> str:
    if unmet:
        return f"Without this truck, {counted(unmet, 'more brick')} would be short or have no room."
    if not round(extra) and not round(extra_risk):
        return "A short search of the vaults around it found an arrangement as cheap without this truck."
    effect = f"cost about {_more_or_less(extra)}"
    if round(extra_risk):
        effect += f" and carry {_more_or_less(extra_risk)} risk"
    return f"Without this truck the plan would {effect}, by a short search of the vaults around it."


def _more_or_less(amount: Decimal) -> str:
    return f"${abs(amount):,.0f} {'less' if amount < 0 else 'more'}"


def _risk(plan: Plan) -> Decimal:
    assert plan.costs is not None
    return cents(plan.costs.risk)


def _neighbourhood(problem: Problem, shipment: Planned) -> list[str]:
    """The vaults around the truck's stops, taken outwards along lanes. Zones stay whole: each has one allowance."""
    group = {vault.code: ("zone", vault.zone) if vault.zone else ("vault", vault.code) for vault in problem.vaults}
    sizes = Counter(group.values())
    stops = next((r.stops for r in problem.routes if r.code == shipment.route), [shipment.source, shipment.target])
    links = [
        (group[lane.source], group[lane.target]) for lane in problem.lanes if {lane.source, lane.target} <= group.keys()
    ]
    chosen = {group[stop] for stop in stops if stop in group}
    while sum(sizes[zone] for zone in chosen) < MIN_NEIGHBOURHOOD:
        nearby = Counter(
            far for link in links for near, far in (link, link[::-1]) if near in chosen and far not in chosen
        )
        if not nearby:
            break
        chosen.add(nearby.most_common(1)[0][0])
    return [code for code in group if group[code] in chosen]


def _unmet(plan: Plan) -> int:
    return sum(holding.bricks for holding in (*plan.shortfalls, *plan.unplaced))
