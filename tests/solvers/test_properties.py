"""What must hold for every strategy, on seeded random problems and on one small problem for each rule.

The strategies run in this process, which is many times quicker than a race. CASHOPS_TEST_SEEDS=500 digs deeper.
"""

import math
import os
import time
from functools import cache

import pytest

from solvers import audit, bounds, exact
from solvers.audit import Auditor
from solvers.errors import InvalidPlan
from solvers.network import Network
from solvers.search.quick import quick_plan
from solvers.solution import from_plan, to_plan
from tests.solvers.brute_force import best_plan
from tests.solvers.examples import RULES
from tests.solvers.random_problems import random_problem

EXACT = ["tight", "bigm1", "bigm2", "bigm3"]
SEEDS = int(os.environ.get("CASHOPS_TEST_SEEDS", "10"))
# Vaults, days, denominations and the largest requirement: as much as brute force can take, in each direction.
TINY_SHAPES = [(1, 3, 1, 3), (1, 3, 2, 1), (2, 2, 1, 2), (2, 3, 1, 1), (2, 1, 2, 2), (3, 2, 1, 1)]
TINY = [(seed * len(TINY_SHAPES) + n, shape) for seed in range(SEEDS) for n, shape in enumerate(TINY_SHAPES)]
CENT = 0.0101


class RecordingJob:
    gap, seed, strong_branching = 0.0, 0, False

    def __init__(self, problem):
        self.network, self.auditor = Network(problem), Auditor(problem)
        self.deadline = time.monotonic() + 120
        self.plan, self.bound = None, 0.0

    def seconds_left(self):
        return self.deadline - time.monotonic()

    def should_stop(self):
        return self.seconds_left() <= 0 or self.best_cost() <= self.bound + 0.005

    def offer(self, solution):
        try:
            plan = self.auditor.certify(to_plan(self.network, solution))
        except InvalidPlan:
            return None
        if plan.total_cost < self.best_cost():
            self.plan = plan
        return plan.total_cost

    def prove(self, bound):
        self.bound = max(self.bound, bound)

    def best_cost(self):
        return self.plan.total_cost if self.plan else math.inf

    def best_solution(self):
        return self.plan and from_plan(self.network, self.plan)


def finished(problem, strategy, start=None):
    job = RecordingJob(problem)
    job.plan = start
    if strategy == "bounds":
        bounds.run(job)
    else:
        exact.run(job, strategy)
    return job


def assert_proves(job, optimum):
    assert job.best_cost() == pytest.approx(optimum, abs=CENT)
    assert job.bound == pytest.approx(optimum, abs=2 * CENT)


@cache
def tiny(seed, shape):
    problem = random_problem(seed, **dict(zip(("vaults", "days", "denominations", "most"), shape, strict=True)))
    return problem, best_plan(problem)


@pytest.mark.parametrize("name", RULES)
def test_each_rule_has_its_known_cost_under_every_exact_strategy(name):
    problem, optimum = RULES[name]
    for strategy in EXACT:
        assert_proves(finished(problem, strategy), optimum)


@pytest.mark.parametrize("name", [name for name in RULES if name.startswith("reserves")])
def test_the_heuristic_limits_and_the_bounds_reach_the_known_cost_of_reserves(name):
    problem, optimum = RULES[name]
    assert finished(problem, "bigm4").best_cost() == optimum
    assert_proves(finished(problem, "bounds"), optimum)


@pytest.mark.parametrize(("seed", "shape"), TINY)
def test_the_auditor_and_every_exact_strategy_agree_with_brute_force(seed, shape):
    problem, best = tiny(seed, shape)
    assert audit(problem, best).faults == []
    for strategy in EXACT:
        assert_proves(finished(problem, strategy), best.total_cost)


@pytest.mark.parametrize(("seed", "shape"), TINY)
def test_no_bound_exceeds_the_optimum_and_no_search_plan_beats_it(seed, shape):
    problem, best = tiny(seed, shape)
    assert finished(problem, "bounds").bound <= best.total_cost + CENT
    found = quick_plan(problem, effort=0.2, seed=seed)
    assert audit(problem, found).faults == []
    assert found.total_cost >= best.total_cost - CENT


@pytest.mark.parametrize("seed", range(1000, 1000 + SEEDS))
def test_the_exact_strategies_agree_beyond_the_reach_of_brute_force(seed):
    problem = random_problem(seed)
    found = quick_plan(problem, effort=0.2, seed=seed)
    optimum = finished(problem, "tight").best_cost()
    assert audit(problem, found).faults == []
    assert optimum <= found.total_cost + CENT
    for strategy in EXACT[1:]:
        assert_proves(finished(problem, strategy), optimum)
    assert finished(problem, "bounds", start=found).bound <= optimum + CENT
    heuristic = finished(problem, "bigm4")
    assert (heuristic.bound, heuristic.best_cost() >= optimum - CENT) == (0, True)


def test_the_random_problems_use_every_field_and_their_optima_every_cost():
    fields, costs = set(), set()
    for problem, best in (tiny(*case) for case in TINY):
        records = [problem, *problem.denominations, *problem.zones, *problem.vaults, *problem.lanes, *problem.routes]
        for record in records:
            fields |= {(type(record), name) for name in record.model_dump(exclude_defaults=True, by_alias=False)}
        costs |= {name for name, cost in audit(problem, best).costs if cost}
    unused = {name for kind, _ in fields for name in kind.model_fields if (kind, name) not in fields}
    assert len({kind for kind, _ in fields}) == 6
    assert unused == {"name", "latitude", "longitude", "emergency_cost", "stock_error", "notice_days"}
    assert costs == {"trucks", "surcharges", "per_brick", "carrying", "fees", "risk", "penalties"}
