"""A linear program solved roughly and fast, by the primal-dual hybrid gradient method with Halpern's anchor.

A step costs two passes over the matrix, and added rows need no new factorisation, which is where the simplex
method spends its time on cover cuts. Nothing here has to be exact: any prices at all give a valid bound.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from solvers.compiled import kernel_entry, kernel_part
from solvers.model.program import Program
from solvers.network import Floats

Singles = NDArray[np.float32]
HUGE = 1e20
"""Stands for infinity in single precision, with room to multiply."""


class Lines(NamedTuple):
    starts: NDArray[np.uint32]
    others: NDArray[np.uint32]
    weights: Singles


class Half(NamedTuple):
    """The columns or the rows: their lines of the matrix, their limits and their iterates."""

    lines: Lines
    lower: Singles
    upper: Singles
    stride: Singles
    anchor: Singles
    current: Singles
    latest: Singles


class Stepper:
    def __init__(self, matrix: sparse.csr_array, unit: Floats, balance: float) -> None:
        """`unit` is a typical value of each column, and `balance` the typical price of a row of such values."""
        self._unit, self._balance = unit, balance
        weights = matrix.data * unit[matrix.indices]
        row = np.repeat(np.arange(matrix.shape[0]), np.diff(matrix.indptr))
        self._row_unit = np.full(matrix.shape[0], 1e-9)
        np.maximum.at(self._row_unit, row, np.abs(weights))
        weights = (weights / self._row_unit[row]).astype(np.float32)
        by_row = sparse.csr_array((weights, matrix.indices, matrix.indptr), shape=matrix.shape)
        self._rows, self._columns = (
            Lines(lines.indptr.astype(np.uint32), lines.indices.astype(np.uint32), lines.data)
            for lines in (by_row, by_row.tocsc())
        )
        self._row_sums = np.maximum(np.bincount(row, np.abs(weights), matrix.shape[0]), 1e-3)
        self._column_sums = np.maximum(np.bincount(matrix.indices, np.abs(weights), matrix.shape[1]), 1e-3)

    def advance(
        self, program: Program, cost: Floats, values: Floats, prices: Floats, steps: int
    ) -> tuple[Floats, Floats]:
        unit, row_unit, balance = self._unit, self._row_unit, self._balance
        limits, stride = (program.lower / unit, program.upper / unit), 1 / (self._column_sums * balance)
        columns = Half(self._columns, *_singles(*limits, stride, *[values / unit] * 3))
        limits, stride = (program.row_lower / row_unit, program.row_upper / row_unit), balance / self._row_sums
        rows = Half(self._rows, *_singles(*limits, stride, *[prices * row_unit] * 3))
        scaled_cost, slope, activity = _singles(cost * unit, cost * unit, np.zeros(len(prices)))
        _iterate(columns, rows, scaled_cost, slope, activity, steps)
        return np.clip(columns.latest * unit, program.lower, program.upper), rows.latest / row_unit


def priced_bound(program: Program, prices: Floats) -> tuple[float, Floats]:
    """The lower bound that these row prices give, in double precision, and the columns' reduced costs."""
    limit = np.where(prices > 0, program.row_lower, program.row_upper)
    finite = np.isfinite(limit)
    reduced = program.cost - (prices * finite) @ program.matrix
    cheapest = np.where(reduced > 0, program.lower, program.upper)
    return float((prices[finite] * limit[finite]).sum() + (reduced * cheapest).sum()), reduced


def _singles(*arrays: Floats) -> list[Singles]:
    return [np.clip(array, -HUGE, HUGE).astype(np.float32) for array in arrays]


@kernel_entry
def _iterate(columns: Half, rows: Half, cost: Singles, slope: Singles, activity: Singles, steps: int) -> None:
    zero = np.float32(0)
    for i in range(len(activity)):
        _spread(rows.lines, i, -rows.current[i], slope)
    for step in range(steps):
        pull = np.float32(1 / (step + 2))
        for j in range(len(slope)):
            value = columns.current[j]
            moved = min(max(value - columns.stride[j] * slope[j], columns.lower[j]), columns.upper[j])
            reflected = moved + moved - value
            columns.latest[j], columns.current[j] = moved, reflected + pull * (columns.anchor[j] - reflected)
            slope[j] = cost[j]
            _spread(columns.lines, j, reflected, activity)
        for i in range(len(activity)):
            price, stride = rows.current[i], rows.stride[i]
            raised = max(price + stride * (rows.lower[i] - activity[i]), zero)
            moved = raised + min(price + stride * (rows.upper[i] - activity[i]), zero)
            reflected = moved + moved - price
            rows.latest[i], rows.current[i] = moved, reflected + pull * (rows.anchor[i] - reflected)
            activity[i] = zero
            _spread(rows.lines, i, -rows.current[i], slope)


@kernel_part
def _spread(lines: Lines, line: int, amount: float, totals: Singles) -> None:
    """Add a multiple of one line of the matrix. Most trucks stand still and most rows have no price."""
    if amount != 0:
        for entry in range(lines.starts[line], lines.starts[line + 1]):
            totals[lines.others[entry]] += amount * lines.weights[entry]
