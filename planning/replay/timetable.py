"""The baseline of a bank with no optimiser: each vault meets the Fed on fixed days of the week."""

import datetime as dt
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solvers.network import FED_INDEX, Floats, Ints, Network
from solvers.problem import Lane, Problem, Shipment

PATTERNS = ((1,), (1, 4), (0, 2, 4), (0, 1, 2, 3, 4))
"""Weekdays, Monday being 0: once, twice or three times a week, or daily."""
BUFFER = 0.2
"""Kept on top of the safety stock, as a share of the forecast need until the next delivery."""
PEAK = 1.5
"""A pattern must leave room for this many times the average load."""


@dataclass(frozen=True)
class Truck:
    lane: Lane
    price: float
    carries: Ints
    """[denomination]: 1 where the lane is open to it."""


Ends = tuple[int, int]
Pattern = tuple[int, ...]
Trucks = dict[tuple[int, int, int], Truck]
"""The cheapest open lane to or from the Fed, by source, target and day."""


class Timetable:
    """Fixes each vault's order days and deposit days from the first morning's forecast, and keeps to them."""

    def __init__(self, *, notice: int = 0) -> None:
        self._notice = notice
        self._patterns: dict[Ends, Pattern] = {}
        self._next: dict[Ends, dt.date | None] = {}
        """The day of each timetable's next truck, as of the last morning."""

    def __call__(self, problem: Problem) -> list[Shipment]:
        network = Network(problem)
        trucks = _fed_trucks(network)
        vaults = range(len(problem.vaults))
        # Under notice today's orders were placed yesterday, unless this is the first morning.
        first_order_day = self._notice if self._patterns else 0
        if not self._patterns:
            both_ways = [ends for v in vaults for ends in ((FED_INDEX, v), (v, FED_INDEX))]
            self._patterns = {ends: _choose_pattern(network, trucks, ends) for ends in both_ways}
            self._next = dict.fromkeys(both_ways, problem.days[0])
        service = {}
        for ends, pattern in self._patterns.items():
            first = first_order_day if ends[0] == FED_INDEX else 0
            service[ends] = _service_days(problem.days, pattern, trucks, ends, first=first, due_on=self._next[ends])
            self._next[ends] = next((problem.days[d] for d in service[ends] if d), None)
        ordered = np.zeros_like(network.opening)
        for order in problem.committed:
            ordered[network.vault_index[order.target]] += [order.bricks.get(k, 0) for k in network.denomination_index]
        order_on = range(first_order_day, self._notice + 1)
        shipments = []
        for v in vaults:
            vault = _Vault(network, trucks, v, service[FED_INDEX, v], service[v, FED_INDEX])
            shipments += vault.serve(ordered[v], order_on)
        return shipments


@dataclass(frozen=True)
class _Vault:
    """One vault on one morning. An extra truck runs only on a day the forecast empties or overfills the vault."""

    network: Network
    trucks: Trucks
    v: int
    order_days: list[int]
    deposit_days: list[int]

    def serve(self, ordered: Ints, order_on: range) -> list[Shipment]:
        """Today's deposit, and the orders for the days `order_on`. `ordered` already comes from the Fed today."""
        stock = self.network.opening[self.v]
        deposit = self._deposit(stock, ordered)
        shipments = self._shipments((self.v, FED_INDEX, 0), deposit)
        if 0 in order_on:
            ordered = self._order(stock, 0)
            shipments += self._shipments((FED_INDEX, self.v, 0), ordered)
        if 1 in order_on:
            tomorrow = np.maximum(stock + self._flow[0] + ordered - deposit, 0)
            shipments += self._shipments((FED_INDEX, self.v, 1), self._order(tomorrow, 1))
        return shipments

    @cached_property
    def _flow(self) -> Ints:
        return self.network.requirement[self.v] + self.network.arriving[self.v]

    def _next_of(self, days: list[int], after: int) -> int:
        return next((d for d in days if d > after), self.network.shape[1])

    def _levels(self, d: int) -> tuple[Ints, Ints]:
        """On the morning of day `d`, the least stock that lasts until the next delivery, and the stock to aim for."""
        need = -np.cumsum(self._flow[d : self._next_of(self.order_days, d)], axis=0).min(axis=0)
        least = need + self.network.safety_stock[self.v, d]
        return least, least + np.ceil(BUFFER * np.maximum(need, 0)).astype(np.int64)

    def _order(self, stock: Ints, d: int) -> Ints:
        truck = self.trucks.get((FED_INDEX, self.v, d))
        least, target = self._levels(d)
        tonight = stock + self._flow[d]
        scheduled = d in self.order_days and (stock < least).any()
        if not truck or not (scheduled or (tonight < 0).any()):
            return np.zeros_like(stock)
        for_today = np.maximum(-tonight, 0) * truck.carries
        for_later = np.maximum(target - stock, 0) * truck.carries - for_today
        share = _share_that_fits(self.network, self.v, for_later, np.maximum(tonight, 0))
        return self._within_limit(truck, for_today + (for_later * share).astype(np.int64))

    def _deposit(self, stock: Ints, ordered: Ints) -> Ints:
        network, v = self.network, self.v
        if not (truck := self.trucks.get((v, FED_INDEX, 0))):
            return np.zeros_like(stock)
        _, target = self._levels(0)
        next_deposit = self._next_of(self.deposit_days, 0)
        spare = np.clip(stock - target, 0, stock + np.maximum(network.requirement[v, 0], 0)) * truck.carries
        pays = 0 in self.deposit_days and spare @ network.carry[:next_deposit].sum(axis=0) > truck.price
        ahead = next_deposit if 0 in self.deposit_days else 1
        fullest = stock + ordered + np.cumsum(self._flow[:ahead], axis=0).max(axis=0) - network.custodial_capacity[v, 0]
        overfills = _share_that_fits(network, v, np.maximum(fullest, 0), np.zeros_like(stock)) < 1
        return self._within_limit(truck, spare) if pays or overfills else np.zeros_like(stock)

    def _within_limit(self, truck: Truck, bricks: Ints) -> Ints:
        lane = truck.lane
        if not (lane.truck_dollars and lane.max_trucks and bricks.any()):
            return bricks
        share = min(1.0, lane.truck_dollars * lane.max_trucks / float(bricks @ self.network.brick_value))
        return (bricks * share).astype(np.int64)

    def _shipments(self, trip: tuple[int, int, int], bricks: Ints) -> list[Shipment]:
        load = {code: n for code, n in zip(self.network.denomination_index, bricks.tolist(), strict=True) if n}
        if not load:
            return []
        lane, day = self.trucks[trip].lane, self.network.problem.days[trip[2]]
        return [Shipment(source=lane.source, target=lane.target, day=day, arrives=day, bricks=load, lane=lane.code)]


