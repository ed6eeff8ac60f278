"""The annealing loop: draw a move, apply it, and accept or undo it.

A move is accepted if it adds less than a *threshold*, -temperature * log(uniform) dollars. That is the Metropolis
rule with the draw made first, so that a move can be given up half-way.
"""

import math

from solvers.compiled import kernel_entry_point, kernel_part
from solvers.search.kernel import tuning
from solvers.search.kernel.best_log import log_accepted, log_fee_share
from solvers.search.kernel.costs import update_costs
from solvers.search.kernel.fee_shares import apply_share, draw_share, fit_allowance, natural_share
from solvers.search.kernel.flows import clear_log, roll_back
from solvers.search.kernel.proposals import add_change, draw_idle, draw_running, propose
from solvers.search.kernel.repair import cheaper_load, lift_caps, lift_slack_cap, reduce_load, repair
from solvers.search.kernel.rng import randrange, uniform
from solvers.search.kernel.state import NONE, TRUCK, BestLog, Costs, Flows, Moves, Table
from solvers.search.kernel.trips import change_trips, set_running


@kernel_part
def begin_move(net: Flows, costs: Costs, moves: Moves) -> None:
    clear_log(net)
    scalars = costs.scalars[0]
    scalars.cost_before, scalars.breach_before, scalars.fees_before = scalars.cost, scalars.breach, scalars.fees
    moves.scalars[0].changes = 0


@kernel_part
def accept(net: Flows, costs: Costs) -> None:
    """Close the trips that the move has left empty, and lift the caps that no longer bind."""
    for logged in net.flow_log[: net.scalars[0].flows_logged]:
        link = net.links[logged.link]
        if link.kind == TRUCK and not costs.trips[link.owner].uncommitted_bricks:
            set_running(net, costs, link.owner, False)
        else:
            lift_slack_cap(net, costs, logged.link, logged.denomination)


@kernel_part
def accept_or_undo(net: Flows, costs: Costs, moves: Moves, applied: bool, threshold: float) -> bool:
    """Accept the current move if it was applied in full and, once repaired, adds less than `threshold`; or undo it."""
    scalars = costs.scalars[0]
    max_cost = scalars.cost_before + threshold
    if applied:
        update_costs(net, costs)
        new_fees = scalars.fees - scalars.fees_before
        if new_fees > 1e-6 and scalars.cost - scalars.breach - new_fees < max_cost:
            fit_allowance(net, costs, moves, scalars.billed_zone)
        repair(net, costs, moves, max_cost, tuning.MAX_REPAIRS)
        if scalars.cost < max_cost:
            accept(net, costs)
            return True
    roll_back(net, net.balance_log[: net.scalars[0].balances_logged], net.flow_log[: net.scalars[0].flows_logged])
    if applied:
        update_costs(net, costs)
    # Rounding would otherwise build up over millions of undone moves.
    scalars.cost, scalars.breach = scalars.cost_before, scalars.breach_before
    for change in moves.changes[: moves.scalars[0].changes]:
        if change.opens:
            set_running(net, costs, change.trip, False)
    return False


@kernel_part
def move_trips(net: Flows, costs: Costs, moves: Moves, vault: int, threshold: float) -> bool:
    """Try a chain of trips that starts at a vault, and score the trips that it opens."""
    propose(net, costs, moves, vault)
    if not moves.scalars[0].changes:
        return False
    # Giving up early rests on estimates that know nothing of breaches or surcharges, so a few moves are seen through.
    chance = tuning.FULL_TRIAL_CHANCE_WITH_RESERVES if net.tiers.shape[2] else tuning.FULL_TRIAL_CHANCE
    if costs.scalars[0].breach > 0:
        chance = tuning.FULL_TRIAL_CHANCE_IN_BREACH
    margin = math.inf if uniform(moves) < chance else tuning.GIVE_UP_MARGIN * moves.scalars[0].typical_cost
    applied = change_trips(net, costs, moves, threshold + margin)
    accepted = accept_or_undo(net, costs, moves, applied, threshold)
    for change in moves.changes[: moves.scalars[0].changes]:
        if change.opens:
            score = moves.scores[change.trip]
            score.tries += 1
            if accepted and costs.trips[change.trip].running:
                score.accepted += 1
            if score.tries > tuning.MAX_TRIES:
                score.tries /= 2
                score.accepted = (score.accepted + 1) / 2
    return accepted


