"""Draws a move: a short chain of trips to open and to close.

A *port* is the sending or the receiving side of a vault. Closing a trip leaves its ports unserved, so the chain
may open another trip at each; opening one may make a running trip at its ports needless, so the chain may close
that. Shifting a day, merging two trucks into a route and replacing a deposit and an order by one direct
shipment are all such chains.
"""

from solvers.compiled import kernel_part
from solvers.search.kernel.books import vault_day_of
from solvers.search.kernel.chance import between, uniform
from solvers.search.kernel.layout import NOWHERE, ROOT, Books, Flows, Moves

DRAWS = 6
OPEN_FIRST_CHANCE = 0.45
SERVE_CHANCE = 0.7  # of opening a trip at a port that lost one
REPLACE_CHANCE = 0.45  # of closing a trip at a port that gained one
EXTRA_CHANCE = 0.22  # of either at a port that is already even
RELAY_CHANCE = 0.05


@kernel_part
def is_changed(moves: Moves, trip: int) -> bool:
    for i in range(moves.tally[0].changes):  # noqa: SIM110
        if moves.changes[i].trip == trip:
            return True
    return False


@kernel_part
def add_change(moves: Moves, trip: int, opens: bool) -> None:
    tally = moves.tally[0]
    if trip != NOWHERE and tally.changes < len(moves.changes):
        moves.changes[tally.changes].trip, moves.changes[tally.changes].opens = trip, opens
        tally.changes += 1


@kernel_part
def draw_idle(books: Books, moves: Moves, port: int, first_day: int, end_day: int) -> int:
    """A trip that could serve a port; of a few drawn, likelier the one that was more often kept."""
    days = books.tally[0].days
    first, end = moves.first_candidate[port * days + first_day], moves.first_candidate[port * days + end_day]
    chosen, total = NOWHERE, 0.0
    for _ in range(DRAWS if end > first else 0):
        trip = int(moves.candidates[between(moves.tally, first, end)])
        if not books.trips[trip].running:
            weight = moves.scores[trip].hits / moves.scores[trip].tries
            total += weight
            if uniform(moves.tally) * total <= weight:
                chosen = trip
    return NOWHERE if is_changed(moves, chosen) else chosen


@kernel_part
def draw_running(net: Flows, books: Books, moves: Moves, port: int, first_day: int, end_day: int) -> int:
    chosen, count = NOWHERE, 0
    for day in range(first_day, end_day):
        node = net.nodes[1 + 2 * ((port >> 1) * books.tally[0].days + day) + (port & 1)]
        for slot in range(node.fixed_end, node.end):
            trip = net.links[net.neighbours[slot].link].owner
            if not is_changed(moves, trip):
                count += 1
                if uniform(moves.tally) * count < 1:
                    chosen = trip
    return chosen


@kernel_part
def port_of(node: int, days: int) -> int:
    """Twice the vault, plus one for the receiving side."""
    return 2 * (vault_day_of(node) // days) + ((node - 1) & 1)


@kernel_part
def port_balance(net: Flows, books: Books, moves: Moves, port: int) -> int:
    """How many more trips the move opens than closes at a port."""
    balance, days = 0, books.tally[0].days
    first_node = 1 + 2 * (port >> 1) * days + (port & 1)
    for i in range(moves.tally[0].changes):
        trip = books.trips[moves.changes[i].trip]
        for link in range(trip.first_link, trip.end_link):
            node = net.links[link].head if port & 1 else net.links[link].tail
            if 0 <= node - first_node < 2 * days:
                balance += 1 if moves.changes[i].opens else -1
                break
    return balance


@kernel_part
def is_loaded(net: Flows, link: int) -> bool:
    for k in range(net.flows.shape[1]):  # noqa: SIM110
        if net.flows[link, k].bricks:
            return True
    return False


@kernel_part
def answer(net: Flows, books: Books, moves: Moves, node: int, opens: bool) -> None:
    """Perhaps extend the chain at one end of a changed trip, by opening (or closing) another near that day."""
    days = books.tally[0].days
    port, day = port_of(node, days), vault_day_of(node) % days
    balance = port_balance(net, books, moves, port)
    wanted = balance < 0 if opens else balance > 0
    chance = (SERVE_CHANCE if opens else REPLACE_CHANCE) if wanted else EXTRA_CHANCE
    if uniform(moves.tally) >= chance:
        if uniform(moves.tally) >= RELAY_CHANCE:
            return
        # Do the same on the vault's other side instead, which makes or unmakes a relay.
        port, opens = port ^ 1, not opens
    if opens:
        reach = int(uniform(moves.tally) * uniform(moves.tally) * 5 + 0.5)
        add_change(moves, draw_idle(books, moves, port, max(0, day - reach), min(days, day + reach + 1)), opens)
    else:
        reach = between(moves.tally, 1, 4)
        trip = draw_running(net, books, moves, port, max(0, day - reach), min(days, day + reach + 1))
        add_change(moves, trip, opens)


@kernel_part
def propose(net: Flows, books: Books, moves: Moves, vault: int) -> None:
    tally, days = moves.tally[0], books.tally[0].days
    tally.changes = 0
    port = between(moves.tally, 2 * vault, 2 * vault + 2)
    opens = uniform(moves.tally) < OPEN_FIRST_CHANCE
    if opens:
        add_change(moves, draw_idle(books, moves, port, 0, days), opens)
    else:
        add_change(moves, draw_running(net, books, moves, port, 0, days), opens)
    longest = between(moves.tally, 2, len(moves.changes) + 1)
    done = 0
    while done < tally.changes:
        trip, opens = books.trips[moves.changes[done].trip], moves.changes[done].opens != 0
        done += 1
        for link in range(trip.first_link, trip.end_link):
            if opens or is_loaded(net, link):
                ends = net.links[link]
                one, other = (ends.tail, ends.head) if uniform(moves.tally) < 0.5 else (ends.head, ends.tail)
                for node in (one, other):
                    if node != ROOT and tally.changes < longest:
                        answer(net, books, moves, node, not opens)
