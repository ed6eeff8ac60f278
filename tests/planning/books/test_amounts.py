"""Flows, counts and forecasts are kept as they were given, and what is missing is never silently 0."""

import datetime as dt
from decimal import Decimal
from itertools import accumulate

import pytest
from django.db import connection

from planning.core.calendar import business_days
from planning.core.tenancy import in_bank
from planning.models import ActualFlow
from planning.review.decisions import approve
from planning.verify import verify
from tests.planning.api.client import problem
from tests.planning.books.vault_books import FRIDAY, MONDAY, SATURDAY, SUNDAY, TUESDAY, WEDNESDAY, Vaults
from tests.planning.daily import loads, solved
from tests.planning.factories import TESTER, make_plan, make_run, make_user, noon
from tests.planning.imports.importing import counts, exported, load
from tests.planning.test_commands import cashops

pytestmark = pytest.mark.django_db

WEEKEND = {FRIDAY: -10, SATURDAY: -30, SUNDAY: -20, MONDAY: -5}


def be_strict(books):
    assert books.api.change("", {"strict_checks": True}).status_code == 200


@pytest.mark.parametrize(
    "files",
    [
        [[FRIDAY], [SATURDAY], [SUNDAY], [MONDAY]],
        [[FRIDAY, SATURDAY], [FRIDAY, SATURDAY, SUNDAY], [SUNDAY, MONDAY], [SATURDAY]],
    ],
    ids=["a file a day", "files that overlap"],
)
def test_a_weekend_counts_once(files, tmp_path):
    books = Vaults(A={"20": 100})
    file = tmp_path / "flows.csv"
    for days in files:
        file.write_text("vault,date,denomination,bricks\n" + "".join(f"A,{day},20,{WEEKEND[day]}\n" for day in days))
        cashops("import", "--bank", "books", "flows", file)
    assert [books.morning(day)[0].opening for day in (MONDAY, TUESDAY)] == [{"20": 40}, {"20": 35}]


def test_a_weekend_that_an_earlier_release_added_to_monday_is_a_doubt_until_monday_is_given_too():
    books = Vaults(A={"20": 100})
    books.flows(("A", FRIDAY, "20", {"bricks": -10}), ("A", MONDAY, "20", {"bricks": -55}))
    ActualFlow._base_manager.update(as_given=False)
    saturday = {"rows": [{"vault": "A", "date": str(SATURDAY), "20": -30}], "dry_run": True}
    assert "may count twice" in " ".join(books.api.send("flows/", saturday)["notes"])
    be_strict(books)
    assert "20 at A on 2027-01-11" in str(problem(books.api.post("flows/", saturday), 400))
    books.flows(*(("A", day, "20", {"bricks": bricks}) for day, bricks in WEEKEND.items()))
    assert books.morning(TUESDAY)[0].opening == {"20": 35}


def test_ten_daily_payouts_of_less_than_half_a_brick_add_up(time_machine):
    books = Vaults(A={"100": 10})
    with in_bank(books.bank):
        *days, last = business_days(bank=books.bank, start=FRIDAY, count=11)
    time_machine.move_to(noon(last))
    for day in days:
        books.flows(("A", day, "100", -45_000))
    assert books.stock(last, "100").own == 550_000
    assert books.morning(last)[0].opening == {"100": 5}
    assert {row["dollars"] for row in books.api.rows("flows/")} == {"-45000.00"}
    assert verify(bank=books.bank).faults == []


def test_an_empty_vault_that_is_to_pay_out_part_of_a_brick_is_sent_one():
    books = Vaults(A={})
    books.forecast(("A", FRIDAY, "100", -45_000))
    with in_bank(books.bank):
        assert loads(solved(make_run(books.bank, day=FRIDAY))) == {("FED", "A", FRIDAY): {"100": 1}}


@pytest.mark.parametrize(
    ("counted", "daily", "opening", "closing"),
    [
        (150_000, [-45_000, -45_000, -45_000], 1, [1, 0, 0]),
        (0, [60_000, 60_000, -120_000], 0, [0, 1, 0]),
        (99_999.99, [0.01, -0.01, -100_000], 0, [1, 0, -1]),
    ],
)
def test_the_running_total_is_rounded_down(counted, daily, opening, closing):
    books = Vaults(A={})
    books.send("positions", ("A", MONDAY, "100", counted))
    books.forecast(*(("A", day, "100", net) for day, net in zip((MONDAY, TUESDAY, WEDNESDAY), daily, strict=True)))
    vault, _ = books.morning(MONDAY)
    assert list(accumulate(vault.requirements["100"], initial=vault.opening.get("100", 0))) == [opening, *closing]


def test_loose_dollars_on_a_truck_join_those_in_its_vaults():
    books = Vaults(A={})
    books.send("positions", ("A", MONDAY, "100", 50_000), ("A", MONDAY, "20", 30_000))
    books.enter("FED", "A", MONDAY, dollars={"100": "250000"})
    books.enter("A", "FED", MONDAY, dollars={"20": "10000"})
    vault, _ = books.morning(MONDAY)
    at_close = {
        code: vault.opening.get(code, 0) + sum(vault.arriving.get(code, [])) + sum(vault.requirements.get(code, []))
        for code in ("20", "100")
    }
    assert at_close == {"20": 1, "100": 3}


