"""How a file writes dates and numbers, which only the whole file can tell: its date order and its decimal mark."""

import datetime as dt
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from functools import cached_property, lru_cache
from itertools import chain
from typing import TypeVar

from planning.tabular.asking import usual_date_order
from planning.tabular.dates import dates_in, evident_order, parse_date
from planning.tabular.grid import CACHED_CELLS, PLAIN_NUMBER, Cell
from planning.tabular.header import Header
from planning.tabular.numbers import WITH_COMMAS, WITHOUT_COMMAS, evident_marks, parse_number, possible_marks
from planning.tabular.options import ImportOptions
from planning.tabular.report import ImportReport, Unreadable

N = TypeVar("N", float, Decimal)


class Notation:
    def __init__(
        self,
        header: Header,
        cells: Callable[[], Iterable[Cell]],
        *,
        delimiter: str | None,
        options: ImportOptions,
        report: ImportReport,
    ) -> None:
        """`cells` gives the file's different cells. They are looked at only once a date or number leaves a doubt."""
        self._header = header
        self._cells = cells
        self._delimiter = delimiter
        self._options = options
        self._report = report

    def numbers(self, cells: Iterable[Cell], kind: type[N]) -> Iterator[N]:
        """A whole column as numbers. What `Row.number` would refuse is NaN, and is not reported."""
        unreadable = kind("nan")
        blank = kind(0) if self._options.blank == "zero" else unreadable

        @lru_cache(maxsize=CACHED_CELLS)
        def number(cell: Cell) -> N:
            if cell is None or cell == "":
                return blank
            if isinstance(cell, str) and PLAIN_NUMBER.fullmatch(cell) and ("." not in cell or self._has_points):
                return kind(cell)
            if isinstance(cell, str) and WITH_COMMAS.fullmatch(cell) and self._has_points:
                return kind(cell.translate(WITHOUT_COMMAS))
            try:
                return kind(self.as_number(cell))
            except Unreadable:
                return unreadable

        return map(number, cells)

    @cached_property
    def _date_order(self) -> str | None:
        around = chain.from_iterable(map(dates_in, [self._header.title, *self._header.headings]))
        order = self._options.date_order or evident_order(self._cells()) or evident_order(around)
        return order or usual_date_order(self._options, self._report)

    @cached_property
    def marks(self) -> set[str]:
        """The decimal marks that the file's numbers prove."""
        return evident_marks(self._cells())

    @cached_property
    def _has_points(self) -> bool:
        """Whether the point is beyond doubt the file's decimal mark."""
        return self._options.decimal_mark == "point" if self._options.decimal_mark else self.marks == {"point"}

    def as_date(self, cell: Cell) -> dt.date:
        return parse_date(cell, lambda: self._date_order)

    def as_number(self, cell: Cell, fine: bool = False) -> Decimal:
        return parse_number(cell, lambda digits: self._options.decimal_mark or self._decimal_mark(digits, fine))

    def _decimal_mark(self, digits: str, fine: bool) -> str | None:
        possible = possible_marks(digits)
        # A number inside a longer text, as in a surcharge, is not among the file's evidence.
        marks = self.marks | set(possible if len(possible) == 1 else [])
        if marks == {"comma"}:
            # Between commas, a lone "1,20" is more likely a slip than a European file.
            return None if self._delimiter == "," else "comma"
        if marks:
            return "point" if len(marks) == 1 or possible == ("point",) else None
        # Only 1,200 and 1.200 are left. The first is American; the second is too, where thousandths are usual.
        return "point" if "," in digits or (fine and self._delimiter != ";") else None
