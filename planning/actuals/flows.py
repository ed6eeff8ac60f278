"""Records what customers really paid in and drew. A later figure for the same day replaces the earlier one."""

import datetime as dt
import hashlib
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cache
from typing import NamedTuple

from django.db import transaction
from django.db.models import QuerySet

from planning.actuals.entries import Checker
from planning.core import log
from planning.core.actors import Actor
from planning.core.database import insert
from planning.core.errors import ServiceError
from planning.core.tenancy import require_role
from planning.models import ActualFlow, Bank, Role
from solvers import limits

MAX_FAULTS = 1_000
BATCH = 5_000
DIGEST_LENGTH = 32

Figures = tuple[int, float | None]
"""A flow's bricks and withdrawals."""
DayFlows = dict[tuple[int, int], Figures]
"""One day's flows, by the IDs of their vault and denomination."""

_COLUMNS = ("day", "vault_id", "denomination_id", "bricks", "withdrawals")
_Row = tuple[dt.date, int, int, int, float | None]


class Flow(NamedTuple):
    vault: str
    day: dt.date
    denomination: str
    bricks: int
    withdrawals: float | None = None
    """The bricks that customers drew, where more is known than the net."""


class Tally(NamedTuple):
    created: int
    updated: int
    unchanged: int


@transaction.atomic
def record_flows(*, bank: Bank, actor: Actor, flows: Iterable[Flow]) -> Tally:
    """Store the flows. One that gives only the net keeps the stored withdrawals, unless it changes that net."""
    require_role(actor=actor, bank=bank, role=Role.PLANNER)
    log.lock_bank(bank)
    checker = Checker(bank)
    given = _checked(flows, checker)
    if not given:
        return Tally(0, 0, 0)
    first, last = min(given), max(given)
    stored = flows_by_day(ActualFlow.objects.filter(bank=bank, day__range=(first, last)))
    new: list[_Row] = []
    corrected: list[_Row] = []
    digests = {}
    for day in sorted(given):
        before = stored.get(day, {})
        changes = {cell: figures for cell, figures in given[day].items() if _is_change(before.get(cell), figures)}
        for cell, figures in changes.items():
            (corrected if cell in before else new).append((day, *cell, *figures))
        if changes:
            digests[day.isoformat()] = [digest_of_day(before), digest_of_day(before | changes)]
    if digests:
        insert(
            ActualFlow, ("bank_id", "loose_dollars", "as_given", *_COLUMNS), ((bank.pk, 0, False, *row) for row in new)
        )
        ActualFlow.objects.bulk_create(
            (ActualFlow(bank=bank, **dict(zip(_COLUMNS, row, strict=True))) for row in corrected),
            BATCH,
            update_conflicts=True,
            unique_fields=["vault", "day", "denomination"],
            update_fields=["bricks", "withdrawals"],
        )
        data = {"new": len(new), **_corrections(corrected, stored, checker), "digests": digests}
        log.append(bank=bank, action="flows.recorded", subject=f"flows {first} to {last}", data=data, actor=actor)
    return Tally(len(new), len(corrected), sum(map(len, given.values())) - len(new) - len(corrected))


def flows_by_day(flows: QuerySet[ActualFlow]) -> dict[dt.date, DayFlows]:
    by_day: dict[dt.date, DayFlows] = defaultdict(dict)
    for day, vault, denomination, bricks, withdrawals in flows.values_list(*_COLUMNS).iterator(BATCH):
        by_day[day][vault, denomination] = bricks, withdrawals
    return dict(by_day)


def digest_of_day(flows: DayFlows) -> str:
    """What the log records of a day's flows before and after each change. It must never change, as logs hold it."""
    lines = (
        f"{vault},{denomination},{bricks},{withdrawals!r}\n"
        for (vault, denomination), (bricks, withdrawals) in sorted(flows.items())
    )
    return hashlib.sha256("".join(lines).encode()).hexdigest()[:DIGEST_LENGTH]


def _is_change(stored: Figures | None, given: Figures) -> bool:
    return stored is None or given not in (stored, (stored[0], None))


def _corrections(corrected: list[_Row], stored: Mapping[dt.date, DayFlows], checker: Checker) -> dict[str, object]:
    """For the log: each replaced figure's vault, day and denomination, with its old and its new value."""
    vaults = {vault.pk: code for code, vault in checker.vaults.items()}
    denominations = {denomination.pk: code for code, denomination in checker.denominations.items()}
    of_bricks, of_withdrawals = [], []
    for day, vault, denomination, bricks, withdrawals in corrected:
        place = vaults[vault], day, denominations[denomination]
        old_bricks, old_withdrawals = stored[day][vault, denomination]
        if bricks != old_bricks:
            of_bricks.append([*place, old_bricks, bricks])
        if old_withdrawals not in (None, withdrawals):
            of_withdrawals.append([*place, old_withdrawals, withdrawals])
    return {"corrections": of_bricks} | ({"corrected_withdrawals": of_withdrawals} if of_withdrawals else {})


def _checked(flows: Iterable[Flow], checker: Checker) -> dict[dt.date, DayFlows]:
    vaults = {code: vault.pk for code, vault in checker.vaults.items()}
    denominations = {code: denomination.pk for code, denomination in checker.denominations.items()}
    day_fault = cache(checker.day_fault)
    given: dict[dt.date, DayFlows] = defaultdict(dict)
    faults: dict[str, list[str]] = {}
    for n, (vault, day, code, bricks, withdrawals) in enumerate(flows):
        cell = vaults.get(vault), denominations.get(code)
        is_out_of_range = withdrawals is not None and not 0 <= withdrawals <= limits.BRICKS
        causes = {
            "vault": vault not in vaults and f"There is no vault {vault!r}.",
            "day": day_fault(day) or (cell in given[day] and "This flow is given twice."),
            "denomination": code not in denominations and f"There is no denomination {code!r}.",
            "bricks": abs(bricks) > limits.BRICKS and f"The limit is {limits.BRICKS:,} bricks.",
            "withdrawals": is_out_of_range and f"Give from 0 to {limits.BRICKS:,} bricks.",
        }
        if any(causes.values()) and len(faults) < MAX_FAULTS:
            faults |= {f"flows[{n}].{name}": [str(cause)] for name, cause in causes.items() if cause}
        if vault in vaults and code in denominations:
            # The digest spells a figure out, so it must be as a database gives it back: a float, and never -0.0.
            drawn = None if withdrawals is None else abs(float(withdrawals))
            given[day][vaults[vault], denominations[code]] = int(bricks), drawn
    if faults:
        raise ServiceError("Nothing was recorded.", fields=faults)
    return dict(given)
