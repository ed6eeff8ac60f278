"""A table's header: its headings, the rows and titles above them, and the columns that they name."""

import re
from dataclasses import dataclass, field
from functools import reduce

from planning.tabular.captions import Caption, read_caption
from planning.tabular.columns import Column
from planning.tabular.titles import read_title


@dataclass
class Header:
    row: int | None
    """The last row of the header. JSON rows have none."""
    headings: list[str]
    above: dict[int, list[str]] = field(default_factory=dict)
    """By position, the upper header rows' texts, nearest first."""
    borrowed: set[int] = field(default_factory=set)
    """The positions whose upper text stands further left, and so may not be meant for them."""
    title: str = ""
    """All the text above the headings."""
    remarks: list[str] = field(default_factory=list)
    """The lines that speak of the whole table: titles, footnotes, and perhaps the sheet's name."""

    columns: dict[str, Column] = field(default_factory=dict)
    positions: dict[str, int] = field(default_factory=dict)
    unknown: list[int] = field(default_factory=list)
    """The positions whose headings name no column."""
    answered: list[int] = field(default_factory=list)
    """The positions that an answer gave to a column."""
    repeated: list[tuple[int, int]] = field(default_factory=list)
    """Pairs of positions that name the same column."""
    missing: list[str] = field(default_factory=list)
    implied: list[str] = field(default_factory=list)
    """The required columns whose values stand in the headings or the title, as dates may."""
    spread: int = 0
    """How many headings are such values."""

    @property
    def fit(self) -> tuple[bool, int, int]:
        """How well it suits the kind of table. More is better."""
        return not self.missing, -len(self.implied), self.size

    @property
    def size(self) -> int:
        return len(self.positions) + self.spread if self.positions else 0

    @property
    def ignored(self) -> list[str]:
        return [self.headings[position] for position in self.unknown]

    @property
    def labels(self) -> list[int]:
        """The positions of the columns in which a blank cell may stand for the one above."""
        return sorted(position for name, position in self.positions.items() if self.columns[name].is_label)

    @property
    def title_words(self) -> list[str]:
        """The title's words that could be codes. A bare number could be anything."""
        return [word for word in re.findall(r"\w+(?:-\w+)*", self.title) if not word.isdigit()]

    def take_titles_from_labels(self) -> None:
        """Text above a column of labels describes no amounts of its own, so it is a title that was split into cells."""
        labels = [at for name, at in self.positions.items() if not self.columns[name].measure]
        titles = [text for at in labels if at not in self.borrowed for text in self.above.get(at, ())]
        self.remarks += titles
        for at in self.borrowed - set(self.answered):
            self.above[at] = [text for text in self.above[at] if text not in titles or not read_caption(text).rest]

    def texts(self, position: int) -> list[str]:
        """The heading, and what stands above it."""
        return [self.headings[position], *self.above.get(position, ())]

    def full_heading(self, position: int) -> str:
        return " ".join(reversed(self.texts(position)))

    def caption(self, position: int) -> Caption:
        """What a column's heading and upper rows say of its amounts."""
        return reduce(Caption.under, map(read_caption, self.texts(position)))

    def title_caption(self) -> Caption:
        return read_title(self.remarks)
