"""Writes a table as CSV or xlsx. Numbers and dates keep their type, and no text can run as a formula."""

import csv
import datetime as dt
import io
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import chain
from typing import Literal

from planning.tabular.formulas import defuse
from planning.tabular.printing import Printing, set_up

TableFormat = Literal["csv", "xlsx"]
Rows = Iterable[Sequence[object]]

CONTENT_TYPES: dict[str, str] = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NOT_IN_SHEET_TITLES = re.compile(r"[^\w .-]")


def write_table(
    header: Sequence[str], rows: Rows, format: TableFormat, *, title: str = "Sheet", printing: Printing | None = None
) -> bytes:
    """The table as a file. `title` names a workbook's sheet, and `printing` sets it up for paper."""
    return _write_xlsx(header, rows, title, printing) if format == "xlsx" else _write_csv(header, rows)


def as_text(value: object) -> str:
    """A value as the reader takes it back."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Decimal):
        return f"{value:f}"
    if isinstance(value, dt.datetime):
        return value.isoformat(timespec="seconds")
    return str(value)


def _is_typed(value: object) -> bool:
    return isinstance(value, int | float | Decimal | dt.date) and not isinstance(value, bool)


def _write_csv(header: Sequence[str], rows: Rows) -> bytes:
    out = io.StringIO()
    csv.writer(out).writerows(
        [as_text(value) if _is_typed(value) else defuse(as_text(value)) for value in row]
        for row in chain([header], rows)
    )
    text = out.getvalue()
    # Excel reads UTF-8 as such only after a byte-order mark; plain ASCII is kinder to scripts without one.
    return text.encode("ascii" if text.isascii() else "utf-8-sig", errors="replace")


def _write_xlsx(header: Sequence[str], rows: Rows, title: str, printing: Printing | None) -> bytes:
    # openpyxl takes a third of a second to load, which commands that write no workbook should not pay.
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet(_NOT_IN_SHEET_TITLES.sub(" ", title)[:31].strip() or "Sheet")
    sheet.freeze_panes = "A2"
    for position, heading in enumerate(header, start=1):
        sheet.column_dimensions[get_column_letter(position)].width = max(12, len(heading) + 3)
    if printing:
        rows = list(rows)
        set_up(sheet, printing, header, [[as_text(value) for value in row] for row in rows])
    wrapped = Alignment(wrap_text=True)

    def cell(value: object, font: Font | None = None) -> object:
        # A workbook's times have no zone, so they are written as text that keeps theirs.
        if value is None or (_is_typed(value) and not isinstance(value, dt.datetime)):
            return value
        text = _NOT_IN_XML.sub("\ufffd", as_text(value))
        if text[:1].isalnum() and not font and not printing:
            return text
        marked = WriteOnlyCell(sheet, text)
        marked.data_type = "s"
        marked.quotePrefix = defuse(text) != text  # keeps it text even after someone edits the cell
        if font:
            marked.font = font
        if printing:
            marked.alignment = wrapped
        return marked

    sheet.append([cell(heading, Font(bold=True)) for heading in header])
    for row in rows:
        sheet.append([cell(value) for value in row])
    out = io.BytesIO()
    workbook.save(out)
    return out.getvalue()
