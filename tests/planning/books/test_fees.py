"""The fee under ordinary slips. 1,000 bricks ordered and 1,000 deposited in one week come to $812.50."""

import datetime as dt

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from planning.core.tenancy import in_bank
from planning.models import Bank
from planning.positions.ledger import bank_ledger
from planning.review.decisions import approve
from tests.planning.books.fee_books import DAYS, SECOND_WEEK, THIRD_WEEK, WEDNESDAY, Books
from tests.planning.daily import TUESDAY, enter, entry
from tests.planning.factories import DAY, TESTER, make_plan, noon

pytestmark = pytest.mark.django_db

NEXT_TUESDAY = SECOND_WEEK + dt.timedelta(1)  # its Monday is a holiday
Z1 = "Z1", str(DAY)


@pytest.fixture
def books():
    books = Books()
    books.cross_ship()
    return books


def approved(needs, **settings):
    books = Books(needs)
    assert books.api.change("", settings).status_code == 200
    books.bank.refresh_from_db()
    with in_bank(books.bank):
        books.plan = make_plan(books.bank)
        approve(plan=books.plan, actor=TESTER)
    return books


def add_fit_share(books):
    books.api.send("fit-shares/", {"zone": "Z1", "denomination": "20", "share": "0.5"}, 201)


def delete(books, resource):
    assert books.api.remove(f"{resource}/{books.api.rows(f'{resource}/')[0]['id']}/").status_code == 204


EDITS = {
    "the $20 is retired": lambda books: books.change("denominations", {"active": False}, code="20"),
    "a fit share is added": add_fit_share,
    "the fee is edited": lambda books: books.change("fees", {"per_brick": "9"}),
    "the fee is deleted": lambda books: delete(books, "fees"),
    "the policy is deleted": lambda books: delete(books, "fee-policies"),
    "the policy's start is moved": lambda books: books.change("fee-policies", {"valid_from": "2027-02-01"}),
    "the policy's allowance is edited": lambda books: books.change("fee-policies", {"de_minimis": "2000"}),
    "the zone gets its own allowance": lambda books: books.change("zones", {"de_minimis": "10"}, code="Z1"),
    "a policy is backdated": lambda books: books.add_policy(DAY, fee="9"),
}


@pytest.mark.parametrize("edit", EDITS)
def test_a_week_that_is_over_keeps_its_terms(books, time_machine, edit):
    time_machine.move_to(noon(NEXT_TUESDAY))
    EDITS[edit](books)
    assert books.zone()["fee_so_far"] == "812.50"
    assert books.weeks("cross_shipped", "exempt", "fee") == {Z1: ("1000", "875", "812.50")}


def test_an_edit_holds_from_the_week_in_which_it_is_made_by_the_banks_own_clock(books, time_machine):
    time_machine.move_to(dt.datetime(2027, 1, 17, 23, 30, tzinfo=books.bank.tzinfo))
    books.change("fees", {"per_brick": "8"})
    time_machine.move_to(noon(NEXT_TUESDAY))
    add_fit_share(books)
    books.cross_ship(100, NEXT_TUESDAY)
    time_machine.move_to(noon(THIRD_WEEK))
    assert list(books.weeks("cross_shipped", "fee").values()) == [("1000", "1000.00"), ("50", "400.00")]


def test_a_denomination_retired_this_week_is_still_billed_and_uses_the_allowance():
    books = Books()
    books.cross_ship(800)
    add_fit_share(books)
    books.change("denominations", {"active": False}, code="20")
    assert books.zone()["allowance_left"] == "475"
    zone = books.morning(TUESDAY)[0].zones[0]
    assert (zone.de_minimis_left, zone.week_orders, zone.fit_share) == (475, {}, {})


