import datetime as dt

import numpy as np
import pytest

from planning.replay.outcome import outcome_of
from planning.replay.pilot import HORIZON, Pilot
from planning.replay.simulation import Simulation
from planning.replay.timetable import Timetable
from solvers.calendar import business_days
from solvers.errors import InvalidPlan
from solvers.problem import Problem, Shipment

DAYS = business_days(dt.date(2027, 3, 22), 25)


def simulation(actual, *, forecast=0, opening=0, safety=0, rate=0, **vault):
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

    def at_a(daily):
        return np.array([daily, np.zeros_like(daily)])[..., None]

    pilot = Pilot("a test", problem, at_a(actual), lambda day: at_a([forecast] * HORIZON), at_a([0] * 10))
    return Simulation(pilot, safety_stock=at_a(safety), opening=at_a(opening))


def truck(source, target, day, bricks, transit=0):
    return Shipment(source=source, target=target, day=DAYS[day], arrives=DAYS[day + transit], bricks={"20": bricks})


def under_timetable(simulated):
    policy = Timetable()
    for day in range(simulated.pilot.days):
        simulated.execute(day, policy(simulated.morning(day)))
    return [(f"{shipment.day:%a}", shipment.source, shipment.bricks["20"]) for shipment in simulated.shipments]


def test_a_morning_sees_the_forecast_and_not_what_will_come():
    [a, _] = simulation([-99], forecast=-5, opening=7).morning(0).vaults
    assert (a.requirements, a.opening) == ({"20": [-5] * HORIZON}, {"20": 7})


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


def test_where_cash_is_cheap_the_timetable_orders_once_a_week_with_its_buffer():
    orders = under_timetable(simulation([-10] * 10, forecast=-10, safety=3, opening=3))
    assert orders == [("Mon", "FED", 12), ("Tue", "FED", 58), ("Tue", "FED", 50)]


@pytest.mark.parametrize("pressure", [{"rate": 0.5}, {"capacity_bricks": 5}])
def test_where_cash_is_dear_or_room_is_short_the_timetable_orders_daily(pressure):
    orders = under_timetable(simulation([-10] * 5, forecast=-10, **pressure))
    assert [day for day, *_ in orders] == ["Mon", "Tue", "Wed", "Thu", "Fri"]


def test_the_timetable_deposits_on_its_days_and_keeps_the_safety_stock():
    deposits = under_timetable(simulation([10] * 7, forecast=10, safety=3, opening=3, rate=0.02))
    assert deposits == [("Tue", "A", 20), ("Tue", "A", 50)]
