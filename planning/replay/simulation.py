"""One policy's way through a pilot: each morning's problem, and each day's meeting with what really came."""

import datetime as dt
from collections import Counter

import numpy as np

from planning.core.grouping import grouped
from planning.positions.carry_over import carried_into
from planning.replay.pilot import HORIZON, Pilot, window, with_cells
from solvers.alterations import TruckService, carries, on_day
from solvers.ledger import Volume, monday_of, quarter_of, settle
from solvers.network import Ints
from solvers.problem import FED, Lane, Problem, Shipment, Zone

EMERGENCY = "(emergency)"
"""The lane code of a truck called out on the day."""


class Simulation:
    def __init__(self, pilot: Pilot, *, opening: Ints) -> None:
        """Start from `opening`, which is own and custodial stock together, as [vault, denomination]."""
        self.pilot, self.network = pilot, pilot.network
        self.opening = opening
        self.stock = opening.copy()
        self.arriving = self.network.arriving.copy()
        self.custodial = np.zeros_like(pilot.actual)
        self.shipments: list[Shipment] = []
        self._fixed_orders: list[Shipment] | None = None
        """The coming morning's orders from the Fed, if they are fixed. On the first morning they never are."""
        # Bricks dealt with the Fed, by zone, week and denomination.
        self._orders: Counter[tuple[str, dt.date, str]] = Counter()
        self._deposits: Counter[tuple[str, dt.date, str]] = Counter()
        first_week = monday_of(pilot.problem.days[0])
        for zone in pilot.problem.zones:
            self._orders.update({(zone.code, first_week, code): n for code, n in zone.week_orders.items()})
            self._deposits.update({(zone.code, first_week, code): n for code, n in zone.week_deposits.items()})

    def morning(self, day: int) -> Problem:
        """The problem that a planner would have that morning, before a forecast is added to it."""
        problem = with_cells(
            window(self.pilot.problem, day, HORIZON),
            opening=self.stock,
            custodial_opening=np.zeros_like(self.stock),
            arriving=self.arriving[:, day : day + HORIZON],
        )
        vaults = [
            vault.model_copy(update={"requirements": {}, "emergency_cost": self.pilot.emergency_costs[vault.code]})
            for vault in problem.vaults
        ]
        problem = problem.model_copy(update={"vaults": vaults, "zones": self._zones_on(problem.days[0])})
        return problem if self._fixed_orders is None else _with_todays_orders_fixed(problem, self._fixed_orders)

    def execute(self, day: int, planned: list[Shipment]) -> None:
        """Send the plan's trucks of this day and, under notice, place its orders for the next. Then customers come."""
        days, flow = self.pilot.problem.days, self.pilot.actual[:, day]
        today = [truck for truck in planned if truck.day == days[day]]
        if self._fixed_orders is not None:
            today = [*self._fixed_orders, *(truck for truck in today if truck.source != FED)]
        if self.pilot.notice:
            self._fixed_orders = [truck for truck in planned if truck.source == FED and truck.day == days[day + 1]]
        may_leave = self.stock + np.maximum(flow, 0)
        self.stock += flow
        # Cash that would still be on the road when the pilot ends stays where it is, so that it is all counted.
        due = [truck for truck in today if truck.arrives <= days[self.pilot.days - 1]]
        for shipment in sorted(due, key=lambda truck: truck.target == FED):
            load = np.array([shipment.bricks.get(code, 0) for code in self.network.denomination_index])
            if shipment.source != FED:
                at_hand = may_leave[self.network.vault_index[shipment.source]]
                load = np.minimum(load, at_hand)
                at_hand -= load
            self._send(shipment, load)
        self.stock += self.arriving[:, day]
        for v in np.flatnonzero((self.stock < 0).any(axis=1)).tolist():
            self._call_out(day, FED, self.network.place_code(v), np.maximum(-self.stock[v], 0))
        for v in range(len(self.stock)):
            spare = np.maximum(self.stock[v] - self.network.safety_stock[v, day], 0)
            self.custodial[v, day] = np.minimum(spare, self.network.custodial_capacity[v, day])
            self._call_out(day, self.network.place_code(v), FED, self._overflow(v, day, may_leave[v]))

    def _overflow(self, v: int, day: int, may_leave: Ints) -> Ints:
        """The bricks to take away so that the vault fits its limits, from its largest spare holdings first."""
        own = self.stock[v] - self.custodial[v, day]
        taken = np.zeros_like(own)
        for room, size in (
            (self.network.room_dollars[v, day], self.network.brick_value),
            (self.network.room_bricks[v, day], np.ones(len(own))),
        ):
            for k in np.argsort(-(own - taken - self.network.safety_stock[v, day]) * size):
                if (excess := (own - taken) @ size - room) > 0:
                    taken[k] += min(np.ceil(excess / size[k]), min(own[k], may_leave[k]) - taken[k])
        return taken

    def _call_out(self, day: int, source: str, target: str, load: Ints) -> None:
        if not load.any():
            return
        today = self.pilot.problem.days[day]
        self._send(Shipment(source=source, target=target, day=today, arrives=today, bricks={}, lane=EMERGENCY), load)
        if source == FED:
            self.stock[self.network.vault_index[target]] += load

    def _send(self, shipment: Shipment, load: Ints) -> None:
        network = self.network
        bricks = {code: n for code, n in zip(network.denomination_index, load.tolist(), strict=True) if n}
        if not bricks:
            return
        self.shipments.append(shipment.model_copy(update={"bricks": bricks}))
        if shipment.source != FED:
            self.stock[network.vault_index[shipment.source]] -= load
        if shipment.target != FED:
            self.arriving[network.vault_index[shipment.target], network.day_index[shipment.arrives]] += load
        if FED in (shipment.source, shipment.target):
            is_order = shipment.source == FED
            vault = shipment.target if is_order else shipment.source
            if zone := self.pilot.problem.vaults[network.vault_index[vault]].zone:
                counter = self._orders if is_order else self._deposits
                counter.update({(zone, monday_of(shipment.day), code): n for code, n in bricks.items()})

    def _zones_on(self, day: dt.date) -> list[Zone]:
        problem = self.pilot.problem
        quarter = quarter_of(monday_of(day))
        first_quarter = quarter == quarter_of(monday_of(problem.days[0]))
        zones = {zone.code: zone for zone in problem.zones}
        allowances = {
            code: zone.de_minimis_left if first_quarter and zone.de_minimis_left is not None else zone.de_minimis
            for code, zone in zones.items()
        }
        fees = {denomination.code: denomination.cross_shipping_fee for denomination in problem.denominations}
        orders, deposits = self._orders, self._deposits
        volumes = []
        for cell in orders | deposits:
            zone_code, week, code = cell
            if (fee := fees.get(code)) and quarter_of(week) == quarter:
                fit_share = zones[zone_code].fit_share.get(code, 1)
                volumes.append(Volume(*cell, orders[cell], deposits[cell], fee, fit_share))
        rows = grouped(settle(volumes, lambda zone, _: allowances[zone]), lambda row: row.zone)
        return [
            carried_into(zone, day=day, rows=rows[code], allowance=allowances[code]) for code, zone in zones.items()
        ]


def _with_todays_orders_fixed(problem: Problem, ordered: list[Shipment]) -> Problem:
    """The problem with these orders committed, and no other truck from the Fed on its first day."""
    by_target = grouped(ordered, lambda order: order.target)

    def closed_unless_ordered(service: TruckService) -> TruckService:
        stops = [service.source, service.target] if isinstance(service, Lane) else service.stops
        orders = (order for stop in stops for order in by_target[stop])
        if FED not in stops[:-1] or any(carries(service, problem, order) for order in orders):
            return service
        prices = [on_day(service.fixed_cost, d) if d else None for d in range(len(problem.days))]
        return service.model_copy(update={"fixed_cost": prices})

    return problem.model_copy(
        update={
            "lanes": list(map(closed_unless_ordered, problem.lanes)),
            "routes": list(map(closed_unless_ordered, problem.routes)),
            "committed": ordered,
        }
    )
