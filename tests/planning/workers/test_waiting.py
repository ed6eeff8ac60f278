"""Embedded mode, with real solver processes."""

import logging

import pytest

from planning.core.tenancy import in_bank
from planning.models import Task, Worker
from planning.workers.logs import SubjectFilter
from planning.workers.progress import progress_of
from planning.workers.waiting import wait_for
from solvers.problem import FED
from tests.planning.factories import DAYS, TESTER, make_bank, make_run, small_problem
from tests.planning.workers.processes import make_busy_bank
from tests.planning.workers.steps import add_worker


def test_a_run_is_solved_stored_and_logged_with_its_bank(bank, caplog):
    caplog.set_level(logging.INFO, "planning")
    caplog.handler.addFilter(SubjectFilter())
    run = wait_for(make_run(bank, options={"strategy": "tight", "gap": 0}), actor=TESTER)
    assert (run.state, run.plan.status) == ("succeeded", "optimal")
    assert (progress_of(run).phase, progress_of(run).cost) == ("done", float(run.plan.total_cost))
    lines = [record for record in caplog.records if record.name.startswith("planning.workers")]
    lines = [record for record in lines if record.name != "planning.workers.heartbeat"]  # these are about no run
    assert lines
    assert all(f"bank=first run={run.pk} " in record.subject for record in lines)


def test_a_solver_over_its_memory_limit_fails_the_run_with_that_reason(bank, settings):
    settings.CASHOPS_SOLVE_MEMORY_MB = 1
    run = wait_for(make_run(bank, options={"strategy": "search"}), actor=TESTER)
    assert run.state == "failed"
    assert "memory limit of 1 MB" in run.error
    assert Task.objects.get(name="search").attempt == settings.CASHOPS_TASK_TRIES


def test_committed_shipments_that_leave_no_plan_fail_the_run_without_a_retry(bank):
    """A has the cash for either deposit, but not for both."""
    problem = small_problem(
        lanes=[{"from": a, "to": b, "fixed_cost": 1} for a, b in ("AB", "AC", ("B", FED), ("C", FED))],
        committed=[{"from": a, "to": FED, "day": DAYS[1], "arrives": DAYS[1], "bricks": {"20": 60}} for a in "BC"],
    )
    run = wait_for(make_run(bank, problem=problem, options={"strategy": "tight"}), actor=TESTER)
    assert run.state == "failed"
    assert "committed" in run.error
    assert not Task.objects.filter(attempt__gt=1).exists()


def test_ctrl_c_keeps_the_best_plan_and_leaves_other_runs_alone(transactional_db):
    def interrupt_once(progress):
        if progress.cost is not None and progress.phase == "solving":
            raise KeyboardInterrupt

    bank = make_busy_bank("busy")
    other = make_run(bank)
    run = make_run(bank, options={"strategy": "search", "time_limit": 600})
    wait_for(run, on_progress=interrupt_once, timeout=600, actor=TESTER)
    with in_bank(bank):
        other.refresh_from_db()
        assert (run.plan.status, other.state) == ("interrupted", "queued")
    assert not Worker.objects.exists()


def test_the_work_is_left_to_a_server_that_is_running(transactional_db):
    add_worker()
    with pytest.raises(TimeoutError):
        wait_for(make_run(make_bank("first")), timeout=0.3, actor=TESTER)
    assert Worker.objects.count() == 1
