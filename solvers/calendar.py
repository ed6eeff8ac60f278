"""The Federal Reserve's business days."""

import datetime as dt
from functools import cache

SATURDAY, SUNDAY = 5, 6


@cache
def fed_holidays(year: int) -> dict[dt.date, str]:
    """The weekdays on which the Fed is closed. A Sunday holiday moves to Monday; a Saturday one does not move."""
    from holidays.countries import UnitedStates  # slow to import, and most commands never need it

    federal = UnitedStates(years=year, observed=False, language="en_US")
    return {
        day + dt.timedelta(1) if day.weekday() == SUNDAY else day: name
        for day, name in sorted(federal.items())
        if day.weekday() != SATURDAY
    }


def is_business_day(day: dt.date) -> bool:
    return day.weekday() < SATURDAY and day not in fed_holidays(day.year)


def business_days(start: dt.date, count: int) -> list[dt.date]:
    """The first `count` business days from `start` on."""
    days: list[dt.date] = []
    while len(days) < count:
        if is_business_day(start):
            days.append(start)
        start += dt.timedelta(1)
    return days
