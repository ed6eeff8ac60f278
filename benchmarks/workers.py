"""Runs on real Celery workers: python -m benchmarks.workers [--vaults N] [--seconds N] [--runs N]

It starts its own PostgreSQL cluster (with fsync on), Redis server and workers of one slot each. Banks are synthetic.

Start: from the call that creates a run to the first sight of its solver process, on an idle worker. The worker's
first run is among them.

Proof: two entrants race on two workers for a loose gap. Measured is the time between the ends of their tasks.

Throughput: all runs are submitted at once to two workers, bank after bank. A run with no stored plan is lost.

Regions: one worker plans a large bank by region, and its final cost is the mark. Annealing spreads its cooling over
the time limit, so two workers are given shorter limits, from the shortest up, until one run's plan reaches the mark.
Times run from submission to the merge that gave the cost, and the two-worker time is interpolated between the last run
that missed the mark and the first that reached it. Beside it stands what this machine gives two processes that share
nothing: the same fixed search, done in one process alone and then in two at once.
"""

import argparse
import os
import statistics
import subprocess
import sys
import time
from typing import TYPE_CHECKING, Any

import django
import psutil

from benchmarks.installation import Installation, eventually, missing_services, solvers_of
from solvers.generate import MONDAY, generate
from solvers.warm_up import warm_up

if TYPE_CHECKING:
    from planning.models import Bank, Run

Row = tuple[str, str, str]
SMALL = {"strategy": "search", "time_limit": 0.1}
SHARES = (1 / 2.2, 1 / 1.6, 1.0)
FIXED_SEARCH = """
import sys, time
from solvers.generate import generate
from solvers.search.quick import quick_plan
problem = generate(vaults=58)
quick_plan(problem, effort=0.01)
print(flush=True)
sys.stdin.read()
began = time.monotonic()
quick_plan(problem, effort=4)
print(time.monotonic() - began)
"""


def new_bank(code: str, **shape: Any) -> "Bank":
    from planning.core.actors import Actor
    from planning.imports.problem import import_problem

    return import_problem(actor=Actor.command(), code=code, problem=generate(**shape)).bank


def submit(bank: "Bank", **options: Any) -> "Run":
    from planning.core.actors import Actor
    from planning.runs.creating import create_run

    return create_run(bank=bank, actor=Actor("benchmark"), day=MONDAY, options=options)


def add_worker(installation: Installation) -> psutil.Popen:
    from planning.workers.capacity import live_workers

    before = live_workers().count()
    worker = installation.start("cashops", "worker", "--concurrency", "1")
    eventually(lambda: live_workers().count() > before, "a worker")
    return worker


def time_to_start(worker: psutil.Popen) -> Row:
    from planning.core.actors import Actor
    from planning.workers.waiting import wait_for

    bank, seconds = new_bank("start", vaults=58), []
    for _ in range(5):
        began = time.monotonic()
        run = submit(bank, **SMALL)
        while not solvers_of(worker):
            time.sleep(0.01)
        seconds.append(time.monotonic() - began)
        wait_for(run, actor=Actor.command())
    measured = f"median {statistics.median(seconds):.2f} s, worst {max(seconds):.2f} s of {len(seconds)}"
    return "Submission to solver start, 58 vaults, idle worker", "under 1 s", measured


def time_to_free() -> Row:
    from planning.core.actors import Actor
    from planning.models import Task
    from planning.workers.waiting import wait_for

    run = wait_for(submit(new_bank("race", vaults=20), race=["search", "bigm3"], gap=0.9), actor=Actor.command())
    ends = [task.finished_at for task in Task.objects.filter(execution=run.pk, kind="entrant") if task.finished_at]
    measured = f"{(max(ends) - min(ends)).total_seconds():.2f} s" if run.plan.status == "within_gap" else "no proof"
    return "From a race's proof until the other worker is free", "under 5 s", measured


