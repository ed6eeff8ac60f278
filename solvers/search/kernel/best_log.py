"""Keeps the way back to the best plan, at a cost in proportion to what has changed since."""

from solvers.compiled import kernel_entry_point, kernel_part
from solvers.search.kernel.costs import recost_zone, update_costs
from solvers.search.kernel.flows import clear_log, log_flow, roll_back
from solvers.search.kernel.state import TRUCK, BestLog, Costs, Flows
from solvers.search.kernel.trips import set_running


@kernel_part
def mark_best(costs: Costs, best: BestLog) -> None:
    scalars = best.scalars[0]
    scalars.cost = costs.scalars[0].cost
    scalars.epoch += 1
    scalars.flows_logged = scalars.balances_logged = 0


@kernel_part
def log_accepted(net: Flows, costs: Costs, best: BestLog) -> None:
    """Record an accepted move: either it gives the new best plan, or its undo log joins the best log."""
    scalars = best.scalars[0]
    if costs.scalars[0].cost < scalars.cost:
        mark_best(costs, best)
        return
    for flow in net.flow_log[: net.scalars[0].flows_logged]:
        if best.flow_epoch[flow.link, flow.denomination] != scalars.epoch:
            best.flow_epoch[flow.link, flow.denomination] = scalars.epoch
            best.flows[scalars.flows_logged] = flow
            scalars.flows_logged += 1
    for balance in net.balance_log[: net.scalars[0].balances_logged]:
        if best.balance_epoch[balance.node, balance.denomination] != scalars.epoch:
            best.balance_epoch[balance.node, balance.denomination] = scalars.epoch
            best.balances[scalars.balances_logged] = balance
            scalars.balances_logged += 1


@kernel_part
def log_fee_share(costs: Costs, best: BestLog, zone: int, week: int, k: int) -> None:
    """Put a fee share in the best log, once an epoch. Call it before changing the share."""
    old = best.fee_shares[zone, week, k]
    if old.logged != best.scalars[0].epoch:
        old.logged = best.scalars[0].epoch
        old.fee_share = costs.fed_weeks[zone, week, k].fee_share


@kernel_entry_point
def restore_best(net: Flows, costs: Costs, best: BestLog) -> None:
    """Go back to the best plan, and release every forced side."""
    scalars = best.scalars[0]
    old_flows = best.flows[: scalars.flows_logged]
    clear_log(net)
    for old in old_flows:
        log_flow(net, old.link, old.denomination)
    roll_back(net, best.balances[: scalars.balances_logged], old_flows)
    update_costs(net, costs)
    for old in old_flows:
        link = net.links[old.link]
        if link.kind == TRUCK:
            set_running(net, costs, link.owner, costs.trips[link.owner].uncommitted_bricks > 0)
    zones, weeks, denominations = costs.fed_weeks.shape
    for zone in range(zones):
        for week in range(weeks):
            for k in range(denominations):
                fed = costs.fed_weeks[zone, week, k]
                if best.fee_shares[zone, week, k].logged == scalars.epoch:
                    fed.fee_share = best.fee_shares[zone, week, k].fee_share
                if fed.forced_side:
                    fed.forced_side = 0
                    recost_zone(costs, zone)
    mark_best(costs, best)
