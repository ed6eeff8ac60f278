"""Makes a forecast from a history. docs/forecasting.md explains the method."""

import datetime as dt
from bisect import bisect_left
from collections.abc import Iterable

import numpy as np

from solvers.calendar import SATURDAY, is_business_day
from solvers.forecasting import tuning
from solvers.forecasting.arrays import known, ratio, sum_by
from solvers.forecasting.corrections import Corrections
from solvers.forecasting.errors import NORMAL, fit_errors
from solvers.forecasting.history import Event, ForecastError, History, require_ascending
from solvers.forecasting.result import Forecast
from solvers.forecasting.seasons import Timeline, fit_seasons
from solvers.forecasting.series import Series, by_cell, series_of
from solvers.network import Floats

METHOD = "calendar model 1"
"""The number rises whenever the same history would give another forecast."""
LOOK_AHEAD = dt.timedelta(14)
"""The calendar runs this far past the last day, so that the days before a holiday are known as such."""


def forecast(history: History, days: list[dt.date], *, events: Iterable[Event] = ()) -> Forecast:
    """Forecast the open `days` from the history before the first of them. Raises ForecastError if that is too short."""
    if not days:
        raise ForecastError("There are no days to forecast.")
    require_ascending(days, "The days to forecast")
    history = history.before(days[0])
    history = history.part(slice(bisect_left(history.days, days[0] - dt.timedelta(366 * tuning.MAX_YEARS)), None))
    _require_enough(history, days[0])
    timeline = _timeline(history, days)
    steps = np.searchsorted(timeline.ordinals, [day.toordinal() for day in days]) - timeline.past + 1
    series = series_of(history)
    expected, error = np.zeros((2, len(series.apart), len(days)))
    shape = np.tile(NORMAL, (len(series.apart), 1))
    if len(series.values):
        season, values = fit_seasons(series, timeline, events, history.vaults)
        model = Corrections(series, values, season, int(steps[-1]))
        rows, last = np.arange(len(values)), np.array(timeline.past - 1)
        ahead = np.stack([model.predict(rows, last, step) for step in steps], axis=1)
        misses = _misses(history, series, model)
        blend = _blend(misses, series.apart)
        expected = (blend * series.net(known(ahead))).sum(axis=0)
        misses = np.where(np.isnan(misses[1]), misses[0], (blend * misses).sum(axis=0))
        errors = fit_errors(misses, _scale(series, model), timeline)
        error = errors.size[:, steps - 1] * _growth(model, steps)
        shape = errors.shape

    def by_vault(cells: Floats) -> Floats:
        return cells.reshape(len(history.vaults), len(history.denominations), -1)

    lowest = np.where((history.net < 0).any(axis=1, keepdims=True), -np.inf, 0)
    highest = np.where((history.net > 0).any(axis=1, keepdims=True), np.inf, 0)
    return Forecast(
        days=list(days),
        vaults=history.vaults,
        denominations=history.denominations,
        expected=by_vault(expected).transpose(0, 2, 1),
        error=by_vault(error).transpose(0, 2, 1),
        shape=by_vault(shape),
        limits=(lowest, highest),
        method=METHOD,
        notes=[],
    )


def _require_enough(history: History, first: dt.date) -> None:
    recorded = (~np.isnan(history.net).all(axis=2)).sum(axis=1)
    short = [
        f"{code} has {count}" for code, count in zip(history.vaults, recorded, strict=True) if count < tuning.MIN_DAYS
    ]
    if short or not history.vaults:
        raise ForecastError(
            f"A forecast needs {tuning.MIN_DAYS} business days of history before {first} for each vault, and "
            f"{', '.join(short[:20]) or 'there is no vault'}. A year is better, since it shows every holiday."
        )


def _timeline(history: History, days: list[dt.date]) -> Timeline:
    """Days that are not asked for are open if the Fed is, or always if the history has weekends."""
    every_day = any(day.weekday() >= SATURDAY for day in history.days)
    span = (days[-1] + LOOK_AHEAD - history.days[-1]).days
    later = (history.days[-1] + dt.timedelta(ahead + 1) for ahead in range(span))
    unasked = [day for day in later if not days[0] <= day <= days[-1] and (every_day or is_business_day(day))]
    return Timeline([*history.days, *sorted([*days, *unasked])], len(history.days))


def _misses(history: History, series: Series, model: Corrections) -> Floats:
    """[cell, day]: each past day's flow, less its forecast of the evening before."""
    count, past = series.values.shape
    predicted = np.full((count, past), np.nan)
    predicted[:, 1:] = model.predict(np.arange(count)[:, None], np.arange(past - 1), 1)
    return by_cell(history.net) - series.net(predicted)


def _blend(misses, apart):
    netted, sides = misses
    gap = netted - sides
    days = (~np.isnan(gap)).sum(axis=1)
    best = np.clip(ratio(known(netted * gap).sum(axis=1), known(gap**2).sum(axis=1), 0.5), 0, 1)
    weight = apart * (days * best + tuning.BLEND_PRIOR / 2) / (days + tuning.BLEND_PRIOR)
    return np.stack([1 - weight, weight])[:, :, None]


def _scale(series: Series, model: Corrections) -> Floats:
    """[cell, day]: the size of the flows that were expected the evening before, or on the last evening."""
    past = series.values.shape[1]
    evening_before = np.clip(np.arange(model.season.shape[1]) - 1, 0, past - 1)
    level = known(model.level)[:, evening_before]
    level = np.maximum(level, 0.25 * level.mean(axis=1, keepdims=True))
    level *= ((series.side < 2) == series.apart[series.cell])[:, None]
    return np.sqrt(sum_by(level**2 * np.maximum(model.season, 0.05) ** tuning.SEASON_ERROR, series.cell, len(series.apart)))


def _growth(model: Corrections, steps: np.ndarray) -> Floats:
    """How many times larger errors are that many days ahead than one day ahead."""
    fitted = [step for step in tuning.FITTED_STEPS if step < 2 * steps[-1]]
    sizes = []
    for step in fitted:
        rows, origins = model.samples(step, 30000)
        actual, level = model.values[rows, origins + step], model.level[rows, origins + step - 1]
        far = ratio(np.abs(actual - model.predict(rows, origins, step)), level, np.nan)
        near = ratio(np.abs(actual - model.predict(rows, origins + step - 1, 1)), level, np.nan)
        both = ~np.isnan(far + near)
        sizes.append(ratio(np.minimum(far[both], 3).sum(), np.minimum(near[both], 3).sum(), 1.0))
    return np.interp(steps, fitted, np.maximum.accumulate(sizes))
