"""The kernel's state, as Python drives it."""

import numpy as np

from solvers.network import FED_INDEX, Ints, Network
from solvers.search.graph import Graph
from solvers.search.kernel import anneal, layout
from solvers.solution import Solution


class Annealer:
    def __init__(self, network: Network, seed: int, start: Solution | None = None, loyalty: float = 0.0) -> None:
        """Begin from `start`, whose trips count as cheaper by `loyalty` typical trucks, or else from the Fed's lanes."""
        self.network = network
        graph = Graph(network, seed)
        self.typical_cost = graph.typical_cost
        self._net, self._books, self._moves = graph.flows, graph.books, graph.moves
        if start is None:
            self._begin_afresh()
        else:
            self._begin_from(start, loyalty)
        self._books.tally["best_cost"] = np.inf
        self._impose(np.zeros(0, dtype=np.int64))

    @property
    def cost(self) -> float:
        return float(self._books.tally["cost"][0])

    @property
    def best_cost(self) -> float:
        """The best plan's cost as the search sees it, with breaches and loyalty priced in."""
        return float(self._books.tally["best_cost"][0])

    @property
    def moves(self) -> int:
        return int(self._moves.tally["moves"][0])

    def step(self, vaults: Ints, burst: int, temperature: float) -> None:
        """Try `burst` moves at each vault. The temperature is in typical trucks."""
        anneal.anneal(self._net, self._books, self._moves, vaults, burst, temperature * self.typical_cost)

    def best(self) -> Solution:
        trucks = self._books.terms["best"][: len(self.network.arcs.trip)]
        loads = {arc: trucks[arc] for arc in np.flatnonzero(trucks.any(axis=1)).tolist()} | self.network.committed
        return Solution(
            arcs=np.array(list(loads), dtype=np.int64),
            loads=np.array(list(loads.values()), dtype=np.int64).reshape(len(loads), trucks.shape[1]),
            custodial=self._cells(layout.CUSTODIAL, "best"),
            shortfall=self._cells(layout.SHORTFALL, "best"),
            unplaced=self._cells(layout.UNPLACED, "best"),
        )

    def _cells(self, kind: int, column: str) -> Ints:
        cells = np.zeros(self.network.shape, dtype=np.int64)
        rows = np.flatnonzero(self._net.links["kind"] == kind)
        cells.reshape(-1, cells.shape[2])[self._net.links["owner"][rows]] = self._books.terms[column][rows]
        return cells

    def _impose(self, trips: Ints) -> None:
        anneal.impose(self._net, self._books, self._moves, trips)

    def _begin_afresh(self) -> None:
        arcs, trips = self.network.arcs, self.network.trips
        anneal.open_books(self._net, self._books)
        with_fed = (arcs.source == FED_INDEX) | (arcs.target == FED_INDEX)
        self._impose(np.unique(arcs.trip[with_fed & ~trips.is_route[arcs.trip]]))
        self._meet_all_needs()

    def _begin_from(self, start: Solution, loyalty: float) -> None:
        trips = np.unique(self.network.arcs.trip[start.arcs])
        fixed_cost = self._books.trips["fixed_cost"]
        fixed_cost[trips] = np.maximum(0, fixed_cost[trips] - loyalty * self.typical_cost)
        self._toll_lesser_sides(start)
        anneal.open_books(self._net, self._books)
        self._impose(trips)

    def _meet_all_needs(self) -> None:
        """Cash that only a relay can bring is easier to keep in a plan than to find, so let every trip try."""
        if any(self._cells(kind, "booked").any() for kind in (layout.SHORTFALL, layout.UNPLACED, layout.CONJURED)):
            self._impose(np.arange(len(self.network.trips.day)))

    def _toll_lesser_sides(self, start: Solution) -> None:
        network, weeks = self.network, self._books.fed_weeks
        source, target = network.arcs.source[start.arcs], network.arcs.target[start.arcs]
        zone, week = network.zone_of[np.maximum(source, target)], network.week_of[network.arcs.day[start.arcs]]
        free = (zone >= 0) & ~np.isin(start.arcs, list(network.committed))
        orders, deposits = weeks["orders"].copy(), weeks["deposits"].copy()
        for volume, rows in ((orders, free & (source == FED_INDEX)), (deposits, free & (target == FED_INDEX))):
            np.add.at(volume, (zone[rows], week[rows]), start.loads[rows])
        weeks["toll"] = np.where(orders <= deposits * weeks["fit_share"], 1, -1)
