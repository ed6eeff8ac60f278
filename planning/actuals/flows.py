"""Records what customers really paid in and drew. A later figure for the same day replaces the earlier one."""

import datetime as dt
from collections.abc import Iterable
from typing import NamedTuple

from django.db import transaction

from planning.actuals.entries import Checker
from planning.core import log
from planning.core.actors import Actor
from planning.core.errors import ServiceError
from planning.core.tenancy import require_role
from planning.models import ActualFlow, Bank, Role
from solvers import limits

MAX_FAULTS = 1_000
BATCH = 5_000


class Flow(NamedTuple):
    vault: str
    day: dt.date
    denomination: str
    bricks: int


class Tally(NamedTuple):
    created: int
    updated: int
    unchanged: int


@transaction.atomic
def record_flows(*, bank: Bank, actor: Actor, flows: Iterable[Flow]) -> Tally:
    require_role(actor=actor, bank=bank, role=Role.PLANNER)
    log.lock_bank(bank)
    checker = Checker(bank)
    given = _checked(flows, checker)
    if not given:
        return Tally(0, 0, 0)
    span = min(day for _, day, _ in given), max(day for _, day, _ in given)
    stored = ActualFlow.objects.filter(bank=bank, day__range=span)
    known = {row[:3]: row[3] for row in stored.values_list("vault__code", "day", "denomination__code", "bricks")}
    changed = {cell: bricks for cell, bricks in given.items() if known.get(cell) != bricks}
    vaults, denominations = checker.vaults, checker.denominations
    rows = [
        ActualFlow(bank=bank, vault=vaults[vault], day=day, denomination=denominations[code], bricks=bricks)
        for (vault, day, code), bricks in changed.items()
    ]
    unique = ["vault", "day", "denomination"]
    ActualFlow.objects.bulk_create(rows, BATCH, update_conflicts=True, unique_fields=unique, update_fields=["bricks"])
    corrections = [[*cell, known[cell], bricks] for cell, bricks in changed.items() if cell in known]
    tally = Tally(len(changed) - len(corrections), len(corrections), len(given) - len(changed))
    if changed:
        data = {"new": tally.created, "corrections": corrections}
        log.append(bank=bank, action="flows.recorded", subject=f"flows {span[0]} to {span[1]}", data=data, actor=actor)
    return tally


def _checked(flows: Iterable[Flow], checker: Checker) -> dict[tuple[str, dt.date, str], int]:
    given = {}
    faults: dict[str, list[str]] = {}
    for n, (vault, day, code, bricks) in enumerate(flows):
        causes = {
            "vault": vault not in checker.vaults and f"There is no vault {vault!r}.",
            "day": checker.day_fault(day) or ((vault, day, code) in given and "This flow is given twice."),
            "denomination": code not in checker.denominations and f"There is no denomination {code!r}.",
            "bricks": abs(bricks) > limits.BRICKS and f"The limit is {limits.BRICKS:,} bricks.",
        }
        if len(faults) < MAX_FAULTS:
            faults |= {f"flows[{n}].{name}": [str(cause)] for name, cause in causes.items() if cause}
        given[vault, day, code] = bricks
    if faults:
        raise ServiceError("Nothing was recorded.", fields=faults)
    return given
