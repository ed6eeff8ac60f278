import datetime as dt

import pytest

from solvers import ProblemError, generate


def test_the_seed_decides_the_bank():
    assert generate(8, seed=1) == generate(8, seed=1)
    assert generate(8, seed=1).vaults != generate(8, seed=2).vaults


@pytest.mark.parametrize("size", [1, 2, 58, 59, 300])
def test_every_vault_can_reach_the_fed_and_lanes_grow_in_proportion(size):
    problem = generate(size, days=2)
    codes = {vault.code for vault in problem.vaults}
    assert len(codes) == size
    assert {lane.target for lane in problem.lanes if lane.source == "FED"} == codes
    assert {lane.source for lane in problem.lanes if lane.target == "FED"} == codes
    assert len(problem.lanes) < 14 * size
    assert all(200 <= lane.fixed_cost <= 750 for lane in problem.lanes)


def test_the_default_bank_is_on_cities_for_ten_days():
    problem = generate()
    assert (len(problem.vaults), len(problem.zones), len(problem.days), len(problem.denominations)) == (58, 13, 10, 7)
    assert problem.vaults[0].name == "Charlotte, NC"


def test_a_closed_first_day_moves_to_the_next_business_day():
    assert generate(1, start=dt.date(2026, 12, 25)).days[0] == dt.date(2026, 12, 28)


def test_contracts_are_added_to_the_same_bank():
    plain, contracts = generate(12), generate(12, contracts=True)
    assert contracts.vaults == plain.vaults
    assert [lane.fixed_cost for lane in contracts.lanes] == [lane.fixed_cost for lane in plain.lanes]
    assert contracts.routes and all(lane.truck_dollars and lane.surcharges for lane in contracts.lanes)


def test_the_papers_shape_is_one_zone_with_every_lane_for_seven_days():
    problem = generate(8, denominations=5, paper=True, one_way_days=True)
    assert (len(problem.zones), len(problem.days), len(problem.lanes)) == (1, 7, 2 * 8 + 2 * 8 * 7)
    assert [denomination.code for denomination in problem.denominations] == ["1", "5", "10", "20", "100"]
    assert problem.one_way_days


def test_impossible_sizes_are_refused_together():
    with pytest.raises(ProblemError) as caught:
        generate(0, days=10**9, denominations=8)
    assert [fault.field for fault in caught.value.faults] == ["vaults", "days", "denominations"]
