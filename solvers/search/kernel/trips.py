"""Opens and closes the trips of a move, giving up early on one that cannot pay."""

from solvers.compiled import inlined_part, kernel_part
from solvers.search.kernel import tuning
from solvers.search.kernel.fee_shares import price_with_fee
from solvers.search.kernel.flows import attach, cancel_cycles, clear_ends, detach, log_flow, lower_cap, reduced_cost
from solvers.search.kernel.state import ROOT, Costs, Flows, Moves, Table, vault_day_of


@kernel_part
def set_running(net: Flows, costs: Costs, index: int, running: bool) -> None:
    """Put an empty trip's links into the graph, or take them out."""
    trip = costs.trips[index]
    if trip.running != running:
        trip.running = running
        for link in range(trip.first_link, trip.end_link):
            if running:
                attach(net, link)
            else:
                detach(net, link)
                for k in range(len(costs.denominations)):
                    log_flow(net, link, k)
                    net.flows[link, k].cap = 0


@inlined_part
def estimate_gains(net: Flows, costs: Costs, moves: Moves, changes: Table) -> float:
    """Fill `gain_estimate` from each opened link's reduced cost and typical load. Returns the saving on trucks."""
    days = costs.scalars[0].days
    moves.gain_estimate[:] = 0.0
    saving = 0.0
    for change in changes:
        trip = costs.trips[change.trip]
        if not trip.committed:
            saving += -trip.fixed_cost if change.opens else trip.cost + trip.breach
        if not change.opens:
            continue
        for link in range(trip.first_link, trip.end_link):
            ends = net.links[link]
            one = vault_day_of(ends.head if ends.tail == ROOT else ends.tail) // days
            other = vault_day_of(ends.tail if ends.head == ROOT else ends.head) // days
            for k in range(len(costs.denominations)):
                gain = -reduced_cost(net, link, k, price_with_fee(net, costs, link, k))
                if gain > 0 and costs.terms[link, k].base_cap:
                    load = min(moves.typical_load[one, k], moves.typical_load[other, k])
                    moves.gain_estimate[k] += tuning.OPTIMISM * gain * load
    return saving


@inlined_part
def reroute(net: Flows, costs: Costs, changes: Table, k: int, limit: float) -> bool:
    """Make one denomination's flow optimal for the changed trips, unless that takes `cost_change` past `limit`."""
    for change in changes:
        if change.opens:
            for link in range(costs.trips[change.trip].first_link, costs.trips[change.trip].end_link):
                log_flow(net, link, k)
                net.flows[link, k].cap = costs.terms[link, k].base_cap
                net.flows[link, k].price = price_with_fee(net, costs, link, k)
                cancel_cycles(net, link, k)
    # All closed links are emptied before any is cleared, or the cash of one would move to the next.
    for change in changes:
        if not change.opens:
            for link in range(costs.trips[change.trip].first_link, costs.trips[change.trip].end_link):
                lower_cap(net, link, k, 0)
    for change in changes:
        if not change.opens:
            for link in range(costs.trips[change.trip].first_link, costs.trips[change.trip].end_link):
                if not clear_ends(net, link, k, limit):
                    return False
    return net.scalars[0].cost_change <= limit


@kernel_part
def change_trips(net: Flows, costs: Costs, moves: Moves, threshold: float) -> bool:
    """Apply the move to the flows. False if it looks set to cost more than `threshold` dollars."""
    changes = moves.changes[: moves.scalars[0].changes]
    truck_saving = estimate_gains(net, costs, moves, changes)
    limit = (threshold + truck_saving) / costs.scalars[0].dollars_per_unit
    gain_to_come = moves.gain_estimate.sum()
    if limit + gain_to_come < 0:
        return False
    for change in changes:
        if change.opens:
            set_running(net, costs, change.trip, True)
    for rank in costs.denominations:
        gain_to_come -= moves.gain_estimate[rank.by_weight]
        if not reroute(net, costs, changes, rank.by_weight, limit + gain_to_come):
            return False
    return True
