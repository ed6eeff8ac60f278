import datetime as dt

import numpy as np
import pytest

from planning.replay.outcome import outcome_of
from planning.replay.pilot import HORIZON, Pilot, with_cells
from planning.replay.simulation import Simulation
from planning.replay.synthetic_flows import history_of
from planning.replay.timetable import Timetable
from solvers.alterations import on_day
from solvers.calendar import business_days
from solvers.errors import InvalidPlan
from solvers.problem import Problem, Shipment, checked

DAYS = business_days(dt.date(2027, 3, 22), 25)


def simulation(actual, *, opening=0, notice=0, rate=0, **vault):
    """Vault A, and an idle vault B, with one denomination and Fed trucks at $100."""
    problem = Problem.model_validate(
        {
            "format": "cashops-problem/1",
            "name": "Two vaults",
            "days": DAYS,
            "annual_rate": rate,
            "denominations": [{"code": "20", "brick_value": 20_000, "cross_shipping_fee": 6.5}],
            "zones": [{"code": "Z", "de_minimis": 50, "de_minimis_left": 10}],
            "vaults": [{"code": "A", "zone": "Z", **vault}, {"code": "B"}],
            "lanes": [
                *({"from": a, "to": b, "fixed_cost": 100} for v in "AB" for a, b in (("FED", v), (v, "FED"))),
                {"from": "A", "to": "B", "fixed_cost": 10, "transit_days": 1},
            ],
        }
    )
    history = history_of(problem, DAYS[: len(actual)], at_a(actual).astype(float), None)
    return Simulation(Pilot("a test", problem, history, notice), opening=at_a(opening))


def at_a(daily):
    return np.array([daily, np.zeros_like(daily)])[..., None]


def truck(source, target, day, bricks, transit=0):
    return Shipment(source=source, target=target, day=DAYS[day], arrives=DAYS[day + transit], bricks={"20": bricks})


def under_timetable(simulated, *, forecast, safety=0):
    planner = Timetable(notice=simulated.pilot.notice)
    for day in range(simulated.pilot.days):
        problem = with_cells(simulated.morning(day), requirements=at_a([forecast] * HORIZON), safety_stock=at_a(safety))
        simulated.execute(day, planner(problem))
    return [(f"{shipment.day:%a}", shipment.source, shipment.bricks["20"]) for shipment in simulated.shipments]


def test_a_morning_sees_its_stock_and_not_what_will_come():
    [a, _] = simulation([-99], opening=7, requirements={"20": [-99] * len(DAYS)}).morning(0).vaults
    assert (a.requirements, a.opening) == ({}, {"20": 7})


@pytest.mark.parametrize(("own", "cost"), [({}, 300), ({"emergency_cost": 777}, 777)])
def test_an_emergency_is_charged_at_the_cost_that_sizes_the_reserves(own, cost):
    simulated = simulation([-1], **own)
    assert simulated.morning(0).vaults[0].emergency_cost == cost
    simulated.execute(0, [])
    assert outcome_of(simulated).emergency_cost == cost


def test_under_notice_only_what_was_ordered_the_day_before_comes_from_the_fed():
    simulated = simulation([0, 0, 0], notice=1)
    simulated.execute(0, [truck("FED", "A", 0, 1), truck("FED", "A", 1, 2), truck("FED", "A", 2, 99)])
    problem = checked(simulated.morning(1))
    assert problem.committed == [truck("FED", "A", 1, 2)]
    closed = [(lane.source, lane.target) for lane in problem.lanes if on_day(lane.fixed_cost, 0) is None]
    assert closed == [("FED", "B")]
    simulated.execute(1, [truck("FED", "A", 1, 99), truck("FED", "B", 1, 99)])
    simulated.execute(2, [truck("FED", "A", 2, 99), truck("A", "FED", 2, 3)])
    assert [shipment.bricks["20"] for shipment in simulated.shipments] == [1, 2, 3]


