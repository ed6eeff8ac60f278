"""Fills in the labels that a pivot table shows only once, but not a label that an ordinary file forgot."""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from planning.tabular.grid import Cell
from planning.tabular.layout import Cells, Layout

_MAX_GROUPS_AROUND_A_LONE_BLANK = 2


class Pivot:
    """Fills in rows that it is shown in order, and meanwhile watches for signs that the table is no pivot."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._labels = layout.labels
        self._above: list[Cell] = []
        self._words_above: list[Cell] = []
        self._groups: set[Cell] = set()
        """The values that the first label has had."""
        self._repeating: set[int] = set()
        """The levels at which a row spelt out the label of the row before, as a pivot never does."""
        self._deepest_blank = 0
        self._is_refuted = False
        self._has_outline = False
        self.filled_rows = 0

    @property
    def is_plain(self) -> bool:
        """Whether the rows so far are plainly a pivot's."""
        if self._is_refuted or any(level < self._deepest_blank for level in self._repeating):
            return False
        return self.filled_rows > 1 or self._has_outline or len(self._groups) <= _MAX_GROUPS_AROUND_A_LONE_BLANK

    def refute(self) -> None:
        self._is_refuted = True

    def filled(self, cells: Cells) -> Cells:
        """The row with its leading blank labels taken from above, or the row itself if it cannot have them."""
        if self._is_refuted or not self._labels:
            return cells
        depth, words_above = self._depth(cells), self._words_above
        own = [cells[position] for position in self._labels]
        if depth and (depth > len(self._above) or not self._goes_on(cells, depth)):
            self._above = []
            return cells
        self._watch(own, depth)
        self._above = list(takewhile(lambda label: label != "", [*self._above[:depth], *own[depth:]]))
        if depth:
            cells = list(cells)
            for position, label in zip(self._labels[:depth], self._above, strict=False):
                cells[position] = label
            self.filled_rows += 1
            self._deepest_blank = max(self._deepest_blank, depth)
        self._words_above = self._layout.words_after(cells, -1)
        if depth and self._words_above == words_above:
            self.refute()  # a pivot has one row for each set of labels
        return cells

    def rows_headed_by(self, rows: Sequence[Cells], index: int) -> list[Cells] | None:
        """If the row only names a group, as in a pivot's outline form, the group's innermost rows."""
        cells, labels = rows[index], self._labels
        level = self._depth(cells)
        if (
            self._is_refuted
            or level == len(labels)
            or index + 1 == len(rows)
            or self._layout.words_after(cells, labels[level])
        ):
            return None
        if level + 1 == len(labels) and len(cells) - cells.count("") > 1:
            return None
        group = list(takewhile(lambda row: self._depth(row) > level, _from(rows, index + 1)))
        if not group or not self._goes_on(group[0], level + 1):
            return None
        return [row for row in group if self._goes_on(row, len(labels) - 1)]

    def open_group(self, cells: Cells) -> None:
        self._has_outline = True
        self.filled(cells)

    def close_group(self, position: int) -> None:
        """Forget the labels from a subtotal's column on."""
        self._has_outline = True
        self._above = self._above[: sum(label < position for label in self._labels)]

    def _depth(self, cells: Cells) -> int:
        """How many of the first labels are blank."""
        return next((level for level, at in enumerate(self._labels) if cells[at] != ""), len(self._labels))

    def _goes_on(self, cells: Cells, depth: int) -> bool:
        """Whether a label or other word stands to the right of so many labels."""
        return bool(self._layout.words_after(cells, self._labels[depth - 1] if depth else -1))

    def _watch(self, own: list[Cell], depth: int) -> None:
        if depth < min(len(own), len(self._above)) and own[depth] == self._above[depth]:
            self._repeating.add(depth)
        if depth == 0:
            if own[0] in self._groups:
                self.refute()
            self._groups.add(own[0])


def _from(rows: Sequence[Cells], start: int) -> Iterator[Cells]:
    return (rows[index] for index in range(start, len(rows)))
