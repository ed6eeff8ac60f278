import datetime as dt

import pytest
from django.db.models import F

from planning.models import Bank, Execution, Plan, Task
from planning.runs import database
from planning.runs.dispatch import submit
from planning.workers import stages
from planning.workers.capacity import allot_seconds, slots_for
from planning.workers.claims import ClaimLost, claim_next
from planning.workers.heartbeat import WorkerHeartbeat
from planning.workers.slot import work_once, work_until_idle
from planning.workers.sweeper import sweep
from tests.planning.factories import make_run
from tests.planning.workers.steps import (
    add_worker,
    board_of,
    fall_silent,
    finish,
    prepared,
    queued,
    solving,
    state_of,
    valid_plan,
)


def test_a_run_submitted_twice_has_one_task_which_is_claimed_once(bank):
    submit(queued(bank))
    assert claim_next("first") is not None
    assert claim_next("second") is None


def test_the_sweeper_queues_a_run_whose_submission_was_lost(bank, monkeypatch):
    monkeypatch.setattr("planning.runs.creating.submit", lambda run: None)
    run = make_run(bank)
    assert claim_next("worker") is None
    sweep()
    assert claim_next("worker").task.execution_id == run.pk


def test_a_bank_with_many_runs_does_not_starve_a_bank_with_one(bank, other_bank):
    for _ in range(5):
        queued(bank)
    queued(other_bank)
    claims = [claim_next("worker") for _ in range(3)]
    assert [claim.task.bank for claim in claims] == [bank, other_bank, bank]


def test_banks_take_turns_on_a_single_slot(bank, other_bank):
    _, claim = solving(bank)
    queued(bank)
    waiting = queued(other_bank)
    finish(claim)
    assert work_once("worker")
    assert Plan.objects.count() == 1
    assert claim_next("worker").task.execution_id == waiting.pk


def test_a_bank_at_its_cap_gets_no_more_until_a_task_ends(bank):
    Bank.objects.filter(pk=bank.pk).update(max_running_tasks=2)
    prepared(bank, race=[])
    first, _ = claim_next("worker"), claim_next("worker")
    assert claim_next("worker") is None
    finish(first)
    assert claim_next("worker").task.name == "bigm3"


def test_a_live_lease_is_left_alone(bank):
    _, claim = solving(bank)
    sweep()
    assert state_of(claim) == "running"


def test_a_worker_whose_lease_has_passed_can_write_nothing(bank):
    run, stale = solving(bank)
    fall_silent(stale)
    sweep()
    fresh = claim_next("another")
    assert (fresh.task.pk, fresh.task.attempt) == (stale.task.pk, 2)
    assert board_of(fresh).best_plan() == valid_plan(run)
    for write in (lambda: board_of(stale).post_bound("tight", 1.0), board_of(stale).standing, lambda: finish(stale)):
        with pytest.raises(ClaimLost):
            write()
    assert not stale.renew()
    assert board_of(fresh).standing().bound is None


def test_of_two_workers_that_store_a_run_only_the_latest_does(bank):
    _, entrant = solving(bank)
    finish(entrant)
    stale = claim_next("paused")
    fall_silent(stale)
    sweep()
    fresh = claim_next("another")
    with pytest.raises(ClaimLost):
        stages.store(stale)
    assert not Plan.objects.exists()
    stages.store(fresh)
    assert Plan.objects.count() == 1


def test_a_task_that_keeps_losing_its_worker_fails_the_run_with_that_reason(bank, settings):
    run = queued(bank)
    for _ in range(settings.CASHOPS_TASK_TRIES):
        fall_silent(claim_next("worker"))
        sweep()
    run.refresh_from_db()
    assert run.state == "failed"
    assert "failed 3 time(s)" in run.error
    assert "no sign of life" in run.error
    assert claim_next("worker") is None


def test_an_entrant_that_is_given_up_does_not_lose_the_race(bank, settings):
    settings.CASHOPS_TASK_TRIES = 1
    run, winner = solving(bank, race=["bigm1", "bigm2"])
    fall_silent(claim_next("worker"))
    sweep()
    finish(winner)
    work_until_idle("worker")
    run.refresh_from_db()
    assert run.state == "succeeded"
    assert dict(run.entrants.values_list("name", "outcome")) == {
        "bigm1": "finished",
        "bigm2": "crashed",
        "baseline": "finished",
    }


def test_a_bug_in_a_task_is_tried_again_and_then_reported(bank, monkeypatch):
    monkeypatch.setattr(stages, "lineup", lambda *_: 1 / 0)
    run = queued(bank)
    work_until_idle("worker")
    run.refresh_from_db()
    assert run.state == "failed"
    assert "ZeroDivisionError" in run.error
    assert Task.objects.get().attempt == 3


def test_a_stopping_worker_hands_its_task_back_at_no_cost_and_takes_no_more(bank):
    add_worker()
    _, claim = solving(bank)
    WorkerHeartbeat("worker", slots=1).retire()
    assert claim_next("worker") is None
    again = claim_next("another").task
    assert (again.pk, again.failures) == (claim.task.pk, 0)


def test_four_entrants_on_two_slots_share_the_time(bank):
    add_worker(slots=2)
    run = prepared(bank, race=[], time_limit=100_000)
    execution = Execution.objects.get(pk=run.pk)
    tasks = execution.tasks.filter(kind="entrant").order_by("pk")
    shares = [allot_seconds(task, execution) / 100_000 for task in tasks]
    assert shares == pytest.approx([0.5, 0.5, 1, 1], abs=0.01)


def test_a_retry_gets_the_time_that_its_last_attempt_had_left(bank):
    _, claim = solving(bank)
    claim.row().update(allotted=60, seconds=20)
    Execution.objects.update(deadline=database.now() - dt.timedelta(hours=1))
    fall_silent(claim)
    sweep()
    again = claim_next("another").task
    assert allot_seconds(again, again.execution) == 40


def test_an_outage_before_the_first_entrant_starts_takes_none_of_the_time_limit(bank):
    run = prepared(bank, time_limit=3600)
    day = dt.timedelta(days=1)
    Execution.objects.update(deadline=F("deadline") - day, ends_at=F("ends_at") - day)
    Task.objects.update(queued_at=F("queued_at") - day)
    sweep()
    task = claim_next("worker").task
    assert allot_seconds(task, Execution.objects.get(pk=run.pk)) == pytest.approx(3600, rel=0.1)


def test_entrants_still_waiting_when_time_is_up_do_not_hold_the_plan_back(bank):
    run, claim = solving(bank, race=[])
    finish(claim)
    Execution.objects.update(deadline=database.now() - dt.timedelta(seconds=1))
    sweep()
    work_until_idle("worker")
    raced = run.entrants.exclude(name="baseline").order_by("pk")
    assert list(raced.values_list("outcome", flat=True)) == ["finished", *["stopped"] * 3]
    assert Plan.objects.get().run == run


def test_a_run_counts_on_live_slots_that_no_other_run_needs(bank, other_bank):
    add_worker(slots=5)
    add_worker("dead", slots=9, seen_at=database.now() - dt.timedelta(minutes=5))
    prepared(other_bank, race=["bigm1", "bigm2"])
    claim_next("worker")
    assert slots_for(Execution.objects.get(pk=queued(bank).pk)) == 3
    assert slots_for(Execution.objects.get(pk=queued(bank, workers=2).pk)) == 2
