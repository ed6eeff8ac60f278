"""How long the site takes to serve a plan's pages, at 58 and at 580 vaults.

Method: import a synthetic bank with past flows into a scratch SQLite database, plan it with reserves by a short search,
and approve it. Then request each page as a signed-in approver through Django's whole middleware stack, in this
process, so no network time is included. "First" is a request by a process that has compiled its templates but has not
yet read this plan or its frozen problem; "median" and "slowest" are over the requests that follow. The search behind
"the plan without this truck" and the check for changed inputs are fetched after their page has loaded, and are listed
with no target.
"""

import os
import statistics
import tempfile
import time
from typing import TYPE_CHECKING

from benchmarks.past import add_past
from cashops.cli.database import set_up

if TYPE_CHECKING:
    from django.test import Client

    from planning.models import Plan

TARGETS_MS = {58: 300, 580: 1000}
REPEATS = 9
FETCHED_LATER = ("changed inputs (fetched later)", "plan without a truck (fetched later)")


def approved_plan(vaults: int) -> "Plan":
    from django.db import transaction

    from planning.core.actors import Actor
    from planning.core.tenancy import in_bank
    from planning.imports.problem import import_problem
    from planning.review.decisions import approve, concerns
    from planning.runs.creating import create_run
    from planning.runs.stored import problem_of
    from planning.runs.storing import store_plan
    from solvers.generate import generate
    from solvers.search.quick import quick_plan

    problem = generate(vaults=vaults)
    bank = import_problem(actor=Actor.command(), code=f"bank{vaults}", problem=problem).bank
    with in_bank(bank), transaction.atomic():
        add_past(bank, problem)
        run = create_run(bank=bank, actor=Actor("planner"), day=problem.days[0])
        plan = store_plan(run=run, plan=quick_plan(problem_of(run), seconds=3))
        approve(plan=plan, actor=Actor("approver"), acknowledge=[concern.code for concern in concerns(plan=plan)])
    return plan


def pages_of(plan: "Plan") -> dict[str, str]:
    from planning.core.tenancy import in_bank

    with in_bank(plan.bank):
        shipment = plan.shipments.filter(source__isnull=False, target__isnull=False).latest("dollars")
    root = f"/banks/{plan.bank.code}/plans/{plan.pk}"
    return {
        "Today": f"/banks/{plan.bank.code}/",
        "overview and map": f"{root}/",
        "shipments, sorted": f"{root}/shipments/?sort=-dollars",
        "why this truck": f"{root}/shipments/{shipment.pk}/",
        "vaults": f"{root}/vaults/",
        "chances of running out": f"{root}/vaults/?show=chances",
        "one vault": f"{root}/vaults/{shipment.source_id}/",
        "exceptions": f"{root}/exceptions/",
        "ledger": f"{root}/ledger/",
        "sheets": f"{root}/sheets/",
        FETCHED_LATER[0]: f"{root}/freshness/",
        FETCHED_LATER[1]: f"{root}/shipments/{shipment.pk}/without/",
    }


def signed_in(plan: "Plan") -> "Client":
    from django.contrib.auth.models import User
    from django.test import Client

    from planning.core.actors import Actor
    from planning.core.members import add_member

    user = User.objects.create_user(f"approver-{plan.bank.code}")
    add_member(actor=Actor.command(), bank=plan.bank, user=user, role="approver")
    client = Client(headers={"host": "localhost"})
    client.force_login(user)
    return client


def milliseconds(client: "Client", url: str) -> float:
    started = time.perf_counter()
    if (status := client.get(url).status_code) != 200:
        raise RuntimeError(f"{url} answered {status}")
    return 1000 * (time.perf_counter() - started)


def measure(vaults: int, target: int) -> None:
    from planning.runs import stored

    plan = approved_plan(vaults)
    client = signed_in(plan)
    for name, url in pages_of(plan).items():
        milliseconds(client, url)
        for cache in (stored._problem, stored._plan, stored._exposure):
            cache.cache_clear()
        first, *later = (milliseconds(client, url) for _ in range(2 if name in FETCHED_LATER else 1 + REPEATS))
        figures = " | ".join(f"{figure:,.0f} ms" for figure in (first, statistics.median(later), max(later)))
        print(f"| {vaults} | {name} | {'' if name in FETCHED_LATER else f'{target:,} ms'} | {figures} |", flush=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        os.environ.update(CASHOPS_DATA_DIR=scratch, DATABASE_URL="", REDIS_URL="", CASHOPS_SITE_URL="")
        set_up()
        print("| vaults | page | target | first | median | slowest |\n|--:|---|--:|--:|--:|--:|")
        for vaults, target in TARGETS_MS.items():
            measure(vaults, target)


if __name__ == "__main__":
    main()
