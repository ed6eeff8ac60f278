"""Builds small files and reads them back, with no database."""

import io

from openpyxl import Workbook

from planning.tabular.limits import IMPORT_LIMITS
from planning.tabular.options import ImportOptions
from planning.tabular.report import ImportReport, Unreadable
from planning.tabular.table import Column, read_table

COLUMNS = [Column("vault", required=True, aliases=("vault code",)), Column("date"), Column("amount")]


def read(source, limits=IMPORT_LIMITS, **options):
    """The rows as (vault, date, amount), and the report."""
    report = ImportReport()
    source = source.encode() if isinstance(source, str) else source
    try:
        table = read_table(source, COLUMNS, options=ImportOptions(**options), report=report, limits=limits)
    except Unreadable as fault:
        report.refuse(fault)
        return [], report
    rows = [
        (row.text("vault"), row.date("date", required=False), row.number("amount", required=table.has("amount")))
        for row in table
    ]
    return rows, report


def only_error(source, **options):
    (error,) = read(source, **options)[1].errors
    return error


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()
