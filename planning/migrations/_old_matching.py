"""How Cashops matched entries to released shipments before there were orders.

This is a frozen copy for migration 0004. It must go on giving the answers that those books gave, so never improve it.
"""

import datetime as dt
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

Bricks = dict[str, int]


class Trip(NamedTuple):
    """A movement's kind and the IDs of its vaults. An end that is the Fed or custodial stock is None."""

    kind: str
    source: int | None
    target: int | None

    @property
    def is_custodial(self) -> bool:
        return self.kind in ("to_custodial", "from_custodial")


class Truck(NamedTuple):
    """What tells a shipment from the others of its plan and day. `lane` and `route` are codes, or empty."""

    trip: Trip
    lane: str
    route: str


@dataclass(eq=False)
class Shipment:
    """A shipment on a plan's first day, or all that one vault moves into or out of custodial stock that day."""

    truck: Truck
    arrives: dt.date
    bricks: Bricks
    carrier: int | None = None


@dataclass(eq=False)
class Plan:
    """A plan that was approved, and perhaps superseded later."""

    pk: int
    run: int
    made_at: dt.datetime
    """When its run froze the problem."""
    approved_at: dt.datetime
    shipments: list[Shipment]


@dataclass(eq=False)
class Entry:
    pk: int
    trip: Trip
    arrives: dt.date
    bricks: Bricks
    zone: int | None
    extra: bool
    reference: str
    recorded_at: dt.datetime
    reversal: int | None
    """The ID of the entry that reversed it."""
    reversed_at: dt.datetime | None

    def stood_at(self, moment: dt.datetime) -> bool:
        return self.recorded_at <= moment and not (self.reversed_at and self.reversed_at <= moment)

    def ran_as(self, shipment: Shipment) -> bool:
        return (self.arrives, self.bricks) == (shipment.arrives, shipment.bricks)


Committed = Callable[[int], dict[Truck, Bricks]]
"""Gives the first day's committed loads in the frozen problem of the run with that ID."""

END_OF_TIME = dt.datetime.max.replace(tzinfo=dt.UTC)


def match(plan: Plan, entries: list[Entry], committed: Committed, moment: dt.datetime) -> dict[Entry, Shipment]:
    """The plan's shipment that each entry reported on, as the books read at that moment.

    `entries` are those of the plan's day, oldest first. Entries that stand choose first. A reversed entry that still
    finds a shipment says that the shipment did not run.
    """
    waiting = defaultdict(list)
    for shipment in plan.shipments:
        waiting[shipment.truck.trip].append(shipment)
    known = [entry for entry in entries if entry.recorded_at <= moment and not entry.extra]
    standing = [entry for entry in known if entry.stood_at(moment)]
    undone = [entry for entry in known if not entry.stood_at(moment)]
    last_standing = {entry.trip: entry.pk for entry in standing}

    matches = {}
    for entry in standing + undone:
        possible = waiting[entry.trip]
        if not entry.stood_at(moment):
            possible = [shipment for shipment in possible if shipment.arrives == entry.arrives]
            if entry.pk < last_standing.get(entry.trip, 0):
                # A later entry put it right, so it says nothing of another truck that went the same way.
                possible = [shipment for shipment in possible if entry.ran_as(shipment)]
        possible = [shipment for shipment in possible if _may_report_on(entry, shipment, plan, committed)]
        if possible:
            matches[entry] = _closest(entry, possible)
            waiting[entry.trip].remove(matches[entry])
    return matches


def _may_report_on(entry: Entry, shipment: Shipment, plan: Plan, committed: Committed) -> bool:
    if plan.made_at <= entry.recorded_at:
        return True
    if entry.reversed_at and entry.reversed_at < plan.made_at:
        return False
    # A plan's custodial move starts from the morning's balance, so it includes what was moved before the plan.
    if entry.trip.is_custodial:
        return True
    # A plan made after the entry knew of it. Unless it holds that truck as committed, it sends a further one.
    return entry.ran_as(shipment) and shipment.truck in committed(plan.run)


def _closest(entry: Entry, shipments: list[Shipment]) -> Shipment:
    return max(shipments, key=lambda shipment: (entry.ran_as(shipment), shipment.arrives == entry.arrives))
