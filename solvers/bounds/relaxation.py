"""The linear relaxation, tightened round by round with cover cuts."""

import copy
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy import sparse

from solvers.bounds.first_order import Stepper, priced_bound
from solvers.bounds.separation import Separator
from solvers.model import highs
from solvers.model.program import Flags, Program
from solvers.model.variables import Variables
from solvers.network import Floats, Ints

STEPS = 200
SLACK = 0.02
"""A cut with no price is dropped once it is met with this share of its need to spare."""
WIDE = 4
"""A column is wide if its upper bound is this many times its typical value."""


class Row(NamedTuple):
    columns: Ints
    weights: Floats
    at_least: float
    lasting: bool = False


class Relaxation:
    """A program's rows, further rows of its own, and where the first-order method stands on them."""

    def __init__(self, x: Variables, program: Program) -> None:
        self.base, self.rows = program, list[Row]()
        self.values, self.prices = program.lower, np.zeros(len(program.row_lower))
        self.bound = float(program.cost @ program.lower)
        self._separator, self._unit = Separator(x), _typical_values(x)
        self._wide = program.upper > WIDE * self._unit
        fixed = x.network.trips.fixed_cost
        self._balance = float(np.median(fixed[fixed > 0])) / 3 if fixed.any() else 1.0
        self._margin, self._most_discount = self._balance / 200, _most_discounts(x)
        self._built: tuple[Program, Stepper] | None = None

    @property
    def program(self) -> Program:
        return replace(self._build()[0], lower=self.base.lower, upper=self.base.upper)

    def improve(self) -> float:
        """Take some steps, raise `bound` if they allow it, and return the bound that the new prices give."""
        program = self.program
        # A wide column whose reduced cost is a hair below 0 takes its whole width off the bound.
        # Aiming at costs that are lower by a margin leaves the true reduced costs above 0.
        discount = np.minimum(self._margin * self._wide / self._unit, self._most_discount)
        cost = program.cost - discount
        self.values, self.prices = self._build()[1].advance(program, cost, self.values, self.prices, STEPS)
        bound, reduced = priced_bound(program, self.prices)
        lost_to_width = (np.maximum(-reduced, 0) * (program.upper - self.values))[self._wide].sum()
        lost_to_margin = (discount * self.values).sum()
        self._margin = min(self._margin * (1.25 if 3 * lost_to_width > lost_to_margin else 0.7), self._balance / 50)
        self.bound = max(self.bound, bound)
        return bound

    def cut(self, largest_group: int) -> None:
        """Swap the cuts that have gone slack for ones that are broken."""
        program, first = self.program, len(self.base.row_lower)
        binding = (self.prices != 0) | (program.matrix @ self.values < program.row_lower + SLACK)
        self.keep(binding[first:])
        matrix, at_least = self._separator.cuts(self.values, largest_group=largest_group)
        columns, weights, starts = matrix.indices.astype(np.int32), matrix.data, matrix.indptr.tolist()
        spans = map(slice, starts, starts[1:])
        self._add([Row(columns[at].copy(), weights[at].copy(), side) for at, side in zip(spans, at_least, strict=True)])

    def keep(self, wanted: Flags) -> None:
        kept = [position for position, row in enumerate(self.rows) if wanted[position] or row.lasting]
        own, further = np.split(self.prices, [len(self.base.row_lower)])
        self.rows, self.prices, self._built = [self.rows[at] for at in kept], np.append(own, further[kept]), None

    def start_from_simplex(self, seconds: float) -> None:
        """Take the exact prices of the program without cuts. Steps would never climb to those of a penalty."""
        solver = highs.load(replace(self.base, whole=np.zeros_like(self.base.whole)), seconds=seconds)
        solver.run()
        if solver.getModelStatus() == highs.Status.kOptimal:
            exact = solver.getSolution()
            self.values, self.prices = np.array(exact.col_value), np.array(exact.row_dual)
            self.rows, self._built = [], None
            self.bound = max(self.bound, priced_bound(self.base, self.prices)[0])

    def split(self, columns: Ints) -> list["Relaxation"]:
        """Two relaxations, in which the sum of these whole columns is rounded down and up."""
        down, up = copy.copy(self), copy.copy(self)  # no method changes an array or a list in place
        floor, ones = float(np.floor(self.values[columns].sum())), np.ones(len(columns))
        lower, upper = self.base.lower.copy(), self.base.upper.copy()
        # A bound takes hold at once, where a row has to wait for its price.
        if len(columns) == 1 or floor == 0:
            upper[columns] = floor
            down.base = replace(self.base, upper=upper)
        else:
            down._add([Row(columns, -ones, -floor, lasting=True)])
        if len(columns) == 1:
            lower[columns] = floor + 1
            up.base = replace(self.base, lower=lower)
        else:
            up._add([Row(columns, ones, floor + 1, lasting=True)])
        return [down, up]

    def shelve(self) -> None:
        """Let go of all that can be built again."""
        self._built = None

    def _add(self, rows: list[Row]) -> None:
        self.rows, self.prices, self._built = self.rows + rows, np.append(self.prices, np.zeros(len(rows))), None

    def _build(self) -> tuple[Program, Stepper]:
        if self._built is None:
            program = self.base
            if self.rows:
                columns, weights, at_least, _ = zip(*self.rows, strict=True)
                entries = np.concatenate(weights), np.concatenate(columns), np.cumsum([0, *map(len, columns)])
                cuts = sparse.csr_array(entries, shape=(len(at_least), len(program.cost)))
                program = program.with_cuts(cuts, np.array(at_least))
            self._built = program, Stepper(program.matrix, self._unit, self._balance)
        return self._built


def _most_discounts(x: Variables) -> Floats:
    """Deeper discounts would make it pay to fetch cash only to hold it."""
    most = np.append(0.4 * x.cost, 0)
    most[x.load] = most[x.priced] = np.maximum(most[x.load], 0.3 * x.network.carry.mean(axis=0))
    return most[:-1]


def _typical_values(x: Variables) -> Floats:
    """Two days' requirement for a column of bricks, and 1 for a choice."""
    typical = 2 * np.maximum(np.abs(x.network.requirement).mean(axis=1), 2)
    unit = np.ones(len(x.cost) + 1)  # absent columns write to the spare last place
    for cells in (x.own, x.custodial, x.shortfall, x.unplaced, x.below):
        unit[cells] = typical[:, None]
    by_place = np.vstack([typical, np.full(x.network.shape[2], np.inf)])
    unit[x.load] = unit[x.priced] = np.minimum(by_place[x.source], by_place[x.target])
    unit[x.billed] = unit[x.exempt] = 2 * typical.mean(axis=0)
    return unit[:-1]
