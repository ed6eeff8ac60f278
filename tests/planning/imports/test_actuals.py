import pytest
import time_machine

from planning.actuals.recording import reverse
from planning.core.tenancy import in_bank
from planning.models import Actual, Bank
from planning.tabular.writer import write_table
from solvers.problem import FED
from tests.planning.daily import TUESDAY
from tests.planning.factories import DAY, TESTER, make_bank, noon
from tests.planning.imports.importing import attempt, counts, exported, load, refusal
from tests.planning.sheets.printed import as_csv, needy_problem, released, rows_of, sheet_of, truck


@pytest.fixture
def bank(db):
    bank = make_bank("first", needy_problem())
    with in_bank(bank, TESTER):
        yield bank


@pytest.fixture
def plan(bank):
    return released(bank, truck(FED, "A", 50))


def booked():
    entries = Actual.objects.filter(reverses=None, reversal=None).order_by("pk")
    return [(entry.order.number, entry.dollars) for entry in entries]


def edited(plan, changes, name="carrier"):
    return as_csv([row | changes for row in rows_of(plan, name)])


def set_bank(bank, **settings):
    Bank.objects.update(**settings)
    bank.refresh_from_db()


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_an_order_number_and_dollars_are_enough_and_the_export_imports_unchanged(bank, plan, format):
    load(bank, "actuals", 'Order no.,denomination,dollars\n1,100,"250,000"\n1,20,"22,500"\n')
    assert booked() == [(1, {"20": 22_500, "100": 250_000})]
    assert exported(bank, "actuals").decode().splitlines()[::2] == [
        "date,from,to,arrives,denomination,bricks,extra,reference,note,order,dollars",
        f"{DAY},FED,A,{DAY},100,2,no,,,1,250000.00",
    ]
    assert counts(load(bank, "actuals", exported(bank, "actuals", format))) == (0, 0, 1)
    sheet = sheet_of(plan, "vault")
    assert counts(load(bank, "actuals", write_table(sheet.header, sheet.rows, format))) == (0, 0, 1)


@pytest.mark.parametrize("name", ["fed", "carrier", "office", "vault"])
@pytest.mark.parametrize(
    "changes", [{"actual bricks of 20": 45}, {"bricks of 20": 45, "total bricks": 45, "dollars": 900_000}]
)
def test_any_sheet_is_put_right_in_its_actual_or_planned_columns(bank, plan, name, changes):
    load(bank, "actuals", edited(plan, changes, name))
    assert booked() == [(1, {"20": 900_000})]


def test_an_actual_date_moves_the_order(bank, plan):
    with time_machine.travel(noon(TUESDAY)):
        report = load(bank, "actuals", edited(plan, {"actual date": TUESDAY}))
    assert Actual.objects.values_list("order__number", "day", "arrives").get() == (1, TUESDAY, TUESDAY)
    assert f"was due on {DAY}" in report.notes[-1]


@pytest.mark.parametrize(
    ("changes", "column", "cause"),
    [
        ({"dollars": 900_000}, "dollars", "disagrees with itself"),
        ({"bricks of 20": 45, "total bricks": 44, "dollars": 900_000}, "total bricks", "disagrees with itself"),
        ({"actual bricks of 20": 45, "actual dollars": 1_000_000}, "actual dollars", "disagrees with itself"),
        ({"actual dollars": 900_000}, "actual dollars", "Give the actual bricks"),
        ({"actual bricks of 100": 2}, "actual bricks of 20", "The amount is blank"),
        ({"actual bricks of 20": -1}, "actual bricks of 20", "not between 0 and"),
        ({"actual bricks of 20": 40, "bricks of 20": 45}, None, "Give only one"),
        ({"status": "Cancelled"}, "status", "give it a load of 0"),
    ],
)
def test_a_row_that_says_two_things_is_refused(bank, plan, changes, column, cause):
    error = refusal(bank, "actuals", edited(plan, changes))
    assert (error.row, error.column) == (2, column) and cause in error.message


def test_totals_left_as_printed_beside_a_corrected_load_are_a_doubt(bank, plan):
    text = edited(plan, {"bricks of 20": 45})
    set_bank(bank, strict_checks=True)
    assert "says 50" in refusal(bank, "actuals", text).message
    set_bank(bank, strict_checks=False)
    assert "only the totals were left uncorrected: row 2" in load(bank, "actuals", text).notes[-1]
    assert booked() == [(1, {"20": 900_000})]


def test_an_export_whose_bricks_alone_are_corrected_is_read_by_them(bank, plan):
    load(bank, "actuals", "order,denomination,bricks\n1,20,45\n")
    text = exported(bank, "actuals").decode()
    reverse(actual=Actual.objects.get(), actor=TESTER, reason="Miscounted")
    assert "disagrees with itself" in refusal(bank, "actuals", text.replace("900000", "800000")).message
    load(bank, "actuals", text.replace(",45,", ",46,"))
    assert booked() == [(1, {"20": 920_000})]


@pytest.mark.parametrize("number", ["PO-7", "7", "99999999999"])
def test_a_number_that_is_not_the_banks_gives_way_to_the_day_and_ends(bank, plan, number):
    assert "There is no order" in refusal(bank, "actuals", f"order,denomination,bricks\n{number},20,50\n").message
    report = load(bank, "actuals", f"order,date,from,to,denomination,bricks\n{number},{DAY},FED,A,20,50\n")
    assert "Matched by day and ends" in report.notes[-1] and booked() == [(1, {"20": 1_000_000})]


def test_a_file_needs_order_numbers_or_else_days_and_ends(bank, plan):
    assert "'date' is missing" in refusal(bank, "actuals", "from,to,denomination,bricks\nFED,A,20,5\n").message
    errors = attempt(bank, "actuals", "order,denomination,bricks\n,20,5\n").errors
    assert [error.column for error in errors] == ["date", "from", "to"]


def test_a_cancelled_row_is_skipped_unless_it_has_an_actual_load(bank, plan):
    second = released(bank, truck("B", "A", 50))
    for rows in (rows_of(second, "cancellations"), rows_of(plan, "fed", reprint=True)):
        assert "Skipped as cancelled: row 2." in load(bank, "actuals", as_csv(rows)).notes
    assert booked() == []
    report = load(bank, "actuals", edited(second, {"actual bricks of 20": 50}, "cancellations"))
    assert "ran although it was cancelled" in report.notes[-1] and booked() == [(1, {"20": 1_000_000})]


def test_a_sheet_printed_before_an_amendment_is_a_doubt(bank, plan):
    text = edited(plan, {})
    released(bank, truck(FED, "A", 60))
    assert "amended since: row 2" in load(bank, "actuals", text, dry_run=True).notes[-1]
    set_bank(bank, strict_checks=True)
    assert "has been amended since" in refusal(bank, "actuals", text).message


def test_untouched_rows_released_ahead_wait_until_their_day_is_over(bank):
    set_bank(bank, fed_notice_days=1)
    rows = rows_of(released(bank, truck("B", "A", 50), truck(FED, "B", 5, TUESDAY)), "carrier")
    assert "still to come" in refusal(bank, "actuals", as_csv([rows[1] | {"actual bricks of 20": 4}])).message
    for day in (DAY, TUESDAY):
        with time_machine.travel(noon(day)):
            assert "a day that is not over: row 3." in load(bank, "actuals", as_csv(rows)).notes[-1]
        assert booked() == [(1, {"20": 1_000_000})]
    with time_machine.travel(noon(TUESDAY.replace(day=13))):
        assert counts(load(bank, "actuals", as_csv(rows))) == (1, 0, 1)
