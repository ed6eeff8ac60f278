"""The linear relaxation, tightened round by round with flow cover cuts."""

import copy
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy import sparse

from solvers.bounds import tuning
from solvers.bounds.first_order import PrimalDual, lagrangian_bound
from solvers.bounds.separation import Separator
from solvers.model import highs
from solvers.model.program import Flags, Program
from solvers.model.variables import Variables
from solvers.network import Floats, Ints


class Row(NamedTuple):
    """`coefficients @ x[columns] >= rhs`: a cut, or a branching row, which is never dropped."""

    columns: Ints
    coefficients: Floats
    rhs: float
    is_branching: bool = False


class Relaxation:
    """A `base` program with added `rows`, the gradient method's `values` and `duals` on it, and its best `bound`."""

    def __init__(self, variables: Variables, program: Program) -> None:
        self.base = program
        self.values = program.lower
        self.duals: Floats = np.zeros(len(program.row_lower))
        self._set_rows([], self.duals)
        self.bound = float(program.cost @ program.lower)
        self._separator = Separator(variables)
        self._scale = _column_scales(variables)
        self._is_wide = program.upper > tuning.WIDE * self._scale
        self._max_discount = _max_discounts(variables)
        cost = variables.network.trips.fixed_cost
        self._primal_weight = float(np.median(cost[cost > 0])) / tuning.PRIMAL_WEIGHT_DIVISOR if cost.any() else 1.0
        self._margin = self._primal_weight / tuning.FIRST_MARGIN_DIVISOR

    @property
    def program(self) -> Program:
        """The base program with the added rows."""
        program, _ = self._build()
        return replace(program, lower=self.base.lower, upper=self.base.upper)

    def improve(self) -> float:
        """Take a round of gradient steps and return the new duals' Lagrangian bound. `bound` keeps the highest.

        A column whose reduced cost is just below 0 lowers that bound in proportion to its width. So the steps aim at
        costs that are discounted by a margin on the wide columns, which leaves their true reduced costs above 0.
        """
        program = self.program
        _, method = self._build()
        discount = np.minimum(self._margin * self._is_wide / self._scale, self._max_discount)
        self.values, self.duals = method.advance(program, program.cost - discount, self.values, self.duals)
        bound, reduced_cost = lagrangian_bound(program, self.duals)
        self.bound = max(self.bound, bound)

        lost_to_width = (np.maximum(-reduced_cost, 0) * (program.upper - self.values))[self._is_wide].sum()
        lost_to_margin = (discount * self.values).sum()
        is_too_small = lost_to_margin < tuning.MARGIN_LOSS_RATIO * lost_to_width
        self._margin *= tuning.MARGIN_GROWTH if is_too_small else tuning.MARGIN_DECAY
        self._margin = min(self._margin, self._primal_weight / tuning.MAX_MARGIN_DIVISOR)
        return bound

    def cut(self, max_group_size: int) -> None:
        """Drop the cuts that have gone slack, and add ones that `values` violates."""
        program = self.program
        is_tight = program.matrix @ self.values < program.row_lower + tuning.MAX_SLACK
        self.keep(is_tight | (self.duals != 0))
        matrix, rhs = self._separator.cuts(self.values, max_group_size=max_group_size)
        # Each row gets arrays of its own, so that one which lasts does not keep its whole round in memory.
        cuts = [
            Row(matrix.indices[start:end].astype(np.int32), matrix.data[start:end].copy(), rhs[row])
            for row, (start, end) in enumerate(pairwise(matrix.indptr.tolist()))
        ]
        self._add_rows(*cuts)

    def keep(self, wanted: Flags) -> None:
        """Drop the cuts that `wanted`, which has a flag for every row of `program`, does not mark."""
        first = len(self.base.row_lower)
        kept = [position for position, row in enumerate(self.rows) if wanted[first + position] or row.is_branching]
        duals = np.append(self.duals[:first], self.duals[first:][kept])
        self._set_rows([self.rows[position] for position in kept], duals)

    def start_from_simplex(self, seconds: float) -> None:
        """Restart from the exact solution without cuts. Gradient steps never reach duals as large as a penalty."""
        solver = highs.load(self.base.relaxed(), seconds=seconds)
        solver.run()
        if solver.getModelStatus() == highs.Status.kOptimal:
            exact = solver.getSolution()
            self.values = np.array(exact.col_value)
            self._set_rows([], duals=np.array(exact.row_dual))
            bound, _ = lagrangian_bound(self.base, self.duals)
            self.bound = max(self.bound, bound)

    def split(self, columns: Ints) -> list["Relaxation"]:
        """Return two relaxations, in which the sum of these integer columns is rounded down and up."""
        down, up = copy.copy(self), copy.copy(self)  # no method changes an array or a list in place
        floor = float(np.floor(self.values[columns].sum()))
        ones = np.ones(len(columns))
        # Column limits are used where they can be: they hold at once, while a row has to wait for its dual to grow.
        if len(columns) == 1 or floor == 0:
            down.base = replace(self.base, upper=self.base.upper.copy())
            down.base.upper[columns] = floor
        else:
            down._add_rows(Row(columns, -ones, -floor, is_branching=True))
        if len(columns) == 1:
            up.base = replace(self.base, lower=self.base.lower.copy())
            up.base.lower[columns] = floor + 1
        else:
            up._add_rows(Row(columns, ones, floor + 1, is_branching=True))
        return [down, up]

    def clear_cache(self) -> None:
        """Free the matrices, which are built again when they are next needed."""
        self._cache: tuple[Program, PrimalDual] | None = None

    def _set_rows(self, rows: list[Row], duals: Floats) -> None:
        self.rows = rows
        self.duals = duals
        self.clear_cache()

    def _add_rows(self, *rows: Row) -> None:
        self._set_rows([*self.rows, *rows], np.append(self.duals, np.zeros(len(rows))))

    def _build(self) -> tuple[Program, PrimalDual]:
        if self._cache is None:
            program = self.base
            if self.rows:
                columns, coefficients, rhs, _ = zip(*self.rows, strict=True)
                nonzeros = np.concatenate(coefficients), np.concatenate(columns), np.cumsum([0, *map(len, columns)])
                program = program.with_cuts(sparse.csr_array(nonzeros, (len(rhs), len(program.cost))), np.array(rhs))
            self._cache = program, PrimalDual(program.matrix, self._scale, self._primal_weight)
        return self._cache


