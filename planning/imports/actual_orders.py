"""Finds the order that a row of an actuals file stands for, and what sheets and exports have said of it."""

import datetime as dt
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import NamedTuple

from django.db.models import Q

from planning.core.grouping import grouped
from planning.models import ActualLoad, Bank, Order, Release
from planning.models.orders import outside_end
from planning.orders.movements import Dollars


class Printed(NamedTuple):
    """An order as one plan's sheets had it."""

    change: str
    load: Dollars
    arrives: dt.date
    service: str
    is_ahead: bool
    """The plan was for an earlier day than the order."""


@dataclass
class Known:
    number: int
    day: dt.date
    ends: tuple[str, str]
    printed: list[Printed] = field(default_factory=list)
    entered: defaultdict[int, Dollars] = field(default_factory=lambda: defaultdict(dict))
    """The load of each of its entries, reversed or not."""

    @property
    def is_cancelled(self) -> bool:
        return bool(self.printed) and self.printed[-1].change == Release.Change.CANCELLED

    @property
    def loads(self) -> list[Dollars]:
        return [*(printed.load for printed in self.printed), *self.entered.values()]


class KnownOrders:
    """The orders with these numbers or on these days, read in three queries."""

    def __init__(self, bank: Bank, numbers: Collection[int], days: Collection[dt.date], brick_values: Dollars) -> None:
        orders = Order.objects.filter(Q(number__in=numbers) | Q(day__in=days), bank=bank)
        known = {
            pk: Known(number, day, (source or outside_end(kind), target or outside_end(kind)))
            for pk, number, day, kind, source, target in orders.values_list(
                "pk", "number", "day", "kind", "source__code", "target__code"
            )
        }
        releases = Release.objects.filter(order__in=orders)
        columns = ("order", "change", "bricks", "arrives", "lane_code", "route_code", "plan__day")
        for pk, change, bricks, arrives, lane, route, plan_day in releases.values_list(*columns):
            load = {code: count * brick_values[code] for code, count in bricks.items() if count}
            is_ahead = plan_day is not None and plan_day < known[pk].day
            known[pk].printed.append(Printed(change, load, arrives, route or lane, is_ahead))
        lines = ActualLoad.objects.filter(actual__order__in=orders, actual__reverses=None)
        amounts = ("actual__order", "actual", "denomination__code", "bricks", "loose_dollars")
        for pk, entry, code, bricks, loose in lines.values_list(*amounts):
            known[pk].entered[entry][code] = bricks * brick_values[code] + loose
        self.by_number = {order.number: order for order in known.values()}
        self._released = grouped((o for o in known.values() if o.printed), lambda order: (order.day, order.ends))

    def on_trip(self, day: dt.date, ends: tuple[str, str]) -> list[Known]:
        """The orders released for that day and those ends."""
        return self._released[day, ends]


def on_service(orders: list[Known], service: str, arrives: dt.date | None) -> list[Known]:
    """Those of the orders that go by this lane or route, and among several those that arrive on that day."""
    same = [order for order in orders if order.printed[-1].service.casefold() == service.casefold()]
    return [order for order in same if order.printed[-1].arrives == arrives] or same
