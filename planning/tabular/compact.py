"""Spreads out a pivot table in Excel's compact form, which nests all its labels in one column."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import dropwhile, islice

from planning.tabular.columns import heading_key
from planning.tabular.grid import Cell, Grid, MarkedRow, NumberedRow
from planning.tabular.header_search import Spread
from planning.tabular.limits import HEADER_SEARCH_ROWS
from planning.tabular.writer import as_text

ROW_LABELS, _COLUMN_LABELS = heading_key("Row Labels"), heading_key("Column Labels")
_OUTERMOST = "vault"
"""What a label is taken for if it is no date or denomination, so that an unknown one is asked about."""


def in_outline_form(grid: Grid, spread: Spread) -> Grid:
    """The grid with a column for each kind of label, or the grid itself if it has no `Row Labels`."""
    first_rows = islice(grid.rows(), HEADER_SEARCH_ROWS)
    found = ((number, at) for number, cells in first_rows for at, cell in enumerate(cells) if _is(cell, ROW_LABELS))
    if (place := next(found, None)) is None:
        return grid
    header_row, position = place

    @cache
    def kind_of(label: Cell) -> str:
        return min(spread(as_text(label)), default=_OUTERMOST)

    body = islice(dropwhile(lambda row: row[0] <= header_row, grid.rows()), HEADER_SEARCH_ROWS)
    labels = (cells[position] for _, cells in body if position < len(cells))
    kinds = list(dict.fromkeys(kind_of(label) for label in labels if label != "" and not _is(label, "grandtotal")))

    def rows() -> Iterator[NumberedRow]:
        for number, cells in grid.rows():
            own = [*cells, *[""] * (position + 1 - len(cells))]
            spread_out: list[Cell] = [""] * len(kinds)
            if number == header_row:
                spread_out = list(kinds)
            else:
                kind = kind_of(own[position]) if number > header_row else None
                spread_out[kinds.index(kind) if kind in kinds else 0] = own[position]
            after = ["" if number < header_row and _is(cell, _COLUMN_LABELS) else cell for cell in own[position + 1 :]]
            wider = [*own[:position], *spread_out, *after]
            if isinstance(cells, MarkedRow):
                doubts = {at + len(kinds) - 1: doubt for at, doubt in cells.doubts.items() if at > position}
                wider = MarkedRow(wider, merged=(), doubts=doubts)
            yield number, wider

    return replace(grid, rows=rows) if kinds else grid


def _is(cell: Cell, key: str) -> bool:
    return isinstance(cell, str) and heading_key(cell) == key
