"""Makes the flows obey the rules that tie denominations together: room, truck limits and one-way days.

Each flow is optimised alone, so together they may break those. Relief caps one denomination on the link at
fault, and the flow finds its next best way. A cap stays while it binds.
"""

import math

from solvers.compiled import kernel_part
from solvers.search.kernel.books import book, vault_day_of
from solvers.search.kernel.chance import uniform
from solvers.search.kernel.flows import reduced_price, revise, strand
from solvers.search.kernel.layout import NOWHERE, OWN, ROOT, Books, Flows, Moves


@kernel_part
def cut(net: Flows, books: Books, link: int, k: int, bricks: float) -> bool:
    """False if there was nothing to cut."""
    if link == NOWHERE or bricks <= 0:
        return False
    flow = net.flows[link, k]
    revise(net, link, k, max(0, flow.bricks - math.ceil(bricks)), flow.price)
    book(net, books)
    return True


@kernel_part
def lighten(net: Flows, books: Books, moves: Moves, index: int, most_dollars: float) -> bool:
    """Take one denomination, drawn by its value on board, off a trip's fullest leg."""
    trip = books.trips[index]
    fullest = trip.first_leg
    for leg in range(trip.first_leg, trip.end_leg):
        if books.leg_dollars[leg] > books.leg_dollars[fullest]:
            fullest = leg
    chosen, chosen_k, total = NOWHERE, 0, 0.0
    for link in range(trip.first_link, trip.end_link):
        if net.links[link].first_leg <= fullest < net.links[link].end_leg:
            for k in range(len(books.denominations)):
                dollars = net.flows[link, k].bricks * books.denominations[k].brick_value
                total += dollars
                if uniform(moves.tally) * total < dollars:
                    chosen, chosen_k = link, k
    bricks = (books.leg_dollars[fullest] - most_dollars) / books.denominations[chosen_k].brick_value
    return cut(net, books, chosen, chosen_k, bricks)


@kernel_part
def make_room(net: Flows, books: Books, moves: Moves, vault_day: int) -> bool:
    """Take one denomination, drawn by the room it takes, out of a vault's closing stock."""
    stock = books.vault_days[vault_day]
    by_dollars = stock.dollars > stock.room_dollars
    over = stock.dollars - stock.room_dollars if by_dollars else stock.bricks - stock.room_bricks
    chosen, chosen_k, bricks, total = NOWHERE, 0, 0.0, 0.0
    for k in range(len(books.denominations)):
        link, size = stock.own_link, books.denominations[k].brick_value if by_dollars else 1.0
        weight = net.flows[link, k].bricks * size
        if not weight and stock.safety_link != NOWHERE:
            link = stock.safety_link
            weight = net.flows[link, k].bricks * size * 0.01
        total += weight
        if uniform(moves.tally) * total < weight:
            chosen, chosen_k, bricks = link, k, over / size
    if chosen != NOWHERE and chosen == stock.safety_link:
        # Close the empty link beside it, or the bricks would only move there and stay in the vault.
        strand(net, stock.own_link, chosen_k, 0)
    return cut(net, books, chosen, chosen_k, bricks)


@kernel_part
def is_capped(net: Flows, books: Books, link: int, k: int) -> bool:
    return link != NOWHERE and net.flows[link, k].cap < books.terms[link, k].base_cap


@kernel_part
def lift_slack_cap(net: Flows, books: Books, index: int, k: int) -> None:
    """Lift a link's cap if it no longer binds. An OWN link stays closed while its SAFETY link is capped."""
    link, flow = net.links[index], net.flows[index, k]
    if not is_capped(net, books, index, k) or reduced_price(net, index, k, flow.price) < 0:
        return
    if link.kind != OWN or not is_capped(net, books, books.vault_days[link.owner].safety_link, k):
        flow.cap = books.terms[index, k].base_cap


