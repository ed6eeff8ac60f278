import pytest

from planning.actuals.recording import confirm
from planning.core.errors import NotFound, ServiceError
from planning.core.tenancy import in_bank
from planning.models import Run
from planning.review.adjust import Adjustment, adjustments_of, replan
from planning.review.compare import compare
from planning.review.decisions import approve, concerns
from planning.review.trucks import spelt_out
from planning.runs.stored import problem_of
from tests.planning.daily import TUESDAY, WEDNESDAY, enter, entry, loads, quiet_forecast, solved
from tests.planning.factories import DAY, TESTER, make_bank, make_plan, make_run, small_problem


def change(action, source, target, day=DAY, **more):
    return Adjustment(action=action, source=source, target=target, day=day, **more)


def adjust(plan, *adjustments, **more):
    return replan(plan=plan, actor=TESTER, adjustments=adjustments, **more)


def test_a_pin_keeps_the_plans_load_and_starts_from_the_plan(plan):
    run = adjust(plan, change("pin", "A", "FED"))
    after = solved(run)
    assert (run.parent, loads(after)["A", "FED", DAY]) == (plan, {"20": 60})
    assert concerns(plan=after) == []


def test_a_pin_can_set_a_load_or_add_a_truck(plan):
    after = solved(adjust(plan, change("pin", "A", "FED", bricks={"20": 7}), change("pin", "A", "C", bricks={"20": 2})))
    assert (loads(after)["A", "FED", DAY], loads(after)["A", "C", DAY]) == ({"20": 7}, {"20": 2})


def test_a_forbidden_truck_is_gone_and_the_comparison_shows_what_that_costs(run):
    best = solved(run)
    after = solved(adjust(best, *(change("forbid", "A", "B", day) for day in (DAY, TUESDAY, WEDNESDAY))))
    assert any(trip[:2] == ("A", "B") for trip in loads(best))
    assert not any(trip[:2] == ("A", "B") for trip in loads(after))
    found = compare(before=best, after=after)
    assert found.change == after.total_cost - best.total_cost > 0
    assert abs(found.change - sum(item.change for item in found.costs[:-1])) < 0.05
    assert ("removed", "A", "B") in [
        (shipment.change, shipment.source, shipment.target) for shipment in found.shipments
    ]
    assert found.inputs == ["Lanes, their prices or their closures"]


def test_adjustments_accumulate_and_a_later_one_replaces_an_earlier_on_the_same_truck(plan):
    first = solved(adjust(plan, change("forbid", "A", "B"), change("pin", "FED", "C")))
    second = adjust(first, change("pin", "A", "B", bricks={"20": 1}))
    assert [(pin.action, pin.target) for pin in adjustments_of(second)] == [("pin", "C"), ("pin", "B")]
    assert problem_of(adjust(first, keep_earlier=False)) == problem_of(plan.run)


def test_a_replan_takes_the_current_inputs_and_says_that_they_differ(bank, plan):
    version = quiet_forecast(bank)
    after = solved(adjust(plan))
    assert after.run.forecast == version
    assert compare(before=plan, after=after).inputs == ["The forecast of A, B, C"]


def test_a_replan_keeps_the_plans_options_but_for_those_given(bank):
    plan = make_plan(bank, make_run(bank, options={"race": ["tight", "search"], "seed": 4}))
    assert adjust(plan, options={"time_limit": 3}).options == plan.run.options | {"time_limit": 3}
    assert adjust(plan, options={"strategy": "tight"}).options["race"] is None


@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        (change("pin", "B", "A", bricks={"20": 1}), "No lane or route"),
        (change("pin", "A", "B"), "Give a load"),
        (change("pin", "A", "FED", bricks={"20": 0}), "Forbid the truck"),
        (change("pin", "A", "FED", bricks={"7": 1}), "7"),
        (change("pin", "A", "FED", bricks={"20": 66}), "65"),
        (change("forbid", "A", "B", DAY.replace(day=16)), "covers the business days"),
    ],
)
def test_an_adjustment_that_cannot_hold_is_refused_before_any_run(plan, bad, cause):
    with pytest.raises(ServiceError, match=cause):
        adjust(plan, bad)
    assert Run.objects.count() == 1


def test_a_truck_that_has_left_cannot_be_changed(approved, actor):
    confirm(plan=approved, actor=actor)
    for late in (change("forbid", "A", "FED"), change("pin", "A", "FED", bricks={"20": 1})):
        with pytest.raises(ServiceError, match="left"):
            adjust(approved, late)


def test_of_several_ways_a_pin_must_name_one_and_forbidding_closes_the_lanes(db):
    lanes = [*small_problem().lanes, {"from": "A", "to": "B", "transit_days": 1, "fixed_cost": 70}]
    routes = [{"code": "LOOP", "stops": ["A", "C", "B"], "fixed_cost": 90}]
    bank = make_bank("ways", small_problem(lanes=lanes, routes=routes))
    with in_bank(bank):
        plan = make_plan(bank)
        with pytest.raises(ServiceError, match="Name the lane, route or arrival"):
            adjust(plan, change("pin", "A", "B", bricks={"20": 1}))
        [pinned] = problem_of(adjust(plan, change("pin", "A", "B", route="LOOP", bricks={"20": 1}))).committed
        assert pinned.route == "LOOP"
        problem = problem_of(adjust(plan, change("forbid", "A", "B")))
        assert [lane.fixed_cost[0] for lane in problem.lanes if (lane.source, lane.target) == ("A", "B")] == [None] * 2
        assert problem.routes[0].fixed_cost == 90


def test_another_banks_plan_cannot_be_compared(plan, other_bank):
    with pytest.raises(NotFound):
        compare(before=plan, after=make_plan(other_bank))


def test_a_pinned_truck_that_left_with_another_load_is_not_sent_again(bank, plan, actor):
    pinned = solved(adjust(plan, change("pin", "FED", "C", bricks={"100": 30})))
    approve(plan=pinned, actor=actor)
    enter(bank, entry("FED", "C", {"100": 29}))
    again = adjust(pinned)
    assert (adjustments_of(again), problem_of(again).committed) == ([], [])


def test_an_unplanned_truck_that_has_left_cannot_be_pinned_and_so_counted_twice(bank, plan):
    enter(bank, entry("FED", "C", {"100": 9}))
    with pytest.raises(ServiceError, match="already left"):
        adjust(plan, change("pin", "FED", "C", bricks={"100": 9}))
    [further] = problem_of(adjust(plan, change("pin", "FED", "C", bricks={"100": 4}))).committed
    assert further.bricks == {"100": 4}


def test_a_truck_that_left_as_planned_can_be_pinned_and_is_counted_once(approved, actor):
    confirm(plan=approved, actor=actor)
    assert problem_of(adjust(approved, change("pin", "FED", "C"))) == problem_of(adjust(approved))


def test_a_pin_that_names_no_lane_takes_the_ordinary_one_beside_an_emergency_lane():
    rush = {"from": "FED", "to": "B", "code": "rush", "fixed_cost": 900}
    problem = small_problem(lanes=[rush, {"from": "FED", "to": "B", "fixed_cost": 300}])
    for lane in (None, "rush"):
        asked = Adjustment(action="pin", source="FED", target="B", day=DAY, bricks={"20": 5}, lane=lane)
        assert [pinned.lane for pinned in spelt_out(asked, problem, [])] == [lane]
