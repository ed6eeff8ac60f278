"""Reads small tables of two kinds as they come out of `read_table`, before any cell is interpreted."""

import io
from pathlib import Path

from openpyxl import Workbook

from planning.tabular.options import ImportOptions
from planning.tabular.report import ImportReport
from planning.tabular.table import Column, Measure, read_table
from planning.tabular.writer import as_text

CASES = Path(__file__).parents[1] / "cases" / "files"
AMOUNTS = [
    Column("vault", required=True, is_label=True),
    Column("date", is_label=True),
    Column("denomination", is_label=True),
    Column("bricks", measure=Measure.CASH),
]
VAULTS = [Column("code", required=True), Column("name"), Column("zone"), Column("capacity_bricks")]


def opened(source, columns, **options):
    source = source.encode() if isinstance(source, str) else source
    return read_table(source, columns, options=ImportOptions(**options), report=ImportReport(), may_be_empty=True)


def lines(table):
    """The rows that were kept, as lines of CSV."""
    return [",".join(map(as_text, cells)) for cells in zip(*table.columns.values(), strict=True)]


def sheet(rows, *, merged=(), formats=None):
    """A workbook with these merged ranges, and these number formats by cell."""
    book = Workbook()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    for place, code in (formats or {}).items():
        book.active[place].number_format = code
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()
