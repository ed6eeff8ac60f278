import datetime as dt

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from planning.models import Bank, Task
from planning.runs import database
from planning.workers.claims import claim_next
from planning.workers.progress import progress_of, progress_of_all
from tests.planning.workers.steps import add_worker, board_of, fall_silent, queued, solving, valid_plan


def test_a_running_run_shows_its_phase_cost_bound_and_heartbeat(bank):
    run, claim = solving(bank)
    cost = valid_plan(run).total_cost
    board_of(claim).post_bound("tight", cost / 2)
    progress = progress_of(run)
    assert (progress.phase, progress.cost, progress.gap, progress.wait_reason) == ("solving", cost, 0.5, None)
    assert progress.heartbeat_at == claim.row().get().heartbeat_at
    assert [(entrant.name, entrant.state, entrant.gap, len(entrant.history)) for entrant in progress.entrants] == [
        ("tight", "running", 0.5, 2)
    ]


@pytest.mark.parametrize(("redis", "command"), [("", "cashops serve"), ("redis://unused", "cashops worker")])
def test_a_run_with_no_worker_says_what_to_start(run, settings, redis, command):
    settings.REDIS_URL = redis
    add_worker(seen_at=database.now() - dt.timedelta(minutes=5))
    assert "No worker" in progress_of(run).wait_reason
    assert command in progress_of(run).wait_reason


def test_a_run_behind_another_banks_says_only_that_workers_are_busy(bank, other_bank):
    add_worker()
    queued(other_bank)
    claim_next("worker")
    assert progress_of(queued(bank)).wait_reason == "Every worker is busy."


def test_a_run_held_by_its_banks_cap_says_so(bank):
    Bank.objects.filter(pk=bank.pk).update(max_running_tasks=1)
    add_worker(slots=4)
    solving(bank)
    assert "cap of 1" in progress_of(queued(bank)).wait_reason


def test_a_run_that_a_free_worker_does_not_take_points_to_redis(bank, settings):
    add_worker()
    run = queued(bank)
    Task.objects.update(queued_at=database.now() - dt.timedelta(minutes=1))
    settings.REDIS_URL = "redis://unused"
    assert "Redis" in progress_of(run).wait_reason


def test_a_run_whose_worker_is_silent_says_so(bank):
    run, claim = solving(bank)
    fall_silent(claim)
    assert "silent" in progress_of(run).wait_reason


def test_more_runs_take_no_more_queries(bank):
    runs = [queued(bank) for _ in range(4)]
    counts = []
    for some in (runs[:1], runs):
        with CaptureQueriesContext(connection) as queries:
            progress_of_all(some)
        counts.append(len(queries))
    assert counts[0] == counts[1]
