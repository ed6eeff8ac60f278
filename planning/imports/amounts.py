"""Reads amounts of cash by vault, date and denomination, in any layout, for a bank or without one."""

import datetime as dt
import re
from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import cache, partial

import numpy as np

from planning.imports.catalog import Catalog
from planning.imports.lines import NET, WITHDRAWALS, Figures, Lines, Mask, is_unknown
from planning.tabular.codes import Codes
from planning.tabular.grid import Cell
from planning.tabular.header import heading_key
from planning.tabular.report import Unreadable, quoted
from planning.tabular.rows import MAX_WHOLE
from planning.tabular.table import Column, Row, Table
from planning.tabular.units import UNITS, unit_of
from planning.tabular.writer import as_text
from planning.text import counted, listed
from solvers.network import Ints

_UNREADABLE = -1
"""In place of an ID or a day."""
_LOOKS_LIKE_A_DENOMINATION = re.compile(r"\d+(bricks|dollars)?")


def amount_column(name: str, *aliases: str) -> Column:
    """A column of amounts, whose heading may add the unit, as `Deposits ($)` does."""
    spellings = [name, *aliases]
    with_unit = [text for word in spellings for unit in UNITS for text in (f"{word} {unit}", f"{unit} {word}")]
    return Column(name, aliases=(*aliases, *with_unit))


_COLUMNS = [
    Column("vault", required=True, aliases=("vault code", "vault id"), is_label=True),
    Column("date", required=True, aliases=("day", "business date", "as of"), is_label=True),
    Column(
        "denomination", aliases=("denom", "denominations", "denomination code", "denomination dollars"), is_label=True
    ),
    Column("bricks", aliases=("bricks (1,000 notes)", "bricks of 1,000 notes", "net bricks", "own bricks")),
    Column("dollars", aliases=("net dollars",)),
    amount_column("amount", "requirement", "net"),
]
_BOTH_SIDES = ["deposits", "withdrawals"]
NETTED = [amount_column("deposits", "deposit", "cash in"), amount_column("withdrawals", "withdrawal", "cash out")]


