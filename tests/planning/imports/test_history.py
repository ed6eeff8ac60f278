import datetime as dt

import numpy as np
import pytest

from planning.imports.events import read_events
from planning.imports.history import read_history
from planning.tabular.options import ImportOptions
from planning.tabular.report import ImportReport
from solvers.forecasting import Event
from solvers.problem import Problem
from tests.planning.imports.test_forecast import LAYOUTS

HEAD = "vault,date,denomination,bricks\n"
SIDES = "vault,date,denomination,deposits,withdrawals\n"
NAN = np.nan
PROBLEM = Problem.model_validate(
    {
        "format": "cashops-problem/1",
        "name": "Two vaults",
        "days": ["2027-01-13"],
        "denominations": [{"code": "$100", "brick_value": 100_000}, {"code": "$20", "brick_value": 40_000}],
        "vaults": [{"code": "B"}, {"code": "A"}],
    }
)


def read(source, problem=None, **options):
    report = ImportReport()
    content = source.encode() if isinstance(source, str) else source
    return read_history(content, options=ImportOptions(**options), report=report, problem=problem), report


def assert_same(found, expected):
    np.testing.assert_allclose(found, expected)


@pytest.mark.parametrize("layout", [name for name in LAYOUTS if name != "json"])
def test_every_layout_of_a_flows_file_gives_the_same_history(layout):
    history, _ = read(LAYOUTS[layout])
    assert ([code.upper() for code in history.vaults], history.denominations) == (["A"], ["20", "100"])
    assert (history.days, history.net.tolist()) == ([dt.date(2027, 1, 13)], [[[1200, -3]]])


def test_spellings_of_a_code_are_one_and_denominations_go_by_value():
    history, _ = read(HEAD + "Atl,2027-01-11,100,1\nATL,2027-01-11,$20,2\natl,2027-01-12,20s,3\nAtl,2027-01-13,20,4")
    assert (history.vaults, history.denominations) == (["Atl"], ["20", "100"])
    assert history.net[0].tolist() == [[2, 1], [3, 0], [4, 0]]


def test_dollars_stay_unrounded_and_the_two_sides_stay_apart():
    history, _ = read(SIDES + "A,2027-01-11,20,$5000.50,$30000\n")
    assert_same([history.net[0, 0, 0], history.withdrawals[0, 0, 0]], [-1.249975, 1.5])
    assert read(HEAD + "A,2027-01-11,20,1")[0].withdrawals is None


def test_a_missing_day_and_a_blank_are_unknown_but_a_missing_denomination_is_zero():
    history, report = read(
        SIDES + "A,2027-01-11,20,5,1\nA,2027-01-11,100,,2\nA,2027-01-13,100,1,2\nB,2027-01-13,20,3,0"
    )
    assert_same(history.net, [[[4, NAN], [NAN, NAN], [0, -1]], [[NAN, NAN], [NAN, NAN], [3, 0]]])
    assert_same(history.withdrawals[0], [[1, NAN], [NAN, NAN], [0, 2]])
    assert "1 blank amount taken as unknown" in report.notes[-1]
    assert read(SIDES + "A,2027-01-11,100,,2", blank="zero")[0].net.tolist() == [[[-2]]]


def test_weekend_and_holiday_cash_moves_to_the_next_business_day_if_that_is_known():
    rows = [("A", 15, 1), ("A", 16, 2), ("A", 18, 4), ("A", 19, 8), ("B", 15, 16), ("B", 17, 32)]
    history, _ = read(HEAD + "".join(f"{vault},2027-01-{day},20,{bricks}\n" for vault, day, bricks in rows))
    assert [day.day for day in history.days] == [15, 19]
    assert_same(history.net[..., 0], [[1, 14], [16, NAN]])


