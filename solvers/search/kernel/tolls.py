"""Steers the flows by the cross-shipping fee, which falls on the lesser of a zone's orders and deposits.

A flow cannot see a "lesser of", so one side of each zone, week and denomination carries a toll. Moves are still
judged by the real fee.
"""

from solvers.compiled import kernel_part
from solvers.search.kernel.books import tolled_price
from solvers.search.kernel.chance import uniform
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
def apply_toll(net: Flows, books: Books, moves: Moves, zone: int, week: int, k: int) -> bool:
    """Reprice the running Fed links of a zone and week."""
    days = books.tally[0].days
    for i in range(moves.first_zone_vault[zone], moves.first_zone_vault[zone + 1]):
        for vault_day in range(moves.zone_vaults[i] * days, (moves.zone_vaults[i] + 1) * days):
            if books.vault_days[vault_day].week != week:
                continue
            for node in (net.nodes[1 + 2 * vault_day], net.nodes[2 + 2 * vault_day]):
                for slot in range(node.fixed_end, node.end):
                    if net.neighbours[slot].node == ROOT:
                        link = net.neighbours[slot].link
                        flow, price = net.flows[link, k], tolled_price(net, books, link, k)
                        if price != flow.price and not revise(net, link, k, flow.cap, price):
                            return False
    return True
