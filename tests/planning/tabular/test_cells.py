"""What a workbook's formats, merged cells and formulas mean."""

import datetime as dt
from decimal import Decimal

import pytest

from planning.tabular import survey
from planning.tabular.cells import as_code, as_plain_text
from planning.tabular.formats import read_format
from planning.tabular.numbers import is_shown_scaled, names_dollars
from planning.tabular.report import Unreadable
from planning.tabular.table import Column, Measure
from planning.tabular.writer import write_table
from tests.planning.tabular.sheets import AMOUNTS, CASES, VAULTS, lines, opened, sheet
from tests.planning.tabular.test_workbook import SHEET, altered, replacing

DAY = dt.date(2027, 1, 11)
HEADER = ["vault", "date", "denomination", "bricks"]


def formatted(*codes, **options):
    """A table in which each row has the amount 8,000 in one of these formats."""
    rows = [["vault", "bricks"], *([f"V{index}", 8000] for index in range(len(codes)))]
    formats = {f"B{number}": code for number, code in enumerate(codes, start=2)}
    return opened(sheet(rows, formats=formats), AMOUNTS, **options)


def faults(table, read):
    for row in table:
        read(row)
    return [error.message for error in table.report.errors]


def test_a_dollar_format_names_dollars():
    dollars = [
        *('"$"#,##0_);\\("$"#,##0\\)', "$#,##0.00", "\\$0", "[$$-409]#,##0", "[$$-en-US]0", "[$USD] #,##0"),
        *('_("$"* #,##0.00_)_("$"* \\(#,##0.00\\)_("$"* "-"??_)_(@_)', '#,##0 "USD"', '"US$"0', "#,##0 USD"),
    ]
    others = ["General", "#,##0", "[$-409]#,##0", "#,##0_$", "[Red]0", "[$€-407]0", "[$$-1009]0", '"R$" 0', "[$CAD]0"]
    cells = formatted(*dollars, *others).columns["bricks"]
    assert cells == [8000] * len(cells)
    assert list(map(names_dollars, cells)) == [True] * len(dollars) + [False] * len(others)


def test_percentages_and_scaled_displays_keep_their_full_value():
    scaled = ["#,##0,", '0.0,,"M"', "$#,##0.0,,\\M;($#,##0.0,,\\M)", "0.0,,M", '[>=1000]#,##0,"K";0']
    cells = formatted(*scaled, "#,##0.00", '0" a, b"', '0"%"', "0.0%").columns["bricks"]
    assert cells == [8000] * len(cells)
    assert list(map(is_shown_scaled, cells)) == [True] * len(scaled) + [False] * 4
    assert [getattr(cell, "is_percent", False) for cell in cells[-2:]] == [False, True]


def test_a_date_format_is_known_in_its_usual_spellings():
    dates = ["d-mmm", "[$-409]mmmm d, yyyy;@", "[$-F800]dddd\\,\\ mmmm\\ dd", "mm:ss.00", "[h]:mm", 'yyyy"-"mm']
    assert all(read_format(code).is_date for code in dates)


def test_dollars_are_not_lost_behind_an_equal_plain_number():
    table = formatted("General", "$0")
    assert any(map(names_dollars, table.distinct(["bricks"])))
    assert faults(table, lambda row: row.whole("bricks")) == ["'8000' is in dollars, but this column is a count."]


def test_another_currency_is_a_doubt():
    assert "formatted as €" in formatted("#,##0 [$€-407]").report.notes[0]
    assert "formatted as £" in formatted('"£"0', strict=True).report.errors[0].message


def test_a_merged_zone_holds_for_each_vault():
    assert lines(opened((CASES / "vaults-merged-zone.xlsx").read_bytes(), VAULTS)) == ["ATL,Z", "BOS,Z"]


def test_merged_cells_fill_down_their_range_and_never_across():
    rows = [["code", "name", "zone", "capacity_bricks"], ["A", "Both", None, 900], ["B"], ["C"], ["Total"]]
    content = sheet(rows, merged=["B2:C3", "D2:D4"])
    assert lines(opened(content, VAULTS)) == ["A,Both,,900", "B,Both,,900", "C,,,900"]


def test_merged_labels_fill_down_but_a_merged_amount_counts_once():
    rows = [HEADER, ["ATL", DAY, 20, -62], [None, DAY + dt.timedelta(1)], [None, "Total", None, -62]]
    content = sheet(rows, merged=["A2:A4", "C2:C3", "D2:D3"])
    assert lines(opened(content, AMOUNTS)) == ["ATL,2027-01-11,20,-62", "ATL,2027-01-12,20,"]


