"""The arrays that the kernel works on.

Every denomination flows over the same graph, and `k` is always a denomination's index. A vault-day is two nodes,
morning and evening, and the Fed is the root. A *link* joins two nodes; it is either an arc of a trip (links 0 to
arcs - 1) or belongs to a vault-day. Numba cannot assign to a tuple's field, so single values live in one-row tables
called `scalars`. A field called `logged`, `seen` or `goal` holds the counter's value when that was last so.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.compiled import kernel_part

Table = NDArray[Any]

ROOT = 0
NONE = -1  # in place of a node, a link or a trip
UNLIMITED = 1 << 60
FORWARD, BACKWARD = 1, -1

# The kinds of link. STAY leads from morning to evening, and STOCK from there to the next morning: see `stock`.
# ARTIFICIAL is cash from nowhere for a committed departure: it keeps the flow feasible, and is never valid.
TRUCK, STAY, STOCK, SHORTFALL, UNPLACED, ARTIFICIAL = range(6)

I4, I8, F8 = np.int32, np.int64, np.float64
INDEX = np.uint32  # unsigned, which spares the inner loops Numba's check for a negative index


@kernel_part
def morning_of(vault_day: int) -> int:
    """A vault-day's morning node. Its evening is the next node."""
    return 1 + 2 * vault_day


@kernel_part
def vault_day_of(node: int) -> int:
    return (node - 1) >> 1


def _record(**fields: type) -> np.dtype[Any]:
    return np.dtype(list(fields.items()), align=True)


BALANCE = _record(potential=I8, excess=I8, logged=I8)
FLOW = _record(
    bricks=I8,
    cap=I8,
    price=I8,  # of one more brick, up to `ceiling` bricks
    kink=I8,  # how much less the last brick cost, down to `floor` bricks; only a stock link's price has steps
    floor=I8,
    ceiling=I8,
    logged=I8,
)
STOCK_TERMS = _record(custodial=I8, safety=I8, before_custodial=I8, carry=I8, safety_penalty=I8)
TIER = _record(bricks=I8, penalty=I8)
NODE = _record(
    distance=I8, seen=I8, goal=I8, first=INDEX, first_truck=INDEX, end=INDEX, via_forward=INDEX, via_backward=INDEX
)
NEIGHBOUR = _record(link=INDEX, node=INDEX, direction=I4)
LINK = _record(tail=INDEX, head=INDEX, kind=I4, owner=INDEX, first_leg=I4, end_leg=I4)
QUEUED = _record(distance=I8, node=INDEX)
BALANCE_UNDO = _record(node=INDEX, denomination=INDEX, potential=I8)
FLOW_UNDO = _record(link=INDEX, denomination=INDEX, bricks=I8, cap=I8, price=I8, kink=I8, floor=I8, ceiling=I8)
FLOW_SCALARS = _record(move=I8, search=I8, cycle=I8, balances_logged=I8, flows_logged=I8, distance=I8, cost_change=F8)


class Flows(NamedTuple):
    """Optimal flows with the potentials that prove it. Prices are whole multiples of `dollars_per_unit`."""

    balances: Table  # [node, denomination]
    flows: Table  # [link, denomination]
    nodes: Table
    neighbours: Table  # a node's own links from `first`, then its running trips' from `first_truck` to `end`
    links: Table  # `owner` is a truck link's trip, and any other link's vault-day
    stocks: Table  # [vault-day, denomination]; `before_custodial` is the safety stock, where keeping that pays
    tiers: Table  # [vault-day, denomination, tier]: the reserves, highest first
    queue: Table  # Dijkstra's, nearest last
    settled: Table  # the nodes that Dijkstra has finished with
    balance_log: Table  # the undo log: what the current move has changed, as it was before
    flow_log: Table
    scalars: Table  # `cost_change` is the current move's, in price units


TRIP = _record(
    fixed_cost=F8,
    truck_dollars=F8,
    max_dollars=F8,
    cost=F8,
    breach=F8,
    uncommitted_bricks=I8,
    first_link=I4,
    end_link=I4,
    first_leg=I4,
    end_leg=I4,
    first_surcharge=I4,
    end_surcharge=I4,
    running=np.int8,
    committed=np.int8,
)
SURCHARGE = _record(above_dollars=F8, cost=F8)
VAULT_DAY = _record(bricks=F8, dollars=F8, room_bricks=F8, room_dollars=F8, breach=F8, zone=I4, week=I4, stock_link=I4)
HELD = _record(own=I8, cost=F8)
TRAFFIC = _record(sent=I8, received=I8)
FED_WEEK = _record(orders=F8, deposits=F8, fit_share=F8, allowance=F8, quarter=I8, fee_share=F8, forced_side=I8)
DENOMINATION = _record(brick_value=F8, fee=F8, by_fee=I8, by_weight=I8)
TERMS = _record(base_price=I8, base_cap=I8, costed_bricks=I8)
COST_SCALARS = _record(
    cost=F8,
    breach=F8,
    fees=F8,
    billed_zone=I8,  # the last whose fees rose
    fees_before=F8,  # these three as the current move found them
    cost_before=F8,
    breach_before=F8,
    breach_price=F8,
    dollars_per_unit=F8,
    max_brick_value=F8,
    days=I8,
    one_way=I8,
)


class Costs(NamedTuple):
    """The true cost of the flows, in dollars. `cost` includes `breach`, the price of the rules that they break."""

    terms: Table  # [link, denomination]: price without a fee share, capacity without a cap, and the flow last costed
    trips: Table
    leg_dollars: Table
    surcharges: Table
    vault_days: Table
    held: Table  # [vault-day, denomination]: the stock link as last costed
    traffic: Table  # [vault-day, denomination], kept only under one-way days
    fed_weeks: Table  # [zone, week, denomination]; `fee_share` and `forced_side` are + for orders and - for deposits
    zone_fees: Table
    denominations: Table  # `by_fee` and `by_weight` list the denominations, dearest first
    scalars: Table


FEE_SHARE_UNDO = _record(fee_share=F8, logged=I8)
BEST_SCALARS = _record(cost=F8, epoch=I8, balances_logged=I8, flows_logged=I8)


class BestLog(NamedTuple):
    """An undo log that leads back to the best plan. An *epoch* lasts until the next best plan."""

    balances: Table
    flows: Table
    fee_shares: Table  # [zone, week, denomination]
    balance_epoch: Table  # when each was last logged
    flow_epoch: Table
    scalars: Table


CHANGE = _record(trip=I4, opens=I4)
SCORE = _record(tries=np.float32, accepted=np.float32)
MOVE_SCALARS = _record(rng_state=np.uint64, changes=I8, moves=I8, typical_cost=F8)


class Moves(NamedTuple):
    """What moves are drawn from, and the current move."""

    candidates: Table  # trips, listed by port and day
    first_candidate: Table
    scores: Table  # [trip]: how often opening it was tried, and how often that was accepted
    typical_load: Table  # [vault, denomination]: bricks on a truck to or from it
    zone_vaults: Table
    first_zone_vault: Table
    fed_links: Table  # scratch space for `list_fed_links`
    changes: Table  # the trips that the current move opens and closes
    gain_estimate: Table  # [denomination]: the most that the opened trips are likely to save
    scalars: Table
