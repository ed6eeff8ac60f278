"""The model's variables, with their bounds and costs, and the way between their values and a `Solution`."""

import numpy as np
from numpy.typing import ArrayLike

from solvers.model.big_m import Limits
from solvers.model.program import ABSENT, Flags, Numbering, read
from solvers.network import FED_INDEX, NO_ZONE, Floats, Ints, Network
from solvers.problem import Lane
from solvers.solution import Solution


class Variables:
    """The model's columns, in blocks that are each an array of column numbers. Arrays by arc follow `limits.arcs`."""

    def __init__(self, network: Network, limits: Limits, *, running: Flags | None = None) -> None:
        """Number the columns. `running` marks the trips that are taken as paid for."""
        self.network = network
        self.limits = limits
        every, arcs = network.arcs, limits.arcs
        self.trip, self.source, self.target = every.trip[arcs], every.source[arcs], every.target[arcs]
        self.day, self.arrives = every.day[arcs], every.arrives[arcs]
        self.first_leg, self.end_leg = every.first_leg[arcs], every.end_leg[arcs]
        self.is_order, self.is_deposit = self.source == FED_INDEX, self.target == FED_INDEX
        vault_end = np.where(self.is_order, self.target, self.source)
        self.zone = np.where(self.is_order | self.is_deposit, network.zone_of[vault_end], NO_ZONE)
        """[arc]: the zone whose orders or deposits it counts towards."""
        self.week = network.week_of[self.day]
        self._unit = _common_divisor(network.brick_value)
        self.worth = network.brick_value / (self._unit or 1)
        """[denomination]: a brick's value, in the unit of `in_units`."""

        self._columns = Numbering()
        self._add_shipments(running)
        self._add_stocks()
        self._add_fee()
        self.cost, self.lower, self.upper = map(self._columns.collected, ("cost", "lower", "upper"))
        self.is_integer = self._columns.collected("is_integer").astype(bool)
        self.choices = np.zeros(len(self.cost), dtype=bool)
        """The integer variables that are not bricks. Once they are set, the rest is nearly a network flow."""
        for block in (self.trucks, self.guard, self.sends, self.side):
            self.choices[block[block != ABSENT]] = True

    def in_units(self, dollars: Floats) -> Floats:
        """A limit in dollars, rounded down to what whole bricks can add up to, so that no tolerance can breach it."""
        return np.floor(dollars / self._unit + 1e-9) if self._unit else dollars

    def sent(self, loads: Floats) -> Floats:
        return self._by_cell(self.source, self.day, loads)

    def received(self, loads: Floats) -> Floats:
        return self._by_cell(self.target, self.arrives, loads)

    def fee_volumes(self, loads: Floats) -> tuple[Floats, Floats]:
        """Orders and fit deposits by [zone, week, denomination], the earlier part of the first week included."""
        network = self.network
        orders, deposits = np.zeros((2, len(network.fit_share), len(network.quarter_of), network.shape[2]))
        orders[:, 0], deposits[:, 0] = network.week_orders, network.week_deposits
        for volumes, direction in ((orders, self.is_order), (deposits, self.is_deposit)):
            counted = direction & (self.zone != NO_ZONE)
            np.add.at(volumes, (self.zone[counted], self.week[counted]), loads[counted])
        return orders, deposits * network.fit_share[:, None]

    def solution(self, values: Floats) -> Solution:
        def bricks(columns: Ints) -> Ints:
            return np.rint(read(values, columns)).astype(np.int64)

        loads = bricks(self.load)
        used = loads.any(axis=1) | np.isin(self.limits.arcs, list(self.network.committed))
        cells = map(bricks, (self.custodial, self.shortfall, self.unplaced))
        return Solution(self.limits.arcs[used], loads[used], *cells)

    def values(self, solution: Solution) -> Floats:
        """Every column's value under a solution. It may break the program's bounds and rows."""
        network = self.network
        held = np.isin(solution.arcs, self.limits.arcs)
        loads = np.zeros(self.load.shape)
        loads[np.searchsorted(self.limits.arcs, solution.arcs[held])] = solution.loads[held]
        sent, received = self.sent(loads), self.received(loads)
        change = network.requirement + network.arriving + received - sent + solution.shortfall - solution.unplaced
        own = network.opening[:, None] + np.cumsum(change, axis=1) - solution.custodial
        dollars = np.bincount(self.trip, loads @ network.brick_value, len(self.trucks))
        trucks = np.maximum(np.ceil(dollars / network.trips.truck_dollars - 1e-9), dollars > 0)
        orders, deposits = self.fee_volumes(loads)
        side = orders <= deposits
        crossed = np.minimum(orders, deposits)
        exempt = self._exempt(crossed)

        values = np.zeros(len(self.cost) + 1)  # absent columns write to the spare last place
        values[self.load] = loads
        values[self.sends] = sent > received
        values[self.trucks] = np.where(network.trips.is_route, dollars > 0, trucks)
        values[self.trucks] = np.maximum(values[self.trucks], read(self.lower, self.trucks))
        values[self.guard] = dollars[self.trip[self.guard_arc]] > self.guard_dollars
        values[self.own], values[self.custodial] = own, solution.custodial
        values[self.below] = np.maximum(network.safety_stock - own, 0)
        below_tier = network.reserves.bricks - (own + solution.custodial)[..., None]
        values[self.lacking] = np.clip(below_tier, 0, network.reserves.band_bricks)
        values[self.shortfall], values[self.unplaced] = solution.shortfall, solution.unplaced
        values[self.side] = side
        values[self.exempt], values[self.billed] = exempt, crossed - exempt
        zoned = self.zone != NO_ZONE
        on_priced_side = side[self.zone[zoned], self.week[zoned]] == self.is_order[zoned, None]
        values[self.priced[zoned]] = loads[zoned] * on_priced_side
        return values[:-1]

    def _add(
        self, needed: Flags, upper: ArrayLike, *, cost: ArrayLike = 0, lower: ArrayLike = 0, is_integer: bool = False
    ) -> Ints:
        return self._columns.add(needed, cost=cost, lower=lower, upper=upper, is_integer=is_integer)

    def _add_shipments(self, running: Flags | None) -> None:
        network, limits, trips = self.network, self.limits, self.network.trips
        committed = np.isin(limits.arcs, list(network.committed))
        price = network.arcs.unit_cost[limits.arcs]
        least = limits.load * committed[:, None]
        self.load = self._add(limits.load > 0, limits.load, cost=price, lower=least, is_integer=True)

        self.max_worth = limits.load @ self.worth if limits.total is None else limits.total * self.worth.max()
        """[arc]"""
        self.paid_for = np.zeros(len(trips.day), dtype=bool) if running is None else running.copy()
        self.paid_for[self.trip[committed]] = True
        most = np.bincount(self.trip, self.max_worth, len(trips.day))
        shared = trips.truck_dollars / (self._unit or 1)  # several trucks may split a brick between them
        self.truck_worth = np.where(trips.max_trucks > 1, shared, self.in_units(trips.truck_dollars))
        """[trip]: what one truck holds."""
        enough = np.maximum(np.ceil(most / shared), 1)
        max_trucks = np.minimum(enough, trips.max_trucks)
        can_run = (most > 0) | self.paid_for
        self.trucks = self._add(can_run, max_trucks, cost=trips.fixed_cost, lower=self.paid_for, is_integer=True)

        guards = [
            (arc, surcharge.above_dollars, surcharge.cost)
            for arc, s in enumerate(trips.service[self.trip].tolist())
            if isinstance(service := network.services[s], Lane)
            for surcharge in service.surcharges
        ]
        arc, self.guard_dollars, cost = np.array(guards, dtype=float).reshape(-1, 3).T
        self.guard_arc = arc.astype(np.int64)
        reachable = self.max_worth[self.guard_arc] > self.in_units(self.guard_dollars)
        self.guard = self._add(reachable, 1, cost=cost, is_integer=True)

    def _add_stocks(self) -> None:
        network, problem = self.network, self.network.problem

        def up_to(most: Ints, cost: ArrayLike, is_integer: bool = True) -> Ints:
            return self._add(most > 0, most, cost=cost, is_integer=is_integer)

        self.own = self._add(np.ones(network.shape, dtype=bool), self.limits.stock, cost=network.carry)
        self.custodial = up_to(network.custodial_capacity, 0)
        self.shortfall = up_to(network.max_shortfall, problem.penalty_per_brick)
        self.unplaced = up_to(network.max_unplaced, problem.penalty_per_brick)
        self.below = up_to(network.safety_stock, problem.safety_penalty_per_brick, is_integer=False)
        self.lacking = up_to(network.reserves.band_bricks, network.reserves.band_penalty, is_integer=False)
        """[vault, day, denomination, tier]: the bricks that closing stock lacks in each band of the reserves."""

        self.max_sent = np.minimum(self.sent(self.limits.load), self.limits.ceiling)
        self.max_received = np.minimum(self.received(self.limits.load), self.limits.ceiling)
        both_ways = (self.max_sent > 0) & (self.max_received + network.arriving > 0)
        self.sends = self._add(both_ways & problem.one_way_days, network.arriving == 0, is_integer=True)

    def _add_fee(self) -> None:
        network, limits = self.network, self.limits
        earlier = self.fee_volumes(np.zeros(self.load.shape))
        self.earlier_orders, self.earlier_deposits = earlier
        self.max_orders, self.max_deposits = (
            np.minimum(most, before + limits.ceiling)
            for most, before in zip(self.fee_volumes(limits.load), earlier, strict=True)
        )
        most = np.maximum(self.max_orders, self.max_deposits)
        crossable = (self.max_orders > 0) & (self.max_deposits > 0) & (network.fee > 0)
        allowance = network.allowance[:, network.quarter_of, None]
        self.side = self._add(crossable, 1, is_integer=True)
        """[zone, week, denomination]: 1 where the fee falls on orders, 0 where it falls on deposits."""
        self.billed = self._add(crossable, most, cost=network.fee)
        self.exempt = self._add(crossable & (allowance > 0), allowance)

        zoned = self.zone != NO_ZONE
        self.side_of_arc = np.full(self.load.shape, ABSENT)
        self.side_of_arc[zoned] = self.side[self.zone[zoned], self.week[zoned]]
        may_pay_fee = (self.side_of_arc != ABSENT) & (self.load != ABSENT)
        self.priced = self._add(may_pay_fee & (limits.total is None), limits.load)
        """[arc, denomination]: the load if the fee falls on its side, else 0. Only with tight limits."""

    def _exempt(self, crossed: Floats) -> Floats:
        exempt = np.zeros(crossed.shape)
        left = self.network.allowance.copy()
        for k in np.argsort(-self.network.fee)[: np.count_nonzero(self.network.fee)]:
            for week, quarter in enumerate(self.network.quarter_of):
                exempt[:, week, k] = np.minimum(crossed[:, week, k], left[:, quarter])
                left[:, quarter] -= exempt[:, week, k]
        return exempt

    def _by_cell(self, place: Ints, day: Ints, loads: Floats) -> Floats:
        cells = np.zeros(self.network.shape)
        at_vault = place != FED_INDEX
        np.add.at(cells, (place[at_vault], day[at_vault]), loads[at_vault])
        return cells


def _common_divisor(brick_value: Floats) -> float | None:
    """The largest amount that divides every brick's value, or None where one is not in whole cents."""
    cents = np.rint(brick_value * 100)
    if not np.allclose(cents, brick_value * 100, rtol=0, atol=1e-6) or not cents.all():
        return None
    return float(np.gcd.reduce(cents.astype(np.int64))) / 100
