"""The cash that moved: every entry that stands, and what was released and has no entry yet.

A released shipment is taken to have run as planned until an entry for the same day and ends takes its place. That is
what keeps a truck from being either forgotten or counted twice.
"""

import datetime as dt
from collections import defaultdict
from dataclasses import dataclass, replace

from django.db.models import F, Q, QuerySet

from planning.models import Actual, ActualLoad, Bank, CustodialMove, Decision, Shipment, ShipmentLoad
from planning.models.cycle import CUSTODIAL, outside_end
from solvers.problem import FED

Kind = Actual.Kind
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
    planned_at: dt.datetime


@dataclass(frozen=True, kw_only=True)
class Booked(Movement):
    pk: int
    reference: str
    extra: bool
    recorded_at: dt.datetime
    stands: bool = True
    as_planned: bool = False
    """It ran just as it was released; `lane` and `route` then say on what."""


@dataclass(frozen=True)
class Books:
    recorded: list[Booked]
    unconfirmed: list[Released]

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
    recorded = []
    for entry in sorted(entries, key=lambda each: not each.stands):
        planned = _released_as(entry, waiting[entry.trip])
        if planned:
            waiting[entry.trip].remove(planned)
        if entry.stands and entry.arrives >= since:
            exact = planned and planned.is_same_as(entry)
            recorded.append(
                replace(entry, lane=planned.lane, route=planned.route, as_planned=True) if planned and exact else entry
            )
    return Books(recorded, [each for group in waiting.values() for each in group])


def unconfirmed(*, bank: Bank, day: dt.date) -> list[Released]:
    return [each for each in books(bank=bank, since=day, until=day).unconfirmed if each.day == day]


def _released_as(entry: Booked, released: list[Released]) -> Released | None:
    """The released shipment that an entry reports on. A reversed entry says that its shipment did not run."""
    if entry.extra:
        return None
    # A plan made after the entry knew of it, so any other truck that the plan sends the same way is a further one.
    possible = [each for each in released if each.is_same_as(entry) or each.planned_at <= entry.recorded_at]
    if not entry.stands:
        possible = [each for each in possible if each.arrives == entry.arrives]
    return max(possible, key=lambda each: (each.is_same_as(entry), each.arrives == entry.arrives), default=None)


def _entries(bank: Bank, since: dt.date, until: dt.date, fed_only: bool) -> list[Booked]:
    actuals = Actual.objects.filter(bank=bank, arrives__gte=since, day__lte=until, reverses=None)
    if fed_only:
        actuals = actuals.filter(kind__in=WITH_FED)
    loads: defaultdict[int, dict[str, int]] = defaultdict(dict)
    lines = ActualLoad.objects.filter(actual__in=actuals).order_by("pk")
    for pk, code, bricks in lines.values_list("actual", "denomination__code", "bricks"):
        loads[pk][code] = bricks
    plain = ("pk", "kind", "day", "arrives", "reference", "extra", "recorded_at")
    return [
        Booked(
            **{name: row[name] for name in plain},
            source=row["source__code"] or outside_end(row["kind"]),
            target=row["target__code"] or outside_end(row["kind"]),
            zone=row["zone__code"],
            bricks=loads[row["pk"]],
            stands=row["reversal"] is None,
        )
        for row in actuals.order_by("pk").values(*plain, "source__code", "target__code", "zone__code", "reversal")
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
        *("lane_code", "route_code", "plan__run__created_at"),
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
            planned_at=planned_at,
        )
        for pk, day, arrives, source, target, source_zone, target_zone, lane, route, planned_at in rows
    ]


def _custodial(moves: QuerySet[CustodialMove]) -> list[Released]:
    """One movement for each vault, day and direction."""
    grouped: dict[Trip, Released] = {}
    rows = moves.order_by("pk").values_list(
        "vault__code", "day", "denomination__code", "bricks", "plan__run__created_at"
    )
    for vault, day, code, bricks, planned_at in rows:
        if bricks:
            kind, ends = (
                (Kind.TO_CUSTODIAL, (vault, CUSTODIAL)) if bricks > 0 else (Kind.FROM_CUSTODIAL, (CUSTODIAL, vault))
            )
            move = Released(kind, day, day, *ends, bricks={}, planned_at=planned_at)
            grouped.setdefault(move.trip, move).bricks[code] = abs(bricks)
    return list(grouped.values())
