"""Brings into a morning's problem what has already happened, and the orders that can no longer be changed."""

import datetime as dt
import math
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal

from planning.core.grouping import grouped
from planning.models import Bank
from planning.models.orders import WITH_CUSTODIAL
from planning.orders.movements import Movement, orders_around, standing
from planning.positions.carry_over import carried_into
from planning.positions.fixed_orders import (
    FixedDays,
    Sorting,
    close_fixed_days,
    count_fixed_routes,
    find_misfits,
    sort_orders,
)
from planning.positions.volumes import Quarter
from planning.text import listed
from solvers.ledger import monday_of
from solvers.problem import Problem, Vault, Zone


def roll_forward(
    *, bank: Bank, problem: Problem, fixed_days: FixedDays, notes: list[str], counted_orders: list[int]
) -> Problem:
    """The problem with its week so far, allowance left, cash in transit, and the orders that have left or are fixed.

    Such an order stays in the plan as a committed shipment if it can. Any other need not fit a lane or the forecast, so
    its cash is taken out of its source's stock and shown as arriving, and its number is added to `counted_orders`.
    """
    today = problem.days[0]
    around = standing(orders_around(bank=bank, since=today, until=problem.days[-1]).exclude(kind__in=WITH_CUSTODIAL))
    on_the_road = [order for order in around if order.day < today <= order.arrives]
    misfits: set[int] = set()
    sorting = sort_orders(problem, around, fixed_days, misfits)
    while found := find_misfits(_with_orders(problem, sorting, on_the_road), sorting):
        misfits |= found
        sorting = sort_orders(problem, around, fixed_days, misfits)
    count_fixed_routes(problem, sorting, around, fixed_days)

    notes += _remarks(sorting, today)
    elsewhere = [order for order in around if order.recorded and order.due >= today and order.day != today]
    counted_orders += sorted(order.number for order in (*sorting.counted, *elsewhere))
    zones = zones_so_far(bank=bank, problem=problem, today_so_far=[*on_the_road, *sorting.counted])
    rolled = _with_orders(problem, sorting, on_the_road)
    return close_fixed_days(rolled, fixed_days, sorting.loose).model_copy(update={"zones": zones})


def zones_so_far(*, bank: Bank, problem: Problem, today_so_far: Sequence[Movement] = ()) -> list[Zone]:
    """The problem's zones with their allowance left and week so far, from opening figures and movements since."""
    today = problem.days[0]
    quarter = Quarter(bank=bank, day=today, so_far=True)
    earlier = [order for order in quarter.movements() if order.arrives < today]
    by_zone = grouped(quarter.priced(quarter.volumes([*earlier, *today_so_far])), lambda volume: volume.zone)
    in_service = {denomination.code for denomination in problem.denominations}
    zones = []
    for zone in problem.zones:
        # No plan can add to an earlier week or a retired denomination, so those have had their part of the allowance.
        ongoing = [v for v in by_zone[zone.code] if v.week == monday_of(today) and v.denomination in in_service]
        settled = quarter.account(zone.code, [volume for volume in by_zone[zone.code] if volume not in ongoing])
        zones.append(carried_into(zone, day=today, rows=ongoing, allowance=settled.left))
    return zones


def _with_orders(problem: Problem, sorting: Sorting, on_the_road: list[Movement]) -> Problem:
    vaults = {vault.code: vault for vault in problem.vaults}
    for order in sorting.counted:
        if order.source in vaults:
            vaults[order.source] = _after_sending(vaults[order.source], order, problem)
    for order in (*sorting.counted, *on_the_road):
        if order.target in vaults:
            vaults[order.target] = _expecting(vaults[order.target], order, problem)
    committed = [*sorting.commitments, *sorting.held.values()]
    return problem.model_copy(update={"vaults": [*vaults.values()], "committed": committed})


def _remarks(sorting: Sorting, today: dt.date) -> Iterator[str]:
    if numbers := listed(order.number for order in sorting.loose):
        yield f"These orders are past their cut-off but cannot run as released, so may be changed: {numbers}."
    later = [order for order in sorting.counted if order.zone and order.dollars and monday_of(order.arrives) > today]
    if numbers := listed(order.number for order in later):
        yield f"This plan's fee leaves out these orders, which fall in a later week. The ledger has them: {numbers}."


def _after_sending(vault: Vault, order: Movement, problem: Problem) -> Vault:
    """The vault without a load. Today's comes out of own stock, then custodial stock, then that day's surplus."""
    leaves = bisect_left(problem.days, order.day)
    own, custodial, requirements = dict(vault.opening), dict(vault.custodial_opening), dict(vault.requirements)
    for code, bricks in _whole_bricks(order, problem, math.ceil).items():
        for stock in (own, custodial) if leaves == 0 else ():
            if taken := min(bricks, stock.get(code, 0)):
                stock[code] -= taken
                bricks -= taken
        if bricks:
            requirements[code] = list(requirements.get(code, [0] * len(problem.days)))
            requirements[code][leaves] -= bricks
    return vault.model_copy(update={"opening": own, "custodial_opening": custodial, "requirements": requirements})


def _expecting(vault: Vault, order: Movement, problem: Problem) -> Vault:
    arrives = bisect_left(problem.days, order.arrives)
    if arrives == len(problem.days):
        return vault
    arriving = {code: list(daily) for code, daily in vault.arriving.items()}
    for code, bricks in _whole_bricks(order, problem, math.floor).items():
        arriving.setdefault(code, [0] * len(problem.days))[arrives] += bricks
    return vault.model_copy(update={"arriving": arriving})


def _whole_bricks(order: Movement, problem: Problem, rounded: Callable[[Decimal], int]) -> dict[str, int]:
    """The load in the problem's denominations. It is rounded up as it leaves, and down as it arrives."""
    return {
        denomination.code: rounded(dollars / Decimal(str(denomination.brick_value)))
        for denomination in problem.denominations
        if (dollars := order.dollars.get(denomination.code))
    }
