import datetime as dt

import pytest

from planning.tabular.dates import dates_in
from tests.planning.tabular.reading import only_error, read


def column(*dates):
    return "vault,date\n" + "".join(f'A,"{date}"\n' for date in dates)


def dates(*texts, **options):
    return [day for _, day, _ in read(column(*texts), **options)[0]]


@pytest.mark.parametrize(
    "text",
    [
        *("2026-03-25", "2026/3/25", "20260325", "2026-03-25 00:00:00", "2026-03-25T23:30:00-05:00"),
        *("3/25/2026", "03/25/26", "3/25/2026 12:00:00 AM", "25.03.2026", "46106", "46106.5"),
        *("25-Mar-26", "25MAR2026", "March 25th, 2026", "Wednesday, March 25, 2026", "Mar. 25 2026"),
    ],
)
def test_a_date_is_read_in_its_usual_spellings(text):
    assert dates(text) == [dt.date(2026, 3, 25)]


def test_one_telling_date_settles_the_order_for_the_whole_file():
    assert dates("03/04/2026", "03/25/2026")[0] == dt.date(2026, 3, 4)
    assert dates("03/04/2026", "25/03/2026")[0] == dt.date(2026, 4, 3)


def test_an_ambiguous_date_asks_for_the_order():
    assert only_error(column("03/04/2026", "04/04/2026")).option == "date_order"
    assert dates("03/04/2026", date_order="month-first") == [dt.date(2026, 3, 4)]
    assert dates("03/04/2026", date_order="day-first") == [dt.date(2026, 4, 3)]


def test_a_file_that_mixes_orders_is_refused():
    assert dates("03/25/2026", "25/03/2026") == [None, None]


def test_a_date_against_the_stated_order_is_refused():
    assert "not a day-first date" in only_error(column("03/25/2026"), date_order="day-first").message


@pytest.mark.parametrize("text", ["2026-02-30", "13/13/2026", "3/25", "0226-03-25", "12", "99999", "Smarch 1, 2026"])
def test_what_is_not_a_plausible_date_is_refused(text):
    assert text in only_error(column(text)).message


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("Vault balances as of 12/21/2026.", ["12/21/2026"]),
        ("COB Dec 21, 2026 17:00", ["Dec 21, 2026"]),
        ("Mon 11-Jan-27", ["11-Jan-27"]),
        ("Region 4 Dec 21 2026", ["Dec 21 2026"]),
        ("counts_20261221.csv", ["20261221"]),
        ("2027-01-11T08:00 to 15th January 2027", ["2027-01-11", "15th January 2027"]),
        ("1/11/2027-1/15/2027", ["1/11/2027", "1/15/2027"]),
        ("$20 notes, 2027 (000), May 2027, 46106, 13/13/2026, 404-555-1212, 1.2.30.4, $20270111", []),
    ],
)
def test_dates_are_found_in_a_title(text, found):
    assert dates_in(text) == found
