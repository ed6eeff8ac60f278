"""No cut removes an optimal plan, and no bound exceeds its cost, under any rule."""

import numpy as np
import pytest

from solvers.bounds import proof, tree
from solvers.bounds.first_order import lagrangian_bound
from solvers.bounds.lot_sizing import lot_sizing_bounds
from solvers.bounds.separation import Separator
from solvers.model import highs
from solvers.model.big_m import tight_limits
from solvers.model.matrix import formulate
from solvers.model.variables import Variables
from tests.solvers.model.optima import SEEDS, solved
from tests.solvers.test_properties import CENT, RecordingJob


class CountingJob(RecordingJob):
    """Stops after a number of bounds, however long they take."""

    def __init__(self, problem, bounds):
        super().__init__(problem)
        self.bounds_left = bounds

    def prove(self, bound):
        super().prove(bound)
        self.bounds_left -= 1

    def should_stop(self):
        return self.bounds_left <= 0


def tight_model(network):
    x = Variables(network, tight_limits(network))
    return x, formulate(x)


@pytest.mark.parametrize("seed", SEEDS)
def test_no_lot_sizing_bound_exceeds_the_optimum(seed):
    job = solved(seed)
    assert max(lot_sizing_bounds(job.network)) <= job.best_cost() + CENT


EMPTY_SPAN = 2173
"""A seed at which a supplier with reserves joins a group for no time at all."""


@pytest.mark.parametrize("seed", sorted({*SEEDS, EMPTY_SPAN}))
def test_no_plan_breaks_a_cut_made_for_any_point(seed):
    x, program = tight_model(solved(seed).network)
    rng, separator, count = np.random.default_rng(seed), Separator(x), len(program.cost)
    plans = []
    for _ in range(4):  # random costs lead to plans that no sensible cost would
        solver = highs.load(program, seconds=60, mip_rel_gap=0.5)
        solver.changeColsCost(count, np.arange(count, dtype=np.int32), rng.uniform(-0.3, 1, count))
        solver.run()
        plans.append(highs.best_values(solver))
    cuts = 0
    for _ in range(20):
        point = program.upper * rng.random(count) ** 3 * (rng.random(count) < rng.random())
        matrix, rhs = separator.cuts(point, max_group_size=3)
        cuts += len(rhs)
        assert (matrix @ point < rhs).all()
        assert all((matrix @ plan >= rhs - 1e-5).all() for plan in plans)
    assert cuts > 0


@pytest.mark.parametrize("seed", SEEDS)
def test_any_duals_give_a_valid_bound(seed):
    job = solved(seed)
    _, program = tight_model(job.network)
    duals = np.random.default_rng(seed).normal(0, 0.1, len(program.row_lower))
    assert lagrangian_bound(program, duals)[0] <= job.best_cost() + CENT


@pytest.mark.parametrize("seed", SEEDS)
def test_neither_cutting_nor_branching_passes_the_optimum(seed):
    optimum, job = solved(seed).best_cost(), CountingJob(solved(seed).network.problem, bounds=60)
    x, program = tight_model(job.network)
    tree.branch(job, x, proof.tighten(job, x, program))
    assert job.bound <= optimum + CENT
