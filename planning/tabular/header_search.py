"""Finds a table's header among the sheets, delimiters and title rows of a file."""

from collections.abc import Callable, Mapping, Sequence
from itertools import islice

from planning.tabular.captions import read_caption
from planning.tabular.columns import Column, ColumnNames, Measure, heading_key
from planning.tabular.dates import dates_in
from planning.tabular.grid import Grid
from planning.tabular.header import Header
from planning.tabular.header_rows import TextRow, header_at
from planning.tabular.limits import HEADER_SEARCH_ROWS, MAX_COLUMNS
from planning.tabular.numbers import is_number
from planning.tabular.questions import question_key
from planning.tabular.report import Unreadable, quoted
from planning.tabular.titles import is_only_a_scale
from planning.tabular.writer import as_text
from planning.text import listed

COLUMN = "column"
"""The topic of the question what a heading means."""
DATE = "date"

Spread = Callable[[str], set[str]]
"""Names the columns of which a heading holds a value: `$20` holds a denomination. A table may be laid out that way."""


class HeaderFinder:
    def __init__(self, columns: Sequence[Column], answers: Mapping[str, str], spread: Spread | None = None) -> None:
        self.names = ColumnNames(columns)
        self._required = {column.name: {column.name, *column.unless} for column in columns if column.required}
        self._answers = answers
        self.spread = spread

    def find(self, grids: Sequence[Grid]) -> tuple[Grid, Header]:
        """The grid and row that name the most columns."""
        found = [(grid, header) for grid in grids if (header := self._best_row(grid))]
        if not found:
            raise Unreadable("The file is empty.")
        grid, header = max(found, key=lambda candidate: _merit(candidate[1]))
        rivals = [candidate.sheet for candidate, other in found if candidate.sheet and _is_rival(other, header)]
        if len(rivals) > 1:
            raise Unreadable(f"Several sheets hold such a table: {listed(map(quoted, rivals))}.", option="sheet")
        if grid.sheet and ((name := read_caption(grid.sheet)).has_scale or not name.rest):
            header.remarks.append(grid.sheet)
        for other, its_header in found:
            if other.sheet and other is not grid and not its_header.positions:
                header.remarks += _notes_on_scale(other)
        header.take_titles_from_labels()
        return grid, header

    def match(self, header: Header) -> Header:
        """Fill in which columns the header names."""
        header.columns = self.names.by_name
        named = {position: self._named(header, position) for position, text in enumerate(header.headings) if text}
        is_candidate = any(named.values()) or bool(self._answers)  # most rows are plainly no header
        values = {position: self._values_in(header, position) if is_candidate else set() for position in named}
        spread = set().union(*values.values()) - {column.name for column in named.values() if column}
        keys = {heading_key(heading) for heading in header.headings}
        for position, column in named.items():
            if column is None or _yields(header.headings[position], column, keys):
                header.unknown.append(position)
            elif column.measure == Measure.CASH and values[position] & spread:
                header.unknown.append(position)  # as `Deposits` under `$20`, which is one of several
            elif (first := header.positions.setdefault(column.name, position)) != position:
                header.repeated.append((first, position))
        self._apply_answers(header)
        header.spread = sum(bool(values[position] & spread) for position in header.unknown)
        if self.spread and dates_in(header.title):
            spread.add(DATE)
        absent = [name for name, enough in self._required.items() if enough.isdisjoint(header.positions)]
        if self.spread and is_candidate and absent:
            spread |= set().union(*map(self.spread, header.title_words)) - {DATE}
        header.implied = [name for name in absent if name in spread and header.positions]
        header.missing = [name for name in absent if name not in header.implied]
        return header

    def _named(self, header: Header, position: int) -> Column | None:
        named = self.names.named_by(header.headings[position])
        if position not in header.above or (named and named.measure != Measure.CASH):
            return named
        # `Dollars` under `Deposits` is deposits. Over `Dollars`, a word that names no column changes nothing.
        return self.names.named_by(header.full_heading(position)) or named

    def _values_in(self, header: Header, position: int) -> set[str]:
        return set().union(*map(self.spread, header.texts(position))) if self.spread else set()

    def _apply_answers(self, header: Header) -> None:
        for position in list(header.unknown):
            name = self._answers.get(question_key(COLUMN, header.full_heading(position)))
            if name in header.columns and name not in header.positions:
                header.positions[name] = position
                header.unknown.remove(position)
                header.answered.append(position)

    def _best_row(self, grid: Grid) -> Header | None:
        rows = _first_rows(grid)
        if not rows:
            return None
        alone = [self.match(_titled(row, rows[:index])) for index, row in enumerate(rows)]
        index = max(range(len(rows)), key=lambda index: _merit(alone[index]))
        header = self.match(header_at(rows[index], rows[:index]))
        while index + 1 < len(rows) and self._continues(header, rows[index + 1]):
            index += 1
            header = self.match(header_at(rows[index], rows[:index]))
        return header

    def _continues(self, header: Header, row: TextRow) -> bool:
        """Whether the row under the headings is more header, as `In, Out` under `$20` or a row of units is."""
        if not header.positions or row.number != (header.row or 0) + 1:
            return False
        own = {position: row.texts[position] for position in row.filled}
        new = {position: text for position, text in own.items() if [text] != header.headings[position : position + 1]}
        plain = {position for name, position in header.positions.items() if not header.columns[name].measure}
        others = [text for text in new.values() if not self._describes_amounts(text)]
        return plain.isdisjoint(new) and len(others) < len(new) and not any(map(is_number, others))

    def _describes_amounts(self, text: str) -> bool:
        if self.spread and self.spread(text):
            return True
        caption = read_caption(text)
        return not caption.rest and bool(
            caption.unit or caption.has_scale or caption.direction or caption.name.isalpha()
        )


def _first_rows(grid: Grid) -> list[TextRow]:
    rows = []
    try:
        for number, cells in islice(grid.rows(), HEADER_SEARCH_ROWS):
            if any(texts := [as_text(cell) for cell in cells[:MAX_COLUMNS]]):
                rows.append(TextRow(number, texts))
    except Unreadable:
        # Under the wrong delimiter quotes pair up wrongly. Under the right one this recurs when rows are read.
        if not rows and grid.delimiter in (None, ","):
            raise
    return rows


def _notes_on_scale(grid: Grid) -> list[str]:
    """What a sheet of notes, which has no figures of its own, says in words such as `All amounts are in thousands`."""
    texts = [text for row in _first_rows(grid) for text in row.texts if text]
    return [] if any(map(is_number, texts)) else list(filter(is_only_a_scale, texts))


def _titled(row: TextRow, earlier: Sequence[TextRow]) -> Header:
    """The row as a header with no upper rows, to compare it with others."""
    return Header(row.number, row.texts, title=" ".join(text for above in earlier[:5] for text in above.texts))


def _merit(header: Header) -> tuple[object, ...]:
    """Where no heading is known, the row with the most words is the likeliest to ask about."""
    words = 0 if header.positions else sum(not (is_number(text) or dates_in(text)) for text in header.ignored)
    return *header.fit, words


def _is_rival(other: Header, best: Header) -> bool:
    return not other.missing and other.implied == best.implied and 2 * other.size > best.size


def _yields(heading: str, column: Column, keys: set[str]) -> bool:
    """A column's own name beats an alias: beside `date`, `day` is the day of the week."""
    own_key = heading_key(column.name)
    return heading_key(heading) != own_key and own_key in keys
