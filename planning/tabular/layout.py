"""Where a table keeps its labels and its values, and what its codes look like. Rows are judged against this."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache

from planning.tabular.grid import Cell, Uncalculated
from planning.tabular.header import Header
from planning.tabular.numbers import is_number

Cells = Sequence[Cell]

_USUAL_SHARE = 0.25  # of the codes that must have a trait for it to be nothing unusual
_TRAITS = {"lower case": re.compile(r"[a-z]"), "spaces": re.compile(r"\s"), "long word": re.compile(r"[^\W\d_]{6}")}


class Layout:
    def __init__(self, header: Header) -> None:
        self.headings = list(filter(None, header.headings))
        self.named = sorted(header.positions.values())
        """The positions of the columns that are read."""
        self.labels = header.labels

    def words_after(self, cells: Cells, position: int) -> list[Cell]:
        """The labels, text and dates further right, in columns that are read. A total has none."""
        further = (at for at in self.named if at > position and cells[at] != "")
        return [cells[at] for at in further if at in self.labels or is_word(cells[at])]

    def blank_labels_after(self, cells: Cells, position: int) -> int:
        return sum(cells[at] == "" for at in self.labels if at > position)

    def lacks_words_of(self, cells: Cells, other: Cells, position: int) -> bool:
        """Whether, further right, the row is blank where the other row has text or a date."""
        return any(cells[at] == "" and is_word(other[at]) for at in self.named if at > position)


class Looks:
    """What the cells of one column look like, by which `Southeast` stands out among ATL and BOS."""

    def __init__(self, cells: Iterable[Cell]) -> None:
        self._cells = {cell for cell in cells if cell != ""}
        self._counts = Counter(trait for cell in self._cells for trait in _traits(cell))

    def oddities(self, cell: Cell) -> set[str]:
        """The traits that this cell has, and few of the others."""
        own = cell in self._cells
        others = len(self._cells) - own
        return {trait for trait in _traits(cell) if self._counts[trait] - own < _USUAL_SHARE * others}


@lru_cache(maxsize=4096, typed=True)
def is_word(cell: Cell) -> bool:
    """Whether a cell is text or a date, as opposed to a blank or an amount."""
    return cell not in ("", None) and not isinstance(cell, Uncalculated) and not is_number(cell)


def filled_positions(cells: Cells) -> list[int]:
    return [position for position, cell in enumerate(cells) if cell != "" and cell is not None]


def _traits(cell: Cell) -> list[str]:
    return [trait for trait, pattern in _TRAITS.items() if isinstance(cell, str) and pattern.search(cell)]
