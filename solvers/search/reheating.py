"""Anneals a cluster of neighbouring vaults afresh, and keeps the result only if it is better.

One long pass leaves some part of a network unlucky. It also seldom changes which side of a zone's fee is the
lesser, because the way there leads over the whole fee; so some reheats force the fee onto the other side. And
heat alone tends to lead back to the same plan, so most reheats inflate the cost of a few of its trips.
"""

from collections import Counter

import numpy as np

from solvers.network import FED_INDEX, NO_ZONE, Ints
from solvers.search.annealer import Annealer
from solvers.search.cooling import temperature_of
from solvers.search.kernel import tuning


def reheat(annealer: Annealer, rng: np.random.Generator, heat: float) -> None:
    """Anneal one cluster. The annealer must be at its best plan, and ends at its best plan."""
    vaults, days, _ = annealer.network.shape
    max_cost = annealer.best_cost + tuning.MAX_REHEAT_GAP * annealer.typical_cost
    centre = int(rng.integers(vaults))
    core = _force_other_side(annealer, rng, centre) if rng.random() < tuning.FORCE_SIDE_CHANCE else [centre]
    size = int(rng.integers(tuning.MIN_CLUSTER, tuning.MAX_CLUSTER + 1)) * max(1, tuning.MIN_CLUSTER_DAYS // days)
    cluster = _grow_cluster(annealer, rng, core, size)
    moves_per_vault_day = np.exp(rng.uniform(*np.log(tuning.REHEAT_MOVES)))
    moves_per_visit = max(1, int(moves_per_vault_day * days / tuning.REHEAT_SWEEPS))
    inflated = rng.permutation(annealer.running_trips(cluster))[: rng.integers(tuning.MAX_INFLATED_TRIPS + 1)]
    with annealer.inflating(inflated):
        for sweep_heat in np.linspace(heat * rng.uniform(*tuning.REHEAT_SPREAD), 0, tuning.REHEAT_SWEEPS):
            annealer.step(cluster, moves_per_visit, temperature_of(sweep_heat))
    for temperature in tuning.REHEAT_QUENCH:
        if annealer.cost < max_cost:
            cluster = np.union1d(cluster, annealer.changed_vaults())
            annealer.step(cluster, moves_per_visit, temperature)
    annealer.restore_best()


def _force_other_side(annealer: Annealer, rng: np.random.Generator, vault: int) -> list[int]:
    """Force the fee of the vault's zone onto its greater side for one week. Returns the vaults to anneal."""
    network = annealer.network
    zone = int(network.zone_of[vault])
    members: list[int] = np.flatnonzero(network.zone_of == zone).tolist()
    with_fee = np.flatnonzero(network.fee).tolist()
    if zone == NO_ZONE or not with_fee or len(members) > tuning.MAX_FORCED_ZONE:
        return [vault]
    week = int(rng.choice(network.week_of))
    chosen = int(rng.choice(with_fee))
    side = -annealer.lesser_side(zone, week, chosen)
    for denomination in with_fee if rng.random() < tuning.FORCE_ALL_CHANCE else [chosen]:
        annealer.force_side(zone, week, denomination, side)
    return members


def _grow_cluster(annealer: Annealer, rng: np.random.Generator, core: list[int], size: int) -> Ints:
    """Add vaults to the core, likelier those that its trucks tend to visit."""
    cluster = list(core)
    ties = Counter[int]()
    counted = 0
    while len(cluster) < size:
        for partners, weights in map(annealer.partners, cluster[counted:]):
            for partner, weight in zip(partners.tolist(), weights.tolist(), strict=True):
                ties[partner] += weight
        counted = len(cluster)
        outside = [vault for vault in ties if vault != FED_INDEX and vault not in cluster]
        if not outside:
            break
        odds = np.array([ties[vault] for vault in outside]) ** 2
        cluster.append(int(rng.choice(outside, p=odds / odds.sum())))
    return np.array(cluster, dtype=np.int64)
