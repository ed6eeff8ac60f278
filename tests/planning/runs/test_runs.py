"""Creating and ending runs, and storing their plans."""

import hashlib
from decimal import Decimal

import pytest
from django.db.models import ProtectedError

from planning import models
from planning.core.actors import Actor
from planning.core.errors import Conflict, Forbidden, ServiceError
from planning.core.tenancy import actor_for, in_bank
from planning.models.base import FrozenError
from planning.runs.states import fail_run
from planning.runs.stored import options_of, plan_of, problem_of, problem_text
from planning.runs.storing import store_plan
from planning.verify import verify
from solvers.errors import InvalidPlan
from solvers.plan import EntrantResult, Holding
from tests.planning.factories import DAY, DAYS, fed_only_plan, make_plan, make_run, make_user


def test_a_run_records_who_asked_for_what_from_which_inputs(bank):
    user = make_user(bank, "planner")
    run = make_run(bank, actor=actor_for(user=user, bank=bank), options={"seed": 7})
    run.refresh_from_db()
    assert (run.requested_by, run.requested_by_user, run.forecast.number) == (user.username, user, 1)
    assert (run.state, run.day, run.options["seed"]) == ("queued", DAY, 7)
    assert run.problem_hash == hashlib.sha256(problem_text(run).encode()).hexdigest()
    assert {"python", "highspy", "django"} <= set(run.software)


def test_options_that_are_not_given_are_the_banks(bank):
    bank.strategy, bank.time_limit = "tight", 5
    options = options_of(make_run(bank, options={"time_limit": 2}))
    assert (options.strategy, options.time_limit, options.gap) == ("tight", 2, 0.01)


def test_every_bad_option_is_named(bank):
    with pytest.raises(ServiceError) as refusal:
        make_run(bank, options={"time_limit": -1, "strategy": "guess"})
    assert set(refusal.value.fields) == {"time_limit", "strategy"}


def test_it_takes_a_planner_of_this_bank_to_start_a_run(bank, other_bank):
    for actor in (Actor("viewer", "viewer", bank), Actor("stranger", "admin", other_bank)):
        with pytest.raises(Forbidden):
            make_run(bank, actor=actor)


def test_another_banks_plan_cannot_be_the_start(bank, other_bank):
    with pytest.raises(ServiceError, match="parent"):
        make_run(bank, parent=make_plan(other_bank))


def test_a_retired_bank_makes_no_runs(bank):
    bank.active = False
    with pytest.raises(Conflict, match="retired"):
        make_run(bank)


def test_a_run_freezes_the_banks_regions(bank):
    models.Zone.objects.update(region=models.Region.objects.create(bank=bank, code="East"))
    assert make_run(bank).regions == [["A", "B", "C"]]


def test_edits_during_a_run_change_neither_its_problem_nor_what_its_plan_points_at(bank, run):
    albany = models.Vault.objects.get(code="A")
    models.Lane.objects.update(fixed_cost=1)
    models.Vault.objects.filter(code="A").update(code="X")
    plan = make_plan(bank, run)
    assert (plan.truck_cost, plan.shipments.first().source) == (6 * 300, albany)


def test_a_lane_deleted_during_a_run_does_not_lose_the_plan(bank, run):
    models.Lane.objects.filter(source__code="A", target=None).delete()
    assert make_plan(bank, run).shipments.first().lane is None
    assert verify(bank=bank).faults == []


def test_a_plan_is_stored_as_rows(plan):
    first = plan.shipments.first()
    assert (str(first), first.bricks, first.dollars) == ("A to FED on 2027-01-11", {"20": 60}, 1_200_000)
    assert (first.lane.source, first.carrier.code) == (first.source, "main")
    assert plan.stocks.count() == 3 * 3 * 2
    assert plan.stocks.get(vault__code="A", day=DAYS[2], denomination__code="20").bricks == 5
    assert list(plan.custodial_moves.values_list("vault__code", "day", "bricks", "balance")) == [("C", DAY, 8, 8)]
    assert plan.ledger.values_list("orders", "deposits", "exempt", "billed", "fee").get() == (50, 70, 10, 40, 260)
    # 6 trucks, 145 bricks, 40 billed, and $100,000 idle for 3 nights at 4%
    assert plan.total_cost == 1800 + Decimal("7.25") + 260 + Decimal("33.33")
    assert (plan.run.state, plan.run.entrants.get().strategy) == ("succeeded", "tight")
    assert plan_of(plan).total_cost == float(plan.total_cost)


