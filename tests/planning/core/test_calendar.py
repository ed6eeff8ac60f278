import datetime as dt

import pytest

from planning.core.calendar import business_days, closed_days, is_business_day, next_business_day, previous_business_day
from planning.models import CalendarDay

CLOSED = {
    2026: "01-01 01-19 02-16 05-25 06-19 09-07 10-12 11-11 11-26 12-25",
    2027: "01-01 01-18 02-15 05-31 07-05 09-06 10-11 11-11 11-25",
}
KING_DAY = dt.date(2027, 1, 18)


@pytest.mark.parametrize("year", CLOSED)
def test_the_closed_weekdays_are_the_feds(bank, year):
    closed = closed_days(bank=bank, start=dt.date(year, 1, 1), end=dt.date(year, 12, 31))
    assert [f"{day:%m-%d}" for day in closed] == CLOSED[year].split()


@pytest.mark.parametrize("day", ["2026-07-03", "2027-06-18", "2027-12-24", "2027-12-31"])
def test_the_friday_before_a_saturday_holiday_is_open(bank, day):
    assert is_business_day(bank=bank, day=dt.date.fromisoformat(day))


def test_business_days_skip_weekends_and_holidays(bank):
    assert [day.day for day in business_days(bank=bank, start=dt.date(2027, 1, 15), count=3)] == [15, 19, 20]
    assert previous_business_day(bank=bank, day=dt.date(2027, 1, 19)) == dt.date(2027, 1, 15)


def test_a_bank_can_open_a_holiday_and_close_a_business_day(bank):
    CalendarDay.objects.create(bank=bank, day=KING_DAY, is_open=True)
    CalendarDay.objects.create(bank=bank, day=dt.date(2027, 1, 19), name="Blizzard")
    assert [day.day for day in business_days(bank=bank, start=KING_DAY, count=2)] == [18, 20]
    assert closed_days(bank=bank, start=KING_DAY, end=dt.date(2027, 1, 31)) == {dt.date(2027, 1, 19): "Blizzard"}


@pytest.mark.parametrize(("zone", "day"), [("America/New_York", 19), ("Pacific/Honolulu", 15)])
def test_today_is_the_day_where_the_bank_is(bank, time_machine, zone, day):
    time_machine.move_to(dt.datetime(2027, 1, 16, 6, tzinfo=dt.UTC))
    bank.time_zone = zone
    assert next_business_day(bank=bank) == dt.date(2027, 1, day)