@kernel_part
def keep_one_way(net: Flows, books: Books, moves: Moves, vault_day: int) -> bool:
    """Stop one truck from carrying a denomination that the vault both sends and receives."""
    chosen, chosen_k, total = NOWHERE, 0, 0.0
    for k in range(len(books.denominations)):
        if books.traffic[vault_day, k].sent and books.traffic[vault_day, k].received:
            for node in (net.nodes[1 + 2 * vault_day], net.nodes[2 + 2 * vault_day]):
                for slot in range(node.fixed_end, node.end):
                    link = net.neighbours[slot].link
                    if net.flows[link, k].bricks:
                        weight = 1 / net.flows[link, k].bricks
                        total += weight
                        if uniform(moves.tally) * total < weight:
                            chosen, chosen_k = link, k
    return cut(net, books, chosen, chosen_k, float(net.flows[chosen, chosen_k].bricks))


@kernel_part
def relieve_vault_day(net: Flows, books: Books, moves: Moves, vault_day: int) -> bool:
    """One cut at a vault-day or a trip that calls there. False if there is no cut to make."""
    stock = books.vault_days[vault_day]
    if stock.bricks > stock.room_bricks or stock.dollars > stock.room_dollars:
        return make_room(net, books, moves, vault_day)
    if stock.breach:
        return keep_one_way(net, books, moves, vault_day)
    trip = overloaded_trip(net, books, vault_day)
    return lighten(net, books, moves, trip, books.trips[trip].max_dollars)


@kernel_part
def overloaded_trip(net: Flows, books: Books, vault_day: int) -> int:
    for node in (net.nodes[1 + 2 * vault_day], net.nodes[2 + 2 * vault_day]):
        for slot in range(node.fixed_end, node.end):
            trip = net.links[net.neighbours[slot].link].owner
            if books.trips[trip].breach:
                return trip
    return NOWHERE


@kernel_part
def relieve(net: Flows, books: Books, moves: Moves, most_cost: float, most_cuts: int) -> None:
    """Mend the breaches where the move changed a flow, while its cost without them stays under `most_cost`."""
    tally, cuts, i = books.tally[0], 0, 0
    while i < net.tally[0].flows_logged and tally.breach > 0:
        link = net.links[net.flow_log[i].link]
        i += 1
        for node in (link.tail, link.head):
            vault_day = vault_day_of(node)
            while node != ROOT and (
                books.vault_days[vault_day].breach or overloaded_trip(net, books, vault_day) != NOWHERE
            ):
                if cuts == most_cuts or tally.cost - tally.breach > most_cost:
                    return
                if not relieve_vault_day(net, books, moves, vault_day):
                    break
                cuts += 1


@kernel_part
def lift_caps(net: Flows, books: Books, vault: int) -> bool:
    """Lift every cap at a vault, so that relief may choose afresh. False if there was none and nothing is amiss."""
    days, found = books.tally[0].days, False
    for index in range(1 + 2 * vault * days, 1 + 2 * (vault + 1) * days):
        node = net.nodes[index]
        for slot in range(node.first, node.end):
            link = net.neighbours[slot].link
            amiss = books.vault_days[vault_day_of(index)].breach > 0
            amiss |= slot >= node.fixed_end and books.trips[net.links[link].owner].breach > 0
            for k in range(len(books.denominations)):
                if amiss or net.flows[link, k].cap < books.terms[link, k].base_cap:
                    revise(net, link, k, books.terms[link, k].base_cap, net.flows[link, k].price)
                    found = True
    return found


@kernel_part
def cheaper_load(books: Books, index: int) -> float:
    """The most dollars at which a trip would save a truck or a surcharge; 0 if there is no such load."""
    trip = books.trips[index]
    dollars = books.leg_dollars[trip.first_leg]
    if trip.cost <= trip.fixed_cost:
        return 0.0
    most = 0.0
    if dollars > trip.truck_dollars:
        most = (math.ceil(dollars / trip.truck_dollars) - 1) * trip.truck_dollars
    for i in range(trip.first_surcharge, trip.end_surcharge):
        if dollars > books.surcharges[i].above_dollars:
            most = max(most, books.surcharges[i].above_dollars)
    return most
