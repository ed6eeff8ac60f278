"""Doubts a recorded load that is far more than its vaults could hold or hand over."""

import datetime as dt
from collections import defaultdict
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from django.db.models import QuerySet

from planning.actuals.entries import Checker
from planning.actuals.matching import Report
from planning.forecasts.versions import latest_forecast
from planning.models import ActualFlow, Bank
from planning.orders.movements import Movement, movements
from planning.positions.plausible import MAX_MORNINGS, beyond_limit, likely_cause, process_balances
from planning.positions.stock import opening_stock
from planning.text import dollars

MIN_LOAD = 2_000_000
"""A load of fewer dollars is not compared with the stock."""
TIMES_RELEASED = 2
"""A load up to this many times its order's is no slip of a digit or a unit."""
TIMES_SENT, TIMES_RECEIVED = 5, 50
"""How many times the cash that passes through a vault a load must be, to be doubted as leaving or reaching it."""
NEAR = dt.timedelta(weeks=1)
"""For how long after a load the customers' flows may be what it is for."""

Load = tuple[Report, Movement | None]
"""An entry that is not on the books yet, and its order if it has one."""


def load_doubts(*, bank: Bank, checker: Checker, loads: Mapping[int, Load]) -> dict[int, str]:
    """The cause of each doubtful load, under the load's key. One that is much as released is never doubted."""
    values = {code: row.brick_value for code, row in checker.denominations.items()}
    unforeseen = {key: report for key, (report, order) in loads.items() if _is_unforeseen(report, order)}
    doubts = {}
    for key, report in unforeseen.items():
        for vault in filter(None, map(checker.vaults.get, report.trip[1:])):
            if cause := beyond_limit(vault, report.load, values):
                doubts[key] = f"the load is {dollars(_amount(report))}, but {cause}"

    large = {key: report for key, report in unforeseen.items() if key not in doubts and _amount(report) >= MIN_LOAD}
    days = dict.fromkeys(report.trip[0] for report in sorted(large.values(), key=_amount, reverse=True))
    for day in list(days)[:MAX_MORNINGS]:
        stock = _stock(bank, day)
        passing = _passing(bank, day, values)
        for report, _ in loads.values():  # entries recorded together may be what brought the cash
            if report.trip[0] <= day:
                passing[report.trip[2]] += _amount(report)
        for key, report in large.items():
            if report.trip[0] == day and (cause := _beyond_stock(report, stock, passing)):
                doubts[key] = cause
    return dict(sorted(doubts.items()))


def _amount(report: Report) -> Decimal:
    return sum(report.load.values(), Decimal(0))


def _is_unforeseen(report: Report, order: Movement | None) -> bool:
    released = sum(order.planned.dollars.values()) if order and order.planned else 0
    return _amount(report) > TIMES_RELEASED * released


def _stock(bank: Bank, day: dt.date) -> dict[str, Decimal]:
    """All the dollars in each vault that morning, where they are known."""
    working = process_balances(bank)
    held = {}
    for vault, stock in opening_stock(bank=bank, day=day, notes=[]).items():
        free = [part.own + part.custodial for part in stock.values()]
        held[vault] = max(sum([*free, *working[vault].values()], Decimal(0)), Decimal(0))
    return held


def _passing(bank: Bank, day: dt.date, values: Mapping[str, Decimal]) -> defaultdict[str, Decimal]:
    """The dollars that the day's trucks bring to each vault, and that its customers move around then."""
    passing: defaultdict[str, Decimal] = defaultdict(Decimal)
    for movement in movements(bank=bank, since=day, until=day):
        passing[movement.target] += sum(movement.dollars.values())
    forecast = latest_forecast(bank=bank)
    tables: list[QuerySet[Any]] = [ActualFlow.objects.filter(bank=bank), *([forecast.lines.all()] if forecast else [])]
    for rows in tables:
        near = rows.filter(day__gte=day, day__lt=day + NEAR)
        for vault, code, bricks in near.values_list("vault__code", "denomination__code", "bricks"):
            passing[vault] += abs(bricks) * values[code]
    return passing


def _beyond_stock(report: Report, stock: Mapping[str, Decimal], passing: Mapping[str, Decimal]) -> str | None:
    """`passing` has this load itself among the cash that reaches its target."""
    _, source, target = report.trip
    amount = _amount(report)
    for vault, times, own_part in ((source, TIMES_SENT, 0), (target, TIMES_RECEIVED, amount)):
        if vault not in stock:
            continue
        at_hand = stock[vault] + passing[vault] - own_part
        # An empty vault of which nothing else is known may be getting its first cash.
        if amount > times * at_hand and (at_hand or vault == source):
            return (
                f"the load is {dollars(amount)}, but the stock of {vault} that morning is {dollars(stock[vault])}. "
                f"{likely_cause(amount, at_hand)}"
            )
    return None
