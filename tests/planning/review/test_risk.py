"""Reserves and risk through a plan's life: stored, compared, adjusted, varied, explained and approved."""

import pytest

from planning.costs import COST_ITEMS, money_of
from planning.models import Baseline
from planning.models.fields import cents
from planning.review.adjust import Adjustment, replan
from planning.review.compare import compare
from planning.review.decisions import approve, concerns
from planning.review.whatif import Scenario, what_if
from planning.review.why import cost_without, purpose
from planning.runs.baseline import record_baseline, saving_of
from planning.runs.stored import plan_of, problem_of
from planning.snapshot import build_problem
from planning.verify import verify
from solvers.alterations import fed_only
from solvers.search.quick import quick_plan
from tests.planning.daily import TUESDAY, WEDNESDAY, enter, entry, solved, vault_in
from tests.planning.factories import DAY, TESTER, make_plan, make_run
from tests.planning.reserved import add_history, add_ranges, past_days


@pytest.fixture
def risky(bank):
    """A plan that has reserves and ignores them, running its vaults down to nothing."""
    add_history(bank)
    return make_plan(bank)


def varied(plan, **scenario):
    return what_if(bank=plan.bank, actor=TESTER, plan=plan, scenario=Scenario(**scenario))


def test_risk_is_stored_apart_and_is_part_of_the_total(bank, risky):
    assert risky.risk_cost == cents(plan_of(risky).costs.risk) > 1000
    assert float(risky.total_cost) == pytest.approx(sum(float(getattr(risky, c.column)) for c in COST_ITEMS.values()))
    assert verify(bank=bank).faults == []


def test_a_comparison_gives_money_and_risk_apart(bank, plan, risky):
    found = compare(before=plan, after=risky)
    assert (found.money_change, found.risk_change, found.change) == (0, risky.risk_cost, risky.risk_cost)
    assert [cost.item for cost in found.costs[-3:]] == ["money", "risk", "total"]
    assert found.inputs == ["The reserves of A, B, C"]
    assert found.note.startswith(f"{plan} has no reserves") and not compare(before=risky, after=risky).note
    assert not {"money", "risk"} & {cost.item for cost in compare(before=plan, after=plan).costs}


def test_money_saved_by_taking_more_risk_is_shown_with_that_risk(bank, risky):
    record_baseline(run=risky.run)
    alone = quick_plan(fed_only(problem_of(risky.run)))
    assert alone.costs.risk > 1
    assert float(Baseline.objects.get().total_cost) == pytest.approx(alone.total_cost - alone.costs.risk, abs=0.01)
    saving = saving_of(risky)
    assert saving.saving == saving.baseline_cost - money_of(risky)
    assert saving.extra_risk == risky.risk_cost - cents(alone.costs.risk) > saving.saving > 0
    assert "more risk than with the Fed alone" in saving.note


def test_a_plan_is_fresh_until_its_reserves_would_differ(bank, risky):
    assert concerns(plan=risky) == []
    add_history(bank, swing=40, vaults="B", days=past_days(bank, 5))
    [concern] = concerns(plan=risky)
    assert concern.code == "inputs_changed" and concern.message.endswith("The reserves of B.")


def test_a_forbidden_truck_alters_reserves_and_a_pin_does_not(bank, risky):
    adjustments = [
        Adjustment(action="forbid", source="FED", target="B", day=TUESDAY),
        Adjustment(action="pin", source="FED", target="C", day=WEDNESDAY),
    ]
    adjusted = solved(replan(plan=risky, actor=TESTER, adjustments=adjustments))
    (_, old_b, old_c), (_, new_b, new_c) = problem_of(risky.run).vaults, problem_of(adjusted.run).vaults
    assert new_b.stock_error["20"][1] > old_b.stock_error["20"][1]
    assert new_c == old_c
    assert concerns(plan=adjusted) == []
    assert varied(adjusted, forecast_scale=2).notes == adjusted.run.notes


def test_a_truck_that_has_left_is_committed_in_a_problem_with_reserves(bank, risky):
    approve(plan=risky, actor=TESTER)
    enter(bank, entry("FED", "C", {"100": 20}))
    problem = build_problem(bank=bank, day=DAY)
    assert [shipment.target for shipment in problem.committed] == ["C"]
    assert vault_in(problem, "C").reserves


def test_a_larger_forecast_has_larger_errors(bank, risky):
    before, after = (vault_in(problem_of(run), "B") for run in (risky.run, varied(risky, forecast_scale=2)))
    assert after.stock_error["20"] == pytest.approx([2 * error for error in before.stock_error["20"]], abs=0.02)
    assert after.reserves != before.reserves


def test_a_what_if_of_a_what_if_builds_on_its_scale(bank, risky):
    doubled = make_plan(bank, varied(risky, forecast_scale=2))
    back = varied(doubled, forecast_scale=0.5)
    assert (problem_of(back).vaults, back.notes) == (problem_of(risky.run).vaults, risky.run.notes)


def test_a_what_if_keeps_the_reserves_that_its_scenario_does_not_touch(bank, risky):
    add_history(bank, swing=40, days=past_days(bank, 5))
    run = varied(risky, cross_shipping_fee=9)
    assert (problem_of(run).vaults, run.notes) == (problem_of(risky.run).vaults, risky.run.notes)
    assert "also alter the reserves of A, B, C" in varied(risky, forecast_scale=2).notes[-1]


def test_a_what_if_adds_no_reserves_to_a_plan_that_had_none(bank, plan):
    add_history(bank)
    assert not any(vault.reserves for vault in problem_of(varied(plan, forecast_scale=2)).vaults)


def test_a_closed_vault_keeps_its_emergency_cost_and_its_errors_pile_up(bank, risky):
    before, after = (vault_in(problem_of(run), "B") for run in (risky.run, varied(risky, closed_vaults=["B"])))
    assert after.emergency_cost == before.emergency_cost
    assert after.stock_error["20"][-1] > before.stock_error["20"][-1]


def test_a_truck_that_brings_reserves_is_explained_by_them_and_by_the_risk_it_removes(bank):
    add_ranges(bank, 5)
    bank.emergency_cost = 5000
    plan = solved(make_run(bank))
    to_camden = plan.shipments.get(target__code="C", day=DAY)
    assert any("in reserve at Camden" in sentence for sentence in purpose(shipment=to_camden).sentences)
    to_albany = plan.shipments.get(target__code="A", day=DAY)  # it pays out nothing, so this is for reserves alone
    without = cost_without(shipment=to_albany)
    assert without.plan_cost == money_of(plan)
    assert without.extra_risk > without.extra and "more risk" in without.sentence
