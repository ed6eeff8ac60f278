"""Tells totals from data: by their wording, by the labels that they lack, and by adding up the rows above them."""

import re
from collections import deque
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from enum import IntEnum
from functools import lru_cache

from planning.tabular.grid import CACHED_CELLS, Cell
from planning.tabular.layout import Cells, Layout, Looks, filled_positions, is_word
from planning.tabular.numbers import is_number, parse_number, possible_marks
from planning.tabular.questions import SKIP, Stops
from planning.tabular.report import Unreadable
from planning.tabular.verdicts import KEEP, Suspect
from planning.tabular.writer import as_text

_TOTAL = r"(grand[ -]?|sub[ -]?)?totals?"
_BARE = re.compile(rf"\W*{_TOTAL}\W*", re.IGNORECASE)
_CLEAR = re.compile(
    rf".* \W*{_TOTAL}\W*|\W*((grand[ -]?|sub[ -]?)totals?\b|totals?(:| [-–(]) ?\w|(totals?|sum) (for|of|all|by)\b).*",
    re.IGNORECASE | re.DOTALL,
)
# In capitals, ALL and SUM may well be the codes of Allentown and Sumter.
_POSSIBLE = re.compile(
    rf"(?i:(?<![^\W_])({_TOTAL}|ttl|overall|combined|consolidated)(?![^\W_])|^\W*(all|sum) \w|\w sum$)"
    r"|^\W*([Aa]ll|[Ss]um)\W*$"
)
_MAX_LABEL_LENGTH = 200
_ROWS_REMEMBERED = 20_000
# Rows to look at in all sums, and in those that come to nothing. They keep a file full of faults quick to refuse.
_MAX_SEARCHED_ROWS = 3_000_000
_MAX_WASTED_ROWS = 200_000
_CENT = Decimal("0.01")
_A_TOTAL = "a total"


class Wording(IntEnum):
    """How surely a cell's words name a total."""

    NONE = 0
    POSSIBLE = 1
    """`Total South`, but also `Total Wine Vault`."""
    CLEAR = 2
    """`South Total`, `Sum of bricks`."""
    BARE = 3
    """`Total`, `Grand Total:`."""


@lru_cache(maxsize=CACHED_CELLS)
def wording(cell: Cell) -> Wording:
    if not isinstance(cell, str) or len(cell) > _MAX_LABEL_LENGTH:
        return Wording.NONE
    if _BARE.fullmatch(cell):
        return Wording.BARE
    if _CLEAR.fullmatch(cell):
        return Wording.CLEAR
    return Wording.POSSIBLE if _POSSIBLE.search(cell) else Wording.NONE


def is_bare_total(cells: Cells, first: Cell) -> bool:
    """Whether a row says `Total` in its first filled cell, and has only numbers besides."""
    return wording(first) == Wording.BARE and all(cell == first or not is_word(cell) for cell in cells)