def test_a_shortfall_is_stored_as_an_exception(run):
    solved = fed_only_plan(problem_of(run))
    short = Holding(vault="C", day=DAYS[2], denomination="100", bricks=5)
    plan = store_plan(
        run=run, plan=solved.model_copy(update={"shipments": solved.shipments[:-1], "shortfalls": [short]})
    )
    assert plan.exceptions.values_list("kind", "vault__code", "dollars").get() == ("shortfall", "C", 500_000)


def test_a_plan_that_breaks_a_rule_is_not_stored(run):
    solved = fed_only_plan(problem_of(run))
    with pytest.raises(InvalidPlan):
        store_plan(run=run, plan=solved.model_copy(update={"shipments": solved.shipments[:-1]}))
    assert not models.Plan.objects.exists()


def test_a_bound_above_the_cost_proves_nothing(run):
    solved = fed_only_plan(problem_of(run)).model_copy(update={"lower_bound": 1e6, "status": "optimal"})
    plan = store_plan(run=run, plan=solved)
    assert (plan.lower_bound, plan.status) == (None, "feasible")


def test_a_plan_is_stored_whole_or_not_at_all(bank, run, monkeypatch):
    monkeypatch.setattr("planning.runs.states.ending_facts", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        make_plan(bank, run)
    assert not models.Shipment.objects.exists()
    assert (run.state, models.Run.objects.get().state) == ("queued", "queued")


def test_a_run_ends_once(bank, plan):
    stale = models.Run.objects.get()
    stale.state = "running"
    for end in (lambda: make_plan(bank, stale), lambda: fail_run(run=stale, error="Late")):
        with pytest.raises(Conflict, match="ended"):
            end()
    assert models.Run.objects.get().state == "succeeded"


def test_a_failed_run_keeps_its_reason_and_entrants_whatever_they_printed(bank, run):
    crashed = EntrantResult(name="tight", strategy="tight", outcome="crashed", seconds=1, error="bad\0 byte")
    fail_run(run=run, error="No entrant\0 finished", entrants=[crashed])
    assert (models.Run.objects.get().error, run.entrants.get().error) == ("No entrant finished", "bad byte")
    assert verify(bank=bank).faults == []


@pytest.mark.parametrize(
    "model", [models.Plan, models.Shipment, models.Stock, models.Snapshot, models.ForecastLine, models.LogEntry]
)
def test_records_are_never_edited(plan, model):
    row = model.objects.first()
    for edit in (row.save, row.delete, model.objects.all().delete, lambda: model.objects.update(bank=plan.bank)):
        with pytest.raises(FrozenError):
            edit()


def test_what_a_plan_refers_to_cannot_be_deleted(plan):
    shipment = plan.shipments.first()
    rows = shipment.lane, shipment.lane.contract, shipment.carrier, shipment.source, shipment.source.zone, plan.run
    for row in (*rows, models.Denomination.objects.first(), plan.bank):
        with pytest.raises(ProtectedError):
            row.delete()


def test_each_bank_has_a_chain_of_its_own(plan, other_bank):
    with in_bank(other_bank):
        assert list(models.LogEntry.objects.values_list("sequence", flat=True)) == [3, 2, 1]
    actions = list(models.LogEntry.objects.order_by("sequence").values_list("action", flat=True))
    opened = ["bank.created", "forecast.imported", "records.sealed"]
    assert actions == [*opened, "run.created", "plan.stored", "run.succeeded"]
