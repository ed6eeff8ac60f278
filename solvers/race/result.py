"""Turns a race's best plan and bound into the plan that the user gets."""

import math
from collections.abc import Iterable, Sequence

from solvers.audit import certify
from solvers.options import Options
from solvers.plan import EntrantResult, Plan
from solvers.problem import Problem

# Costs are rounded to the cent, and bounds are not.
CENT = 0.0101


def is_credible(bound: float, cost: float) -> bool:
    """Whether the bound can be true. One above an audited plan's cost is a solver's mistake."""
    return bound <= cost + CENT + cost * 1e-9


def best_bound(bounds: Iterable[float], cost: float | None) -> float | None:
    """The highest of the bounds that a plan of this cost does not refute."""
    return max((bound for bound in bounds if cost is None or is_credible(bound, cost)), default=None)


def is_proven(cost: float | None, bound: float | None, gap: float) -> bool:
    if cost is None or bound is None:
        return False
    return is_credible(bound, cost) and cost - bound <= gap * cost + CENT


def conclude(
    problem: Problem,
    plan: Plan,
    *,
    bound: float | None,
    options: Options,
    strategy: str,
    seconds: float,
    entrants: Sequence[EntrantResult],
    interrupted: bool = False,
) -> Plan:
    """Audit the plan once more, explain it, and say how good it is known to be."""
    plan = certify(problem, plan.model_copy(update={"lower_bound": None}), explain=True)
    cost = plan.total_cost
    if is_proven(cost, bound, 0):
        status, bound = "optimal", cost
    else:
        status = "within_gap" if is_proven(cost, bound, options.gap) else "interrupted" if interrupted else "feasible"
        bound = math.floor(bound * 100) / 100 if bound is not None and is_credible(bound, cost) else None
    facts = {"status": status, "strategy": strategy, "seconds": round(seconds, 3), "entrants": list(entrants)}
    return plan.model_copy(update={"lower_bound": bound, **facts})
