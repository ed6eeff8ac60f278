"""A bank's amounts as a file gave them: each under its own date, and in dollars."""

from dataclasses import replace
from decimal import Decimal

import numpy as np

from planning.imports.amounts import Amounts
from planning.imports.lines import NET, WITHDRAWALS, Figures, Lines
from planning.imports.upload import Upload
from planning.tabular.rows import MAX_WHOLE
from planning.text import listed

DOLLARS = "dollars"
"""The figure that holds a line's net amount in dollars."""
_UNKNOWN = Decimal("nan")


def with_dollars(upload: Upload, amounts: Amounts, lines: Lines) -> Lines:
    """The lines with their dollars as a further figure."""
    values = brick_values(amounts, lines)
    net = lines.figures[NET]
    figures = {DOLLARS: net if amounts.unit == "dollars" else net * values}
    if amounts.has_both_units:
        figures[DOLLARS] = dollars_beside_bricks(upload, amounts, lines, DOLLARS, figures[DOLLARS])
        if amounts.table.has("deposits") and amounts.table.has("withdrawals"):
            deposits, withdrawals = (_column(amounts, lines, name) for name in ("deposits", "withdrawals"))
            adds_up = (deposits - withdrawals == figures[DOLLARS]) & (withdrawals.astype(float) >= 0)
            figures[WITHDRAWALS] = np.where(adds_up, withdrawals / values, np.array(_UNKNOWN))
    return replace(lines, figures=lines.figures | figures)


def dollars_beside_bricks(upload: Upload, amounts: Amounts, lines: Lines, column: str, in_bricks: Figures) -> Figures:
    """The dollars in `column` where they are less than a brick from `in_bricks`, which is the value of the bricks.

    Elsewhere the bricks hold. That is a doubt unless the dollars are blank, since one was edited alone or mistyped.
    """
    exact = _column(amounts, lines, column)
    agrees = np.abs((exact - in_bricks).astype(float)) < brick_values(amounts, lines).astype(float)
    others = map(amounts.row, lines.row[~agrees].tolist())
    if rows := [row.line for row in others if not row.is_blank(column)]:
        upload.doubt(
            f"The bricks and the {column.replace('_', ' ')} disagree in row {listed(rows)}. "
            "The bricks are what counts: correct the dollars too, or leave them blank."
        )
    return np.where(agrees, exact, in_bricks)


def totals_by_place(upload: Upload, amounts: Amounts, lines: Lines) -> Lines:
    """One line for each vault, date and denomination, in that order, with its dollars."""
    lines = with_dollars(upload, amounts, lines)
    totals = lines.last_of_each_place() if upload.options.repeats == "last" else lines.added_up()
    for place in totals.take(np.abs(amounts.in_bricks(totals, NET)) > MAX_WHOLE).places():
        where = listed(amounts.name(place))
        upload.report.error(None, None, f"The amounts for {where} add up to over {MAX_WHOLE:,} bricks.")
    return totals


def brick_values(amounts: Amounts, lines: Lines) -> Figures:
    """The dollars in a brick of each line's denomination."""
    keys, position = np.unique(lines.denomination, return_inverse=True)
    return np.array([amounts.catalog.denominations[key].brick_value for key in keys.tolist()], object)[position]


def _column(amounts: Amounts, lines: Lines, name: str) -> Figures:
    return np.fromiter(amounts.table.numbers(name, Decimal), object)[lines.row]
