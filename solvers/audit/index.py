"""The auditor's own reading of a problem. Tables are indexed [vault, day, denomination]."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from itertools import combinations, pairwise
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from solvers.records import Lane, ProblemData, Route
from solvers.shipment_keys import ShipmentKey

Cells = NDArray[np.int64]
T = TypeVar("T")


def on_day(daily: T | list[T], day: int) -> T:
    return daily[day] if isinstance(daily, list) else daily


def brick_price(service: Lane | Route, denomination: str, day: int) -> float | None:
    """The price of carrying one brick, or None where the service does not take the denomination that day."""
    prices = service.cost_per_brick
    daily = prices.get(denomination, 0) if isinstance(prices, dict) else prices
    return daily[day] if isinstance(daily, list) else daily


class Link(NamedTuple):
    """One way for cash to go from one place to another: a lane, or two stops of a route."""

    source: str
    target: str
    transit: int
    service: Lane | Route

    def open_days(self, denomination: str, days: int) -> Iterator[int]:
        """The days on which the denomination can leave and arrive within the first `days` days."""
        for day in range(days - self.transit):
            if None not in (on_day(self.service.fixed_cost, day), brick_price(self.service, denomination, day)):
                yield day


class Tiers(NamedTuple):
    """Every tier of every vault's reserves, one to a row. `bricks` and `penalty` have a column for each day."""

    vault: NDArray[np.int64]
    denomination: NDArray[np.int64]
    bricks: NDArray[np.int64]
    penalty: NDArray[np.float64]


class ProblemIndex:
    def __init__(self, problem: ProblemData) -> None:
        self.problem = problem
        self.vault = {vault.code: v for v, vault in enumerate(problem.vaults)}
        self.day = {day: d for d, day in enumerate(problem.days)}
        self.denomination = {denomination.code: k for k, denomination in enumerate(problem.denominations)}
        self.value = {denomination.code: denomination.brick_value for denomination in problem.denominations}
        self.values = np.array(list(self.value.values()), dtype=float)
        self.lanes = {(lane.source, lane.target, lane.transit_days, lane.code): lane for lane in problem.lanes}
        self.routes = {route.code: route for route in problem.routes}

        self.requirement = self._table("requirements")
        self.arriving = self._table("arriving")
        self.safety_stock = self._table("safety_stock")
        self.tiers = self._tiers()
        self.custodial_capacity = self._table("custodial_capacity")
        self.opening = (self._table("opening") + self._table("custodial_opening"))[:, 0].copy()
        working = self._table("process_balance")
        self.room_bricks = np.maximum(self._capacity("capacity_bricks") - working.sum(axis=2), 0)
        self.room_dollars = np.maximum(self._capacity("capacity_dollars") - working @ self.values, 0)
        self.carry = self._carry()

    def zeros(self) -> Cells:
        return np.zeros((len(self.vault), len(self.day), len(self.denomination)), dtype=np.int64)

    def key_on(self, link: Link, day: int) -> ShipmentKey:
        """The key of a shipment that leaves on this link on that day."""
        days, code = self.problem.days, link.service.code or ""
        lane, route = (code, "") if isinstance(link.service, Lane) else ("", code)
        return ShipmentKey(days[day], link.source, link.target, days[day + link.transit], lane, route)

    @cached_property
    def links_into(self) -> dict[str, list[Link]]:
        return self._links_by("target")

    @cached_property
    def links_out_of(self) -> dict[str, list[Link]]:
        return self._links_by("source")

    def _links_by(self, end: str) -> dict[str, list[Link]]:
        links = [Link(lane.source, lane.target, lane.transit_days, lane) for lane in self.problem.lanes]
        for route in self.problem.routes:
            links += [Link(on, off, 0, route) for on, off in combinations(route.stops, 2) if on != off]
        grouped = defaultdict(list)
        for link in links:
            grouped[getattr(link, end)].append(link)
        return grouped

    def _table(self, field: str) -> Cells:
        table = self.zeros()
        for v, vault in enumerate(self.problem.vaults):
            for code, daily in getattr(vault, field).items():
                table[v, :, self.denomination[code]] = daily
        return table

    def _tiers(self) -> Tiers:
        listed = [
            (v, self.denomination[code], tier)
            for v, vault in enumerate(self.problem.vaults)
            for code, tiers in vault.reserves.items()
            for tier in tiers
        ]
        vaults, denominations = np.zeros((2, len(listed)), dtype=np.int64)
        bricks = np.zeros((len(listed), len(self.day)), dtype=np.int64)
        penalty = np.zeros(bricks.shape)
        for row, (v, k, tier) in enumerate(listed):
            vaults[row], denominations[row] = v, k
            bricks[row], penalty[row] = tier.bricks, tier.penalty
        return Tiers(vaults, denominations, bricks, penalty)

    def _capacity(self, field: str) -> NDArray[np.float64]:
        capacities = (getattr(vault, field) for vault in self.problem.vaults)
        return np.array([[np.inf if capacity is None else capacity] for capacity in capacities], dtype=float)

    def _carry(self) -> list[list[float]]:
        """By day and denomination, the cost of holding a brick until the next planning day."""
        problem = self.problem
        nights = [(later - day).days for day, later in pairwise(problem.days)] + [problem.closing_nights]
        return [
            [
                denomination.brick_value * on_day(problem.annual_rate, day) * nights[day] / 360
                if denomination.carry_per_brick is None
                else on_day(denomination.carry_per_brick, day)
                for denomination in problem.denominations
            ]
            for day in range(len(nights))
        ]
