"""Follows each vault's stock from day to day, and checks it against the rules."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from solvers.audit.index import Cells, ProblemIndex
from solvers.audit.transport import DOLLAR_DUST, Transport
from solvers.plan import Holding, Plan


class Stocks:
    def __init__(self, index: ProblemIndex, plan: Plan, transport: Transport) -> None:
        self.index = index
        self.unreadable: list[str] = []
        self.custodial = self._table("custodial", plan.custodial)
        self.shortfall = self._table("shortfalls", plan.shortfalls)
        self.unplaced = self._table("unplaced", plan.unplaced)
        self.sent = transport.departures
        self.received = transport.arrivals + index.arriving
        change = index.requirement + self.received - self.sent + self.shortfall - self.unplaced
        self.closing = index.opening[:, None] + np.cumsum(change, axis=1)
        self.morning = self.closing - change
        self.own = self.closing - self.custodial

    def breaches(self, committed_arrivals: Cells) -> Iterator[str]:
        yield from self.unreadable
        yield from self._balance()
        yield from self._noon_arrivals()
        yield from self._one_way_days()
        yield from self._room()
        yield from self._shortfall()
        yield from self._unplaced(committed_arrivals)

    def carrying(self) -> float:
        return float((self.own.sum(axis=0, dtype=float) * self.index.carry).sum())

    def risk(self) -> float:
        """What the tiers of reserves charge for the bricks that closing stock, own and custodial together, lacks."""
        tiers = self.index.tiers
        lacking = np.maximum(tiers.bricks - self.closing[tiers.vault, :, tiers.denomination], 0)
        return float((lacking * tiers.penalty).sum())

    def penalties(self) -> float:
        problem = self.index.problem
        unmet = self.shortfall.sum(dtype=float) + self.unplaced.sum(dtype=float)
        below_safety = np.maximum(self.index.safety_stock - self.own, 0).sum(dtype=float)
        return float(unmet * problem.penalty_per_brick + below_safety * problem.safety_penalty_per_brick)

    def by_code(self) -> dict[str, dict[str, list[int]]]:
        rows = self.own.transpose(0, 2, 1).tolist()
        return {
            vault: dict(zip(self.index.denomination, row, strict=True))
            for vault, row in zip(self.index.vault, rows, strict=True)
        }

    def _table(self, field: str, holdings: list[Holding]) -> Cells:
        index = self.index
        table = index.zeros()
        for row in holdings:
            v, d, k = index.vault.get(row.vault), index.day.get(row.day), index.denomination.get(row.denomination)
            if v is None or k is None:
                rule, cause = "Unknown code", f"there is no such {'vault' if v is None else 'denomination'}"
            elif d is None:
                rule, cause = "Horizon", "that is not one of the days to plan"
            elif row.bricks < 0:
                rule, cause = "Balance", f"{row.bricks:,} bricks is negative"
            else:
                table[v, d, k] += row.bricks
                continue
            self.unreadable.append(f"{rule}: {field} of {row.denomination} at {row.vault} on {row.day}: {cause}")
        return table

    def _where(self, broken: NDArray[np.bool_]) -> Iterator[tuple[tuple[int, ...], str]]:
        if not broken.any():
            return
        problem = self.index.problem
        for vault, day, *denomination in np.argwhere(broken).tolist():
            place = f"{problem.vaults[vault].code} on {problem.days[day]}"
            of = "".join(f", denomination {problem.denominations[k].code}" for k in denomination)
            yield (vault, day, *denomination), place + of

    def _balance(self) -> Iterator[str]:
        cap = self.index.custodial_capacity
        for at, place in self._where(self.own < 0):
            yield f"Balance: {place}: own closing stock is {self.own[at]:,} bricks, below zero"
        for at, place in self._where(self.custodial > cap):
            yield f"Custodial cap: {place}: {self.custodial[at]:,} bricks are custodial, over the cap of {cap[at]:,}"

    def _noon_arrivals(self) -> Iterator[str]:
        at_hand = np.maximum(self.morning + np.maximum(self.index.requirement, 0), 0)
        for at, place in self._where(self.sent > at_hand):
            yield f"Noon arrivals: {place}: {self.sent[at]:,} bricks leave, but the morning has only {at_hand[at]:,}"

    def _one_way_days(self) -> Iterator[str]:
        if self.index.problem.one_way_days:
            for _, place in self._where((self.sent > 0) & (self.received > 0)):
                yield f"One-way days: {place}: the vault both receives and sends"

    def _room(self) -> Iterator[str]:
        index = self.index
        held = np.maximum(self.own, 0)
        bricks, dollars = held.sum(axis=2), held @ index.values
        for at, place in self._where(bricks > index.room_bricks):
            yield f"Room: {place}: {bricks[at]:,} bricks are held, with space for {index.room_bricks[at]:,.0f}"
        for at, place in self._where(dollars - DOLLAR_DUST > index.room_dollars):
            yield f"Room: {place}: ${dollars[at]:,.0f} is held, with insurance for ${index.room_dollars[at]:,.0f}"

    def _shortfall(self) -> Iterator[str]:
        deficit = np.maximum(-self.index.requirement, 0)
        for at, place in self._where(self.shortfall > deficit):
            yield f"Shortfall: {place}: {self.shortfall[at]:,} bricks is more than the day's deficit of {deficit[at]:,}"

    def _unplaced(self, committed_arrivals: Cells) -> Iterator[str]:
        unasked = np.maximum(self.index.requirement, 0) + self.index.arriving + committed_arrivals
        unasked[:, 0] += self.index.opening
        for at, place in self._where(self.unplaced > unasked):
            yield f"Unplaced: {place}: {self.unplaced[at]:,} bricks is more than the {unasked[at]:,} that came unasked"
