"""The entry points with which Python sets the state up, and perturbs it between spells of annealing."""

import math

from solvers.compiled import kernel_entry_point
from solvers.search.kernel import tuning
from solvers.search.kernel.anneal import accept, begin_move, try_fee_share
from solvers.search.kernel.best_log import log_accepted
from solvers.search.kernel.costs import recost_trip, recost_vault_day, recost_zone, update_costs
from solvers.search.kernel.flows import cap_stock, clear_excess, clear_log, log_flow
from solvers.search.kernel.proposals import add_change
from solvers.search.kernel.repair import repair
from solvers.search.kernel.state import STAY, BestLog, Costs, Flows, Moves, Table
from solvers.search.kernel.trips import change_trips


@kernel_entry_point
def force_side(net: Flows, costs: Costs, moves: Moves, best: BestLog, zone: int, week: int, k: int, side: int) -> None:
    costs.fed_weeks[zone, week, k].forced_side = side
    recost_zone(costs, zone)
    begin_move(net, costs, moves)
    if try_fee_share(net, costs, moves, best, zone, week, k, float(side), math.inf):
        log_accepted(net, costs, best)


@kernel_entry_point
def set_fixed_costs(costs: Costs, trips: Table, fixed_costs: Table) -> None:
    for i, trip in enumerate(trips):
        costs.trips[trip].fixed_cost = fixed_costs[i]
        recost_trip(costs, trip)


@kernel_entry_point
def initialise(net: Flows, costs: Costs) -> None:
    """Find the flows and their cost with no trucks at all, from the excesses that the graph was built with."""
    for trip in range(len(costs.trips)):
        recost_trip(costs, trip)
    for vault_day in range(len(costs.vault_days)):
        recost_vault_day(costs, vault_day)
    for zone in range(len(costs.zone_fees)):
        recost_zone(costs, zone)
    for k in range(len(costs.denominations)):
        clear_log(net)
        for place in costs.vault_days:
            cap_stock(net, place.stock_link, k, costs.terms[place.stock_link, k].base_cap)
        for node in range(len(net.nodes)):
            clear_excess(net, node, k, math.inf)
        update_costs(net, costs)
        accept(net, costs)


@kernel_entry_point
def open_trips(net: Flows, costs: Costs, moves: Moves, trips: Table) -> None:
    """Open trips whatever they cost, as one move, so that none closes as empty before those that feed it run."""
    clear_log(net)
    for trip in trips:
        if not costs.trips[trip].running:
            moves.scalars[0].changes = 0
            add_change(moves, trip, True)
            change_trips(net, costs, moves, math.inf)
    update_costs(net, costs)
    # The flows that `initialise` left may breach a rule too, and `repair` looks only where the log points.
    for link in range(len(net.links)):
        if net.links[link].kind == STAY and costs.vault_days[net.links[link].owner].breach:
            log_flow(net, link, 0)
    repair(net, costs, moves, math.inf, tuning.MAX_REPAIRS * len(costs.vault_days))
    accept(net, costs)
