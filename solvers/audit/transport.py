"""Checks shipments against their lanes and routes, and prices them."""

import math
from collections import defaultdict
from collections.abc import Sequence

from solvers.audit.index import ProblemIndex, brick_price, on_day
from solvers.ledger import monday_of
from solvers.records import FED, Lane, Route, Shipment

DOLLAR_DUST = 1e-6
"""The tolerance on a limit in dollars. Brick values need not be whole dollars, so their sums have rounding errors."""


def describe(shipment: Shipment) -> str:
    service = f" on route {shipment.route}" if shipment.route else f" on lane {shipment.lane}" if shipment.lane else ""
    return f"{shipment.source} to {shipment.target}{service} on {shipment.day}"


class Transport:
    """What a list of shipments moves and costs. Each of `breaches` has the position of the shipment at fault."""

    def __init__(self, index: ProblemIndex, shipments: Sequence[Shipment]) -> None:
        self.index = index
        self.shipments = shipments
        self.breaches: list[tuple[int, str]] = []
        self.departures, self.arrivals = index.zeros(), index.zeros()
        self.orders: dict[tuple[object, ...], int] = defaultdict(int)
        self.deposits: dict[tuple[object, ...], int] = defaultdict(int)
        """By zone, week and denomination."""
        self.trucks = self.surcharges = self.per_brick = self.carrying = 0.0
        self.on_board: dict[tuple[str, int], list[float]] = {}
        """By route and day, the dollars on each leg."""
        self._taken: set[tuple[object, ...]] = set()
        for position, shipment in enumerate(shipments):
            if self._is_readable(position, shipment):
                self._move(shipment)
                self._price(position, shipment)

    def _breach(self, position: int, rule: str, cause: str) -> None:
        self.breaches.append((position, f"{rule}: {describe(self.shipments[position])}: {cause}"))

    def _is_readable(self, position: int, shipment: Shipment) -> bool:
        before = len(self.breaches)
        for place in (shipment.source, shipment.target):
            if place != FED and place not in self.index.vault:
                self._breach(position, "Unknown code", f"there is no vault {place}")
        for day in dict.fromkeys((shipment.day, shipment.arrives)):
            if day not in self.index.day:
                self._breach(position, "Horizon", f"{day} is not one of the days to plan")
        for code, bricks in shipment.bricks.items():
            if code not in self.index.denomination:
                self._breach(position, "Unknown code", f"there is no denomination {code}")
            if bricks < 0:
                self._breach(position, "Load", f"{bricks:,} bricks of {code} is a negative load")
        return len(self.breaches) == before

    def _move(self, shipment: Shipment) -> None:
        index = self.index
        day, arrives = index.day[shipment.day], index.day[shipment.arrives]
        source, target = index.vault.get(shipment.source), index.vault.get(shipment.target)
        for code, bricks in shipment.bricks.items():
            k = index.denomination[code]
            if source is not None:
                self.departures[source, day, k] += bricks
                if target is None:
                    self.deposits[index.problem.vaults[source].zone, monday_of(shipment.day), code] += bricks
            if target is not None:
                self.arrivals[target, arrives, k] += bricks
                if source is None:
                    self.orders[index.problem.vaults[target].zone, monday_of(shipment.day), code] += bricks
            for night in range(day, arrives):
                self.carrying += bricks * index.carry[night][k]

    def _price(self, position: int, shipment: Shipment) -> None:
        index = self.index
        day = index.day[shipment.day]
        transit = index.day[shipment.arrives] - day
        service = self._lane(position, transit) if shipment.route is None else self._route(position, transit)
        if service is None:
            return
        key = (id(service), day, shipment.source, shipment.target)
        if key in self._taken:
            self._breach(position, "One shipment a day", "it is listed more than once")
        self._taken.add(key)
        fixed_cost = on_day(service.fixed_cost, day)
        if fixed_cost is None:
            self._breach(position, "Closed", "no truck runs there that day")
            return
        dollars = 0.0
        for code, bricks in shipment.bricks.items():
            price = brick_price(service, code, day)
            if price is None and bricks:
                self._breach(position, "Closed", f"the truck does not take {code} that day")
            self.per_brick += bricks * (price or 0)
            dollars += bricks * index.value[code]
        if isinstance(service, Lane):
            self._load_lane(position, service, dollars, fixed_cost)
        else:
            self._load_route(position, service, dollars, fixed_cost)

    def _lane(self, position: int, transit: int) -> Lane | None:
        shipment = self.shipments[position]
        lane = self.index.lanes.get((shipment.source, shipment.target, transit, shipment.lane))
        if lane is None:
            named = "without a code" if shipment.lane is None else "of that code"
            self._breach(position, "No such lane", f"no lane {named} joins them and arrives on {shipment.arrives}")
        return lane

    def _route(self, position: int, transit: int) -> Route | None:
        shipment = self.shipments[position]
        route = self.index.routes.get(shipment.route or "")
        if route is None:
            cause = "the problem has no route of that code"
        elif shipment.lane is not None:
            cause = "a shipment names a lane or a route, not both"
        elif transit:
            cause = "a route delivers on the same day"
        elif not legs_between(route, shipment.source, shipment.target):
            cause = f"the route does not call at {shipment.source} and later at {shipment.target}"
        else:
            return route
        self._breach(position, "No such route", cause)
        return None

    def _load_lane(self, position: int, lane: Lane, dollars: float, fixed_cost: float) -> None:
        trucks = math.ceil(max(0, dollars - DOLLAR_DUST) / lane.truck_dollars) if lane.truck_dollars else 1
        if lane.max_trucks is not None and trucks > lane.max_trucks:
            cause = f"${dollars:,.0f} needs {trucks:,} trucks, but at most {lane.max_trucks:,} may run"
            self._breach(position, "Truck limit", cause)
        self.trucks += trucks * fixed_cost
        for surcharge in lane.surcharges:
            if dollars - DOLLAR_DUST > surcharge.above_dollars:
                self.surcharges += surcharge.cost

    def _load_route(self, position: int, route: Route, dollars: float, fixed_cost: float) -> None:
        shipment = self.shipments[position]
        trip = route.code, self.index.day[shipment.day]
        if trip not in self.on_board:
            self.on_board[trip] = [0.0] * (len(route.stops) - 1)
            self.trucks += fixed_cost
        on_board = self.on_board[trip]
        legs = legs_between(route, shipment.source, shipment.target)
        for leg in legs:
            on_board[leg] += dollars
        fullest = max(legs, key=on_board.__getitem__)
        if route.truck_dollars is not None and on_board[fullest] - DOLLAR_DUST > route.truck_dollars:
            cause = (
                f"it brings the cash on board after {route.stops[fullest]} to ${on_board[fullest]:,.0f}, "
                f"over the limit of ${route.truck_dollars:,.0f}"
            )
            self._breach(position, "Truck limit", cause)


def legs_between(route: Route, source: str, target: str) -> range:
    """The legs that a load rides; none if the route cannot carry it."""
    stops = route.stops
    if source == target or source not in stops or target not in stops[1:]:
        return range(0)
    return range(stops.index(source), stops.index(target, 1))
