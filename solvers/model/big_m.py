"""How much cash an arc may carry: the paper's four strategies, and our tight limits.

All but `bigm4` rest on one argument. Cash that goes from the Fed back to the Fed, or into idle stock, can be taken
out of a plan at no loss, unless it holds up a *buffer* on its way: safety stock or reserves. So some optimal plan
carries, past any point, no more than the surplus before that point or the deficit after it. Buffers count on both
sides, because cash that was ordered for one is a surplus afterwards. Committed loads cannot be taken out, so they
count where they end.
"""

from dataclasses import dataclass

import numpy as np

from solvers.network import FED_INDEX, Floats, Ints, Network


@dataclass(frozen=True)
class Limits:
    arcs: Ints
    """The arcs that the model holds, ascending. Arrays by arc follow this order."""
    load: Floats
    """[arc, denomination]"""
    total: Floats | None
    """[arc]: the paper's M, on all denominations together. None where each denomination has its own."""
    stock: Floats
    """Cells: own and custodial closing stock together."""
    ceiling: Floats
    """[denomination]: the most that one vault sends or receives in a day, or that the Fed ever does."""


def paper_limits(network: Network, strategy: str) -> Limits:
    arcs = np.arange(len(network.arcs.trip))
    before, after, ceiling = _totals(network)
    if strategy == "bigm1":
        surplus, deficit = _surplus_and_deficit(network)
        total = np.full(len(arcs), float(surplus.sum() + deficit.sum() + network.buffer.sum()))
    elif strategy == "bigm2":
        total = np.full(len(arcs), ceiling.sum())
    elif strategy == "bigm3":
        total = np.maximum(before, after).sum(axis=1)[network.arcs.day]
    else:
        total = _requirements_at_stops(network)
    load = np.where(np.isfinite(network.arcs.unit_cost), total[:, None], 0)
    for arc, bricks in network.committed.items():
        load[arc], total[arc] = bricks, bricks.sum()
    return Limits(arcs, load, total, np.full(network.shape, np.inf), ceiling + sum(network.committed.values()))


def tight_limits(network: Network, arcs: Ints | None = None) -> Limits:
    """One limit for each denomination, lowered to what the trucks hold, the source has and the target can take."""
    every = network.arcs
    arcs = np.arange(len(every.trip)) if arcs is None else arcs
    source, target, day, arrives = every.source[arcs], every.target[arcs], every.day[arcs], every.arrives[arcs]
    before, after, ceiling = _totals(network)
    load = np.maximum(before[day] * (source != FED_INDEX)[:, None], after[arrives] * (target != FED_INDEX)[:, None])
    on_board = (network.trips.truck_dollars * network.trips.max_trucks)[every.trip[arcs]]
    load = np.minimum(load, _whole_bricks(network, on_board))
    load[~np.isfinite(every.unit_cost[arcs])] = 0

    room = np.minimum(network.room_bricks[..., None], _whole_bricks(network, network.room_dollars))
    stock: Floats = room + network.custodial_capacity
    intake = np.maximum(stock + network.max_shortfall + network.max_unplaced - network.arriving, 0)
    inward = target != FED_INDEX
    load[inward] = np.minimum(load[inward], intake[target[inward], arrives[inward]])

    # Cash that would only lie idle after the last day might as well stay with a source that always has room for it.
    roomy = np.append(np.isinf(room).all(axis=(1, 2)), True)  # FED_INDEX is the last place
    closing = inward & roomy[source] & (arrives == network.shape[1] - 1)
    useful = network.max_shortfall + network.max_unplaced + network.buffer + network.custodial_capacity
    load[closing] = np.minimum(load[closing], useful[target[closing], -1])

    committed = np.isin(arcs, list(network.committed))
    for position in np.flatnonzero(committed):
        load[position] = network.committed[arcs[position]]
    ceiling = ceiling + sum(network.committed.values())
    held = network.opening.astype(float)
    for today in range(network.shape[1]):
        morning = held + np.maximum(network.requirement[:, today], 0)
        leaving = (day == today) & (source != FED_INDEX) & ~committed
        load[leaving] = np.minimum(load[leaving], morning[source[leaving]])
        evening = morning + network.arriving[:, today]
        landing = (arrives == today) & inward
        np.add.at(evening, target[landing], load[landing])
        held = stock[:, today] = np.minimum(np.minimum(stock[:, today], evening), ceiling)
    return Limits(arcs, load, None, stock, ceiling)


def _surplus_and_deficit(network: Network) -> tuple[Ints, Ints]:
    """[day, denomination], over the whole bank, without buffers."""
    surplus = (np.maximum(network.requirement, 0) + network.arriving).sum(axis=0)
    surplus[0] += network.opening.sum(axis=0)
    deficit = network.max_shortfall.sum(axis=0)
    for arc, bricks in network.committed.items():
        if network.arcs.target[arc] != FED_INDEX:
            surplus[network.arcs.arrives[arc]] += bricks
        if network.arcs.source[arc] != FED_INDEX:
            deficit[network.arcs.day[arc]] += bricks
    return surplus, deficit


def _totals(network: Network) -> tuple[Floats, Floats, Floats]:
    """The surplus up to each day, the deficit from each day on, and a figure that neither exceeds."""
    surplus, deficit = _surplus_and_deficit(network)
    buffer = network.buffer.sum(axis=0)
    before = np.cumsum(surplus + buffer, axis=0) - buffer
    after = np.cumsum((deficit + buffer)[::-1], axis=0)[::-1]
    ceiling = np.maximum(surplus.sum(axis=0), deficit.sum(axis=0)) + buffer.sum(axis=0)
    return before.astype(float), after.astype(float), ceiling.astype(float)


def _requirements_at_stops(network: Network) -> Floats:
    arcs, trips = network.arcs, network.trips
    at_fed = np.zeros(network.shape[1])
    at_vaults = (np.abs(network.requirement) + network.reserves.top).sum(axis=2)
    volume = np.vstack([at_vaults, at_fed])  # FED_INDEX is the last row
    total = np.maximum(volume[arcs.source, arcs.day], volume[arcs.target, arcs.day])
    for trip in np.flatnonzero(trips.is_route):
        own = slice(trips.first_arc[trip], trips.first_arc[trip + 1])
        total[own] = volume[np.union1d(arcs.source[own], arcs.target[own]), trips.day[trip]].sum()
    return total


def _whole_bricks(network: Network, dollars: Floats) -> Floats:
    return np.floor(dollars[..., None] / network.brick_value + 1e-9)
