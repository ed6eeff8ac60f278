import numpy as np
import pytest

from solvers.audit import certify
from solvers.files import parse_problem
from solvers.generate import generate
from solvers.network import Network
from solvers.search.annealer import Annealer
from solvers.search.cooling import cool, sweep_order
from solvers.search.kernel.state import STOCK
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


def assert_stock_prices_are_true(annealer):
    """Each stock link's prices are what one brick more, and one fewer, would change its cost by."""
    network, links = annealer.network, annealer._net.links
    flows = annealer._net.flows[links["kind"] == STOCK].reshape(network.shape)
    own_cap = flows["cap"] - network.custodial_capacity

    def cost(closing):
        least_own, most_own = np.maximum(closing - network.custodial_capacity, 0), np.minimum(closing, own_cap)
        own = np.array([least_own, np.clip(network.safety_stock, least_own, most_own)])
        below_safety = np.maximum(network.safety_stock - own, 0)
        holding = own * network.carry + below_safety * network.problem.safety_penalty_per_brick
        lacking = np.maximum(network.reserves.bricks - closing[..., None], 0)
        return holding.min(axis=0) + (lacking * network.reserves.penalty).sum(axis=3)

    bricks, unit = flows["bricks"], annealer._costs.scalars["dollars_per_unit"][0]
    next_brick = cost(bricks + 1) - cost(bricks) - flows["price"] * unit
    last_brick = cost(bricks) - cost(bricks - 1) - (flows["price"] - flows["kink"]) * unit
    assert np.allclose(next_brick[bricks < flows["cap"]], 0, atol=1e-5)
    assert np.allclose(last_brick[bricks > 0], 0, atol=1e-5)


def assert_flows_are_optimal(annealer):
    """The potentials prove it: no spare capacity at a negative reduced cost, no load at a positive one."""
    net = annealer._net
    potential = net.balances["potential"]
    flows = net.flows
    reduced = flows["price"] + potential[net.links["tail"]] - potential[net.links["head"]]
    assert not net.balances["excess"].any()
    assert_stock_prices_are_true(annealer)
    assert ((flows["bricks"] >= 0) & (flows["bricks"] <= flows["cap"])).all()
    assert not ((reduced < 0) & (flows["bricks"] < flows["cap"])).any()
    assert not ((reduced - flows["kink"] > 0) & (flows["bricks"] > 0)).any()


@pytest.mark.parametrize("name", RULES)
def test_the_kernel_alone_reaches_the_optimum_of_each_rule(name):
    problem, optimum = RULES[name]
    assert audited(annealed(problem, 20_000)).total_cost == optimum


@pytest.mark.parametrize("seeds", [range(first, first + 50) for first in range(0, 200, 50)])
def test_flows_stay_optimal_and_their_cost_agrees_with_the_auditor(seeds):
    for seed in seeds:
        annealer = annealed(random_problem(seed, vaults=4, days=4, denominations=3, most=9), 3000, seed)
        annealer.restore_best()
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


@pytest.mark.parametrize("custodial_capacity", [{}, {"20": 3, "10": 6}])
def test_the_cost_stays_exact_while_caps_on_safety_stock_come_and_go(custodial_capacity):
    """No vault has room for all of its safety stock."""
    safety_stock = {"20": 5, "10": 5, "100": 5}
    crowded = {"capacity_bricks": 10, "safety_stock": safety_stock, "custodial_capacity": custodial_capacity}
    for seed in range(20):
        problem = random_problem(seed, vaults=4, days=4, denominations=3, most=9)
        vaults = [vault.model_copy(update=crowded) for vault in problem.vaults]
        annealer = annealed(problem.model_copy(update={"vaults": vaults, "committed": []}), 3000, seed)
        assert_flows_are_optimal(annealer)
        assert audited(annealer).total_cost == pytest.approx(annealer.best_cost, abs=0.011), seed


@pytest.mark.parametrize("rules", [{}, {"contracts": True}, {"one_way_days": True}])
def test_the_best_plan_is_restored_after_a_hot_detour_with_a_forced_side(rules):
    annealer = annealed(generate(vaults=8, seed=1, **rules), 10_000)
    best = audited(annealer)
    billed = int(np.flatnonzero(annealer.network.fee)[0])
    annealer.force_side(0, 0, billed, -annealer.lesser_side(0, 0, billed))
    annealer.step(sweep_order(annealer.network), 200, 3.0)
    assert annealer.cost > best.total_cost + 1000

    annealer.restore_best()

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
