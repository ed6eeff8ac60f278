"""Turns a vault's dollars into whole bricks, so that no need is left unmet and no dollar is lost or invented.

The running total of opening stock, flows and arrivals is rounded down on each day. A part brick thus waits in the
vault until more dollars make it whole, and a payout of any part of a brick calls for that brick.
"""

import math
from collections import defaultdict
from decimal import Decimal
from itertools import accumulate, pairwise

from planning.models.orders import WITH_CUSTODIAL
from planning.orders.movements import movements
from planning.snapshot.horizon import Horizon


def in_bricks(opening: Decimal, daily: list[Decimal], brick_value: Decimal) -> tuple[int, list[int]]:
    """The opening bricks and each day's requirement. An opening stock below zero is a need of the first day."""
    opening_bricks = max(0, math.floor(opening / brick_value))
    closing = [math.floor((opening + total) / brick_value) for total in accumulate(daily)]
    return opening_bricks, [after - before for before, after in pairwise([opening_bricks, *closing])]


def loose_on_trucks(horizon: Horizon) -> dict[tuple[str, str], list[Decimal]]:
    """The dollars that roll-forward rounds away, by the codes of vault and denomination, then by day.

    It rounds a load up as it leaves today, and down as it arrives. Both vaults therefore have a little more.
    """
    today, count = horizon.days[0], len(horizon.days)
    values = {denomination.code: denomination.brick_value for denomination in horizon.denominations.values()}
    loose: dict[tuple[str, str], list[Decimal]] = defaultdict(lambda: [Decimal(0)] * count)
    for order in movements(bank=horizon.bank, since=today, until=today):
        arrives = horizon.index_from(order.arrives)
        for code, dollars in order.dollars.items():
            if order.kind in WITH_CUSTODIAL or code not in values or not (part := dollars % values[code]):
                continue
            if order.day == today:
                loose[order.source, code][0] += values[code] - part
            if arrives < count:
                loose[order.target, code][arrives] += part
    return dict(loose)
