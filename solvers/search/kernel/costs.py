"""The true cost of the flows, kept up to date from the links that a move changed."""

import math

from solvers.compiled import inlined_part, kernel_part
from solvers.search.kernel.state import ARTIFICIAL, ROOT, STOCK, TRUCK, Costs, Flows, vault_day_of
from solvers.search.kernel.stock import own_bricks, stock_cost


@kernel_part
def recost_trip(costs: Costs, index: int) -> None:
    """Update what a trip's trucks and surcharges cost, and the breach of its truck limit."""
    trip = costs.trips[index]
    scalars = costs.scalars[0]
    cost = overload = 0.0
    if trip.uncommitted_bricks or trip.committed:
        dollars = 0.0
        for leg in range(trip.first_leg, trip.end_leg):
            dollars = max(dollars, costs.leg_dollars[leg])
            overload += max(0.0, costs.leg_dollars[leg] - trip.max_dollars)
        dollars = min(dollars, trip.max_dollars)
        cost = trip.fixed_cost * max(1.0, math.ceil(dollars / trip.truck_dollars))
        for i in range(trip.first_surcharge, trip.end_surcharge):
            if dollars > costs.surcharges[i].above_dollars:
                cost += costs.surcharges[i].cost
    breach = math.ceil(overload / scalars.max_brick_value) * scalars.breach_price
    scalars.cost += cost - trip.cost + breach - trip.breach
    scalars.breach += breach - trip.breach
    trip.cost, trip.breach = cost, breach


@kernel_part
def recost_vault_day(costs: Costs, index: int) -> None:
    """Update a vault-day's breach of its room and of one-way days."""
    stock = costs.vault_days[index]
    scalars = costs.scalars[0]
    over = max(0.0, stock.bricks - stock.room_bricks, (stock.dollars - stock.room_dollars) / scalars.max_brick_value)
    bricks = math.ceil(over)
    if scalars.one_way:
        for k in range(len(costs.denominations)):
            bricks += min(costs.traffic[index, k].sent, costs.traffic[index, k].received)
    breach = bricks * scalars.breach_price
    scalars.cost += breach - stock.breach
    scalars.breach += breach - stock.breach
    stock.breach = breach


@kernel_part
def recost_zone(costs: Costs, zone: int) -> None:
    """Update a zone's cross-shipping fees, a quarter at a time. The allowance covers the dearest bricks first."""
    weeks = costs.fed_weeks[zone]
    fees = 0.0
    first = 0
    while first < len(weeks):
        end = first + 1
        while end < len(weeks) and weeks[end, 0].quarter == weeks[first, 0].quarter:
            end += 1
        allowance = weeks[first, 0].allowance
        for rank in costs.denominations:
            fee = costs.denominations[rank.by_fee].fee
            if fee == 0:
                break
            for week in range(first, end):
                fed = weeks[week, rank.by_fee]
                crossed = min(fed.orders, fed.deposits * fed.fit_share)
                if fed.forced_side:
                    crossed = fed.orders if fed.forced_side > 0 else fed.deposits * fed.fit_share
                exempt = min(allowance, crossed)
                allowance -= exempt
                fees += (crossed - exempt) * fee
        first = end
    rise = fees - costs.zone_fees[zone]
    costs.zone_fees[zone] = fees
    costs.scalars[0].cost += rise
    costs.scalars[0].fees += rise
    if rise > 0:
        costs.scalars[0].billed_zone = zone


@kernel_part
def add_traffic(costs: Costs, vault_day: int, k: int, sent: int, received: int, with_fed: bool) -> None:
    """Count bricks that a vault sends or receives towards one-way days and its zone's fee."""
    if costs.scalars[0].one_way:
        costs.traffic[vault_day, k].sent += sent
        costs.traffic[vault_day, k].received += received
        recost_vault_day(costs, vault_day)
    place = costs.vault_days[vault_day]
    if with_fed and place.zone >= 0 and costs.denominations[k].fee:
        costs.fed_weeks[place.zone, place.week, k].deposits += sent
        costs.fed_weeks[place.zone, place.week, k].orders += received
        recost_zone(costs, place.zone)


@inlined_part
def recost_stock(net: Flows, costs: Costs, link: int, k: int) -> None:
    """Update what a stock link costs, and the room that its own stock takes."""
    vault_day = net.links[link].owner
    held = costs.held[vault_day, k]
    own = own_bricks(net, link, k)
    cost = stock_cost(net, link, k, own) * costs.scalars[0].dollars_per_unit
    costs.scalars[0].cost += cost - held.cost
    added = own - held.own
    held.own, held.cost = own, cost
    if added:
        costs.vault_days[vault_day].bricks += added
        costs.vault_days[vault_day].dollars += added * costs.denominations[k].brick_value
        recost_vault_day(costs, vault_day)


@kernel_part
def update_costs(net: Flows, costs: Costs) -> None:
    """Bring the costs in line with every logged flow. After `roll_back` this undoes the costs too."""
    scalars = costs.scalars[0]
    for logged in net.flow_log[: net.scalars[0].flows_logged]:
        k = logged.denomination
        link = net.links[logged.link]
        if link.kind == STOCK:
            recost_stock(net, costs, logged.link, k)
            continue
        terms = costs.terms[logged.link, k]
        bricks = net.flows[logged.link, k].bricks - terms.costed_bricks
        if not bricks:
            continue
        terms.costed_bricks += bricks
        link_cost = bricks * (terms.base_price * scalars.dollars_per_unit)
        scalars.cost += link_cost
        if link.kind == TRUCK:
            costs.trips[link.owner].uncommitted_bricks += bricks
            for leg in range(link.first_leg, link.end_leg):
                costs.leg_dollars[leg] += bricks * costs.denominations[k].brick_value
            recost_trip(costs, link.owner)
            if link.tail != ROOT:
                add_traffic(costs, vault_day_of(link.tail), k, bricks, 0, link.head == ROOT)
            if link.head != ROOT:
                add_traffic(costs, vault_day_of(link.head), k, 0, bricks, link.tail == ROOT)
        elif link.kind == ARTIFICIAL:
            scalars.breach += link_cost
