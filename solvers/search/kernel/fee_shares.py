"""Steers the flows by the cross-shipping fee, which falls on the lesser of a zone's orders and deposits.

A flow cannot see a "lesser of", so each zone, week and denomination has a *fee share*: the part of the fee that is
added to the price of its orders (0 to 1) or of its deposits (0 to -1). Moves are still accepted by the true fee.
"""

import math

from solvers.compiled import kernel_part
from solvers.search.kernel import tuning
from solvers.search.kernel.costs import update_costs
from solvers.search.kernel.flows import update_link
from solvers.search.kernel.rng import randrange, uniform
from solvers.search.kernel.state import ROOT, Costs, Flows, Moves, morning_of, vault_day_of


@kernel_part
def price_with_fee(net: Flows, costs: Costs, link: int, k: int) -> int:
    """A truck link's price with its fee share."""
    ends = net.links[link]
    price = costs.terms[link, k].base_price
    fee = costs.denominations[k].fee
    if fee == 0 or (ends.tail != ROOT and ends.head != ROOT):
        return price
    place = costs.vault_days[vault_day_of(max(ends.tail, ends.head))]
    if place.zone < 0:
        return price
    fed = costs.fed_weeks[place.zone, place.week, k]
    share = fed.fee_share if ends.tail == ROOT else -fed.fee_share * fed.fit_share
    return price + int(max(0.0, share) * fee / costs.scalars[0].dollars_per_unit)


@kernel_part
def natural_share(costs: Costs, zone: int, week: int, k: int) -> float:
    """The fee share that matches the current volumes: all on the lesser side, once the allowance is spent."""
    fed = costs.fed_weeks[zone, week, k]
    if costs.zone_fees[zone] == 0 and fed.allowance > 0:
        return 0.0
    return 1.0 if fed.orders <= fed.deposits * fed.fit_share else -1.0


@kernel_part
def draw_share(moves: Moves, natural: float) -> float:
    draw = uniform(moves)
    if draw < tuning.NATURAL_SHARE_CHANCE:
        return natural
    if draw < tuning.NATURAL_SHARE_CHANCE + tuning.WHOLE_SHARE_CHANCE:
        return float(randrange(moves, -1, 2))
    # Where the allowance just runs out, or the two sides just meet, the right share is a fraction.
    return 2 * uniform(moves) - 1


@kernel_part
def list_fed_links(net: Flows, costs: Costs, moves: Moves, zone: int, week: int) -> int:
    """Put the running Fed links of a zone and week in `moves.fed_links`, and count them."""
    days = costs.scalars[0].days
    count = 0
    for vault in moves.zone_vaults[moves.first_zone_vault[zone] : moves.first_zone_vault[zone + 1]]:
        for node in range(morning_of(vault * days), morning_of((vault + 1) * days)):
            if costs.vault_days[vault_day_of(node)].week == week:
                for neighbour in net.neighbours[net.nodes[node].first_truck : net.nodes[node].end]:
                    if neighbour.node == ROOT:
                        moves.fed_links[count] = neighbour.link
                        count += 1
    return count


@kernel_part
def apply_share(net: Flows, costs: Costs, moves: Moves, zone: int, week: int, k: int) -> None:
    """Reprice the running Fed links of a zone and week after their fee share has changed."""
    for link in moves.fed_links[: list_fed_links(net, costs, moves, zone, week)]:
        price = price_with_fee(net, costs, link, k)
        if price != net.flows[link, k].price:
            update_link(net, link, k, net.flows[link, k].cap, price)


@kernel_part
def divert(net: Flows, costs: Costs, link: int, k: int, max_bricks: int, dollars: float) -> None:
    """Cap a link so that up to `max_bricks` go another way, as far as that costs less than `dollars` a brick."""
    flow = net.flows[link, k]
    old_bricks, old_cap, old_price = flow.bricks, flow.cap, flow.price
    old_cost = costs.scalars[0].cost
    trial_price = costs.terms[link, k].base_price + int(dollars / costs.scalars[0].dollars_per_unit)
    update_link(net, link, k, old_cap, trial_price)
    cap = max(flow.bricks, old_bricks - max_bricks) if flow.bricks < old_bricks else old_cap
    update_link(net, link, k, cap, old_price)
    update_costs(net, costs)
    if costs.scalars[0].cost > old_cost:
        update_link(net, link, k, old_cap, old_price)
        update_costs(net, costs)


@kernel_part
def fit_allowance(net: Flows, costs: Costs, moves: Moves, zone: int) -> None:
    """Divert the bricks that a zone is billed for, but not those that its allowance covers. No price can do that."""
    weeks, denominations = costs.fed_weeks.shape[1:]
    first = randrange(moves, 0, weeks * denominations)
    for turn in range(first, first + weeks * denominations):
        week, k = divmod(turn % (weeks * denominations), denominations)
        fed = costs.fed_weeks[zone, week, k]
        on_orders = fed.forced_side > 0 if fed.forced_side else fed.orders <= fed.deposits * fed.fit_share
        fee = costs.denominations[k].fee * (1.0 if on_orders else fed.fit_share)
        if not fee or not costs.zone_fees[zone] or fed.fee_share == (1 if on_orders else -1):
            continue
        count = list_fed_links(net, costs, moves, zone, week)
        first_link = randrange(moves, 0, count)
        for i in range(first_link, first_link + count):
            link = moves.fed_links[i % count]
            billed = math.ceil(costs.zone_fees[zone] / fee - 1e-9)
            if billed and net.flows[link, k].bricks and (net.links[link].tail == ROOT) == on_orders:
                divert(net, costs, link, k, billed, fee)
