"""The annealing loop: draw a move, apply it, and keep or undo it."""

import math

from solvers.compiled import kernel_entry_point, kernel_part
from solvers.search.kernel.books import book
from solvers.search.kernel.chance import between, uniform
from solvers.search.kernel.flows import begin_move, undo_flows
from solvers.search.kernel.layout import NOWHERE, TRUCK, Books, Flows, Moves, Table, Trail
from solvers.search.kernel.proposals import add_change, draw_idle, draw_running, propose
from solvers.search.kernel.relief import cheaper_load, lift_caps, lift_slack_cap, lighten, relieve
from solvers.search.kernel.tolls import apply_toll, draw_toll, fit_allowance, natural_toll
from solvers.search.kernel.trail import mark_toll, mark_trail
from solvers.search.kernel.trips import change_trips, set_running

TOLL_SHARE = CAP_SHARE = 0.03
PATIENT_SHARE = 0.01
MARGIN = 0.02  # in typical trucks: how far past its tolerance a move may seem to go before it is given up
SCORE_MEMORY = 2000
MOST_CUTS = 24


@kernel_part
def begin(net: Flows, books: Books, moves: Moves) -> None:
    begin_move(net)
    tally = books.tally[0]
    tally.cost_before, tally.breach_before, tally.fees_before = tally.cost, tally.breach, tally.fees
    moves.tally[0].changes = 0


@kernel_part
def keep(net: Flows, books: Books) -> None:
    """Keep the move: send empty trucks home, and lift the caps that no longer bind."""
    for i in range(net.tally[0].flows_logged):
        index, k = net.flow_log[i].link, net.flow_log[i].denomination
        link = net.links[index]
        if link.kind == TRUCK and not books.trips[link.owner].free_bricks:
            set_running(net, books, link.owner, False)
        else:
            lift_slack_cap(net, books, index, k)


@kernel_part
def judge(net: Flows, books: Books, moves: Moves, applied: bool, tolerance: float) -> bool:
    """Keep the move in hand if it truly costs less than `tolerance`, and undo it otherwise."""
    tally = books.tally[0]
    most_cost = tally.cost_before + tolerance
    if applied:
        book(net, books)
        new_fees = tally.fees - tally.fees_before
        if new_fees > 1e-6 and tally.cost - tally.breach - new_fees < most_cost:
            fit_allowance(net, books, moves, tally.billed_zone)
        relieve(net, books, moves, most_cost, MOST_CUTS)
        if tally.cost < most_cost:
            keep(net, books)
            return True
    undo_flows(net)
    book(net, books)
    # Rounding would otherwise build up over millions of undone moves.
    tally.cost, tally.breach = tally.cost_before, tally.breach_before
    for i in range(moves.tally[0].changes):
        if moves.changes[i].opens:
            set_running(net, books, moves.changes[i].trip, False)
    return False


@kernel_part
def move_trips(net: Flows, books: Books, moves: Moves, vault: int, tolerance: float) -> bool:
    propose(net, books, moves, vault)
    count = moves.tally[0].changes
    if not count:
        return False
    # Giving up early rests on estimates that know nothing of breaches or surcharges, so a few moves are seen through.
    patient = uniform(moves.tally) < (0.2 if books.tally[0].breach > 0 else PATIENT_SHARE)
    margin = MARGIN * moves.tally[0].typical_cost
    applied = change_trips(net, books, moves, math.inf if patient else tolerance + margin)
    kept = judge(net, books, moves, applied, tolerance)
    for i in range(count):
        if moves.changes[i].opens:
            score = moves.scores[moves.changes[i].trip]
            score.tries += 1
            score.hits += kept and books.trips[moves.changes[i].trip].running != 0
            if score.tries > SCORE_MEMORY:
                score.tries *= 0.5
                score.hits = score.hits * 0.5 + 0.5
    return kept


@kernel_part
def move_toll(net: Flows, books: Books, moves: Moves, trail: Trail, vault: int, tolerance: float) -> bool:
    days = books.tally[0].days
    place = books.vault_days[between(moves.tally, vault * days, (vault + 1) * days)]
    zone, week, k = place.zone, place.week, between(moves.tally, 0, len(books.denominations))
    if zone < 0 or not books.denominations[k].fee:
        return False
    fed = books.fed_weeks[zone, week, k]
    old, new = fed.toll, draw_toll(books, moves, zone, week, k)
    if new == old or fed.pinned:
        return False
    # A toll that does not match the volumes misleads later moves, so it has to pay at once.
    if new != natural_toll(books, zone, week, k):
        tolerance = -1e-6 * moves.tally[0].typical_cost
    return change_toll(net, books, moves, trail, zone, week, k, new, tolerance)


@kernel_part
def change_toll(
    net: Flows, books: Books, moves: Moves, trail: Trail, zone: int, week: int, k: int, toll: float, tolerance: float
) -> bool:
    mark_toll(books, trail, zone, week, k)
    fed = books.fed_weeks[zone, week, k]
    old, fed.toll = fed.toll, toll
    apply_toll(net, books, moves, zone, week, k)
    kept = judge(net, books, moves, True, tolerance)
    if not kept:
        fed.toll = old
    return kept


@kernel_part
def move_caps(net: Flows, books: Books, moves: Moves, vault: int, tolerance: float) -> bool:
    """Redraw a vault's caps, or cut one of its loads to save a truck or a guard, perhaps onto another trip."""
    if uniform(moves.tally) < 0.2:
        return judge(net, books, moves, lift_caps(net, books, vault), tolerance)
    port, days = between(moves.tally, 2 * vault, 2 * vault + 2), books.tally[0].days
    trip = draw_running(net, books, moves, port, 0, days)
    most_dollars = 0.0 if trip == NOWHERE else cheaper_load(books, trip)
    if not most_dollars:
        return False
    if uniform(moves.tally) < 0.5:
        add_change(moves, draw_idle(books, moves, port, 0, days), True)
    change_trips(net, books, moves, math.inf)
    book(net, books)
    while lighten(net, books, moves, trip, most_dollars):
        pass
    return judge(net, books, moves, True, tolerance)


@kernel_entry_point
def anneal(net: Flows, books: Books, moves: Moves, trail: Trail, vaults: Table, burst: int, temperature: float) -> None:
    """Try `burst` moves at each of `vaults` in turn. Staying at a vault keeps its part of the graph in cache."""
    tally = moves.tally[0]
    begin(net, books, moves)
    mark_trail(net, books, trail)
    for i in range(len(vaults)):
        for _ in range(burst):
            begin(net, books, moves)
            tolerance = -temperature * math.log(1 - uniform(moves.tally))
            draw = uniform(moves.tally)
            if draw < TOLL_SHARE:
                kept = move_toll(net, books, moves, trail, vaults[i], tolerance)
            elif draw < TOLL_SHARE + CAP_SHARE:
                kept = move_caps(net, books, moves, vaults[i], tolerance)
            else:
                kept = move_trips(net, books, moves, vaults[i], tolerance)
            tally.moves += 1
            if kept:
                tally.accepted += 1
                mark_trail(net, books, trail)
