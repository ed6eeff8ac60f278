"""The model's columns laid out for the compiled hunt for cover cuts."""

import numpy as np
from scipy import sparse

from solvers.bounds.covers import LOAD, OUTSIDE, TRUCKS, Cut, Group, Inflows, Tills
from solvers.bounds.groups import Found, Hunt, find_covers
from solvers.model.program import ABSENT, read
from solvers.model.variables import Variables
from solvers.network import FED_INDEX, NO_ZONE, Floats, Ints


class Separator:
    def __init__(self, x: Variables) -> None:
        committed = read(x.lower, x.load)
        self._tills, self._inflows = _tills(x, committed), _inflows(x, committed)
        self._zone_starts, self._zone_tills = _zones(x)
        tills, half_days = self._tills.need.shape
        arcs, columns = len(self._inflows.most), len(x.cost)
        self._group = Group(_ints(tills), np.full(tills + 1, OUTSIDE), np.full(tills + 1, OUTSIDE))
        self._cut = Cut(
            _ints(columns),
            np.zeros(columns),
            np.zeros(2),
            _ints(1),
            np.zeros((tills, half_days)),
            _ints(arcs),
            _ints(columns),
        )
        rows, terms = 2 * tills * half_days, 10 * arcs + 10_000
        self._found = Found(_ints(1), _ints(rows + 1), _ints(terms), np.zeros(terms), np.zeros(rows))
        self._fingerprint = np.random.default_rng(0).random(columns)

    def cuts(self, values: Floats, *, largest_group: int) -> tuple[sparse.csr_array, Floats]:
        """Rows that every plan keeps at or above the given sides, and that `values` does not."""
        found = self._found
        found.rows[0] = 0
        hunt = Hunt(self._tills, self._inflows, self._in_use(values), values, self._group, self._cut, found)
        find_covers(hunt, self._zone_starts, self._zone_tills, largest_group)
        count = found.rows[0]
        starts, at_least = found.starts[: count + 1], found.at_least[:count]
        matrix = sparse.csr_array((found.weights, found.columns, starts), shape=(count, len(values)))
        distinct = np.unique(np.round(matrix @ self._fingerprint + at_least, 9), return_index=True)[1]
        return matrix[distinct], at_least[distinct]

    def _in_use(self, values: Floats) -> Inflows:
        first, arcs, most = self._inflows
        used = (values[arcs[:, LOAD]] > 1e-2) & (values[arcs[:, TRUCKS]] > 1e-3)
        return Inflows(np.append(0, np.cumsum(used))[first], arcs[used], most[used])


def _tills(x: Variables, committed: Floats) -> Tills:
    """Tills are numbered by direction, then denomination, then vault."""
    network = x.network
    morning = x.sent(committed) - np.maximum(network.requirement, 0)
    morning[:, 0] -= network.opening
    evening = network.most_shortfall - network.arriving - x.received(committed)
    none, zero = np.full(network.shape, ABSENT), np.zeros(network.shape)

    def table(forward: tuple[np.ndarray, np.ndarray], backward: tuple[np.ndarray, np.ndarray]) -> np.ndarray:
        """From each direction's cells for (mornings, evenings), as the calendar has them."""
        ahead, back = (np.stack(halves, axis=2).transpose(3, 0, 1, 2) for halves in (forward, backward))
        return np.ascontiguousarray(np.stack([ahead, back[..., ::-1, ::-1]]).reshape(-1, 2 * network.shape[1]))

    def stock(closing: Ints) -> Ints:
        return table((np.concatenate([none[:, :1], closing[:, :-1]], axis=1), none), (none, closing))

    return Tills(
        need=table((morning, evening), (-morning, -evening)),
        safety=table((zero, network.safety_stock), (zero, zero)),
        excuse=table((none, x.shortfall), (none, x.unplaced)),
        below=table((none, x.below), (none, none)),
        own=stock(x.own),
        custodial=stock(x.custodial),
    )


def _inflows(x: Variables, committed: Floats) -> Inflows:
    vaults, days, denominations = x.network.shape
    arc, k = np.nonzero(x.limits.load > committed)
    leaves, lands, last = 2 * x.day[arc], 2 * x.arrives[arc] + 1, 2 * days - 1
    backward = np.repeat([0, 1], len(arc))
    head, tail = np.append(x.target[arc], x.source[arc]), np.append(x.source[arc], x.target[arc])
    leaves, lands = np.append(leaves, last - lands), np.append(lands, last - leaves)
    arc, k = np.tile(arc, 2), np.tile(k, 2)
    offset = (backward * denominations + k) * vaults
    node = (offset + head) * (last + 2) + lands
    kept = np.flatnonzero(head != FED_INDEX)
    kept = kept[np.argsort(node[kept], kind="stable")]
    columns = x.load[arc, k], x.trucks[x.trip[arc]], x.priced[arc, k], x.side_of_arc[arc, k]
    fields = np.where(tail == FED_INDEX, FED_INDEX, offset + tail), leaves, offset + head, lands, *columns, backward
    first = np.searchsorted(node[kept], np.arange(2 * denominations * vaults * (last + 2))).reshape(-1, last + 2)
    return Inflows(first, np.column_stack([field[kept] for field in fields]), x.limits.load[arc[kept], k[kept]])


def _zones(x: Variables) -> tuple[Ints, Ints]:
    """The tills of each zone, denomination and direction: where each set starts, and the sets end to end."""
    zone_of = x.network.zone_of
    layer, vault = np.divmod(np.arange(2 * x.network.shape[2] * len(zone_of)), len(zone_of))
    tills = np.flatnonzero(zone_of[vault] != NO_ZONE)
    key = (layer * len(x.network.allowance) + zone_of[vault])[tills]
    sizes = np.unique(key, return_counts=True)[1]
    return np.append(0, np.cumsum(sizes)), tills[np.argsort(key, kind="stable")]


def _ints(count: int) -> Ints:
    return np.zeros(count, dtype=np.int64)
