"""A problem as arrays, shared by the model and the search. The auditor does not use it.

A *service* is a lane or a route, and a *trip* is a service on a day. An *arc* is one pair of a trip's stops between
which cash may go, so a lane's trip has one arc. Arcs are numbered trip by trip. The Fed is place `FED_INDEX`. Cells
are indexed [vault, day, denomination].
"""

import datetime as dt
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solvers.problem import FED, Lane, Problem, Route, Shipment
from solvers.reserves import read_reserves

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]

FED_INDEX = -1
NO_ZONE = -1


@dataclass(frozen=True)
class Trips:
    service: Ints
    """Index into `Network.services`: the lanes, then the routes."""
    day: Ints
    fixed_cost: Floats
    truck_dollars: Floats
    """What one truck holds; infinite where there is no limit."""
    max_trucks: Floats
    """How many trucks may run: 1 on a route, and infinite where there is no limit."""
    is_route: NDArray[np.bool_]
    first_arc: Ints
    """Trip t has the arcs first_arc[t] to first_arc[t + 1] - 1."""


@dataclass(frozen=True)
class Arcs:
    trip: Ints
    source: Ints
    target: Ints
    day: Ints
    arrives: Ints
    first_leg: Ints
    end_leg: Ints
    """The load is on board on the legs first_leg to end_leg - 1 of its trip."""
    unit_cost: Floats
    """[arc, denomination]: the price per brick plus carrying in transit; infinite where closed."""


