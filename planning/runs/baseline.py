"""What a plan saves beside a baseline in which every vault deals with the Fed alone."""

import logging
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal

from planning.core.tenancy import in_bank
from planning.costs import money_of
from planning.models import Baseline, Plan, Release, Run
from planning.models.fields import cents
from planning.models.orders import WITH_CUSTODIAL
from planning.runs.stored import problem_of
from planning.text import dollars
from solvers import plan as solved
from solvers.alterations import fed_only
from solvers.audit import certify
from solvers.errors import InvalidPlan
from solvers.problem import FED, Problem, Shipment

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Saving:
    """The costs and the saving are money. Risk is given apart, since a plan can spend less by risking more."""

    plan_cost: Decimal
    baseline_cost: Decimal
    saving: Decimal
    """Penalties are left out on both sides: they steer the solver, and nobody pays them."""
    share: float
    extra_risk: Decimal
    """The plan's risk less the baseline's, by the same reserves."""
    note: str


def record_baseline(*, run: Run) -> solved.Plan | None:
    """Work out the run's baseline, and store its figures once. None if the search fails."""
    with in_bank(run.bank):
        problem = problem_of(run)
        plan = _search(run, fed_only(problem, keep=_fixed_orders(run, problem)))
        if plan is None:
            return None
        assert plan.costs is not None
        figures = {
            "total_cost": cents(plan.total_cost) - cents(plan.costs.risk),
            "penalties": cents(plan.costs.penalties),
            "risk_cost": cents(plan.costs.risk),
            "unmet_bricks": sum(holding.bricks for holding in (*plan.shortfalls, *plan.unplaced)),
        }
        Baseline.objects.get_or_create(bank=run.bank, run=run, defaults=figures)
    return plan


def as_plan_of(run: Run, baseline: solved.Plan) -> solved.Plan | None:
    """The baseline as an audited plan of the run's own problem. If it lacks a pin or commitment, one that has them."""
    problem = problem_of(run)
    with suppress(InvalidPlan):
        return certify(problem, baseline)
    if with_commitments := _search(run, fed_only(problem, keep=problem.committed)):
        with suppress(InvalidPlan):
            return certify(problem, with_commitments)
    return None


def _search(run: Run, problem: Problem) -> solved.Plan | None:
    """A short search. A failure is logged, and never costs the run its plan."""
    try:
        from solvers.search.quick import quick_plan  # loads the compiler, which showing a saving does not need

        return quick_plan(problem)
    except Exception:
        logger.exception("The baseline of run %s could not be worked out", run.pk)
        return None


def _fixed_orders(run: Run, problem: Problem) -> list[Shipment]:
    """The committed shipments that are orders released before the run, which the Fed alone could not undo either."""
    releases = Release.objects.filter(order__day__gte=run.day, released_at__lte=run.created_at)
    columns = ("order__day", "order__source__code", "order__target__code", "lane_code", "route_code")
    released = {
        (day, source or FED, target or FED, lane, route)
        for day, source, target, lane, route in releases.exclude(order__kind__in=WITH_CUSTODIAL).values_list(*columns)
    }
    adjustments = run.changes.get("adjustments", [])
    pinned = {(pin["day"], pin["from"], pin["to"]) for pin in adjustments if pin["action"] == "pin"}
    return [
        shipment
        for shipment in problem.committed
        if (shipment.day, shipment.source, shipment.target, shipment.lane or "", shipment.route or "") in released
        and (shipment.day.isoformat(), shipment.source, shipment.target) not in pinned
    ]


def saving_of(plan: Plan) -> Saving | None:
    baseline: Baseline | None = getattr(plan.run, "baseline", None)
    if baseline is None:
        return None
    paid_alone = baseline.total_cost - baseline.penalties
    saving = paid_alone - (money_of(plan) - plan.penalty_cost)
    notes = []
    if baseline.unmet_bricks:
        notes.append(f"With the Fed alone, {baseline.unmet_bricks:,} bricks would be short or have no room.")
    if baseline.penalties or plan.penalty_cost:
        notes.append("The saving leaves out penalties on both sides.")
    if extra_risk := plan.risk_cost - baseline.risk_cost:
        amount = f"{dollars(abs(extra_risk))} {'more' if extra_risk > 0 else 'less'}"
        notes.append(f"The saving is in money. The plan also carries {amount} risk than with the Fed alone.")
    return Saving(
        plan_cost=money_of(plan),
        baseline_cost=baseline.total_cost,
        saving=saving,
        share=float(saving / paid_alone) if paid_alone else 0.0,
        extra_risk=extra_risk,
        note=" ".join(notes),
    )
