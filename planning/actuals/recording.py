"""Records what really moved. Nothing on the books is edited, and nothing gets on them twice."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from django.db import transaction
from django.utils import timezone

from planning.actuals.entries import Checker, Entry, entry_facts
from planning.core import log
from planning.core.actors import Actor
from planning.core.errors import Conflict, ServiceError
from planning.core.tenancy import require_role
from planning.models import Actual, ActualLoad, Bank, Plan, Role
from planning.positions.movements import WITH_FED, Booked, Movement, Released, Trip, books, unconfirmed
from planning.review.decisions import require_approved
from planning.text import load_text


@dataclass(frozen=True)
class Recorded:
    created: list[Actual]
    repeated: int
    """Entries that were on the books already."""


@dataclass(frozen=True)
class EntryFault:
    position: int
    field: str
    cause: str


class BadEntries(ServiceError):
    def __init__(self, faults: list[EntryFault]) -> None:
        super().__init__(
            "Nothing was recorded.", fields={f"entries[{f.position}].{f.field}": [f.cause] for f in faults}
        )
        self.faults = faults


@transaction.atomic
def record(*, bank: Bank, actor: Actor, entries: Sequence[Entry], dry_run: bool = False) -> Recorded:
    """All or nothing. On a dry run the rows returned are not saved."""
    require_role(actor=actor, bank=bank, role=Role.PLANNER)
    log.lock_bank(bank)
    checker = Checker(bank)
    faults = [EntryFault(n, *fault) for n, entry in enumerate(entries) for fault in checker.faults(entry).items()]
    faulty = {fault.position for fault in faults}
    sound = {n: entry for n, entry in enumerate(entries) if n not in faulty}
    page, new = _Page(bank, checker, list(sound.values())), []
    for n, entry in sound.items():
        try:
            new += [(movement, entry)] if (movement := page.enter(entry)) else []
        except Conflict as conflict:
            faults.append(EntryFault(n, "bricks", conflict.message))
    if faults:
        raise BadEntries(sorted(faults, key=lambda fault: fault.position))
    actuals = [_row(bank, actor, checker, movement, entry) for movement, entry in new]
    if actuals and not dry_run:
        _save(bank, actor, "actual.recorded", actuals, [movement for movement, _ in new], checker)
    return Recorded(actuals, repeated=len(entries) - len(actuals))


@transaction.atomic
def confirm(*, plan: Plan, actor: Actor) -> Recorded:
    """Record whatever the plan released that has no entry yet, as planned."""
    require_role(actor=actor, bank=plan.bank, role=Role.PLANNER)
    log.lock_bank(plan.bank)
    require_approved(plan)
    checker, waiting = Checker(plan.bank), unconfirmed(bank=plan.bank, day=plan.day)
    actuals = [_row(plan.bank, actor, checker, each, note=f"As released by plan {plan.pk}") for each in waiting]
    if actuals:
        _save(plan.bank, actor, "actual.recorded", actuals, waiting, checker)
    return Recorded(actuals, repeated=0)


@transaction.atomic
def reverse(*, actual: Actual, actor: Actor, reason: str, replacement: Entry | None = None) -> Actual:
    """Undo an entry with one of the opposite sign, and record what is right in its place. Returns the reversal."""
    bank = actual.bank
    require_role(actor=actor, bank=bank, role=Role.PLANNER)
    if not reason.strip() or len(reason) > 2_000 or "\0" in reason:
        raise ServiceError("A reversal needs a reason.", fields={"reason": ["Say why, in up to 2,000 characters."]})
    log.lock_bank(bank)
    if actual.reverses_id:
        raise Conflict(f"Entry {actual.pk} is itself a reversal. Record the shipment anew.", code="already_reversed")
    if earlier := Actual.objects.filter(reverses=actual).first():
        raise Conflict(f"Entry {actual.pk} was already reversed by entry {earlier.pk}.", code="already_reversed")
    same = ("bank", "kind", "day", "arrives", "source", "target", "zone", "extra", "reference")
    fields = {name: getattr(actual, name) for name in same}
    reversal = Actual(**fields, reverses=actual, note=reason.strip(), recorded_by=actor.label)
    undone = {code: -bricks for code, bricks in actual.bricks.items()}
    movement = Movement(actual.kind, actual.day, actual.arrives, actual.source_code, actual.target_code, undone)
    _save(bank, actor, "actual.reversed", [reversal], [movement], Checker(bank))
    if replacement:
        record(bank=bank, actor=actor, entries=[replacement])
    return reversal


class _Page:
    """The books on the entries' days, to tell a new truck from one that is known."""

    def __init__(self, bank: Bank, checker: Checker, entries: list[Entry]) -> None:
        self._checker = checker
        self._booked: defaultdict[Trip, list[Booked]] = defaultdict(list)
        self._waiting: defaultdict[Trip, list[Released]] = defaultdict(list)
        self._met: set[int] = set()
        if entries:
            known = books(bank=bank, since=min(each.day for each in entries), until=max(each.day for each in entries))
            for booked in known.recorded:
                self._booked[booked.trip].append(booked)
            for released in (*known.unconfirmed, *known.withdrawn):
                self._waiting[released.trip].append(released)

    def enter(self, entry: Entry) -> Movement | None:
        """The movement to record, or None where the books have it. Raises Conflict where they say otherwise."""
        trip = entry.day, entry.source, entry.target
        load = {code: entry.bricks[code] for code in self._checker.denominations if entry.bricks.get(code)}
        rivals = [each for each in self._booked[trip] if self._may_be(each, entry)]
        for rival in rivals:
            if rival.pk not in self._met and rival.bricks == load and entry.arrives in (None, rival.arrives):
                self._met.add(rival.pk)
                return None
        waiting = [] if entry.extra else self._waiting[trip]
        named = any(entry.reference and each.reference == entry.reference for each in rivals)
        if rivals and (named or not waiting):
            where = f"Entry {rivals[0].pk}" if rivals[0].pk else "An earlier one of these entries"
            raise Conflict(
                f"{where} already has {entry.source} to {entry.target} on {entry.day}, with bricks "
                f"{load_text(rivals[0].bricks)}. Reverse it to correct it, or mark this as an extra truck with a "
                "reference of its own."
            )
        released = max(waiting, key=lambda each: (each.arrives == entry.arrives, each.bricks == load), default=None)
        if released:
            waiting.remove(released)
        elif not load:
            raise Conflict("The load is empty, and no shipment was released for this day and these ends.")
        arrives = entry.arrives or (released.arrives if released else entry.day)
        kind = self._checker.kind(entry) or ""
        booked = Booked(
            *(kind, entry.day, arrives, entry.source, entry.target, load),
            pk=0,
            reference=entry.reference,
            extra=entry.extra,
            recorded_at=timezone.now(),
        )
        self._booked[trip].append(booked)
        self._met.add(booked.pk)
        return booked

    @staticmethod
    def _may_be(booked: Booked, entry: Entry) -> bool:
        """Two references tell two trucks apart. Where one is missing, only `extra` does."""
        if booked.reference and entry.reference:
            return booked.reference == entry.reference
        return not booked.extra and not entry.extra