def _max_discounts(variables: Variables) -> Floats:
    """The deepest discount on each column's cost. A deeper one would make it pay to fetch cash only to hold it."""
    discount = np.append(tuning.MAX_COST_DISCOUNT * variables.cost, 0)  # absent columns use the spare last place
    of_carrying = tuning.MAX_CARRY_DISCOUNT * variables.network.carry.mean(axis=0)
    discount[variables.load] = discount[variables.priced] = np.maximum(discount[variables.load], of_carrying)
    return discount[:-1]


def _column_scales(variables: Variables) -> Floats:
    """A typical value of each column: a few days' requirement for bricks, and 1 for a choice."""
    daily_bricks = np.abs(variables.network.requirement).mean(axis=1)
    by_vault = tuning.SCALE_DAYS * np.maximum(daily_bricks, tuning.MIN_DAILY_BRICKS)
    by_place = np.vstack([by_vault, np.full(by_vault.shape[1], np.inf)])  # FED_INDEX is the last row
    scale = np.ones(len(variables.cost) + 1)  # absent columns use the spare last place
    for cells in (variables.own, variables.custodial, variables.shortfall, variables.unplaced, variables.below):
        scale[cells] = by_vault[:, None]
    scale[variables.lacking] = np.minimum(by_vault[:, None, :, None], variables.network.reserves.band_bricks)
    scale[variables.load] = scale[variables.priced] = np.minimum(by_place[variables.source], by_place[variables.target])
    scale[variables.billed] = scale[variables.exempt] = tuning.FEE_SCALE * by_vault.mean(axis=0)
    return scale[:-1]