def _fed_trucks(network: Network) -> Trucks:
    arcs, trips = network.arcs, network.trips
    direct = np.flatnonzero(((arcs.source == FED_INDEX) | (arcs.target == FED_INDEX)) & ~trips.is_route[arcs.trip])
    trucks = {}
    for arc in direct[np.argsort(-trips.fixed_cost[arcs.trip[direct]])]:
        trip = arcs.trip[arc]
        trucks[int(arcs.source[arc]), int(arcs.target[arc]), int(arcs.day[arc])] = Truck(
            lane=network.problem.lanes[trips.service[trip]],
            price=float(trips.fixed_cost[trip]),
            carries=np.isfinite(arcs.unit_cost[arc]).astype(np.int64),
        )
    return trucks


def _choose_pattern(network: Network, trucks: Trucks, ends: Ends) -> Pattern:
    """The cheapest pattern by the lot-size formula, among those whose loads fit the vault."""
    v, days = max(ends), range(network.shape[1])
    volume = np.maximum(network.requirement[v].mean(axis=0) * (-1 if ends[0] == FED_INDEX else 1), 0)
    price = next((trucks[*ends, d].price for d in days if (*ends, d) in trucks), 0)
    carry_a_day = float(volume @ network.carry.mean(axis=0))

    def days_held(pattern: Pattern) -> float:
        return 5 / len(pattern) - 1

    def weekly_cost(pattern: Pattern) -> float:
        return len(pattern) * price + 5 * carry_a_day * days_held(pattern) / 2

    def fits(pattern: Pattern) -> bool:
        return _share_that_fits(network, v, PEAK * volume * days_held(pattern), network.safety_stock[v, 0]) == 1

    return min(filter(fits, PATTERNS), key=weekly_cost, default=PATTERNS[-1])


def _service_days(
    days: list[dt.date], pattern: Pattern, trucks: Trucks, ends: Ends, *, first: int, due_on: dt.date | None
) -> list[int]:
    """The pattern's days from day `first` on, each put off to the next day with a truck if there is none on its own."""
    served, due = [], False
    for d, day in enumerate(days[first:], start=first):
        elapsed = (day - days[d - 1]).days if d else 0
        due = due or day == due_on or any((day - dt.timedelta(back)).weekday() in pattern for back in range(elapsed))
        if due and (*ends, d) in trucks:
            served.append(d)
            due = False
    return served


def _share_that_fits(network: Network, v: int, extra: Floats | Ints, held: Ints) -> float:
    """How much of `extra`, from 0 to 1, fits in the vault beside `held`."""
    share = 1.0
    for room, size in (
        (network.room_bricks[v, 0], np.ones_like(network.brick_value)),
        (network.room_dollars[v, 0], network.brick_value),
    ):
        if (wanted := float(extra @ size)) > 0:
            share = min(share, max(0.0, room - float(held @ size)) / wanted)
    return share
