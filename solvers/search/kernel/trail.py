"""Keeps the way back to the best plan, at a cost in proportion to what has changed since."""

from solvers.compiled import kernel_part
from solvers.search.kernel.books import book, recost_zone
from solvers.search.kernel.flows import begin_move, log_flow
from solvers.search.kernel.layout import TRUCK, Books, Flows, Trail
from solvers.search.kernel.trips import set_running


@kernel_part
def mark_best(books: Books, trail: Trail) -> None:
    tally = trail.tally[0]
    tally.best_cost = books.tally[0].cost
    tally.era += 1
    tally.flows = tally.balances = 0


@kernel_part
def mark_trail(net: Flows, books: Books, trail: Trail) -> None:
    """After a kept move: it is either the new best, or its undo log joins the trail."""
    tally = trail.tally[0]
    if books.tally[0].cost < tally.best_cost:
        mark_best(books, trail)
        return
    for i in range(net.tally[0].flows_logged):
        flow = net.flow_log[i]
        if trail.flow_era[flow.link, flow.denomination] != tally.era:
            trail.flow_era[flow.link, flow.denomination] = tally.era
            trail.flows[tally.flows] = flow
            tally.flows += 1
    for i in range(net.tally[0].balances_logged):
        balance = net.balance_log[i]
        if trail.balance_era[balance.node, balance.denomination] != tally.era:
            trail.balance_era[balance.node, balance.denomination] = tally.era
            trail.balances[tally.balances] = balance
            tally.balances += 1


@kernel_part
def mark_toll(books: Books, trail: Trail, zone: int, week: int, k: int) -> None:
    """Call before a toll changes."""
    if trail.toll_era[zone, week, k] != trail.tally[0].era:
        trail.toll_era[zone, week, k] = trail.tally[0].era
        trail.tolls[zone, week, k] = books.fed_weeks[zone, week, k].toll


@kernel_part
def retrace(net: Flows, books: Books, trail: Trail) -> None:
    """Restore the best plan, and release every pinned side."""
    tally = trail.tally[0]
    begin_move(net)
    for i in range(tally.balances):
        balance = trail.balances[i]
        net.balances[balance.node, balance.denomination].potential = balance.potential
    for i in range(tally.flows):
        old = trail.flows[i]
        log_flow(net, old.link, old.denomination)
        flow = net.flows[old.link, old.denomination]
        flow.bricks, flow.cap, flow.price = old.bricks, old.cap, old.price
    book(net, books)
    for i in range(tally.flows):
        link = net.links[trail.flows[i].link]
        if link.kind == TRUCK:
            set_running(net, books, link.owner, books.trips[link.owner].free_bricks > 0)
    zones, weeks, denominations = books.fed_weeks.shape
    for zone in range(zones):
        for week in range(weeks):
            for k in range(denominations):
                fed = books.fed_weeks[zone, week, k]
                if trail.toll_era[zone, week, k] == tally.era:
                    fed.toll = trail.tolls[zone, week, k]
                if fed.pinned:
                    fed.pinned = 0
                    recost_zone(books, zone)
    mark_best(books, trail)
