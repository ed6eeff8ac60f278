"""A Lagrangian bound at any size, in about the time it takes to read the problem: each vault plans alone.

A *visit* is a day on which a vault receives, or one on which it sends. Each trip's fixed cost is split among the visits
that it makes, and a visit costs the least share that any trip gives it. That leaves each vault two lot-sizing problems,
one for deliveries and one for collections, and each is a shortest path over days.

Their holding costs are tables by [vault, 1 + the previous visit's day (0 if none), the next visit's day]. With
reserves, a night costs something whatever the stock. That least cost is counted apart, and the tables hold the rest.
"""

from collections.abc import Iterator

import numpy as np

from solvers.bounds import tuning
from solvers.network import FED_INDEX, Floats, Ints, Network


def lot_sizing_bounds(network: Network) -> Iterator[float]:
    """Yield a valid bound for each of several splits of the fixed costs. They tend upwards."""
    vaults, days, _ = network.shape
    nights = _Nights(network)
    holding_cost = np.concatenate([_holding_until_delivery(nights), _holding_until_collection(nights)])
    trip, visit = _visits(network)
    weights = np.ones(2 * vaults * days)
    for step_size in np.geomspace(tuning.FIRST_STEP_SIZE, tuning.LAST_STEP_SIZE, tuning.LOT_SIZING_ROUNDS):
        trip_weights = np.bincount(trip, weights[visit])
        shares = network.trips.fixed_cost[trip] * weights[visit] / trip_weights[trip]
        visit_cost = np.full(len(weights), np.inf)
        np.minimum.at(visit_cost, visit, shares)
        bound, used = _shortest_paths(holding_cost, visit_cost.reshape(-1, days))
        yield bound + float(nights.least_cost.sum())
        # Visits in use get a larger share. Weighing a visit by its cost also frees its shares above that cost.
        weights = np.clip(visit_cost, 1e-6, 1e12) * np.exp(step_size * used.ravel())


def _visits(network: Network) -> tuple[Ints, Ints]:
    """The distinct pairs of a trip and a visit that it makes. Visits are numbered by [in or out, vault, day]."""
    vaults, days, _ = network.shape
    arcs = network.arcs
    visits = 2 * vaults * days
    deliveries = arcs.trip * visits + arcs.target * days + arcs.arrives
    collections = arcs.trip * visits + (vaults + arcs.source) * days + arcs.day
    pairs = np.sort(np.append(deliveries[arcs.target != FED_INDEX], collections[arcs.source != FED_INDEX]))
    is_new = np.diff(pairs, prepend=-1) > 0
    return np.divmod(pairs[is_new], visits)


class _Nights:
    """What closing stock costs in carrying and risk. That is convex in the stock, and least at `best_stock`."""

    def __init__(self, network: Network) -> None:
        self.network = network
        days = range(network.shape[1])
        levels = np.concatenate([network.custodial_capacity[None], np.moveaxis(network.reserves.bricks, 3, 0)])
        costs = np.array([np.stack([self._cost(level[:, day], day) for day in days], axis=1) for level in levels])
        self.best_stock = np.take_along_axis(levels, costs.argmin(axis=0)[None], axis=0)[0]
        self.least_cost = costs.min(axis=0)
        # A plan may pay the penalty on a brick to escape these costs, so they are scaled to add up to no more.
        penalty = network.problem.penalty_per_brick
        self._carry_scale = np.minimum(1, penalty / np.maximum(network.carry.sum(axis=0), 1e-12))
        self._risk_scale = np.minimum(1, penalty / np.maximum(network.reserves.penalty.sum(axis=(1, 3)), 1e-12))
        # So that no stock is charged twice, cash that a vault gains overall counts for collections only, and the
        # rest for deliveries only.
        self._gains = (network.requirement + network.arriving).sum(axis=1) + network.opening > 0

    def at_least(self, stock: Floats | Ints, day: int, *, gaining: bool) -> Floats:
        """[vault]: what it costs beyond the least to close a day with `stock` or more."""
        extra = self._cost(np.maximum(stock, self.best_stock[:, day]), day) - self.least_cost[:, day]
        return np.asarray((extra * self._carry_scale * (self._gains == gaining)).sum(axis=1))

    def at_most(self, stock: Floats | Ints, day: int) -> Floats:
        """[vault]: what it costs beyond the least to close a day with `stock` or less."""
        extra = self._cost(np.minimum(stock, self.best_stock[:, day]), day) - self.least_cost[:, day]
        return np.asarray((extra * self._risk_scale).sum(axis=1))

    def _cost(self, stock: Floats | Ints, day: int) -> Floats:
        network = self.network
        own = np.maximum(stock - network.custodial_capacity[:, day], 0)
        lacking = np.maximum(network.reserves.bricks[:, day] - stock[..., None], 0)
        return np.asarray(own * network.carry[day] + (lacking * network.reserves.penalty[:, day]).sum(axis=2))


