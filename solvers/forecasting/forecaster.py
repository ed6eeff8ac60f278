"""Makes a forecast from a history. docs/forecasting.md explains the method."""

import datetime as dt
from bisect import bisect_left
from collections.abc import Iterable

import numpy as np
from threadpoolctl import threadpool_limits

from solvers.forecasting import tuning
from solvers.forecasting.errors import Errors, fit_errors
from solvers.forecasting.events import EventDays
from solvers.forecasting.history import Event, ForecastError, History, require_ascending
from solvers.forecasting.model import Model
from solvers.forecasting.notes import notes_on, require_enough
from solvers.forecasting.result import Forecast
from solvers.forecasting.series import series_of
from solvers.forecasting.timeline import Timeline
from solvers.network import Floats

METHOD = "calendar model 1"
"""The number rises with each release in which the same history gives another forecast."""


def forecast(history: History, days: list[dt.date], *, events: Iterable[Event] = ()) -> Forecast:
    """Forecast the open `days` from the history before the first of them. Raises ForecastError if that is too short."""
    if not days:
        raise ForecastError("There are no days to forecast.")
    require_ascending(days, "The days to forecast")
    history = _usable(history, days[0])
    require_enough(history, days[0])
    # Threads gain nothing on matrices this small, and on a busy machine they lose much waiting for each other.
    with threadpool_limits(1):
        return _forecast(history, days, list(events))


def _forecast(history: History, days: list[dt.date], events: list[Event]) -> Forecast:
    timeline = Timeline(history.days, days)
    series = series_of(history)
    net = series.flows

    if len(series.values):
        event_days = EventDays(events, history.vaults, timeline)
        model = Model(series, timeline, event_days)
        expected = model.expected()
        on_event = np.repeat(event_days.of_any, len(history.denominations), axis=0)
        errors = fit_errors(model, timeline, on_event)
    else:
        expected = np.zeros((len(net), len(days)))
        errors = Errors.none(*expected.shape)

    def by_vault(cells: Floats) -> Floats:
        return cells.reshape(len(history.vaults), len(history.denominations), -1).transpose(0, 2, 1)

    lowest = by_vault(np.where((net < 0).any(axis=1), -np.inf, 0))
    highest = by_vault(np.where((net > 0).any(axis=1), np.inf, 0))
    return Forecast(
        days=list(days),
        vaults=history.vaults,
        denominations=history.denominations,
        expected=np.clip(by_vault(expected), lowest, highest),
        error=by_vault(errors.size),
        method=METHOD,
        notes=notes_on(history, days, events),
        shape=by_vault(errors.shape),
        skew=by_vault(errors.skew),
        limits=(lowest, highest),
    )


def _usable(history: History, first: dt.date) -> History:
    """The last years before the first day to forecast, from the first day with a figure."""
    history = history.before(first)
    recent = bisect_left(history.days, first - dt.timedelta(366 * tuning.MAX_YEARS))
    recorded = ~np.isnan(history.net[:, recent:]).all(axis=(0, 2))
    return history.part(slice(recent + int(recorded.argmax()) if recorded.any() else len(history.days), None))
