"""Keeps one denomination's flow optimal as links open, close and change price, and undoes a move from its log.

The reduced price of a link is price + potential[tail] - potential[head]. A flow is optimal while no link with
spare capacity has a negative one, and no loaded link a positive one.
"""

import math

from solvers.compiled import kernel_part
from solvers.search.kernel.layout import BACKWARD, FORWARD, NOWHERE, ROOT, UNLIMITED, Flows


@kernel_part
def log_flow(net: Flows, link: int, k: int) -> None:
    flow, tally = net.flows[link, k], net.tally[0]
    if flow.logged != tally.move:
        flow.logged = tally.move
        entry = net.flow_log[tally.flows_logged]
        entry.link, entry.denomination = link, k
        entry.bricks, entry.cap, entry.price = flow.bricks, flow.cap, flow.price
        tally.flows_logged += 1


@kernel_part
def begin_move(net: Flows) -> None:
    tally = net.tally[0]
    tally.move += 1
    tally.flows_logged = tally.balances_logged = 0
    tally.price_change = 0.0


@kernel_part
def undo_flows(net: Flows) -> None:
    tally = net.tally[0]
    for i in range(tally.balances_logged):
        old = net.balance_log[i]
        net.balances[old.node, old.denomination].potential = old.potential
    for i in range(tally.flows_logged):
        entry = net.flow_log[i]
        flow, link = net.flows[entry.link, entry.denomination], net.links[entry.link]
        flow.bricks, flow.cap, flow.price = entry.bricks, entry.cap, entry.price
        # A move that was given up half-way leaves cash stranded at the ends of the links it emptied.
        net.balances[link.tail, entry.denomination].excess = 0
        net.balances[link.head, entry.denomination].excess = 0


@kernel_part
def reduced_price(net: Flows, link: int, k: int, price: int) -> int:
    ends = net.links[link]
    return price + net.balances[ends.tail, k].potential - net.balances[ends.head, k].potential


@kernel_part
def nearest(net: Flows, k: int, origin: int, direction: int, radius: int) -> int:
    """Dijkstra on reduced prices, to the root, a goal or an opposite imbalance nearer than `radius`.

    Returns that node or NOWHERE, leaves the distance covered in `tally.reach`, and shifts the potentials so that
    the path has reduced price zero.
    """
    tally, nodes, waiting = net.tally[0], net.nodes, net.waiting
    tally.search += 1
    search, cycle = tally.search, tally.cycle
    nodes[origin].distance, nodes[origin].seen = 0, search
    waiting[0].distance, waiting[0].node = 0, origin
    waiting_count, settled_count, found = 1, 0, NOWHERE
    while waiting_count:
        waiting_count -= 1
        distance, here = waiting[waiting_count].distance, waiting[waiting_count].node
        if distance >= radius:
            break
        node = nodes[here]
        if distance > node.distance:
            continue
        net.settled[settled_count] = here
        settled_count += 1
        base = distance + direction * net.balances[here, k].potential
        for slot in range(node.first, node.end):
            neighbour = net.neighbours[slot]
            flow = net.flows[neighbour.link, k]
            along = neighbour.direction * direction
            if flow.bricks == (flow.cap if along > 0 else 0):
                continue
            there = neighbour.node
            balance, other = net.balances[there, k], nodes[there]
            further = base + along * flow.price - direction * balance.potential
            if further >= radius or (other.seen == search and further >= other.distance):
                continue
            other.distance, other.seen = further, search
            if direction == FORWARD:
                other.via_forward = slot
            else:
                other.via_backward = slot
            if there == ROOT or other.goal == cycle or balance.excess * direction < 0:
                found, radius = there, further
                continue
            # The frontier holds a handful of nodes, most of them tied, so a sorted list beats a heap.
            place = waiting_count
            while place and waiting[place - 1].distance < further:
                waiting[place].distance, waiting[place].node = waiting[place - 1].distance, waiting[place - 1].node
                place -= 1
            waiting[place].distance, waiting[place].node = further, there
            waiting_count += 1

    tally.reach = radius
    for i in range(settled_count):
        here = net.settled[i]
        shift = radius - nodes[here].distance
        if shift > 0:
            balance = net.balances[here, k]
            if balance.logged != tally.move:
                balance.logged = tally.move
                old = net.balance_log[tally.balances_logged]
                old.node, old.denomination, old.potential = here, k, balance.potential
                tally.balances_logged += 1
            balance.potential -= direction * shift
    return found


@kernel_part
def walk(net: Flows, k: int, origin: int, end: int, direction: int, bricks: int) -> int:
    """Send `bricks` along the path that `nearest` found, and return what the path could carry before."""
    most, here = UNLIMITED, end
    while here != origin:
        node = net.nodes[here]
        step = net.neighbours[node.via_forward if direction == FORWARD else node.via_backward]
        flow, link = net.flows[step.link, k], net.links[step.link]
        along = step.direction * direction
        most = min(most, flow.cap - flow.bricks if along > 0 else flow.bricks)
        if bricks:
            log_flow(net, step.link, k)
            flow.bricks += along * bricks
        here = link.tail if step.direction == FORWARD else link.head
    return most


