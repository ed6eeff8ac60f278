"""Totals, section labels, footnotes and pivot tables."""

import pytest

from planning.tabular import body
from planning.tabular.table import Column, Measure
from tests.planning.tabular.sheets import AMOUNTS, CASES, VAULTS, lines, opened

ATL = ["ATL,2027-01-11,20,-62", "ATL,2027-01-11,50,10"]
BOS = ["BOS,2027-01-11,20,2", "BOS,2027-01-12,20,3"]
MASTER = ["ATL,Atlanta,900", "BOS,Boston,500"]


def amounts(*rows, **options):
    return opened("\n".join(["vault,date,denomination,bricks", *rows]), AMOUNTS, **options)


def vaults(*rows, **options):
    return opened("\n".join(["code,name,capacity_bricks", *rows]), VAULTS, **options)


def test_the_sample_files_lose_their_totals_and_section_labels():
    for name in ("vaults-subtotal.csv", "vaults-section-label.csv"):
        assert lines(opened((CASES / name).read_bytes(), VAULTS)) == ["ATL,Atlanta,900"]
    table = opened((CASES / "pivot-subtotals.csv").read_bytes(), AMOUNTS, strict=True)
    assert lines(table) == ["ATL,2027-01-11,20,-62", "BOS,2027-01-11,20,2"]
    assert "3 ('ATL Total'), 5 ('BOS Total'), 6 ('Grand Total')" in table.report.notes[0]


@pytest.mark.parametrize(
    "total",
    [
        *("Total ATL,,,-52", "Sum of bricks,,,-52", "Subtotal South,,,-51", "All vaults,,,-52", "TOTAL:,,,(52)"),
        *("** Total **,-,-,-52", "ATL,Total,,-52", "ATL,2027-01-11,Total,-52", "ATL,2027-01-11,All,-52"),
        *(",2027-01-11 Total,,-52", "ATL - total,,,", "Total,2027-01-11,50,10", "ATL,Total,20,-62"),
        *("Gesamtergebnis,,,-52", "ATL Ergebnis,,,-52", "ATL,,,-52", "ATL,2027-01-11,,-52", ",,,-52", "合计,,,-52"),
    ],
)
def test_a_subtotal_among_amounts_is_skipped_with_a_note(total):
    table = amounts(*ATL, total, *BOS, strict=True)
    assert (lines(table), table.report.errors, table.report.rows) == (ATL + BOS, [], 4)
    assert "Skipped" in table.report.notes[0]


@pytest.mark.parametrize(
    "row",
    [
        *("TOTAL1,2027-01-11,50,10", "Total Wine Vault,2027-01-11,50,10", "ALL,2027-01-11,50,10"),
        *("BOS,,50,10", "BOS,2027-01-11,,10", "ATL,2027-01-11,,10", "BOS,,,7", "BOS,,,"),
    ],
)
def test_a_row_of_amounts_that_only_resembles_a_total_is_kept(row):
    table = amounts(*ATL, row, strict=True)
    assert (lines(table), table.report.errors, table.report.notes) == ([*ATL, row], [], [])


@pytest.mark.parametrize(
    "row",
    [
        *("South Total,,1400", "Total South,,1400", "All vaults,,1400", "Total,2 vaults,1400", ",Total,1400", ",,1400"),
        *("Printed on Monday", "* Limits as insured", "Source: treasury", "Page 1 of 3,Printed 12/21/2026,"),
    ],
)
def test_a_plain_total_or_footnote_in_master_data_is_skipped_without_asking(row):
    table = vaults(*MASTER, row, strict=True)
    assert (lines(table), table.report.errors) == (MASTER, [])
    assert "Skipped" in table.report.notes[0]


@pytest.mark.parametrize(
    "row",
    [
        *("TOTAL1,,1300", "Total Wine Vault,Dallas,500", "WINE,Total Wine Vault,1400", "ALL,Allentown,1400"),
        *("SUM,,500", "CHI,,", "CHI,,500", "007,,", ",Chicago,"),
    ],
)
def test_a_vault_that_only_resembles_decoration_is_kept(row):
    for rows in ([*MASTER, row], [row, *MASTER], [MASTER[0], row, MASTER[1]]):
        table = vaults(*rows, strict=True)
        assert (lines(table), table.report.errors) == (rows, [])


@pytest.mark.parametrize(
    ("rows", "label", "is_skipped"),
    [
        (["Southeast,,", *MASTER], "Southeast", True),
        (["SOUTHEAST,,", *MASTER], "SOUTHEAST", True),
        ([MASTER[0], "NEW ENGLAND,,", MASTER[1]], "NEW ENGLAND", True),
        ([*MASTER, "Gesamtergebnis,,1400"], "Gesamtergebnis", True),
        ([*MASTER, "SUMME,,1400"], "SUMME", False),
        ([*MASTER, "Total Wine Vault,,300"], "Total Wine Vault", False),
        ([*MASTER, "Denver,,"], "Denver", False),
    ],
)
def test_an_unclear_row_is_asked_about(rows, label, is_skipped):
    key = f"row:{label.lower()}"
    assert [error.question for error in vaults(*rows, strict=True).report.errors] == [key]
    assert lines(vaults(*rows, strict=True, answers={key: "keep"})) == rows
    assert lines(vaults(*rows, strict=True, answers={key: "skip"})) == MASTER
    lenient = vaults(*rows)
    assert (lines(lenient), lenient.report.ok) == (MASTER if is_skipped else rows, True)
    assert label in lenient.report.notes[0]


