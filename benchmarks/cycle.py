"""What a quarter's worth of records adds to a morning's work, at 58 and at 580 vaults.

Method: import a synthetic bank into a scratch SQLite database, dated to the last week of a quarter. Give every vault a
Fed order or deposit of five denominations on each earlier business day of that quarter, through the importer, and a
count and customer flows on the day before. Then time each step once and count its queries. The snapshot's target is
the one that holds for a bank with no records.
"""

import datetime as dt
import os
import tempfile
import time
from collections.abc import Callable

from cashops.cli.database import set_up

QUARTER_START, MORNING = dt.date(2027, 1, 4), dt.date(2027, 3, 31)
SNAPSHOT_TARGET = "3 s"


def steps(vaults: int) -> list[tuple[str, float, int]]:
    from django.db import connection

    from planning.actuals.flows import Flow, record_flows
    from planning.core.actors import Actor
    from planning.core.tenancy import in_bank
    from planning.imports.problem import import_problem
    from planning.imports.tables import import_table
    from planning.models import Position, ZoneOpening
    from planning.positions.ledger import bank_ledger
    from planning.snapshot import build_problem
    from solvers.calendar import business_days
    from solvers.generate import generate

    problem = generate(vaults=vaults, start=MORNING)
    bank = import_problem(actor=Actor.command(), code=f"bank{vaults}", problem=problem).bank
    past = [day for day in business_days(QUARTER_START, 70) if day < MORNING]
    codes = [vault.code for vault in problem.vaults]
    lines = [
        f"{day},{f'FED,{code}' if (d + v) % 2 else f'{code},FED'},9,8,7,6,5"
        for d, day in enumerate(past)
        for v, code in enumerate(codes)
    ]
    content = "\n".join(["date,from,to,1,5,10,20,100", *lines]).encode()
    results = []

    def timed(name: str, step: Callable[[], object]) -> None:
        queries = []

        def counting(execute: Callable[..., object], *query: object) -> object:
            queries.append(1)
            return execute(*query)

        began = time.perf_counter()
        with connection.execute_wrapper(counting):
            step()
        results.append((name, time.perf_counter() - began, len(queries)))

    def import_quarter() -> None:
        if errors := import_table(actor=Actor.command(), kind="actuals", bank=bank, source=content).errors:
            raise RuntimeError(str(errors[0]))

    with in_bank(bank):
        ZoneOpening.objects.all().delete()
        timed(f"import {len(lines):,} shipments", import_quarter)
        Position.objects.update(day=past[-1])
        record_flows(bank=bank, actor=Actor("benchmark"), flows=[Flow(code, past[-1], "20", 1) for code in codes])
        timed("snapshot, rolled forward", lambda: build_problem(bank=bank, day=MORNING))
        timed("the quarter's ledger", lambda: bank_ledger(bank=bank, day=MORNING))
    return results


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        os.environ.update(CASHOPS_DATA_DIR=scratch, DATABASE_URL="", REDIS_URL="")
        set_up()
        print("| vaults | step | target | measured | queries |\n|---|---|---|---|---|")
        for vaults in (58, 580):
            for name, seconds, queries in steps(vaults):
                target = SNAPSHOT_TARGET if name.startswith("snapshot") else "-"
                print(f"| {vaults} | {name} | {target} | {seconds:.2f} s | {queries:,} |")


if __name__ == "__main__":
    main()
