import datetime as dt

import pytest

from solvers.calendar import business_days, fed_holidays


@pytest.mark.parametrize(
    ("year", "closed"),
    [
        (2026, "01-01 01-19 02-16 05-25 06-19 09-07 10-12 11-11 11-26 12-25"),
        (2027, "01-01 01-18 02-15 05-31 07-05 09-06 10-11 11-11 11-25"),
    ],
)
def test_sunday_holidays_move_to_monday_and_saturday_holidays_do_not_move(year, closed):
    assert [f"{day:%m-%d}" for day in fed_holidays(year)] == closed.split()


def test_business_days_pass_over_weekends_and_holidays():
    assert business_days(dt.date(2027, 1, 16), 2) == [dt.date(2027, 1, 19), dt.date(2027, 1, 20)]
