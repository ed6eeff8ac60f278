"""Works out the orders that one day's approvals and entries amount to, for migration 0004."""

import datetime as dt
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cache

from planning.migrations._old_days import Day
from planning.migrations._old_matching import END_OF_TIME, Committed, Entry, Plan, Shipment, Trip, match


@dataclass(eq=False)
class Order:
    trip: Trip
    shipments: dict[Plan, Shipment] = field(default_factory=dict)
    """What each plan released of it."""
    entries: list[Entry] = field(default_factory=list)

    @property
    def standing_entry(self) -> Entry | None:
        return next((entry for entry in self.entries if not entry.reversal), None)


class DayOfOrders:
    """A day's orders. The approved plan and the entries decide the books, and superseded plans only add history."""

    def __init__(self, day: Day, committed: Committed) -> None:
        self.stored = day
        self._committed: Committed = cache(committed)
        self._order_of: dict[Shipment | Entry, Order] = {}
        if day.plans:
            self._place_approved(day.plans[-1])
        self._place_other_entries()
        for plan, successor in reversed(list(zip(day.plans, day.plans[1:], strict=False))):
            self._place_superseded(plan, successor)

    def orders(self) -> list[Order]:
        """In the order of their first release, and then the unplanned ones as they were recorded."""
        released = [self._order_of[shipment] for plan in self.stored.plans for shipment in plan.shipments]
        recorded = [self._order_of[entry] for entry in self.stored.entries]
        return list(dict.fromkeys(released + recorded))

    def cancelled_at(self, order: Order) -> dt.datetime | None:
        """Since when a released order with no standing entry was taken not to run. None for any other order."""
        if order.standing_entry or not order.shipments:
            return None
        last = max(map(self.stored.plans.index, order.shipments))
        reversals = [entry.reversed_at for entry in order.entries if entry.reversed_at]
        if last == len(self.stored.plans) - 1 and not reversals:
            return None
        approvals = [plan.approved_at for plan in self.stored.plans[last : last + 2]]
        return max(reversals + approvals)

    def counted_by(self, run: int) -> list[Order]:
        """The trucks that had left when a run was made, and that its problem does not hold as committed."""
        made_at = self.stored.runs[run]
        left = [entry for entry in self.stored.entries if entry.stood_at(made_at) and not entry.trip.is_custodial]
        approved = [plan for plan in self.stored.plans if plan.approved_at <= made_at]
        matches = match(approved[-1], left, self._committed, made_at) if approved else {}
        held = {
            entry
            for entry, shipment in matches.items()
            if entry.ran_as(shipment) and self._committed(run).get(shipment.truck) == entry.bricks
        }
        return [self._order_of[entry] for entry in left if entry not in held]

    def _place_approved(self, plan: Plan) -> None:
        for shipment in plan.shipments:
            self._add_shipment(Order(shipment.truck.trip), plan, shipment)
        for entry, shipment in match(plan, self.stored.entries, self._committed, END_OF_TIME).items():
            self._add_entry(self._order_of[shipment], entry)

    def _place_other_entries(self) -> None:
        """Give each an order of its own, or that of the entry which corrected it. So the newest goes first."""
        later: defaultdict[Trip, list[Entry]] = defaultdict(list)
        for entry in reversed(self.stored.entries):
            if entry not in self._order_of:
                correction = _correction_of(entry, later[entry.trip])
                self._add_entry(self._order_of[correction] if correction else Order(entry.trip), entry)
            later[entry.trip].insert(0, entry)

    def _place_superseded(self, plan: Plan, successor: Plan) -> None:
        """Put each shipment on its entry's order, or else on the successor's for that truck, or else on its own."""
        for entry, shipment in match(plan, self.stored.entries, self._committed, successor.approved_at).items():
            if plan not in self._order_of[entry].shipments:
                self._add_shipment(self._order_of[entry], plan, shipment)
        carried_on = {shipment.truck: self._order_of[shipment] for shipment in successor.shipments}
        for shipment in plan.shipments:
            if shipment not in self._order_of:
                order = carried_on.get(shipment.truck)
                if not order or plan in order.shipments:
                    order = Order(shipment.truck.trip)
                self._add_shipment(order, plan, shipment)

    def _add_shipment(self, order: Order, plan: Plan, shipment: Shipment) -> None:
        order.shipments[plan] = shipment
        self._order_of[shipment] = order

    def _add_entry(self, order: Order, entry: Entry) -> None:
        order.entries.append(entry)
        self._order_of[entry] = order


def _correction_of(entry: Entry, later: list[Entry]) -> Entry | None:
    """The first entry of the same trip that was made after this one's reversal, and may be for the same truck."""
    if not entry.reversal:
        return None
    since = [other for other in later if other.pk > entry.reversal]
    same_reference = [other for other in since if entry.reference and other.reference == entry.reference]
    neither_extra = [other for other in since if not entry.extra and not other.extra]
    return next(iter(same_reference + neither_extra), None)