def _row(
    bank: Bank, actor: Actor, checker: Checker, movement: Movement, entry: Entry | None = None, note: str = ""
) -> Actual:
    source, target = checker.vaults.get(movement.source), checker.vaults.get(movement.target)
    vault = source or target
    return Actual(
        bank=bank,
        kind=movement.kind,
        day=movement.day,
        arrives=movement.arrives,
        source=source,
        target=target,
        zone_id=vault.zone_id if vault and movement.kind in WITH_FED else None,
        recorded_by=actor.label,
        **(entry.model_dump(include={"extra", "reference", "note"}) if entry else {"note": note}),
    )


def _save(
    bank: Bank, actor: Actor, action: str, actuals: list[Actual], movements: Sequence[Movement], checker: Checker
) -> None:
    Actual.objects.bulk_create(actuals)
    pairs = list(zip(actuals, movements, strict=True))
    ActualLoad.objects.bulk_create(
        ActualLoad(bank=bank, actual=actual, denomination=checker.denominations[code], bricks=bricks)
        for actual, movement in pairs
        for code, bricks in movement.bricks.items()
    )
    logged = [entry_facts(actual, movement.bricks) for actual, movement in pairs]
    first, last = actuals[0].pk, actuals[-1].pk
    subject = f"entry {first}" if first == last else f"entries {first} to {last}"
    log.append(bank=bank, action=action, subject=subject, data={"entries": logged}, actor=actor)
