"""A linear program solved roughly and fast, by the primal-dual hybrid gradient method with Halpern's anchor.

A step costs two passes over the matrix, and added rows need no new factorisation, which is where the simplex
method spends its time on flow cover cuts. Nothing here has to be exact: any duals give a valid Lagrangian bound.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from solvers.bounds import tuning
from solvers.compiled import kernel_entry_point, kernel_part
from solvers.model.program import Program
from solvers.network import Floats

Singles = NDArray[np.float32]
HUGE = 1e20
"""Stands for infinity in single precision, with room to multiply."""


class Compressed(NamedTuple):
    """A sparse matrix by rows or by columns, in SciPy's terms."""

    indptr: NDArray[np.uint32]
    indices: NDArray[np.uint32]
    data: Singles


class Iterates(NamedTuple):
    """The columns with their values, or the rows with their duals. `latest` is `current` before Halpern's step."""

    matrix: Compressed
    lower: Singles
    upper: Singles
    step_size: Singles
    anchor: Singles
    current: Singles
    latest: Singles


class PrimalDual:
    def __init__(self, matrix: sparse.csr_array, scale: Floats, primal_weight: float) -> None:
        """Scale the matrix. `scale` is each column's typical value, and `primal_weight` a scaled row's typical dual."""
        row = np.repeat(np.arange(matrix.shape[0]), np.diff(matrix.indptr))
        data = matrix.data * scale[matrix.indices]
        self._scale = scale
        self._row_scale = np.full(matrix.shape[0], 1e-9)
        np.maximum.at(self._row_scale, row, np.abs(data))
        data = (data / self._row_scale[row]).astype(np.float32)
        scaled = sparse.csr_array((data, matrix.indices, matrix.indptr), shape=matrix.shape)
        self._rows, self._columns = (
            Compressed(form.indptr.astype(np.uint32), form.indices.astype(np.uint32), form.data)
            for form in (scaled, scaled.tocsc())
        )
        row_sums = np.maximum(np.bincount(row, np.abs(data), matrix.shape[0]), 1e-3)
        column_sums = np.maximum(np.bincount(matrix.indices, np.abs(data), matrix.shape[1]), 1e-3)
        self._dual_step_size = primal_weight / row_sums
        self._primal_step_size = 1 / (column_sums * primal_weight)

    def advance(self, program: Program, cost: Floats, values: Floats, duals: Floats) -> tuple[Floats, Floats]:
        """Take a round of steps from these values and duals towards the least `cost`, and return the new ones."""
        scale, row_scale = self._scale, self._row_scale
        limits = program.lower / scale, program.upper / scale
        columns = Iterates(self._columns, *_singles(*limits, self._primal_step_size, *[values / scale] * 3))
        limits = program.row_lower / row_scale, program.row_upper / row_scale
        rows = Iterates(self._rows, *_singles(*limits, self._dual_step_size, *[duals * row_scale] * 3))
        scaled_cost, gradient, activity = _singles(cost * scale, cost * scale, np.zeros(len(duals)))
        _iterate(columns, rows, scaled_cost, gradient, activity, tuning.STEPS_PER_ROUND)
        return np.clip(columns.latest * scale, program.lower, program.upper), rows.latest / row_scale


def lagrangian_bound(program: Program, duals: Floats) -> tuple[float, Floats]:
    """The lower bound that these duals give, in double precision, and the columns' reduced costs."""
    rhs = np.where(duals > 0, program.row_lower, program.row_upper)
    finite = np.isfinite(rhs)
    reduced_cost = program.cost - (duals * finite) @ program.matrix
    cheapest = np.where(reduced_cost > 0, program.lower, program.upper)
    return float((duals[finite] * rhs[finite]).sum() + (reduced_cost * cheapest).sum()), reduced_cost


def _singles(*arrays: Floats) -> list[Singles]:
    return [np.clip(array, -HUGE, HUGE).astype(np.float32) for array in arrays]


@kernel_entry_point
def _iterate(
    columns: Iterates, rows: Iterates, cost: Singles, gradient: Singles, activity: Singles, steps: int
) -> None:
    """Take the steps in place. `gradient` must start as the cost, and `activity` as 0."""
    zero = np.float32(0)
    for i in range(len(activity)):
        _add_multiple(rows.matrix, i, -rows.current[i], gradient)
    for step in range(steps):
        anchor_share = np.float32(1 / (step + 2))
        for j in range(len(gradient)):
            value = columns.current[j]
            moved = min(max(value - columns.step_size[j] * gradient[j], columns.lower[j]), columns.upper[j])
            reflected = moved + moved - value
            columns.latest[j] = moved
            columns.current[j] = reflected + anchor_share * (columns.anchor[j] - reflected)
            gradient[j] = cost[j]
            _add_multiple(columns.matrix, j, reflected, activity)
        for i in range(len(activity)):
            dual = rows.current[i]
            raised = max(dual + rows.step_size[i] * (rows.lower[i] - activity[i]), zero)
            moved = raised + min(dual + rows.step_size[i] * (rows.upper[i] - activity[i]), zero)
            reflected = moved + moved - dual
            rows.latest[i] = moved
            rows.current[i] = reflected + anchor_share * (rows.anchor[i] - reflected)
            activity[i] = zero
            _add_multiple(rows.matrix, i, -rows.current[i], gradient)


@kernel_part
def _add_multiple(matrix: Compressed, line: int, multiple: float, totals: Singles) -> None:
    """Add a multiple of one row or column to `totals`. Most trucks stand still and most duals are 0."""
    if multiple != 0:
        for nonzero in range(matrix.indptr[line], matrix.indptr[line + 1]):
            totals[matrix.indices[nonzero]] += multiple * matrix.data[nonzero]
