"""A bound at any size in about the time it takes to read the problem: each vault alone, at a price per truck.

Each trip's fixed cost is split among the vaults it serves. A vault then pays the cheapest share on every day that it
receives, and carries what it must pay out until its next delivery. It pays likewise on every day that it sends, and
carries what has come in since. Each of the two is a shortest path over days.
"""

from collections.abc import Iterator

import numpy as np

from solvers.network import FED_INDEX, Floats, Ints, Network

ROUNDS = 15
FIRST_STEP, LAST_STEP = 0.5, 0.03


def lot_sizing_bounds(network: Network) -> Iterator[float]:
    """One valid bound for each way of splitting the fixed costs, tending upwards."""
    vaults, days, _ = network.shape
    between = np.concatenate([_awaiting_delivery(network), _awaiting_collection(network)])
    trip, door = _doors(network)
    fixed_cost, appetite = network.trips.fixed_cost[trip], np.ones(2 * vaults * days)
    for step in np.geomspace(FIRST_STEP, LAST_STEP, ROUNDS):
        price = np.full(len(appetite), np.inf)
        np.minimum.at(price, door, fixed_cost * appetite[door] / np.bincount(trip, appetite[door])[trip])
        cost, used = _cheapest_schedules(between, price.reshape(-1, days))
        yield cost
        # Doors in use bid for a larger share. Bidding from the price also hands on shares that bind nowhere.
        appetite = np.clip(price, 1e-6, 1e12) * np.exp(step * used.ravel())


def _doors(network: Network) -> tuple[Ints, Ints]:
    """Each trip with each door that it uses. A door is a vault's day, for receiving or for sending."""
    vaults, days, _ = network.shape
    arcs, count = network.arcs, 2 * vaults * days
    inward, outward = arcs.target * days + arcs.arrives, (vaults + arcs.source) * days + arcs.day
    ends = [
        (arcs.trip * count + inward)[arcs.target != FED_INDEX],
        (arcs.trip * count + outward)[arcs.source != FED_INDEX],
    ]
    pairs = np.sort(np.concatenate(ends))
    return np.divmod(pairs[np.diff(pairs, prepend=-1) > 0], count)


def _carry(network: Network, *, gaining: bool) -> Floats:
    """[vault, day, denomination]. Stock is charged on one of the two paths only, and never above the penalty."""
    gains = (network.requirement + network.arriving).sum(axis=1) + network.opening > 0
    scale = np.minimum(1, network.problem.penalty_per_brick / np.maximum(network.carry.sum(axis=0), 1e-12))
    return (gains == gaining)[:, None] * (network.carry * scale)


def _awaiting_delivery(network: Network) -> Floats:
    """[vault, 1 + the last truck's day (0 if none), the next truck's day]: the least cost of the days between."""
    vaults, days, _ = network.shape
    change, carry = network.requirement + network.arriving, _carry(network, gaining=False)
    cost = np.zeros((vaults, days + 1, days + 1))
    lacking = np.maximum(-network.opening[:, None] - np.cumsum(change, axis=1), 0)
    cost[:, 0, 1:] = network.problem.penalty_per_brick * np.maximum.accumulate(lacking, axis=1).sum(axis=2)
    for following in range(2, days + 1):
        stock = np.zeros(network.opening.shape)
        for day in reversed(range(following - 1)):
            stock = np.maximum(stock - change[:, day + 1], 0)
            own = np.maximum(stock - network.custodial_capacity[:, day], 0)
            cost[:, day + 1, following] = cost[:, day + 2, following] + (own * carry[:, day]).sum(axis=1)
    return cost


def _awaiting_collection(network: Network) -> Floats:
    """As `_awaiting_delivery`, for the trucks that take cash away."""
    vaults, days, _ = network.shape
    change, carry = network.requirement + network.arriving, _carry(network, gaining=True)
    cost = np.zeros((vaults, days + 1, days + 1))
    for last in range(-1, days):
        stock = network.opening if last < 0 else -np.maximum(network.requirement[:, last], 0)
        for day in range(max(last, 0), days):
            stock = np.maximum(stock + change[:, day], 0)
            own = np.maximum(stock - network.custodial_capacity[:, day], 0)
            cost[:, last + 1, day + 1] = cost[:, last + 1, day] + (own * carry[:, day]).sum(axis=1)
    return cost


def _cheapest_schedules(between: Floats, price: Floats) -> tuple[float, Floats]:
    """The cost of every path's cheapest schedule, added up, and the days on which each has a truck."""
    paths, days = price.shape
    price = np.column_stack([price, np.zeros(paths)])
    reach, before = np.zeros((paths, days + 2)), np.zeros((paths, days + 2), dtype=np.int64)
    for day in range(days + 1):
        ways = reach[:, : day + 1] + between[:, : day + 1, day]
        reach[:, day + 1], before[:, day + 1] = ways.min(axis=1) + price[:, day], ways.argmin(axis=1)
    used, path, at = np.zeros((paths, days + 1)), np.arange(paths), before[:, -1]
    while at.any():
        used[path, at] = 1
        at = before[path, at]
    return float(reach[:, -1].sum()), used[:, 1:]
