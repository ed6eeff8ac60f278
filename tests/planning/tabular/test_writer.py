import csv
import datetime as dt
import io
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from planning.tabular.formulas import defuse, restore
from planning.tabular.writer import write_table
from tests.planning.tabular.reading import read

FORMULAS = ["=1+1", "+1+1", "-1+1", "@SUM(A1)", "\t=1+1", " =1+1", "\r=1+1", "a;=1+1", '"=1+1"']


@pytest.mark.parametrize("delimiter", ",;\t")
def test_no_csv_cell_starts_a_formula_at_any_delimiter(delimiter):
    text = write_table(["=heading"], [[formula] for formula in FORMULAS], "csv").decode()
    cells = [cell for row in csv.reader(io.StringIO(text, newline=""), delimiter=delimiter) for cell in row]
    assert len(cells) > len(FORMULAS)
    assert not [cell for cell in cells if cell.lstrip().startswith(tuple("=+-@"))]


def test_xlsx_text_is_stored_as_text():
    sheet = load_workbook(io.BytesIO(write_table(["=heading"], [[text] for text in FORMULAS], "xlsx"))).active
    assert {cell.data_type for (cell,) in sheet.iter_rows()} == {"s"}
    assert (sheet["A2"].value, sheet["A2"].quotePrefix) == ("=1+1", True)


def test_negative_numbers_stay_numbers():
    assert write_table(["a", "b", "c"], [[-3, Decimal("-1E+3"), None]], "csv") == b"a,b,c\r\n-3,-1000,\r\n"


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_what_is_written_reads_back_unchanged(format):
    names = ["=1+1", "'=1+1", "'quoted'", 'Ünï, "code"; -x', "two\nlines", "007"]
    rows = [(name, dt.date(2026, 3, 4), Decimal("-1.25")) for name in names]
    assert read(write_table(["vault", "date", "amount"], rows, format))[0] == rows


def test_xlsx_takes_control_characters_zoned_times_and_any_title():
    moment = dt.datetime(2026, 3, 4, 5, 6, tzinfo=dt.UTC)
    book = load_workbook(io.BytesIO(write_table(["a", "b"], [["x\x07", moment]], "xlsx", title="a/b: [c]" * 9)))
    assert [cell.value for cell in book.active[2]] == ["x\ufffd", "2026-03-04T05:06:00+00:00"]


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.text(alphabet="'=-@;\t \"a", max_size=8))
def test_defusing_can_always_be_undone(text):
    assert restore(defuse(text)) == text
