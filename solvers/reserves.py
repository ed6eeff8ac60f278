"""The tiers of reserves as arrays, for the model, the bounds and the search."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solvers.problem import Problem


@dataclass(frozen=True)
class Reserves:
    """Arrays by [vault, day, denomination, tier]. A cell's tiers have falling `bricks`, and unused ones are all 0."""

    bricks: NDArray[np.int64]
    penalty: NDArray[np.float64]

    @property
    def top(self) -> NDArray[np.int64]:
        """[vault, day, denomination]: the closing stock at which the risk ends."""
        return self.bricks.max(axis=3, initial=0)

    @property
    def band_bricks(self) -> NDArray[np.int64]:
        """The bricks in each *band*, which reaches from a tier down to the next one, or to 0."""
        return -np.diff(self.bricks, axis=3, append=0)

    @property
    def band_penalty(self) -> NDArray[np.float64]:
        """What a brick that is lacking from each band costs: the penalties of its tier and of all higher ones."""
        return np.cumsum(self.penalty, axis=3)


def read_reserves(problem: Problem) -> Reserves:
    """The problem's tiers, with those of equal bricks merged and those that can cost nothing left out."""
    denomination_index = {denomination.code: k for k, denomination in enumerate(problem.denominations)}
    most_tiers = max((len(tiers) for vault in problem.vaults for tiers in vault.reserves.values()), default=0)
    shape = (len(problem.vaults), len(problem.days), len(problem.denominations), most_tiers)
    bricks, penalty = np.zeros(shape, dtype=np.int64), np.zeros(shape)
    for v, vault in enumerate(problem.vaults):
        for code, tiers in vault.reserves.items():
            for t, tier in enumerate(tiers):
                bricks[v, :, denomination_index[code], t] = tier.bricks
                penalty[v, :, denomination_index[code], t] = tier.penalty

    bricks, penalty = _sorted(bricks, penalty)
    for t in reversed(range(1, most_tiers)):
        same = bricks[..., t] == bricks[..., t - 1]
        penalty[same, t - 1] += penalty[same, t]
        penalty[same, t] = 0
    bricks, penalty = _sorted(bricks, penalty)
    used = np.count_nonzero(bricks, axis=3).max()
    return Reserves(bricks[..., :used], penalty[..., :used])


def _sorted(bricks: NDArray[np.int64], penalty: NDArray[np.float64]) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
    """Zero the tiers that lack bricks or a penalty, and put each cell's highest tier first."""
    counts = (bricks > 0) & (penalty > 0)
    bricks, penalty = bricks * counts, penalty * counts
    order = np.argsort(-bricks, axis=3, kind="stable")
    return np.take_along_axis(bricks, order, axis=3), np.take_along_axis(penalty, order, axis=3)
