"""Builds the kernel's arrays from a network."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from solvers.network import FED_INDEX, Floats, Ints, Network
from solvers.problem import Lane
from solvers.search.kernel import state, tuning
from solvers.search.kernel.state import ROOT, UNLIMITED, BestLog, Costs, Flows, Moves, Table

# The dearest price is this many units, which leaves room to add up a path's prices in 64 bits.
PRICE_UNITS = 2.0**44


def typical_cost(network: Network) -> float:
    """The scale of a decision, from which temperatures are set: a truck, or failing that a night's stock."""
    fixed = network.trips.fixed_cost[network.trips.fixed_cost > 0]
    if len(fixed):
        return float(np.median(fixed))
    return float((np.abs(network.requirement) * network.carry).mean()) or 1.0


def add_fed_volumes(network: Network, fed_weeks: Table, loads: dict[int, Ints]) -> None:
    """Add loads, given by arc, to the orders and deposits of their zones and weeks."""
    for arc, load in loads.items():
        source, target = network.arcs.source[arc], network.arcs.target[arc]
        zone = network.zone_of[max(source, target)]
        if FED_INDEX in (source, target) and zone >= 0:
            side = "orders" if source == FED_INDEX else "deposits"
            fed_weeks[side][zone, network.week_of[network.arcs.day[arc]]] += load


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
        self.first_leg = np.append(0, np.cumsum(arcs.end_leg[trips.first_arc[1:] - 1]))
        # Dearer than leaving the cash unplaced and the deficit unmet, so that any valid plan beats a breach.
        open_prices = arcs.unit_cost[np.isfinite(arcs.unit_cost)]
        dearest = max(open_prices.max(initial=0), network.carry.max() * self.days, network.fee.max())
        risk = network.reserves.penalty.sum(axis=3).max(axis=(0, 2)).sum()
        penalties = problem.penalty_per_brick + problem.safety_penalty_per_brick * self.days + risk
        self.breach_price = 2 * (penalties + dearest) + 4 * max(self.typical_cost, trips.fixed_cost.max(initial=0))
        self.dollars_per_unit = self.breach_price / PRICE_UNITS
        self._read_committed()
        links, terms = self._links()
        self.flows = self._flows(links, terms)
        self.costs = self._costs(links, terms)
        self.moves = self._moves(seed)
        self.best_log = self._best_log()

    def _by_vault_day(self, cells: NDArray[Any] | float) -> NDArray[Any]:
        return np.broadcast_to(cells, self.network.shape).reshape(self.vault_days, self.denominations)

    def _in_units(self, dollars: Floats | float) -> Ints:
        return np.rint(np.asarray(dollars) / self.dollars_per_unit).astype(np.int64)

    def _read_committed(self) -> None:
        """Add up the committed loads. They are constants, in the nodes' excesses and in the cost."""
        network, arcs = self.network, self.network.arcs
        self.sent = np.zeros(network.shape, dtype=np.int64)
        self.received = network.arriving.copy()
        self.leg_dollars = np.zeros(self.first_leg[-1])
        self.constant_cost = 0.0
        for arc, load in network.committed.items():
            if arcs.source[arc] != FED_INDEX:
                self.sent[arcs.source[arc], arcs.day[arc]] += load
            if arcs.target[arc] != FED_INDEX:
                self.received[arcs.target[arc], arcs.arrives[arc]] += load
            first = self.first_leg[arcs.trip[arc]]
            self.leg_dollars[first + arcs.first_leg[arc] : first + arcs.end_leg[arc]] += load @ network.brick_value
            self.constant_cost += float(load[load > 0] @ arcs.unit_cost[arc, load > 0])

    def _truck_caps(self) -> Ints:
        network, arcs = self.network, self.network.arcs
        max_dollars = (network.trips.truck_dollars * network.trips.max_trucks)[arcs.trip, None]
        caps = np.minimum(np.floor(max_dollars / network.brick_value), UNLIMITED).astype(np.int64)
        caps[np.isinf(arcs.unit_cost)] = 0
        caps[list(network.committed)] = 0
        if network.problem.one_way_days:
            caps[(arcs.source != FED_INDEX)[:, None] & (self.received[arcs.source, arcs.day] > 0)] = 0
            caps[(arcs.target != FED_INDEX)[:, None] & (self.sent[arcs.target, arcs.arrives] > 0)] = 0
        return caps

    def _links(self) -> tuple[Table, Table]:
        """The links and their terms: the trucks', every vault-day's stock, and other kinds where they have room."""
        network, arcs, problem = self.network, self.network.arcs, self.network.problem
        index = np.arange(self.vault_days)
        morning, evening = 1 + 2 * index, 2 + 2 * index
        root = np.full(self.vault_days, ROOT)
        tomorrow = np.where(index % self.days == self.days - 1, ROOT, evening + 1)
        max_bricks = np.minimum(network.room_bricks[..., None], network.room_dollars[..., None] / network.brick_value)
        room = np.minimum(np.floor(max_bricks), UNLIMITED).astype(np.int64)
        kinds: list[tuple[int, Ints, Ints, Ints | int, Floats | float]] = [
            (state.STAY, morning, evening, UNLIMITED, 0.0),
            (state.STOCK, evening, tomorrow, room + network.custodial_capacity, 0.0),  # the kernel prices it
            (state.SHORTFALL, root, evening, network.max_shortfall, problem.penalty_per_brick),
            (state.UNPLACED, evening, root, network.max_unplaced, problem.penalty_per_brick),
            (state.ARTIFICIAL, root, morning, self.sent, self.breach_price),
        ]
        owners = [
            index if kind == state.STOCK else np.flatnonzero(self._by_vault_day(caps).any(axis=1))
            for kind, _, _, caps, _ in kinds
        ]
        end = len(arcs.trip)
        links = _table(state.LINK, end + sum(map(len, owners)))
        terms = _table(state.TERMS, (len(links), self.denominations))
        links["tail"][:end] = np.where(arcs.source == FED_INDEX, ROOT, morning[arcs.source * self.days + arcs.day])
        links["head"][:end] = np.where(arcs.target == FED_INDEX, ROOT, evening[arcs.target * self.days + arcs.arrives])
        links["owner"][:end] = arcs.trip
        links["first_leg"][:end] = self.first_leg[arcs.trip] + arcs.first_leg
        links["end_leg"][:end] = self.first_leg[arcs.trip] + arcs.end_leg
        terms["base_cap"][:end] = self._truck_caps()
        terms["base_price"][:end] = self._in_units(np.nan_to_num(arcs.unit_cost, posinf=0))
        for (kind, tail, head, caps, price), owner in zip(kinds, owners, strict=True):
            rows = slice(end, end + len(owner))
            end = rows.stop
            links["kind"][rows], links["owner"][rows] = kind, owner
            links["tail"][rows], links["head"][rows] = tail[owner], head[owner]
            terms["base_cap"][rows] = self._by_vault_day(caps)[owner]
            terms["base_price"][rows] = self._by_vault_day(self._in_units(price))[owner]
        return links, terms

    def _flows(self, links: Table, terms: Table) -> Flows:
        network = self.network
        node_count = 1 + 2 * self.vault_days
        flows = _table(state.FLOW, terms.shape, cap=terms["base_cap"], price=terms["base_price"], ceiling=UNLIMITED)
        flows["cap"][links["kind"] == state.TRUCK] = 0  # trips start closed

        morning = np.maximum(network.requirement, 0) - self.sent
        morning[:, 0] += network.opening
        balances = _table(state.BALANCE, (node_count, self.denominations))
        balances["excess"][1::2] = self._by_vault_day(morning)
        balances["excess"][2::2] = self._by_vault_day(np.minimum(network.requirement, 0) + self.received)

        link = np.tile(np.arange(len(links)), 2)
        here, there = np.append(links["tail"], links["head"]), np.append(links["head"], links["tail"])
        direction = np.repeat([state.FORWARD, state.BACKWARD], len(links))
        neighbours = _table(state.NEIGHBOUR, len(link), link=link, node=there, direction=direction)
        is_truck = links["kind"][link] == state.TRUCK
        first = _first_of(here, node_count)[:-1]
        first_truck = first + np.bincount(here[~is_truck], minlength=node_count)
        return Flows(
            balances=balances,
            flows=flows,
            nodes=_table(state.NODE, node_count, first=first, first_truck=first_truck, end=first_truck),
            neighbours=neighbours[np.lexsort((is_truck, here))],
            links=links,
            stocks=self._stocks(),
            tiers=self._tiers(),
            queue=_table(state.QUEUED, len(link) + 1),
            settled=np.zeros(node_count, dtype=state.INDEX),
            balance_log=_table(state.BALANCE_UNDO, balances.size),
            flow_log=_table(state.FLOW_UNDO, flows.size),
            scalars=_table(state.FLOW_SCALARS, 1, cycle=1),
        )

    def _stocks(self) -> Table:
        network = self.network
        stocks = _table(
            state.STOCK_TERMS,
            network.shape,
            custodial=network.custodial_capacity,
            safety=network.safety_stock,
            carry=self._in_units(network.carry),
            safety_penalty=self._in_units(network.problem.safety_penalty_per_brick),
        )
        stocks["before_custodial"] = np.where(stocks["safety_penalty"] > stocks["carry"], network.safety_stock, 0)
        return stocks.reshape(self.vault_days, self.denominations)

    def _tiers(self) -> Table:
        reserves = self.network.reserves
        shape = reserves.bricks.shape
        tiers = _table(state.TIER, shape, bricks=reserves.bricks, penalty=self._in_units(reserves.penalty))
        return tiers.reshape(self.vault_days, *shape[2:])

    def _costs(self, links: Table, terms: Table) -> Costs:
        network, trips = self.network, self.network.trips
        by_lane = [lane.surcharges if isinstance(lane, Lane) else [] for lane in network.services]
        surcharges = [(surcharge.above_dollars, surcharge.cost) for listed in by_lane for surcharge in listed]
        first_surcharge = np.append(0, np.cumsum([len(listed) for listed in by_lane]))
        weight = (np.abs(network.requirement) * (network.carry + network.fee)).sum(axis=(0, 1))
        denominations = _table(state.DENOMINATION, self.denominations, brick_value=network.brick_value, fee=network.fee)
        denominations["by_fee"] = np.argsort(-network.fee)
        denominations["by_weight"] = np.argsort(-weight)
        sent, received = self._by_vault_day(self.sent), self._by_vault_day(self.received)
        return Costs(
            terms=terms,
            trips=_table(
                state.TRIP,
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
                committed=np.isin(np.arange(len(trips.day)), network.arcs.trip[list(network.committed)]),
            ),
            leg_dollars=self.leg_dollars,
            surcharges=np.array(surcharges, state.SURCHARGE),
            vault_days=self._vault_days(links),
            held=_table(state.HELD, sent.shape),
            traffic=_table(state.TRAFFIC, sent.shape, sent=sent, received=received),
            fed_weeks=self._fed_weeks(),
            zone_fees=np.zeros(len(network.allowance)),
            denominations=denominations,
            scalars=_table(
                state.COST_SCALARS,
                1,
                cost=self.constant_cost,
                breach_price=np.ceil(self.breach_price),
                dollars_per_unit=self.dollars_per_unit,
                max_brick_value=network.brick_value.max(),
                days=self.days,
                one_way=network.problem.one_way_days,
            ),
        )

    def _vault_days(self, links: Table) -> Table:
        network = self.network
        table = _table(state.VAULT_DAY, network.shape[:2], zone=network.zone_of[:, None], week=network.week_of).ravel()
        table["room_bricks"], table["room_dollars"] = network.room_bricks.ravel(), network.room_dollars.ravel()
        table["stock_link"] = np.flatnonzero(links["kind"] == state.STOCK)
        return table

    def _fed_weeks(self) -> Table:
        network = self.network
        shape = (len(network.allowance), len(network.quarter_of), self.denominations)
        weeks = _table(state.FED_WEEK, shape, fit_share=network.fit_share[:, None], quarter=network.quarter_of[:, None])
        weeks["allowance"] = network.allowance[:, network.quarter_of, None]
        weeks["orders"][:, 0], weeks["deposits"][:, 0] = network.week_orders, network.week_deposits
        add_fed_volumes(network, weeks, network.committed)
        return weeks

    def _best_log(self) -> BestLog:
        balances, flows = self.flows.balances, self.flows.flows
        return BestLog(
            balances=_table(state.BALANCE_UNDO, balances.size),
            flows=_table(state.FLOW_UNDO, flows.size),
            fee_shares=_table(state.FEE_SHARE_UNDO, self.costs.fed_weeks.shape),
            balance_epoch=np.zeros(balances.shape, dtype=np.int64),
            flow_epoch=np.zeros(flows.shape, dtype=np.int64),
            scalars=_table(state.BEST_SCALARS, 1, cost=np.inf, epoch=1),
        )

    def _typical_loads(self) -> Floats:
        """[vault, denomination]: the bricks over which a new truck's gain per brick is expected to last."""
        network, reserves = self.network, self.network.reserves
        turnover = (np.abs(network.requirement) + self.sent + self.received).sum(axis=1) + network.opening
        load = turnover * min(1.0, tuning.LOAD_DAYS / self.days)
        # Filling empty reserves gains the sum of their penalties on as many bricks as their mean tier.
        mean_tier = np.zeros(network.shape)
        penalty = reserves.penalty.sum(axis=3)
        np.divide((reserves.bricks * reserves.penalty).sum(axis=3), penalty, out=mean_tier, where=penalty > 0)
        to_fill = mean_tier.max(axis=1)
        load = np.where(to_fill > 0, np.maximum(tuning.LOAD_SHARE_WITH_RESERVES * load, to_fill), load)
        return np.asarray(load + network.safety_stock.max(axis=1) + 1)

    def _moves(self, seed: int) -> Moves:
        network, arcs = self.network, self.network.arcs
        trip_count = len(network.trips.day)
        usable = np.tile((self.costs.terms["base_cap"][: len(arcs.trip)] > 0).any(axis=1), 2)
        port = np.append(2 * arcs.source, 2 * arcs.target + 1)
        port_day = port * self.days + np.append(arcs.day, arcs.arrives)
        pairs = np.unique((port_day * trip_count + np.tile(arcs.trip, 2))[usable & (port >= 0)])
        port_day, candidates = np.divmod(pairs, max(trip_count, 1))

        zoned = np.flatnonzero(network.zone_of >= 0)
        rng_state = np.random.SeedSequence(seed).generate_state(1, np.uint64)
        return Moves(
            candidates=candidates.astype(np.int32),
            first_candidate=_first_of(port_day, 2 * self.vault_days),
            scores=_table(state.SCORE, trip_count, tries=tuning.PRIOR_TRIES, accepted=1),
            typical_load=self._typical_loads(),
            zone_vaults=zoned[np.argsort(network.zone_of[zoned], kind="stable")],
            first_zone_vault=_first_of(network.zone_of[zoned], len(network.allowance)),
            fed_links=np.zeros(len(arcs.trip), dtype=np.int32),
            changes=_table(state.CHANGE, tuning.MAX_CHAIN),
            gain_estimate=np.zeros(self.denominations),
            scalars=_table(state.MOVE_SCALARS, 1, rng_state=rng_state, typical_cost=self.typical_cost),
        )
