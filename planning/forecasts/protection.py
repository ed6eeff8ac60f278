"""Whether anything guards a vault against an error in its forecast. It needs no database."""

from collections.abc import Sequence

from solvers.problem import Problem, Vault


def is_protected(vault: Vault, problem: Problem) -> bool:
    """Whether the vault has reserves or safety stock that cost something to lack, or a forecast known to be exact."""
    tiers = [tier for tiers in vault.reserves.values() for tier in tiers]
    if any(_is_ever_positive(tier.bricks) and _is_ever_positive(tier.penalty) for tier in tiers):
        return True
    if problem.safety_penalty_per_brick and any(map(_is_ever_positive, vault.safety_stock.values())):
        return True
    return bool(vault.stock_error) and not any(map(_is_ever_positive, vault.stock_error.values()))


def _is_ever_positive(daily: float | Sequence[float]) -> bool:
    return any(daily) if isinstance(daily, Sequence) else daily > 0
