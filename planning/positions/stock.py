"""A morning's stock, in dollars: counted where there is a count, and otherwise computed.

Stock computed below zero is one of two things.

- A *run-out*: customers drew more than the vault had. The cash came out of its process balance, so the stock stays
  below zero and the next plan brings that much more.
- An *overdraft*: trucks took more than it had, or a forecast stands in for its flows. An entry is missing, and until
  it is made the stock is taken as none.
"""

import datetime as dt
import math
from collections.abc import Collection
from dataclasses import dataclass
from decimal import Decimal

from planning.core.denominations import brick_values
from planning.models import Bank, Denomination, Vault
from planning.positions.computed import Computed, computed_stock
from planning.positions.counts import Stock, Stocks, counts_on
from planning.text import dollars, listed


@dataclass(frozen=True)
class Difference:
    """A count beside the computed stock, of own and custodial stock together. Bricks are rounded down."""

    vault: str
    denomination: str
    counted: int
    computed: int
    difference: int
    dollars: Decimal
    """The difference to the cent."""
    estimated: bool
    """The computed figure rests on a forecast or on a shipment that nobody has confirmed."""


@dataclass(frozen=True)
class Shortage:
    """The dollars by which a computed stock is below zero."""

    vault: str
    denomination: str
    dollars: Decimal
    is_run_out: bool

    def __str__(self) -> str:
        return f"{self.vault} ({dollars(self.dollars)} of {self.denomination})"


def opening_stock(*, bank: Bank, day: dt.date, notes: list[str]) -> Stocks:
    """Each vault's stock that morning, if it was counted or can be computed. What was assumed goes to `notes`."""
    counts, computed = _counts(bank, day), computed_stock(bank=bank, day=day)
    stocks = {vault: dict(count) for vault, count in counts.items()}
    for vault, stock in computed.items():
        for code in {*stock.own, *stock.custodial}:
            stocks.setdefault(vault, {}).setdefault(code, _settled(stock, code))
    notes += _assumptions(bank, counts, computed)
    return stocks


def stock_differences(*, bank: Bank, day: dt.date) -> list[Difference]:
    """Where that morning's count is not what the count before it and the records since then add up to."""
    return _differences(_counts(bank, day), computed_stock(bank=bank, day=day), brick_values(bank))


def stock_shortages(*, bank: Bank, day: dt.date) -> list[Shortage]:
    """Where that morning's computed stock is below zero, and no count overrides it."""
    return _shortages(_counts(bank, day), computed_stock(bank=bank, day=day))


def _counts(bank: Bank, day: dt.date) -> Stocks:
    vaults = Vault.objects.filter(bank=bank, active=True).values_list("code", flat=True)
    return counts_on(bank=bank, mornings=dict.fromkeys(vaults, day))


def _settled(stock: Computed, code: str) -> Stock:
    """A denomination's computed stock, where custodial stock makes up for own stock that is below zero."""
    total = stock.own[code] + stock.custodial[code]
    if total < 0 and not _is_run_out(stock, code):
        total = Decimal(0)
    custodial = max(Decimal(0), min(stock.custodial[code], total))
    return Stock(total - custodial, custodial, is_uncounted=code not in stock.counted)


def _is_run_out(stock: Computed, code: str) -> bool:
    """Whether recorded payouts explain a stock below zero. They explain nothing where no count says how it began."""
    return code in stock.counted and stock.own[code] + stock.custodial[code] + stock.paid_out[code] >= 0


def _shortages(counts: Stocks, computed: dict[str, Computed]) -> list[Shortage]:
    return [
        Shortage(vault, code, -total, _is_run_out(stock, code))
        for vault, stock in computed.items()
        for code in sorted(stock.own.keys() - counts.get(vault, {}).keys())
        if (total := stock.own[code] + stock.custodial[code]) < 0
    ]


def _differences(counts: Stocks, computed: dict[str, Computed], values: dict[str, Decimal]) -> list[Difference]:
    differences = []
    for vault in sorted(counts.keys() & computed.keys()):
        stock = computed[vault]
        for code in filter(counts[vault].__contains__, values):
            found = counts[vault][code].own + counts[vault][code].custodial
            expected = stock.own.get(code, 0) + stock.custodial.get(code, 0)
            if gap := found - expected:
                counted, reckoned = math.floor(found / values[code]), math.floor(expected / values[code])
                estimated = stock.estimated or stock.unconfirmed
                differences.append(Difference(vault, code, counted, reckoned, counted - reckoned, gap, estimated))
    return differences


def _assumptions(bank: Bank, counts: Stocks, computed: dict[str, Computed]) -> list[str]:
    """A run's notes on its opening stock."""
    values = brick_values(bank)
    in_service = set(Denomination.objects.filter(bank=bank, active=True).values_list("code", flat=True))
    uncounted = {
        vault: stock
        for vault, stock in computed.items()
        if vault not in counts
        or any(stock.own[code] + stock.custodial[code] > 0 for code in stock.own.keys() - counts[vault].keys())
    }
    estimated = [vault for vault, stock in uncounted.items() if stock.estimated]
    unconfirmed = [vault for vault, stock in uncounted.items() if stock.unconfirmed]
    left_out = [
        f"{code} at {vault}"
        for vault, stock in computed.items()
        for code in sorted((stock.left_out & in_service) - counts.get(vault, {}).keys())
    ]
    carried = sorted(vault for vault, count in counts.items() if any(row.is_carried_forward for row in count.values()))
    shortages = _shortages(counts, computed)
    run_outs = [shortage for shortage in shortages if shortage.is_run_out]
    below = [
        Shortage(vault, code, -stock.own, is_run_out=True)
        for vault, count in sorted(counts.items())
        for code, stock in sorted(count.items())
        if stock.own < 0
    ]
    overdrawn = sorted(
        f"{short.vault} ({math.ceil(short.dollars / values[short.denomination]):,} × {short.denomination})"
        for short in shortages
        if not short.is_run_out
    )
    differing = sorted({difference.vault for difference in _differences(counts, computed, values)})
    assumptions: list[tuple[Collection[object], str]] = [
        (uncounted, "Stock was computed from the last count and what has moved since, for {}."),
        (estimated, "Customer flows were not recorded, so the approved plans' forecasts stand in for them, for {}."),
        (left_out, "Taken as 0, because a day's recorded flows have other denominations only: {}."),
        (unconfirmed, "Released shipments with no entry were taken to have run as planned, for {}."),
        (carried, "Custodial stock was not counted, so it was carried forward, for {}."),
        (run_outs, "These vaults ran out, and the plan makes up what they paid out beyond their stock: {}."),
        (below, "These vaults were counted below their process balance, and the plan makes it up: {}."),
        (overdrawn, "Computed stock is below zero and was taken as none, so an entry is missing: {}."),
        (differing, "Counted stock differs from computed stock, and overrides it, for {}."),
    ]
    return [note.format(listed(subjects)) for subjects, note in assumptions if subjects]
