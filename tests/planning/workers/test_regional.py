"""Stored regional runs, which follow the same rules as `solve`."""

import pytest

import solvers
from planning.core.tenancy import in_bank
from planning.models import Execution, Task
from planning.runs.stored import plan_of, problem_of
from planning.workers.board import StoredBoard
from planning.workers.cancelling import cancel
from planning.workers.capacity import allot_seconds
from planning.workers.claims import claim_next
from planning.workers.slot import work_once, work_until_idle
from planning.workers.sweeper import sweep
from solvers.search.quick import quick_plan
from tests.planning.daily import solved
from tests.planning.factories import DAY, TESTER, coasts, make_bank, make_run
from tests.planning.workers.steps import add_worker, board_of, fall_silent, finish, prepared, queued, valid_plan

HOUR = 3600
BY_REGION = {"strategy": "auto", "by_region": True, "time_limit": HOUR}


@pytest.fixture
def bank(db):
    bank = make_bank("coasts", coasts())
    with in_bank(bank):
        yield bank


def names(run, **filters):
    return list(Task.objects.filter(execution=run.pk, **filters).order_by("pk").values_list("name", flat=True))


def seconds_for(claim):
    return allot_seconds(claim.task, Execution.objects.get(pk=claim.task.execution_id))


def past_the_first_round(run):
    """Ends the first round's regions without plans, and returns the claim of the bound."""
    while (claim := claim_next("worker")).task.kind == "region":
        finish(claim)
    assert claim.task.name == "bound"
    return claim


@pytest.mark.parametrize(("vaults", "first_kind"), [(399, "entrant"), (400, "region")])
def test_auto_turns_to_regions_at_400_vaults(db, vaults, first_kind):
    bank = make_bank("large", solvers.generate(vaults=vaults, days=2, denominations=1, start=DAY))
    with in_bank(bank):
        run = queued(bank, strategy="auto")
        add_worker(slots=2)  # only now, or a slow machine would have given it up for dead
        assert work_once("worker")
        assert claim_next("worker").task.kind == first_kind
        assert "bound" in names(run)


def test_the_bound_has_the_whole_run_and_the_rounds_do_not_wait_for_it(bank):
    add_worker(slots=2)
    run = prepared(bank, **BY_REGION)
    bound = past_the_first_round(run)
    assert seconds_for(bound) == pytest.approx(HOUR, rel=0.05)
    assert work_once("worker")
    assert names(run, state="waiting") == ["round 2 region 1", "round 2 region 2"]
    assert names(run, state="running") == ["bound"]


def test_regions_share_the_slot_that_the_bound_leaves(bank):
    add_worker(slots=2)
    run = prepared(bank, **BY_REGION)
    past_the_first_round(run)
    work_once("worker")
    execution, region = Execution.objects.get(pk=run.pk), claim_next("worker")
    whole_round = (execution.deadline - region.task.queued_at).total_seconds()
    assert seconds_for(region) == pytest.approx(whole_round / 2, rel=0.05)


def test_on_one_slot_the_bound_leaves_most_of_the_time_to_the_rounds(bank):
    add_worker(slots=1)
    assert 0 < seconds_for(past_the_first_round(prepared(bank, **BY_REGION))) < HOUR / 2


def test_a_bound_that_is_tried_again_does_not_lengthen_the_run(bank):
    add_worker(slots=2)
    run = prepared(bank, **BY_REGION)
    bound = past_the_first_round(run)
    seconds_for(bound)
    before = Execution.objects.values("deadline", "ends_at").get()
    fall_silent(bound)
    sweep()
    again = claim_next("another")
    assert (again.task.name, seconds_for(again)) == ("bound", pytest.approx(HOUR, rel=0.05))
    assert Execution.objects.values("deadline", "ends_at").get() == before


def test_a_proof_ends_the_rounds(bank):
    add_worker(slots=2)
    run = prepared(bank, **BY_REGION)
    bound, plan = past_the_first_round(run), quick_plan(problem_of(run))
    board_of(bound).post_plan("bound", plan)
    board_of(bound).post_bound("bound", plan.total_cost)
    finish(bound)
    work_until_idle("worker")
    assert (run.plan.status, names(run, round=1)) == ("optimal", [])


def test_stopping_keeps_the_plan_once_the_bound_has_stopped_too(bank):
    add_worker(slots=2)
    run = prepared(bank, **BY_REGION)
    bound = past_the_first_round(run)
    StoredBoard(bound, bound.task.execution).post_plan("bound", valid_plan(run))
    cancel(run=run, actor=TESTER, keep_best=True)
    work_until_idle("worker")
    assert names(run, state__in=Task.OPEN) == ["bound"]
    finish(bound)
    work_until_idle("worker")
    assert run.plan.status == "interrupted"


def test_rounds_that_find_no_plan_fall_back_on_a_search_of_the_whole_bank(bank):
    prepared(bank, **BY_REGION | {"strategy": "search"})
    while (claim := claim_next("worker")).task.kind != "entrant":
        if claim.task.kind == "merge":
            claim.row().update(state="waiting")
            work_once("worker")
        else:
            finish(claim)
    assert claim.task.name == "fallback"


def test_the_first_round_begins_from_the_start_plan(bank):
    """No region holds both ends of a lane between the coasts, so only the start plan can bring one in."""
    start = solved(make_run(bank))
    assert {shipment.source_code for shipment in start.shipments.all()} == {"E1", "E2"}
    run = make_run(bank, parent=start, options={"strategy": "search", "by_region": True, "time_limit": 60})
    type(run).objects.filter(pk=run.pk).update(regions=[["E1", "E2"], ["W1", "W2"]])
    while not names(run, kind="merge", state="finished"):
        assert work_once("worker")
    assert names(run)[:3] == ["prepare", "start", "round 1 region 1"]
    assert Execution.objects.get(pk=run.pk).cost == float(start.total_cost)


def test_a_stored_run_and_a_local_solve_have_the_same_entrants(bank):
    add_worker(slots=2)
    start = solved(make_run(bank))
    options = {"by_region": True, "time_limit": 25, "gap": 0, "seed": 3}
    run = make_run(bank, parent=start, options=options)
    work_until_idle("worker")
    stored = plan_of(run.plan)
    local = solvers.solve(problem_of(run), start=plan_of(start), workers=2, **options)
    for plan in (stored, local):
        assert {"start", "bound"} <= {entrant.name for entrant in plan.entrants}
        assert plan.lower_bound is not None
    assert stored.total_cost == local.total_cost == float(start.total_cost)
