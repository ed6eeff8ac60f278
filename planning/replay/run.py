"""Runs every policy through one pilot and reports them side by side."""

import datetime as dt
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from functools import partial
from typing import Literal

import numpy as np

from planning.replay.forecasting import PlainForecast, WithSafetyStock, cashops_forecast
from planning.replay.outcome import Outcome
from planning.replay.pilot import Pilot
from planning.replay.policies import BASELINES, FIRST_LEVELS, TITLES, next_level, run_policy
from planning.replay.pool import process_pool
from solvers.forecasting import Forecast
from solvers.problem import Record

OnProgress = Callable[[str, int, int], None]
"""Given a stage's name, how many of its tasks are done, and how many are known of."""


class Protection(Record):
    """What reserves or safety stock change, against the same forecast with neither."""

    cost: float
    """What it adds to transport, carrying and fees, before the emergencies that it saves."""
    emergency_orders_prevented: int
    emergency_cost_saved: float


class SafetyStock(Protection):
    service_level: float
    dollars: float


class Trial(Record):
    service_level: float
    total_cost: float


class Report(Record):
    format: Literal["cashops-replay/1"] = "cashops-replay/1"
    source: str
    vaults: int
    days: int
    first_day: dt.date
    last_day: dt.date
    seed: int
    time_limit: float
    notice: int
    policies: dict[str, Outcome]
    buffers_tried: dict[str, list[Trial]]
    """For each baseline. `policies` has the cheapest."""
    safety_stock: SafetyStock
    reserves: Protection


def replay(
    pilot: Pilot,
    *,
    time_limit: float,
    seed: int,
    service_level: float,
    workers: int = 1,
    on_progress: OnProgress = lambda stage, done, total: None,
) -> Report:
    """Run every policy through the pilot, and report the costs."""
    # Every policy starts with the same cash, and with a safety stock in place.
    opening = np.maximum(pilot.network.opening, PlainForecast(pilot, service_level).buffer(0))
    run = partial(run_policy, pilot=pilot, opening=opening, seconds=time_limit, seed=seed)
    with process_pool(workers) as pool:
        forecasts: list[Forecast] = []
        for made in pool.map(partial(cashops_forecast, pilot), range(pilot.days)):
            forecasts.append(made)
            on_progress("Forecasting", len(forecasts), pilot.days)
        runs = _run_policies(pool, run, forecasts, service_level, on_progress)

    outcomes = {name: min(runs[name], key=lambda outcome: outcome.total_cost) for name in TITLES}
    bare = outcomes["cashops_without_safety_stock"]
    buffers = list(map(WithSafetyStock(pilot, forecasts, service_level).buffer, range(pilot.days)))
    return Report(
        source=pilot.source,
        vaults=len(pilot.problem.vaults),
        days=pilot.days,
        first_day=pilot.problem.days[0],
        last_day=pilot.problem.days[pilot.days - 1],
        seed=seed,
        time_limit=time_limit,
        notice=pilot.notice,
        policies=outcomes,
        buffers_tried={
            name: [Trial(service_level=level, total_cost=cost) for level, cost in sorted(_costs(runs[name]).items())]
            for name in BASELINES
        },
        safety_stock=SafetyStock(
            service_level=service_level,
            dollars=round(float(np.mean(buffers, axis=0).sum(axis=0) @ pilot.network.brick_value), 2),
            **dict(_protection(outcomes["cashops_with_safety_stock"], bare)),
        ),
        reserves=_protection(outcomes["cashops"], bare),
    )


def _run_policies(
    pool: Executor,
    run: Callable[[str, float | None, list[Forecast]], Outcome],
    forecasts: list[Forecast],
    service_level: float,
    on_progress: OnProgress,
) -> dict[str, list[Outcome]]:
    """Run each policy once, and each baseline at one service level after another until its cheapest is found."""
    runs: dict[str, list[Outcome]] = {name: [] for name in TITLES}
    running: dict[Future[Outcome], str] = {}
    for name in TITLES:
        if name in BASELINES:
            running |= {pool.submit(run, name, level, []): name for level in FIRST_LEVELS}
        else:
            level = service_level if name == "cashops_with_safety_stock" else None
            running[pool.submit(run, name, level, forecasts)] = name
    while running:
        done = sum(map(len, runs.values()))
        on_progress("Replaying", done, done + len(running))
        for future in wait(running, return_when=FIRST_COMPLETED).done:
            name = running.pop(future)
            runs[name].append(future.result())
            if name in BASELINES and name not in running.values() and (level := next_level(_costs(runs[name]))):
                running[pool.submit(run, name, level, [])] = name
    return runs


def _costs(outcomes: list[Outcome]) -> dict[float, float]:
    return {outcome.service_level: outcome.total_cost for outcome in outcomes if outcome.service_level}


def _protection(kept: Outcome, bare: Outcome) -> Protection:
    return Protection(
        cost=round(kept.total_cost - kept.emergency_cost - (bare.total_cost - bare.emergency_cost), 2),
        emergency_orders_prevented=bare.emergency_orders - kept.emergency_orders,
        emergency_cost_saved=round(bare.emergency_cost - kept.emergency_cost, 2),
    )