def test_a_sections_question_is_the_same_tomorrow():
    assert list(amounts("Week of 1/11/2027,,,", *ATL).report.questions) == ["row:week of"]


PIVOTS = {
    "tabular": ["ATL,2027-01-11,20,-62", ",,50,10", "BOS,2027-01-11,20,2", ",2027-01-12,20,3"],
    "with subtotals": [
        *("ATL,2027-01-11,20,-62", ",,50,10", ",2027-01-11 Total,,-52", "ATL Total,,,-52"),
        *("BOS,2027-01-11,20,2", ",,Total,2", ",2027-01-12,20,3", "BOS Ergebnis,,,5", "Gesamtergebnis,,,-47"),
    ],
    "outline": ["ATL", ",2027-01-11,20,-62", ",2027-01-11,50,10", "BOS,,,", ",2027-01-11,20,2", ",2027-01-12,20,3"],
    "outline with subtotals on top": [
        *("ATL,,,-52", ",2027-01-11,,-52", ",,20,-62", ",,50,10"),
        *("BOS,,,5", ",2027-01-11,,2", ",,20,2", ",2027-01-12,,3", ",,20,3", "Grand Total,,,-47"),
    ],
    "over two pages": [
        *("ATL,2027-01-11,20,-62", "Page 1 of 2", "vault,date,denomination,bricks", ",,50,10"),
        *("BOS,2027-01-11,20,2", ",2027-01-12,20,3"),
    ],
}


@pytest.mark.parametrize("rows", PIVOTS.values(), ids=PIVOTS)
def test_a_pivot_tables_labels_fill_down(rows):
    table = amounts(*rows, strict=True)
    assert (lines(table), table.report.errors) == (ATL + BOS, [])
    assert "pivot table" in table.report.notes[-1]


NOT_PIVOTS = {
    "labels repeat": [*ATL, ",2027-01-12,20,1", *BOS],
    "sorted by date": ["ATL,2027-01-11,20,1", "BOS,2027-01-11,20,2", "ATL,2027-01-12,20,4", ",2027-01-13,20,8"],
    "same place as above": ["ATL,2027-01-11,20,1", ",2027-01-11,20,2"],
    "one blank among many": ["ATL,2027-01-11,20,1", "BOS,2027-01-11,20,2", ",2027-01-11,50,4", "CHI,2027-01-11,20,8"],
    "nothing above": [",2027-01-11,20,1", "ATL,2027-01-11,20,2"],
    "no label to the right": ["ATL,2027-01-11,20,1", ",,,2"],
    "not left-most": ["ATL,2027-01-11,20,1", "BOS,,20,2"],
}


@pytest.mark.parametrize("rows", NOT_PIVOTS.values(), ids=NOT_PIVOTS)
def test_a_forgotten_label_stays_blank(rows):
    assert lines(amounts(*rows)) == rows


def test_labels_do_not_outlast_their_subtotal():
    assert lines(amounts(ATL[0], "ATL Total,,,-62", ",2027-01-12,20,1")) == [ATL[0], ",2027-01-12,20,1"]


def test_a_lone_label_fills_down_beside_other_words():
    columns = [Column("route", required=True, is_label=True), Column("stop")]
    table = opened("route,stop\nR1,FED\n,ATL\n,FED\nR2,FED\n,BOS", columns)
    assert lines(table) == ["R1,FED", "R1,ATL", "R1,FED", "R2,FED", "R2,BOS"]


def test_a_programs_rows_are_taken_as_they_are():
    records = [{"vault": "ATL", "date": "2027-01-11"}, {"vault": "", "date": "2027-01-12"}, {"vault": "South Total"}]
    assert lines(opened(records, AMOUNTS)) == ["ATL,2027-01-11", ",2027-01-12", "South Total,"]


def test_a_long_table_is_judged_across_its_blocks(monkeypatch):
    monkeypatch.setattr(body, "_BLOCK_ROWS", 2)
    assert lines(amounts(*ATL, *BOS, "Gesamtergebnis,,,-47")) == ATL + BOS
    for rows in PIVOTS.values():
        assert lines(amounts(*rows)) == ATL + BOS


def test_a_footnote_on_the_scale_is_heeded():
    columns = [Column("code", required=True), Column("limit", measure=Measure.DOLLARS)]
    for footnote in ("* Amounts in thousands", "All figures in $000"):
        (row,) = opened(f"code,limit\nATL,250\n{footnote}", columns)
        assert row.number("limit") == 250_000


@pytest.mark.parametrize("section", ["Withdrawals", "Cash out:", "In thousands of dollars"])
def test_a_section_that_changes_its_amounts_is_never_dropped_unasked(section):
    (error,) = amounts(*ATL, section, *BOS).report.errors
    assert (error.row, error.question) == (4, f"row:{section.lower()}")
