"""The baseline of a bank with no optimiser: each vault meets the Fed on fixed days of the week."""

import datetime as dt
from dataclasses import dataclass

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

    def __init__(self) -> None:
        self._patterns: dict[Ends, Pattern] = {}
        self._due: set[Ends] = set()
        """The trucks that the timetable has for the coming morning."""

    def __call__(self, problem: Problem) -> list[Shipment]:
        network = Network(problem)
        trucks = _fed_trucks(network)
        vaults = range(len(problem.vaults))
        if not self._patterns:
            both_ways = [ends for v in vaults for ends in ((FED_INDEX, v), (v, FED_INDEX))]
            self._patterns = {ends: _choose_pattern(network, trucks, ends) for ends in both_ways}
            self._due = set(both_ways)
        service = {
            ends: _service_days(problem.days, pattern, trucks, ends, due=ends in self._due)
            for ends, pattern in self._patterns.items()
        }
        self._due = {ends for ends, days in service.items() if 1 in days}
        return [
            shipment
            for v in vaults
            for shipment in _serve(network, trucks, v, service[FED_INDEX, v], service[v, FED_INDEX])
        ]


def _serve(network: Network, trucks: Trucks, v: int, order_days: list[int], deposit_days: list[int]) -> list[Shipment]:
    """Today's order and deposit. An extra truck runs only on a day the forecast empties or overfills the vault."""
    next_order, next_deposit = (next(filter(None, days), network.shape[1]) for days in (order_days, deposit_days))
    flow = network.requirement[v] + network.arriving[v]
    stock, safety = network.opening[v], network.safety_stock[v, 0]
    tonight = stock + flow[0]
    need = -np.cumsum(flow[:next_order], axis=0).min(axis=0)
    target = need + np.ceil(BUFFER * np.maximum(need, 0)).astype(np.int64) + safety

    shipments = []
    scheduled = 0 in order_days and (stock < need + safety).any()
    if (truck := trucks.get((FED_INDEX, v, 0))) and (scheduled or (tonight < 0).any()):
        for_today = np.maximum(-tonight, 0) * truck.carries
        for_later = np.maximum(target - stock, 0) * truck.carries - for_today
        share = _share_that_fits(network, v, for_later, np.maximum(tonight, 0))
        shipments += _load(network, truck, for_today + (for_later * share).astype(np.int64))
    if truck := trucks.get((v, FED_INDEX, 0)):
        spare = np.clip(stock - target, 0, stock + np.maximum(network.requirement[v, 0], 0)) * truck.carries
        pays = 0 in deposit_days and spare @ network.carry[:next_deposit].sum(axis=0) > truck.price
        ahead = next_deposit if 0 in deposit_days else 1
        fullest = stock + np.cumsum(flow[:ahead], axis=0).max(axis=0) - network.custodial_capacity[v, 0]
        if pays or _share_that_fits(network, v, np.maximum(fullest, 0), np.zeros_like(stock)) < 1:
            shipments += _load(network, truck, spare)
    return shipments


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


def _service_days(days: list[dt.date], pattern: Pattern, trucks: Trucks, ends: Ends, *, due: bool) -> list[int]:
    """The pattern's days, each put off to the next day with a truck if it is a holiday or the lane is closed."""
    served = []
    for d, day in enumerate(days):
        elapsed = (day - days[d - 1]).days if d else 0
        due = due or any((day - dt.timedelta(back)).weekday() in pattern for back in range(elapsed))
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


def _load(network: Network, truck: Truck, bricks: Ints) -> list[Shipment]:
    lane, today = truck.lane, network.problem.days[0]
    if lane.truck_dollars and lane.max_trucks and bricks.any():
        share = min(1.0, lane.truck_dollars * lane.max_trucks / float(bricks @ network.brick_value))
        bricks = (bricks * share).astype(np.int64)
    load = {code: n for code, n in zip(network.denomination_index, bricks.tolist(), strict=True) if n}
    if not load:
        return []
    return [Shipment(source=lane.source, target=lane.target, day=today, arrives=today, bricks=load, lane=lane.code)]
