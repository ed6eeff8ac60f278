"""An order as a plan's sheets show it: what the approval said, what to do about it, and what has happened since."""

import datetime as dt
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import StrEnum

from django.db.models import Q

from planning.core.grouping import grouped
from planning.models import Carrier, Decision, LogEntry, Order, Release
from planning.models.orders import WITH_CUSTODIAL, WITH_FED
from planning.orders.movements import Movement, Recorded, standing
from planning.sheets.directory import Directory, Place
from planning.text import load_text

Change = Release.Change


class Status(StrEnum):
    TO_SEND = "to send"
    KEPT = "kept"
    AMENDED = "amended"
    CANCELLED = "cancelled"
    SUPERSEDED = "superseded"
    RECORDED = "recorded"


@dataclass(frozen=True, kw_only=True)
class Line:
    number: int
    kind: str
    day: dt.date
    arrives: dt.date
    source: Place
    target: Place
    zone: str
    carrier: Carrier | None
    lane: str
    route: str
    stops: list[str]
    bricks: dict[str, int]
    dollars: Decimal
    trucks: int | None
    status: Status
    action: str
    withdrawn: bool
    """It is cancelled, so it has no load and no truck, and `was` gives the load that it had."""
    was: dict[str, int]
    cut_off: dt.datetime | None
    missed_cut_off: bool
    actual: Recorded | None
    movement: str = ""
    """On a vault's sheet, what it is to that vault."""

    @property
    def vault(self) -> Place:
        """The vault of a Fed order or deposit."""
        return self.source if self.source.is_vault else self.target


def lines_of(decision: Decision, directory: Directory) -> list[Line]:
    """A line for each order that the approval covered.

    The cancellations of the plans that it superseded are repeated, as their sheets may never have gone out.
    """
    earlier = Q(plan__day=decision.day, plan__decision__lt=decision.pk, change=Change.CANCELLED)
    covered = Release.objects.filter(Q(plan=decision.plan_id) | earlier, bank=decision.bank_id)
    shown = dict(covered.values_list("order", "pk"))
    orders = Order.objects.filter(bank=decision.bank_id, pk__in=covered.values("order"))
    releases = grouped(Release.objects.filter(order__in=orders), lambda release: release.order_id)
    is_reprint = decision.state == Decision.State.SUPERSEDED
    lines = [
        _line(order, _History(releases[order.pk], shown[order.pk]), directory, is_reprint)
        for order in sorted(standing(orders), key=lambda order: shown[order.pk])
    ]
    return [_as_it_went_out(line, directory) for line in lines] if _predates_orders(decision) else lines


def _predates_orders(decision: Decision) -> bool:
    """Whether the approval was made before there were orders."""
    logged = LogEntry.objects.filter(bank=decision.bank_id, action="plan.approved", subject=f"plan {decision.plan_id}")
    return not logged.filter(data__has_key="orders").exists()


def _as_it_went_out(line: Line, directory: Directory) -> Line:
    """The line as sheets gave it before there were orders: `to send` while open, and in the plan's zone."""
    status = Status.TO_SEND if line.status in (Status.KEPT, Status.AMENDED) else line.status
    zone = directory.planned_zones[line.vault.code] if line.kind in WITH_FED else ""
    return replace(line, status=status, zone=zone)


class _History:
    """An order's releases, around the one that the sheet shows."""

    def __init__(self, releases: list[Release], shown: int) -> None:
        position = [release.pk for release in releases].index(shown)
        self.shown = releases[position]
        self.previous = releases[position - 1] if position else None
        self.last = releases[-1]
        changes = [release for release in releases if release.change != Change.KEPT]
        self.set_by = next((release for release in reversed(changes) if release.pk <= shown), self.shown)
        """The release that gave the order the terms shown."""
        self.changed_since = any(release.pk > shown for release in changes)


def _line(order: Movement, history: _History, directory: Directory, is_reprint: bool) -> Line:
    release, zone = history.shown, order.zone or ""
    status, action = _instruction(order, history, directory, is_reprint)
    withdrawn = release.change == Change.CANCELLED or (status == Status.CANCELLED and not is_reprint)
    bricks = {} if withdrawn else release.bricks
    was = history.previous.bricks if history.previous and release.change == Change.AMENDED else {}
    dollars = directory.dollars(bricks)
    asked_at = (history.last if withdrawn else history.set_by).released_at
    return Line(
        number=order.number,
        kind=order.kind,
        day=order.due,
        arrives=release.arrives,
        source=directory.place(order.source, zone),
        target=directory.place(order.target, zone),
        zone=zone,
        carrier=directory.carriers.get(release.carrier_id),
        lane=release.lane_code,
        route=release.route_code,
        stops=directory.stops.get(release.route_code, []),
        bricks=bricks,
        dollars=dollars,
        trucks=_trucks(order, release, dollars, directory),
        status=status,
        action=action,
        withdrawn=withdrawn,
        was=directory.in_order(release.bricks if withdrawn else was),
        cut_off=release.cut_off and release.cut_off.astimezone(directory.bank.tzinfo),
        missed_cut_off=release.cut_off is not None and release.cut_off <= asked_at,
        actual=order.recorded,
    )


def _instruction(order: Movement, history: _History, directory: Directory, is_reprint: bool) -> tuple[Status, str]:
    """The order's status, and what to do about it."""
    last = history.last
    if order.recorded:
        return Status.RECORDED, "Ran: do not send again" if order.recorded.dollars else "Did not run"
    if last.change == Change.CANCELLED:
        if last.plan_id is None:
            return Status.CANCELLED if is_reprint else Status.RECORDED, "Did not run"
        return Status.CANCELLED, f"Cancelled by plan {last.plan_id}: do not send"
    if history.changed_since:
        return Status.SUPERSEDED, f"Amended since: plan {last.plan_id} has {load_text(directory.in_order(last.bricks))}"
    if is_reprint:
        return Status.SUPERSEDED, f"Still stands: work from plan {last.plan_id}"
    if history.shown.change == Change.KEPT:
        return Status.KEPT, f"Kept from plan {history.set_by.plan_id}: do not order again"
    if history.shown.change == Change.AMENDED:
        before = history.previous and directory.carriers.get(history.previous.carrier_id)
        moved = f", and cancel it with {before.code}" if before and before.pk != history.shown.carrier_id else ""
        return Status.AMENDED, f"Amended: change the order to this load{moved}"
    return Status.TO_SEND, "New order"


def _trucks(order: Movement, release: Release, dollars: Decimal, directory: Directory) -> int | None:
    if not dollars or order.kind in WITH_CUSTODIAL:
        return 0
    if release.route_code:
        return 1
    return directory.lane_trucks((order.source, order.target, release.lane_code), order.due, release.arrives, dollars)
