"""One pass of annealing, from hot to frozen, measured in moves or in time."""

import math
import time
from collections.abc import Iterator

import numpy as np

from solvers.network import Ints, Network
from solvers.search.annealer import Annealer

# Temperatures are in typical trucks, so that they suit costs of any scale.
HOT, COLD = 0.2, 0.03
QUENCH_SHARE = 0.04
MOVES_PER_STEP = 4000
LEAST_SWEEPS = 100
LONGEST_BURST = 200
VAULTS_IN_CACHE = 400


def temperature_of(heat: float) -> float:
    """The temperature that lies `heat` of the way from cold (0) to hot (1)."""
    return float(COLD * (HOT / COLD) ** heat)


def sweep_order(network: Network) -> Ints:
    """The vaults with neighbours close together, so that a sweep over a large network stays in the CPU's cache."""
    arcs, count = network.arcs, network.shape[0]
    if count <= VAULTS_IN_CACHE:
        return np.arange(count)
    # Importing these takes longer than planning a small network.
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import reverse_cuthill_mckee

    between = (arcs.source >= 0) & (arcs.target >= 0)
    graph = coo_array((np.ones(between.sum()), (arcs.source[between], arcs.target[between])), shape=(count, count))
    return np.asarray(reverse_cuthill_mckee(graph.tocsr()), dtype=np.int64)


def cool(annealer: Annealer, order: Ints, heat: float, moves: float, seconds: float = math.inf) -> Iterator[None]:
    """Anneal for `moves` or `seconds`, whichever ends first, and yield every few milliseconds."""
    began, first_move, position, progress = time.monotonic(), annealer.moves, 0, 0.0
    hot, expected = temperature_of(heat), min(moves, MOVES_PER_STEP * LEAST_SWEEPS)
    while progress < 1:
        if progress < 1 - QUENCH_SHARE:
            temperature = hot * (COLD / hot) ** (progress / (1 - QUENCH_SHARE))
        else:
            temperature = COLD * (1 - progress) / QUENCH_SHARE
        burst = int(min(LONGEST_BURST, max(1, expected / LEAST_SWEEPS / len(order))))
        count = max(1, int(min(MOVES_PER_STEP, expected / LEAST_SWEEPS) / burst))
        annealer.step(order.take(np.arange(position, position + count), mode="wrap"), burst, temperature)
        position = (position + count) % len(order)
        done = annealer.moves - first_move
        progress = max(done / moves, (time.monotonic() - began) / max(seconds, 1e-9))
        expected = done / progress
        yield