def _holding_until_delivery(nights: _Nights) -> Floats:
    """The cost of holding what must be paid out before the next delivery. Before the first, of running low."""
    network = nights.network
    vaults, days, _ = network.shape
    change = network.requirement + network.arriving
    cost = np.zeros((vaults, days + 1, days + 1))
    unaided = network.opening[:, None] + np.cumsum(change, axis=1)
    shortfall = np.maximum.accumulate(np.maximum(-unaided, 0), axis=1)
    cost[:, 0, 1:] = network.problem.penalty_per_brick * shortfall.sum(axis=2)
    for last in range(days if network.reserves.bricks.size else 0):
        for day in range(last + 1):
            cost[:, 0, last + 1] += nights.at_most(unaided[:, day] + shortfall[:, last], day)
    for following in range(2, days + 1):
        stock = np.zeros(network.opening.shape)
        for day in reversed(range(following - 1)):
            stock = np.maximum(stock - change[:, day + 1], 0)
            cost[:, day + 1, following] = cost[:, day + 2, following] + nights.at_least(stock, day, gaining=False)
    return cost


def _holding_until_collection(nights: _Nights) -> Floats:
    """The cost of holding what has come in since the previous collection."""
    network = nights.network
    vaults, days, _ = network.shape
    change = network.requirement + network.arriving
    cost = np.zeros((vaults, days + 1, days + 1))
    for previous in range(-1, days):
        # A collection can take that day's surplus with it.
        stock = network.opening if previous < 0 else -np.maximum(network.requirement[:, previous], 0)
        for day in range(max(previous, 0), days):
            stock = np.maximum(stock + change[:, day], 0)
            cost[:, previous + 1, day + 1] = cost[:, previous + 1, day] + nights.at_least(stock, day, gaining=True)
    return cost


def _shortest_paths(holding_cost: Floats, visit_cost: Floats) -> tuple[float, Floats]:
    """Solve every lot-sizing problem. Returns their total cost, and by [problem, day] a 1 for each visit in use."""
    problems, days = visit_cost.shape
    visit_cost = np.column_stack([visit_cost, np.zeros(problems)])  # every path ends in a free visit after the last day
    distance = np.zeros((problems, days + 2))
    predecessor = np.zeros((problems, days + 2), dtype=np.int64)
    for day in range(days + 1):
        candidates = distance[:, : day + 1] + holding_cost[:, : day + 1, day]
        distance[:, day + 1] = candidates.min(axis=1) + visit_cost[:, day]
        predecessor[:, day + 1] = candidates.argmin(axis=1)
    used = np.zeros((problems, days + 1))
    visit = predecessor[:, -1]
    while visit.any():
        used[np.arange(problems), visit] = 1
        visit = predecessor[np.arange(problems), visit]
    return float(distance[:, -1].sum()), used[:, 1:]
