"""Records what became of orders. Nothing on the books is edited, and nothing gets on them twice."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass, field

from django.db import transaction
from django.db.models import Q

from planning.actuals.entries import Checker, Entry
from planning.actuals.loads import load_doubts
from planning.actuals.matching import MAX_LATE, Match, Matcher, Report
from planning.actuals.remarks import match_remark, trip_name, unusual_days
from planning.actuals.storing import entry_rows, store_entries
from planning.core import log
from planning.core.actors import Actor
from planning.core.doubts import is_strict
from planning.core.errors import Conflict, ServiceError
from planning.core.grouping import grouped
from planning.core.tenancy import require_role
from planning.models import Actual, Bank, Order, Plan, Role
from planning.orders.movements import Movement, open_orders, standing
from planning.orders.releasing import require_approved
from planning.text import listed

MAX_REASON_LENGTH = 2_000


@dataclass(frozen=True)
class EntryFault:
    position: int
    field: str
    cause: str
    is_doubt: bool = False
    """Whether `accept_doubts` would let it pass."""


@dataclass(frozen=True)
class Recorded:
    created: list[Actual]
    repeated: int
    """Entries that were on the books already."""
    notes: list[str] = field(default_factory=list)
    """What was assumed or is in doubt."""
    matched: list[tuple[Report, Match]] = field(default_factory=list)
    """What each entry says, and its order as that stood before."""
    doubts: list[EntryFault] = field(default_factory=list)
    """The loads that are hard to believe. Each cause is also one of the notes."""


class BadEntries(ServiceError):
    def __init__(self, faults: list[EntryFault]) -> None:
        super().__init__(
            "Nothing was recorded.", fields={f"entries[{f.position}].{f.field}": [f.cause] for f in faults}
        )
        self.faults = faults


@transaction.atomic
def record(
    *,
    bank: Bank,
    actor: Actor,
    entries: Sequence[Entry],
    dry_run: bool = False,
    from_file: bool = False,
    accept_doubts: bool = False,
) -> Recorded:
    """Record the entries, all or nothing. On a dry run the rows returned are not saved.

    A file may well be uploaded twice, so with `from_file` an entry that has been reversed is not made again.
    With `accept_doubts` a load that is hard to believe is only reported, even on the site or under strict checks.
    """
    require_role(actor=actor, bank=bank, role=Role.PLANNER)
    log.lock_bank(bank)
    checker = Checker(bank)
    orders = _orders_for(bank, entries)
    reports, faults = _checked(entries, orders, checker)
    notes = _leave_reversed(bank, reports) if from_file else []

    matcher = Matcher(orders, from_file=from_file)
    matches: dict[int, Match] = {}
    for n in sorted(reports, key=lambda n: not matcher.is_plain(reports[n])):
        try:
            matches[n] = matcher.match(reports[n])
        except Conflict as conflict:
            faults.append(EntryFault(n, "bricks", conflict.message))
    unrecorded = {n: (reports[n], match.order) for n, match in sorted(matches.items()) if not match.is_repeat}
    causes = load_doubts(bank=bank, checker=checker, loads=unrecorded)
    doubts = [
        EntryFault(n, "bricks", f"{trip_name(reports[n])}: {cause}", is_doubt=True) for n, cause in causes.items()
    ]
    if is_strict(bank=bank, actor=actor):
        faults += [EntryFault(n, "order", match.doubt) for n, match in matches.items() if match.doubt]
        if not accept_doubts:
            faults += doubts
    if faults:
        raise BadEntries(sorted(faults, key=lambda fault: fault.position))

    matched = [(reports[n], matches[n]) for n in sorted(matches)]
    new = list(unrecorded.values())
    notes += (doubt.cause for doubt in doubts)
    notes += filter(None, (match_remark(report, match) for report, match in matched))
    notes += unusual_days(bank, {report.trip[0] for report, _ in new if report.load})
    actuals = entry_rows(bank=bank, actor=actor, checker=checker, reports=new)
    if not dry_run:
        loads = [report.load for report, _ in new]
        store_entries(bank=bank, actor=actor, action="actual.recorded", actuals=actuals, loads=loads)
    return Recorded(actuals, repeated=len(entries) - len(actuals), notes=notes, matched=matched, doubts=doubts)


@transaction.atomic
def confirm(*, plan: Plan, actor: Actor) -> Recorded:
    """Record as released the open orders of the plan's day, and those that it released for later days now past."""
    bank = plan.bank
    require_role(actor=actor, bank=bank, role=Role.PLANNER)
    log.lock_bank(bank)
    require_approved(plan)
    if Checker(bank).day_fault(plan.day) and plan.day > bank.today():
        raise Conflict(f"Plan {plan.pk} is for {plan.day}, so its trucks cannot have run yet.", code="day_to_come")
    released = Q(day=plan.day) | Q(pk__in=plan.releases.values("order"), day__lt=bank.today())
    orders = [order for order in standing(Order.objects.filter(released, bank=bank)) if order.is_open]
    recorded = record_as_released(bank=bank, actor=actor, orders=orders)
    due_today = open_orders(bank=bank, day=bank.today())
    if numbers := listed(order.number for order in due_today if order.planned and order.planned.plan == plan.pk):
        recorded.notes.append(f"These orders are due today, and stay open. Record each once it has run: {numbers}.")
    return recorded


