"""The convex price of a stock link, which carries a vault's closing stock, own and custodial together.

The link's cap is the custodial capacity plus the most that own stock may be. Bricks take the cheapest place that is
left: safety stock if its penalty is above the carrying cost, then custodial stock, then own stock. Wherever it lies,
a brick also saves the penalty of every tier of reserves that the stock is still below.
"""

from solvers.compiled import inlined_part, kernel_part
from solvers.search.kernel.state import UNLIMITED, Flows


@kernel_part
def own_bricks(net: Flows, link: int, k: int) -> int:
    """How many of a stock link's bricks are own stock."""
    flow = net.flows[link, k]
    stock = net.stocks[net.links[link].owner, k]
    before_custodial = min(flow.bricks, stock.before_custodial, flow.cap - stock.custodial)
    return int(max(before_custodial, flow.bricks - stock.custodial))


@inlined_part
def stock_cost(net: Flows, link: int, k: int, own: int) -> float:
    """What a stock link costs, in price units: carrying, the safety penalty and the risk."""
    bricks = net.flows[link, k].bricks
    vault_day = net.links[link].owner
    stock = net.stocks[vault_day, k]
    cost = float(own) * stock.carry + float(max(0, stock.safety - own)) * stock.safety_penalty
    for t in range(net.tiers.shape[2]):
        tier = net.tiers[vault_day, k, t]
        if tier.bricks <= bricks:
            break
        cost += float(tier.bricks - bricks) * tier.penalty
    return float(cost)


@inlined_part
def reprice(net: Flows, link: int, k: int) -> None:
    """Set a stock link's `price`, `kink`, `floor` and `ceiling` for its present bricks and cap."""
    flow = net.flows[link, k]
    vault_day = net.links[link].owner
    stock = net.stocks[vault_day, k]
    bricks = flow.bricks
    price, kink, floor, ceiling = stock.carry, 0, 0, UNLIMITED

    if stock.safety or stock.custodial:
        # The holding price is the carrying cost, less a saving on each brick below each of three levels.
        custodial_from = min(stock.before_custodial, flow.cap - stock.custodial)
        safety_price = stock.carry - stock.safety_penalty
        steps = (
            (stock.custodial + stock.safety, stock.safety_penalty),
            (stock.custodial + custodial_from, safety_price),
            (custodial_from, -safety_price),
        )
        for level, saving in steps:
            if level > bricks:
                price -= saving
                ceiling = level
            elif level == bricks:
                kink += saving
            else:
                floor = level
                break

    for t in range(net.tiers.shape[2]):
        tier = net.tiers[vault_day, k, t]
        if tier.bricks > bricks:
            price -= tier.penalty
            ceiling = min(ceiling, tier.bricks)
        elif tier.bricks == bricks:
            kink += tier.penalty
        else:
            floor = max(floor, tier.bricks)
            break
    flow.price, flow.kink, flow.floor, flow.ceiling = price, kink, floor, ceiling
