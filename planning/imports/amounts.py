"""Reads amounts of cash by vault, date and denomination, in any layout, for a bank or without one."""

import datetime as dt
from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import cache, partial, reduce

import numpy as np

from planning.imports.amount_headings import COLUMNS, DATE, DENOMINATION, NETTED, VAULT, Headings
from planning.imports.amount_labels import SKIPPED, UNREADABLE, Labels
from planning.imports.catalog import Catalog
from planning.imports.layouts import NET_COLUMNS, SIDES, AmountLayout
from planning.imports.lines import Figures, Lines, Mask, is_unknown
from planning.imports.other_cash import ask_about_title, drop_other_rows
from planning.imports.qualifiers import apply_row_units, find_unit_column
from planning.imports.repeats import with_sides_joined, without_refused_repeats
from planning.imports.signs import Signs
from planning.imports.small_amounts import corrected_unit
from planning.tabular.report import Unreadable, quoted
from planning.tabular.rows import MAX_WHOLE
from planning.tabular.scales import scale_dollars
from planning.tabular.table import Column, Measure, Row, Table
from planning.tabular.units import settle_unit
from planning.tabular.unknown import ask_about_the_rest
from planning.text import listed
from solvers.network import Floats, Ints

__all__ = ["NETTED", "Amounts"]


