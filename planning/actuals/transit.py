"""When cash arrives, if its entry does not say."""

import datetime as dt
from functools import cache, cached_property

from django.db.models import Min

from planning.core.calendar import business_days, business_days_between
from planning.core.grouping import grouped
from planning.models import Bank, Lane, RouteStop
from planning.orders.movements import Movement, Trip


class Transit:
    def __init__(self, bank: Bank) -> None:
        self._bank = bank
        self._after = cache(self._business_days_after)

    def arrival(self, trip: Trip, order: Movement | None) -> dt.date:
        """After as many business days as the order was released with, or else as the quickest way takes."""
        day, source, target = trip
        if order and order.planned:
            if day == order.due:
                return order.planned.arrives
            following = order.due + dt.timedelta(1)
            days = len(business_days_between(bank=self._bank, first=following, last=order.planned.arrives))
        else:
            days = self._lane_days.get((source, target), 0)
            if days and any({source, target} <= stops for stops in self._route_stops):
                days = 0
        return self._after(day, days) if days else day

    def _business_days_after(self, day: dt.date, days: int) -> dt.date:
        return business_days(bank=self._bank, start=day + dt.timedelta(1), count=days)[-1]

    @cached_property
    def _lane_days(self) -> dict[tuple[str, str], int]:
        lanes = Lane.objects.filter(bank=self._bank, active=True, contract__active=True)
        quickest = lanes.values_list("source__code", "target__code").annotate(days=Min("transit_days"))
        return {(source, target): days for source, target, days in quickest.filter(days__gt=0)}

    @cached_property
    def _route_stops(self) -> list[set[str]]:
        stops = RouteStop.objects.filter(bank=self._bank, route__active=True, route__contract__active=True)
        routes = grouped(stops.values_list("route", "vault__code"), lambda stop: stop[0])
        return [{vault for _, vault in route} for route in routes.values()]
