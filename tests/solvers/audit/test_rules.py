import pytest

from solvers import audit, parse_plan, parse_problem
from solvers.audit import certify
from solvers.errors import InvalidPlan
from tests.solvers.sketches import MON, TUE, WED, holding, lane, plan_data, problem_data, shipment, vault

LOOP = {"code": "loop", "stops": ["FED", "A", "B", "FED"], "fixed_cost": 450, "truck_dollars": 200_000}
BANK = problem_data(
    vaults=[vault("A", opening=10), vault("B")], lanes=[lane("A", "B"), lane("B", "FED")], routes=[LOOP]
)


def review(changes, *shipments, **fields):
    return audit(parse_problem(BANK | changes), parse_plan(plan_data(*shipments, **fields)))


def with_a(**fields):
    return {"vaults": [vault("A", **{"opening": 10} | fields), vault("B")]}


@pytest.mark.parametrize(
    ("rule", "changes", "shipments", "fields"),
    [
        ("Balance", with_a(requirements=[0, -11]), [], {}),
        ("Balance", with_a(custodial_capacity=20), [], {"custodial": [holding("A", 11)]}),
        ("Balance", {}, [], {"unplaced": [holding("A", -1)]}),
        ("Custodial cap", with_a(custodial_capacity=[5, 4]), [], {"custodial": [holding("A", 5, TUE)]}),
        ("Noon arrivals", {}, [shipment("A", "B", 5), shipment("B", "FED", 5)], {}),
        ("Noon arrivals", with_a(arriving=[1, 0]), [shipment("A", "B", 11)], {}),
        ("One-way days", with_a(arriving=[1, 0]) | {"one_way_days": True}, [shipment("A", "B", 1)], {}),
        ("Room", with_a(capacity_bricks=12, process_balance=[2, 3]), [], {}),
        ("Room", with_a(capacity_dollars=219_999, process_balance=[0, 1]), [], {}),
        ("Shortfall", with_a(requirements=[-1, 0]), [], {"shortfalls": [holding("A", 2)]}),
        ("Unplaced", {}, [], {"unplaced": [holding("A", 1, TUE)]}),
        ("Unplaced", {}, [shipment("A", "B", 1)], {"unplaced": [holding("B", 1)]}),
        ("Closed", {"lanes": [lane("A", "B", [None, 1])]}, [shipment("A", "B", 1)], {}),
        ("Closed", {"lanes": [lane("A", "B", cost_per_brick={"20": None})]}, [shipment("A", "B", 1)], {}),
        ("No such lane", {}, [shipment("A", "B", 1, arrives=TUE)], {}),
        ("No such lane", {}, [shipment("A", "B", 1, lane="other")], {}),
        (
            "No such route",
            with_a() | {"routes": [LOOP | {"stops": ["B", "A"]}]},
            [shipment("A", "B", 1, route="loop")],
            {},
        ),
        ("One shipment a day", {}, [shipment("A", "B", 1)] * 2, {}),
        ("Truck limit", {"lanes": [lane("A", "B", truck_dollars=40_000, max_trucks=2)]}, [shipment("A", "B", 5)], {}),
        ("Truck limit", {}, [shipment("FED", "B", 6, route="loop"), shipment("A", "FED", 5, route="loop")], {}),
        ("Horizon", {}, [shipment("A", "B", 1, TUE, arrives=WED)], {}),
        ("Unknown code", {}, [shipment("A", "B", {"50": 1})], {}),
        ("Unknown code", {}, [], {"shortfalls": [holding("X", 1)]}),
        ("Load", {}, [shipment("A", "B", -1)], {}),
        ("Committed", {"committed": [shipment("A", "B", 2)]}, [shipment("A", "B", 3)], {}),
        ("Lower bound", {}, [], {"lower_bound": 0.02}),
    ],
)
def test_a_broken_rule_is_named_and_no_other(rule, changes, shipments, fields):
    cost = review(changes, *shipments, **fields).total_cost
    [fault] = review(changes, *shipments, total_cost=cost, **fields).faults
    assert fault.startswith(f"{rule}: ")


def test_a_claimed_cost_must_be_right_to_the_cent():
    assert review({}, shipment("A", "B", 1), total_cost=100).faults == []
    assert review({}, shipment("A", "B", 1), total_cost=100.01).faults == [
        "Total cost: the plan claims $100.01, but the rules give $100.00"
    ]


def test_a_route_is_paid_once_and_its_limit_holds_leg_by_leg():
    loads = shipment("FED", "A", 10, route="loop"), shipment("A", "FED", 10, route="loop")
    assert review({}, *loads, total_cost=450).faults == []


def test_a_load_exactly_at_a_threshold_needs_no_second_truck_or_guard():
    terms = {"lanes": [lane("A", "B", truck_dollars=100_000, surcharges=[{"above_dollars": 100_000, "cost": 7}])]}
    assert [review(terms, shipment("A", "B", bricks)).total_cost for bricks in (5, 6)] == [100, 207]


def test_carrying_falls_on_own_stock_and_cash_in_transit_for_each_calendar_night():
    friday, tuesday = "2027-01-15", "2027-01-19"
    changes = with_a(custodial_capacity=3, arriving=[0, 100]) | {
        "days": [friday, tuesday],
        "annual_rate": 0.036,
        "closing_nights": 0,
        "lanes": [lane("A", "B", transit_days=1)],
    }
    found = review(changes, shipment("A", "B", 2, friday, arrives=tuesday), custodial=[holding("A", 3, friday)])
    assert found.costs.carrying == (5 + 2) * 4 * 2
    assert found.stocks == {"A": {"20": [5, 108]}, "B": {"20": [0, 2]}}


def test_custodial_stock_is_no_safety_stock():
    found = review(with_a(custodial_capacity=10, safety_stock=[4, 0]), custodial=[holding("A", 9)])
    assert found.costs.penalties == 3 * 100


def test_risk_adds_up_the_tiers_that_own_and_custodial_stock_together_are_below():
    tiers = [{"bricks": 12, "penalty": [5, 0.5]}, {"bricks": [20, 7], "penalty": 1}, {"bricks": 6, "penalty": 900}]
    found = review(with_a(requirements=[0, -4], custodial_capacity=9, reserves=tiers), custodial=[holding("A", 9)])
    monday, tuesday = 2 * 5 + 10 * 1, 6 * 0.5 + 1 * 1
    assert (found.costs.risk, found.costs.penalties, found.total_cost) == (monday + tuesday, 0, monday + tuesday)


def test_the_total_is_rounded_once_and_the_parts_add_up_to_it():
    guard = {"above_dollars": 0, "cost": 0.004}
    found = review({"lanes": [lane("A", "B", 1.004, cost_per_brick=0.004, surcharges=[guard])]}, shipment("A", "B", 1))
    assert found.total_cost == 1.01
    assert sum(round(part * 100) for _, part in found.costs) == 101


def test_certifying_replaces_the_claimed_cost_and_refuses_a_broken_plan():
    problem = parse_problem(BANK)
    assert certify(problem, parse_plan(plan_data(shipment("A", "B", 1)))).total_cost == 100
    with pytest.raises(InvalidPlan, match=f"Noon arrivals: A on {MON}"):
        certify(problem, parse_plan(plan_data(shipment("A", "B", 11))))