class Network:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.vault_index = {vault.code: v for v, vault in enumerate(problem.vaults)}
        self.day_index = {day: d for d, day in enumerate(problem.days)}
        self.denomination_index = {denomination.code: k for k, denomination in enumerate(problem.denominations)}
        self.shape = (len(problem.vaults), len(problem.days), len(problem.denominations))
        self.brick_value = np.array([denomination.brick_value for denomination in problem.denominations], dtype=float)
        self.carry = self._carry()
        """[day, denomination]: the cost of holding a brick until the next planning day."""
        self._read_vaults()
        self._read_zones()
        self.services: list[Lane | Route] = [*problem.lanes, *problem.routes]
        self.trips, self.arcs = self._trips_and_arcs()
        self._read_committed()

    def place_index(self, code: str) -> int:
        return FED_INDEX if code == FED else self.vault_index[code]

    def place_code(self, place: int) -> str:
        return FED if place == FED_INDEX else self.problem.vaults[place].code

    def arc_of(self, shipment: Shipment) -> int | None:
        """The arc that carries a shipment, or None where this problem has no such open arc."""
        day, arrives = self.day_index.get(shipment.day), self.day_index.get(shipment.arrives)
        if day is None or arrives is None:
            return None
        key = shipment.route or (shipment.source, shipment.target, arrives - day, shipment.lane)
        service = self._service_index.get(key)
        if service is None or (trip := self.trip_at[service, day]) < 0:
            return None
        for arc in range(self.trips.first_arc[trip], self.trips.first_arc[trip + 1]):
            ends = self.place_code(self.arcs.source[arc]), self.place_code(self.arcs.target[arc])
            if ends == (shipment.source, shipment.target):
                return arc
        return None

    @cached_property
    def _service_index(self) -> dict[object, int]:
        lanes = [(lane.source, lane.target, lane.transit_days, lane.code) for lane in self.problem.lanes]
        routes = [route.code for route in self.problem.routes]
        return {key: s for s, key in enumerate([*lanes, *routes])}

    def _by_day(self, daily: Any) -> Floats:
        """A daily value as an array; closed days are NaN."""
        return np.broadcast_to(np.array(daily, dtype=float), self.shape[1])

    def _carry(self) -> Floats:
        days = self.problem.days
        nights = np.append(np.diff([day.toordinal() for day in days]), self.problem.closing_nights)
        carry = np.outer(self._by_day(self.problem.annual_rate) * nights / 360, self.brick_value)
        for k, denomination in enumerate(self.problem.denominations):
            if denomination.carry_per_brick is not None:
                carry[:, k] = denomination.carry_per_brick
        return carry

    def _cells(self, by_vault: Iterable[Mapping[str, Any]]) -> Ints:
        table = np.zeros(self.shape, dtype=np.int64)
        for v, values in enumerate(by_vault):
            for code, daily in values.items():
                table[v, :, self.denomination_index[code]] = daily
        return table

    def _read_vaults(self) -> None:
        vaults = self.problem.vaults
        self.requirement = self._cells(vault.requirements for vault in vaults)
        self.arriving = self._cells(vault.arriving for vault in vaults)
        self.safety_stock = self._cells(vault.safety_stock for vault in vaults)
        self.reserves = read_reserves(self.problem)
        self.buffer: Ints = np.maximum(self.safety_stock, self.reserves.top)
        """The closing stock beyond which a brick saves no penalty, of safety stock or of reserves."""
        self.custodial_capacity = self._cells(vault.custodial_capacity for vault in vaults)
        own = self._cells(vault.opening for vault in vaults)
        self.opening = (own + self._cells(vault.custodial_opening for vault in vaults))[:, 0]
        """[vault, denomination]: own and custodial stock on the first morning."""
        working = self._cells(vault.process_balance for vault in vaults)
        bricks = np.array([[_or_infinite(vault.capacity_bricks)] for vault in vaults])
        dollars = np.array([[_or_infinite(vault.capacity_dollars)] for vault in vaults])
        self.room_bricks: Floats = np.maximum(0, bricks - working.sum(axis=2))
        self.room_dollars: Floats = np.maximum(0, dollars - working @ self.brick_value)
        """[vault, day]; infinite where there is no limit."""

    def _read_zones(self) -> None:
        problem, zones = self.problem, self.problem.zones
        zone_index = {zone.code: z for z, zone in enumerate(zones)}
        self.zone_of = np.array([zone_index[vault.zone] if vault.zone else NO_ZONE for vault in problem.vaults])
        self.fee = np.array([float(denomination.cross_shipping_fee or 0) for denomination in problem.denominations])

        monday_of = [day - dt.timedelta(day.weekday()) for day in problem.days]
        mondays = sorted(set(monday_of))
        self.week_of = np.array([mondays.index(monday) for monday in monday_of], dtype=np.int64)
        quarters = [monday.year * 4 + (monday.month - 1) // 3 for monday in mondays]
        self.quarter_of: Ints = np.unique(quarters, return_inverse=True)[1].astype(np.int64)
        """[week]: 0 for the first week's quarter, and so on."""

        def by_denomination(values: list[Mapping[str, float]], default: float) -> Floats:
            rows = [[by_code.get(code, default) for code in self.denomination_index] for by_code in values]
            return np.array(rows, dtype=float).reshape(len(zones), self.shape[2])

        self.week_orders = by_denomination([zone.week_orders for zone in zones], 0)
        self.week_deposits = by_denomination([zone.week_deposits for zone in zones], 0)
        self.fit_share = by_denomination([zone.fit_share for zone in zones], 1)
        self.allowance = np.zeros((len(zones), self.quarter_of[-1] + 1))
        """[zone, quarter]"""
        for z, zone in enumerate(zones):
            self.allowance[z] = zone.de_minimis
            if zone.de_minimis_left is not None:
                self.allowance[z, 0] = zone.de_minimis_left

    def _trips_and_arcs(self) -> tuple[Trips, Arcs]:
        _, days, denominations = self.shape
        count = len(self.services)
        fixed, price = np.zeros((count, days)), np.zeros((count, days, denominations))
        transit = np.zeros(count, dtype=np.int64)
        max_trucks = np.ones(count)
        pairs: list[tuple[int, int, int, int]] = []
        first_pair = np.zeros(count + 1, dtype=np.int64)
        for s, service in enumerate(self.services):
            fixed[s] = service.fixed_cost
            if isinstance(service.cost_per_brick, dict):
                for code, daily in service.cost_per_brick.items():
                    price[s, :, self.denomination_index[code]] = daily
            else:
                price[s].T[:] = service.cost_per_brick
            if isinstance(service, Lane):
                transit[s] = service.transit_days
                max_trucks[s] = _or_infinite(service.max_trucks)
                stops = [self.place_index(service.source), self.place_index(service.target)]
            else:
                stops = [self.place_index(stop) for stop in service.stops]
            rides = combinations(range(len(stops)), 2)
            pairs += [(stops[on], stops[off], on, off) for on, off in rides if stops[on] != stops[off]]
            first_pair[s + 1] = len(pairs)

        runs = ~np.isnan(fixed) & (np.arange(days) + transit[:, None] < days)
        service_of, day_of = np.nonzero(runs)
        self.trip_at = np.full((count, days), -1, dtype=np.int64)
        """[service, day]: the trip, or -1 where it is closed."""
        self.trip_at[runs] = np.arange(len(day_of))
        arc_count = np.diff(first_pair)[service_of]
        trips = Trips(
            service=service_of,
            day=day_of,
            fixed_cost=fixed[runs],
            truck_dollars=np.array([_or_infinite(service.truck_dollars) for service in self.services])[service_of],
            max_trucks=max_trucks[service_of],
            is_route=service_of >= len(self.problem.lanes),
            first_arc=np.append(0, np.cumsum(arc_count)),
        )

        trip = np.repeat(np.arange(len(day_of)), arc_count)
        service_of, day_of = service_of[trip], day_of[trip]
        pair = first_pair[service_of] + np.arange(len(trip)) - trips.first_arc[trip]
        source, target, first_leg, end_leg = np.array(pairs, dtype=np.int64).reshape(-1, 4)[pair].T.copy()
        arrives = day_of + transit[service_of]
        carried = np.vstack([np.zeros(denominations), np.cumsum(self.carry, axis=0)])
        unit_cost = price[service_of, day_of] + (carried[arrives] - carried[day_of])
        unit_cost[np.isnan(unit_cost)] = np.inf
        return trips, Arcs(trip, source, target, day_of, arrives, first_leg, end_leg, unit_cost)

    def _read_committed(self) -> None:
        self.committed: dict[int, Ints] = {}
        """By arc, the load by denomination that it must carry exactly."""
        committed_arrivals = np.zeros(self.shape, dtype=np.int64)
        for shipment in self.problem.committed:
            arc = self.arc_of(shipment)
            if arc is None:
                raise ValueError(f"no open lane or route carries {shipment.source} to {shipment.target}")
            load = np.array([shipment.bricks.get(code, 0) for code in self.denomination_index], dtype=np.int64)
            self.committed[arc] = load
            if shipment.target != FED:
                committed_arrivals[self.arcs.target[arc], self.arcs.arrives[arc]] += load
        self.max_shortfall: Ints = np.maximum(-self.requirement, 0)
        self.max_unplaced: Ints = np.maximum(self.requirement, 0) + self.arriving + committed_arrivals
        self.max_unplaced[:, 0] += self.opening


def _or_infinite(limit: float | None) -> float:
    return np.inf if limit is None else limit
