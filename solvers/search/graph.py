"""Builds the kernel's arrays from a network."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from solvers.network import FED_INDEX, Floats, Ints, Network
from solvers.problem import Lane
from solvers.search.kernel import layout
from solvers.search.kernel.layout import ROOT, UNLIMITED, Books, Flows, Moves, Table, Trail

LONGEST_CHAIN = 4
# The dearest price is this many units, which leaves room to add up a path's prices in 64 bits.
PRICE_UNITS = 2.0**44


def typical_cost(network: Network) -> float:
    """The scale of a decision, from which temperatures are set: a truck, or failing that a night's stock."""
    fixed = network.trips.fixed_cost[network.trips.fixed_cost > 0]
    if len(fixed):
        return float(np.median(fixed))
    return float((np.abs(network.requirement) * network.carry).mean()) or 1.0


def _table(dtype: np.dtype[Any], shape: int | tuple[int, ...], **columns: Any) -> Table:
    table = np.zeros(shape, dtype=dtype)
    for name, values in columns.items():
        table[name] = values
    return table


def _first_of(groups: NDArray[Any], count: int) -> Ints:
    """Where each group starts once the items are sorted by group."""
    return np.append(0, np.cumsum(np.bincount(groups, minlength=count)))


class Graph:
    def __init__(self, network: Network, seed: int) -> None:
        self.network = network
        vaults, self.days, self.denominations = network.shape
        self.vault_days = vaults * self.days
        self.typical_cost = typical_cost(network)
        arcs, trips, problem = network.arcs, network.trips, network.problem
        self.tail = np.where(arcs.source == FED_INDEX, ROOT, 1 + 2 * (arcs.source * self.days + arcs.day))
        self.head = np.where(arcs.target == FED_INDEX, ROOT, 2 + 2 * (arcs.target * self.days + arcs.arrives))
        self.first_leg = np.append(0, np.cumsum(arcs.end_leg[trips.first_arc[1:] - 1]))
        # Dearer than leaving the cash unplaced and the deficit unmet, so that any valid plan beats a breach.
        open_prices = arcs.unit_cost[np.isfinite(arcs.unit_cost)]
        dearest = max(open_prices.max(initial=0), network.carry.max() * self.days, network.fee.max())
        penalties = problem.penalty_per_brick + problem.safety_penalty_per_brick * self.days
        self.breach_price = 2 * (penalties + dearest) + 4 * max(self.typical_cost, trips.fixed_cost.max(initial=0))
        self.dollars_per_unit = self.breach_price / PRICE_UNITS
        self._read_committed()
        links, terms = self._links()
        self.flows = self._flows(links, terms)
        self.books = self._books(terms)
        self.moves = self._moves(seed)
        self.trail = self._trail()

    def _cells(self, cells: NDArray[Any]) -> NDArray[Any]:
        return np.broadcast_to(cells, self.network.shape).reshape(self.vault_days, self.denominations)

    def _read_committed(self) -> None:
        """Committed loads are constants: they shift the imbalances, and open the books."""
        network, arcs = self.network, self.network.arcs
        self.sent, self.received, self.ordered, self.deposited = np.zeros((4, *network.shape), dtype=np.int64)
        self.received += network.arriving
        self.leg_dollars = np.zeros(self.first_leg[-1])
        self.committed_trips = np.zeros(len(network.trips.day), dtype=bool)
        self.constant_cost = float(network.safety_stock.sum() * network.problem.safety_penalty_per_brick)
        for arc, load in network.committed.items():
            source, target, first = arcs.source[arc], arcs.target[arc], self.first_leg[arcs.trip[arc]]
            if source != FED_INDEX:
                self.sent[source, arcs.day[arc]] += load
                self.deposited[source, arcs.day[arc]] += load * (target == FED_INDEX)
            if target != FED_INDEX:
                self.received[target, arcs.arrives[arc]] += load
                self.ordered[target, arcs.day[arc]] += load * (source == FED_INDEX)
            self.leg_dollars[first + arcs.first_leg[arc] : first + arcs.end_leg[arc]] += load @ network.brick_value
            self.committed_trips[arcs.trip[arc]] = True
            self.constant_cost += float(load[load > 0] @ arcs.unit_cost[arc, load > 0])

    def _truck_caps(self) -> Ints:
        network, arcs = self.network, self.network.arcs
        most_dollars = (network.trips.truck_dollars * network.trips.max_trucks)[arcs.trip, None]
        caps = np.minimum(np.floor(most_dollars / network.brick_value), UNLIMITED).astype(np.int64)
        caps[np.isinf(arcs.unit_cost)] = 0
        caps[list(network.committed)] = 0
        if network.problem.one_way_days:
            caps[(arcs.source != FED_INDEX)[:, None] & (self.received[arcs.source, arcs.day] > 0)] = 0
            caps[(arcs.target != FED_INDEX)[:, None] & (self.sent[arcs.target, arcs.arrives] > 0)] = 0
        return caps

    def _links(self) -> tuple[Table, Table]:
        network, arcs, problem = self.network, self.network.arcs, self.network.problem
        index = np.arange(self.vault_days)
        morning, evening, root = 1 + 2 * index, 2 + 2 * index, np.full(self.vault_days, ROOT)
        tomorrow = np.where(index % self.days == self.days - 1, ROOT, evening + 1)
        unlimited, safety_price = np.array(UNLIMITED), network.carry - problem.safety_penalty_per_brick
        most_bricks = np.minimum(network.room_bricks[..., None], network.room_dollars[..., None] / network.brick_value)
        room = np.minimum(np.floor(most_bricks), UNLIMITED).astype(np.int64)
        kinds: list[tuple[int, Ints, Ints, Ints, Floats | float]] = [
            (layout.STAY, morning, evening, unlimited, 0.0),
            (layout.OWN, evening, tomorrow, room, network.carry),
            (layout.SAFETY, evening, tomorrow, np.minimum(network.safety_stock, room), safety_price),
            (layout.CUSTODIAL, evening, tomorrow, network.custodial_capacity, 0.0),
            (layout.SHORTFALL, root, evening, network.max_shortfall, problem.penalty_per_brick),
            (layout.UNPLACED, evening, root, network.max_unplaced, problem.penalty_per_brick),
            (layout.CONJURED, root, morning, self.sent, self.breach_price),
        ]
        owners = [np.flatnonzero(self._cells(caps).any(axis=1)) for _, _, _, caps, _ in kinds]
        end = len(arcs.trip)
        links = _table(layout.LINK, end + sum(map(len, owners)))
        terms = _table(layout.TERMS, (len(links), self.denominations))
        trucks, first_leg = links[:end], self.first_leg[arcs.trip]
        trucks["tail"], trucks["head"], trucks["owner"] = self.tail, self.head, arcs.trip
        trucks["first_leg"], trucks["end_leg"] = first_leg + arcs.first_leg, first_leg + arcs.end_leg
        terms["base_cap"][:end] = self._truck_caps()
        terms["base_price"][:end] = np.rint(np.nan_to_num(arcs.unit_cost, posinf=0) / self.dollars_per_unit)
        for (kind, tail, head, caps, price), owner in zip(kinds, owners, strict=True):
            rows = slice(end, end := end + len(owner))
            links["kind"][rows], links["owner"][rows] = kind, owner
            links["tail"][rows], links["head"][rows] = tail[owner], head[owner]
            terms["base_cap"][rows] = self._cells(caps)[owner]
            terms["base_price"][rows] = self._cells(np.rint(price / self.dollars_per_unit))[owner]
        return links, terms

    def _flows(self, links: Table, terms: Table) -> Flows:
        network, count = self.network, 1 + 2 * self.vault_days
        flows = _table(layout.FLOW, terms.shape)
        # Safety links have negative prices, so they stay shut until the flows balance.
        at_once = ~np.isin(links["kind"], (layout.TRUCK, layout.SAFETY))
        flows["cap"][at_once], flows["price"][at_once] = terms["base_cap"][at_once], terms["base_price"][at_once]

        morning = np.maximum(network.requirement, 0) - self.sent
        morning[:, 0] += network.opening
        balances = _table(layout.BALANCE, (count, self.denominations))
        balances["excess"][1::2] = self._cells(morning)
        balances["excess"][2::2] = self._cells(np.minimum(network.requirement, 0) + self.received)

        link = np.tile(np.arange(len(links)), 2)
        here, there = np.append(links["tail"], links["head"]), np.append(links["head"], links["tail"])
        is_truck = links["kind"][link] == layout.TRUCK
        order = np.lexsort((is_truck, here))
        direction = np.repeat([layout.FORWARD, layout.BACKWARD], len(links))
        first = _first_of(here, count)[:-1]
        fixed_end = first + np.bincount(here[~is_truck], minlength=count)
        return Flows(
            balances=balances,
            flows=flows,
            nodes=_table(layout.NODE, count, first=first, fixed_end=fixed_end, end=fixed_end),
            neighbours=_table(
                layout.NEIGHBOUR, len(link), link=link[order], node=there[order], direction=direction[order]
            ),
            links=links,
            waiting=_table(layout.WAITING, len(link) + 1),
            settled=np.zeros(count, dtype=np.int64),
            balance_log=_table(layout.BALANCE_UNDO, balances.size),
            flow_log=_table(layout.FLOW_UNDO, flows.size),
            tally=_table(layout.FLOW_TALLY, 1, cycle=1),
        )

    def _books(self, terms: Table) -> Books:
        network, trips = self.network, self.network.trips
        surcharges = [each.surcharges if isinstance(each, Lane) else [] for each in network.services]
        first_surcharge = np.append(0, np.cumsum([len(each) for each in surcharges]))
        weight = (np.abs(network.requirement) * (network.carry + network.fee)).sum(axis=(0, 1))
        return Books(
            terms=terms,
            trips=_table(
                layout.TRIP,
                len(trips.day),
                fixed_cost=trips.fixed_cost,
                truck_dollars=trips.truck_dollars,
                max_dollars=trips.truck_dollars * trips.max_trucks,
                first_link=trips.first_arc[:-1],
                end_link=trips.first_arc[1:],
                first_leg=self.first_leg[:-1],
                end_leg=self.first_leg[1:],
                first_surcharge=first_surcharge[trips.service],
                end_surcharge=first_surcharge[trips.service + 1],
                committed=self.committed_trips,
            ),
            leg_dollars=self.leg_dollars,
            surcharges=np.array([(x.above_dollars, x.cost) for each in surcharges for x in each], layout.SURCHARGE),
            vault_days=_table(
                layout.VAULT_DAY,
                self.vault_days,
                room_bricks=network.room_bricks.ravel(),
                room_dollars=network.room_dollars.ravel(),
                zone=np.repeat(network.zone_of, self.days),
                week=np.tile(network.week_of, network.shape[0]),
                own_link=self._links_of_kind(layout.OWN),
                safety_link=self._links_of_kind(layout.SAFETY),
            ),
            traffic=_table(
                layout.TRAFFIC,
                (self.vault_days, self.denominations),
                sent=self._cells(self.sent),
                received=self._cells(self.received),
            ),
            fed_weeks=self._fed_weeks(),
            zone_fees=np.zeros(len(network.allowance)),
            denominations=_table(
                layout.DENOMINATION,
                self.denominations,
                brick_value=network.brick_value,
                fee=network.fee,
                by_fee=np.argsort(-network.fee),
                by_weight=np.argsort(-weight),
            ),
            tally=_table(
                layout.BOOK_TALLY,
                1,
                cost=self.constant_cost,
                breach_price=np.ceil(self.breach_price),
                dollars_per_unit=self.dollars_per_unit,
                dearest_brick=network.brick_value.max(),
                days=self.days,
                one_way=network.problem.one_way_days,
            ),
        )

    def _links_of_kind(self, kind: int) -> Ints:
        """Each vault-day's link of one kind, or NOWHERE."""
        rows = np.flatnonzero(self.flows.links["kind"] == kind)
        by_vault_day = np.full(self.vault_days, layout.NOWHERE)
        by_vault_day[self.flows.links["owner"][rows]] = rows
        return by_vault_day

    def _fed_weeks(self) -> Table:
        network = self.network
        weeks = _table(
            layout.FED_WEEK,
            (len(network.allowance), len(network.quarter_of), self.denominations),
            fit_share=network.fit_share[:, None],
            allowance=network.allowance[:, network.quarter_of, None],
            quarter=network.quarter_of[:, None],
        )
        zoned = network.zone_of >= 0
        where = network.zone_of[zoned, None], network.week_of
        for side, earlier, committed in (
            ("orders", network.week_orders, self.ordered),
            ("deposits", network.week_deposits, self.deposited),
        ):
            weeks[side][:, 0] = earlier
            np.add.at(weeks[side], where, committed[zoned])
        return weeks

    def _trail(self) -> Trail:
        balances, flows, tolls = self.flows.balances, self.flows.flows, self.books.fed_weeks
        return Trail(
            balances=_table(layout.BALANCE_UNDO, balances.size),
            flows=_table(layout.FLOW_UNDO, flows.size),
            tolls=np.zeros(tolls.shape),
            balance_era=np.zeros(balances.shape, dtype=np.int64),
            flow_era=np.zeros(flows.shape, dtype=np.int64),
            toll_era=np.zeros(tolls.shape, dtype=np.int64),
            tally=_table(layout.TRAIL_TALLY, 1, best_cost=np.inf, era=1),
        )

    def _moves(self, seed: int) -> Moves:
        network, arcs = self.network, self.network.arcs
        trip_count = len(network.trips.day)
        usable = np.tile((self.books.terms["base_cap"][: len(arcs.trip)] > 0).any(axis=1), 2)
        port = np.append(2 * arcs.source, 2 * arcs.target + 1)
        port_day = port * self.days + np.append(arcs.day, arcs.arrives)
        pairs = np.unique((port_day * trip_count + np.tile(arcs.trip, 2))[usable & (port >= 0)])
        port_day, candidates = np.divmod(pairs, max(trip_count, 1))

        turnover = (np.abs(network.requirement) + self.sent + self.received).sum(axis=1) + network.opening
        zoned = np.flatnonzero(network.zone_of >= 0)
        return Moves(
            candidates=candidates.astype(np.int32),
            first_candidate=_first_of(port_day, 2 * self.vault_days),
            scores=_table(layout.SCORE, trip_count, tries=20, hits=1),
            volume=turnover * min(1.0, 3 / self.days) + network.safety_stock.max(axis=1) + 1,
            zone_vaults=zoned[np.argsort(network.zone_of[zoned], kind="stable")],
            first_zone_vault=_first_of(network.zone_of[zoned], len(network.allowance)),
            fed_links=np.zeros(len(arcs.trip), dtype=np.int32),
            changes=_table(layout.CHANGE, LONGEST_CHAIN),
            hope=np.zeros(self.denominations),
            tally=_table(
                layout.MOVE_TALLY,
                1,
                random=np.random.SeedSequence(seed).generate_state(1, np.uint64),
                typical_cost=self.typical_cost,
            ),
        )
