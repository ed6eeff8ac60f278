"""A bank's business days: the Fed's, with the bank's own exceptions."""

import datetime as dt
import itertools
from collections.abc import Iterable, Iterator

from planning.core.errors import ServiceError
from planning.models import Bank, CalendarDay
from solvers import calendar as fed

YEARS = range(1900, 3000)


def require_known_year(day: dt.date) -> None:
    if day.year not in YEARS:
        cause = f"{day} is not in the years {YEARS[0]} to {YEARS[-1]}."
        raise ServiceError("The date cannot be planned.", fields={"date": [cause]})


def is_business_day(*, bank: Bank, day: dt.date) -> bool:
    return any(_open_days(bank, [day.toordinal()]))


def business_days(*, bank: Bank, start: dt.date, count: int) -> list[dt.date]:
    """The first `count` business days from `start` on."""
    require_known_year(start)
    return list(itertools.islice(_open_days(bank, itertools.count(start.toordinal())), count))


def business_days_between(*, bank: Bank, first: dt.date, last: dt.date) -> list[dt.date]:
    """The business days from `first` to `last`, both included."""
    return list(_open_days(bank, range(first.toordinal(), last.toordinal() + 1)))


def next_business_day(*, bank: Bank, day: dt.date | None = None) -> dt.date:
    """The first business day from `day` on, which by default is today where the bank is."""
    return business_days(bank=bank, start=day or bank.today(), count=1)[0]


def previous_business_day(*, bank: Bank, day: dt.date) -> dt.date:
    return next(_open_days(bank, range(day.toordinal() - 1, 0, -1)), dt.date.min)


def closed_days(*, bank: Bank, start: dt.date, end: dt.date) -> dict[dt.date, str]:
    """The weekdays from `start` to `end` that are closed, each with its reason."""
    closed = {day: name for year in range(start.year, end.year + 1) for day, name in fed.fed_holidays(year).items()}
    for exception in CalendarDay.objects.filter(bank=bank, day__range=(start, end)):
        if exception.is_open:
            closed.pop(exception.day, None)
        else:
            closed[exception.day] = exception.name or "Closed"
    return {day: name for day, name in sorted(closed.items()) if start <= day <= end}


def _open_days(bank: Bank, ordinals: Iterable[int]) -> Iterator[dt.date]:
    exceptions = dict(CalendarDay.objects.filter(bank=bank).values_list("day", "is_open"))
    for day in map(dt.date.fromordinal, ordinals):
        if exceptions[day] if day in exceptions else fed.is_business_day(day):
            yield day