@kernel_part
def move_fee_share(net: Flows, costs: Costs, moves: Moves, best: BestLog, vault: int, threshold: float) -> bool:
    """Try another fee share for one week and denomination of a vault's zone."""
    days = costs.scalars[0].days
    place = costs.vault_days[randrange(moves, vault * days, (vault + 1) * days)]
    k = randrange(moves, 0, len(costs.denominations))
    if place.zone < 0 or not costs.denominations[k].fee:
        return False
    fed = costs.fed_weeks[place.zone, place.week, k]
    natural = natural_share(costs, place.zone, place.week, k)
    share = draw_share(moves, natural)
    if share == fed.fee_share or fed.forced_side:
        return False
    # A share that does not match the volumes misleads later moves, so it has to pay at once.
    if share != natural:
        threshold = -tuning.MIN_FEE_GAIN * moves.scalars[0].typical_cost
    return try_fee_share(net, costs, moves, best, place.zone, place.week, k, share, threshold)


@kernel_part
def try_fee_share(
    net: Flows, costs: Costs, moves: Moves, best: BestLog, zone: int, week: int, k: int, share: float, threshold: float
) -> bool:
    log_fee_share(costs, best, zone, week, k)
    fed = costs.fed_weeks[zone, week, k]
    old_share = fed.fee_share
    fed.fee_share = share
    apply_share(net, costs, moves, zone, week, k)
    accepted = accept_or_undo(net, costs, moves, True, threshold)
    if not accepted:
        fed.fee_share = old_share
    return accepted


@kernel_part
def move_caps(net: Flows, costs: Costs, moves: Moves, vault: int, threshold: float) -> bool:
    """Redraw a vault's caps, or reduce one of its loads to save a truck or a guard, perhaps onto another trip."""
    if uniform(moves) < tuning.LIFT_CAPS_CHANCE:
        return accept_or_undo(net, costs, moves, lift_caps(net, costs, vault), threshold)
    days = costs.scalars[0].days
    port = randrange(moves, 2 * vault, 2 * vault + 2)
    trip = draw_running(net, costs, moves, port, 0, days)
    max_dollars = 0.0 if trip == NONE else cheaper_load(costs, trip)
    if not max_dollars:
        return False
    if uniform(moves) < tuning.SPARE_TRIP_CHANCE:
        add_change(moves, draw_idle(costs, moves, port, 0, days), True)
    change_trips(net, costs, moves, math.inf)
    update_costs(net, costs)
    while reduce_load(net, costs, moves, trip, max_dollars):
        pass
    return accept_or_undo(net, costs, moves, True, threshold)


@kernel_entry_point
def anneal(
    net: Flows, costs: Costs, moves: Moves, best: BestLog, vaults: Table, count: int, temperature: float
) -> None:
    """Try `count` moves at each of `vaults` in turn. Staying at a vault keeps its part of the graph in cache."""
    begin_move(net, costs, moves)
    log_accepted(net, costs, best)
    for vault in vaults:
        for _ in range(count):
            begin_move(net, costs, moves)
            threshold = -temperature * math.log(1 - uniform(moves))
            draw = uniform(moves)
            if draw < tuning.FEE_MOVE_CHANCE:
                accepted = move_fee_share(net, costs, moves, best, vault, threshold)
            elif draw < tuning.FEE_MOVE_CHANCE + tuning.CAP_MOVE_CHANCE:
                accepted = move_caps(net, costs, moves, vault, threshold)
            else:
                accepted = move_trips(net, costs, moves, vault, threshold)
            moves.scalars[0].moves += 1
            if accepted:
                log_accepted(net, costs, best)
