import datetime as dt
from itertools import accumulate

import pytest

from planning.forecasts.difference import Change, forecast_difference
from planning.models import ForecastVersion
from tests.planning.factories import DAY
from tests.planning.imports.importing import attempt, counts, exported, load, refusal
from tests.planning.tabular.reading import workbook

HEAD = "vault,date,denomination,bricks\n"
CLEAN = HEAD + "A,2027-01-13,20,1200\nA,2027-01-13,100,-3\n"
LAYOUTS = {
    "plain": CLEAN,
    "as typed": "Bricks;Denom;Day;Vault\n1,200;$20;1/13/2027;a\n(3);100s;13-Jan-27; A \n",
    "dollars": 'vault,date,denomination,dollars\nA,2027-01-13,20,"$24,000,000"\nA,2027-01-13,100,-300000\n',
    "in and out": "vault,date,denomination,deposits,withdrawals\nA,2027-01-13,20,1300,100\nA,2027-01-13,100,0,3\n",
    "signed": "vault,date,denom,deposits,withdrawals\nA,2027-01-13,20,1300,-100\nA,2027-01-13,100,0,(3)\n",
    "in and out, dollars": "vault,date,denom,Deposits ($),Withdrawals ($)\nA,46400,20,24000000,0\nA,46400,100,0,300000",
    "wide": "vault,date,$20,100s\nA,2027-01-13,1200,-3\n",
    "wide, dollar signs": "vault,date,20,100\nA,2027-01-13,$24000000,-300000\n",
    "wide workbook": workbook(Week=[["Forecast"], ["Vault", "Date", 20, 100], ["A", dt.date(2027, 1, 13), 1200, -3]]),
    "thousands": "Dollars in thousands\nvault,date,$20,$100\nA,2027-01-13,24000,-300",
    "millions": "Forecast ($MM)\nvault,date,denom,dollars\nA,2027-01-13,20,24\nA,2027-01-13,100,-0.3",
    "json": [{"vault": "A", "date": "2027-01-13", "20": 1200, "100": -3}],
}


def lines(bank):
    return exported(bank, "forecast").decode().split()[1:]


@pytest.mark.parametrize("source", LAYOUTS.values(), ids=LAYOUTS)
def test_every_layout_gives_the_same_forecast(bank, source):
    load(bank, "forecast", source)
    assert lines(bank) == CLEAN.split()[1:]


def test_an_import_is_a_new_version_that_leaves_the_old_one_alone(bank):
    old = ForecastVersion.objects.get()
    report = load(bank, "forecast", HEAD + "A,2027-01-11,20,60\nA,2027-01-12,20,7\nA,2027-01-14,20,1\n")
    assert (report.version.number, report.version.label, report.version.created_by) == (2, "upload.csv", "test")
    assert counts(report) == (1, 1, 1)
    assert old.lines.count() == old.line_count
    assert "has none for B, C" in report.notes[0]


def test_the_difference_names_changed_added_and_dropped_lines(bank):
    old = load(bank, "forecast", HEAD + "A,2027-01-11,20,1\nA,2027-01-11,100,2\nB,2027-01-11,20,3\n").version
    new = load(bank, "forecast", HEAD + "A,2027-01-11,20,1\nA,2027-01-11,100,5\nC,2027-01-11,20,4\n").version
    changes = forecast_difference(old=old, new=new)
    assert changes == [
        Change("A", DAY, "100", 2, 5, 300_000),
        Change("B", DAY, "20", 3, None, -60_000),
        Change("C", DAY, "20", None, 4, 80_000),
    ]
    assert [line.change for line in changes] == [3, -3, 4]


def test_weekend_and_holiday_cash_keeps_its_date(bank):
    days = [f"A,2027-01-{day},20,{bricks}" for day, bricks in [(15, 1), (16, 2), (17, -4), (18, 8), (19, 16)]]
    load(bank, "forecast", HEAD + "\n".join(days))  # the 18th is Martin Luther King Day
    assert lines(bank) == days


@pytest.mark.parametrize("sign", [1, -1])
def test_part_bricks_are_kept_beside_bricks_that_follow_their_running_total(bank, sign):
    rows = "".join(f"A,2027-01-{day},20,{sign * 8_000}\n" for day in (14, 11, 13, 12))
    load(bank, "forecast", "vault,date,denomination,dollars\n" + rows)
    running = accumulate(int(line.split(",")[3]) for line in lines(bank))
    assert list(running) == [0, sign, sign, 2 * sign]  # of 0.4, 0.8, 1.2 and 1.6 bricks
    assert [float(line.split(",")[4]) for line in lines(bank)] == [sign * 8_000] * 4


