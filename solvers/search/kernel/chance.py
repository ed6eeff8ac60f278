"""Random numbers from the search's own state, so that a seed repeats whatever else runs in the process."""

import numpy as np

from solvers.compiled import kernel_part
from solvers.search.kernel.layout import Table


@kernel_part
def uniform(tally: Table) -> float:
    """A number in [0, 1), from the high bits of a 64-bit linear congruential generator."""
    state = tally[0].random * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    tally[0].random = state
    return np.int64(state >> np.uint64(11)) * 2.0**-53


@kernel_part
def between(tally: Table, first: int, end: int) -> int:
    return first + int(uniform(tally) * (end - first))
