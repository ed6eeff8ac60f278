"""The one reader of tables: CSV, xlsx or JSON rows in, rows with named columns out."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache, partial
from itertools import dropwhile

from planning.tabular.decoding import decode
from planning.tabular.grid import CACHED_CELLS, Cell, NumberedRow, record_rows, text_grids
from planning.tabular.header import Column, Header, HeaderFinder
from planning.tabular.limits import IMPORT_LIMITS, MB, Limits
from planning.tabular.numbers import is_number
from planning.tabular.options import CHOICES, ImportOptions
from planning.tabular.report import ImportReport, Unreadable, quoted
from planning.tabular.rows import Row, Table
from planning.tabular.workbook import is_workbook, workbook_grids
from planning.text import listed

__all__ = ["Column", "Row", "Source", "Table", "read_table"]

Source = bytes | Sequence[Mapping[str, object]]

_TOTAL = re.compile(r"(grand |sub-?)?totals?:?", re.IGNORECASE)
_RULE = re.compile(r"[-=_*` ]{3,}")


def read_table(
    source: Source,
    columns: Sequence[Column],
    *,
    options: ImportOptions,
    report: ImportReport,
    may_be_empty: bool = False,
    limits: Limits = IMPORT_LIMITS,
) -> Table:
    """Read a table with these columns. Raises Unreadable if no row can be read; a row's faults go to the report."""
    _check_options(options)
    finder = HeaderFinder(columns)
    delimiter = None
    if isinstance(source, bytes):
        if len(source) > limits.file_bytes:
            raise Unreadable(f"The file is larger than {limits.file_bytes // MB} MB.")
        header, rows, delimiter = _open_file(source, finder, options, report)
    elif source:
        keys, rows = record_rows(source)
        header = finder.match(None, keys)
    else:
        raise Unreadable("There are no rows.")
    if faults := finder.faults(header):
        raise Unreadable(" ".join(faults), row=header.row if header.positions else None)
    if header.ignored:
        report.notes.append(f"Ignored columns: {listed(map(quoted, header.ignored))}.")
    data = _data_rows(_within_limits(rows, limits), header, report)
    table = Table(header, data, delimiter=delimiter, options=options, report=report)
    if not table.lines and report.ok and not may_be_empty:
        raise Unreadable("There are no rows below the header.")
    return table


def _check_options(options: ImportOptions) -> None:
    for option, choices in CHOICES.items():
        if (value := getattr(options, option)) not in (None, *choices):
            raise Unreadable(f"{quoted(value)} is not {' or '.join(choices)}.", option=option)


def _open_file(
    content: bytes, finder: HeaderFinder, options: ImportOptions, report: ImportReport
) -> tuple[Header, Iterator[NumberedRow], str | None]:
    if is_workbook(content):
        grids = workbook_grids(content, options.sheet)
    else:
        grids = text_grids(decode(content, options.encoding, report.notes))
    grid, header = finder.find(grids)
    if grid.sheet and len(grids) > 1:
        report.notes.append(f"Read the sheet {quoted(grid.sheet)}.")
    return header, dropwhile(lambda row: row[0] <= (header.row or 0), grid.rows()), grid.delimiter


def _within_limits(rows: Iterable[NumberedRow], limits: Limits) -> Iterator[NumberedRow]:
    """Yield the rows that are not blank, and raise Unreadable once the table is too large."""
    filled = cell_count = 0
    for number, cells in rows:
        cell_count += len(cells)
        if cell_count > limits.cells:
            raise Unreadable(f"The table has more than {limits.cells:,} cells.")
        blank = cells.count("") == len(cells)
        filled += not blank
        # Blank rows count for less: a file with doubled line ends has one for every real row.
        if filled > limits.rows or number > 3 * limits.rows:
            raise Unreadable(f"The table has more than {limits.rows:,} rows.")
        if not blank:
            yield number, cells


def _data_rows(rows: Iterable[NumberedRow], header: Header, report: ImportReport) -> Iterator[NumberedRow]:
    width = len(header.headings)
    named_width = max(position for position, heading in enumerate(header.headings) if heading) + 1
    skipped = []
    # Most rows start with one of a few codes or dates, so each of those is looked at only once.
    may_start_decoration = lru_cache(maxsize=CACHED_CELLS)(partial(_may_start_decoration, header))
    for number, cells in rows:
        if may_start_decoration(cells[0]) and _is_decoration(cells, header):
            skipped.append(number)
            continue
        report.rows += 1
        if len(cells) > named_width and (stray := _stray_value(cells, header, named_width)) is not None:
            message = f"{quoted(stray)} is under no heading. Does a number such as 1,200 lack its quotation marks?"
            report.error(number, None, message)
        else:
            yield number, cells if len(cells) >= width else (*cells, *[""] * (width - len(cells)))
    if skipped:
        report.notes.append(f"Skipped as totals, comments, rules or repeated headers: row {listed(skipped)}.")


def _stray_value(cells: Sequence[Cell], header: Header, named_width: int) -> Cell:
    """The cell, if any, which shows that a comma inside a value has pushed the rest of the row to the right."""
    for cell in cells[named_width:]:
        if cell != "":
            return cell
    # With a blank last column, nothing spills over the edge: the 200 of 1,200 lands in an ignored column.
    if len(cells) > len(header.headings):
        read = header.positions.values()
        for position in read:
            after = cells[position + 1]
            thousands = isinstance(after, str) and len(after) == 3 and after.isdigit()
            if thousands and position + 1 not in read and is_number(cells[position]):
                return after
    return None


def _may_start_decoration(header: Header, first: Cell) -> bool:
    if not first:
        return True
    return isinstance(first, str) and bool(
        first.startswith("# ") or _RULE.fullmatch(first) or _TOTAL.fullmatch(first) or first in header.headings
    )


def _is_decoration(cells: Sequence[Cell], header: Header) -> bool:
    first = cells[0] or next(cell for cell in cells if cell != "")
    if not isinstance(first, str):
        return False
    if first.startswith("# "):
        return True
    if _RULE.fullmatch(first):  # it may also stand for a blank, in a row that has data
        return not any(character.isalnum() for cell in cells for character in str(cell or ""))
    if _TOTAL.fullmatch(first):
        return all(cell in ("", first) or is_number(cell) for cell in cells)
    return first in header.headings and [cell for cell in cells if cell] == list(filter(None, header.headings))
