"""Keeps one denomination's flow optimal as links open, close and change price, and undoes a move from its log.

The reduced cost of a link is price + potential[tail] - potential[head]. A flow is optimal while no link with
spare capacity has a negative one, and no loaded link a positive one. Where a link's price has steps, the first
is said of its next brick and the second of its last, and a path takes bricks only as far as the next step.
"""

import math

from solvers.compiled import inlined_part, kernel_part
from solvers.search.kernel.state import BACKWARD, FORWARD, NONE, ROOT, STOCK, UNLIMITED, Flows, Table
from solvers.search.kernel.stock import reprice


@kernel_part
def log_flow(net: Flows, link: int, k: int) -> None:
    """Put a flow in the undo log, once a move. Call it before changing the flow."""
    flow = net.flows[link, k]
    scalars = net.scalars[0]
    if flow.logged != scalars.move:
        flow.logged = scalars.move
        old = net.flow_log[scalars.flows_logged]
        old.link, old.denomination = link, k
        old.bricks, old.cap, old.price = flow.bricks, flow.cap, flow.price
        old.kink, old.floor, old.ceiling = flow.kink, flow.floor, flow.ceiling
        scalars.flows_logged += 1


@kernel_part
def clear_log(net: Flows) -> None:
    scalars = net.scalars[0]
    scalars.move += 1
    scalars.flows_logged = scalars.balances_logged = 0
    scalars.cost_change = 0.0


@kernel_part
def roll_back(net: Flows, old_balances: Table, old_flows: Table) -> None:
    """Restore the potentials and flows that an undo log holds."""
    for old in old_balances:
        net.balances[old.node, old.denomination].potential = old.potential
    for old in old_flows:
        flow = net.flows[old.link, old.denomination]
        flow.bricks, flow.cap, flow.price = old.bricks, old.cap, old.price
        flow.kink, flow.floor, flow.ceiling = old.kink, old.floor, old.ceiling
        # A move that was given up half-way leaves an excess at the ends of the links it emptied.
        ends = net.links[old.link]
        net.balances[ends.tail, old.denomination].excess = net.balances[ends.head, old.denomination].excess = 0


@kernel_part
def reduced_cost(net: Flows, link: int, k: int, price: int) -> int:
    ends = net.links[link]
    return price + net.balances[ends.tail, k].potential - net.balances[ends.head, k].potential


@inlined_part
def shortest_path(net: Flows, k: int, origin: int, direction: int, radius: int) -> int:
    """Run Dijkstra on reduced costs, to the root, a goal or an opposite excess nearer than `radius`.

    Returns that node or NONE, leaves the distance covered in `scalars.distance`, and shifts the potentials so that
    the path has reduced cost zero. Every brick of an excess has to go at least as far as its node was shifted, so
    that is added to `cost_change` at once.
    """
    scalars, nodes, queue = net.scalars[0], net.nodes, net.queue
    scalars.search += 1
    search, cycle = scalars.search, scalars.cycle
    nodes[origin].distance, nodes[origin].seen = 0, search
    queue[0].distance, queue[0].node = 0, origin
    queued_count, settled_count = 1, 0
    found = NONE
    while queued_count:
        queued_count -= 1
        distance, here = queue[queued_count].distance, queue[queued_count].node
        if distance >= radius:
            break
        node = nodes[here]
        if distance > node.distance:
            continue
        net.settled[settled_count] = here
        settled_count += 1
        base = distance + direction * net.balances[here, k].potential
        for position in range(node.first, node.end):
            neighbour = net.neighbours[position]
            flow = net.flows[neighbour.link, k]
            along = neighbour.direction * direction
            if flow.bricks == (flow.cap if along > 0 else 0):
                continue
            there = neighbour.node
            other = nodes[there]
            balance = net.balances[there, k]
            price = flow.price if along > 0 else flow.kink - flow.price
            further = base + price - direction * balance.potential
            if further >= radius or (other.seen == search and further >= other.distance):
                continue
            other.distance, other.seen = further, search
            if direction == FORWARD:
                other.via_forward = position
            else:
                other.via_backward = position
            if there == ROOT or other.goal == cycle or balance.excess * direction < 0:
                found = there
                radius = further
                continue
            # The queue holds a handful of nodes, most of them tied, so a sorted list beats a heap.
            place = queued_count
            while place and queue[place - 1].distance < further:
                queue[place] = queue[place - 1]
                place -= 1
            queue[place].distance, queue[place].node = further, there
            queued_count += 1

    scalars.distance = radius
    for i in range(settled_count):
        here = net.settled[i]
        shift = radius - nodes[here].distance
        if shift > 0:
            balance = net.balances[here, k]
            if balance.logged != scalars.move:
                balance.logged = scalars.move
                old = net.balance_log[scalars.balances_logged]
                old.node, old.denomination, old.potential = here, k, balance.potential
                scalars.balances_logged += 1
            balance.potential -= direction * shift
            scalars.cost_change += float(shift) * direction * balance.excess
    return found


