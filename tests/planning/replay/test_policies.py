import os
from dataclasses import replace

import pytest

from planning.replay.forecasting import PlainForecast, WithReserves, cashops_forecast
from planning.replay.policies import BASELINES, FIRST_LEVELS, SERVICE_LEVELS, next_level, run_policy
from planning.replay.pool import process_pool
from planning.replay.run import replay
from planning.replay.simulation import Simulation
from planning.replay.synthetic import generated_pilot
from solvers import SolveError, generate


def test_a_mornings_problem_does_not_depend_on_that_day_or_later_ones():
    pilot = generated_pilot(vaults=2, days=3, seed=0)

    def third_morning(from_day, bricks):
        net = pilot.history.net.copy()
        net[:, from_day - pilot.days :] += bricks
        changed = replace(pilot, history=replace(pilot.history, net=net))
        problem = Simulation(changed, opening=pilot.network.opening).morning(2)
        outlooks = PlainForecast(changed, 0.9), WithReserves(changed, [cashops_forecast(changed, 2)] * 3)
        return [outlook(problem, 2) for outlook in outlooks]

    plain, product = third_morning(2, 0)
    assert third_morning(2, 500) == [plain, product]
    assert all(seen not in (plain, product) for seen in third_morning(1, 500))
    assert product.vaults[0].reserves and not plain.vaults[0].reserves


@pytest.mark.parametrize("cheapest", SERVICE_LEVELS)
def test_the_search_for_a_buffer_walks_down_to_the_cheapest(cheapest):
    costs = {level: abs(level - cheapest) for level in FIRST_LEVELS}
    while level := next_level(costs):
        costs[level] = abs(level - cheapest)
    assert cheapest in costs
    assert len(costs) < len(SERVICE_LEVELS)


@pytest.mark.parametrize("name", BASELINES)
def test_orders_can_be_fixed_a_day_ahead_on_routes_and_limited_trucks(name):
    pilot = generated_pilot(vaults=6, days=6, seed=2, notice=1)
    pilot = replace(pilot, problem=generate(vaults=6, days=len(pilot.problem.days), seed=2, contracts=True))
    assert pilot.problem.routes
    outcome = run_policy(name, 0.99, [], pilot=pilot, opening=pilot.network.opening, seconds=0.02, seed=0)
    assert outcome.trucks > 3 * outcome.emergency_orders


def test_a_replay_reports_every_policy_on_the_same_pilot():
    pilot = generated_pilot(vaults=3, days=6, seed=1, notice=1)
    report = replay(pilot, time_limit=0.02, seed=1, service_level=0.99, workers=2)
    for outcome in report.policies.values():
        parts = outcome.transport_cost + outcome.carrying_cost + outcome.fees + outcome.emergency_cost
        assert outcome.total_cost == pytest.approx(parts, abs=0.05)
    for name in BASELINES:
        cheapest = min(report.buffers_tried[name], key=lambda trial: trial.total_cost)
        assert report.policies[name].total_cost == cheapest.total_cost
        assert len(report.buffers_tried[name]) > len(FIRST_LEVELS)
    bare = report.policies["cashops_without_safety_stock"]
    for protection, name in ((report.reserves, "cashops"), (report.safety_stock, "cashops_with_safety_stock")):
        prevented = bare.emergency_orders - report.policies[name].emergency_orders
        assert protection.emergency_orders_prevented == prevented > 0
    floor = report.policies["true_flows"]
    assert (floor.emergency_orders, floor.total_cost) == (0, min(each.total_cost for each in report.policies.values()))


def test_a_process_that_dies_ends_the_replay_with_a_message():
    with pytest.raises(SolveError, match="fewer --workers"), process_pool(1) as pool:
        pool.submit(os._exit, 1).result()
