"""What the calendar says about each day, as columns for a regression."""

import datetime as dt
from calendar import monthrange
from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from dateutil.easter import easter

from solvers.calendar import SATURDAY, fed_holidays
from solvers.forecasting import tuning
from solvers.network import Floats, Ints

PAYDAYS = (1, 15)
PAYDAY_OFFSETS = range(-2, 3)
HOLIDAY_OFFSETS = range(-4, 4)
"""Open days from a date that each get an effect. 0 is the first open day on or after it."""
CHRISTMAS_KNOTS = range(-24, 22, 3)
YEAR_KNOTS = range(0, 364, 14)
"""Calendar days from Christmas, around each of which the flow may swell or sag."""


def calendar_features(days: list[dt.date]) -> Floats:
    """[day, feature]. A column's size says how large its effect is expected to be, since all share one penalty."""
    ordinals = ordinals_of(days)
    columns = [*_month(days, ordinals), *_weeks(days), *_closures(ordinals), *_holidays(days, ordinals), *_year(days)]
    return np.array([tuning.EFFECT_SIZES[kind] * column for kind, column in columns], dtype=float).T


def ordinals_of(days: list[dt.date]) -> Ints:
    return np.array([day.toordinal() for day in days], dtype=np.int64)


def marks(ordinals: Ints, dates: Ints, offset: int = 0) -> Floats:
    """[day]: 1 on the open days that lie `offset` open days after the first on or after each date."""
    places = np.searchsorted(ordinals, dates[(ordinals[0] <= dates) & (dates <= ordinals[-1])]) + offset
    column = np.zeros(len(ordinals))
    column[places[(places >= 0) & (places < len(ordinals))]] = 1
    return column


def _month(days: list[dt.date], ordinals: Ints) -> Iterator[tuple[str, Floats]]:
    """What falls due on a closed day is paid on the open day before it, or on the one after."""
    dates = np.arange(ordinals[0], ordinals[-1] + 1)
    numbers = np.array([dt.date.fromordinal(date).day for date in dates.tolist()])
    day_of_month = np.array([day.day for day in days])
    for number in range(1, 32):
        due = dates[numbers == number]
        yield "day of the month", marks(ordinals, due)
        yield "day of the month", marks(ordinals, due + 1, -1)
        yield "part of the month", _bump((day_of_month - number + 15) % 31 - 15, 3)
    for payday in PAYDAYS:
        for offset in PAYDAY_OFFSETS:
            yield "payday", marks(ordinals, dates[numbers == payday], offset)
        yield "payday", marks(ordinals, dates[numbers == payday] + 1, -1)


def _weeks(days: list[dt.date]) -> Iterator[tuple[str, Floats]]:
    """Days such as the second Wednesday of a month, its last Friday, and every other Friday."""
    weekdays = np.array([day.weekday() for day in days])
    week_of_month = np.array([(day.day - 1) // 7 for day in days])
    in_last_week = np.array([monthrange(day.year, day.month)[1] - day.day < 7 for day in days])
    in_odd_week = (ordinals_of(days) - 1) // 7 % 2
    for weekday in np.unique(weekdays):
        on_weekday = 1.0 * (weekdays == weekday)
        for week in range(4):
            yield "week of the month", on_weekday * (week_of_month == week)
        yield "week of the month", on_weekday * in_last_week
        yield "fortnight", on_weekday * (in_odd_week - 0.5)


def _closures(ordinals: Ints) -> Iterator[tuple[str, Floats]]:
    """The days round any weekday that is closed, whose trade moves to its neighbours."""
    closed = np.setdiff1d(np.arange(ordinals[0], ordinals[-1]), ordinals)
    weekday = (closed - 1) % 7
    for dates in (closed[weekday == 0], closed[(weekday > 0) & (weekday < SATURDAY)]):
        for offset in HOLIDAY_OFFSETS:
            yield "any holiday", marks(ordinals, dates, offset)


def _holidays(days: list[dt.date], ordinals: Ints) -> Iterator[tuple[str, Floats]]:
    dates_of = defaultdict(list)
    for year in range(days[0].year, days[-1].year + 1):
        dates_of["Good Friday"].append(easter(year) - dt.timedelta(2))
        for day, name in fed_holidays(year).items():
            dates_of[name].append(day)
    for dates in dates_of.values():
        for offset in HOLIDAY_OFFSETS:
            yield "one holiday", marks(ordinals, ordinals_of(dates), offset)


def _year(days: list[dt.date]) -> Iterator[tuple[str, Floats]]:
    from_christmas = np.array([(day - dt.date(day.year - (day.month < 7), 12, 25)).days for day in days])
    for knot in CHRISTMAS_KNOTS:
        yield "Christmas", _bump(from_christmas - knot, CHRISTMAS_KNOTS.step)
    for knot in YEAR_KNOTS:
        yield "time of year", _bump((from_christmas - knot + 182) % 365 - 182, 2 * YEAR_KNOTS.step)


def _bump(distance: Ints, width: int) -> Floats:
    return np.maximum(0, 1 - np.abs(distance) / width)
