"""Records what customers really paid in and drew, on any day. A later figure replaces the earlier one."""

import datetime as dt
import hashlib
from collections import defaultdict
from collections.abc import Iterable, Mapping
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from django.db import transaction
from django.db.models import QuerySet
from django.db.models.functions import NullIf

from planning.actuals.entries import Checker
from planning.core import log
from planning.core.actors import Actor
from planning.core.database import insert
from planning.core.errors import ServiceError
from planning.core.tenancy import require_role
from planning.forecasts.difference import Place
from planning.forecasts.versions import NO_DOLLARS
from planning.models import ActualFlow, Bank, LogEntry, Role
from planning.models.fields import MoneyField
from solvers import limits

MAX_FAULTS = 1_000
BATCH = 5_000
DIGEST_LENGTH = 32
HALF_A_CENT = 0.005

Figures = tuple[int, float | None, Decimal, bool]
"""A flow's bricks, withdrawals and loose dollars, and whether it is kept as it was given."""
DayFlows = dict[tuple[int, int], Figures]
"""One day's flows, by the IDs of their vault and denomination."""

_FIGURES = ("bricks", "withdrawals", "loose_dollars", "as_given")
_COLUMNS = ("day", "vault_id", "denomination_id", *_FIGURES)
_Row = tuple[dt.date, int, int, int, float | None, Decimal, bool]


class Flow(NamedTuple):
    vault: str
    day: dt.date
    denomination: str
    bricks: int
    withdrawals: float | None = None
    """The bricks that customers drew, where more is known than the net."""
    loose_dollars: Decimal = NO_DOLLARS
    """To add to `bricks`. They may be below 0."""


Correction = tuple[Place, Figures, Figures]
"""A stored flow that is replaced, with its old and its new figures."""


class Tally(NamedTuple):
    created: int
    updated: int
    unchanged: int


@transaction.atomic
def record_flows(
    *, bank: Bank, actor: Actor, flows: Iterable[Flow], corrections: list[Correction] | None = None
) -> Tally:
    """Store the flows. One that gives only the net keeps the stored withdrawals, unless it changes that net.

    The flows that are replaced are added to `corrections`.
    """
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
    brick_values = {row.pk: float(row.brick_value) for row in checker.denominations.values()}
    for day in sorted(given):
        before = stored.get(day, {})
        changes = {
            cell: figures
            for cell, figures in given[day].items()
            if cell not in before or _is_change(before[cell], figures, brick_values[cell[1]])
        }
        for cell, figures in changes.items():
            (corrected if cell in before else new).append((day, *cell, *figures))
        if changes:
            digests[day.isoformat()] = [digest_of_day(before), digest_of_day(before | changes)]
    if corrections is not None:
        corrections += (((row[1], row[0], row[2]), stored[row[0]][row[1:3]], row[3:]) for row in corrected)
    if digests:
        _seal_earlier_flows(bank, actor)
        insert(ActualFlow, ("bank_id", *_COLUMNS), ((bank.pk, *row) for row in new))
        ActualFlow.objects.bulk_create(
            (ActualFlow(bank=bank, **dict(zip(_COLUMNS, row, strict=True))) for row in corrected),
            BATCH,
            update_conflicts=True,
            unique_fields=["vault", "day", "denomination"],
            update_fields=_FIGURES,
        )
        data = {"new": len(new), **_corrections(corrected, stored, checker), "digests": digests}
        log.append(bank=bank, action="flows.recorded", subject=f"flows {first} to {last}", data=data, actor=actor)
    return Tally(len(new), len(corrected), sum(map(len, given.values())) - len(new) - len(corrected))


