import numpy as np
import pytest

from solvers.audit import certify
from solvers.files import parse_problem
from solvers.generate import generate
from solvers.network import Network
from solvers.search.annealer import Annealer
from solvers.search.cooling import cool, sweep_order
from solvers.search.reheating import reheat
from solvers.solution import from_plan, to_plan
from tests.solvers.examples import RULES
from tests.solvers.random_problems import random_problem


def annealed(problem, moves, seed=0, **start):
    annealer = Annealer(Network(problem), seed, **start)
    for _ in cool(annealer, sweep_order(annealer.network), 1.0, moves):
        pass
    return annealer


def audited(annealer):
    return certify(annealer.network.problem, to_plan(annealer.network, annealer.best()))


def assert_flows_are_optimal(annealer):
    """The potentials prove it: no spare capacity at a negative reduced price, no load at a positive one."""
    net = annealer._net
    potential, flows = net.balances["potential"], net.flows
    reduced = flows["price"] + potential[net.links["tail"]] - potential[net.links["head"]]
    assert not net.balances["excess"].any()
    assert ((flows["bricks"] >= 0) & (flows["bricks"] <= flows["cap"])).all()
    assert not ((reduced < 0) & (flows["bricks"] < flows["cap"])).any()
    assert not ((reduced > 0) & (flows["bricks"] > 0)).any()


@pytest.mark.parametrize("name", RULES)
def test_the_kernel_alone_reaches_the_optimum_of_each_rule(name):
    problem, optimum = RULES[name]
    assert audited(annealed(problem, 20_000)).total_cost == optimum


@pytest.mark.parametrize("seeds", [range(first, first + 50) for first in range(0, 200, 50)])
def test_flows_stay_optimal_and_the_books_agree_with_the_auditor(seeds):
    for seed in seeds:
        annealer = annealed(random_problem(seed, vaults=4, days=4, denominations=3, most=9), 3000, seed)
        annealer.retreat()
        reheat(annealer, np.random.default_rng(seed), 1.0)
        assert_flows_are_optimal(annealer)
        assert audited(annealer).total_cost == pytest.approx(annealer.best_cost, abs=0.011), seed


@pytest.mark.parametrize("seed", range(10))
def test_making_room_charges_no_penalty_for_safety_stock_that_stays(seed):
    """Four bricks must leave a full vault, and the seed decides which denomination the repair caps."""
    vault = {"code": "A", "capacity_bricks": 500, "opening": {"20": 500, "100": 4}, "safety_stock": {"20": 500}}
    problem = {
        "format": "cashops-problem/1",
        "name": "a vault full of safety stock",
        "days": ["2027-01-04"],
        "denominations": [{"code": "20", "brick_value": 20_000}, {"code": "100", "brick_value": 100_000}],
        "vaults": [vault],
        "lanes": [{"from": "A", "to": "FED", "fixed_cost": 50, "cost_per_brick": 1}],
    }
    annealer = Annealer(Network(parse_problem(problem)), seed)
    assert annealer.best_cost == pytest.approx(audited(annealer).total_cost, abs=0.005)


@pytest.mark.parametrize("rules", [{}, {"contracts": True}, {"one_way_days": True}])
def test_retreat_restores_the_best_plan_after_a_hot_and_pinned_detour(rules):
    annealer = annealed(generate(vaults=8, seed=1, **rules), 10_000)
    best = audited(annealer)
    billed = int(np.flatnonzero(annealer.network.fee)[0])
    annealer.pin(0, 0, billed, -annealer.lesser_side(0, 0, billed))
    annealer.step(sweep_order(annealer.network), 200, 3.0)
    assert annealer.cost > best.total_cost + 1000

    annealer.retreat()

    assert_flows_are_optimal(annealer)
    assert annealer.cost == pytest.approx(best.total_cost, abs=0.011)
    assert audited(annealer) == best


def test_a_seed_repeats_and_another_differs():
    problem = generate(vaults=8, seed=2)
    first, again, other = (audited(annealed(problem, 3000, seed)) for seed in (5, 5, 6))
    assert first == again != other


def test_a_start_from_another_problem_is_repaired():
    problem, other = generate(vaults=6, seed=3), generate(vaults=8, seed=4)
    start = from_plan(Network(problem), audited(annealed(other, 3000)))
    assert not audited(annealed(problem, 20_000, start=start)).shortfalls
