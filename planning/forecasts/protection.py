"""Whether anything guards a vault against an error in its forecast. It needs no database."""

from collections.abc import Sequence

import numpy as np

from solvers.problem import Problem, Vault

SURE_ERRORS = 3
"""A surplus of this many standard errors is taken as sure to come."""


def is_protected(vault: Vault, problem: Problem) -> bool:
    """Whether the vault has reserves or safety stock that cost something to lack, or is known to need neither."""
    tiers = [tier for tiers in vault.reserves.values() for tier in tiers]
    if any(_is_ever_positive(tier.bricks) and _is_ever_positive(tier.penalty) for tier in tiers):
        return True
    if problem.safety_penalty_per_brick and any(map(_is_ever_positive, vault.safety_stock.values())):
        return True
    return bool(vault.stock_error) and all(_needs_no_reserve(vault, code) for code in vault.stock_error)


def _needs_no_reserve(vault: Vault, code: str) -> bool:
    """Whether the denomination's forecast is known to be exact, or each day surely brings more of it in."""
    surplus = np.maximum(vault.requirements.get(code, 0), 0)
    return bool(np.all(surplus >= SURE_ERRORS * np.asarray(vault.stock_error[code])))


def _is_ever_positive(daily: float | Sequence[float]) -> bool:
    return any(daily) if isinstance(daily, Sequence) else daily > 0
