import datetime as dt

import numpy as np
import pytest

from solvers import Problem, audit, parse_problem
from solvers.forecasting import (
    ForecastError,
    error_of_misses,
    error_of_range,
    forecast,
    run_out_chances,
    tuning,
    with_forecast,
    with_reserves,
)
from solvers.problem import Route
from solvers.search.quick import quick_plan
from tests.solvers.forecasting.histories import by_weekday, calendar, history_of, noisy

DAYS = calendar(10, dt.date(2027, 3, 1))
ERROR = np.full((2, 10, 2), 10.0)


def bank(fed=300, lanes=(), committed=(), **vault):
    """V0 pays out 50 bricks of each denomination a day. V1 is idle."""
    busy = {"code": "V0", "requirements": {"20": [-50] * 10, "50": [-50] * 10}, "opening": {"20": 90, "50": 90}}
    orders = [{"from": "FED", "to": code, "fixed_cost": fed} for code in ("V0", "V1") if fed]
    return Problem(
        format="cashops-problem/1",
        name="two vaults",
        days=DAYS,
        annual_rate=0.04,
        denominations=[{"code": "20", "brick_value": 20_000}, {"code": "50", "brick_value": 50_000}],
        vaults=[busy | vault, {"code": "V1"}],
        lanes=[*orders, *lanes],
        committed=list(committed),
    )


def days_of_error(problem):
    """By day, V0's variance of stock, in days of flow."""
    return np.square(with_reserves(problem, ERROR).vaults[0].stock_error["20"]) / 100


def risk_at(stock, tiers, day=5):
    return sum(tier.penalty[day] * max(0, tier.bricks[day] - stock) for tier in tiers)


def test_errors_do_not_pile_up_where_a_truck_can_come_any_day():
    assert days_of_error(bank()) == pytest.approx([1] + [1 + tuning.BEFORE_ORDER] * 9, abs=0.01)


def test_a_day_of_notice_adds_a_day_of_error():
    assert days_of_error(bank([None] + [300] * 9)) == pytest.approx([1, 2] + [2 + tuning.BEFORE_ORDER] * 8, abs=0.01)


def test_orders_already_placed_show_the_notice_too_but_one_pinned_truck_does_not():
    def order(code):
        return {"from": "FED", "to": code, "day": DAYS[0], "arrives": DAYS[0], "bricks": {"20": 5}}

    assert days_of_error(bank(committed=[order("V0"), order("V1")]))[5] > 2
    assert days_of_error(bank(committed=[order("V0")]))[5] < 1.5


def fed_lane(price, notice_days=None, to="V0", **terms):
    return {"from": "FED", "to": to, "fixed_cost": price, "notice_days": notice_days, **terms}


@pytest.mark.parametrize("closed_days", [0, 1, 2])
def test_notice_that_is_given_holds_however_many_first_days_are_closed(closed_days):
    lane = fed_lane([None] * closed_days + [300] * (10 - closed_days), notice_days=1)
    assert days_of_error(bank(None, [lane])) == pytest.approx([1, 2] + [2 + tuning.BEFORE_ORDER] * 8, abs=0.01)


def test_each_lane_and_route_has_its_own_notice():
    assert days_of_error(bank(None, [fed_lane(300), fed_lane(300, 3, to="V1")])) == pytest.approx(days_of_error(bank()))
    route = Route(code="R", stops=["FED", "V1", "V0"], fixed_cost=300, notice_days=2)
    by_route = bank(None).model_copy(update={"routes": [route]})
    assert days_of_error(by_route)[5] == pytest.approx(3 + tuning.BEFORE_ORDER, abs=0.01)
    slow_neighbour = {"from": "V1", "to": "V0", "fixed_cost": 100, "notice_days": 1}
    assert days_of_error(bank(None, [fed_lane(300, 1), slow_neighbour]))[1] == pytest.approx(2, abs=0.01)


