"""The true cost of the flows, kept up to date from the links that a move changed."""

import math

from solvers.compiled import kernel_part
from solvers.search.kernel.layout import CONJURED, OWN, ROOT, SAFETY, TRUCK, Books, Flows


@kernel_part
def vault_day_of(node: int) -> int:
    return (node - 1) >> 1


@kernel_part
def recost_trip(books: Books, index: int) -> None:
    trip, tally = books.trips[index], books.tally[0]
    cost = overload = 0.0
    if trip.free_bricks or trip.committed:
        dollars = 0.0
        for leg in range(trip.first_leg, trip.end_leg):
            dollars = max(dollars, books.leg_dollars[leg])
            overload += max(0.0, books.leg_dollars[leg] - trip.max_dollars)
        dollars = min(dollars, trip.max_dollars)
        cost = trip.fixed_cost * max(1.0, math.ceil(dollars / trip.truck_dollars))
        for i in range(trip.first_surcharge, trip.end_surcharge):
            if dollars > books.surcharges[i].above_dollars:
                cost += books.surcharges[i].cost
    breach = math.ceil(overload / tally.dearest_brick) * tally.breach_price
    tally.cost += cost - trip.cost + breach - trip.breach
    tally.breach += breach - trip.breach
    trip.cost, trip.breach = cost, breach


@kernel_part
def recost_vault_day(books: Books, index: int) -> None:
    stock, tally = books.vault_days[index], books.tally[0]
    over = max(0.0, stock.bricks - stock.room_bricks, (stock.dollars - stock.room_dollars) / tally.dearest_brick)
    bricks = math.ceil(over)
    if tally.one_way:
        for k in range(len(books.denominations)):
            bricks += min(books.traffic[index, k].sent, books.traffic[index, k].received)
    breach = bricks * tally.breach_price
    tally.cost += breach - stock.breach
    tally.breach += breach - stock.breach
    stock.breach = breach


@kernel_part
def recost_zone(books: Books, zone: int) -> None:
    fees, weeks, first = 0.0, books.fed_weeks.shape[1], 0
    while first < weeks:
        end = first + 1
        while end < weeks and books.fed_weeks[zone, end, 0].quarter == books.fed_weeks[zone, first, 0].quarter:
            end += 1
        left = books.fed_weeks[zone, first, 0].allowance
        for rank in range(len(books.denominations)):
            k = books.denominations[rank].by_fee
            if books.denominations[k].fee == 0:
                break
            for week in range(first, end):
                fed = books.fed_weeks[zone, week, k]
                crossed = min(fed.orders, fed.deposits * fed.fit_share)
                if fed.pinned:
                    crossed = fed.orders if fed.pinned > 0 else fed.deposits * fed.fit_share
                exempt = min(left, crossed)
                left -= exempt
                fees += (crossed - exempt) * books.denominations[k].fee
        first = end
    tally, rise = books.tally[0], fees - books.zone_fees[zone]
    tally.cost += rise
    tally.fees += rise
    if rise > 0:
        tally.billed_zone = zone
    books.zone_fees[zone] = fees


@kernel_part
def book_truck_end(books: Books, node: int, k: int, bricks: int, sends: bool, with_fed: bool) -> None:
    index = vault_day_of(node)
    if books.tally[0].one_way:
        if sends:
            books.traffic[index, k].sent += bricks
        else:
            books.traffic[index, k].received += bricks
        recost_vault_day(books, index)
    place = books.vault_days[index]
    if with_fed and place.zone >= 0 and books.denominations[k].fee:
        if sends:
            books.fed_weeks[place.zone, place.week, k].deposits += bricks
        else:
            books.fed_weeks[place.zone, place.week, k].orders += bricks
        recost_zone(books, place.zone)


@kernel_part
def book(net: Flows, books: Books) -> None:
    """Bring the books in line with every logged flow. After `undo_flows` this undoes the books too."""
    tally = books.tally[0]
    for i in range(net.tally[0].flows_logged):
        index, k = net.flow_log[i].link, net.flow_log[i].denomination
        terms, link = books.terms[index, k], net.links[index]
        bricks = net.flows[index, k].bricks - terms.booked
        if not bricks:
            continue
        terms.booked += bricks
        tally.cost += bricks * (terms.base_price * tally.dollars_per_unit)
        dollars = bricks * books.denominations[k].brick_value
        if link.kind == TRUCK:
            books.trips[link.owner].free_bricks += bricks
            for leg in range(link.first_leg, link.end_leg):
                books.leg_dollars[leg] += dollars
            recost_trip(books, link.owner)
            with_fed = link.tail == ROOT or link.head == ROOT
            for node in (link.tail, link.head):
                if node != ROOT:
                    book_truck_end(books, node, k, bricks, node == link.tail, with_fed)
        elif link.kind in (OWN, SAFETY):
            books.vault_days[link.owner].bricks += bricks
            books.vault_days[link.owner].dollars += dollars
            recost_vault_day(books, link.owner)
        elif link.kind == CONJURED:
            tally.breach += bricks * (terms.base_price * tally.dollars_per_unit)


@kernel_part
def tolled_price(net: Flows, books: Books, link: int, k: int) -> int:
    """A truck link's price with its side's share of the cross-shipping fee."""
    ends, price = net.links[link], books.terms[link, k].base_price
    fee = books.denominations[k].fee
    if fee == 0 or (ends.tail != ROOT and ends.head != ROOT):
        return price
    place = books.vault_days[vault_day_of(int(max(ends.tail, ends.head)))]
    if place.zone < 0:
        return price
    fed = books.fed_weeks[place.zone, place.week, k]
    share = fed.toll if ends.tail == ROOT else -fed.toll * fed.fit_share
    return price + int(max(0.0, share) * fee / books.tally[0].dollars_per_unit)
