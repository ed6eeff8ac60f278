"""`solve` from the outside: real entrants, in real processes."""

import os
import signal
import subprocess
import sys
import threading

import psutil
import pytest

from solvers import ProblemError, audit, generate, parse_problem, solve
from solvers.search.quick import quick_plan
from tests.solvers.examples import RULES

LONG = 600
FIGURE, FIGURE_COST = RULES["paper-figure-1"]


def entrant_processes(parent=None):
    children = psutil.Process(parent).children()
    return [child for child in children if child.status() != "zombie" and "solvers.race.child" in child.cmdline()]


def trucks(plan):
    return {(each.source, each.target, each.day, each.arrives) for each in plan.shipments}


@pytest.mark.parametrize("workers", [1, 2])
def test_auto_proves_the_optimum_and_leaves_no_process(workers):
    plan = solve(FIGURE, gap=0, time_limit=LONG, workers=workers)
    assert (plan.status, plan.total_cost, plan.lower_bound) == ("optimal", FIGURE_COST, FIGURE_COST)
    assert audit(FIGURE, plan).faults == []
    assert plan.costs.trucks == FIGURE_COST
    assert entrant_processes() == []


@pytest.mark.parametrize("strategy", ["bigm4", "search"])
def test_a_heuristic_gives_neither_a_bound_nor_the_word_optimal(strategy):
    plan = solve(FIGURE, strategy=strategy, gap=0, time_limit=LONG)
    assert (plan.status, plan.lower_bound, plan.entrants[0].bound) == ("feasible", None, None)


def test_the_first_proof_ends_a_race_for_those_still_waiting():
    plan = solve(FIGURE, race=[], workers=1, time_limit=LONG)
    assert [entrant.name for entrant in plan.entrants] == ["bigm1", "bigm2", "bigm3", "bigm4"]
    assert [entrant.seconds > 0 for entrant in plan.entrants] == [True, False, False, False]


@pytest.mark.parametrize("how", ["event", "ctrl-c"])
def test_an_interrupt_returns_the_best_plan_so_far(how, request):
    # A shell has the commands that it starts in the background ignore Ctrl-C.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, inherited))
    problem, stop, seen = generate(vaults=20, seed=1), threading.Event(), []

    def interrupt(progress):
        if progress.cost is not None and not seen:
            seen.append(progress.cost)
            stop.set() if how == "event" else signal.raise_signal(signal.SIGINT)

    plan = solve(problem, strategy="search", time_limit=LONG, on_progress=interrupt, stop=stop)
    assert plan.status == "interrupted"
    assert plan.total_cost <= seen[0]
    assert audit(problem, plan).faults == []


def test_a_killed_entrant_does_not_lose_the_race():
    killed = []

    def kill_one(progress):
        if not killed and (processes := entrant_processes()):
            killed.append(processes[0].kill())

    plan = solve(FIGURE, race=["tight", "bigm3"], workers=1, gap=0, time_limit=LONG, on_progress=kill_one)
    assert (plan.status, plan.total_cost) == ("optimal", FIGURE_COST)
    assert (plan.entrants[0].outcome, plan.entrants[0].error) == ("crashed", "the solver process was killed by SIGKILL")


def test_there_is_a_plan_even_when_the_time_is_too_short_for_one():
    problem = generate(vaults=20, seed=1)
    plan = solve(problem, strategy="bigm1", time_limit=0.01)
    assert audit(problem, plan).faults == []
    assert not plan.shortfalls


def test_entrants_end_when_the_caller_is_killed():
    script = (
        "from solvers import generate, solve\n"
        "solve(generate(vaults=20), strategy='search', time_limit=600,\n"
        "      on_progress=lambda progress: progress.cost and print(flush=True))"
    )
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as caller:
        caller.stdout.readline()
        [entrant] = entrant_processes(caller.pid)
        os.kill(caller.pid, signal.SIGKILL)
    for _ in range(600):
        if psutil.wait_procs([entrant], timeout=0.1)[0] or entrant.status() == "zombie":
            return
    entrant.kill()
    pytest.fail("the entrant outlived its supervisor")


def test_a_replan_keeps_most_trucks():
    problem = generate(vaults=12, seed=5)
    before = quick_plan(problem, effort=5)
    vault = problem.vaults[3]
    doubled = {code: [2 * bricks for bricks in by_day] for code, by_day in vault.requirements.items()}
    vaults = [each.model_copy(update={"requirements": doubled}) if each is vault else each for each in problem.vaults]
    changed = problem.model_copy(update={"vaults": vaults})
    after = quick_plan(changed, start=before)
    assert audit(changed, before).faults
    assert len(trucks(before) & trucks(after)) > len(trucks(before)) / 2


def test_regions_give_one_audited_plan_and_no_bound():
    problem = generate(vaults=20, seed=2)
    plan = solve(problem, strategy="search", by_region=True, time_limit=3, workers=2)
    assert audit(problem, plan).faults == []
    assert (plan.strategy, plan.lower_bound) == ("by-region", None)
    assert {"round 1 region 1", "round 1 region 2"} <= {entrant.name for entrant in plan.entrants}


@pytest.mark.parametrize("strategy", ["search", "auto"])
def test_committed_shipments_that_leave_no_plan_are_named(strategy):
    day = "2027-01-12"
    problem = parse_problem(
        {
            "format": "cashops-problem/1",
            "name": "the cash cannot stay overnight",
            "days": ["2027-01-11", day],
            "denominations": [{"code": "20", "brick_value": 20000}],
            "vaults": [{"code": "A", "requirements": {"20": [10, 0]}, "capacity_bricks": 5}],
            "lanes": [{"from": "A", "to": "FED", "fixed_cost": 100}],
            "committed": [{"from": "A", "to": "FED", "day": day, "arrives": day, "bricks": {"20": 10}}],
        }
    )
    with pytest.raises(ProblemError, match=r"committed\[0\]"):
        solve(problem, strategy=strategy, time_limit=LONG)


def test_bad_options_are_reported_together():
    with pytest.raises(ProblemError) as raised:
        solve(FIGURE, strategy="bigm5", time_limit=-1, gap=float("nan"), race=["auto"])
    assert {fault.field for fault in raised.value.faults} == {"strategy", "time_limit", "gap", "race"}
