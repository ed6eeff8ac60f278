"""The columns `p10` and `p90` of a forecast: the range in which eight days out of ten are expected to fall."""

import math
from dataclasses import replace
from decimal import Decimal

import numpy as np

from planning.forecasts.difference import Place
from planning.forecasts.versions import Range
from planning.imports.amounts import Amounts
from planning.imports.lines import Lines
from planning.tabular.numbers import names_dollars
from planning.tabular.report import quoted
from planning.tabular.rows import MAX_WHOLE
from planning.tabular.table import Column, Measure, Row
from planning.text import counted, listed
from solvers.forecasting import error_of_range

LOW, HIGH = "p10", "p90"
RANGE_COLUMNS = [Column(LOW, measure=Measure.CASH), Column(HIGH, measure=Measure.CASH)]
_NO_RANGE = Decimal("nan"), Decimal("nan")


def with_ranges(amounts: Amounts) -> Lines:
    """The file's lines, with the ends of their ranges as further figures if it has them."""
    table, lines = amounts.table, amounts.lines
    given = [table.heading(column) for column in (LOW, HIGH) if table.has(column)]
    if len(given) < len(RANGE_COLUMNS) or not amounts.has_a_line_for_each_row:
        if given:
            needs = "a range needs both 'p10' and 'p90', and a row for each net amount"
            table.report.notes.append(f"Ignored {listed(map(quoted, given))}: {needs}.")
        return lines
    ends = np.array([_ends(amounts.row(index), amounts.unit) for index in lines.row.tolist()], dtype=object)
    low, high = ends.reshape(-1, 2).T
    return replace(lines, figures={**lines.figures, LOW: low, HIGH: high})


def whole_ranges(amounts: Amounts, totals: Lines, bricks: dict[Place, int]) -> dict[Place, Range]:
    """The range of each line that has one, in whole bricks that take in the line's own."""
    if LOW not in totals.figures:
        return {}
    report = amounts.table.report
    lows, highs = amounts.in_bricks(totals, LOW), amounts.in_bricks(totals, HIGH)
    errors = np.asarray(error_of_range(lows, highs))
    ranges, widened = {}, 0
    for place, low, high, error in zip(totals.places(), lows.tolist(), highs.tolist(), errors.tolist(), strict=True):
        if math.isnan(error):
            continue
        if max(-low, high) > MAX_WHOLE:
            report.error(None, None, f"The range for {listed(amounts.name(place))} is over {MAX_WHOLE:,} bricks.")
        widened += not math.floor(low) <= bricks[place] <= math.ceil(high)
        ranges[place] = min(round(low), bricks[place]), max(round(high), bricks[place]), error
    if widened:
        report.notes.append(f"{counted(widened, 'range')} widened to take in an amount that lay outside.")
    return ranges


def _ends(row: Row, unit: str) -> tuple[Decimal, Decimal]:
    low, high = row.number(LOW, required=False), row.number(HIGH, required=False)
    if row.is_blank(LOW) != row.is_blank(HIGH):
        row.error(LOW if row.is_blank(LOW) else HIGH, "A range needs both its ends. Fill in both, or neither.")
    if low is None or high is None:
        return _NO_RANGE
    if unit == "bricks" and (names_dollars(row.cell(LOW)) or names_dollars(row.cell(HIGH))):
        row.error(None, "The range is in dollars, but the amount is in bricks.")
    elif low > high:
        row.error(LOW, f"{quoted(row.cell(LOW))} is above p90, which is {quoted(row.cell(HIGH))}.")
    return low, high
