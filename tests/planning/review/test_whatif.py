import pytest

from planning.core.errors import ServiceError
from planning.review.whatif import LanePrice, Scenario, scenario_of, what_if
from planning.runs.stored import problem_of
from planning.snapshot import build_problem
from tests.planning.daily import quiet_forecast, solved, vault_in
from tests.planning.factories import DAY, TESTER


def altered(bank, **scenario):
    return problem_of(what_if(bank=bank, actor=TESTER, day=DAY, scenario=Scenario(**scenario)))


def test_a_scenario_changes_the_frozen_problem_and_no_master_data(bank):
    before = build_problem(bank=bank, day=DAY)
    price = LanePrice(source="A", target="B", fixed_cost=1)
    problem = altered(bank, annual_rate=0, cross_shipping_fee=9, contract_scale=2, lane_prices=[price])
    assert (problem.annual_rate, [row.cross_shipping_fee for row in problem.denominations]) == (0, [9, None])
    prices = {(lane.source, lane.target): (lane.fixed_cost, lane.cost_per_brick) for lane in problem.lanes}
    assert (prices["FED", "A"], prices["A", "B"]) == ((600, 0.1), (1, 0))
    assert build_problem(bank=bank, day=DAY) == before


def test_a_scaled_forecast_keeps_its_running_total(bank):
    assert vault_in(altered(bank, forecast_scale=0.11), "B").requirements == {"20": [0, -4, -2]}


def test_a_closed_vault_gets_no_truck_and_its_deficits_show_as_shortfalls(bank):
    plan = solved(what_if(bank=bank, actor=TESTER, day=DAY, scenario=Scenario(closed_vaults=["B"])))
    assert sum(shortfall.bricks for shortfall in plan.exceptions.filter(vault__code="B", kind="shortfall")) == 50


def test_a_what_if_on_a_plan_differs_from_it_by_the_scenario_alone(bank, plan):
    quiet_forecast(bank)
    scenario = Scenario(annual_rate=0.07)
    run = what_if(bank=bank, actor=TESTER, plan=plan, scenario=scenario)
    assert problem_of(run) == problem_of(plan.run).model_copy(update={"annual_rate": 0.07})
    assert (run.parent, run.forecast, scenario_of(run), scenario_of(plan.run)) == (
        plan,
        plan.run.forecast,
        scenario,
        None,
    )


@pytest.mark.parametrize(
    ("scenario", "field"),
    [
        ({}, "scenario"),
        ({"closed_vaults": ["Q"]}, "closed_vaults"),
        ({"lane_prices": [{"from": "B", "to": "A", "fixed_cost": 1}]}, "lane_prices"),
    ],
)
def test_a_scenario_that_would_change_nothing_is_refused(bank, scenario, field):
    with pytest.raises(ServiceError) as refusal:
        altered(bank, **scenario)
    assert list(refusal.value.fields) == [field]
