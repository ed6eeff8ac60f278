"""The ways of planning that a replay compares, and the search for each baseline's cheapest buffer."""

from collections.abc import Callable, Mapping

from planning.replay.forecasting import PlainForecast, TrueFlows, WithReserves, WithSafetyStock
from planning.replay.outcome import Outcome, outcome_of
from planning.replay.pilot import Pilot
from planning.replay.simulation import Simulation
from planning.replay.timetable import Timetable
from solvers.alterations import fed_only
from solvers.forecasting import Forecast
from solvers.network import Ints
from solvers.plan import Plan
from solvers.problem import Problem, Shipment
from solvers.search.quick import quick_plan

Outlook = Callable[[Problem, int], Problem]
"""Given a morning's problem and its day of the pilot, adds the forecast and what protects against its errors."""
Planner = Callable[[Problem], list[Shipment]]
"""Given that problem, the shipments to send."""

TITLES = {
    "fixed_schedule": "Fixed schedule",
    "each_vault_alone": "Each vault alone",
    "flat_buffer": "Optimiser, flat buffer",
    "cashops": "Cashops",
    "cashops_with_safety_stock": "Cashops, safety stock",
    "cashops_without_safety_stock": "Cashops, no protection",
    "true_flows": "True flows",
}
BASELINES = ("fixed_schedule", "each_vault_alone", "flat_buffer")

NO_BUFFER = 0.5
SERVICE_LEVELS = (NO_BUFFER, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99, 0.999)
"""Those that a baseline may take."""
FIRST_LEVELS = (0.7, 0.8)
EFFORT = 50
"""High enough that on a bank of some size the time limit, not the count of moves, ends a morning's search."""


class Optimiser:
    """Searches each morning's problem from the plan of the morning before.

    The search runs in this process: starting a solver process for every day would take most of a short time limit.
    """

    def __init__(self, *, seconds: float, seed: int, alone: bool = False) -> None:
        self._seconds, self._seed, self._alone = seconds, seed, alone
        self._plan: Plan | None = None

    def __call__(self, problem: Problem) -> list[Shipment]:
        if self._alone:
            problem = fed_only(problem).model_copy(update={"committed": problem.committed})
        self._plan = quick_plan(problem, start=self._plan, effort=EFFORT, seconds=self._seconds, seed=self._seed)
        return self._plan.shipments


def run_policy(
    name: str, level: float | None, forecasts: list[Forecast], *, pilot: Pilot, opening: Ints, seconds: float, seed: int
) -> Outcome:
    """Take one policy through the pilot. `level` is the service level of its flat buffer, if it holds one."""
    outlook = _outlook(name, level, forecasts, pilot)
    planner: Planner
    if name == "fixed_schedule":
        planner = Timetable(notice=pilot.notice)
    else:
        planner = Optimiser(seconds=seconds, seed=seed, alone=name == "each_vault_alone")
    simulation = Simulation(pilot, opening=opening)
    for day in range(pilot.days):
        simulation.execute(day, planner(outlook(simulation.morning(day), day)))
    return outcome_of(simulation, service_level=level)


def next_level(costs: Mapping[float, float]) -> float | None:
    """The service level to try after those that cost this much, or None once the cheapest has dearer neighbours."""
    best = SERVICE_LEVELS.index(min(sorted(costs), key=costs.__getitem__))
    neighbours = SERVICE_LEVELS[max(0, best - 1) : best + 2]
    return next((level for level in neighbours if level not in costs), None)


def _outlook(name: str, level: float | None, forecasts: list[Forecast], pilot: Pilot) -> Outlook:
    if name == "cashops":
        return WithReserves(pilot, forecasts)
    if name == "true_flows":
        return TrueFlows(pilot)
    if name in BASELINES:
        return PlainForecast(pilot, level or NO_BUFFER)
    return WithSafetyStock(pilot, forecasts, level or NO_BUFFER)
