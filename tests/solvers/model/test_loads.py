from dataclasses import replace

import numpy as np
import pytest

from solvers.files import parse_problem
from solvers.model.loads import best_loads
from solvers.solution import Solution
from tests.solvers.model.optima import SEEDS, solved
from tests.solvers.sketches import lane, problem_data, vault
from tests.solvers.test_properties import RecordingJob


def one_brick_on(network, arcs):
    empty = np.zeros(network.shape, dtype=np.int64)
    return Solution(np.array(arcs, dtype=np.int64), np.ones((len(arcs), network.shape[2]), np.int64), *[empty] * 3)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_optimal_trucks_get_optimal_loads(seed):
    job = solved(seed)
    forgetful = replace(job.best_solution(), custodial=np.zeros(job.network.shape, dtype=np.int64))
    loaded = best_loads(job.network, forgetful, seconds=60)
    assert RecordingJob(job.network.problem).offer(loaded) == pytest.approx(job.best_cost(), rel=2e-5, abs=0.01)


@pytest.mark.parametrize("seed", SEEDS)
def test_loads_that_break_the_rules_come_back_valid_on_the_same_trips(seed):
    network = solved(seed).network
    arcs = np.flatnonzero(np.random.default_rng(seed).random(len(network.arcs.trip)) < 0.4)
    loaded = best_loads(network, one_brick_on(network, arcs), seconds=60)
    assert RecordingJob(network.problem).offer(loaded) is not None
    assert set(network.arcs.trip[loaded.arcs]) <= set(network.arcs.trip[[*arcs, *network.committed]])


def test_a_truck_that_fills_up_in_the_middle_of_a_brick_takes_whole_ones():
    data = problem_data(
        penalty_per_brick=10,
        denominations=[{"code": "20", "brick_value": 20_000}, {"code": "50", "brick_value": 50_000}],
        vaults=[vault("A", {"20": [-1, 0], "50": [-2, 0]})],
        lanes=[lane("FED", "A", 1, truck_dollars=110_000, max_trucks=1)],
    )
    job = RecordingJob(parse_problem(data))
    assert job.offer(best_loads(job.network, one_brick_on(job.network, [0]), seconds=60)) == 11


def test_with_no_time_there_are_no_loads():
    network = solved(SEEDS[0]).network
    assert best_loads(network, one_brick_on(network, [0]), seconds=0) is None