def record_as_released(*, bank: Bank, actor: Actor, orders: Sequence[Movement]) -> Recorded:
    """Record that these open orders ran just as they were released."""
    entries = [
        Entry(order=order.number, bricks=order.planned.bricks, note=f"As released by plan {order.planned.plan}")
        for order in orders
        if order.planned
    ]
    return record(bank=bank, actor=actor, entries=entries)


@transaction.atomic
def reverse(
    *,
    actual: Actual,
    actor: Actor,
    reason: str,
    replacement: Entry | None = None,
    notes: list[str] | None = None,
    accept_doubts: bool = False,
) -> Actual:
    """Undo an entry with an opposite one, which opens its order again, and record what is right in its place.

    How the order then stands is added to `notes`.
    """
    bank = actual.bank
    require_role(actor=actor, bank=bank, role=Role.PLANNER)
    if not reason.strip() or len(reason) > MAX_REASON_LENGTH or "\0" in reason:
        advice = f"Say why, in up to {MAX_REASON_LENGTH:,} characters."
        raise ServiceError("A reversal needs a reason.", fields={"reason": [advice]})
    log.lock_bank(bank)
    if actual.reverses_id:
        raise Conflict(f"Entry {actual.pk} is itself a reversal. Record the shipment anew.", code="already_reversed")
    if earlier := Actual.objects.filter(reverses=actual).first():
        raise Conflict(f"Entry {actual.pk} was already reversed by entry {earlier.pk}.", code="already_reversed")
    same = ("bank", "order", "kind", "day", "arrives", "source", "target", "zone", "extra", "reference")
    fields = {name: getattr(actual, name) for name in same}
    reversal = Actual(**fields, reverses=actual, note=reason.strip(), recorded_by=actor.label)
    undone = {code: -dollars for code, dollars in actual.dollars.items()}
    store_entries(bank=bank, actor=actor, action="actual.reversed", actuals=[reversal], loads=[undone])
    notes = [] if notes is None else notes
    if replacement:
        notes += record(bank=bank, actor=actor, entries=[replacement], accept_doubts=accept_doubts).notes
    for order in standing(Order.objects.filter(entries=reversal)):
        if order.is_open:
            notes.append(
                f"Order {order.number} is open again, "
                "and counts as running as released until something else is recorded."
            )
        elif not order.recorded:
            notes.append(f"Order {order.number} now moves no cash.")
    return reversal


def _orders_for(bank: Bank, entries: Sequence[Entry]) -> list[Movement]:
    """The orders that the entries name, and those that they could be about."""
    wanted = Q(number__in={entry.order for entry in entries if entry.order})
    if days := sorted(entry.day for entry in entries if entry.day and not entry.order):
        span = max(days[0], dt.date.min + MAX_LATE) - MAX_LATE, min(days[-1], dt.date.max - MAX_LATE) + MAX_LATE
        wanted |= Q(day__range=span) | Q(pk__in=Actual.objects.filter(bank=bank, day__range=span).values("order"))
    return standing(Order.objects.filter(wanted, bank=bank))


def _checked(
    entries: Sequence[Entry], orders: Sequence[Movement], checker: Checker
) -> tuple[dict[int, Report], list[EntryFault]]:
    """The sound entries by their position, and the faults of the others."""
    by_number = {order.number: order for order in orders}
    reports, faults = {}, []
    for n, entry in enumerate(entries):
        order = by_number.get(entry.order or 0)
        if found := checker.faults(entry, order):
            faults += [EntryFault(n, name, cause) for name, cause in found.items()]
        elif order:
            reports[n] = Report(entry, (entry.day or order.day, order.source, order.target), checker.load_of(entry))
        else:
            assert entry.day and entry.source and entry.target
            reports[n] = Report(entry, (entry.day, entry.source, entry.target), checker.load_of(entry))
    return reports, faults


def _leave_reversed(bank: Bank, reports: dict[int, Report]) -> list[str]:
    """Take out the reports that say just what a reversed entry said. Returns a note on each."""
    days = {report.trip[0] for report in reports.values()}
    entries = Actual.objects.filter(bank=bank, day__in=days, reversal__isnull=False)
    entries = entries.select_related("source", "target", "order").prefetch_related("loads__denomination")
    by_trip = grouped(entries, lambda actual: (actual.day, actual.source_code, actual.target_code))
    notes = []
    for n, report in list(reports.items()):
        entry = report.entry
        for actual in by_trip[report.trip]:
            is_same = (actual.dollars, actual.reference, actual.note) == (report.load, entry.reference, entry.note)
            if is_same and actual.order and entry.order in (None, actual.order.number):
                del reports[n]
                notes.append(f"{trip_name(report)}: entry {actual.pk} said this and was reversed, so it stays out.")
                break
    return notes
