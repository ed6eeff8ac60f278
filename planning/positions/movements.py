"""The cash that moved: every entry that stands, and what was released and has no entry yet.

A released shipment is taken to have run as planned until an entry for the same day and ends takes its place. That is
what keeps a truck from being either forgotten or counted twice.
"""

import datetime as dt
import json
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

from django.db.models import F, Q, QuerySet

from planning.models import Actual, ActualLoad, Bank, CustodialMove, Decision, Shipment, ShipmentLoad, Snapshot
from planning.models.orders import CUSTODIAL, Kind, outside_end
from solvers.problem import FED
from solvers.problem import Shipment as Planned
from solvers.shipment_keys import ShipmentKey, shipment_key

Trip = tuple[dt.date, str, str]
WITH_FED = (Kind.ORDER, Kind.DEPOSIT)


@dataclass(frozen=True)
class Movement:
    kind: str
    day: dt.date
    arrives: dt.date
    source: str
    target: str
    bricks: dict[str, int]
    zone: str | None = None
    """Of an order or deposit."""
    lane: str | None = None
    route: str | None = None

    @property
    def trip(self) -> Trip:
        return self.day, self.source, self.target

    def is_same_as(self, other: "Movement") -> bool:
        return (self.trip, self.arrives, self.bricks) == (other.trip, other.arrives, other.bricks)


@dataclass(frozen=True, kw_only=True)
class Released(Movement):
    run: int
    planned_at: dt.datetime


@dataclass(frozen=True, kw_only=True)
class Booked(Movement):
    pk: int
    reference: str
    extra: bool
    recorded_at: dt.datetime
    reversed_at: dt.datetime | None = None
    as_planned: bool = False
    """It ran just as it was released; `lane` and `route` then say on what."""

    @property
    def stands(self) -> bool:
        return self.reversed_at is None


@dataclass(frozen=True)
class Books:
    recorded: list[Booked]
    unconfirmed: list[Released]
    withdrawn: list[Released]
    """Released, but taken not to have run: its entry was reversed, and no other has taken its place."""

    @property
    def movements(self) -> list[Movement]:
        return [*self.recorded, *self.unconfirmed]


def books(*, bank: Bank, since: dt.date, until: dt.date, fed_only: bool = False) -> Books:
    """What was on the road or moved at some time from `since` to `until`, both included."""
    waiting: defaultdict[Trip, list[Released]] = defaultdict(list)
    for each in _released(bank, since, until, fed_only):
        waiting[each.trip].append(each)
    # An entry and its released shipment leave on the same day, though only one of them may arrive in the period.
    first_day = min((trip[0] for trip in waiting), default=since)
    entries = _entries(bank, min(first_day, since), until, fed_only)
    latest = {each.trip: each.pk for each in entries if each.stands and not each.extra}
    recorded, withdrawn, commitments = [], [], cache(_commitments)
    for entry in sorted(entries, key=lambda each: not each.stands):
        released = waiting[entry.trip]
        if not entry.stands and entry.pk < latest.get(entry.trip, 0):
            # It was put right by a later entry, so it says nothing of another truck that went the same way.
            released = [each for each in released if each.is_same_as(entry)]
        planned = _released_as(entry, released, commitments)
        if planned:
            waiting[entry.trip].remove(planned)
            withdrawn += [] if entry.stands else [planned]
        if entry.stands and entry.arrives >= since:
            exact = planned and planned.is_same_as(entry)
            recorded.append(
                replace(entry, lane=planned.lane, route=planned.route, as_planned=True) if planned and exact else entry
            )
    return Books(recorded, [each for group in waiting.values() for each in group], withdrawn)


def unconfirmed(*, bank: Bank, day: dt.date) -> list[Released]:
    return [each for each in books(bank=bank, since=day, until=day).unconfirmed if each.day == day]


def _released_as(
    entry: Booked, released: list[Released], commitments: Callable[[int], set[ShipmentKey]]
) -> Released | None:
    """The released shipment that an entry reports on. A reversed entry says that its shipment did not run."""
    if entry.extra:
        return None

    def may_be(each: Released) -> bool:
        if each.planned_at <= entry.recorded_at:
            return True
        if entry.reversed_at and entry.reversed_at < each.planned_at:
            return False
        # A plan's custodial move starts from the morning's balance, so it includes what was moved before the plan.
        if entry.kind in (Kind.TO_CUSTODIAL, Kind.FROM_CUSTODIAL):
            return True
        # A plan made after the entry knew of it. Unless it holds that truck as committed, it sends a further one.
        return each.is_same_as(entry) and shipment_key(each) in commitments(each.run)

    possible = list(filter(may_be, released))
    if not entry.stands:
        possible = [each for each in possible if each.arrives == entry.arrives]
    return max(possible, key=lambda each: (each.is_same_as(entry), each.arrives == entry.arrives), default=None)


