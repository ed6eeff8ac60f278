"""Sifts a table's rows, leaving out totals, section labels, footnotes, comments, rules and repeated headers."""

import re
from collections.abc import Callable
from functools import cache, lru_cache, partial
from operator import itemgetter

from planning.tabular.grid import CACHED_CELLS, Cell, MarkedRow, NumberedRow
from planning.tabular.header import Header
from planning.tabular.layout import Cells, Layout, Looks, filled_positions
from planning.tabular.options import ImportOptions
from planning.tabular.pivot import Pivot
from planning.tabular.remarks import FOOTNOTE, Remarks, heeded, may_be_footer
from planning.tabular.report import ImportReport
from planning.tabular.totals import Totals, Wording, is_bare_total, wording
from planning.tabular.verdicts import Verdicts
from planning.tabular.writer import as_text

_RULE = re.compile(r"[-=_*` ]{3,}")
_NO_UNITS = frozenset({"", "-", "$", "%"})
"""The cells of a row of units that says nothing new."""


class Sifter:
    """Takes a table's rows a block at a time, in order."""

    def __init__(self, header: Header, options: ImportOptions, report: ImportReport) -> None:
        self._header = header
        self._report = report
        self._layout = Layout(header)
        self._verdicts = Verdicts(options, report)
        self._totals = Totals(self._layout, options.decimal_mark)
        self._pivot = Pivot(self._layout)
        self._has_filled = False
        self._labels_of = itemgetter(*header.labels or [0])
        # Most rows have one of a few codes or dates, so each of those is looked at only once.
        self._is_ordinary = lru_cache(maxsize=CACHED_CELLS)(self._is_ordinary_cell)

    def sifted(self, block: list[NumberedRow]) -> list[NumberedRow]:
        """The block's rows of data."""
        rows = list(map(itemgetter(1), block))
        if self._passes(rows):
            return block
        if self._header.row is None:  # a program's rows have no layout to go by
            return [row for row in block if not self._skips_decoration(*row)]
        looks = cache(partial(_looks, rows))
        remarks = Remarks(self._layout, rows, looks)
        kept = []
        for index, (number, cells) in enumerate(block):
            if self._is_complete(cells) or not (
                self._skips_decoration(number, cells)
                or self._opens_group(rows, index)
                or self._skips_suspect(number, cells, remarks, index, looks)
            ):
                filled = self._pivot.filled(cells)
                self._totals.above.append(filled)
                kept.append((number, cells, filled))
        if not self._pivot.is_plain:
            return [(number, cells) for number, cells, _ in kept]
        self._has_filled |= self._pivot.filled_rows > 0
        return [(number, filled) for number, _, filled in kept]

    def add_notes(self) -> None:
        self._verdicts.add_notes()
        if self._has_filled:
            self._report.notes.append("Blank labels were filled in from the rows above, as in a pivot table.")

    def _passes(self, rows: list[Cells]) -> bool:
        """Take a block whole, if its labels show that every row is data. This keeps a large file quick."""
        labels = self._layout.labels
        if len(labels) < 2:
            return False
        for position in {0, *labels}:
            cells = set(map(itemgetter(position), rows))
            if ("" in cells and position in labels) or not all(map(self._is_ordinary, cells)):
                return False
        self._totals.above.extend(rows)
        self._pivot.refute()
        return True

    def _is_ordinary_cell(self, cell: Cell) -> bool:
        if not isinstance(cell, str):
            return True
        is_decoration = cell.startswith("# ") or _RULE.fullmatch(cell) or cell in self._layout.headings
        return not (is_decoration or wording(cell) or may_be_footer(cell))

    def _is_complete(self, cells: Cells) -> bool:
        """Whether the row has several labels, all of them filled and ordinary."""
        if len(self._layout.labels) < 2:
            return False
        labels = self._labels_of(cells)
        return "" not in labels and all(map(self._is_ordinary, labels)) and self._is_ordinary(cells[0])

    def _skips_decoration(self, number: int, cells: Cells) -> bool:
        """Skip a comment, a ruled line, a repeated header, or a row that says only `Total`."""
        own = cells
        if isinstance(cells, MarkedRow):
            own = ["" if position in cells.merged else cell for position, cell in enumerate(cells)]
        if own[0] == "" and _NO_UNITS.issuperset(own):
            self._verdicts.skip(number)
            return True
        position = next(iter(filled_positions(own)), 0)
        first = own[position]
        if not isinstance(first, str) or self._is_ordinary(first):
            return False
        if is_bare_total(own, first):
            self._pivot.close_group(position)
            self._verdicts.skip(number, first)
            return True
        # A rule may also stand for a blank, in a row that has data.
        is_rule = _RULE.fullmatch(first) and not any(map(str.isalnum, "".join(map(as_text, own))))
        is_header = [as_text(cell) for cell in cells if cell != ""] == self._layout.headings
        if first.startswith("# ") or is_rule or is_header:
            self._verdicts.skip(number)
            return True
        return False

    def _opens_group(self, rows: list[Cells], index: int) -> bool:
        """Take the label of a row that heads a group, with or without the group's subtotal."""
        cells = rows[index]
        group = self._pivot.rows_headed_by(rows, index)
        if group is None or any(wording(cells[at]) >= Wording.CLEAR for at in self._layout.labels):
            return False
        labels = self._layout.labels
        if not self._totals.adds_up(cells, (row for row in group if not any(wording(row[at]) for at in labels))):
            return False
        self._pivot.open_group(cells)
        return True

    def _skips_suspect(
        self, number: int, cells: Cells, remarks: Remarks, index: int, looks: Callable[[int], Looks]
    ) -> bool:
        total = self._totals.suspect(cells, looks)
        suspect = total or remarks.suspect(index)
        if suspect and not total:
            suspect = heeded(suspect, " ".join(map(as_text, cells)).strip(), self._header)
        if not suspect or not self._verdicts.skips(number, cells, suspect):
            return False
        if total or suspect.seems != FOOTNOTE:
            self._pivot.close_group(suspect.position)
        return True


def _looks(rows: list[Cells], position: int) -> Looks:
    """What a column looks like in the rows that have more than one cell, or else in all. Totals are left out."""
    full = [cells for cells in rows if len(cells) - cells.count("") > 1] or rows
    return Looks(cells[position] for cells in full if position < len(cells) and not wording(cells[position]))
