"""A table's rows. Reading a cell gives its value, or None and an error in the report."""

import datetime as dt
from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from functools import lru_cache, partial
from itertools import chain, compress, islice, repeat
from typing import TypeVar

from planning.tabular.asking import ask
from planning.tabular.captions import MILLION
from planning.tabular.cells import as_flag, as_plain_text
from planning.tabular.codes import Codes
from planning.tabular.columns import Column
from planning.tabular.grid import CACHED_CELLS, Cell, NumberedRow
from planning.tabular.header import Header
from planning.tabular.notation import N, Notation
from planning.tabular.numbers import (
    is_dash,
    is_shown_scaled,
    names_dollars,
)
from planning.tabular.options import ImportOptions
from planning.tabular.questions import Question
from planning.tabular.report import ImportReport, Unreadable, quoted
from planning.tabular.unknown_codes import OpenCode, SkippedCode, UnknownCodes

T = TypeVar("T")

MAX_WHOLE = 1_000_000_000
_BATCH_ROWS = 500


class Table:
    """A file's rows. Cells are kept by column, so that millions of rows take little memory."""

    def __init__(
        self,
        header: Header,
        rows: Iterator[NumberedRow],
        *,
        delimiter: str | None,
        options: ImportOptions,
        report: ImportReport,
    ) -> None:
        self.header = header
        self.options = options
        self.report = report
        self.lines = array("q")
        """Each row's number in the file."""
        self.columns: dict[str, list[Cell]] = {name: [] for name in header.positions}
        self.others: dict[int, list[Cell]] = {position: [] for position in header.unknown}
        """The cells under unknown headings, by position."""
        kept = {position: self.columns[name] for name, position in header.positions.items()} | self.others
        while batch := list(islice(rows, _BATCH_ROWS)):
            self.lines.extend([line for line, _ in batch])
            for position, column in kept.items():
                column.extend([cells[position] for _, cells in batch])
        distinct = partial(self.distinct, self.columns)
        self._notation = Notation(header, distinct, delimiter=delimiter, options=options, report=report)
        self.look_up = UnknownCodes(options, report).look_up
        self.as_date = lru_cache(maxsize=CACHED_CELLS)(self._notation.as_date)
        self.as_number = lru_cache(maxsize=CACHED_CELLS)(self._notation.as_number)

    def __iter__(self) -> Iterator["Row"]:
        return (Row(self, index) for index in range(len(self.lines)))

    def ask(self, question: Question, *, row: int | None = None) -> str | None:
        return ask(question, self.options, self.report, row=row)

    def has(self, column: str) -> bool:
        return column in self.header.positions

    def heading(self, column: str) -> str:
        """The column's name as the file spells it."""
        return self.header.full_heading(self.header.positions[column]) if self.has(column) else column

    def adopt(self, position: int) -> str:
        """Make an unknown heading a column, and return the name to read it by."""
        name = f"#{position}"
        self.header.unknown.remove(position)
        self.header.positions[name] = position
        self.header.columns = self.header.columns | {name: Column(name)}
        self.columns[name] = self.others.pop(position)
        return name

    def keep_rows(self, kept: Sequence[bool]) -> None:
        self.lines = array("q", compress(self.lines, kept))
        for cells in (*self.columns.values(), *self.others.values()):
            cells[:] = list(compress(cells, kept))

    def rescale(self, column: str, factors: Decimal | Sequence[Decimal]) -> None:
        """Multiply a column's numbers by one factor, or by one for each row. Other cells stay, to be reported."""
        if factors == 1:
            return
        _ = self._notation.marks  # the marks that the file shows are gone from cells that become numbers

        @lru_cache(maxsize=CACHED_CELLS, typed=True)
        def scaled(cell: Cell, factor: Decimal) -> Cell:
            if is_shown_scaled(cell) or is_dash(cell):
                return cell
            try:
                return self._notation.as_number(cell, fine=factor >= MILLION) * factor
            except Unreadable:
                return cell

        each = repeat(factors) if isinstance(factors, Decimal) else factors
        self.columns[column] = list(map(scaled, self.columns[column], each))

    def distinct(self, columns: Iterable[str]) -> Iterator[Cell]:
        """The different cells of each of these columns."""
        return chain.from_iterable(set(self.columns[column]) for column in columns)

    def numbers(self, column: str, kind: type[N]) -> Iterator[N]:
        return self._notation.numbers(self.columns[column], kind)


class Row:
    __slots__ = ("_index", "_table", "line", "ok")

    def __init__(self, table: Table, index: int) -> None:
        self._table = table
        self._index = index
        self.line = table.lines[index]
        self.ok = True

    def error(self, column: str | None, message: str, option: str | None = None, question: str | None = None) -> None:
        self.ok = False
        self._table.report.error(self.line, column and self._table.heading(column), message, option, question)

    def cell(self, column: str) -> Cell:
        cells = self._table.columns.get(column)
        return None if cells is None else cells[self._index]

    def has(self, column: str) -> bool:
        """Whether the row speaks of the column at all, if only with a blank."""
        return self.cell(column) is not None

    def is_blank(self, column: str) -> bool:
        return self.cell(column) in ("", None)

    def read(self, column: str, parse: Callable[[Cell], T], *, required: bool = True) -> T | None:
        cell = self.cell(column)
        if cell is None or cell == "":
            if required:
                self.error(column, "This cannot be blank.")
            return None
        try:
            return parse(cell)
        except SkippedCode:
            self.ok = False
        except OpenCode as fault:
            self.error(column, str(fault), question=fault.question)
        except Unreadable as fault:
            self.error(column, str(fault), fault.option)
        return None

    def text(self, column: str, *, required: bool = True) -> str | None:
        return self.read(column, as_plain_text, required=required)

    def code(self, column: str, codes: Codes[T], *, required: bool = True) -> T | None:
        return self.read(column, lambda cell: self._table.look_up(codes, cell), required=required)

    def date(self, column: str, *, required: bool = True) -> dt.date | None:
        return self.read(column, self._table.as_date, required=required)

    def flag(self, column: str, *, required: bool = True) -> bool | None:
        return self.read(column, as_flag, required=required)

    def number(self, column: str, *, required: bool = True, fine: bool = False) -> Decimal | None:
        """Read a number. `fine` is for a column, such as latitude, in which three decimals are nothing unusual."""
        if not required and is_dash(self.cell(column)):
            return None
        if required and self.is_blank(column):
            if self._table.options.blank == "zero":
                return Decimal(0)
            self.error(column, "The amount is blank. Fill it in, or say that blanks mean zero.", "blank")
            return None
        return self.read(column, lambda cell: self._table.as_number(cell, fine), required=False)

    def whole(self, column: str, *, required: bool = True, minimum: int = -MAX_WHOLE) -> int | None:
        number = self.number(column, required=required)
        if number is None:
            return None
        cell = self.cell(column)
        if number != int(number):
            self.error(column, f"{quoted(cell)} is not a whole number.")
        elif not minimum <= number <= MAX_WHOLE:
            self.error(column, f"{quoted(cell)} is not between {minimum:,} and {MAX_WHOLE:,}.")
        elif names_dollars(cell):
            self.error(column, f"{quoted(cell)} is in dollars, but this column is a count.")
        else:
            return int(number)
        return None
