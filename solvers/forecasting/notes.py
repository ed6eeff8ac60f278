"""Says when a history is too short to forecast from, and what else a forecast's reader should know."""

import datetime as dt

import numpy as np

from solvers.calendar import fed_holidays
from solvers.forecasting import tuning
from solvers.forecasting.history import Event, ForecastError, History, some_of

NEAR_HOLIDAY = dt.timedelta(5)


def require_enough(history: History, first: dt.date) -> None:
    """Refuse a history that is too short. A new vault needs only one day, if another has enough to lend it."""
    counts = (~np.isnan(history.net).all(axis=2)).sum(axis=1)
    need = f"A forecast needs {tuning.MIN_DAYS} business days of history before {first}"
    if (most := counts.max(initial=0)) < tuning.MIN_DAYS:
        raise ForecastError(f"{need}, and no vault has more than {most}. A year is better: it shows every holiday.")
    if empty := [vault for vault, count in zip(history.vaults, counts, strict=True) if not count]:
        raise ForecastError(f"{need}, and at least one for each vault. There is none for {some_of(empty)}.")


def notes_on(history: History, days: list[dt.date], events: list[Event]) -> list[str]:
    is_known = ~np.isnan(history.net)
    recorded = np.asarray(is_known.any(axis=2))
    vaults = np.array(history.vaults)
    last_seen = [history.days[-1 - age] for age in np.argmax(recorded[:, ::-1], axis=1)]
    never = [f"{history.denominations[k]} at {vaults[v]}" for v, k in np.argwhere(~is_known.any(axis=1))]
    subjects = {
        f"With under {tuning.SHORT_HISTORY} days of history, these vaults' forecasts are rough": (
            vaults[recorded.sum(axis=1) < tuning.SHORT_HISTORY].tolist()
        ),
        "The history of these vaults stops early, so a later change at them is missed": [
            f"{vault} ({day})" for vault, day in zip(vaults, last_seen, strict=True) if days[0] - day > tuning.STALE
        ],
        "Nothing is known of these, so no flow is forecast and no reserve is kept": never,
        "The history has not shown these holidays, so the days round them have wider ranges": (
            _new_holidays(history, days)
        ),
        "The history has not shown these events, so they widen the range but do not move the forecast": (
            _new_events(history, days, events)
        ),
    }
    return [f"{text}: {some_of(names)}." for text, names in subjects.items() if names]


def _new_holidays(history: History, days: list[dt.date]) -> list[str]:
    first, last = days[0] - NEAR_HOLIDAY, days[-1] + NEAR_HOLIDAY
    holidays = [pair for year in range(history.days[0].year, last.year + 1) for pair in fed_holidays(year).items()]
    seen = {name for day, name in holidays if history.days[0] < day < history.days[-1]}
    return list(dict.fromkeys(name for day, name in holidays if first <= day <= last and name not in seen))


def _new_events(history: History, days: list[dt.date], events: list[Event]) -> list[str]:
    seen = {event.name for event in events if history.days[0] <= event.day <= history.days[-1]}
    return sorted({event.name for event in events if history.days[-1] < event.day <= days[-1]} - seen)
