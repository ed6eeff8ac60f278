"""Random numbers from the search's own state, so that a seed repeats whatever else runs in the process."""

import numpy as np

from solvers.compiled import kernel_part
from solvers.search.kernel.state import Moves


@kernel_part
def uniform(moves: Moves) -> float:
    """A number in [0, 1), from the high bits of a 64-bit linear congruential generator."""
    state = moves.scalars[0].rng_state * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    moves.scalars[0].rng_state = state
    return np.int64(state >> np.uint64(11)) * 2.0**-53


@kernel_part
def randrange(moves: Moves, first: int, end: int) -> int:
    return first + int(uniform(moves) * (end - first))