class Amounts:
    """A table's amounts, as `lines`. They are in `unit`, which is bricks or dollars; `per_brick` converts.

    Whole columns are read at once, into arrays of [row, column]. Only a row with a fault is read cell by cell.
    """

    def __init__(
        self,
        read_table: Callable[..., Table],
        catalog: Catalog,
        extra: Sequence[Column],
        *,
        exact: bool = True,
        gaps: bool = False,
    ) -> None:
        """Amounts are Decimals if `exact`, and otherwise floats. With `gaps` a blank one is NaN, and no error."""
        self.catalog = catalog
        self._exact, self._gaps = exact, gaps
        headings = Headings(catalog)
        table = self.table = read_table([*COLUMNS, *extra], spread=headings.columns_in)
        drop_other_rows(table)
        ask_about_title(table)
        self.row = cache(partial(Row, table))
        unit_column = find_unit_column(table)
        layout = AmountLayout(table, catalog, headings)
        self._columns = layout.amount_columns()
        self._names = list(self._columns)
        in_same_unit = (column for column in extra if column.measure == Measure.CASH and column not in NETTED)
        self._alike = [column.name for column in in_same_unit if table.has(column.name)]
        per_row = apply_row_units(table, unit_column, [*self._names, *self._alike]) if unit_column else None
        self.unit = settle_unit(table, self._names, alike=self._alike, per_row=per_row)
        numbers = np.column_stack([self._numbers(name) for name in self._names])
        signs = Signs(table, self._columns, headings, numbers.astype(float))
        ask_about_the_rest(table)
        self.lines = self._without_outsize(self._read(numbers, signs))
        self.per_brick = {key: self._per_brick(key) for key in np.unique(self.lines.denomination).tolist()}
        self.has_a_line_for_each_row = not layout.across and signs.are_as_written
        """Whether each row is one amount with its sign as written, so that the row's other cells can describe it."""
        self.has_both_units = (
            exact and self.has_a_line_for_each_row and self._names == ["bricks"] and table.has("dollars")
        )
        """Whether dollars stand beside the bricks, as in an export. `exact.py` then reads both."""
        if self.has_both_units:
            scale_dollars(table, "dollars")
        elif unused := [name for name in (*NET_COLUMNS, *SIDES) if table.has(name) and name not in self._columns]:
            read, others = (listed(map(table.heading, names)) for names in (self._names, unused))
            table.report.notes.append(f"Amounts come from {read}, and not from {others}.")

    def name(self, place: tuple[int, dt.date, int]) -> tuple[str, dt.date, str]:
        vault, day, denomination = place
        return self.catalog.vaults[vault], day, self.catalog.denominations[denomination].code

    def in_bricks(self, lines: Lines, figure: str) -> Figures:
        """One figure of these lines, as floats that are not rounded."""
        return lines.figures[figure].astype(float) / self._brick_sizes(lines.denomination)

    def _brick_sizes(self, denominations: Ints) -> Floats:
        """How much of the file's unit makes a brick of each of these. It is NaN for one that is not known."""
        keys = np.unique(denominations)
        sizes = np.array([float(self._per_brick(key)) if key >= 0 else np.nan for key in keys.tolist()])
        return sizes[np.searchsorted(keys, denominations)]

    def _per_brick(self, denomination: int) -> Decimal:
        if self.unit == "bricks":
            return Decimal(1)
        code, brick_value = self.catalog.denominations[denomination]
        if brick_value is None:
            raise Unreadable(f"The denomination {quoted(code)} names no note, so its dollars cannot be made bricks.")
        return brick_value

    def _read(self, numbers: Figures, signs: Signs) -> Lines:
        """The lines whose cells can all be read."""
        table = self.table
        labels = Labels(table, self.catalog, self._columns)
        vault, day, denomination = map(labels.read, (VAULT, DATE, DENOMINATION))
        skipped = np.broadcast_to((vault == SKIPPED) | (denomination == SKIPPED), numbers.shape)
        refused = is_unknown(signs.written)
        if self._gaps:
            refused &= ~np.column_stack([self._blanks(name) for name in self._names])
        refused |= (vault == UNREADABLE) | (day == UNREADABLE) | (denomination == UNREADABLE)
        for index in np.flatnonzero((refused & ~skipped).any(axis=1)).tolist():
            self._report(labels, self.row(index))
        if skipped.all() and table.report.ok:
            raise Unreadable("Every row is skipped, so there is nothing to import.")
        if self._exact and table.report.ok:
            numbers = self._in_corrected_unit(numbers, (signs.written / self._brick_sizes(denomination))[~skipped])
        figures = signs.figures(numbers, skipped)
        is_kept = ~self._by_place(np.logical_or, refused | skipped)

        def kept(values: Figures) -> Figures:
            return np.broadcast_to(values, is_kept.shape)[is_kept]

        row = np.arange(len(numbers))[:, None]
        place = [kept(self._by_place(np.maximum, label)) for label in (vault, day, denomination)]
        totals = {name: kept(self._by_place(np.add, values)) for name, values in figures.items()}
        lines = Lines(kept(row), place[0], place[1], place[2], totals)
        if signs.rows_out is None:
            return without_refused_repeats(table, lines)
        return with_sides_joined(table, lines, kept(signs.rows_out))

    def _by_place(self, join: np.ufunc, values: Figures) -> Figures:
        """An array of [row, column] with the columns of each place joined, as its deposits and withdrawals are."""
        places: dict[tuple[str, ...], list[int]] = {}
        for index, column in enumerate(self._columns.values()):
            places.setdefault(column.place, []).append(index)
        if values.shape[1] in (1, len(places)):
            return values
        return np.column_stack([reduce(join, values.T[indexes]) for indexes in places.values()])

    def _in_corrected_unit(self, numbers: Figures, bricks: Floats) -> Figures:
        if (unit := corrected_unit(self.table, self._names, bricks, self.unit)) is None:
            return numbers
        self.unit = unit.base
        for name in self._alike:
            self.table.rescale(name, unit.size)
        return numbers * unit.size

    def _numbers(self, column: str) -> Figures:
        if self._exact:
            return np.fromiter(self.table.numbers(column, Decimal), object)
        return np.fromiter(self.table.numbers(column, float), float)

    def _blanks(self, column: str) -> Mask:
        return np.array([cell in ("", None) for cell in self.table.columns[column]], dtype=bool)

    def _report(self, labels: Labels, row: Row) -> None:
        """Read a row cell by cell, which puts each of its faults in the report."""
        labels.report(row)
        for column in self._names:
            row.number(column, required=not self._gaps)

    def _without_outsize(self, lines: Lines) -> Lines:
        for figure in lines.figures:
            outsize = np.abs(self.in_bricks(lines, figure)) > MAX_WHOLE
            for index, amount in zip(lines.row[outsize].tolist(), lines.figures[figure][outsize], strict=True):
                self.row(index).error(None, f"{float(amount):,.15g} {self.unit} is more than {MAX_WHOLE:,} bricks.")
            if outsize.any():
                lines = lines.take(~outsize)
        return lines
