"""How long a bank's snapshot takes, and with how many queries: `python -m benchmarks.snapshot`.

Synthetic banks of 58 and 580 vaults, with truck limits, third guards and round trips, are imported from generated
problems, and given past flows and forecasts to size reserves from. Each snapshot is built five times, and the median is
shown. The later steps are timed once, on a plan that ships every day's requirement to or from the Fed, which has
several times the shipments of a solved plan. The database is a scratch SQLite file, or the empty one that DATABASE_URL
names.
"""

import os
import tempfile
import time
from collections.abc import Callable
from statistics import median
from typing import NamedTuple, TypeVar

from benchmarks.past import add_past
from cashops.cli.database import set_up
from solvers import Plan, Problem, generate
from solvers.problem import FED, Shipment

T = TypeVar("T")

SIZES = (58, 580)
TARGET_SECONDS = 3
REPEATS = 5
SNAPSHOT = "Build the snapshot"


class Cost(NamedTuple):
    seconds: float
    queries: int


def measure(step: Callable[[], T]) -> tuple[T, Cost]:
    from django.db import connection

    queries: list[None] = []

    def count(execute: Callable[..., object], *arguments: object) -> object:
        queries.append(None)
        return execute(*arguments)

    started = time.perf_counter()
    with connection.execute_wrapper(count):
        result = step()
    return result, Cost(time.perf_counter() - started, len(queries))


def daily_fed_plan(problem: Problem) -> Plan:
    shipments = [
        Shipment.model_validate({"from": source, "to": target, "day": day, "arrives": day, "bricks": bricks})
        for vault in problem.vaults
        for index, day in enumerate(problem.days)
        for source, target, sign in ((FED, vault.code, -1), (vault.code, FED, 1))
        if (bricks := {code: sign * days[index] for code, days in vault.requirements.items() if sign * days[index] > 0})
    ]
    return Plan(problem=problem.name, total_cost=0, shipments=shipments)


def costs_for(vaults: int) -> dict[str, Cost]:
    from planning.core.actors import Actor
    from planning.core.tenancy import in_bank
    from planning.imports.problem import import_problem
    from planning.runs.creating import create_run
    from planning.runs.storing import store_plan
    from planning.snapshot import build_problem
    from planning.verify import verify

    problem, costs = generate(vaults, contracts=True), {}
    day, plan = problem.days[0], daily_fed_plan(problem)
    (bank, _), costs["Import the problem"] = measure(
        lambda: import_problem(actor=Actor.command(), code=f"of-{vaults}", problem=problem)
    )
    with in_bank(bank):
        add_past(bank, problem)
        builds = [measure(lambda: build_problem(bank=bank, day=day))[1] for _ in range(REPEATS)]
        costs[SNAPSHOT] = Cost(median(each.seconds for each in builds), max(each.queries for each in builds))
        run, costs["Create a run"] = measure(lambda: create_run(bank=bank, actor=Actor.command(), day=day))
        _, costs["Audit and store its plan"] = measure(lambda: store_plan(run=run, plan=plan))
        found, costs["Verify the bank"] = measure(lambda: verify(bank=bank))
    if found.faults:
        raise SystemExit("\n".join(found.faults))
    return costs


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.environ |= {"CASHOPS_DATA_DIR": folder, "REDIS_URL": ""}
        set_up(migrate=True)
        small, large = map(costs_for, SIZES)
    print(f"| step | {SIZES[0]} vaults | queries | {SIZES[1]} vaults | queries | target |\n|---|--:|--:|--:|--:|---|")
    for step in small:
        figures = " | ".join(f"{cost.seconds:.2f} s | {cost.queries}" for cost in (small[step], large[step]))
        met = large[step].seconds < TARGET_SECONDS and large[step].queries <= small[step].queries
        target = f"under {TARGET_SECONDS} s, and no more queries: {'met' if met else 'missed'}"
        print(f"| {step} | {figures} | {target if step == SNAPSHOT else ''} |")


if __name__ == "__main__":
    main()
