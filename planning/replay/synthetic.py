"""Pilots on a generated bank."""

import datetime as dt

import numpy as np

from planning.replay.pilot import HORIZON, Pilot
from planning.replay.series import Series
from planning.replay.synthetic_flows import history_of, synthetic_history
from solvers.calendar import business_days
from solvers.generate import generate
from solvers.network import Floats, Network
from solvers.problem import Problem

LEAD_IN = dt.timedelta(weeks=78)
"""The history before the first morning."""


def generated_pilot(*, vaults: int, days: int, seed: int, notice: int = 0) -> Pilot:
    """A pilot on synthetic flows."""
    problem = generate(vaults=vaults, days=days + HORIZON - 1, seed=seed)
    history = synthetic_history(problem, days=_calendar(problem, days), seed=seed)
    return Pilot(source="a generated bank", problem=problem, history=history, notice=notice)


def shaped_pilot(*, vaults: int, days: int, seed: int, series: list[Series], source: str, notice: int = 0) -> Pilot:
    """A pilot in which each vault's deposits and withdrawals keep their generated average, and follow a series."""
    problem = generate(vaults=vaults, days=days + HORIZON - 1, seed=seed)
    calendar = _calendar(problem, days)
    generated = Network(problem).requirement
    rng = np.random.default_rng(seed)

    def side(sign: int) -> Floats:
        pool = [candidate for candidate in series if candidate.is_deposits == (sign > 0)] or series
        flows = []
        for level in np.maximum(sign * generated, 0).mean(axis=1):
            chosen = pool[rng.integers(len(pool))]
            course = chosen.on(calendar, first_week=int(rng.integers(len(chosen.amounts) // 7)))
            flows.append(np.outer(course, level))
        return np.rint(flows)

    deposits, withdrawals = side(1), side(-1)
    return Pilot(
        source=f"a generated bank, with flows shaped by {source}",
        problem=problem,
        history=history_of(problem, calendar, deposits - withdrawals, withdrawals),
        notice=notice,
    )


def _calendar(problem: Problem, days: int) -> list[dt.date]:
    """The business days of the lead-in, and the problem's first `days`."""
    first = problem.days[0]
    earlier = [day for day in business_days(first - LEAD_IN, LEAD_IN.days) if day < first]
    return [*earlier, *problem.days[:days]]
