"""What a planner knows on a morning of a pilot: a forecast from the days before it, and its protection."""

import datetime as dt
from dataclasses import replace
from statistics import NormalDist

import numpy as np

from planning.replay.pilot import HORIZON, Pilot, with_cells
from solvers.forecasting import Forecast, error_of_misses, forecast, weekday_means, with_forecast
from solvers.network import Floats, Ints
from solvers.problem import Problem

MEASURED_DAYS = 120
"""A forecast's errors are measured on this many business days before each morning."""


def cashops_forecast(pilot: Pilot, day: int) -> Forecast:
    """The product's forecast on a morning. The bank's own takes its place where there is one, with its own errors."""
    days = pilot.horizon(day)
    history = pilot.history.before(days[0])
    made = forecast(history, days, events=pilot.events)
    if (own := pilot.own_forecasts.get(days[0])) is None:
        return made
    past = history.part(slice(-MEASURED_DAYS, None))
    unknown = np.full_like(own, np.nan)
    foreseen = np.stack([pilot.own_forecasts.get(date, unknown)[:, 0] for date in past.days], axis=1)
    own_error = error_of_misses(past.net - foreseen)[:, None]
    return replace(
        made,
        expected=np.where(np.isnan(own), made.expected, own),
        error=np.where(np.isnan(own + own_error), made.error, own_error),
    )


def plain_forecast(pilot: Pilot, days: list[dt.date]) -> Floats:
    """What a bank has without Cashops on the first of these days: its own forecast, or else weekday means."""
    means = weekday_means(pilot.history, days)
    if (own := pilot.own_forecasts.get(days[0])) is None:
        return means
    own = own[:, : len(days)]
    return np.where(np.isnan(own), means, own)


class PlainForecast:
    """The baselines' outlook: the plain forecast, and a flat safety stock for a service level."""

    def __init__(self, pilot: Pilot, service_level: float) -> None:
        self._pilot, self._service_level = pilot, service_level
        self._past = pilot.history.part(slice(-pilot.days - MEASURED_DAYS, None))
        foreseen = np.concatenate([plain_forecast(pilot, [date]) for date in self._past.days], axis=1)
        self._misses = np.ma.masked_invalid(self._past.net - foreseen)

    def __call__(self, problem: Problem, day: int) -> Problem:
        requirements = np.rint(plain_forecast(self._pilot, problem.days)).astype(np.int64)
        return _with_buffer(self._pilot, with_cells(problem, requirements=requirements), day, self.buffer(day))

    def buffer(self, day: int) -> Ints:
        today = len(self._past.days) - self._pilot.days + day
        misses = self._misses[:, max(0, today - MEASURED_DAYS) : today]
        spread, bias = misses.std(axis=1, ddof=1).filled(0), misses.mean(axis=1).filled(0)
        return flat_buffer(spread, self._service_level, notice=self._pilot.notice, bias=bias)


class WithReserves:
    """The product's outlook: Cashops' forecast, and reserves for its errors."""

    def __init__(self, pilot: Pilot, forecasts: list[Forecast]) -> None:
        self._forecasts, self._service_level = forecasts, pilot.least_service_level

    def __call__(self, problem: Problem, day: int) -> Problem:
        return with_forecast(problem, self._forecasts[day], service_level=self._service_level)


class WithSafetyStock:
    """Cashops' forecast with a flat safety stock in place of reserves. A service level of one half holds none."""

    def __init__(self, pilot: Pilot, forecasts: list[Forecast], service_level: float) -> None:
        self._pilot, self._forecasts, self._service_level = pilot, forecasts, service_level

    def __call__(self, problem: Problem, day: int) -> Problem:
        problem = with_cells(problem, requirements=self._forecasts[day].bricks)
        return _with_buffer(self._pilot, problem, day, self.buffer(day))

    def buffer(self, day: int) -> Ints:
        return flat_buffer(self._forecasts[day].error[:, 0], self._service_level, notice=self._pilot.notice)


class TrueFlows:
    """Perfect foresight, which needs no protection. Beyond the pilot's end it has only the plain forecast."""

    def __init__(self, pilot: Pilot) -> None:
        beyond = np.rint(weekday_means(pilot.history, pilot.problem.days[pilot.days :])).astype(np.int64)
        self._flows = np.concatenate([pilot.actual, beyond], axis=1)

    def __call__(self, problem: Problem, day: int) -> Problem:
        return with_cells(problem, requirements=self._flows[:, day : day + HORIZON])


def flat_buffer(spread: Floats, service_level: float, *, notice: int, bias: Floats | float = 0) -> Ints:
    """The bricks that cover the errors of the days until a new order can come, on that share of occasions."""
    days = 1 + notice
    bricks = NormalDist().inv_cdf(service_level) * spread * np.sqrt(days) - bias * days
    return np.maximum(np.ceil(bricks), 0).astype(np.int64)


def _with_buffer(pilot: Pilot, problem: Problem, day: int, buffer: Ints) -> Problem:
    standing = pilot.network.safety_stock[:, day : day + HORIZON]
    return with_cells(problem, safety_stock=np.maximum(standing, buffer[:, None]))
