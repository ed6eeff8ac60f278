"""Refuses amounts that repeat a vault, date and denomination, unless an option says what to do with them."""

from dataclasses import replace

import numpy as np

from planning.imports.lines import Lines, Mask
from planning.tabular.table import Row, Table
from planning.text import counted


def without_refused_repeats(table: Table, lines: Lines) -> Lines:
    order, starts = lines.by_place()
    if len(starts) == len(lines):
        return lines
    if repeats := table.options.repeats:
        how = "added to" if repeats == "sum" else "taken in place of"
        table.report.notes.append(f"{counted(len(lines) - len(starts), 'repeated amount')} {how} the earlier.")
        return lines
    first_row = np.empty_like(lines.row)
    first_row[order] = np.repeat(lines.row[order[starts]], np.diff(starts, append=len(lines)))
    repeated = np.ones(len(lines), dtype=bool)
    repeated[order[starts]] = False
    for index, first in dict(zip(lines.row[repeated].tolist(), first_row[repeated].tolist(), strict=True)).items():
        message = f"This repeats the vault, date and denomination of row {table.lines[first]}."
        Row(table, index).error(None, f"{message} Add them up, or keep the last.", "repeats")
    return lines.take(~repeated)


def with_sides_joined(table: Table, lines: Lines, is_out: Mask) -> Lines:
    """One line for each place, where its deposits and its withdrawals have a row each. Those two are no repeat."""
    apart = without_refused_repeats(table, replace(lines, denomination=2 * lines.denomination + is_out))
    if not len(apart):
        return apart
    if table.options.repeats == "last":
        apart = apart.last_of_each_place()
    return replace(apart, denomination=apart.denomination // 2).added_up()