def test_a_carried_half_brick_does_not_alter_the_whole_amounts_after_it(bank):
    rows = "".join(f"A,2027-01-{day},20,{dollars}\n" for day, dollars in enumerate([10_000, 0, 0, -60_000, 10_000], 11))
    load(bank, "forecast", "vault,date,denomination,dollars\n" + rows)
    assert [int(line.split(",")[3]) for line in lines(bank)] == [1, 0, 0, -3, 0]


@pytest.mark.parametrize(("repeats", "bricks"), [("sum", 12), ("last", 7)])
def test_a_repeated_row_asks_whether_to_add_or_replace(bank, repeats, bricks):
    text = HEAD + "A,2027-01-11,20,5\na,1/11/2027,$20,7\n"
    error = refusal(bank, "forecast", text, date_order="month-first")
    assert (error.row, error.option) == (3, "repeats")
    assert "row 2" in error.message
    load(bank, "forecast", text, date_order="month-first", repeats=repeats)
    assert lines(bank) == [f"A,2027-01-11,20,{bricks}"]


@pytest.mark.parametrize(("unit", "bricks"), [("dollars", 2), ("bricks", 40_000)])
def test_a_large_amount_without_a_unit_asks_for_it(bank, unit, bricks):
    text = "vault,date,20\nA,2027-01-11,40000\n"
    assert refusal(bank, "forecast", text).option == "unit"
    load(bank, "forecast", text, unit=unit)
    assert lines(bank) == [f"A,2027-01-11,20,{bricks}"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (HEAD + "D,2027-01-11,20,1", "no vault 'D'"),
        (HEAD + "A,2027-01-11,25,1", "The choices are 20, 100"),
        (HEAD + "A,2027-01-11,20,", "blank"),
        (HEAD + "A,2027-01-11,20,$400", "a heading says bricks, and a dollar sign dollars"),
        (HEAD + "A,2027-01-11,20,2000000000", "more than 1,000,000,000 bricks"),
        ("vault,date,$20,$50\nA,2027-01-11,1,1", "no denomination '$50'"),
        ("vault,date,bricks\nA,2027-01-11,1", "needs 'denomination'"),
        ("vault,date,denomination,deposits\nA,2027-01-11,20,1", "both 'deposits' and 'withdrawals'"),
        ("vault,date,denom,deposits,withdrawals\nA,2027-01-11,20,0,1\nB,2027-01-11,20,0,-1", "is negative"),
        ("vault,date,denomination,remark\nA,2027-01-11,20,fine", "needs 'bricks' or 'dollars'"),
    ],
)
def test_a_doubtful_forecast_is_refused_with_its_cause(bank, text, cause):
    assert cause in refusal(bank, "forecast", text).message


def test_all_errors_are_listed_by_row(bank):
    report = attempt(bank, "forecast", HEAD + "A,2027-01-11,20,1\nD,never,20,1\nB,2027-01-11,20,x\n")
    assert [(error.row, error.column) for error in report.errors] == [(3, "vault"), (3, "date"), (4, "bricks")]
    assert report.summary == "Nothing was imported: 3 errors."
    assert ForecastVersion.objects.count() == 1


RANGED = "vault,date,denomination,bricks,p10,p90\n"


def test_a_range_is_stored_with_its_error_and_exports_as_it_came(bank):
    text = RANGED + "A,2027-01-11,20,-10,-23,3\nA,2027-01-12,20,5,,\n"
    version = load(bank, "forecast", text).version
    assert list(version.lines.order_by("day").values_list("error", flat=True)) == [pytest.approx(10.1, rel=0.2), None]
    assert exported(bank, "forecast").decode().split() == text.split()
    assert load(bank, "forecast", text).version == version
    assert counts(load(bank, "forecast", text.replace("-23", "-24"))) == (0, 1, 1)


def test_a_range_follows_its_amount_into_bricks(bank):
    rows = "A,2027-01-10,20,20000,0,40000\nA,2027-01-11,20,40000,20000,100000\nB,2027-01-11,20,100000,0,20000\n"
    report = load(bank, "forecast", RANGED.replace("bricks", "dollars") + rows)
    assert lines(bank) == ["A,2027-01-10,20,1,0,2", "A,2027-01-11,20,2,1,5", "B,2027-01-11,20,5,0,5"]
    assert any("1 range widened" in note for note in report.notes)


@pytest.mark.parametrize(
    ("ends", "cause"),
    [("3,1", "is above p90"), ("1,", "both its ends"), ("x,2", "not a number"), ("$1,$3", "in dollars")],
)
def test_a_range_that_cannot_be_right_is_refused(bank, ends, cause):
    assert cause in refusal(bank, "forecast", f"{RANGED}A,2027-01-11,20,2,{ends}").message


def test_half_a_range_is_ignored_with_a_note(bank):
    report = load(bank, "forecast", "vault,date,denomination,bricks,p90\nA,2027-01-11,20,2,5")
    assert (lines(bank), "Ignored 'p90'" in report.notes[0]) == (["A,2027-01-11,20,2"], True)