class Totals:
    """Finds the totals among rows that it is shown in order."""

    def __init__(self, layout: Layout, decimal_mark: str | None) -> None:
        self._layout = layout
        self._decimal_mark = decimal_mark
        self._amount = lru_cache(maxsize=CACHED_CELLS)(self._read_amount)
        self._searched = 0
        self._wasted = 0
        self.above: deque[Cells] = deque(maxlen=_ROWS_REMEMBERED)
        """The last rows of data, with their labels filled in. The caller adds to it."""

    def suspect(self, cells: Cells, looks: Callable[[int], Looks]) -> Suspect | None:
        """`looks` describes the column at a position."""
        layout, first = self._layout, filled_positions(cells)[0]
        position = max([first, *layout.labels], key=lambda at: wording(cells[at]))
        if wording(cells[position]):
            return self._worded(cells, position)
        for position in layout.named:
            if wording(cells[position]) == Wording.BARE and self._is_borne_out(cells, position):
                return Suspect(position, _A_TOTAL)
        if len(layout.labels) > 1 and cells[layout.labels[-1]] != "":
            return None
        names = [at for at in layout.labels if cells[at] != ""] or ([first] if is_word(cells[first]) else [])
        if not names:
            return self._nameless(cells)
        if layout.words_after(cells, names[-1]):
            return None
        is_odd = bool(looks(names[-1]).oddities(cells[names[-1]]))
        return self._unworded(cells, names[-1], is_odd=is_odd)

    def adds_up(self, cells: Cells, rows: Iterable[Cells]) -> bool:
        """Whether the row's amounts are the sums of all these rows'."""
        left = self._amounts(cells)
        for row in rows:
            self._subtract(left, row)
        return _is_spent(left)

    def _worded(self, cells: Cells, position: int) -> Suspect | None:
        layout = self._layout
        blank_labels = layout.blank_labels_after(cells, position)
        has_words = bool(layout.words_after(cells, position))
        if wording(cells[position]) >= Wording.CLEAR:
            if blank_labels or not has_words:
                return Suspect(position, _A_TOTAL)
            if position not in layout.named:
                return None
            is_plain = self._rows_summed(cells, position) >= (1 if len(layout.labels) > 1 else 2)
        elif not self._amounts(cells):
            return None
        elif has_words and not blank_labels:
            if self._rows_summed(cells, position) < 2 or position not in layout.named:
                return None
            is_plain = position in layout.labels
        else:
            is_plain = blank_labels > 1 or self._is_borne_out(cells, position)
        return Suspect(position, _A_TOTAL) if is_plain else Suspect(position, _A_TOTAL, Stops.STRICT, KEEP)

    def _nameless(self, cells: Cells) -> Suspect | None:
        """A row of numbers alone. Where codes may be numbers, its first column must be blank."""
        layout = self._layout
        if cells[layout.named[0]] != "" or layout.words_after(cells, -1):
            return None
        is_total = self._rows_summed(cells, -1) >= (1 if len(layout.labels) > 1 else 2)
        return Suspect(layout.named[0], _A_TOTAL) if is_total else None

    def _unworded(self, cells: Cells, position: int, *, is_odd: bool) -> Suspect | None:
        """A row with a name and numbers only, such as `Gesamtergebnis`. One equal row above may be chance."""
        if not self.above:
            return None
        if blank_labels := self._layout.blank_labels_after(cells, position):
            name, group = as_text(cells[position]), as_text(self.above[-1][position])
            if is_odd or blank_labels > 1:
                needed = 1
            elif group in name:
                needed = 2 if name == group else 1
            else:
                return None
            return Suspect(position, _A_TOTAL) if self._rows_summed(cells, position) >= needed else None
        has_gap = self._has_gap(cells, position)
        summed = self._rows_summed(cells, position) if is_odd or has_gap else 0
        if summed < (1 if is_odd and has_gap else 2):
            return None
        return Suspect(position, "a total of the rows above", Stops.STRICT, SKIP if is_odd and summed > 1 else KEEP)

    def _is_borne_out(self, cells: Cells, position: int) -> bool:
        """Whether it sums several rows, or a single one whose words it lacks."""
        return self._rows_summed(cells, position) >= (1 if self._has_gap(cells, position) else 2)

    def _has_gap(self, cells: Cells, position: int) -> bool:
        if self._layout.blank_labels_after(cells, position):
            return True
        return bool(self.above) and self._layout.lacks_words_of(cells, self.above[-1], position)

    def _rows_summed(self, cells: Cells, position: int) -> int:
        """How many of the last rows add up to this one, of those with its other labels. 0 if no number of them does."""
        left = self._amounts(cells)
        if _is_spent(left) or self._wasted > _MAX_WASTED_ROWS or self._searched > _MAX_SEARCHED_ROWS:
            return 0
        shared = [at for at in self._layout.labels if at != position and cells[at] != "" and not wording(cells[at])]
        count = 0
        for row in reversed(self.above):
            self._searched += 1
            if all(row[at] == cells[at] for at in shared):
                count += 1
                self._subtract(left, row)
                if _is_spent(left):
                    return count
        self._wasted += len(self.above)
        return 0

    def _amounts(self, cells: Cells) -> dict[int, Decimal]:
        """A row's numbers by position, without its labels or a row number in front."""
        layout = self._layout
        positions = (at for at in range(layout.named[0], len(cells)) if at not in layout.labels)
        return {at: amount for at in positions if (amount := self._amount(cells[at])) is not None}

    def _subtract(self, left: dict[int, Decimal], row: Cells) -> None:
        for position in left:
            if position < len(row):
                left[position] -= self._amount(row[position]) or 0

    def _read_amount(self, cell: Cell) -> Decimal | None:
        try:
            return parse_number(cell, self._mark) if is_number(cell) else None
        except Unreadable:
            return None

    def _mark(self, digits: str) -> str:
        return self._decimal_mark or possible_marks(digits)[0]


def _is_spent(left: Mapping[int, Decimal]) -> bool:
    return all(abs(amount) < _CENT for amount in left.values())
