"""Finds the order that an entry reports on: the one that it names, or else the one that fits its ends, day and load."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from planning.actuals.entries import Entry
from planning.core.errors import Conflict
from planning.core.grouping import grouped
from planning.models.orders import kind_between
from planning.orders.movements import Dollars, Movement, Recorded, Trip
from planning.text import listed, money_load_text

MAX_LATE = dt.timedelta(7)
"""For how long after its day an open order is found by an entry that gives no number."""
_ASK = "Give the order's number, or mark this as an extra truck."


@dataclass(frozen=True)
class Report:
    """A checked entry, with its day and ends filled in and its load in dollars."""

    entry: Entry
    trip: Trip
    load: Dollars


@dataclass(frozen=True)
class Match:
    order: Movement | None
    """None for a truck that has no order yet."""
    doubt: str = ""
    """Why it might be another truck."""

    @property
    def is_repeat(self) -> bool:
        return self.order is not None and self.order.recorded is not None


class Matcher:
    """Matches the entries of one request, each in view of those before it."""

    def __init__(self, orders: Sequence[Movement], *, from_file: bool) -> None:
        self._by_ends = grouped(orders, lambda order: (order.source, order.target))
        self._from_file = from_file
        self._reported: set[int] = set()

    def is_plain(self, report: Report) -> bool:
        """Whether it names its order, or has the load of one. Such entries go first, so that no other takes it."""
        orders = self._by_ends[report.trip[1:]]
        return bool(report.entry.order) or any(order.dollars == report.load for order in orders)

    def match(self, report: Report) -> Match:
        """The entry's order, which then counts as recorded. Raises Conflict where the books say otherwise."""
        orders = self._by_ends[report.trip[1:]]
        named = next((order for order in orders if order.number == report.entry.order), None)
        match = _match_named(report, named) if named else self._match_unnamed(report, orders)
        order = match.order or _unplanned(report, key=-len(self._reported) - 1)
        self._reported.add(order.pk)
        if not match.is_repeat:
            entry, day = report.entry, report.trip[0]
            arrives = entry.arrives or max(day, order.arrives)
            recorded = Recorded(0, day, arrives, report.load, entry.reference, entry.extra)
            orders[:] = [*(other for other in orders if other is not order), replace(order, recorded=recorded)]
        return match

    def _match_unnamed(self, report: Report, orders: list[Movement]) -> Match:
        recorded = [order for order in orders if order.recorded and order.day == report.trip[0]]
        if by_reference := self._match_reference(report, recorded):
            return by_reference
        if report.entry.extra:
            return _match_none(report, orders)
        recorded = [order for order in recorded if order.recorded and not order.recorded.extra]
        return (
            self._match_repeat(report, recorded, orders)
            or _match_open(report, orders)
            or _match_settled(report, recorded, orders)
        )

    def _match_reference(self, report: Report, recorded: list[Movement]) -> Match | None:
        for order in recorded:
            if report.entry.reference and _reference(order) == report.entry.reference:
                if order.pk in self._reported:
                    raise _contradiction(order)
                return _match_named(report, order)
        return None

    def _match_repeat(self, report: Report, recorded: list[Movement], orders: list[Movement]) -> Match | None:
        """An entry that says the same. If an open order fits too, only a file is taken to repeat itself."""
        unreported = [order for order in recorded if order.pk not in self._reported]
        twins = [order for order in unreported if _may_be(report, order) and _fits(report, order)]
        fitting = [order for order in _due(report, orders) if _fits(report, order) or not report.load]
        if twins and not fitting:
            return Match(twins[0])
        if twins and self._from_file:
            return Match(twins[0], f"This repeats {_named(twins[:1])}, but could be {_named(fitting)}. {_ASK}")
        return None


def _match_open(report: Report, orders: list[Movement]) -> Match | None:
    """An open order of the entry's day, or else an overdue one with its load."""
    due = _due(report, orders)
    if fitting := [order for order in due if _fits(report, order)]:
        return Match(fitting[0])
    late = [order for order in _overdue(report, orders) if order.dollars == report.load and order not in due]
    if not (candidates := due + late):
        return None
    nearest = min(due or late[::-1], key=lambda order: _distance(report, order))
    doubt = f"This could be any of {_named(candidates)}; the nearest is {nearest.number}. {_ASK}"
    return Match(nearest, doubt if len(candidates) > 1 else "")


