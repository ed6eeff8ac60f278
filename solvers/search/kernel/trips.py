"""Opens and closes the trips of a move, giving up early on one that cannot pay."""

from solvers.compiled import kernel_part
from solvers.search.kernel.books import tolled_price, vault_day_of
from solvers.search.kernel.flows import attach, detach, fill, log_flow, reduced_price, settle_ends, strand
from solvers.search.kernel.layout import ROOT, Books, Flows, Moves

# Less saves time but turns down moves that would have paid, and the search then sticks.
OPTIMISM = 1.2


@kernel_part
def set_running(net: Flows, books: Books, index: int, running: bool) -> None:
    """Put an empty trip's links into the graph, or take them out."""
    trip = books.trips[index]
    if trip.running != running:
        trip.running = running
        for link in range(trip.first_link, trip.end_link):
            if running:
                attach(net, link)
            else:
                detach(net, link)
                for k in range(len(books.denominations)):
                    log_flow(net, link, k)
                    net.flows[link, k].cap = 0


@kernel_part
def appraise(net: Flows, books: Books, moves: Moves) -> float:
    """What the move saves on trucks. Fills `moves.hope`, from each opened link's reduced price and likely load."""
    saving, days = 0.0, books.tally[0].days
    for k in range(len(moves.hope)):
        moves.hope[k] = 0.0
    for i in range(moves.tally[0].changes):
        trip = books.trips[moves.changes[i].trip]
        if trip.committed:
            pass
        elif moves.changes[i].opens:
            saving -= trip.fixed_cost
        else:
            saving += trip.cost + trip.breach
        if not moves.changes[i].opens:
            continue
        for link in range(trip.first_link, trip.end_link):
            ends = net.links[link]
            one = vault_day_of(int(ends.head if ends.tail == ROOT else ends.tail)) // days
            other = vault_day_of(int(ends.tail if ends.head == ROOT else ends.head)) // days
            for k in range(len(moves.hope)):
                gain = -reduced_price(net, link, k, tolled_price(net, books, link, k))
                if gain > 0 and books.terms[link, k].base_cap:
                    moves.hope[k] += OPTIMISM * gain * min(moves.volume[one, k], moves.volume[other, k])
    return saving


@kernel_part
def reroute(net: Flows, books: Books, moves: Moves, k: int, limit: float) -> bool:
    """Make one denomination's flow optimal for the move's trips, unless that takes `price_change` past `limit`."""
    count = moves.tally[0].changes
    for i in range(count):
        if moves.changes[i].opens:
            trip = books.trips[moves.changes[i].trip]
            for link in range(trip.first_link, trip.end_link):
                log_flow(net, link, k)
                flow = net.flows[link, k]
                flow.cap, flow.price = books.terms[link, k].base_cap, tolled_price(net, books, link, k)
                fill(net, link, k)
    for i in range(count):
        if not moves.changes[i].opens:
            trip = books.trips[moves.changes[i].trip]
            for link in range(trip.first_link, trip.end_link):
                strand(net, link, k, 0)
    for i in range(count):
        if not moves.changes[i].opens:
            trip = books.trips[moves.changes[i].trip]
            for link in range(trip.first_link, trip.end_link):
                if not settle_ends(net, link, k, limit):
                    return False
    return net.tally[0].price_change <= limit


@kernel_part
def change_trips(net: Flows, books: Books, moves: Moves, tolerance: float) -> bool:
    """Apply the move to the flows. False if it looks set to cost more than `tolerance` dollars."""
    limit = (tolerance + appraise(net, books, moves)) / books.tally[0].dollars_per_unit
    hope = 0.0
    for k in range(len(moves.hope)):
        hope += moves.hope[k]
    if limit + hope < 0:
        return False
    for i in range(moves.tally[0].changes):
        if moves.changes[i].opens:
            set_running(net, books, moves.changes[i].trip, True)
    for rank in range(len(moves.hope)):
        k = books.denominations[rank].by_weight
        hope -= moves.hope[k]
        if not reroute(net, books, moves, k, limit + hope):
            return False
    return True
