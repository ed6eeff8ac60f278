"""What approving a plan would do: the orders that it makes, and the open ones that it keeps, amends or cancels."""

import datetime as dt
from collections import defaultdict
from dataclasses import dataclass
from operator import attrgetter

from django.db.models import Min

from planning.core.grouping import grouped
from planning.models import Decision, Order, Plan, Release, ShipmentLoad
from planning.models.orders import CUSTODIAL
from planning.orders.movements import Movement, Terms, Trip, standing
from planning.orders.notice import Notices, next_plan_at
from planning.text import load_text
from solvers.problem import FED

Change = Release.Change


@dataclass(frozen=True)
class OrderChange:
    change: Change
    trip: Trip
    terms: Terms
    """As they will stand. A cancellation has those that it withdraws."""
    order: Movement | None = None
    """The order as it stands now. None is one that the approval makes."""

    @property
    def alters_open_order(self) -> bool:
        return self.change in (Change.AMENDED, Change.CANCELLED)

    def is_late(self, now: dt.datetime) -> bool:
        """Whether it asks for something after the order's cut-off."""
        return self.change != Change.KEPT and self.terms.cut_off is not None and self.terms.cut_off <= now

    def describe(self) -> str:
        day, source, target = self.trip
        load = load_text(self.terms.bricks)
        if self.change == Change.AMENDED and self.order and self.order.planned:
            load = _amendment_text(self.order.planned.bricks, self.terms.bricks)
        name = f"order {self.order.number}" if self.order else "order"
        return f"{self.change} {name}, {source} to {target} on {day} ({load})"


def _amendment_text(before: dict[str, int], after: dict[str, int]) -> str:
    """The denominations whose bricks differ, as they were and as they will be."""
    pairs = {code: (before.get(code, 0), after.get(code, 0)) for code in before | after}
    return ", ".join(f"{old:,} × {code} becomes {new:,} × {code}" for code, (old, new) in pairs.items() if old != new)


def order_changes(plan: Plan) -> list[OrderChange]:
    """Set the plan's shipments beside the orders on the days that it governs.

    It releases its first day, and whatever has its cut-off before the next plan. A shipment is never taken for an order
    whose cash the plan's problem already counted, such as a short delivery: it comes on top of that.
    """
    last_day = _last_day_governed(plan)
    orders = standing(Order.objects.filter(bank=plan.bank, day__range=(plan.day, last_day)))
    counted = set(plan.run.counted_orders)
    standing_orders = [order for order in orders if order.is_open or order.dollars]
    unclaimed = grouped((order for order in standing_orders if order.number not in counted), lambda order: order.trip)
    wanted = [*_shipments(plan, last_day), *_custodial_moves(plan)]
    found: dict[int, Movement] = {}
    for fits in (_is_same_truck, _has_left_unforeseen):
        for position, (trip, terms) in enumerate(wanted):
            candidates = [order for order in unclaimed[trip] if position not in found and fits(order, terms)]
            if candidates:
                found[position] = max(candidates, key=lambda order: (_has_load(order, terms), not order.is_open))
                unclaimed[trip].remove(found[position])

    next_plan = next_plan_at(bank=plan.bank, day=plan.day)
    changes = []
    for position, (trip, terms) in enumerate(wanted):
        if position in found:
            changes.append(_change_to(found[position], terms))
        elif trip[0] == plan.day or (terms.cut_off and terms.cut_off < next_plan):
            changes.append(OrderChange(Change.NEW, trip, terms))
    claimed = {order.number for order in found.values()}
    for order in orders:
        if order.planned and order.is_open and order.number not in claimed:
            change = Change.KEPT if order.number in counted else Change.CANCELLED
            changes.append(OrderChange(change, order.trip, order.planned, order))
    return changes


def _last_day_governed(plan: Plan) -> dt.date:
    """The plan's last day, or the eve of a later day that already has an approved plan of its own."""
    later = Decision.objects.filter(bank=plan.bank, state=Decision.State.APPROVED, day__gt=plan.day)
    next_day = later.aggregate(day=Min("day"))["day"]
    return min(plan.last_day, next_day - dt.timedelta(1)) if next_day else plan.last_day


def _is_same_truck(order: Movement, terms: Terms) -> bool:
    truck_of = attrgetter("arrives", "lane", "route")
    return order.planned is not None and truck_of(order.planned) == truck_of(terms)


def _has_left_unforeseen(order: Movement, _: Terms) -> bool:
    """Whether it went the same way after the plan was made, and so is the truck that the plan asks for."""
    return order.recorded is not None and not order.recorded.extra


def _has_load(order: Movement, terms: Terms) -> bool:
    return order.planned is not None and order.planned.bricks == terms.bricks


def _change_to(order: Movement, terms: Terms) -> OrderChange:
    if order.planned is None:
        return OrderChange(Change.NEW, order.trip, terms, order)
    if order.is_open and not _has_load(order, terms):
        return OrderChange(Change.AMENDED, order.trip, terms, order)
    return OrderChange(Change.KEPT, order.trip, order.planned, order)


def _shipments(plan: Plan, last_day: dt.date) -> list[tuple[Trip, Terms]]:
    shipments = plan.shipments.filter(day__lte=last_day)
    loads: defaultdict[int, dict[str, int]] = defaultdict(dict)
    lines = ShipmentLoad.objects.filter(shipment__in=shipments).order_by("pk")
    for pk, code, bricks in lines.values_list("shipment", "denomination__code", "bricks"):
        loads[pk][code] = bricks
    notices = Notices(plan.bank, (plan.day, last_day))
    ends = ("pk", "day", "arrives", "source__code", "target__code")
    wanted = []
    for row in shipments.values_list(*ends, "lane", "route", "carrier", "lane_code", "route_code", named=True):
        notice = notices.lanes.get(row.lane) or notices.routes.get(row.route)
        terms = Terms(
            arrives=row.arrives,
            bricks=loads[row.pk],
            carrier=row.carrier,
            lane=row.lane_code or None,
            route=row.route_code or None,
            cut_off=notices.cut_off(notice, row.day),
        )
        wanted.append(((row.day, row.source__code or FED, row.target__code or FED), terms))
    return wanted


def _custodial_moves(plan: Plan) -> list[tuple[Trip, Terms]]:
    """The first day's moves, as one for each vault and direction."""
    loads: defaultdict[Trip, dict[str, int]] = defaultdict(dict)
    moves = plan.custodial_moves.filter(day=plan.day).exclude(bricks=0)
    for vault, code, bricks in moves.values_list("vault__code", "denomination__code", "bricks"):
        source, target = (vault, CUSTODIAL) if bricks > 0 else (CUSTODIAL, vault)
        loads[plan.day, source, target][code] = abs(bricks)
    return [(trip, Terms(arrives=plan.day, bricks=bricks)) for trip, bricks in loads.items()]
