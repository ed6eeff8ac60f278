"""Finds a table's header among the sheets, delimiters and title rows of a file."""

import difflib
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from itertools import islice

from planning.tabular.codes import face_value
from planning.tabular.grid import Cell, Grid
from planning.tabular.limits import HEADER_SEARCH_ROWS, MAX_COLUMNS
from planning.tabular.report import Unreadable, quoted
from planning.tabular.writer import as_text
from planning.text import listed

_WORD = re.compile(r"\$?\d+(?:\.0+)?(?:['’]?s)?(?![^\W_])|[^\W_]+|\$")
_DATE_FORMAT_HINT = re.compile(r"\([ymd]+[-/.][ymd]+[-/.][ymd]+\)")
_UNITS = {"$": "dollars", "usd": "dollars", "dollar": "dollars", "brick": "bricks", "in": ""}
_MIN_LIKENESS = 0.88  # of an unknown heading to a column's, for it to count as a misspelling


class Measure(StrEnum):
    DOLLARS = "dollars"
    """A sum, such as a limit or a balance, which may well be written in thousands."""
    PRICE = "price"
    """Dollars too, but so few that a title about thousands may not be meant for them."""
    BRICKS = "bricks"
    CASH = "cash"
    """Bricks or dollars, as the file says."""


@dataclass(frozen=True)
class Column:
    name: str
    required: bool = False
    aliases: tuple[str, ...] = ()
    unless: tuple[str, ...] = ()
    """Columns of which any one makes a required column needless."""
    check_spelling: bool = True
    """Whether a heading that nearly names it is an error. Clear it where files have such columns of their own."""
    measure: Measure | None = None
    """What its numbers count. A title or heading such as "in thousands" then scales them as they are read."""
    is_label: bool = False
    """Whether a blank cell may stand for the one above, as in a pivot table."""


@dataclass
class Header:
    row: int | None
    headings: list[str]
    positions: dict[str, int] = field(default_factory=dict)
    ignored: list[str] = field(default_factory=list)
    repeated: list[str] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)
    labels: list[int] = field(default_factory=list)
    """The positions of the columns in which a blank cell may stand for the one above."""
    title: str = ""
    """All the text above it."""

    @property
    def fit(self) -> tuple[bool, int]:
        return not self.missing, len(self.positions)


def heading_key(heading: str) -> str:
    """What is left of a heading without case, spacing and punctuation: `Deposits ($)` is `depositsdollars`."""
    text = _DATE_FORMAT_HINT.sub("", unicodedata.normalize("NFKC", heading[:200]).casefold())
    words = _WORD.findall(text)
    return "".join(face_value(word) or _UNITS.get(word, word) for word in words) or text


class HeaderFinder:
    def __init__(self, columns: Sequence[Column]) -> None:
        self._required = {column.name: {column.name, *column.unless} for column in columns if column.required}
        self._labels = {column.name for column in columns if column.is_label}
        self._spelt = {column.name for column in columns if column.check_spelling}
        self._by_key = {heading_key(alias): column.name for column in columns for alias in column.aliases}
        self._by_key |= {heading_key(column.name): column.name for column in columns}

    def match(self, row: int | None, cells: Sequence[Cell]) -> Header:
        header = Header(row, [as_text(cell) for cell in cells[:MAX_COLUMNS]])
        keys = [heading_key(heading) for heading in header.headings]
        for position, (heading, key) in enumerate(zip(header.headings, keys, strict=True)):
            name = self._by_key.get(key)
            # A column's own name beats an alias: beside `date`, `day` is the day of the week.
            if name is None or (key != heading_key(name) and heading_key(name) in keys):
                if heading:
                    header.ignored.append(heading)
            elif header.positions.setdefault(name, position) != position:
                header.repeated.append(f"{quoted(header.headings[header.positions[name]])} and {quoted(heading)}")
        header.labels = sorted(position for name, position in header.positions.items() if name in self._labels)
        header.missing = [name for name, enough in self._required.items() if enough.isdisjoint(header.positions)]
        return header

    def find(self, grids: Sequence[Grid]) -> tuple[Grid, Header]:
        """The grid and row that name the most columns."""
        found = [(grid, header) for grid in grids if (header := self._best_row(grid))]
        if not found:
            raise Unreadable("The file is empty.")
        grid, header = max(found, key=lambda candidate: candidate[1].fit)
        rivals = [candidate.sheet for candidate, other in found if candidate.sheet and self._is_rival(other, header)]
        if len(rivals) > 1:
            raise Unreadable(f"Several sheets hold such a table: {listed(map(quoted, rivals))}.", option="sheet")
        return grid, header

    def faults(self, header: Header) -> list[str]:
        if not header.positions:
            expected = ", ".join(self._required)
            return [f"No header was found in the first {HEADER_SEARCH_ROWS} rows. It must name: {expected}."]
        seen = listed(map(quoted, filter(None, header.headings)), limit=12)
        return [
            *(f"The column {name!r} is missing. The header has {seen}." for name in header.missing),
            *(f"The columns {pair} mean the same. Keep one." for pair in header.repeated),
            *self._misspellings(header),
        ]

    @staticmethod
    def _is_rival(other: Header, best: Header) -> bool:
        return not other.missing and 2 * len(other.positions) > len(best.positions)

    def _best_row(self, grid: Grid) -> Header | None:
        headers = []
        try:
            for number, cells in islice(grid.rows(), HEADER_SEARCH_ROWS):
                if any(cell != "" for cell in cells):
                    headers.append(self.match(number, cells))
        except Unreadable:
            # Under the wrong delimiter quotes pair up wrongly. Under the right one this recurs when rows are read.
            if not headers and grid.delimiter in (None, ","):
                raise
        best = max(headers, key=lambda header: header.fit, default=None)
        if best:
            best.title = " ".join(text for above in headers[: headers.index(best)] for text in above.headings)
        return best

    def _misspellings(self, header: Header) -> list[str]:
        """Errors for headings that nearly name a column. Ignoring `capacty_bricks` would quietly drop its values."""
        wanted = self._spelt - header.positions.keys()
        absent = {key: name for key, name in self._by_key.items() if name in wanted}
        return [
            f"The column {quoted(heading)} is unknown. Did you mean {absent[near[0]]!r}?"
            for heading in header.ignored
            if (near := difflib.get_close_matches(heading_key(heading), absent, n=1, cutoff=_MIN_LIKENESS))
        ]