def _match_settled(report: Report, recorded: list[Movement], orders: list[Movement]) -> Match:
    """With no open order: one that was recorded otherwise, one that an approval cancelled, or none."""
    if rivals := [order for order in recorded if _may_be(report, order)]:
        raise _contradiction(rivals[0])
    day = report.trip[0]
    same_load = [order for order in orders if order.planned and order.dollars and order.dollars == report.load]
    if twins := [order for order in same_load if order.recorded and day in (order.day, order.due)]:
        return Match(twins[0], f"This repeats {_named(twins[:1])} under another reference or date. {_ASK}")
    if cancelled := [order for order in orders if order.planned and not order.recorded and order.due == day]:
        return Match(cancelled[0])
    others = recorded + _overdue(report, orders)
    others += [order for order in same_load if abs(order.day - day) <= MAX_LATE and order not in others]
    doubt = f"This is a further truck, unless it is {_named(others)}. {_ASK}" if others else ""
    return _match_none(report, orders, doubt)


def _overdue(report: Report, orders: list[Movement]) -> list[Movement]:
    day = report.trip[0]
    return [order for order in orders if order.is_open and day - MAX_LATE <= order.due < day]


def _due(report: Report, orders: list[Movement]) -> list[Movement]:
    """The open orders of the entry's day. Where an entry was reversed, this one most likely corrects it.

    That first entry may have been on the wrong one of a plan's trucks, so another that fits exactly stays in.
    """
    day = report.trip[0]
    reopened = [order for order in orders if order.is_open and order.reversed and order.reversed.day == day]
    due = [order for order in orders if order in reopened or (order.is_open and order.due == day)]
    plans = {order.planned.plan for order in reopened if order.planned}
    siblings = [order for order in due if order.planned and order.planned.plan in plans and _fits(report, order)]
    return [order for order in due if order in reopened or order in siblings] or due


def _match_named(report: Report, order: Movement) -> Match:
    if order.recorded and not (order.day == report.trip[0] and _fits(report, order)):
        raise _contradiction(order)
    return Match(order)


def _match_none(report: Report, orders: list[Movement], doubt: str = "") -> Match:
    """A truck that no plan released. If it corrects a reversed entry, it keeps that one's number."""
    if not report.load:
        raise Conflict("The load is empty, and no shipment was released for this day and these ends.")
    unplanned = [order for order in orders if not (order.planned or order.recorded)]
    corrected = (order for order in unplanned if order.reversed == (report.trip[0], report.entry.reference))
    return Match(next(corrected, None), doubt)


def _fits(report: Report, order: Movement) -> bool:
    return order.dollars == report.load and report.entry.arrives in (None, order.arrives)


def _distance(report: Report, order: Movement) -> tuple[bool, Decimal]:
    """How unlike the entry the order is: first in its day of arrival, then in dollars."""
    codes = report.load.keys() | order.dollars.keys()
    apart = sum((abs(report.load.get(code, 0) - order.dollars.get(code, Decimal(0))) for code in codes), Decimal(0))
    return report.entry.arrives not in (None, order.arrives), apart


def _may_be(report: Report, order: Movement) -> bool:
    """Whether the entry can be about this recorded truck. Only two references tell two trucks apart."""
    return not (report.entry.reference and _reference(order))


def _reference(order: Movement) -> str:
    return order.recorded.reference if order.recorded else ""


def _unplanned(report: Report, key: int) -> Movement:
    """A stand-in for the order that the entry will get. It has no number, and a key below 0."""
    day, source, target = report.trip
    return Movement(key, 0, kind_between(source, target), day, source, target, None, None, None)


def _named(orders: Sequence[Movement]) -> str:
    names = (f"order {order.number} of {order.day}" if order.number else "an earlier entry" for order in orders)
    return listed(names)


def _contradiction(order: Movement) -> Conflict:
    assert order.recorded is not None
    where = f"Entry {order.recorded.pk}" if order.recorded.pk else "An earlier one of these entries"
    return Conflict(
        f"{where} already has {order.source} to {order.target} on {order.day}, with {money_load_text(order.dollars)}. "
        "Reverse it to correct it, or mark this as an extra truck with a reference of its own."
    )
