"""Says why a valid plan leaves a deficit unpaid or cash unplaced, so that someone can mend it."""

from collections.abc import Iterator
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from solvers.audit.index import Link, ProblemIndex, brick_price, on_day
from solvers.audit.transport import Transport, legs_between
from solvers.audit.vaults import Stocks
from solvers.plan import Holding, Plan, PlanWarning
from solvers.records import FED, Lane
from solvers.shipment_keys import shipment_key

Trip = tuple[Link, int]
"""A link and the day on which its truck leaves."""


class Cause(NamedTuple):
    name: str
    detail: str


class Causes:
    def __init__(self, index: ProblemIndex, transport: Transport, stocks: Stocks) -> None:
        self.index = index
        self.transport = transport
        self.stocks = stocks

    def warnings(self, plan: Plan) -> Iterator[PlanWarning]:
        for row in (row for row in plan.shortfalls if row.bricks):
            yield self._warning("shortfall", "is short of", row, self._of_shortfall(row))
        for row in (row for row in plan.unplaced if row.bricks):
            yield self._warning("unplaced", "cannot place", row, self._of_unplaced(row))

    def _warning(self, kind: Literal["shortfall", "unplaced"], verb: str, row: Holding, cause: Cause) -> PlanWarning:
        dollars = row.bricks * self.index.value[row.denomination]
        noun = "brick" if row.bricks == 1 else "bricks"
        amount = f"{row.bricks:,} {noun} of denomination {row.denomination} (${dollars:,.0f})"
        message = f"{row.vault} {verb} {amount} on {row.day}: {cause.detail}."
        return PlanWarning(kind=kind, message=message, cause=cause.name, dollars=dollars, **dict(row))

    def _of_shortfall(self, row: Holding) -> Cause:
        day, code = self.index.day[row.day], row.denomination
        if self._buffer_is_dearer(row):
            return Cause("penalty is cheaper", "the penalty costs less than drawing on safety stock or reserves")
        trips = [(link, d) for link in self.index.links_into[row.vault] for d in link.open_days(code, day + 1)]
        if not trips:
            return Cause("no open lane", "no open lane or route brings that denomination by then")
        trips = [(link, d) for link, d in trips if self._can_spare(link.source, d, code)]
        if not trips and self._spare_somewhere[self.index.denomination[code]]:
            return Cause(
                "no open lane", "no open lane or route comes in time from the Fed or a vault with cash to spare"
            )
        if not trips:
            return Cause("no cash anywhere", "no cash anywhere is left over, and no lane from the Fed is open by then")
        trips = [(link, d) for link, d in trips if self._has_room(row.vault, code, range(d + link.transit, day))]
        if not trips:
            return Cause("no room", "no lane is open that day, and the vault has no room to take the cash earlier")
        return self._of_unused(row, trips, blocked=self.stocks.sent)

    def _buffer_is_dearer(self, row: Holding) -> bool:
        """Whether the vault keeps a brick to the end that saves more, as safety stock or reserves, than the penalty."""
        index, tiers = self.index, self.index.tiers
        v, day, k = index.vault[row.vault], index.day[row.day], index.denomination[row.denomination]
        closing, own = self.stocks.closing[v, day:, k], self.stocks.own[v, day:, k]
        rows = (tiers.vault == v) & (tiers.denomination == k)
        saved = tiers.penalty[rows, day:][closing <= tiers.bricks[rows, day:]].sum()
        safety_days = np.count_nonzero((own > 0) & (own <= index.safety_stock[v, day:, k]))
        saved += safety_days * index.problem.safety_penalty_per_brick
        return bool(closing.all() and saved > index.problem.penalty_per_brick)

    def _of_unplaced(self, row: Holding) -> Cause:
        index = self.index
        day, code = index.day[row.day], row.denomination
        days = len(index.day)
        if self._has_room(row.vault, code, range(day, days)):
            if sum(night[index.denomination[code]] for night in index.carry[day:]) >= index.problem.penalty_per_brick:
                return Cause("penalty is cheaper", "the penalty costs less than holding the cash")
            return Cause("unused room", "the vault has room for some of it, so the solve needs longer")
        last = next(d for d in range(day, days) if not self._has_room(row.vault, code, range(d, d + 1)))
        cell = index.vault[row.vault], day, index.denomination[code]
        trips = [
            (link, d) for link in index.links_out_of[row.vault] for d in link.open_days(code, days) if day <= d <= last
        ]
        if not trips:
            return Cause("no open lane", "the vault has no room, and no open lane or route takes the cash away in time")
        if self.stocks.sent[cell] >= self.stocks.morning[cell] + max(index.requirement[cell], 0):
            trips = [(link, d) for link, d in trips if d > day]
        if not trips:
            return Cause("no room", "the vault has no room, and cash that arrives at noon cannot leave the same day")
        trips = [(link, d) for link, d in trips if self._has_room(link.target, code, range(d + link.transit, days))]
        if not trips:
            return Cause("no room", "there is no room in the vault, nor in any that its open lanes lead to")
        return self._of_unused(row, trips, blocked=self.stocks.received)

    def _of_unused(self, row: Holding, trips: list[Trip], blocked: np.ndarray) -> Cause:
        """Why the plan passed over trips that had the cash and the room."""
        index = self.index
        code = row.denomination
        trips = [trip for trip in trips if not self._is_full(trip, code)]
        if not trips:
            return Cause("truck limit", "every truck that could carry it is at its limit or has a committed load")
        if index.problem.one_way_days:
            v, k = index.vault[row.vault], index.denomination[code]
            if all(blocked[v, d + link.transit if link.target == row.vault else d, k] for link, d in trips):
                return Cause("one-way day", "the vault may not both receive and send that denomination on one day")
        if row.bricks * index.problem.penalty_per_brick <= min(self._price(trip, row) for trip in trips):
            return Cause("penalty is cheaper", "the penalty costs less than a truck")
        return Cause("unused lane", "a lane is open, but other rules or costs rule it out, or the solve needs longer")

    @cached_property
    def _spare(self) -> np.ndarray:
        """Whether a vault has cash from a day on that it never pays out."""
        stocks = self.stocks
        never_needed = np.minimum.accumulate(stocks.closing[:, ::-1], axis=1)[:, ::-1] > 0
        at_hand = stocks.morning + np.maximum(self.index.requirement, 0) > stocks.sent
        return (never_needed & at_hand) | (stocks.unplaced > 0)

    @cached_property
    def _spare_somewhere(self) -> np.ndarray:
        deposited = {code for (*_, code), bricks in self.transport.deposits.items() if bricks}
        return np.logical_or(self._spare.any(axis=(0, 1)), [code in deposited for code in self.index.denomination])

    def _can_spare(self, place: str, day: int, code: str) -> bool:
        return place == FED or bool(self._spare[self.index.vault[place], day, self.index.denomination[code]])

    def _has_room(self, place: str, code: str, nights: range) -> bool:
        """Whether one more brick fits on each of those nights."""
        if place == FED:
            return True
        index, stocks = self.index, self.stocks
        v, k = index.vault[place], index.denomination[code]
        return all(
            stocks.custodial[v, d, k] < index.custodial_capacity[v, d, k]
            or (
                stocks.own[v, d].sum() + 1 <= index.room_bricks[v, d]
                and stocks.own[v, d] @ index.values + index.value[code] <= index.room_dollars[v, d]
            )
            for d in nights
        )

    @cached_property
    def _loads(self) -> dict[tuple[object, ...], float]:
        """The dollars of each shipment; infinite where it is committed, since nothing can be added to it."""
        index = self.index
        loads = {
            shipment_key(shipment): sum(index.value[code] * bricks for code, bricks in shipment.bricks.items())
            for shipment in self.transport.shipments
        }
        return loads | dict.fromkeys(map(shipment_key, index.problem.committed), np.inf)

    def _is_full(self, trip: Trip, code: str) -> bool:
        link, day = trip
        service = link.service
        load = self._loads.get(self.index.key_on(link, day), 0)
        limit = service.truck_dollars or np.inf
        if isinstance(service, Lane):
            limit *= service.max_trucks or np.inf
        elif on_board := self.transport.on_board.get((service.code, day)):
            load = max(load, *(on_board[leg] for leg in legs_between(service, link.source, link.target)))
        return load == np.inf or load + self.index.value[code] > limit

    @staticmethod
    def _price(trip: Trip, row: Holding) -> float:
        link, day = trip
        per_brick = brick_price(link.service, row.denomination, day) or 0
        return (on_day(link.service.fixed_cost, day) or 0) + row.bricks * per_brick
