"""One pass of annealing, from hot to frozen, measured in moves or in time."""

import math
import time
from collections.abc import Iterator

import numpy as np

from solvers.network import Ints, Network
from solvers.search.annealer import Annealer
from solvers.search.kernel import tuning


def temperature_of(heat: float) -> float:
    """The temperature that lies `heat` of the way from cold (0) to hot (1), on a log scale."""
    return float(tuning.COLD * (tuning.HOT / tuning.COLD) ** heat)


def sweep_order(network: Network) -> Ints:
    """The vaults with neighbours close together, so that a sweep over a large network stays in the CPU's cache."""
    count = network.shape[0]
    if count <= tuning.VAULTS_IN_CACHE:
        return np.arange(count)
    # Importing these takes longer than planning a small network.
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import reverse_cuthill_mckee

    source, target = network.arcs.source, network.arcs.target
    between = (source >= 0) & (target >= 0)
    graph = coo_array((np.ones(between.sum()), (source[between], target[between])), shape=(count, count))
    return np.asarray(reverse_cuthill_mckee(graph.tocsr()), dtype=np.int64)


def cool(annealer: Annealer, order: Ints, heat: float, moves: float, seconds: float = math.inf) -> Iterator[None]:
    """Anneal for `moves` or `seconds`, whichever ends first, and yield every few milliseconds."""
    began = time.monotonic()
    first_move = annealer.moves
    hot = temperature_of(heat)
    moves_per_sweep = min(moves / tuning.MIN_SWEEPS, tuning.MOVES_PER_STEP)
    position = 0
    progress = 0.0
    while progress < 1:
        if progress < 1 - tuning.QUENCH_SHARE:
            temperature = hot * (tuning.COLD / hot) ** (progress / (1 - tuning.QUENCH_SHARE))
        else:
            temperature = tuning.COLD * (1 - progress) / tuning.QUENCH_SHARE
        moves_per_visit = int(min(tuning.MAX_MOVES_PER_VISIT, max(1, moves_per_sweep / len(order))))
        visits = max(1, int(min(tuning.MOVES_PER_STEP, moves_per_sweep) / moves_per_visit))
        annealer.step(order.take(np.arange(position, position + visits), mode="wrap"), moves_per_visit, temperature)
        position = (position + visits) % len(order)
        done = annealer.moves - first_move
        progress = max(done / moves, (time.monotonic() - began) / max(seconds, 1e-9))
        moves_per_sweep = done / progress / tuning.MIN_SWEEPS
        yield
