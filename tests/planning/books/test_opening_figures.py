"""Squaring up with the Fed's statement, two weeks after a week that came to $812.50."""

import datetime as dt

import pytest
from django.db import connection

from planning.core.tenancy import in_bank
from planning.models import LogEntry, ZoneOpening
from planning.verify import verify
from tests.cashops.cli.test_daily_cycle import cashops
from tests.planning.admin.pages import filled_in, url
from tests.planning.api.client import faulty_fields
from tests.planning.books.fee_books import THIRD_WEEK, Books
from tests.planning.factories import make_user, noon
from tests.planning.site.reading import Page, at

pytestmark = pytest.mark.django_db

MORNING = THIRD_WEEK + dt.timedelta(1)


@pytest.fixture
def books(time_machine):
    """Another 10 bricks are cross-shipped on the day before the figures' morning, for $65."""
    books = Books()
    books.cross_ship()
    time_machine.move_to(noon(MORNING))
    books.cross_ship(10, THIRD_WEEK)
    return books


def square_up(books, left=0, bricks=20, day=MORNING):
    dealt = {"week_orders": {"20": bricks}, "week_deposits": {"20": bricks}}
    return books.api.send("openings/", {"zone": "Z1", "day": day, "allowance_left": left, **dealt}, 201)["id"]


def fees(books):
    return [fee for (fee,) in books.weeks("fee").values()]


def logged(books):
    """Each change of opening figures, with the allowance left before and after it."""
    with in_bank(books.bank):
        entries = LogEntry.objects.filter(action__startswith="opening.").order_by("sequence")
        return [
            (entry.action, *(entry.data[side] and entry.data[side]["allowance_left"] for side in ("before", "after")))
            for entry in entries
        ]


def test_opening_figures_leave_earlier_weeks_and_are_logged_and_reversed(books):
    opening = square_up(books)
    assert (fees(books), books.zone()["fee_so_far"]) == (["812.50", "130.00"], "942.50")
    assert faulty_fields(books.api.post(f"openings/{opening}/reverse/", {"reason": " "})) == ["reason"]
    assert books.api.send(f"openings/{opening}/reverse/", {"reason": "Wrong zone"}) == {"restored": None}
    assert fees(books) == ["812.50", "65.00"]
    assert logged(books) == [("opening.set", None, "0"), ("opening.reversed", "0", None)]
    assert books.api.post(f"openings/{opening}/reverse/", {"reason": "Again"}).status_code == 404
    assert verify(bank=books.bank).faults == []


def test_the_allowance_of_opening_figures_goes_only_to_later_weeks(books):
    square_up(books, left=100)
    assert (fees(books), books.zone()["allowance_left"]) == (["812.50", "0.00"], "80")
    zone = books.morning(MORNING)[0].zones[0]
    assert (zone.de_minimis_left, zone.week_orders) == (100, {"20": 20})


def test_figures_of_a_later_week_leave_those_of_an_earlier_one(books):
    square_up(books)
    square_up(books, bricks=2, day=MORNING + dt.timedelta(7))
    assert fees(books) == ["812.50", "130.00", "13.00"]


def test_each_reversal_brings_back_the_figures_that_were_replaced(books):
    for left, bricks in ((1, 30), (2, 40), (2, 40), (3, 50)):
        opening = square_up(books, left, bricks)
    for left, bricks in (("2", 40), ("1", 30)):
        restored = books.api.send(f"openings/{opening}/reverse/", {"reason": "Mistyped"})["restored"]
        assert (restored["allowance_left"], restored["week_orders"]) == (left, {"20": bricks})
    assert books.api.send(f"openings/{opening}/reverse/", {"reason": "Mistyped"}) == {"restored": None}


@pytest.mark.django_db(transaction=True)
def test_the_command_sets_and_reverses_opening_figures(books, tmp_path):
    (tmp_path / "openings.csv").write_text(f"zone,date,allowance_left\nZ1,{MORNING},0\n")
    cashops(f"import --bank first openings {tmp_path / 'openings.csv'} --dry-run")
    assert logged(books) == []
    cashops(f"import --bank first openings {tmp_path / 'openings.csv'}")
    assert "$812.50 $812.50" in cashops("ledger --bank first")
    cashops(f"reverse-opening --bank first Z1 {MORNING} --reason Mistyped")
    assert "$877.50 $877.50" in cashops("ledger --bank first")
    assert "no opening figures" in cashops(f"reverse-opening --bank first Z1 {MORNING} --reason Again", 2)
    assert [action for action, *_ in logged(books)] == ["opening.set", "opening.reversed"]


def test_the_ledgers_page_shows_opening_figures_and_reverses_them(books, client):
    address = at(books.bank, "reverse-opening", square_up(books))
    client.force_login(make_user(books.bank, "planner"))
    page = Page(client.get(at(books.bank, "ledger")))
    assert "$20: 20 ordered, 20 deposited" in page.text
    assert address in page.links
    assert "$877.50" in Page(client.post(address, {"reason": "Mistyped"}, follow=True)).text


def test_the_admins_edits_are_checked_and_logged_and_can_be_reversed(books, client):
    opening = square_up(books)
    client.force_login(make_user(books.bank, "admin"))
    address = url(ZoneOpening, "change", opening)
    form = filled_in(client, address)
    assert "allowance of 875 bricks" in client.post(address, form | {"allowance_left": 900}).text
    assert client.post(address, form | {"allowance_left": 5, "volumes-0-orders": 7}).status_code == 302
    assert fees(books) == ["812.50", "13.00"]
    books.api.send(f"openings/{opening}/reverse/", {"reason": "Mistyped"})
    assert fees(books) == ["812.50", "130.00"]

    address = url(ZoneOpening, "add")
    new = {"zone": books.api.rows("zones/")[1]["id"], "day": MORNING, "allowance_left": 9}
    assert client.post(address, filled_in(client, address) | new).status_code == 302
    chosen = {"action": "delete_selected", "_selected_action": [opening], "post": "yes"}
    assert client.post(url(ZoneOpening, "changelist"), chosen).status_code == 302
    assert logged(books)[1:] == [
        ("opening.set", "0", "5"),
        ("opening.reversed", "5", "0"),
        ("opening.set", None, "9"),
        ("opening.removed", "0", None),
    ]
    assert verify(bank=books.bank).faults == []


def test_verify_names_opening_figures_that_were_changed_in_the_database(books):
    square_up(books)
    with connection.cursor() as cursor:
        cursor.execute("UPDATE planning_zoneopening SET allowance_left = 500")
    [fault] = verify(bank=books.bank).faults
    assert "allowance left is 500, but was 0" in fault
