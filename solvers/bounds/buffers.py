"""Chooses how much of each night's safety stock or reserves the flow cover cuts take as given.

For any set of bands of the reserves, closing stock + their lacking bricks >= their bricks, and the same holds for
safety stock. A cut can then measure stock from that *level* instead of from 0. Without this, a truck would count as
if it could bring the whole buffer, and a small fraction of one would meet the demand.
"""

import numpy as np

from solvers.bounds import tuning
from solvers.bounds.covers import Levels
from solvers.model.program import ABSENT, read
from solvers.model.variables import Variables
from solvers.network import Floats


class Buffers:
    """Arrays by [node, night, part]. Part 0 is the safety stock, and the others are the bands of the reserves."""

    def __init__(self, variables: Variables) -> None:
        network = variables.network
        bricks = np.concatenate([network.safety_stock[..., None], network.reserves.band_bricks], axis=3)
        columns = np.concatenate([variables.below[..., None], variables.lacking], axis=3)
        self._bricks = _by_night(bricks, 0)
        self._columns = _by_night(columns, ABSENT)

    def levels(self, values: Floats) -> Levels:
        """The levels that suit a fractional plan: the parts of each buffer that it comes near enough to holding."""
        lacking = read(values, self._columns)
        counted = lacking < tuning.MAX_LACKING * self._bricks
        # One stock serves as both safety stock and reserves, so only the greater can count.
        held = (self._bricks - lacking) * counted
        by_safety = held[..., 0] > held[..., 1:].sum(axis=2)
        counted[..., 0] &= by_safety
        counted[..., 1:] &= ~by_safety[..., None]
        return Levels(
            bricks=(self._bricks * counted).sum(axis=2, dtype=float),
            lacking=(lacking * counted).sum(axis=2),
            columns=np.where(counted, self._columns, ABSENT),
        )


def _by_night(cells: np.ndarray, nothing: int) -> np.ndarray:
    """Make a table by [node, night, part]. The night before the first day, which has no buffer, holds `nothing`."""
    nights = np.pad(cells, [(0, 0), (1, 0), (0, 0), (0, 0)], constant_values=nothing)
    forward = nights.transpose(2, 0, 1, 3).reshape(-1, nights.shape[1], nights.shape[3])
    return np.ascontiguousarray(np.vstack([forward, forward[:, ::-1]]))