@pytest.mark.parametrize("ordinary", [[None, None] + [300] * 8, [300 if day.weekday() == 2 else None for day in DAYS]])
@pytest.mark.parametrize("emergency", [fed_lane(900), fed_lane(900, 0), fed_lane(300, cost_per_brick=5)])
def test_an_emergency_lane_changes_neither_the_reserves_nor_the_cost_of_an_emergency(ordinary, emergency):
    without = with_reserves(bank(None, [fed_lane(ordinary, 1)]), ERROR)
    beside = with_reserves(bank(None, [fed_lane(ordinary, 1), emergency | {"code": "rush"}]), ERROR)
    assert beside.vaults == without.vaults
    assert beside.vaults[0].emergency_cost == 900


@pytest.mark.parametrize("price", [250, 300])
def test_a_short_notice_lane_that_costs_no_more_is_the_ordinary_way_to_order(price):
    both = bank(None, [fed_lane(300, 1), fed_lane(price, code="quick")])
    assert days_of_error(both) == pytest.approx(days_of_error(bank()))


def test_errors_pile_up_between_weekly_trucks():
    wednesdays = [300 if day.weekday() == 2 else None for day in DAYS]
    extra = tuning.BEFORE_ORDER
    expected = [1, 2, *(n + extra for n in (1, 2, 3, 4, 5, 1, 2, 3))]
    assert days_of_error(bank(wednesdays)) == pytest.approx(expected, abs=0.01)


def test_a_near_vault_lessens_the_error_and_a_far_one_is_all_that_a_vault_without_the_fed_has():
    near = {"from": "V1", "to": "V0", "fixed_cost": 100}
    assert days_of_error(bank([None] + [300] * 9, [near]))[1] == pytest.approx(1 + tuning.UNTIL_ORDER, abs=0.01)
    assert days_of_error(bank(None, [near | {"transit_days": 2}]))[5] == pytest.approx(
        3 + tuning.BEFORE_ORDER, abs=0.01
    )
    assert days_of_error(bank(None)) == pytest.approx(range(1, 11), abs=0.02)


def test_an_emergency_costs_three_fed_trucks_unless_the_vault_says_otherwise():
    assert [vault.emergency_cost for vault in with_reserves(bank(emergency_cost=50), ERROR).vaults] == [50, 900]
    stranded = with_reserves(bank(None), ERROR).vaults[0]
    assert (stranded.emergency_cost, stranded.reserves) == (None, {})
    assert not with_reserves(bank(emergency_cost=0), ERROR).vaults[0].reserves


def test_the_tiers_price_the_emergencies_that_stock_prevents():
    vault = with_reserves(bank(emergency_cost=2000), ERROR).vaults[0]
    errors = np.random.default_rng(0).standard_t(5, 400_000) * vault.stock_error["20"][5] * np.sqrt(3 / 5)
    for stock in (0, 9, 16, 23, 32):
        emergencies = tuning.CAUTION * 2000 * np.mean(stock + np.rint(errors) < 0)
        assert risk_at(stock, vault.reserves["20"]) == pytest.approx(emergencies, rel=0.03, abs=8)


def test_a_sure_surplus_needs_no_reserve_but_a_doubtful_one_does():
    problem = with_reserves(bank(requirements={"20": [60] * 10, "50": [5] * 10}, opening={}), ERROR)
    sure, doubtful = (risk_at(0, problem.vaults[0].reserves.get(code, [])) for code in ("20", "50"))
    assert sure < 2 < 300 < doubtful
    for tiers in problem.vaults[0].reserves.values():
        assert all(price >= 0 for tier in tiers for price in tier.penalty)

    deposits = [{"from": "V0", "to": "FED", "fixed_cost": 1}]
    problem = with_reserves(bank(lanes=deposits, requirements={"20": [60] * 10}, opening={}), ERROR * [1, 0])
    plan = quick_plan(problem)
    assert plan.stocks["V0"]["20"][5] == 0
    assert run_out_chances(problem, plan)[0, 5] < 0.002


