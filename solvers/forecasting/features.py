"""What the calendar says about each day, as columns for a regression."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from dateutil.easter import easter

from solvers.calendar import fed_holidays
from solvers.network import Floats, Ints

PAYDAYS = (1, 15)
HOLIDAY_DAYS = range(-4, 4)
"""Open days from a holiday that each get an effect. 0 is the first open day on or after it."""
YEAR_END_DAYS = range(-24, 22, 3)
"""Calendar days from Christmas, around each of which the flow may swell or sag."""
WEIGHTS = dict(dom=0.5, domw=0.7, edge=0.5, wom=0.4, fort=0.4, closed=3.0, hol=1.0, holw=1.0, xmas=2.0, year=0.3)


def calendar_features(days: list[dt.date]) -> Floats:
    """[day, feature]. A column's size says how large its effect is expected to be, since all share one penalty."""
    ordinals = np.array([day.toordinal() for day in days])
    columns = [*_month(days, ordinals), *_closed_days(ordinals), *_holidays(days, ordinals), *_year(days)]
    return np.array(columns, dtype=float).T


def _month(days: list[dt.date], ordinals: Ints) -> Iterator[Floats]:
    day_of_month = np.array([day.day for day in days])
    weekday = np.array([day.weekday() for day in days])
    for number in range(1, 32):
        yield WEIGHTS["dom"] * (day_of_month == number)
        yield WEIGHTS["domw"] * _bump((day_of_month - number + 15) % 31 - 15, 3)
    months = {
        (day.year + (day.month + ahead - 1) // 12, (day.month + ahead - 1) % 12 + 1) for day in days for ahead in (0, 1)
    }
    for payday in PAYDAYS:
        dates = [dt.date(year, month, payday) for year, month in months]
        for offset in range(-2, 3):
            yield WEIGHTS["edge"] * _marks(ordinals, dates, offset)
    to_month_end = np.array([((day.replace(day=28) + dt.timedelta(4)).replace(day=1) - day).days for day in days])
    for number in np.unique(weekday):
        for week in range(4):
            yield WEIGHTS["wom"] * ((weekday == number) & ((day_of_month - 1) // 7 == week))
        yield WEIGHTS["wom"] * ((weekday == number) & (to_month_end <= 7))
        yield WEIGHTS["fort"] * (weekday == number) * (ordinals // 7 % 2 - 0.5)


def _closed_days(ordinals: Ints) -> Iterator[Floats]:
    """The days round any weekday closure, whose trade moves to its neighbours."""
    weekdays = np.arange(ordinals[0], ordinals[-1])
    weekdays = weekdays[(weekdays - 1) % 7 < 5]
    closed = [dt.date.fromordinal(int(number)) for number in np.setdiff1d(weekdays, ordinals)]
    mondays = [day for day in closed if day.weekday() == 0]
    others = [day for day in closed if day.weekday() != 0]
    for dates in (mondays, others):
        for offset in HOLIDAY_DAYS:
            yield WEIGHTS["closed"] * _marks(ordinals, dates, offset)


def _holidays(days: list[dt.date], ordinals: Ints) -> Iterator[Floats]:
    dates_of = defaultdict(list)
    for year in range(days[0].year, days[-1].year + 2):
        dates_of["Easter"].append(easter(year) - dt.timedelta(2))
        for day, name in fed_holidays(year).items():
            dates_of[name].append(day)
    for name, dates in dates_of.items():
        for offset in HOLIDAY_DAYS:
            yield WEIGHTS["hol"] * _marks(ordinals, dates, offset)
        yield WEIGHTS["holw"] * sum(_marks(ordinals, dates, offset) for offset in HOLIDAY_DAYS if offset < 0)


def _year(days: list[dt.date]) -> Iterator[Floats]:
    from_christmas = np.array([(day - dt.date(day.year - (day.month < 7), 12, 25)).days for day in days])
    for centre in YEAR_END_DAYS:
        yield WEIGHTS["xmas"] * _bump(from_christmas - centre, YEAR_END_DAYS.step)
    for centre in range(0, 364, 14):
        yield WEIGHTS["year"] * _bump((from_christmas - centre + 182) % 365 - 182, 28)


def _marks(ordinals: Ints, dates: list[dt.date], offset: int) -> Floats:
    column = np.zeros(len(ordinals))
    column[positions(ordinals, dates, offset)] = 1
    return column


def positions(ordinals: Ints, dates: list[dt.date], offset: int) -> Ints:
    """The places of the open days that lie `offset` open days after the first on or after each date."""
    numbers = np.array([day.toordinal() for day in dates], dtype=np.int64)
    numbers = numbers[(ordinals[0] <= numbers) & (numbers <= ordinals[-1])]
    places = np.searchsorted(ordinals, numbers) + offset
    return np.unique(places[(places >= 0) & (places < len(ordinals))])


def _bump(distance: Ints, width: int) -> Floats:
    return np.maximum(0, 1 - np.abs(distance) / width)