def _commitments(run: int) -> set[ShipmentKey]:
    """Read as plain JSON, since a quarter's books may ask this of many runs, and checking a whole problem is slow."""
    problem = json.loads(Snapshot.objects.values_list("problem", flat=True).get(run=run))
    return {shipment_key(Planned.model_validate(record)) for record in problem.get("committed", [])}


def _entries(bank: Bank, since: dt.date, until: dt.date, fed_only: bool) -> list[Booked]:
    actuals = Actual.objects.filter(bank=bank, arrives__gte=since, day__lte=until, reverses=None)
    if fed_only:
        actuals = actuals.filter(kind__in=WITH_FED)
    loads: defaultdict[int, dict[str, int]] = defaultdict(dict)
    lines = ActualLoad.objects.filter(actual__in=actuals).order_by("pk")
    for pk, code, bricks in lines.values_list("actual", "denomination__code", "bricks"):
        loads[pk][code] = bricks
    plain = ("pk", "kind", "day", "arrives", "reference", "extra", "recorded_at")
    joined = ("source__code", "target__code", "zone__code", "reversal__recorded_at")
    return [
        Booked(
            **{name: row[name] for name in plain},
            source=row["source__code"] or outside_end(row["kind"]),
            target=row["target__code"] or outside_end(row["kind"]),
            zone=row["zone__code"],
            bricks=loads[row["pk"]],
            reversed_at=row["reversal__recorded_at"],
        )
        for row in actuals.order_by("pk").values(*plain, *joined)
    ]


def _released(bank: Bank, since: dt.date, until: dt.date, fed_only: bool) -> list[Released]:
    on_approved_day = Q(bank=bank, plan__decision__state=Decision.State.APPROVED, day=F("plan__day"), day__lte=until)
    shipments = Shipment.objects.filter(on_approved_day, arrives__gte=since)
    if fed_only:
        return planned_movements(shipments.filter(Q(source=None) | Q(target=None)))
    return planned_movements(shipments) + _custodial(CustodialMove.objects.filter(on_approved_day, day__gte=since))


def planned_movements(shipments: QuerySet[Shipment]) -> list[Released]:
    loads: defaultdict[int, dict[str, int]] = defaultdict(dict)
    lines = ShipmentLoad.objects.filter(shipment__in=shipments).order_by("pk")
    for pk, code, bricks in lines.values_list("shipment", "denomination__code", "bricks"):
        loads[pk][code] = bricks
    rows = shipments.order_by("pk").values_list(
        *("pk", "day", "arrives", "source__code", "target__code", "source__zone__code", "target__zone__code"),
        *("lane_code", "route_code", "plan__run", "plan__run__created_at"),
    )
    return [
        Released(
            kind=Kind.TRANSFER if source and target else Kind.DEPOSIT if source else Kind.ORDER,
            day=day,
            arrives=arrives,
            source=source or FED,
            target=target or FED,
            bricks=loads[pk],
            zone=None if source and target else source_zone or target_zone,
            lane=lane or None,
            route=route or None,
            run=run,
            planned_at=planned_at,
        )
        for pk, day, arrives, source, target, source_zone, target_zone, lane, route, run, planned_at in rows
    ]


def _custodial(moves: QuerySet[CustodialMove]) -> list[Released]:
    """One movement for each vault, day and direction."""
    grouped: dict[Trip, Released] = {}
    rows = moves.order_by("pk").values_list(
        "vault__code", "day", "denomination__code", "bricks", "plan__run", "plan__run__created_at"
    )
    for vault, day, code, bricks, run, planned_at in rows:
        if bricks:
            kind, ends = (
                (Kind.TO_CUSTODIAL, (vault, CUSTODIAL)) if bricks > 0 else (Kind.FROM_CUSTODIAL, (CUSTODIAL, vault))
            )
            move = Released(kind, day, day, *ends, bricks={}, run=run, planned_at=planned_at)
            grouped.setdefault(move.trip, move).bricks[code] = abs(bricks)
    return list(grouped.values())