def test_the_fed_could_bill_a_deposit_week_once_however_many_order_weeks_are_beside_it():
    def bill(*weeks):
        simulated = simulation([0] * 20, opening=500)
        for day in range(20):
            orders, deposits = weeks[day // 5] if day % 5 == 0 else (0, 0)
            simulated.execute(day, [truck("FED", "A", day, orders), truck("A", "FED", day, deposits)])
        return outcome_of(simulated).alternating_weeks_bill

    assert bill((70, 0), (2, 40), (70, 0), (0, 0)) == (40 - 2) * 6.5
    assert bill((70, 0), (0, 0), (0, 40), (30, 30)) == 0


def test_a_shortfall_is_met_by_an_emergency_order_at_three_times_the_price():
    simulated = simulation([-30], opening=5)
    simulated.execute(0, [truck("FED", "A", 0, 10), truck("FED", "A", 1, 99)])
    outcome = outcome_of(simulated)
    assert [shipment.bricks["20"] for shipment in simulated.shipments] == [10, 15]
    assert (outcome.transport_cost, outcome.emergency_orders, outcome.emergency_cost, outcome.total_cost) == (
        100,
        1,
        300,
        400,
    )


def test_a_load_is_cut_to_the_cash_that_came_and_the_fed_is_served_last():
    simulated = simulation([12, 0])
    simulated.execute(0, [truck("A", "FED", 0, 10), truck("A", "B", 0, 10, transit=1)])
    assert [(shipment.target, shipment.bricks["20"]) for shipment in simulated.shipments] == [("B", 10), ("FED", 2)]
    assert simulated.morning(1).vaults[1].arriving["20"][0] == 10
    simulated.execute(1, [])
    assert outcome_of(simulated).average_inventory == 10 * 20_000


def test_cash_beyond_the_room_goes_to_custodial_stock_and_then_to_an_emergency_pickup():
    simulated = simulation([50], capacity_bricks=20, custodial_capacity={"20": 25})
    simulated.execute(0, [])
    outcome = outcome_of(simulated)
    assert (simulated.shipments[0].bricks, outcome.emergency_pickups) == ({"20": 5}, 1)
    assert outcome.average_inventory == 20 * 20_000


def test_the_week_and_the_allowance_roll_on_into_a_new_quarter():
    simulated = simulation([0] * 11, opening=30)
    zones = []
    for day in range(11):
        zones.append(simulated.morning(day).zones[0])
        simulated.execute(day, [truck("A", "FED", 0, 14), truck("FED", "A", 1, 25)])
    assert (zones[2].week_orders, zones[2].week_deposits, zones[2].de_minimis_left) == ({"20": 25}, {"20": 14}, 10)
    assert (zones[5].week_orders, zones[5].de_minimis_left, zones[10].de_minimis_left) == ({}, 0, 50)
    assert outcome_of(simulated).fees == 4 * 6.5


def test_an_invented_brick_fails_the_audit():
    simulated = simulation([0, -1])
    simulated.execute(0, [])
    simulated.stock[0] += 1
    simulated.execute(1, [])
    with pytest.raises(InvalidPlan):
        outcome_of(simulated)


@pytest.mark.parametrize("notice", [0, 1])
def test_where_cash_is_cheap_the_timetable_orders_once_a_week_with_its_buffer(notice):
    orders = under_timetable(simulation([-10] * 10, opening=3, notice=notice), forecast=-10, safety=3)
    assert orders == [("Mon", "FED", 12), ("Tue", "FED", 58), ("Tue", "FED", 50)]


@pytest.mark.parametrize("pressure", [{"rate": 0.5}, {"capacity_bricks": 5}])
def test_where_cash_is_dear_or_room_is_short_the_timetable_orders_daily(pressure):
    orders = under_timetable(simulation([-10] * 5, **pressure), forecast=-10)
    assert [day for day, *_ in orders] == ["Mon", "Tue", "Wed", "Thu", "Fri"]


def test_the_timetable_deposits_on_its_days_and_keeps_the_safety_stock():
    deposits = under_timetable(simulation([10] * 7, opening=3, rate=0.02), forecast=10, safety=3)
    assert deposits == [("Tue", "A", 20), ("Tue", "A", 50)]


def test_a_scheduled_order_whose_lane_is_closed_runs_on_the_next_day():
    simulated = simulation([-10] * 3, opening=25)
    lanes = simulated.pilot.problem.lanes
    lanes[0] = lanes[0].model_copy(update={"fixed_cost": [None if d == 1 else 100 for d in range(len(DAYS))]})
    assert under_timetable(simulated, forecast=-1, safety=10) == [("Wed", "FED", 10)]
