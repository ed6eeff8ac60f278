"""What the tests with real processes have in common."""

import json
import urllib.request

from benchmarks.installation import eventually, is_alive, solvers_of
from planning.models import Plan, Task
from planning.models.runs import OPEN_STATES
from planning.runs.stored import plan_of, problem_of
from planning.workers.cancelling import cancel
from solvers.audit import audit
from solvers.generate import generate
from tests.planning.factories import DAY, TESTER, make_bank, make_run


def make_busy_bank(code):
    """Make a bank large enough that a search does not run out of things to try."""
    return make_bank(code, generate(vaults=30, denominations=3, start=DAY))


def start_endless(bank):
    """Start a run that goes on until it is stopped, however slow the machine, on a bank from `make_busy_bank`."""
    return make_run(bank, options={"strategy": "search", "time_limit": 3600, "gap": 0})


def solver_at_work(run, processes):
    """The process that holds the run's entrant, and its solver, once that has found a plan."""

    def look():
        if Task.objects.filter(execution=run.pk, state="running", cost__isnull=False).exists():
            return next(((process, solver) for process in processes for solver in solvers_of(process)), None)
        return None

    return eventually(look, "a solver with a plan")


def entrant_of(run):
    return Task.objects.get(execution=run.pk, kind="entrant")


def wait_for_retry(run, failed_attempt):
    def look():
        task = entrant_of(run)
        return task.state == "running" and task.attempt > failed_attempt

    eventually(look, "another attempt")


def assert_gone(processes):
    eventually(lambda: not any(map(is_alive, processes)), f"the end of {processes}", 60)


def assert_one_plan(run, processes):
    """Exactly one stored and valid plan, no stuck run and no solver left."""

    def ended():
        run.refresh_from_db()
        return run.state not in OPEN_STATES

    eventually(ended, f"the end of {run}")
    assert run.state == "succeeded", run.error
    plan = plan_of(Plan.objects.get(run=run))
    assert audit(problem_of(run), plan).faults == []
    assert not Task.objects.filter(execution=run.pk, state__in=Task.OPEN).exists()
    assert_gone([solver for process in processes for solver in solvers_of(process)])
    return plan


def stop_with_one_plan(run, processes):
    cancel(actor=TESTER, run=run, keep_best=True)
    return assert_one_plan(run, processes)


def wait_until_ready(port):
    def look():
        try:
            with urllib.request.urlopen(f"http://127.0.0.1:{port}/readyz", timeout=30) as response:
                return json.load(response)
        except OSError:
            return None

    return eventually(look, "the web server")
