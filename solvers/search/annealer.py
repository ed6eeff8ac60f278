"""The kernel's state, as Python drives it."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from solvers.network import FED_INDEX, Floats, Ints, Network
from solvers.search.graph import Graph, add_fed_volumes
from solvers.search.kernel import anneal, best_log, entry_points, state, tuning
from solvers.solution import Solution


class Annealer:
    def __init__(self, network: Network, seed: int, start: Solution | None = None, discount: float = 0.0) -> None:
        """Begin from the Fed's lanes, or from `start`, whose trips count as cheaper by `discount` typical trucks."""
        self.network = network
        graph = Graph(network, seed)
        self.typical_cost = graph.typical_cost
        self._net, self._costs, self._moves, self._best = graph.flows, graph.costs, graph.moves, graph.best_log
        if start is None:
            self._begin_afresh()
        else:
            self._begin_from(start, discount)
        self.step(np.zeros(0, dtype=np.int64), 0, 0.0)  # makes this first plan the best

    @property
    def cost(self) -> float:
        return float(self._costs.scalars["cost"][0])

    @property
    def best_cost(self) -> float:
        """The best plan's cost as the search sees it, with breaches and the discount priced in."""
        return float(self._best.scalars["cost"][0])

    @property
    def moves(self) -> int:
        return int(self._moves.scalars["moves"][0])

    def step(self, vaults: Ints, count: int, temperature: float) -> None:
        """Try `count` moves at each vault. The temperature is in typical trucks."""
        anneal.anneal(self._net, self._costs, self._moves, self._best, vaults, count, temperature * self.typical_cost)

    def lesser_side(self, zone: int, week: int, denomination: int) -> int:
        fed = self._costs.fed_weeks[zone, week, denomination]
        return 1 if fed["orders"] <= fed["deposits"] * fed["fit_share"] else -1

    def partners(self, vault: int) -> tuple[Ints, Floats]:
        """The places at the other end of a vault's trips, each with a weight for how useful that trip has proved."""
        trips = self._trips_at(vault)
        scores = self._moves.scores[trips]
        bonus = np.where(self._costs.trips["running"][trips], tuning.RUNNING_TRIP_WEIGHT, 0.0)
        arcs = self.network.trips.first_arc[trips]
        source, target = self.network.arcs.source[arcs], self.network.arcs.target[arcs]
        return np.where(target == vault, source, target), scores["accepted"] / scores["tries"] + bonus

    def running_trips(self, vaults: Ints) -> Ints:
        trips = np.unique(np.concatenate([self._trips_at(vault) for vault in vaults]))
        return trips[self._costs.trips["running"][trips] > 0].astype(np.int64)

    def changed_vaults(self) -> Ints:
        """The vaults whose trucks differ from the best plan's."""
        links = np.unique(self._best.flows["link"][: self._best.scalars["flows_logged"][0]])
        arcs = links[links < len(self.network.arcs.trip)]
        return np.setdiff1d(np.append(self.network.arcs.source[arcs], self.network.arcs.target[arcs]), FED_INDEX)

    def force_side(self, zone: int, week: int, denomination: int, side: int) -> None:
        """Charge the fee on all orders (1) or deposits (-1) of a zone and week, lesser or not, until `restore_best`."""
        entry_points.force_side(self._net, self._costs, self._moves, self._best, zone, week, denomination, side)

    @contextmanager
    def inflating(self, trips: Ints) -> Iterator[None]:
        """Raise some trips' fixed costs for a while. Like a forced side, that can only overstate a plan's cost."""
        fixed_costs = self._costs.trips["fixed_cost"][trips]
        entry_points.set_fixed_costs(self._costs, trips, tuning.INFLATION * fixed_costs)
        yield
        entry_points.set_fixed_costs(self._costs, trips, fixed_costs)

    def restore_best(self) -> None:
        best_log.restore_best(self._net, self._costs, self._best)

    def best(self) -> Solution:
        bricks, caps = self._net.flows["bricks"].copy(), self._net.flows["cap"].copy()
        changed = self._best.flows[: self._best.scalars["flows_logged"][0]]
        bricks[changed["link"], changed["denomination"]] = changed["bricks"]
        caps[changed["link"], changed["denomination"]] = changed["cap"]
        trucks = bricks[: len(self.network.arcs.trip)]
        loads = {arc: trucks[arc] for arc in np.flatnonzero(trucks.any(axis=1)).tolist()} | self.network.committed
        return Solution(
            arcs=np.array(list(loads), dtype=np.int64),
            loads=np.array(list(loads.values()), dtype=np.int64).reshape(len(loads), trucks.shape[1]),
            custodial=self._custodial(self._cells(state.STOCK, bricks), self._cells(state.STOCK, caps)),
            shortfall=self._cells(state.SHORTFALL, bricks),
            unplaced=self._cells(state.UNPLACED, bricks),
        )

    def _trips_at(self, vault: int) -> Ints:
        days = self.network.shape[1]
        first, end = self._moves.first_candidate[[2 * vault * days, 2 * (vault + 1) * days]]
        return self._moves.candidates[first:end]

    def _cells(self, kind: int, bricks: Ints) -> Ints:
        """The bricks on one kind of link, by vault, day and denomination."""
        cells = np.zeros(self.network.shape, dtype=np.int64)
        rows = np.flatnonzero(self._net.links["kind"] == kind)
        cells.reshape(-1, cells.shape[2])[self._net.links["owner"][rows]] = bricks[rows]
        return cells

    def _custodial(self, closing: Ints, caps: Ints) -> Ints:
        """The part of closing stock that is custodial, as the kernel's `own_bricks` splits it."""
        stocks = self._net.stocks.reshape(self.network.shape)
        before_custodial = np.minimum(stocks["before_custodial"], caps - stocks["custodial"])
        return np.clip(closing - before_custodial, 0, stocks["custodial"]).astype(np.int64)

    def _begin_afresh(self) -> None:
        arcs, trips = self.network.arcs, self.network.trips
        with_fed = (arcs.source == FED_INDEX) | (arcs.target == FED_INDEX)
        fed_lane_trips = np.unique(arcs.trip[with_fed & ~trips.is_route[arcs.trip]])
        entry_points.initialise(self._net, self._costs)
        entry_points.open_trips(self._net, self._costs, self._moves, fed_lane_trips)
        # Cash that only a relay can bring is easier to keep in a plan than to find, so let every trip try.
        unmet = np.isin(self._net.links["kind"], (state.SHORTFALL, state.UNPLACED, state.ARTIFICIAL))
        if self._net.flows["bricks"][unmet].any():
            entry_points.open_trips(self._net, self._costs, self._moves, np.arange(len(trips.day)))

    def _begin_from(self, start: Solution, discount: float) -> None:
        trips = np.unique(self.network.arcs.trip[start.arcs])
        fixed_cost = self._costs.trips["fixed_cost"]
        fixed_cost[trips] = np.maximum(0, fixed_cost[trips] - discount * self.typical_cost)
        self._costs.fed_weeks["fee_share"] = self._fee_shares_of(start)
        entry_points.initialise(self._net, self._costs)
        entry_points.open_trips(self._net, self._costs, self._moves, trips)

    def _fee_shares_of(self, start: Solution) -> Ints:
        """Fee shares that suit a plan: on each lesser side, but 0 in a zone that cross-ships within its allowance."""
        network = self.network
        weeks = self._costs.fed_weeks.copy()
        loads = zip(start.arcs.tolist(), start.loads, strict=True)
        add_fed_volumes(network, weeks, {arc: load for arc, load in loads if arc not in network.committed})
        orders, deposits = weeks["orders"], weeks["deposits"] * weeks["fit_share"]
        crossed = np.minimum(orders, deposits).sum(axis=(1, 2), where=network.fee > 0)
        shares = np.where(orders <= deposits, 1, -1)
        shares[(crossed > 0) & (crossed <= network.allowance.sum(axis=1))] = 0
        return shares
