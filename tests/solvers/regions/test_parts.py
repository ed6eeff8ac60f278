import pytest

from solvers import audit, generate, parse_problem
from solvers.audit import certify
from solvers.regions import carve, merge, schedule
from solvers.search.quick import quick_plan
from tests.solvers.random_problems import random_problem


def decisions(plan):
    return sorted(map(repr, [*plan.shipments, *plan.custodial, *plan.shortfalls, *plan.unplaced]))


@pytest.mark.parametrize("seed", range(30))
def test_a_plan_cut_into_regions_is_valid_in_each_and_goes_back_together(seed):
    problem = random_problem(seed, vaults=5, days=4)
    plan = quick_plan(problem, effort=0.1, seed=seed)
    regions = schedule(problem, slots=2, seconds=10)[-1].regions
    parts = [carve(problem, vaults, plan) for vaults in regions]
    starts = [certify(parse_problem(part.problem.to_json()), part.start) for part in parts]
    assert decisions(merge(problem, plan, list(zip(regions, starts, strict=True)))) == decisions(plan)


@pytest.mark.parametrize("rules", [{}, {"contracts": True, "one_way_days": True}])
def test_what_a_region_saves_the_bank_saves(rules):
    problem = generate(vaults=20, seed=3, **rules)
    plan = quick_plan(problem, effort=0.1)
    vaults = schedule(problem, slots=2, seconds=10)[0].regions[0]
    part = carve(problem, vaults, plan)
    better = quick_plan(part.problem, start=part.start)
    saving = certify(part.problem, part.start).total_cost - better.total_cost

    merged = merge(problem, plan, [(vaults, better)])

    assert saving > 0
    assert plan.total_cost - merged.total_cost == pytest.approx(saving, abs=0.021)
    assert audit(problem, merged).faults == []
