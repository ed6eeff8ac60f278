"""The entry points with which Python sets the state up, and pushes it about between spells of annealing."""

import math

from solvers.compiled import kernel_entry_point
from solvers.search.kernel.anneal import MOST_CUTS, begin, change_toll, keep
from solvers.search.kernel.books import book, recost_trip, recost_vault_day, recost_zone
from solvers.search.kernel.flows import begin_move, log_flow, revise, settle
from solvers.search.kernel.layout import SAFETY, STAY, Books, Flows, Moves, Table, Trail
from solvers.search.kernel.proposals import add_change
from solvers.search.kernel.relief import relieve
from solvers.search.kernel.trail import mark_trail, retrace
from solvers.search.kernel.trips import change_trips


@kernel_entry_point
def pin(net: Flows, books: Books, moves: Moves, trail: Trail, zone: int, week: int, k: int, side: int) -> None:
    books.fed_weeks[zone, week, k].pinned = side
    recost_zone(books, zone)
    begin(net, books, moves)
    if change_toll(net, books, moves, trail, zone, week, k, float(side), math.inf):
        mark_trail(net, books, trail)


@kernel_entry_point
def reprice(books: Books, trips: Table, fixed_costs: Table) -> None:
    for i in range(len(trips)):
        books.trips[trips[i]].fixed_cost = fixed_costs[i]
        recost_trip(books, trips[i])


@kernel_entry_point
def retreat(net: Flows, books: Books, trail: Trail) -> None:
    retrace(net, books, trail)


@kernel_entry_point
def open_books(net: Flows, books: Books) -> None:
    """Find the flows with no trucks at all, from the imbalances that the graph was built with."""
    for trip in range(len(books.trips)):
        recost_trip(books, trip)
    for vault_day in range(len(books.vault_days)):
        recost_vault_day(books, vault_day)
    for zone in range(len(books.zone_fees)):
        recost_zone(books, zone)
    for k in range(len(books.denominations)):
        begin_move(net)
        for node in range(len(net.nodes)):
            settle(net, node, k, math.inf)
        for link in range(len(net.links)):
            if net.links[link].kind == SAFETY:
                revise(net, link, k, books.terms[link, k].base_cap, books.terms[link, k].base_price)
        book(net, books)
        keep(net, books)


@kernel_entry_point
def impose(net: Flows, books: Books, moves: Moves, trips: Table) -> None:
    """Open trips whatever they cost, as one move, so that none goes home empty before those that feed it run."""
    begin_move(net)
    for i in range(len(trips)):
        if not books.trips[trips[i]].running:
            moves.tally[0].changes = 0
            add_change(moves, trips[i], True)
            change_trips(net, books, moves, math.inf)
    book(net, books)
    # The flows that `open_books` left may break a rule too, and relief looks only where the log points.
    for link in range(len(net.links)):
        if net.links[link].kind == STAY and books.vault_days[net.links[link].owner].breach:
            log_flow(net, link, 0)
    relieve(net, books, moves, math.inf, MOST_CUTS * len(books.vault_days))
    keep(net, books)
