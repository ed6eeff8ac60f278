"""Draws a move: a short chain of trips to open and to close.

A *port* is where a vault sends (number 2 * vault) or receives (the next number). Closing a trip leaves its ports
unserved, so the chain may open another trip at each; opening one may make a running trip at its ports needless, so
the chain may close that. Shifting a day, merging two trucks into a route and replacing a deposit and an order by
one direct shipment are all such chains.
"""

from solvers.compiled import inlined_part, kernel_part
from solvers.search.kernel import tuning
from solvers.search.kernel.rng import randrange, uniform
from solvers.search.kernel.state import NONE, ROOT, Costs, Flows, Moves, morning_of, vault_day_of


@kernel_part
def is_changed(moves: Moves, trip: int) -> bool:
    for i in range(moves.scalars[0].changes):  # noqa: SIM110
        if moves.changes[i].trip == trip:
            return True
    return False


@kernel_part
def add_change(moves: Moves, trip: int, opens: bool) -> None:
    scalars = moves.scalars[0]
    if trip != NONE and scalars.changes < len(moves.changes):
        change = moves.changes[scalars.changes]
        change.trip, change.opens = trip, opens
        scalars.changes += 1


@kernel_part
def node_of(port: int, day: int, days: int) -> int:
    """A port's node on a day: the morning for sending, the evening for receiving."""
    return morning_of((port >> 1) * days + day) + (port & 1)


@kernel_part
def draw_idle(costs: Costs, moves: Moves, port: int, first_day: int, end_day: int) -> int:
    """Draw an idle trip that could serve a port, or NONE. Of a few candidates, one more often accepted is likelier."""
    days = costs.scalars[0].days
    first, end = moves.first_candidate[port * days + first_day], moves.first_candidate[port * days + end_day]
    chosen = NONE
    total = 0.0
    for _ in range(tuning.CANDIDATE_DRAWS if end > first else 0):
        trip = int(moves.candidates[randrange(moves, first, end)])
        if not costs.trips[trip].running:
            weight = moves.scores[trip].accepted / moves.scores[trip].tries
            total += weight
            if uniform(moves) * total <= weight:
                chosen = trip
    return NONE if is_changed(moves, chosen) else chosen


@kernel_part
def draw_running(net: Flows, costs: Costs, moves: Moves, port: int, first_day: int, end_day: int) -> int:
    """Draw one of the running trips at a port that the move has not changed yet, or NONE."""
    chosen = NONE
    count = 0
    for day in range(first_day, end_day):
        node = net.nodes[node_of(port, day, costs.scalars[0].days)]
        for position in range(node.first_truck, node.end):
            trip = net.links[net.neighbours[position].link].owner
            if not is_changed(moves, trip):
                count += 1
                if uniform(moves) * count < 1:
                    chosen = trip
    return chosen


@kernel_part
def net_opened(net: Flows, costs: Costs, moves: Moves, port: int) -> int:
    """How many more trips the move opens than closes at a port."""
    days = costs.scalars[0].days
    first_node = node_of(port, 0, days)
    opened = 0
    for change in moves.changes[: moves.scalars[0].changes]:
        trip = costs.trips[change.trip]
        for link in range(trip.first_link, trip.end_link):
            node = net.links[link].head if port & 1 else net.links[link].tail
            if 0 <= node - first_node < 2 * days:
                opened += 1 if change.opens else -1
                break
    return opened


@inlined_part
def extend_chain(net: Flows, costs: Costs, moves: Moves, node: int, opens: bool) -> None:
    """Perhaps extend the chain at one end of a changed trip, by opening (or closing) another near that day."""
    days = costs.scalars[0].days
    vault, day = divmod(vault_day_of(node), days)
    port = 2 * vault + ((node - 1) & 1)
    opened = net_opened(net, costs, moves, port)
    if opens:
        chance = tuning.SERVE_CHANCE if opened < 0 else tuning.EXTRA_CHANCE
    else:
        chance = tuning.REPLACE_CHANCE if opened > 0 else tuning.EXTRA_CHANCE
    if uniform(moves) >= chance:
        if uniform(moves) >= tuning.RELAY_CHANCE:
            return
        # Repeat the change at the vault's other port instead, which makes or unmakes a relay.
        port ^= 1
        opens = not opens
    if opens:
        reach = int(uniform(moves) * uniform(moves) * tuning.MAX_OPEN_DAYS + 0.5)
        trip = draw_idle(costs, moves, port, max(0, day - reach), min(days, day + reach + 1))
    else:
        reach = randrange(moves, 1, tuning.MAX_CLOSE_DAYS + 1)
        trip = draw_running(net, costs, moves, port, max(0, day - reach), min(days, day + reach + 1))
    add_change(moves, trip, opens)


@kernel_part
def propose(net: Flows, costs: Costs, moves: Moves, vault: int) -> None:
    """Fill `moves.changes`, which must be empty, with a chain that starts at a vault."""
    days = costs.scalars[0].days
    port = randrange(moves, 2 * vault, 2 * vault + 2)
    if uniform(moves) < tuning.OPEN_FIRST_CHANCE:
        add_change(moves, draw_idle(costs, moves, port, 0, days), True)
    else:
        add_change(moves, draw_running(net, costs, moves, port, 0, days), False)
    max_changes = randrange(moves, tuning.MIN_CHAIN, tuning.MAX_CHAIN + 1)
    done = 0
    while done < moves.scalars[0].changes:
        change = moves.changes[done]
        done += 1
        for link in range(costs.trips[change.trip].first_link, costs.trips[change.trip].end_link):
            if change.opens or net.flows[link]["bricks"].any():
                tail, head = net.links[link].tail, net.links[link].head
                for node in (tail, head) if uniform(moves) < 0.5 else (head, tail):
                    if node != ROOT and moves.scalars[0].changes < max_changes:
                        extend_chain(net, costs, moves, node, not change.opens)