def test_weeks_before_a_bank_was_set_up_take_the_terms_of_its_first_week(time_machine):
    time_machine.move_to(noon(THIRD_WEEK))
    books = Books()
    books.change("zones", {"de_minimis": "900"}, code="Z1")
    books.cross_ship()
    time_machine.move_to(noon(THIRD_WEEK + dt.timedelta(7)))
    add_fit_share(books)
    assert books.zone()["fee_so_far"] == "650.00"


def test_a_zone_entered_later_gives_earlier_weeks_its_own_terms(time_machine):
    books = Books()
    time_machine.move_to(noon(THIRD_WEEK))
    books.api.send("zones/", {"code": "Z0", "de_minimis": "900"}, 201)
    books.change("vaults", {"zone": "Z0"}, code="A")
    books.cross_ship()
    time_machine.move_to(noon(THIRD_WEEK + dt.timedelta(7)))
    books.change("zones", {"de_minimis": "0"}, code="Z0")
    assert books.zone()["fee_so_far"] == "650.00"


def test_weeks_before_an_upgrade_keep_the_terms_that_the_bank_had_at_the_upgrade(books, time_machine):
    time_machine.move_to(noon(NEXT_TUESDAY))
    books.change("fees", {"per_brick": "8"})
    time_machine.move_to(noon(NEXT_TUESDAY) + dt.timedelta(hours=1))
    Bank.objects.update(terms_kept_from=timezone.now())
    books.change("fees", {"per_brick": "9"})
    assert books.zone()["fee_so_far"] == "1000.00"


@pytest.mark.parametrize(("allowance", "left", "fee"), [(2000, 1125, "812.50"), (500, 0, "1462.50")])
def test_a_new_allowance_in_mid_quarter_gives_one_answer_for_every_date(books, time_machine, allowance, left, fee):
    books.add_policy(SECOND_WEEK, de_minimis=allowance)
    assert books.ledger(DAY) == books.ledger(THIRD_WEEK)
    zone = books.zone()
    assert (zone["fee_so_far"], zone["allowance"], zone["allowance_left"]) == ("812.50", str(allowance), str(left))
    time_machine.move_to(noon(NEXT_TUESDAY))
    assert books.morning(NEXT_TUESDAY)[0].zones[0].de_minimis_left == left
    books.cross_ship(100, NEXT_TUESDAY)
    assert books.zone()["fee_so_far"] == fee


def test_a_policy_with_no_fees_is_warned_of_until_it_is_given_them(time_machine):
    books = Books()
    policy = books.add_policy(DAY, fee=None, name="New")
    books.cross_ship()
    [warning] = books.ledger()["warnings"]
    assert warning["kind"] == "no_fees"
    assert "“New” has no fees, so cross-shipping is taken to be free in the week of 2027-01-11" in warning["message"]
    assert warning["message"] in books.api.send("runs/", status=202)["notes"]

    time_machine.move_to(noon(THIRD_WEEK))
    books.api.send("fees/", {"policy": policy.pk, "denomination": "20", "per_brick": "6.5"}, 201)
    assert (books.ledger()["warnings"], books.zone()["fee_so_far"]) == ([], "812.50")


def test_a_fee_of_nothing_is_not_warned_of(books):
    books.add_policy(DAY, fee="0")
    assert (books.ledger()["warnings"], books.zone()["fee_so_far"]) == ([], "0.00")


def test_a_change_of_fee_on_a_wednesday_holds_from_monday_next_in_plan_and_ledger(books, time_machine):
    books.add_policy(WEDNESDAY, fee="9")
    time_machine.move_to(noon(WEDNESDAY))
    problem, notes = books.morning(WEDNESDAY)
    assert problem.denominations[0].cross_shipping_fee == 6.5
    assert any("changes in the week of 2027-01-18. This plan prices all its days" in note for note in notes)
    assert books.zone(WEDNESDAY)["fee_so_far"] == "812.50"
    problem, notes = books.morning(NEXT_TUESDAY)
    assert problem.denominations[0].cross_shipping_fee == 9
    assert not any("changes in the week" in note for note in notes)


