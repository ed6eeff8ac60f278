"""What a plan saves beside a baseline in which every vault deals with the Fed alone."""

import logging
from dataclasses import dataclass
from decimal import Decimal

from planning.core.tenancy import in_bank
from planning.costs import money_of
from planning.models import Baseline, Plan, Run
from planning.models.fields import cents
from planning.runs.stored import problem_of
from planning.text import dollars
from solvers.alterations import fed_only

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


def record_baseline(*, run: Run) -> None:
    """Work out the run's baseline, once. A failure is logged, and never costs the run its plan."""
    with in_bank(run.bank):
        if Baseline.objects.filter(run=run).exists():
            return
        problem = fed_only(problem_of(run))
        try:
            from solvers.search.quick import quick_plan  # loads the compiler, which showing a saving does not need

            plan = quick_plan(problem)
        except Exception:
            logger.exception("The baseline of run %s could not be worked out", run.pk)
            return
        assert plan.costs is not None
        figures = {
            "total_cost": cents(plan.total_cost) - cents(plan.costs.risk),
            "penalties": cents(plan.costs.penalties),
            "risk_cost": cents(plan.costs.risk),
            "unmet_bricks": sum(holding.bricks for holding in (*plan.shortfalls, *plan.unplaced)),
        }
        Baseline.objects.get_or_create(bank=run.bank, run=run, defaults=figures)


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
