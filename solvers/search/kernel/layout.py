"""The arrays that the kernel works on.

Every denomination flows over the same graph. A vault-day is two nodes, morning and evening, and the Fed is the
root. A link joins two nodes; it is either an arc of a trip (links 0 to arcs - 1) or belongs to a vault-day.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Table = NDArray[Any]

ROOT = 0
NOWHERE = -1
UNLIMITED = 1 << 60
FORWARD, BACKWARD = 1, -1

# What a link stands for. OWN and SAFETY are both own closing stock; SAFETY is the part that earns off the penalty.
# CONJURED is cash from nowhere for a committed departure: it keeps the flow feasible, and is never valid.
TRUCK, STAY, OWN, SAFETY, CUSTODIAL, SHORTFALL, UNPLACED, CONJURED = range(8)

I4, I8, F8 = np.int32, np.int64, np.float64


def _record(**fields: type) -> np.dtype[Any]:
    return np.dtype(list(fields.items()), align=True)


BALANCE = _record(potential=I8, excess=I8, logged=I8)
FLOW = _record(bricks=I8, cap=I8, price=I8, logged=I8)
NODE = _record(distance=I8, seen=I8, goal=I8, first=I4, fixed_end=I4, end=I4, via_forward=I4, via_backward=I4)
NEIGHBOUR = _record(link=I4, node=I4, direction=I4)
LINK = _record(tail=I4, head=I4, kind=I4, owner=I4, first_leg=I4, end_leg=I4)
WAITING = _record(distance=I8, node=I8)
BALANCE_UNDO = _record(node=I4, denomination=I4, potential=I8)
FLOW_UNDO = _record(link=I4, denomination=I4, bricks=I8, cap=I8, price=I8)
FLOW_TALLY = _record(move=I8, search=I8, cycle=I8, balances_logged=I8, flows_logged=I8, reach=I8, price_change=F8)


class Flows(NamedTuple):
    """Optimal flows with the potentials that prove it. Prices are whole multiples of `Books.dollars_per_unit`."""

    balances: Table  # [node, denomination]
    flows: Table  # [link, denomination]
    nodes: Table
    neighbours: Table  # a node's own links from `first`, then its running trips' from `fixed_end` to `end`
    links: Table  # `owner` is a truck link's trip, and any other link's vault-day
    waiting: Table
    settled: Table
    balance_log: Table
    flow_log: Table
    tally: Table


TRIP = _record(
    fixed_cost=F8,
    truck_dollars=F8,
    max_dollars=F8,
    cost=F8,
    breach=F8,
    free_bricks=I8,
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
VAULT_DAY = _record(
    bricks=F8, dollars=F8, room_bricks=F8, room_dollars=F8, breach=F8, zone=I4, week=I4, own_link=I4, safety_link=I4
)
TRAFFIC = _record(sent=I8, received=I8)
FED_WEEK = _record(orders=F8, deposits=F8, fit_share=F8, allowance=F8, quarter=I8, toll=F8, pinned=I8)
DENOMINATION = _record(brick_value=F8, fee=F8, by_fee=I8, by_weight=I8)
TERMS = _record(base_price=I8, base_cap=I8, booked=I8)
BOOK_TALLY = _record(
    cost=F8,
    breach=F8,
    fees=F8,
    billed_zone=I8,
    fees_before=F8,
    cost_before=F8,
    breach_before=F8,
    breach_price=F8,
    dollars_per_unit=F8,
    dearest_brick=F8,
    days=I8,
    one_way=I8,
)


class Books(NamedTuple):
    """The true cost of the flows. `cost` includes `breach`, the price of the rules that the flows break."""

    terms: Table  # [link, denomination]; `booked` is the flow that the books reflect
    trips: Table
    leg_dollars: Table
    surcharges: Table
    vault_days: Table
    traffic: Table  # [vault-day, denomination], kept only under one-way days
    fed_weeks: Table  # [zone, week, denomination]; `toll` is the share of the fee on orders (+) or deposits (-)
    zone_fees: Table
    denominations: Table  # `by_fee` and `by_weight` list the denominations, dearest first
    tally: Table


TRAIL_TALLY = _record(best_cost=F8, era=I8, balances=I8, flows=I8)


class Trail(NamedTuple):
    """The way back to the best plan: what has changed since, as it was then. An era lasts until the next best."""

    balances: Table
    flows: Table
    tolls: Table  # [zone, week, denomination]
    balance_era: Table  # when each was last put on the trail
    flow_era: Table
    toll_era: Table
    tally: Table


CHANGE = _record(trip=I4, opens=I4)
SCORE = _record(tries=np.float32, hits=np.float32)
MOVE_TALLY = _record(random=np.uint64, changes=I8, moves=I8, accepted=I8, typical_cost=F8)


class Moves(NamedTuple):
    """What moves are drawn from, and the move in hand."""

    candidates: Table  # trips, listed by side (out, in), vault and day
    first_candidate: Table
    scores: Table  # [trip]: how often opening it was tried, and how often that was kept
    volume: Table  # [vault, denomination]: bricks that a truck to or from it would typically carry
    zone_vaults: Table
    first_zone_vault: Table
    fed_links: Table
    changes: Table
    hope: Table  # [denomination]: an estimate of the most that the opened trips can save
    tally: Table