def test_trucks_stay_in_the_zone_of_their_sheet_when_their_vault_moves():
    books = approved({("A", DAY): -1000, ("B", DAY): 1000})
    books.change("vaults", {"zone": "Z2"}, code="A")
    columns = ("planned_orders", "expected_orders", "actual_orders", "fee")
    assert books.weeks(*columns) == {Z1: (1000, 1000, 0, "812.50")}
    books.api.send(f"plans/{books.plan.pk}/confirm/")
    assert books.weeks(*columns) == {Z1: (1000, 1000, 1000, "812.50")}


def test_a_truck_counts_in_the_week_in_which_it_arrives_even_on_the_quarters_last_weekend(time_machine):
    books = Books()
    time_machine.move_to(noon(dt.date(2027, 4, 6)))
    books.record("FED", "A", 10, DAYS[4], arrives=NEXT_TUESDAY)
    books.record("FED", "B", 20, dt.date(2027, 4, 2), arrives=dt.date(2027, 4, 3))
    books.record("FED", "A", 40, dt.date(2027, 4, 2), arrives=dt.date(2027, 4, 5))
    assert books.weeks("actual_orders") == {("Z1", str(SECOND_WEEK)): (10,), ("Z1", "2027-03-29"): (20,)}
    assert [row["actual_orders"] for row in books.api.read("ledger/")["rows"]] == [40]


def test_parts_of_bricks_are_added_up_before_the_week_is_rounded(time_machine):
    books = Books()
    time_machine.move_to(noon(DAYS[4]))
    with in_bank(books.bank):
        enter(books.bank, *(entry("FED", "A", {}, day, dollars={"20": 28_000}) for day in DAYS[:4]))
    assert books.weeks("actual_orders") == {Z1: (6,)}  # four loads of 1.4 bricks


def test_trucks_that_were_never_released_lapse_with_their_day(time_machine):
    books = approved({("A", DAY): 1000, ("B", WEDNESDAY): -1000})
    time_machine.move_to(noon(WEDNESDAY))
    assert books.zone()["expected_fee"] == "812.50"
    time_machine.move_to(noon(DAYS[3]))
    assert books.zone()["expected_fee"] == "0.00"
    assert books.weeks("planned_orders", "expected_orders", "expected_deposits") == {Z1: (1000, 0, 1000)}


def test_an_order_released_ahead_counts_once_and_one_that_was_not_lapses_at_its_cut_off(time_machine):
    books = approved({("A", TUESDAY): -100, ("B", WEDNESDAY): -30}, fed_notice_days=1)
    for moment, expected in (((11, 9), 130), ((12, 11), 130), ((12, 13), 100)):
        time_machine.move_to(dt.datetime(2027, 1, *moment, tzinfo=books.bank.tzinfo))
        assert books.weeks("planned_orders", "expected_orders") == {Z1: (130, expected)}


def test_a_truck_of_the_plan_that_ran_without_a_release_counts_once(time_machine):
    books = approved({("A", TUESDAY): -100, ("B", TUESDAY): -30})
    time_machine.move_to(noon(TUESDAY))
    books.record("FED", "A", 90, TUESDAY)
    assert books.weeks("expected_orders") == {Z1: (120,)}


def test_the_ledger_shows_the_quarter_of_the_clock_whatever_is_approved(time_machine):
    time_machine.move_to(noon(dt.date(2026, 12, 31)))
    assert approved({("A", DAY): -1}).api.read("ledger/")["quarter"] == "2026Q4"


def test_the_ledger_takes_no_query_for_each_week_or_edit(books, time_machine):
    def queries():
        with in_bank(books.bank), CaptureQueriesContext(connection) as captured:
            bank_ledger(bank=books.bank)
        return len(captured)

    at_first = queries()
    for week in (THIRD_WEEK, THIRD_WEEK + dt.timedelta(7)):
        time_machine.move_to(noon(week))
        books.cross_ship(5, week)
        books.add_policy(week)
    assert queries() == at_first