def test_a_blank_weekend_is_a_gap_only_where_the_vault_works_on_that_day():
    rows = [(9, 1), (10, ""), (11, 2), (15, 4), (16, ""), (17, ""), (19, 8), (20, 16), (21, "")]
    history, _ = read(HEAD + "".join(f"A,2027-01-{day:02},20,{bricks}\n" for day, bricks in rows))
    assert_same(history.net[0, :, 0], [3, NAN, NAN, NAN, 4, NAN, 16])


@pytest.mark.parametrize(("repeats", "bricks"), [("sum", 12), ("last", 7)])
def test_a_repeated_row_is_added_or_replaces_as_asked(repeats, bricks):
    text = HEAD + "A,2027-01-11,20,5\nB,2027-01-11,20,1\na,2027-01-11,$20,7\n"
    assert read(text)[1].options_asked == ["repeats"]
    assert read(text, repeats=repeats)[0].net.ravel().tolist() == [bricks, 1]


def test_a_problem_gives_the_codes_the_order_the_brick_values_and_the_end():
    rows = "a,2027-01-12,20,80000\nB,2027-01-11,100,50000\nB,2027-01-13,100,1\nC,2027-01-04,20,1\nA,2027-01-12,5,1"
    history, report = read("vault,date,denomination,dollars\n" + rows, PROBLEM)
    assert (history.vaults, history.denominations) == (["B", "A"], ["$100", "$20"])
    assert_same(history.net, [[[0.5, 0], [NAN, NAN]], [[NAN, NAN], [0, 2]]])
    assert [note.rpartition(": ")[2] for note in report.notes[:2]] == ["'C'.", "'5'."]


@pytest.mark.parametrize(
    ("text", "problem", "cause"),
    [
        (HEAD + "A,2027-01-11,20,n/a", None, "Row 2, bricks: 'n/a' is not a number"),
        (HEAD + "#N/A,2027-01-11,20,1", None, "a spreadsheet's error"),
        (HEAD + '"A\nB",2027-01-11,20,1', None, "a tab or a line break"),
        (HEAD + "A,2027-01-11,20,1\nA,2027-01-12,n/a,1", None, "Row 3: The denomination 'n/a' names no note"),
        (HEAD + ",2027-01-11,20,1", None, "Row 2, vault: This cannot be blank"),
        (HEAD + "A,2027-01-11,20,", None, "Every amount is blank"),
        (HEAD + "A,2027-01-11,20,2000000000", None, "more than 1,000,000,000 bricks"),
        ("vault,date,denomination,dollars\nA,2027-01-11,mixed,1", None, "'mixed' names no note"),
        ("vault,date,denomination,dollars\nA,2027-01-11,0,1", None, "'0' names no note"),
        ("vault,date,$20,$25\nA,2027-01-11,1,1", None, "no denomination '$25'"),
        (HEAD + "".join(f"{n},{1990 + n % 99}-01-11,20,1\n" for n in range(900)), None, "Is a date or a column"),
        (HEAD + "A,2027-01-13,20,1", PROBLEM, "No row is dated before the problem's first day"),
        (HEAD + "C,2027-01-11,20,1", PROBLEM, "No row is for a vault of the problem"),
        (HEAD + "A,2027-01-11,20,1\nA,2027-01-11,C-note,1", PROBLEM, "Give them the same codes"),
    ],
    ids=lambda value: value[-30:] if isinstance(value, str) else "",
)
def test_a_history_that_cannot_be_used_says_why(text, problem, cause):
    history, report = read(text, problem)
    assert history is None
    assert cause in str(report.errors[0])


def test_events_of_one_name_and_day_are_one_and_no_vault_means_all():
    text = b"date,event,vault\n2027-03-01,Fair,a\n2027-03-01,fair,B\n2027-03-02,Fair,\n2027-03-03,Fair,Z\n"
    report = ImportReport()
    assert read_events(text, vaults=["A", "B"], options=ImportOptions(), report=report) == [
        Event("Fair", dt.date(2027, 3, 1), frozenset("AB")),
        Event("Fair", dt.date(2027, 3, 2)),
    ]
    assert "left out: 'Z'" in report.notes[0]
