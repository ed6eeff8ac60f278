"""Separation: finding the flow cover cuts that a fractional plan violates.

`groups` does the search. It is compiled and cannot allocate, so this module builds its tables and its working space.
"""

import numpy as np
from scipy import sparse

from solvers.bounds import tuning
from solvers.bounds.buffers import Buffers
from solvers.bounds.covers import HEAD, LANDS, LOAD, OUTSIDE, TRUCKS, Cut, Group, Inflows, Nodes
from solvers.bounds.groups import CutPool, Separation, find_covers
from solvers.model.program import ABSENT, read
from solvers.model.variables import Variables
from solvers.network import FED_INDEX, NO_ZONE, Floats, Ints, Network

FORWARD, BACKWARD = range(2)
"""The directions of time. Nodes are numbered by [direction, denomination, vault]."""


class Separator:
    def __init__(self, variables: Variables) -> None:
        committed = read(variables.lower, variables.load)
        self._nodes = _nodes(variables, committed)
        self._buffers = Buffers(variables)
        self._inflows = _inflows(variables, committed)
        self._zone_starts, self._zone_nodes = _zones(variables.network)
        nodes, half_days = self._nodes.demand.shape
        arcs = len(self._inflows.arcs)
        columns = len(variables.cost)
        self._group = Group(_ints(nodes), np.full(nodes + 1, OUTSIDE), np.full(nodes + 1, OUTSIDE))
        self._cut = Cut(
            columns=_ints(columns),
            coefficients=np.zeros(columns),
            terms=_ints(1),
            rhs=np.zeros(1),
            demand=np.zeros(1),
            residual=np.zeros((nodes, half_days)),
            fee_arcs=_ints(arcs),
            term_of=_ints(columns),
        )
        max_cuts = 2 * nodes * half_days
        max_terms = tuning.TERMS_PER_ARC * (arcs + 2 * variables.lacking.size) + tuning.SPARE_TERMS
        self._pool = CutPool(_ints(1), _ints(max_cuts + 1), _ints(max_terms), np.zeros(max_terms), np.zeros(max_cuts))
        self._random_point = np.random.default_rng(0).random(columns)

    def cuts(self, values: Floats, *, max_group_size: int) -> tuple[sparse.csr_array, Floats]:
        """Find distinct cuts `matrix @ x >= rhs` that every plan keeps and `values` violates. Returns both parts."""
        pool = self._pool
        pool.cuts[0] = 0
        levels, used = self._buffers.levels(values), self._in_use(values)
        separation = Separation(self._nodes, levels, self._inflows, used, values, self._group, self._cut, pool)
        find_covers(separation, self._zone_starts, self._zone_nodes, max_group_size)
        count = pool.cuts[0]
        matrix = sparse.csr_array((pool.coefficients, pool.columns, pool.starts[: count + 1]), (count, len(values)))
        rhs = pool.rhs[:count]
        # Two groups can give the same cut. Only equal cuts agree at a random point.
        fingerprints = np.round(matrix @ self._random_point + rhs, 9)
        _, distinct = np.unique(fingerprints, return_index=True)
        return matrix[distinct], rhs[distinct]

    def _in_use(self, values: Floats) -> Inflows:
        """The arcs that carry something under `values`."""
        first, arcs, max_load = self._inflows
        used = (values[arcs[:, LOAD]] > tuning.MIN_LOAD) & (values[arcs[:, TRUCKS]] > tuning.MIN_TRUCKS)
        used_before = np.append(0, np.cumsum(used))
        return Inflows(used_before[first], arcs[used], max_load[used])


def _nodes(variables: Variables, committed: Floats) -> Nodes:
    """Each node's demands and columns. Committed loads count as part of the demand."""
    network = variables.network
    morning = variables.sent(committed) - np.maximum(network.requirement, 0)
    morning[:, 0] -= network.opening
    evening = network.max_shortfall - network.arriving - variables.received(committed)
    absent = np.full(network.shape, ABSENT)

    def stock(closing: Ints) -> Ints:
        """The columns of the stock that a day starts with: the night before's or, backward, the night after's."""
        night_before = np.concatenate([absent[:, :1], closing[:, :-1]], axis=1)
        return _by_node(forward=(night_before, absent), backward=(absent, closing))

    return Nodes(
        demand=_by_node(forward=(morning, evening), backward=(-morning, -evening)),
        unmet=_by_node(forward=(absent, variables.shortfall), backward=(absent, variables.unplaced)),
        own=stock(variables.own),
        custodial=stock(variables.custodial),
    )


def _by_node(forward: tuple[np.ndarray, np.ndarray], backward: tuple[np.ndarray, np.ndarray]) -> np.ndarray:
    """Make a table by [node, half-day] from each direction's cells for (mornings, evenings), in calendar order."""
    table = np.einsum("rhvdk->rkvdh", np.array([forward, backward]))  # r is the direction, and h the half of the day
    table = table.reshape(2, -1, 2 * table.shape[3])
    return np.ascontiguousarray(np.vstack([table[FORWARD], table[BACKWARD, :, ::-1]]))


def _inflows(variables: Variables, committed: Floats) -> Inflows:
    """The arcs into each node, in order of landing. Each load that is not fixed gives one in each direction."""
    vaults, days, denominations = variables.network.shape
    arc, k = np.nonzero(variables.limits.load > committed)
    trucks = variables.trucks[variables.trip[arc]]
    columns = variables.load[arc, k], trucks, variables.priced[arc, k], variables.side_of_arc[arc, k]

    def records(direction: int, tail: Ints, leaves: Ints, head: Ints, lands: Ints) -> Ints:
        first_node = (direction * denominations + k) * vaults
        tail, head = (np.where(place == FED_INDEX, FED_INDEX, first_node + place) for place in (tail, head))
        spared_at = np.full(len(arc), direction)  # the Fed's arcs are orders forward, and deposits backward
        return np.column_stack([tail, leaves, head, lands, *columns, spared_at])

    source, target = variables.source[arc], variables.target[arc]
    leaves, lands = 2 * variables.day[arc], 2 * variables.arrives[arc] + 1
    last = 2 * days - 1
    forward = records(FORWARD, source, leaves, target, lands)
    backward = records(BACKWARD, target, last - lands, source, last - leaves)
    arcs = np.vstack([forward, backward])
    max_load = np.tile(variables.limits.load[arc, k], 2)

    width = 2 * days + 1  # of `first`, whose last column marks the end of each node's arcs
    landing = arcs[:, HEAD] * width + arcs[:, LANDS]
    into_vaults = np.flatnonzero(arcs[:, HEAD] != FED_INDEX)
    order = into_vaults[np.argsort(landing[into_vaults], kind="stable")]
    first = np.searchsorted(landing[order], np.arange(2 * denominations * vaults * width))
    return Inflows(first.reshape(-1, width), arcs[order], max_load[order])


def _zones(network: Network) -> tuple[Ints, Ints]:
    """Group the nodes by direction, denomination and zone. Returns where each group starts, and all end to end."""
    vaults, _, denominations = network.shape
    direction_and_denomination, vault = np.divmod(np.arange(2 * denominations * vaults), vaults)
    zone = network.zone_of[vault]
    nodes = np.flatnonzero(zone != NO_ZONE)
    group = (direction_and_denomination * len(network.problem.zones) + zone)[nodes]
    _, sizes = np.unique(group, return_counts=True)
    return np.append(0, np.cumsum(sizes)), nodes[np.argsort(group, kind="stable")]


def _ints(count: int) -> Ints:
    return np.zeros(count, dtype=np.int64)
