"""Steers the flows by the cross-shipping fee, which falls on the lesser of a zone's orders and deposits.

A flow cannot see a "lesser of", so one side of each zone, week and denomination carries a toll. Moves are still
judged by the real fee.
"""

import math

from solvers.compiled import kernel_part
from solvers.search.kernel.books import book, tolled_price, vault_day_of
from solvers.search.kernel.chance import between, uniform
from solvers.search.kernel.flows import revise
from solvers.search.kernel.layout import ROOT, Books, Flows, Moves


@kernel_part
def natural_toll(books: Books, zone: int, week: int, k: int) -> float:
    """The toll that matches today's volumes: on the lesser side, once the allowance is spent."""
    fed = books.fed_weeks[zone, week, k]
    if books.zone_fees[zone] == 0 and fed.allowance > 0:
        return 0.0
    return 1.0 if fed.orders <= fed.deposits * fed.fit_share else -1.0


@kernel_part
def draw_toll(books: Books, moves: Moves, zone: int, week: int, k: int) -> float:
    draw = uniform(moves.tally)
    if draw < 0.6:
        return natural_toll(books, zone, week, k)
    if draw < 0.85:
        return float(int(uniform(moves.tally) * 3) - 1)
    # Where the allowance just runs out, or the two sides just meet, the right toll is a part of the fee.
    return 2 * uniform(moves.tally) - 1


@kernel_part
def list_fed_links(net: Flows, books: Books, moves: Moves, zone: int, week: int) -> int:
    """Put the running Fed links of a zone and week in `moves.fed_links`, and count them."""
    days, count = books.tally[0].days, 0
    for i in range(moves.first_zone_vault[zone], moves.first_zone_vault[zone + 1]):
        for node in range(1 + 2 * moves.zone_vaults[i] * days, 1 + 2 * (moves.zone_vaults[i] + 1) * days):
            if books.vault_days[vault_day_of(node)].week == week:
                for slot in range(net.nodes[node].fixed_end, net.nodes[node].end):
                    if net.neighbours[slot].node == ROOT:
                        moves.fed_links[count] = net.neighbours[slot].link
                        count += 1
    return count


@kernel_part
def apply_toll(net: Flows, books: Books, moves: Moves, zone: int, week: int, k: int) -> None:
    for i in range(list_fed_links(net, books, moves, zone, week)):
        link = moves.fed_links[i]
        flow, price = net.flows[link, k], tolled_price(net, books, link, k)
        if price != flow.price:
            revise(net, link, k, flow.cap, price)


@kernel_part
def divert(net: Flows, books: Books, link: int, k: int, most_bricks: int, dollars: float) -> None:
    """Cap a link so that up to `most_bricks` go another way, as far as that costs less than `dollars` a brick."""
    flow = net.flows[link, k]
    before, cap, price, cost = flow.bricks, flow.cap, flow.price, books.tally[0].cost
    revise(net, link, k, cap, books.terms[link, k].base_price + int(dollars / books.tally[0].dollars_per_unit))
    revise(net, link, k, max(flow.bricks, before - most_bricks) if flow.bricks < before else cap, price)
    book(net, books)
    if books.tally[0].cost > cost:
        revise(net, link, k, cap, price)
        book(net, books)


@kernel_part
def fit_allowance(net: Flows, books: Books, moves: Moves, zone: int) -> None:
    """Divert the bricks that a zone is billed for, but not those that its allowance covers. No toll can do that."""
    weeks, denominations = books.fed_weeks.shape[1:]
    first = between(moves.tally, 0, weeks * denominations)
    for turn in range(first, first + weeks * denominations):
        week, k = turn // denominations % weeks, turn % denominations
        fed, fee = books.fed_weeks[zone, week, k], books.denominations[k].fee
        on_orders = fed.pinned > 0 if fed.pinned else fed.orders <= fed.deposits * fed.fit_share
        dollars = fee if on_orders else fee * fed.fit_share
        if not dollars or not books.zone_fees[zone] or fed.toll == (1 if on_orders else -1):
            continue
        count = list_fed_links(net, books, moves, zone, week)
        first_link = between(moves.tally, 0, count)
        for i in range(first_link, first_link + count):
            link, billed = moves.fed_links[i % count], math.ceil(books.zone_fees[zone] / dollars - 1e-9)
            if billed and net.flows[link, k].bricks and (net.links[link].tail == ROOT) == on_orders:
                divert(net, books, link, k, billed, dollars)
