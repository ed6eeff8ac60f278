"""Makes the flows obey the rules that tie denominations together: room, truck limits and one-way days.

Each flow is optimised alone, so together they may breach those. A repair *caps* one denomination on the link at
fault, below the link's base capacity, and the flow finds its next best way. A cap stays while it binds.
"""

import math

from solvers.compiled import kernel_part
from solvers.search.kernel import tuning
from solvers.search.kernel.costs import update_costs
from solvers.search.kernel.flows import reduced_cost, set_cap
from solvers.search.kernel.rng import uniform
from solvers.search.kernel.state import NONE, ROOT, STOCK, Costs, Flows, Moves, morning_of, vault_day_of


@kernel_part
def reduce_flow(net: Flows, costs: Costs, link: int, k: int, bricks: float) -> bool:
    """Cap a truck link at `bricks` below its flow. False if there is nothing to take off."""
    if link == NONE or bricks <= 0:
        return False
    set_cap(net, link, k, max(0, net.flows[link, k].bricks - math.ceil(bricks)))
    update_costs(net, costs)
    return True


@kernel_part
def reduce_load(net: Flows, costs: Costs, moves: Moves, index: int, max_dollars: float) -> bool:
    """Take one denomination, drawn by its value on board, off a trip's fullest leg."""
    trip = costs.trips[index]
    fullest = trip.first_leg + costs.leg_dollars[trip.first_leg : trip.end_leg].argmax()
    chosen, chosen_k = NONE, 0
    total = 0.0
    for link in range(trip.first_link, trip.end_link):
        if net.links[link].first_leg <= fullest < net.links[link].end_leg:
            for k in range(len(costs.denominations)):
                dollars = net.flows[link, k].bricks * costs.denominations[k].brick_value
                total += dollars
                if uniform(moves) * total < dollars:
                    chosen, chosen_k = link, k
    bricks = (costs.leg_dollars[fullest] - max_dollars) / costs.denominations[chosen_k].brick_value
    return reduce_flow(net, costs, chosen, chosen_k, bricks)


@kernel_part
def make_room(net: Flows, costs: Costs, moves: Moves, vault_day: int) -> bool:
    """Take one denomination, drawn by the room it takes, out of a vault's own stock. Buffers go last."""
    place = costs.vault_days[vault_day]
    by_dollars = place.dollars > place.room_dollars
    over = place.dollars - place.room_dollars if by_dollars else place.bricks - place.room_bricks
    chosen_k, own_cap = NONE, 0
    total = 0.0
    for k in range(len(costs.denominations)):
        size = costs.denominations[k].brick_value if by_dollars else 1.0
        own = costs.held[vault_day, k].own
        spare = own - net.stocks[vault_day, k].safety
        if net.tiers.shape[2]:
            spare = min(spare, net.flows[place.stock_link, k].bricks - net.tiers[vault_day, k, 0].bricks)
        weight = spare * size
        if spare <= 0:
            spare = own
            weight = own * size * tuning.BUFFER_WEIGHT
        total += weight
        if uniform(moves) * total < weight:
            chosen_k, own_cap = k, own - min(spare, math.ceil(over / size))
    if chosen_k == NONE:
        return False
    set_cap(net, place.stock_link, chosen_k, own_cap + net.stocks[vault_day, chosen_k].custodial)
    update_costs(net, costs)
    return True


@kernel_part
def keep_one_way(net: Flows, costs: Costs, moves: Moves, vault_day: int) -> bool:
    """Stop one truck, likelier a light one, from carrying a denomination that the vault both sends and receives."""
    chosen, chosen_k = NONE, 0
    total = 0.0
    for k in range(len(costs.denominations)):
        if costs.traffic[vault_day, k].sent and costs.traffic[vault_day, k].received:
            for node in net.nodes[morning_of(vault_day) : morning_of(vault_day + 1)]:
                for neighbour in net.neighbours[node.first_truck : node.end]:
                    if net.flows[neighbour.link, k].bricks:
                        weight = 1 / net.flows[neighbour.link, k].bricks
                        total += weight
                        if uniform(moves) * total < weight:
                            chosen, chosen_k = neighbour.link, k
    return reduce_flow(net, costs, chosen, chosen_k, float(net.flows[chosen, chosen_k].bricks))