class Amounts:
    """A table's amounts, as `lines`. They are in `unit`, as the file has them; `per_brick` converts.

    Whole columns are read at once. Only a row with a fault is then read cell by cell, to report it.
    """

    def __init__(
        self,
        read_table: Callable[[Sequence[Column]], Table],
        catalog: Catalog,
        extra: Sequence[Column],
        *,
        exact: bool = True,
        gaps: bool = False,
    ) -> None:
        """Amounts are Decimals if `exact`, and otherwise floats. With `gaps` a blank one is NaN, and no error."""
        self.catalog = catalog
        own_columns = [amount_column(code) for code in catalog.headings()]
        self.table = read_table([*_COLUMNS, *extra, *own_columns])
        self.row = cache(partial(Row, self.table))
        self._exact, self._gaps = exact, gaps
        self._wide = [column.name for column in own_columns if self.table.has(column.name)]
        self.has_both_units = exact and not self._wide and self.table.has("bricks") and self.table.has("dollars")
        """Whether dollars stand beside the bricks, as in an export. `exact.py` then reads both."""
        self._columns = self._amount_columns()
        self.unit = unit_of(self.table, self._columns)
        lines = self._read()
        self.per_brick = {key: self._per_brick(key) for key in np.unique(lines.denomination).tolist()}
        self.lines = self._without_refused_repeats(self._without_outsize(lines))

    def name(self, place: tuple[int, dt.date, int]) -> tuple[str, dt.date, str]:
        vault, day, denomination = place
        return self.catalog.vaults[vault], day, self.catalog.denominations[denomination].code

    def in_bricks(self, lines: Lines, figure: str) -> Figures:
        """One figure of these lines, as floats that are not rounded."""
        keys, position = np.unique(lines.denomination, return_inverse=True)
        per_brick = np.array([float(self.per_brick[key]) for key in keys.tolist()])
        return lines.figures[figure].astype(float) / per_brick[position]

    def _per_brick(self, denomination: int) -> Decimal:
        if self.unit == "bricks":
            return Decimal(1)
        code, brick_value = self.catalog.denominations[denomination]
        if brick_value is None:
            raise Unreadable(f"The denomination {quoted(code)} names no note, so its dollars cannot be made bricks.")
        return brick_value

    def _read(self) -> Lines:
        """The lines whose cells can all be read, in the file's order. Arrays here are [row, amount of that row]."""
        catalog = self.catalog
        vault = self._codes("vault", catalog.vault_codes)
        day = self._looked_up("date", lambda cell: self.table.as_date(cell).toordinal())
        numbers = np.column_stack([self._numbers(column) for column in self._columns])
        refused = is_unknown(numbers)
        if self._gaps:
            refused &= ~np.column_stack([self._blanks(column) for column in self._columns])
        figures = {NET: numbers}
        if self._wide:
            denomination = np.array([[catalog.denomination_codes.find(code) for code in self._wide]])
        else:
            denomination = self._codes("denomination", catalog.denomination_codes)
            refused = np.logical_or.reduce(refused, axis=1, keepdims=True)
        refused |= (vault == _UNREADABLE) | (day == _UNREADABLE) | (denomination == _UNREADABLE)
        for index in np.flatnonzero(refused.any(axis=1)).tolist():
            self._report(self.row(index))
        if self._columns == _BOTH_SIDES:
            deposits, withdrawals = self._sides(numbers[:, :1], numbers[:, 1:])
            figures = {NET: deposits - withdrawals, WITHDRAWALS: withdrawals}

        def kept(values: Figures) -> Figures:
            return np.broadcast_to(values, refused.shape)[~refused]

        row = np.arange(len(refused))[:, None]
        figures = {name: kept(values) for name, values in figures.items()}
        return Lines(kept(row), kept(vault), kept(day), kept(denomination), figures)

    def _codes(self, column: str, codes: Codes[int]) -> Ints:
        return self._looked_up(column, lambda cell: codes.find(as_text(cell)))

    def _looked_up(self, column: str, parse: Callable[[Cell], int]) -> Ints:
        @cache
        def found(cell: Cell) -> int:
            try:
                return _UNREADABLE if cell in ("", None) else parse(cell)
            except Unreadable:
                return _UNREADABLE

        return np.fromiter(map(found, self.table.columns[column]), np.int64)[:, None]

    def _numbers(self, column: str) -> Figures:
        if self._exact:
            return np.fromiter(self.table.numbers(column, Decimal), object)
        return np.fromiter(self.table.numbers(column, float), float)

    def _blanks(self, column: str) -> Mask:
        return np.array([cell in ("", None) for cell in self.table.columns[column]], dtype=bool)

    def _report(self, row: Row) -> None:
        """Read a row cell by cell, which puts each of its faults in the report."""
        row.code("vault", self.catalog.vault_codes)
        row.date("date")
        if not self._wide:
            row.code("denomination", self.catalog.denomination_codes)
        for column in self._columns:
            row.number(column, required=not self._gaps)

    def _sides(self, deposits: Figures, withdrawals: Figures) -> tuple[Figures, Figures]:
        """Both sides as positive amounts. Some systems write every withdrawal as negative, and that is taken too."""
        signed = withdrawals.astype(float)
        if (signed < 0).any() and not (signed > 0).any():
            self.table.report.notes.append("Withdrawals are all written as negative, and were read as cash going out.")
            withdrawals = 0 - withdrawals
        for column, side in zip(_BOTH_SIDES, (deposits, withdrawals), strict=True):
            for row in map(self.row, np.flatnonzero(side.astype(float) < 0).tolist()):
                written = quoted(row.cell(column))
                row.error(column, f"{written} is negative. Write deposits and withdrawals as positive.")
        return deposits, withdrawals

    def _without_outsize(self, lines: Lines) -> Lines:
        for figure in lines.figures:
            outsize = np.abs(self.in_bricks(lines, figure)) > MAX_WHOLE
            for index, amount in zip(lines.row[outsize].tolist(), lines.figures[figure][outsize], strict=True):
                self.row(index).error(None, f"{float(amount):,.15g} {self.unit} is more than {MAX_WHOLE:,} bricks.")
            if outsize.any():
                lines = lines.take(~outsize)
        return lines

    def _without_refused_repeats(self, lines: Lines) -> Lines:
        """Refuse each line that repeats an earlier one's place, unless an option says what to do with it."""
        order, starts = lines.by_place()
        if len(starts) == len(lines):
            return lines
        if repeats := self.table.options.repeats:
            how = "added to" if repeats == "sum" else "taken in place of"
            count = counted(len(lines) - len(starts), "repeated amount")
            self.table.report.notes.append(f"{count} {how} the earlier.")
            return lines
        first_row = np.empty_like(lines.row)
        first_row[order] = np.repeat(lines.row[order[starts]], np.diff(starts, append=len(lines)))
        repeated = first_row != lines.row
        for index, first in zip(lines.row[repeated].tolist(), first_row[repeated].tolist(), strict=True):
            if (row := self.row(index)).ok:
                message = f"This repeats the vault, date and denomination of row {self.table.lines[first]}."
                row.error(None, f"{message} Add them up, or keep the last.", "repeats")
        return lines.take(~repeated)

    def _amount_columns(self) -> list[str]:
        table, header = self.table, self.table.header
        if not table.has("denomination"):
            if unknown := [text for text in header.ignored if _LOOKS_LIKE_A_DENOMINATION.fullmatch(heading_key(text))]:
                raise Unreadable(f"There is no denomination {listed(map(quoted, unknown))}.", row=header.row)
            if not self._wide:
                raise Unreadable("The header needs 'denomination', or a column for each one.", row=header.row)
            return self._wide
        if self._wide:
            raise Unreadable("The header has both 'denomination' and columns for denominations.", row=header.row)
        layouts = (["bricks"], ["dollars"], _BOTH_SIDES, ["amount"])
        for columns in layouts:
            if all(map(table.has, columns)):
                unused = [name for layout in layouts if layout != columns for name in layout]
                others = [table.heading(name) for name in unused if table.has(name)]
                if others and not self.has_both_units:
                    table.report.notes.append(f"Amounts come from {listed(columns)}, and not from {listed(others)}.")
                return columns
        raise Unreadable(
            "The header needs 'bricks' or 'dollars' (or, for flows, both 'deposits' and 'withdrawals'). "
            f"It has {listed(map(quoted, filter(None, header.headings)))}.",
            row=header.row,
        )
