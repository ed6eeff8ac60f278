"""Doubts a count that is far from what its vault could hold, by its limits or by the books."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import NamedTuple

from django.db.models import Max

from planning.core.denominations import brick_values
from planning.models import Bank, Position, StockLevel, Vault
from planning.orders.movements import Dollars
from planning.positions.computed import MAX_COUNT_AGE, computed_stock
from planning.positions.counts import Stock, counts_on
from planning.text import dollars

Counts = dict[tuple[str, dt.date], Dollars]
"""Dollars by denomination, for each vault's code and morning."""

TIMES_THE_LIMIT = Decimal("1.5")
"""A vault may be over its limit for a while, but hardly by this much."""
TIMES_THE_BOOKS = 5
"""How many times above or below its computed stock a count must be."""
TIMES_A_GUESS = 20
"""The same where that rests on forecasts or unconfirmed trucks, or where there is only an earlier count."""
MIN_GAP = 500_000
"""Dollars by which it must differ too, since a nearly empty vault soon holds many times as much."""
MAX_MORNINGS = 3
"""For how many different mornings one request has the stock computed, which takes time in a large bank."""
UNIT_SLIP_TIMES = 200
"""A figure that is off by more than this is likelier in the wrong unit than mistyped."""


class _Expected(NamedTuple):
    stock: dict[str, Stock]
    source: str
    times: int


def likely_cause(found: float | Decimal, expected: float | Decimal) -> str:
    """What to look for when a figure is far from the one expected."""
    if not (found and expected):
        return "Check the unit, and whether amounts or entries are missing."
    if found > UNIT_SLIP_TIMES * expected:
        return "Check the unit: dollars or notes may have been read as bricks, or as thousands."
    if found * UNIT_SLIP_TIMES < expected:
        return "Check the unit: thousands or bricks may have been read as dollars."
    return "Look for a slipped digit, or a unit such as straps or cents."


def beyond_limit(vault: Vault, cash: Dollars, values: Dollars) -> str | None:
    """Words for the vault's limit and the likely cause, if this cash is far above it."""
    amount = sum(cash.values(), Decimal(0))
    if vault.capacity_dollars and amount > TIMES_THE_LIMIT * vault.capacity_dollars:
        limit = vault.capacity_dollars
        return f"{vault} is insured for {dollars(limit)}. {likely_cause(amount, limit)}"
    bricks = sum((part / values[code] for code, part in cash.items()), Decimal(0))
    if vault.capacity_bricks and bricks > TIMES_THE_LIMIT * vault.capacity_bricks:
        room = vault.capacity_bricks
        return (
            f"that is {bricks:,.0f} bricks and {vault} has room for {room:,}, or {dollars(amount / bricks * room)} "
            f"of such notes. {likely_cause(bricks, room)}"
        )
    return None


def process_balances(bank: Bank) -> defaultdict[str, Dollars]:
    """The dollars of working stock in each vault, which computed stock leaves out."""
    balances: defaultdict[str, Dollars] = defaultdict(dict)
    levels = StockLevel.objects.filter(bank=bank, process_balance__gt=0)
    columns = ("vault__code", "denomination__code", "process_balance", "denomination__brick_value")
    for vault, code, bricks, brick_value in levels.values_list(*columns):
        balances[vault][code] = bricks * brick_value
    return balances


def count_doubts(*, bank: Bank, counts: Counts) -> list[str]:
    """At most one doubt for each vault. A count may be of free stock or take in the process balance."""
    vaults = {vault.code: vault for vault in Vault.objects.filter(bank=bank)}
    values = brick_values(bank)
    doubts = {}
    for (vault, day), count in counts.items():
        if cause := beyond_limit(vaults[vault], count, values):
            doubts[vault] = f"The count of {vault} on {day} is {dollars(sum(count.values()))}, but {cause}"
    mornings = {vault: day for vault, day in sorted(counts) if vault not in doubts}
    working = process_balances(bank)
    for vault, expected in _expected_stock(bank, mornings).items():
        day = mornings[vault]
        for part, found, stock in _far_from(expected, counts[vault, day], working[vault]):
            doubts[vault] = (
                f"The count of {part}{vault} on {day} is {dollars(found)}, but {expected.source} is {dollars(stock)}. "
                f"{likely_cause(found, stock)}"
            )
            break
    return [doubts[vault] for vault in sorted(doubts)]


def _expected_stock(bank: Bank, mornings: Mapping[str, dt.date]) -> dict[str, _Expected]:
    """Each vault's computed stock on its morning, or failing that its last count."""
    expected = {}
    for day in sorted(set(mornings.values()))[-MAX_MORNINGS:]:
        vaults = {vault for vault, morning in mornings.items() if morning == day}
        for vault, books in computed_stock(bank=bank, day=day).items():
            if vault in vaults:
                stock = {code: Stock(books.own[code], books.custodial[code]) for code in books.counted}
                times = TIMES_A_GUESS if books.estimated or books.unconfirmed else TIMES_THE_BOOKS
                expected[vault] = _Expected(stock, "its computed stock", times)
        earlier = Position.objects.filter(bank=bank, day__gte=day - MAX_COUNT_AGE, day__lt=day)
        last_days = earlier.values_list("vault__code").annotate(Max("day")).order_by()
        last = {vault: when for vault, when in last_days if vault in vaults and vault not in expected}
        for vault, stock in counts_on(bank=bank, mornings=last).items():
            expected[vault] = _Expected(stock, f"its count of {last[vault]}", TIMES_A_GUESS)
    return expected


def _far_from(expected: _Expected, count: Dollars, working: Dollars) -> Iterator[tuple[str, Decimal, Decimal]]:
    """The parts of a count that are far off, each with its dollars and those expected: the whole, then each note."""
    shared = [code for code in count if code in expected.stock]
    parts = {"": shared}
    if expected.times == TIMES_THE_BOOKS:  # one denomination can run low or pile up where the records do not reach
        parts |= {f"{code} at ": [code] for code in shared}
    for part, codes in parts.items():
        found = sum((count[code] for code in codes), Decimal(0))
        least = sum((max(expected.stock[code].own, Decimal(0)) for code in codes), Decimal(0))
        most = least + sum(expected.stock[code].custodial + working.get(code, 0) for code in codes)
        is_above = found > expected.times * most and found - most >= MIN_GAP
        is_below = found * expected.times < least and least - found >= MIN_GAP
        if is_above or is_below:
            yield part, found, least
