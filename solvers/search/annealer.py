"""The kernel's state, as Python drives it."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from solvers.network import FED_INDEX, Floats, Ints, Network
from solvers.search.graph import Graph
from solvers.search.kernel import anneal, layout, steering
from solvers.solution import Solution


class Annealer:
    def __init__(self, network: Network, seed: int, start: Solution | None = None, loyalty: float = 0.0) -> None:
        """Begin from the Fed's lanes, or from `start`, whose trips count as cheaper by `loyalty` typical trucks."""
        self.network = network
        graph = Graph(network, seed)
        self.typical_cost = graph.typical_cost
        self._net, self._books, self._moves = graph.flows, graph.books, graph.moves
        if start is None:
            self._begin_afresh()
        else:
            self._begin_from(start, loyalty)
        self._trail = graph.trail
        self.step(np.zeros(0, dtype=np.int64), 0, 0.0)

    @property
    def cost(self) -> float:
        return float(self._books.tally["cost"][0])

    @property
    def best_cost(self) -> float:
        """The best plan's cost as the search sees it, with breaches and loyalty priced in."""
        return float(self._trail.tally["best_cost"][0])

    @property
    def moves(self) -> int:
        return int(self._moves.tally["moves"][0])

    def step(self, vaults: Ints, burst: int, temperature: float) -> None:
        """Try `burst` moves at each vault. The temperature is in typical trucks."""
        anneal.anneal(self._net, self._books, self._moves, self._trail, vaults, burst, temperature * self.typical_cost)

    def lesser_side(self, zone: int, week: int, denomination: int) -> int:
        fed = self._books.fed_weeks[zone, week, denomination]
        return 1 if fed["orders"] <= fed["deposits"] * fed["fit_share"] else -1

    def partners(self, vault: int) -> tuple[Ints, Floats]:
        """The places at the other end of a vault's trips, each with how promising that trip has proved."""
        arcs, trips = self.network.arcs, self._trips_at(vault)
        scores, arc = self._moves.scores[trips], self.network.trips.first_arc[trips]
        promise = scores["hits"] / scores["tries"] + 0.3 * self._books.trips["running"][trips]
        return np.where(arcs.target[arc] == vault, arcs.source[arc], arcs.target[arc]), promise.astype(float)

    def running_trips(self, vaults: Ints) -> Ints:
        trips = np.unique(np.concatenate([self._trips_at(vault) for vault in vaults]))
        return trips[self._books.trips["running"][trips] > 0].astype(np.int64)

    def disturbed_vaults(self) -> Ints:
        """The vaults whose trucks differ from the best plan's."""
        links = np.unique(self._trail.flows["link"][: self._trail.tally["flows"][0]])
        arcs = links[links < len(self.network.arcs.trip)]
        return np.setdiff1d(np.append(self.network.arcs.source[arcs], self.network.arcs.target[arcs]), FED_INDEX)

    def pin(self, zone: int, week: int, denomination: int, side: int) -> None:
        """Until `retreat`, charge the fee on all orders (1) or deposits (-1) of a zone and week, lesser or not."""
        steering.pin(self._net, self._books, self._moves, self._trail, zone, week, denomination, side)

    @contextmanager
    def shunning(self, trips: Ints) -> Iterator[None]:
        """Make some trips three times as dear for a while. Like a pin, that can only overstate a plan's cost."""
        fixed_costs = self._books.trips["fixed_cost"][trips]
        steering.reprice(self._books, trips, 3 * fixed_costs)
        yield
        steering.reprice(self._books, trips, fixed_costs)

    def retreat(self) -> None:
        """Go back to the best plan."""
        steering.retreat(self._net, self._books, self._trail)

    def best(self) -> Solution:
        bricks = self._net.flows["bricks"].copy()
        changed = self._trail.flows[: self._trail.tally["flows"][0]]
        bricks[changed["link"], changed["denomination"]] = changed["bricks"]
        trucks = bricks[: len(self.network.arcs.trip)]
        loads = {arc: trucks[arc] for arc in np.flatnonzero(trucks.any(axis=1)).tolist()} | self.network.committed
        return Solution(
            arcs=np.array(list(loads), dtype=np.int64),
            loads=np.array(list(loads.values()), dtype=np.int64).reshape(len(loads), trucks.shape[1]),
            custodial=self._cells(layout.CUSTODIAL, bricks),
            shortfall=self._cells(layout.SHORTFALL, bricks),
            unplaced=self._cells(layout.UNPLACED, bricks),
        )

    def _trips_at(self, vault: int) -> Ints:
        days = self.network.shape[1]
        first, end = self._moves.first_candidate[[2 * vault * days, 2 * (vault + 1) * days]]
        return self._moves.candidates[first:end]

    def _cells(self, kind: int, bricks: Ints) -> Ints:
        cells = np.zeros(self.network.shape, dtype=np.int64)
        rows = np.flatnonzero(self._net.links["kind"] == kind)
        cells.reshape(-1, cells.shape[2])[self._net.links["owner"][rows]] = bricks[rows]
        return cells

    def _impose(self, trips: Ints) -> None:
        steering.impose(self._net, self._books, self._moves, trips)

    def _begin_afresh(self) -> None:
        arcs, trips = self.network.arcs, self.network.trips
        steering.open_books(self._net, self._books)
        with_fed = (arcs.source == FED_INDEX) | (arcs.target == FED_INDEX)
        self._impose(np.unique(arcs.trip[with_fed & ~trips.is_route[arcs.trip]]))
        self._meet_all_needs()

    def _begin_from(self, start: Solution, loyalty: float) -> None:
        trips = np.unique(self.network.arcs.trip[start.arcs])
        fixed_cost = self._books.trips["fixed_cost"]
        fixed_cost[trips] = np.maximum(0, fixed_cost[trips] - loyalty * self.typical_cost)
        self._toll_lesser_sides(start)
        steering.open_books(self._net, self._books)
        self._impose(trips)

    def _meet_all_needs(self) -> None:
        """Cash that only a relay can bring is easier to keep in a plan than to find, so let every trip try."""
        if any(
            self._cells(kind, self._net.flows["bricks"]).any()
            for kind in (layout.SHORTFALL, layout.UNPLACED, layout.CONJURED)
        ):
            self._impose(np.arange(len(self.network.trips.day)))

    def _toll_lesser_sides(self, start: Solution) -> None:
        network, weeks = self.network, self._books.fed_weeks
        source, target = network.arcs.source[start.arcs], network.arcs.target[start.arcs]
        zone, week = network.zone_of[np.maximum(source, target)], network.week_of[network.arcs.day[start.arcs]]
        free = (zone >= 0) & ~np.isin(start.arcs, list(network.committed))
        orders, deposits = weeks["orders"].copy(), weeks["deposits"].copy()
        for volume, rows in ((orders, free & (source == FED_INDEX)), (deposits, free & (target == FED_INDEX))):
            np.add.at(volume, (zone[rows], week[rows]), start.loads[rows])
        deposits *= weeks["fit_share"]
        crossed = (np.minimum(orders, deposits) * (network.fee > 0)).sum(axis=(1, 2))
        is_free = (crossed <= network.allowance.sum(axis=1)) & (crossed > 0)
        weeks["toll"] = np.where(orders <= deposits, 1, -1) * ~is_free[:, None, None]
