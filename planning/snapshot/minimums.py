"""Holds a plan to each vault's minimum balance, even where its stored process balance does not make it.

That happens when a level is lowered by hand, a denomination is retired, or the first count does not come from a file.
"""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal

import numpy as np

from planning.positions.counts import Stock
from planning.positions.shares import kept_cash, missing_bricks
from planning.snapshot.horizon import Data, Horizon
from planning.text import listed

Opening = Mapping[str, Mapping[str, Stock]]
"""By the codes of vault and denomination."""
Missing = dict[tuple[int, int], int]
"""Bricks, by the IDs of vault and denomination."""

_HALF_A_CENT = 0.005


def unshared_minimums(horizon: Horizon, opening: Opening) -> Missing:
    """The bricks that standing process balances lack of their vaults' minimums."""
    vaults = {key: vault.code for key, vault in horizon.vaults.items() if vault.minimum_dollars}
    if not vaults:
        return {}
    keys = {denomination.code: key for key, denomination in horizon.denominations.items()}
    counted = {
        vault: {keys[note]: stock.own for note, stock in opening.get(code, {}).items() if note in keys}
        for vault, code in vaults.items()
    }
    missing = missing_bricks(bank=horizon.bank, kept=kept_cash(bank=horizon.bank, vaults=vaults), counted=counted)
    if missing:
        horizon.notes.append(
            "The process balance is less than the minimum balance, so the rest is kept out of free stock, "
            f"for {listed(sorted(vaults[vault] for vault in missing))}."
        )
    return {(vault, key): count for vault, bricks in missing.items() for key, count in bricks.items()}


def without_unshared(horizon: Horizon, opening: Opening, missing: Missing) -> Opening:
    """The opening stock less those bricks. Where that is below zero, the plan brings the rest."""
    stocks = {code: dict(stock) for code, stock in opening.items()}
    for (vault, key), bricks in missing.items():
        denomination = horizon.denominations[key]
        if held := stocks.get(horizon.vaults[vault].code):
            stock = held.get(denomination.code, Stock(Decimal(0), Decimal(0), is_uncounted=True))
            held[denomination.code] = replace(stock, own=stock.own - bricks * denomination.brick_value)
    return stocks


def note_days_below_minimum(horizon: Horizon, records: Mapping[int, Data]) -> None:
    """Point out the levels for certain days that take a vault's process balance below its minimum."""
    values = {denomination.code: float(denomination.brick_value) for denomination in horizon.denominations.values()}
    below = []
    for key, vault in horizon.vaults.items():
        if vault.minimum_dollars:
            balances = records[key].get("process_balance", {})
            daily = sum(np.asarray(bricks) * values[code] for code, bricks in balances.items())
            if np.min(daily) + _HALF_A_CENT < vault.minimum_dollars:
                below.append(vault.code)
    if below:
        horizon.notes.append(f"Stock levels for certain days override the minimum balance of {listed(below)}.")