@inlined_part
def augment(net: Flows, k: int, origin: int, end: int, direction: int, bricks: int) -> int:
    """Send `bricks` (0 only measures) along the path that `shortest_path` found. Returns its bottleneck before."""
    bottleneck = UNLIMITED
    here = end
    while here != origin:
        node = net.nodes[here]
        step = net.neighbours[node.via_forward if direction == FORWARD else node.via_backward]
        flow = net.flows[step.link, k]
        along = step.direction * direction
        spare = min(flow.cap, flow.ceiling) - flow.bricks if along > 0 else flow.bricks - flow.floor
        bottleneck = min(bottleneck, spare)
        if bricks:
            log_flow(net, step.link, k)
            flow.bricks += along * bricks
            if flow.kink or flow.bricks == flow.ceiling or 0 < flow.bricks == flow.floor:
                reprice(net, step.link, k)
        here = net.links[step.link].tail if step.direction == FORWARD else net.links[step.link].head
    return bottleneck


@kernel_part
def cancel_cycles(net: Flows, link: int, k: int) -> None:
    """Load a link that has spare capacity by cancelling the negative cycles through it, cheapest first."""
    flow = net.flows[link, k]
    scalars = net.scalars[0]
    tail, head = net.links[link].tail, net.links[link].head
    while flow.bricks < flow.cap:
        saving = -reduced_cost(net, link, k, flow.price)
        if saving <= 0:
            break
        scalars.cycle += 1
        net.nodes[tail].goal = scalars.cycle
        meeting = head
        if head != ROOT:
            meeting = shortest_path(net, k, head, FORWARD, saving)
            saving -= scalars.distance
        if meeting == ROOT and tail != ROOT:
            # The cycle passes the Fed: look for its other half, which may join the first half early.
            while meeting != head:
                step = net.neighbours[net.nodes[meeting].via_forward]
                meeting = net.links[step.link].tail if step.direction == FORWARD else net.links[step.link].head
                net.nodes[meeting].goal = scalars.cycle
            meeting = shortest_path(net, k, tail, BACKWARD, saving)
            saving -= scalars.distance
        if meeting == NONE:
            break
        bottleneck = min(augment(net, k, head, meeting, FORWARD, 0), augment(net, k, tail, meeting, BACKWARD, 0))
        bricks = min(bottleneck, flow.cap - flow.bricks)
        augment(net, k, head, meeting, FORWARD, bricks)
        augment(net, k, tail, meeting, BACKWARD, bricks)
        log_flow(net, link, k)
        flow.bricks += bricks
        scalars.cost_change -= float(saving) * bricks
    scalars.cycle += 1


@kernel_part
def leave_excess(net: Flows, link: int, k: int, bricks: int) -> None:
    """Count bricks that were taken off a link as an excess at its tail, and a lack at its head."""
    ends = net.links[link]
    if ends.tail != ROOT:
        net.balances[ends.tail, k].excess += bricks
    if ends.head != ROOT:
        net.balances[ends.head, k].excess -= bricks