def test_a_range_over_a_whole_sheet_makes_no_rows_and_is_found_across_chunks(monkeypatch):
    content = sheet([["code", "zone"], ["A", "Z"], ["B"]], merged=["B2:B3"])
    content = altered(content, SHEET, replacing(b"B2:B3", b"B2:XFD1048576"))
    monkeypatch.setattr(survey, "_CHUNK_BYTES", 7)
    assert lines(opened(content, VAULTS)) == ["A,Z", "B,Z"]
    monkeypatch.setattr(survey, "MAX_MERGES", 0)
    with pytest.raises(Unreadable, match="merged ranges"):
        opened(content, VAULTS)


def with_results(*results, asks_for_calculation=True):
    content = sheet([HEADER, *([f"V{index}", DAY, 20, "=1-1"] for index in range(len(results)))])
    for result in results:
        content = altered(content, SHEET, lambda xml: xml.replace(b"<v></v>", b"<v />"))
        content = altered(content, SHEET, replacing(b"<v />", b"<v>%d</v>" % result))
    if asks_for_calculation:
        return content
    return altered(content, "xl/workbook.xml", replacing(b'fullCalcOnLoad="1"', b""))


def test_placeholder_results_are_refused_where_they_are_used():
    table = opened(with_results(0, 0), AMOUNTS)
    assert faults(table, lambda row: row.date("date")) == []
    assert ["never calculated" in fault for fault in faults(table, lambda row: row.number("bricks"))] == [True, True]


def test_a_calculated_zero_is_zero():
    table = opened(with_results(0, 0, asks_for_calculation=False), AMOUNTS, strict=True)
    assert (table.columns["bricks"], table.report.ok) == ([0, 0], True)


def test_results_that_may_be_out_of_date_are_a_doubt():
    table = opened(with_results(0, 7), AMOUNTS)
    assert (table.columns["bricks"], table.report.ok) == ([0, 7], True)
    assert "out of date" in table.report.notes[0]
    assert "out of date" in opened(with_results(0, 7), AMOUNTS, strict=True).report.errors[0].message


def test_a_total_whose_formula_has_no_result_is_still_skipped():
    content = sheet([HEADER, ["ATL", DAY, 20, 5], ["Total", None, None, "=SUM(D2:D2)"]])
    assert lines(opened(content, AMOUNTS)) == ["ATL,2027-01-11,20,5"]


def test_a_formula_without_a_result_is_not_text_though_text_may_look_like_one():
    table = opened((CASES / "vaults-code-is-formula.xlsx").read_bytes(), VAULTS)
    assert len(faults(table, lambda row: (row.text("code"), row.text("name")))) == 2
    for kind in ("csv", "xlsx"):
        (row,) = opened(write_table(["code", "name"], [["=A1", "=B1"]], kind), VAULTS)
        assert (row.read("code", as_code), row.text("name")) == ("=A1", "=B1")


def test_a_code_that_a_spreadsheet_changed_is_refused():
    scientific = read_format("0.00E+00").kind
    for cell in (DAY, scientific(12000), "1.20E+04", Decimal("1.23456789012346E+17")):
        with pytest.raises(Unreadable, match="Format the column as Text"):
            as_code(cell)
    kept = ["1-Mar", "12E3", Decimal(12000), scientific(20), Decimal(123456789012345678)]
    assert list(map(as_code, kept)) == ["1-Mar", "12E3", "12000", "20", "123456789012345678"]
    assert as_plain_text(DAY) == "2027-01-11"


def test_a_merged_price_holds_for_each_row_but_a_merged_load_does_not():
    price, load = Column("price", measure=Measure.PRICE), Column("load", measure=Measure.BRICKS)
    routes = sheet([["route", "price"], ["R1", 300], ["R2"]], merged=["B2:B3"])
    assert lines(opened(routes, [Column("route", is_label=True), price])) == ["R1,300", "R2,300"]
    trips = sheet([["date", "order", "load"], [DAY, 7, 40], [DAY]], merged=["B2:B3", "C2:C3"])
    assert lines(opened(trips, [Column("date"), Column("order"), load])) == ["2027-01-11,7,40", "2027-01-11,7,"]
