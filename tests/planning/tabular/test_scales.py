"""Columns of dollars, prices and bricks under titles and headings that give a scale."""

import pytest

from planning.tabular.options import ImportOptions
from planning.tabular.report import ImportReport, Unreadable
from planning.tabular.table import Column, Measure, read_table

COLUMNS = [
    Column("code", required=True),
    Column("limit", measure=Measure.DOLLARS),
    Column("minimum", measure=Measure.DOLLARS),
    Column("price", measure=Measure.PRICE),
    Column("room", measure=Measure.BRICKS),
    Column("days"),
]


def read(text, **options):
    """The numbers of the first row, or the keys of the open questions, or else the error."""
    report = ImportReport()
    try:
        table = read_table(text.encode(), COLUMNS, options=ImportOptions(**options), report=report)
        row = next(iter(table))
        numbers = {name: row.number(name, required=False) for name in table.columns if name != "code"}
    except Unreadable as fault:
        report.refuse(fault)
    return numbers if report.ok else [error.question or error.message for error in report.errors]


@pytest.mark.parametrize(
    "text",
    [
        "All amounts in $000s\ncode,limit,minimum,room (bricks),days\nA,60000,1000,900,2",
        "code,Limit ($MM),Minimum (in thousands),room,days\nA,60,1000,900,2",
        ",$ millions,$000\ncode,limit,minimum,room (bundles),days\nA,60,1000,900,2",
        "code,limit,minimum,room,days\n,USD mn,USD,straps,\nA,60,1000000,9000,2",
        "code,limit,minimum,room (bricks),days\nA,60000,1000,900,2\n* Dollar figures are in thousands",
    ],
)
def test_sums_are_scaled_and_other_numbers_are_not(text):
    assert read(text, strict=True) == {"limit": 60_000_000, "minimum": 1_000_000, "room": 900, "days": 2}


@pytest.mark.parametrize("above", ["Limits in $ millions", ",$ millions"])
def test_a_scale_that_may_not_be_meant_for_a_column_is_asked_about(above):
    text = f"{above}\ncode,limit,minimum\nA,60,500000"
    answers = {key: "millions" if "limit" in key else "ones" for key in read(text)}
    assert any("minimum" in key for key in answers)
    assert read(text, answers=answers) == {"limit": 60_000_000, "minimum": 500_000}


def test_a_price_is_never_scaled_by_a_title_alone():
    assert read("In thousands of dollars\ncode,limit,price\nA,60,450") == ["scale:price, thousands"]


def test_an_m_may_be_thousands_or_millions():
    text = "code,limit ($M)\nA,60"
    (key,) = read(text)
    assert [read(text, answers={key: scale})["limit"] for scale in ("thousands", "millions")] == [60_000, 60_000_000]


def test_a_column_in_the_wrong_unit_is_refused():
    assert read("code,room ($)\nA,60") == ["The column 'room ($)' is in dollars, but must be in bricks."]
    assert read("code,limit (bricks)\nA,60") == ["The column 'limit (bricks)' is in bricks, but must be in dollars."]


def test_a_dash_is_no_limit():
    assert read("In thousands\ncode,limit\nA,-") == {"limit": None}


def test_an_unknown_column_of_numbers_is_a_doubt_that_an_answer_settles():
    text = "code,Cover ($000)\nA,60"
    assert (read(text), read(text, strict=True)) == ({}, ["column:cover ($000)"])
    assert read(text, strict=True, answers={"column:cover ($000)": "limit"}) == {"limit": 60_000}