@inlined_part
def lower_cap(net: Flows, link: int, k: int, cap: int) -> None:
    """Lower a link's capacity, and leave what no longer fits as an excess at its two ends."""
    log_flow(net, link, k)
    flow = net.flows[link, k]
    flow.cap = cap
    if flow.bricks > cap:
        bricks = flow.bricks - cap
        flow.bricks = cap
        net.scalars[0].cost_change -= float(reduced_cost(net, link, k, flow.price)) * bricks
        leave_excess(net, link, k, bricks)


@kernel_part
def cap_stock(net: Flows, link: int, k: int, cap: int) -> None:
    """Set a stock link's cap, and give it the bricks that the potentials ask for. The change is left as an excess."""
    log_flow(net, link, k)
    flow = net.flows[link, k]
    old_bricks = flow.bricks
    flow.cap, flow.bricks = cap, min(cap, old_bricks)
    reprice(net, link, k)
    while flow.bricks and reduced_cost(net, link, k, flow.price - flow.kink) > 0:
        flow.bricks = flow.floor
        reprice(net, link, k)
    while flow.bricks < cap and reduced_cost(net, link, k, flow.price) < 0:
        flow.bricks = min(cap, flow.ceiling)
        reprice(net, link, k)
    leave_excess(net, link, k, old_bricks - flow.bricks)


@kernel_part
def clear_excess(net: Flows, node: int, k: int, limit: float) -> bool:
    """Clear a node's excess by successive shortest paths. False as soon as `cost_change` has to pass `limit`."""
    balance = net.balances[node, k]
    scalars = net.scalars[0]
    while balance.excess:
        direction = FORWARD if balance.excess > 0 else BACKWARD
        bricks = abs(balance.excess)
        affordable = (limit - scalars.cost_change) / bricks + 1
        if affordable < 1:
            return False
        end = shortest_path(net, k, node, direction, int(min(affordable, UNLIMITED)))
        if end == NONE:
            return False
        bricks = min(bricks, augment(net, k, node, end, direction, 0))
        if end != ROOT:
            bricks = min(bricks, abs(net.balances[end, k].excess))
            net.balances[end, k].excess += direction * bricks
        augment(net, k, node, end, direction, bricks)
        balance.excess -= direction * bricks
    return True


@inlined_part
def clear_ends(net: Flows, link: int, k: int, limit: float) -> bool:
    return clear_excess(net, net.links[link].head, k, limit) and clear_excess(net, net.links[link].tail, k, limit)


@kernel_part
def update_link(net: Flows, link: int, k: int, cap: int, price: int) -> None:
    """Give a plain link another capacity and price. The cash always finds a way, if only as shortfall or unplaced."""
    flow = net.flows[link, k]
    reduced = reduced_cost(net, link, k, price)
    lower_cap(net, link, k, 0 if reduced > 0 else min(cap, flow.bricks))
    flow.price = price
    # Dijkstra must not meet spare capacity at a negative reduced cost.
    if reduced >= 0:
        flow.cap = cap
    clear_ends(net, link, k, math.inf)
    flow.cap = cap
    cancel_cycles(net, link, k)


@kernel_part
def set_cap(net: Flows, link: int, k: int, cap: int) -> None:
    """Give any kind of link another capacity."""
    if net.links[link].kind == STOCK:
        cap_stock(net, link, k, cap)
        clear_ends(net, link, k, math.inf)
    else:
        update_link(net, link, k, cap, net.flows[link, k].price)


@kernel_part
def attach(net: Flows, link: int) -> None:
    """Add a truck link to its ends' neighbours. The root needs none, because every path stops there."""
    ends = net.links[link]
    for here, there, direction in ((ends.tail, ends.head, FORWARD), (ends.head, ends.tail, BACKWARD)):
        if here != ROOT:
            neighbour = net.neighbours[net.nodes[here].end]
            neighbour.link, neighbour.node, neighbour.direction = link, there, direction
            net.nodes[here].end += 1


@kernel_part
def detach(net: Flows, link: int) -> None:
    for here in (net.links[link].tail, net.links[link].head):
        if here != ROOT:
            node = net.nodes[here]
            node.end -= 1
            for position in range(node.first_truck, node.end):
                if net.neighbours[position].link == link:
                    net.neighbours[position] = net.neighbours[node.end]
                    break