@kernel_part
def fill(net: Flows, link: int, k: int) -> None:
    """Load a link that has spare capacity, one cheapest cycle at a time, for as long as that pays."""
    flow, tally = net.flows[link, k], net.tally[0]
    tail, head = net.links[link].tail, net.links[link].head
    while flow.bricks < flow.cap:
        saving = -reduced_price(net, link, k, flow.price)
        if saving <= 0:
            break
        tally.cycle += 1
        net.nodes[tail].goal = tally.cycle
        meeting = head
        if head != ROOT:
            meeting = nearest(net, k, head, FORWARD, saving)
            saving -= tally.reach
        if meeting == ROOT and tail != ROOT:
            # The cycle passes the Fed: look for its other half, which may join the first half early.
            while meeting != head:
                step = net.neighbours[net.nodes[meeting].via_forward]
                meeting = net.links[step.link].tail if step.direction == FORWARD else net.links[step.link].head
                net.nodes[meeting].goal = tally.cycle
            meeting = nearest(net, k, tail, BACKWARD, saving)
            saving -= tally.reach
        if meeting == NOWHERE:
            break
        bricks = min(walk(net, k, head, meeting, FORWARD, 0), walk(net, k, tail, meeting, BACKWARD, 0))
        bricks = min(bricks, flow.cap - flow.bricks)
        walk(net, k, head, meeting, FORWARD, bricks)
        walk(net, k, tail, meeting, BACKWARD, bricks)
        log_flow(net, link, k)
        flow.bricks += bricks
        tally.price_change -= float(saving) * bricks
    tally.cycle += 1


@kernel_part
def strand(net: Flows, link: int, k: int, cap: int) -> None:
    """Lower a link's capacity, and leave what no longer fits at its two ends for `settle`."""
    log_flow(net, link, k)
    flow, ends = net.flows[link, k], net.links[link]
    flow.cap = cap
    if flow.bricks > cap:
        bricks = flow.bricks - cap
        flow.bricks = cap
        net.tally[0].price_change -= float(reduced_price(net, link, k, flow.price)) * bricks
        if ends.tail != ROOT:
            net.balances[ends.tail, k].excess += bricks
        if ends.head != ROOT:
            net.balances[ends.head, k].excess -= bricks


@kernel_part
def settle(net: Flows, node: int, k: int, limit: float) -> bool:
    """Clear a node's imbalance by the cheapest paths. False as soon as `price_change` has to pass `limit`."""
    balance, tally = net.balances[node, k], net.tally[0]
    while balance.excess:
        direction = FORWARD if balance.excess > 0 else BACKWARD
        bricks = abs(balance.excess)
        affordable = (limit - tally.price_change) / bricks + 1
        if affordable < 1:
            return False
        end = nearest(net, k, node, direction, int(min(affordable, UNLIMITED)))
        if end == NOWHERE:
            return False
        bricks = min(bricks, walk(net, k, node, end, direction, 0))
        if end != ROOT:
            bricks = min(bricks, abs(net.balances[end, k].excess))
            net.balances[end, k].excess += direction * bricks
        walk(net, k, node, end, direction, bricks)
        balance.excess -= direction * bricks
        tally.price_change += float(tally.reach) * bricks
    return True


@kernel_part
def settle_ends(net: Flows, link: int, k: int, limit: float) -> bool:
    ends = net.links[link]
    return settle(net, ends.head, k, limit) and settle(net, ends.tail, k, limit)


@kernel_part
def revise(net: Flows, link: int, k: int, cap: int, price: int) -> None:
    """Give a link another capacity and price. The cash always finds a way, if only as shortfall or unplaced."""
    flow = net.flows[link, k]
    strand(net, link, k, 0 if reduced_price(net, link, k, price) > 0 else min(cap, flow.bricks))
    flow.price = price
    if reduced_price(net, link, k, price) >= 0:
        flow.cap = cap
    settle_ends(net, link, k, math.inf)
    flow.cap = cap
    fill(net, link, k)


@kernel_part
def attach(net: Flows, link: int) -> None:
    ends = net.links[link]
    for here, there, direction in ((ends.tail, ends.head, FORWARD), (ends.head, ends.tail, BACKWARD)):
        if here != ROOT:
            node = net.nodes[here]
            slot = net.neighbours[node.end]
            slot.link, slot.node, slot.direction = link, there, direction
            node.end += 1


@kernel_part
def detach(net: Flows, link: int) -> None:
    for here in (net.links[link].tail, net.links[link].head):
        if here != ROOT:
            node = net.nodes[here]
            node.end -= 1
            last = net.neighbours[node.end]
            for i in range(node.fixed_end, node.end):
                slot = net.neighbours[i]
                if slot.link == link:
                    slot.link, slot.node, slot.direction = last.link, last.node, last.direction
                    break
