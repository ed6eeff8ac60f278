"""Anneals a patch of neighbouring vaults afresh, and keeps the result only if it is better.

One long pass leaves some part of a network unlucky. It also seldom changes which side of a zone's fee is the
lesser, because the way there leads over the whole fee; so some reheats pin the fee to the other side. And
heat alone tends to lead back to the same plan, so most reheats shun a few of its trips.
"""

from collections import Counter

import numpy as np

from solvers.network import FED_INDEX, NO_ZONE
from solvers.search.annealer import Annealer
from solvers.search.cooling import COLD, temperature_of

SMALLEST_PATCH, LARGEST_PATCH = 3, 10
LARGEST_PINNED_ZONE = 30
PIN_CHANCE = 0.25
MOST_SHUNNED = 3
MOVES_PER_VAULT_DAY = (70, 350)
SWEEPS = 12
# A patch that has cooled this many typical trucks above the best plan will not make it.
HOPELESS = 3


def reheat(annealer: Annealer, random: np.random.Generator, heat: float) -> None:
    """One attempt, from the best plan and back to the best plan."""
    vaults, days, _ = annealer.network.shape
    centre, target = int(random.integers(vaults)), annealer.best_cost
    core = _pin_other_side(annealer, random, centre) if random.random() < PIN_CHANCE else [centre]
    # With a short horizon a vault has few decisions, and a patch needs more vaults to be worth annealing.
    size = int(random.integers(SMALLEST_PATCH, LARGEST_PATCH + 1)) * max(1, 5 // days)
    patch = np.array(_grown(annealer, random, core, size), dtype=np.int64)
    burst = max(1, int(np.exp(random.uniform(*np.log(MOVES_PER_VAULT_DAY))) * days / SWEEPS))
    shunned = random.permutation(annealer.running_trips(patch))[: random.integers(MOST_SHUNNED + 1)]
    with annealer.shunning(shunned):
        for sweep_heat in np.linspace(heat * random.uniform(0.7, 1.3), 0, SWEEPS):
            annealer.step(patch, burst, temperature_of(sweep_heat))
    for temperature in (COLD * 0.7, COLD * 0.3, 0):
        if annealer.cost < target + HOPELESS * annealer.typical_cost:
            patch = np.union1d(patch, annealer.disturbed_vaults())
            annealer.step(patch, burst, temperature)
    annealer.retreat()


def _pin_other_side(annealer: Annealer, random: np.random.Generator, vault: int) -> list[int]:
    """Pin a week of the vault's zone, for one fee-bearing denomination or all. Returns the vaults to anneal."""
    network = annealer.network
    zone, billed = int(network.zone_of[vault]), np.flatnonzero(network.fee).tolist()
    members: list[int] = np.flatnonzero(network.zone_of == zone).tolist()
    if zone == NO_ZONE or not billed or len(members) > LARGEST_PINNED_ZONE:
        return [vault]
    week, chosen = int(random.choice(network.week_of)), int(random.choice(billed))
    side = -annealer.lesser_side(zone, week, chosen)
    for denomination in billed if random.random() < 0.5 else [chosen]:
        annealer.pin(zone, week, denomination, side)
    return members


def _grown(annealer: Annealer, random: np.random.Generator, core: list[int], size: int) -> list[int]:
    """Add vaults to the core, likelier those that its trucks tend to visit."""
    patch, ties, counted = list(core), Counter[int](), 0
    while len(patch) < size:
        for vault in patch[counted:]:
            for partner, promise in zip(*(each.tolist() for each in annealer.partners(vault)), strict=True):
                ties[partner] += promise
        counted = len(patch)
        outside = [vault for vault in ties if vault != FED_INDEX and vault not in patch]
        if not outside:
            break
        weights = np.array([ties[vault] for vault in outside]) ** 2
        patch.append(int(random.choice(outside, p=weights / weights.sum())))
    return patch
