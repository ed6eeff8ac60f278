"""Pilots on a generated bank."""

import numpy as np

from planning.replay.forecasting import LOOK_BACK, weekday_means
from planning.replay.pilot import HORIZON, WARM_UP, Pilot, window
from planning.replay.series import Series
from solvers.generate import generate
from solvers.network import Ints, Network

FORECAST_ERROR = 0.15
"""The standard error of a morning's forecast for that day, as a share of the vault's usual flow of the denomination."""
FAR_ERROR = 2
"""By the horizon's last day the error has grown this many times."""


def generated_pilot(*, vaults: int, days: int, seed: int) -> Pilot:
    """A pilot around the generated flows. News moves each day away from them as it nears, and then noise does."""
    problem = generate(vaults=vaults, days=days + HORIZON - 1, seed=seed)
    expected = Network(problem).requirement
    rng = np.random.default_rng(seed)
    spread = FORECAST_ERROR * np.abs(expected).mean(axis=1, keepdims=True)
    news = spread * np.sqrt(FAR_ERROR**2 - 1) * rng.standard_normal(expected.shape)
    noise = spread * rng.standard_normal(expected.shape)
    known = np.linspace(1, 0, HORIZON)[:, None]

    def forecast(day: int) -> Ints:
        horizon = slice(day, day + HORIZON)
        return np.rint(expected[:, horizon] + known * news[:, horizon]).astype(np.int64)

    # Rounded about a forecast that is itself rounded, as the pilot's own errors are.
    before = (len(expected), WARM_UP, expected.shape[2])
    foreseen = spread * np.sqrt(FAR_ERROR**2 - 1) * rng.standard_normal(before)
    past_errors = np.rint(foreseen + spread * rng.standard_normal(before)) - np.rint(foreseen)
    return Pilot(
        source="a generated bank",
        problem=problem,
        actual=np.rint(expected + news + noise).astype(np.int64)[:, :days],
        forecast=forecast,
        past_errors=past_errors.astype(np.int64),
    )


def shaped_pilot(*, vaults: int, days: int, seed: int, series: list[Series], source: str) -> Pilot:
    """A pilot in which each vault's deposits and withdrawals keep their generated average, and follow a series."""
    start = LOOK_BACK + WARM_UP
    problem = generate(vaults=vaults, days=start + days + HORIZON - 1, seed=seed)
    generated = Network(problem).requirement
    rng = np.random.default_rng(seed)
    flows = np.zeros(generated.shape)
    for sign in (1, -1):
        pool = [candidate for candidate in series if candidate.is_deposits == (sign > 0)] or series
        for v, level in enumerate(np.maximum(sign * generated, 0).mean(axis=1)):
            chosen = pool[rng.integers(len(pool))]
            course = chosen.on(problem.days, first_week=int(rng.integers(len(chosen.amounts) // 7)))
            flows[v] += sign * np.outer(course, level)
    actual = np.rint(flows).astype(np.int64)
    errors = [actual[:, d] - weekday_means(actual, problem.days, d)[:, 0] for d in range(LOOK_BACK, start)]
    return Pilot(
        source=f"a generated bank, with flows shaped by {source}",
        problem=window(problem, start, days + HORIZON - 1),
        actual=actual[:, start : start + days],
        forecast=lambda day: weekday_means(actual, problem.days, start + day),
        past_errors=np.stack(errors, axis=1),
    )