@kernel_part
def repair_vault_day(net: Flows, costs: Costs, moves: Moves, vault_day: int) -> bool:
    """Set one cap against a breach at a vault-day, or on a trip that calls there. False if there is none to set."""
    stock = costs.vault_days[vault_day]
    if stock.bricks > stock.room_bricks or stock.dollars > stock.room_dollars:
        return make_room(net, costs, moves, vault_day)
    if stock.breach:
        return keep_one_way(net, costs, moves, vault_day)
    for node in net.nodes[morning_of(vault_day) : morning_of(vault_day + 1)]:
        for neighbour in net.neighbours[node.first_truck : node.end]:
            trip = net.links[neighbour.link].owner
            if costs.trips[trip].breach:
                return reduce_load(net, costs, moves, trip, costs.trips[trip].max_dollars)
    return False


@kernel_part
def repair(net: Flows, costs: Costs, moves: Moves, max_cost: float, max_repairs: int) -> None:
    """Mend the breaches where the move changed a flow, while its cost without them stays under `max_cost`."""
    scalars = costs.scalars[0]
    repairs = done = 0
    # Repairs add to the log as they go.
    while done < net.scalars[0].flows_logged and scalars.breach > 0:
        link = net.links[net.flow_log[done].link]
        done += 1
        for node in (link.tail, link.head):
            while node != ROOT:
                if repairs == max_repairs or scalars.cost - scalars.breach > max_cost:
                    return
                if not repair_vault_day(net, costs, moves, vault_day_of(node)):
                    break
                repairs += 1


@kernel_part
def is_capped(net: Flows, costs: Costs, link: int, k: int) -> bool:
    return bool(net.flows[link, k].cap < costs.terms[link, k].base_cap)


@kernel_part
def lift_slack_cap(net: Flows, costs: Costs, index: int, k: int) -> None:
    """Lift a link's cap if it no longer binds."""
    flow, link = net.flows[index, k], net.links[index]
    if not is_capped(net, costs, index, k) or reduced_cost(net, index, k, flow.price) < 0:
        return
    if link.kind == STOCK:
        # A cap also binds while it keeps bricks in custodial stock that would otherwise be safety stock.
        stock = net.stocks[link.owner, k]
        own_cap = flow.cap - stock.custodial
        if stock.custodial and own_cap <= flow.bricks and own_cap < stock.before_custodial:
            return
    flow.cap = costs.terms[index, k].base_cap


@kernel_part
def lift_caps(net: Flows, costs: Costs, vault: int) -> bool:
    """Lift every cap at a vault, so that `repair` may choose afresh. False if there was no cap and no breach."""
    days = costs.scalars[0].days
    found = False
    for index in range(morning_of(vault * days), morning_of((vault + 1) * days)):
        node = net.nodes[index]
        for position in range(node.first, node.end):
            link = net.neighbours[position].link
            in_breach = costs.vault_days[vault_day_of(index)].breach > 0
            in_breach |= position >= node.first_truck and costs.trips[net.links[link].owner].breach > 0
            for k in range(len(costs.denominations)):
                if in_breach or is_capped(net, costs, link, k):
                    set_cap(net, link, k, costs.terms[link, k].base_cap)
                    found = True
    return found


@kernel_part
def cheaper_load(costs: Costs, index: int) -> float:
    """The most dollars at which a trip would save a truck or a surcharge; 0 if there is no such load."""
    trip = costs.trips[index]
    if trip.cost <= trip.fixed_cost:
        return 0.0
    dollars = costs.leg_dollars[trip.first_leg]
    max_dollars = 0.0
    if dollars > trip.truck_dollars:
        max_dollars = (math.ceil(dollars / trip.truck_dollars) - 1) * trip.truck_dollars
    for surcharge in costs.surcharges[trip.first_surcharge : trip.end_surcharge]:
        if dollars > surcharge.above_dollars:
            max_dollars = max(max_dollars, surcharge.above_dollars)
    return max_dollars