def _seal_earlier_flows(bank: Bank, actor: Actor) -> None:
    """Log each day's digest, once, if the bank's flows began under a release that logged only their count."""
    logged = LogEntry.objects.filter(bank=bank).order_by("sequence")
    first = logged.filter(action="flows.recorded").first()
    if first is None or "digests" in first.data or logged.filter(action="flows.sealed").exists():
        return
    flows = ActualFlow.objects.filter(bank=bank)
    digests = {}
    for day in flows.dates("day", "day"):
        digest = digest_of_day(flows_by_day(flows.filter(day=day))[day])
        digests[day.isoformat()] = [digest, digest]
    log.append(bank=bank, action="flows.sealed", subject="earlier flows", data={"digests": digests}, actor=actor)


def flows_by_day(flows: QuerySet[ActualFlow]) -> dict[dt.date, DayFlows]:
    by_day: dict[dt.date, DayFlows] = defaultdict(dict)
    # Most flows have no loose dollars, and a null is much faster to read than a decimal.
    loose_or_null = NullIf("loose_dollars", 0, output_field=MoneyField())
    rows = flows.values_list("day", "vault_id", "denomination_id", "bricks", "withdrawals", loose_or_null, "as_given")
    for day, vault, denomination, bricks, withdrawals, loose, as_given in rows.iterator(BATCH):
        by_day[day][vault, denomination] = bricks, withdrawals, loose or NO_DOLLARS, as_given
    return dict(by_day)


def digest_of_day(flows: DayFlows) -> str:
    """What the log records of a day's flows before and after each change. It must never change, as logs hold it."""
    lines = (
        f"{vault},{denomination},{bricks},{withdrawals!r}\n"
        + (f"${loose:.2f}\n" if loose else "")
        + ("=" if as_given else "")
        for (vault, denomination), (bricks, withdrawals, loose, as_given) in sorted(flows.items())
    )
    return hashlib.sha256("".join(lines).encode()).hexdigest()[:DIGEST_LENGTH]


def _is_change(stored: Figures, given: Figures, brick_value: float) -> bool:
    old_bricks, old_withdrawals, old_loose, _ = stored
    bricks, withdrawals, loose, _ = given
    if bricks != old_bricks or loose != old_loose:
        return True
    if withdrawals is None:
        return False
    return old_withdrawals is None or abs(withdrawals - old_withdrawals) * brick_value > HALF_A_CENT


def _corrections(corrected: list[_Row], stored: Mapping[dt.date, DayFlows], checker: Checker) -> dict[str, object]:
    """For the log: each replaced figure's vault, day and denomination, with its old and its new value."""
    vaults = {vault.pk: code for code, vault in checker.vaults.items()}
    denominations = {denomination.pk: code for code, denomination in checker.denominations.items()}
    of_bricks, of_withdrawals, of_loose = [], [], []
    for day, vault, denomination, bricks, withdrawals, loose, _ in corrected:
        place = vaults[vault], day, denominations[denomination]
        old_bricks, old_withdrawals, old_loose, _ = stored[day][vault, denomination]
        if bricks != old_bricks:
            of_bricks.append([*place, old_bricks, bricks])
        if old_withdrawals not in (None, withdrawals):
            of_withdrawals.append([*place, old_withdrawals, withdrawals])
        if loose != old_loose:
            of_loose.append([*place, f"{old_loose:.2f}", f"{loose:.2f}"])
    further = {"corrected_withdrawals": of_withdrawals, "corrected_loose_dollars": of_loose}
    return {"corrections": of_bricks} | {name: changes for name, changes in further.items() if changes}


def _checked(flows: Iterable[Flow], checker: Checker) -> dict[dt.date, DayFlows]:
    vaults = {code: vault.pk for code, vault in checker.vaults.items()}
    denominations = {code: denomination.pk for code, denomination in checker.denominations.items()}
    day_fault = cache(checker.day_fault)
    given: dict[dt.date, DayFlows] = defaultdict(dict)
    faults: dict[str, list[str]] = {}
    for n, (vault, day, code, bricks, withdrawals, loose) in enumerate(flows):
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
            given[day][vaults[vault], denominations[code]] = int(bricks), drawn, loose and round(loose, 2), True
    if faults:
        raise ServiceError("Nothing was recorded.", fields=faults)
    return dict(given)
