"""Runs every policy through one pilot and reports them side by side."""

import datetime as dt
from collections.abc import Callable
from typing import Literal

import numpy as np

from planning.forecasts.service_level import buffer_for
from planning.replay.outcome import Outcome, outcome_of
from planning.replay.pilot import Pilot
from planning.replay.simulation import Policy, Simulation
from planning.replay.timetable import Timetable
from solvers.alterations import fed_only
from solvers.plan import Plan
from solvers.problem import Problem, Record, Shipment
from solvers.search.quick import quick_plan

TITLES = {
    "fixed_schedule": "Fixed schedule",
    "each_vault_alone": "Each vault alone",
    "cashops": "Cashops",
    "cashops_without_safety_stock": "Cashops, no safety stock",
}
EFFORT = 50
"""High enough that on a bank of some size the time limit, not the count of moves, ends a morning's search."""


class SafetyStock(Record):
    service_level: float
    dollars: float
    cost: float
    """What it adds to transport, carrying and fees, before the emergencies that it saves."""
    emergency_orders_prevented: int
    emergency_cost_saved: float


class Report(Record):
    format: Literal["cashops-replay/1"] = "cashops-replay/1"
    source: str
    vaults: int
    days: int
    first_day: dt.date
    last_day: dt.date
    seed: int
    time_limit: float
    policies: dict[str, Outcome]
    safety_stock: SafetyStock


class Optimiser:
    """Searches each morning's problem from the plan of the morning before.

    The search runs in this process: starting a solver process for every day would take most of a short time limit.
    """

    def __init__(self, *, seconds: float, seed: int, alone: bool = False) -> None:
        self._seconds, self._seed, self._alone = seconds, seed, alone
        self._plan: Plan | None = None

    def __call__(self, problem: Problem) -> list[Shipment]:
        problem = fed_only(problem) if self._alone else problem
        self._plan = quick_plan(problem, start=self._plan, effort=EFFORT, seconds=self._seconds, seed=self._seed)
        return self._plan.shipments


def replay(
    pilot: Pilot, *, time_limit: float, seed: int, service_level: float, on_day: Callable[[], None] = lambda: None
) -> Report:
    """Run every policy through the pilot, and report the costs. `on_day` is called after each day of each policy."""
    buffers = np.apply_along_axis(lambda errors: buffer_for(errors.tolist(), service_level), 1, pilot.past_errors)
    # Every policy starts with the same cash, and with its safety stock in place.
    opening = np.maximum(pilot.network.opening, buffers)
    policies: dict[str, Policy] = {
        "fixed_schedule": Timetable(),
        "each_vault_alone": Optimiser(seconds=time_limit, seed=seed, alone=True),
        "cashops": Optimiser(seconds=time_limit, seed=seed),
        "cashops_without_safety_stock": Optimiser(seconds=time_limit, seed=seed),
    }
    outcomes = {}
    for name, policy in policies.items():
        safety_stock = np.zeros_like(buffers) if name == "cashops_without_safety_stock" else buffers
        simulation = Simulation(pilot, safety_stock=safety_stock, opening=opening)
        for day in range(pilot.days):
            simulation.execute(day, policy(simulation.morning(day)))
            on_day()
        outcomes[name] = outcome_of(simulation)

    kept, bare = outcomes["cashops"], outcomes["cashops_without_safety_stock"]
    return Report(
        source=pilot.source,
        vaults=len(pilot.problem.vaults),
        days=pilot.days,
        first_day=pilot.problem.days[0],
        last_day=pilot.problem.days[pilot.days - 1],
        seed=seed,
        time_limit=time_limit,
        policies=outcomes,
        safety_stock=SafetyStock(
            service_level=service_level,
            dollars=float(buffers.sum(axis=0) @ pilot.network.brick_value),
            cost=round(kept.total_cost - kept.emergency_cost - (bare.total_cost - bare.emergency_cost), 2),
            emergency_orders_prevented=bare.emergency_orders - kept.emergency_orders,
            emergency_cost_saved=round(bare.emergency_cost - kept.emergency_cost, 2),
        ),
    )