def test_a_weekends_payouts_are_there_on_friday_and_its_surplus_leaves_on_monday():
    books = Vaults(A={})
    books.forecast(("A", SATURDAY, "20", -600_000), ("A", SUNDAY, "20", 200_000))
    vault, notes = books.morning(FRIDAY)
    assert vault.requirements == {"20": [-30, 10, 0]}
    assert "2027-01-09, 2027-01-10" in notes


def test_a_weekends_forecast_stands_in_until_later_flows_are_recorded():
    books = Vaults(A={"20": 100})
    books.forecast(("A", SATURDAY, "20", -600_000))
    books.flows(("A", FRIDAY, "20", 0))
    vault, notes = books.morning(MONDAY)
    assert (vault.opening, vault.requirements, "stand in" in notes) == ({"20": 70}, {}, True)
    books.flows(("A", MONDAY, "20", 0))
    assert books.morning(TUESDAY)[0].opening == {"20": 100}


def test_the_flows_of_a_day_that_a_storm_closed_after_approval_count():
    books = Vaults(A={"20": 100})
    books.flows(("A", FRIDAY, "20", 0))
    with in_bank(books.bank):
        approve(plan=make_plan(books.bank), actor=TESTER)
    books.api.send("calendar-days/", {"day": str(MONDAY), "is_open": False, "name": "Storm"}, 201)
    books.flows(("A", MONDAY, "20", {"bricks": -12}))
    assert books.morning(TUESDAY)[0].opening == {"20": 88}


def test_a_denomination_that_a_forecast_leaves_out_is_named_by_the_import_and_the_run():
    books = Vaults(A={"100": 5}, B={})
    cells = [("A", "20"), ("B", "20"), ("B", "100")]
    report = books.send("forecasts", *((v, day, code, 0) for v, code in cells for day in (FRIDAY, MONDAY, TUESDAY)))
    assert "leaves out 100 at A on 3 days" in " ".join(report["notes"])
    assert "other denominations only: 100 at A on every day." in books.morning(FRIDAY)[1]


def test_a_denomination_that_flows_leave_out_is_named_until_it_is_given():
    books = Vaults(A={"20": 5, "100": 5})
    assert "leaves out 100 at A on 1 day" in " ".join(books.flows(("A", FRIDAY, "20", -20_000))["notes"])
    assert "recorded flows have other denominations only: 100 at A." in books.morning(MONDAY)[1]
    assert books.flows(("A", FRIDAY, "100", 0))["notes"] == []
    assert "Taken as 0" not in books.morning(MONDAY)[1]


def test_a_denomination_that_a_count_leaves_out_is_computed_or_else_named():
    books = Vaults(A={"20": 5, "100": 5})
    assert "leaves out 100 at A on 1 day" in " ".join(books.send("positions", ("A", MONDAY, "20", 20_000))["notes"])
    assert "because the count leaves it out: 100 at A." in books.morning(MONDAY)[1]
    books.flows(("A", MONDAY, "20", 0), ("A", MONDAY, "100", 100_000))
    assert "because the count leaves it out: 100 at A." in books.morning(TUESDAY)[1]
    books.flows(("A", FRIDAY, "20", 0), ("A", FRIDAY, "100", 0))
    vault, notes = books.morning(TUESDAY)
    assert (vault.opening, "leaves it out" in notes) == ({"20": 1, "100": 6}, False)


def test_custodial_stock_that_counts_leave_out_is_carried_forward():
    books = Vaults(A={})
    books.send("positions", ("A", FRIDAY, "20", {"dollars": 200_000, "custodial_dollars": 810_000}))
    books.enter("A", "CUSTODIAL", FRIDAY, bricks={"20": 5})
    months_later = dt.date(2027, 6, 1)
    report = books.send("positions", ("A", MONDAY, "20", 100_000), ("A", months_later, "20", 0))
    assert "carried forward" in " ".join(report["notes"])
    vault, notes = books.morning(MONDAY)
    assert (vault.opening, vault.custodial_opening, "carried forward, for A" in notes) == ({"20": 5}, {"20": 45}, True)
    books.flows(("A", MONDAY, "20", 0))
    assert [books.stock(day).custodial for day in (TUESDAY, months_later)] == [910_000] * 2

    [count] = books.api.rows("positions/", day=str(MONDAY))
    assert (count["dollars"], count["custodial_dollars"]) == ("100000.00", None)
    assert books.api.change(f"positions/{count['id']}/", {"custodial_bricks": 0}).status_code == 200
    assert books.stock(MONDAY).custodial == 0


