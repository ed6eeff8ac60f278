"""Each stage earns its place. The thresholds are far below what is measured, and count no seconds."""

import pytest

from solvers import generate
from solvers.bounds import proof, tree, tuning
from solvers.bounds.lot_sizing import lot_sizing_bounds
from solvers.files import parse_problem
from solvers.network import Network
from solvers.search.quick import quick_plan
from tests.solvers.bounds.test_validity import CountingJob, tight_model
from tests.solvers.examples import RULES
from tests.solvers.sketches import MON, TUE, WED, lane, problem_data, vault
from tests.solvers.test_properties import assert_proves, finished


def test_lot_sizing_is_exact_for_one_vault_that_only_orders():
    data = problem_data(
        denominations=[{"code": "20", "brick_value": 20_000, "carry_per_brick": 2}],
        vaults=[vault("A", [-10, -30])],
        lanes=[lane("FED", "A", 100)],
    )
    assert max(lot_sizing_bounds(Network(parse_problem(data)))) == pytest.approx(160)


def test_cuts_beat_lot_sizing_and_branching_beats_cuts():
    problem = generate(3, paper=True, denominations=5)
    cost, job = quick_plan(problem).total_cost, CountingJob(problem, bounds=100)
    x, program = tight_model(job.network)
    root = proof.tighten(job, x, program)
    after_cuts, job.bounds_left = job.bound, 60
    tree.branch(job, x, root)
    assert 0.3 * cost < max(lot_sizing_bounds(job.network)) < 0.8 * cost < after_cuts < job.bound <= cost


@pytest.mark.parametrize("name", ["reserves", "reserves-not-worth-a-truck"])
def test_lot_sizing_is_exact_for_the_reserves_of_one_vault(name):
    problem, optimum = RULES[name]
    assert max(lot_sizing_bounds(Network(problem))) == pytest.approx(optimum)


@pytest.mark.parametrize("buffer", [{"safety_stock": 90}, {"reserves": {"20": [{"bricks": 90, "penalty": 100}]}}])
def test_cuts_charge_a_whole_truck_for_topping_up_a_large_buffer(buffer):
    data = problem_data(
        days=[MON, TUE, WED],
        denominations=[{"code": "20", "brick_value": 20_000, "carry_per_brick": 0}],
        vaults=[vault("A", [0, -5, -5], opening=90, **buffer)],
        lanes=[lane("FED", "A", 100)],
    )
    job = CountingJob(parse_problem(data), bounds=30)
    proof.tighten(job, *tight_model(job.network))
    assert 95 < job.bound <= 100.01


def test_a_shortfall_that_no_plan_avoids_is_in_the_bound():
    data = generate(3, paper=True, denominations=5).model_dump()
    data["vaults"] += [vault("dry", [-50] * 7), vault("well", opening=100)]
    data["lanes"].append(lane("well", "dry"))
    job = CountingJob(parse_problem(data), bounds=30)
    job.plan = quick_plan(job.network.problem, effort=0.2)
    proof.tighten(job, *tight_model(job.network))
    assert 250 * data["penalty_per_brick"] < job.bound <= job.best_cost()


def test_a_small_bank_is_proven_with_the_cuts_in_place():
    problem = generate(2, days=5, paper=True, denominations=4)
    assert tight_model(Network(problem))[0].choices.sum() > tuning.MAX_CHOICES_WITHOUT_CUTS
    optimum = finished(problem, "bigm3").best_cost()
    assert_proves(finished(problem, "bounds"), optimum)
    assert_proves(finished(problem, "tight"), optimum)


def test_a_bank_too_large_for_cuts_still_gets_a_bound(monkeypatch):
    monkeypatch.setattr(tuning, "MAX_LOADS_FOR_CUTS", 0)
    job = finished(generate(20), "bounds")
    assert job.bound == max(lot_sizing_bounds(job.network)) > 0


def test_highs_finishes_the_proof_when_branching_has_nothing_left_to_split(monkeypatch):
    monkeypatch.setattr(tuning, "MAX_LOADS_FOR_PROOF", 0)
    problem, optimum = RULES["second-truck"]
    assert_proves(finished(problem, "bounds"), optimum)