def throughput(count: int) -> Row:
    from planning.models import Plan, Run
    from planning.models.runs import OPEN_STATES

    banks = [new_bank(f"small-{seed}", vaults=3, days=5, denominations=2, seed=seed) for seed in range(10)]
    began = time.monotonic()
    runs = [submit(banks[number * len(banks) // count], **SMALL) for number in range(count)]
    eventually(lambda: not Run.objects.filter(state__in=OPEN_STATES).exists(), "the runs", 10 * count)
    stored = Plan.objects.filter(run__in=runs, run__state="succeeded").count()
    measured = f"{count - stored} lost, {stored} plans in {time.monotonic() - began:.0f} s"
    return f"{count} small runs from {len(banks)} banks, two workers", "none lost", measured


def by_region(bank: "Bank", seconds: float) -> tuple[float, float]:
    """When a regional run had its final cost, and that cost."""
    from planning.core.actors import Actor
    from planning.models import Task
    from planning.workers.waiting import wait_for

    run = wait_for(submit(bank, by_region=True, strategy="search", time_limit=seconds), actor=Actor.command())
    merged_at = Task.objects.filter(execution=run.pk, kind=Task.Kind.MERGE).latest("pk").finished_at
    assert merged_at is not None
    return (merged_at - run.created_at).total_seconds(), float(run.plan.total_cost)


def speed_up(bank: "Bank", seconds: float, alone: tuple[float, float]) -> list[Row]:
    took, mark = alone
    tries = []
    for share in SHARES:
        tries.append(by_region(bank, seconds * share))
        if tries[-1][1] <= mark:
            break
    time_taken, cost = tries[-1]
    if cost > mark:
        verdict = "the cost was not reached"
    elif len(tries) == 1:
        verdict = f"at least {took / time_taken:.2f} times"
    else:
        earlier, dearer = tries[-2]
        verdict = f"{took / (earlier + (time_taken - earlier) * (dearer - mark) / (dearer - cost)):.2f} times"
    return [
        ("Regional run, one worker", "", f"${mark:,.0f} in {took:.1f} s"),
        ("Regional run, two workers", "", "; ".join(f"${cost:,.0f} in {at:.1f} s" for at, cost in tries)),
        ("One worker's cost, reached sooner by two", "1.6 times", verdict),
    ]


def fixed_search(processes: int) -> float:
    pipes: dict[str, Any] = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    searches: list[Any] = [subprocess.Popen([sys.executable, "-c", FIXED_SEARCH], **pipes) for _ in range(processes)]
    for search in searches:
        search.stdout.readline()
    for search in searches:
        search.stdin.close()
    seconds = [float(search.stdout.read()) for search in searches]
    for search in searches:
        search.wait()
    return max(seconds)


def measure(installation: Installation, arguments: argparse.Namespace) -> list[Row]:
    rows = [time_to_start(add_worker(installation))]
    large = new_bank("large", vaults=arguments.vaults)
    alone = by_region(large, arguments.seconds)
    add_worker(installation)
    rows += [time_to_free(), throughput(arguments.runs), *speed_up(large, arguments.seconds, alone)]
    return [
        *rows,
        ("Two independent processes on this machine", "", f"{2 * fixed_search(1) / fixed_search(2):.2f} times"),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--vaults", type=int, default=580, help="size of the regional run's bank")
    parser.add_argument("--seconds", type=float, default=70, help="the regional run's time limit on one worker")
    parser.add_argument("--runs", type=int, default=200, help="number of small runs")
    arguments = parser.parse_args()
    if missing := missing_services():
        sys.exit(f"This benchmark needs the server programs of {' and '.join(missing)}.")
    warm_up()
    with Installation(DJANGO_SETTINGS_MODULE="cashops.settings") as installation:
        installation.start_postgres()
        installation.start_redis()
        installation.run("cashops", "migrate")
        os.environ.update(installation.settings)
        django.setup()
        from django_scopes import scopes_disabled

        with scopes_disabled():
            rows = measure(installation, arguments)
    print("| what | target | measured |\n|---|---|---|")
    for row in rows:
        print(f"| {' | '.join(row)} |")


if __name__ == "__main__":
    main()