def test_a_count_that_differs_by_less_than_a_brick_is_a_difference():
    books = Vaults(A={"20": 1})
    books.flows(("A", FRIDAY, "20", 5_000))
    books.send("positions", ("A", MONDAY, "20", 24_000))
    [found] = books.api.rows("positions/differences/")
    assert (found["counted"], found["computed"], found["dollars"]) == (1, 1, "-1000.00")


def test_a_run_out_is_shown_and_made_up_by_the_next_plan(client, time_machine):
    books = Vaults(A={"20": 10})
    books.flows(("A", FRIDAY, "20", {"bricks": -14}))
    client.force_login(make_user(books.bank, "viewer"))
    assert "Ran out, and paid out this much beyond their stock: A ($80,000.00 of 20)" in client.get("/").text
    vault, notes = books.morning(MONDAY)
    assert (vault.opening, vault.requirements) == ({}, {"20": [-4, 0, 0]})
    assert "ran out" in notes and "entry is missing" not in notes

    books.enter("FED", "A", MONDAY, bricks={"20": 4})
    books.flows(("A", MONDAY, "20", 0))
    time_machine.move_to(noon(TUESDAY))
    assert books.stock(TUESDAY).own == 0
    assert "Ran out" not in client.get("/").text


def test_past_flows_that_are_imported_as_a_forecast_size_no_safety_stock(time_machine):
    books = Vaults(A={})
    with in_bank(books.bank):
        *days, last = business_days(bank=books.bank, start=TUESDAY, count=13)
    time_machine.move_to(noon(last))
    past = [("A", day, "20", 200_000 * (-1) ** n) for n, day in enumerate(days)]
    books.flows(*past)
    books.send("forecasts", *past)
    [row] = books.api.read("safety-stock/", service_level=0.975)["rows"]
    assert (row["observations"], row["proposed"]) == (12, 21)


GIVEN = {
    "flows": "deposits ($),withdrawals ($)\nA,2027-01-09,100,1000.10,46000.35\nA,2027-01-11,20,0,20000",
    "forecast": "dollars\nA,2027-01-09,100,-45000.25\nA,2027-01-11,100,-45000",
    "positions": "dollars,custodial_dollars\nA,2027-01-09,20,45000.25,30000",
}
EXPORTED = {
    "flows": ("bricks,dollars,deposits_dollars,withdrawals_dollars", "100,0,-45000.25,1000.10,46000.35"),
    "forecast": ("bricks,dollars", "100,0,-45000.25"),
    "positions": (
        "bricks,custodial_bricks,dollars,custodial_dollars,custodial_counted",
        "20,2,1,45000.25,30000.00,yes",
    ),
}


@pytest.mark.parametrize("format", ["csv", "xlsx"])
@pytest.mark.parametrize("kind", GIVEN)
def test_an_export_gives_back_what_was_given_and_imports_again(bank, other_bank, kind, format):
    load(bank, kind, f"vault,date,denomination,{GIVEN[kind]}")
    load(bank, "positions", "vault,date,denomination,bricks\nB,2027-01-10,20,1")
    header, row = EXPORTED[kind]
    assert exported(bank, kind).decode().split()[:2] == [f"vault,date,denomination,{header}", f"A,2027-01-09,{row}"]
    assert counts(load(bank, kind, exported(bank, kind, format)))[:2] == (0, 0)
    load(other_bank, kind, exported(bank, kind, format))
    assert exported(other_bank, kind) == exported(bank, kind)


@pytest.mark.parametrize("dollars", [-45_000, "#N/A"])
def test_bricks_that_disagree_with_their_dollars_are_a_doubt(dollars):
    books = Vaults(A={})
    edited = "A", FRIDAY, "100", {"bricks": -7, "dollars": dollars}
    assert "disagree" in " ".join(books.flows(edited)["notes"])
    assert books.api.rows("flows/")[0]["dollars"] == "-700000.00"
    be_strict(books)
    books.flows(edited, status=400)


def test_a_withdrawn_override_gives_the_line_its_dollars_back():
    books = Vaults(A={})
    version = books.forecast(("A", TUESDAY, "100", -45_000.25))["id"]
    place = {"vault": "A", "day": str(TUESDAY), "denomination": "100"}
    seen = []
    for bricks in (-2, None):
        body = {"figures": [place | {"bricks": bricks}], "reason": "A fair"}
        version = books.api.send(f"forecasts/{version}/override/", body, 201)["id"]
        seen.append(Decimal(books.api.rows(f"forecasts/{version}/lines/", **place)[0]["dollars"]))
    assert seen == [-200_000, Decimal("-45000.25")]
    assert books.api.rows(f"forecasts/{version}/difference/")[0]["dollars"] == "154999.75"
    assert verify(bank=books.bank).faults == []


def test_verify_covers_a_forecasts_loose_dollars():
    books = Vaults(A={})
    books.forecast(("A", TUESDAY, "100", -45_000))
    with connection.cursor() as cursor:
        cursor.execute("UPDATE planning_forecastline SET loose_dollars = 0")
    assert verify(bank=books.bank).faults == ["Forecast 3: its lines have been altered."]