def test_a_plan_keeps_more_of_the_cheaper_note_and_more_when_emergencies_cost_more():
    def least_stock(cost):
        stocks = quick_plan(with_reserves(bank(emergency_cost=cost), ERROR)).stocks["V0"]
        return [min(stocks[code][1:]) for code in ("20", "50")]

    twenties, fifties = np.array([least_stock(cost) for cost in (1000, 1500, 2200, 3300, 10_000)]).T
    assert (twenties >= fifties).all() and twenties.sum() > fifties.sum()
    assert 0 < fifties[0] < fifties[-1]


def test_a_least_service_level_holds_even_where_emergencies_are_cheap():
    def worst_chance(level):
        problem = with_reserves(bank(emergency_cost=100), ERROR, service_level=level)
        return run_out_chances(problem, quick_plan(problem))[0].max()

    assert worst_chance(0.99) <= 0.01 < 0.2 < worst_chance(None)


def test_an_unknown_error_gives_no_reserves_and_an_unknown_chance():
    error = ERROR.copy()
    error[0, :, 1] = error[0, 3, 0] = error[1] = np.nan
    problem = with_reserves(bank(safety_stock={"50": 7}), error)
    first, second = problem.vaults
    assert list(first.reserves) == list(first.stock_error) == ["20"]
    assert first.stock_error["20"][3] >= 10
    assert first.safety_stock == {"50": 7}
    assert not second.reserves
    chances = run_out_chances(problem, quick_plan(problem))
    assert np.isnan(chances[1]).all() and not np.isnan(chances[0]).any()


def test_custodial_stock_lowers_the_chance_of_running_out_and_a_shortfall_raises_it():
    def first_day(**vault):
        problem = with_reserves(bank(None, **vault), ERROR * [1, 0])
        return run_out_chances(problem, quick_plan(problem))[0, 0]

    assert first_day(opening={"20": 50, "50": 50}) == pytest.approx(0.48, abs=0.01)
    assert first_day(opening={"20": 50, "50": 49}) == 1
    assert first_day(opening={"20": 10, "50": 50}) > 0.99
    custodial = {"custodial_opening": {"20": 500}, "custodial_capacity": {"20": 500}}
    assert first_day(opening={"20": 50, "50": 50}, **custodial) < 0.001


def test_a_forecast_fills_a_problem_by_code_and_the_file_is_valid():
    days = calendar(60, dt.date(2026, 12, 1))
    net = np.concatenate([noisy(-size * by_weekday(days), vaults=3) for size in (100, 10, 1)], axis=2)
    made = forecast(history_of(days, net), DAYS)
    plain = bank()
    turned = plain.model_copy(update={"vaults": plain.vaults[::-1], "denominations": plain.denominations[::-1]})
    problem = parse_problem(with_forecast(turned, made).to_json())
    assert problem.vaults[0].requirements == {"20": made.bricks[1, :, 0].tolist(), "50": made.bricks[1, :, 1].tolist()}
    plan = quick_plan(problem)
    assert not audit(problem, plan).faults
    assert plan.costs.risk > 0
    with pytest.raises(ForecastError, match="no day 2027-03-12"):
        with_forecast(plain, forecast(history_of(days, net), DAYS[:-1]))


@pytest.mark.parametrize(("error", "level", "cause"), [(ERROR[:1], None, "shape"), (ERROR, 1, "between 0 and 1")])
def test_faulty_arguments_are_refused(error, level, cause):
    with pytest.raises(ForecastError, match=cause):
        with_reserves(bank(), error, service_level=level)


def test_a_banks_own_errors_count_their_bias_but_not_a_one_off():
    misses = np.random.default_rng(0).normal(0, 5, (4, 120, 1))
    misses[1] += 12
    misses[2, -1] = 5000
    misses[3, tuning.MIN_MISSES - 1 :] = np.nan
    assert error_of_misses(misses)[:, 0] == pytest.approx([5, 13, 5, np.nan], rel=0.25, nan_ok=True)
    assert error_of_range(-12.816, 12.816) == pytest.approx(10, abs=0.001)
