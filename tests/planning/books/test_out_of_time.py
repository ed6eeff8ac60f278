"""A run that is cut short is never dearer than a Fed-only plan that it could have been."""

import datetime as dt
from decimal import Decimal

import pytest

from planning.core.tenancy import in_bank
from planning.models import Plan
from planning.review.adjust import Adjustment, replan
from planning.review.decisions import approve
from planning.runs.baseline import saving_of
from planning.runs.dispatch import submit
from planning.runs.stored import problem_of
from planning.workers.claims import claim_next
from planning.workers.slot import work_once
from solvers import plan as solved_plan
from solvers.alterations import fed_only
from solvers.audit import certify
from solvers.problem import FED, Shipment
from tests.planning.daily import TUESDAY, WEDNESDAY, forecast, loads, solved
from tests.planning.factories import DAY, DAYS, TESTER, make_bank, make_run, noon, small_problem
from tests.planning.workers.steps import board_of, finish

NO_NEED = {(vault, day, "20"): 0 for vault in "ABC" for day in DAYS}


@pytest.fixture
def bank(transactional_db):
    """A needs 50 bricks on Monday. A Fed truck costs $300 and 5 cents a brick, and holding cash is free."""
    vaults = [{"code": "A", "requirements": {"20": [-50, 0, 0]}}, {"code": "B"}, {"code": "C"}]
    bank = make_bank("first", small_problem(vaults=vaults, annual_rate=0))
    with in_bank(bank, TESTER):
        yield bank


def truck(source, target, day, bricks):
    return Shipment(source=source, target=target, day=day, arrives=day, bricks={"20": bricks})


def cut_short(run, *shipments):
    """The plan that a worker stores when the solver's time ends with these shipments as its best."""
    submit(run)
    assert work_once("worker", only_run=run.pk)
    claim = claim_next("worker")
    best = solved_plan.Plan(problem="", total_cost=0, shipments=list(shipments))
    board_of(claim).post_plan(claim.task.name, certify(problem_of(run), best))
    finish(claim)
    assert work_once("worker", only_run=run.pk)
    return Plan.objects.get(run=run)


def replan_with_no_need(bank, *adjustments):
    first = solved(make_run(bank))
    forecast(bank, NO_NEED)
    return replan(plan=first, actor=TESTER, adjustments=adjustments, options={"strategy": "tight"})


def test_a_replan_that_runs_out_of_time_drops_an_order_that_is_no_longer_needed(bank):
    plan = cut_short(replan_with_no_need(bank), truck(FED, "A", DAY, 50))
    assert (loads(plan), plan.total_cost, saving_of(plan).saving) == ({}, 0, 0)


def test_it_keeps_its_pin_all_the_same(bank):
    pin = Adjustment(action="pin", source=FED, target="B", day=TUESDAY, bricks={"20": 20})
    plan = cut_short(replan_with_no_need(bank, pin), truck(FED, "A", DAY, 50), truck(FED, "B", TUESDAY, 20))
    assert (loads(plan), plan.total_cost) == ({(FED, "B", TUESDAY): {"20": 20}}, 301)
    assert saving_of(plan).baseline_cost == 0


def test_a_plan_that_beats_the_baseline_is_stored_as_it_is(bank):
    forecast(bank, NO_NEED | {("A", DAY, "20"): 9, ("B", DAY, "20"): -9})
    plan = cut_short(make_run(bank, options={"strategy": "tight"}), truck("A", "B", DAY, 9))
    assert (loads(plan), plan.total_cost) == ({("A", "B", DAY): {"20": 9}}, 100)


def test_a_trade_that_stays_in_a_baseline_opens_its_lane_on_that_day_alone():
    trade = truck("A", "B", TUESDAY, 5)
    alone = fed_only(small_problem(committed=[trade, truck(FED, "C", WEDNESDAY, 1)]), keep=[trade])
    trades = [(lane.target, lane.fixed_cost) for lane in alone.lanes if FED not in (lane.source, lane.target)]
    assert (alone.committed, trades) == ([trade], [("B", [None, 100, None])])


def test_an_order_past_its_cut_off_stays_in_the_baseline(bank, time_machine):
    bank.fed_notice_days = 1
    bank.save()
    forecast(bank, NO_NEED | {("A", TUESDAY, "20"): -50})
    first = solved(make_run(bank))
    approve(plan=first, actor=TESTER)
    time_machine.move_to(noon(DAY) + dt.timedelta(hours=1))
    forecast(bank, NO_NEED)
    run = replan(plan=first, actor=TESTER, adjustments=[], options={"strategy": "tight"})
    plan = cut_short(run, truck(FED, "A", TUESDAY, 50), truck(FED, "B", WEDNESDAY, 20))
    assert loads(plan) == {(FED, "A", TUESDAY): {"20": 50}}
    assert (saving_of(plan).baseline_cost, saving_of(plan).saving) == (Decimal("302.50"), 0)
