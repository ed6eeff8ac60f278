"""A short search in the calling process, for side questions such as a baseline. The same seed gives the same plan."""

import math

from solvers.audit import certify
from solvers.errors import InvalidPlan, SolveError
from solvers.network import Network
from solvers.plan import Plan
from solvers.problem import Problem
from solvers.search.annealer import Annealer
from solvers.search.cooling import cool, sweep_order
from solvers.search.kernel import tuning
from solvers.solution import from_plan, to_plan


def quick_plan(
    problem: Problem, *, start: Plan | None = None, effort: float = 1.0, seed: int = 0, seconds: float = math.inf
) -> Plan:
    """An audited plan after a number of moves in proportion to `effort`. Raises SolveError if it finds none.

    With `seconds` the search cools over that time if it is the shorter, and the plan then depends on the machine.
    """
    network = Network(problem)
    vaults, days, _ = network.shape
    annealer = Annealer(network, seed, None if start is None else from_plan(network, start), tuning.REPLAN_DISCOUNT)
    moves = effort * max(tuning.MIN_QUICK_MOVES, tuning.QUICK_PASS * vaults * days)
    for _ in cool(annealer, sweep_order(network), 1.0 if start is None else tuning.REPLAN_HEAT, moves, seconds):
        pass
    try:
        return certify(problem, to_plan(network, annealer.best()), explain=True)
    except InvalidPlan as error:
        from solvers.model.loads import best_loads  # loads HiGHS, which few quick plans need

        if (mended := best_loads(network, annealer.best(), seconds=tuning.QUICK_RESCUE_SECONDS)) is None:
            raise SolveError("the search found no plan that carries the committed shipments") from error
        return certify(problem, to_plan(network, mended), explain=True)
