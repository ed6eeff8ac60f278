"""The rows below a header, without the blank ones, totals and other decoration."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, partial

from planning.tabular.grid import CACHED_CELLS, Cell, NumberedRow
from planning.tabular.header import Header
from planning.tabular.limits import Limits
from planning.tabular.numbers import is_number
from planning.tabular.options import ImportOptions
from planning.tabular.report import ImportReport, Unreadable, quoted
from planning.text import listed

_TOTAL = re.compile(r"(grand |sub-?)?totals?:?", re.IGNORECASE)
_RULE = re.compile(r"[-=_*` ]{3,}")


def within_limits(rows: Iterable[NumberedRow], limits: Limits) -> Iterator[NumberedRow]:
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


def data_rows(
    rows: Iterable[NumberedRow], header: Header, options: ImportOptions, report: ImportReport
) -> Iterator[NumberedRow]:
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
