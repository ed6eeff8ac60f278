"""What vaults counted on a morning, in dollars. Custodial stock that a count leaves out is carried forward."""

import datetime as dt
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal

from django.db.models import Max, Q

from planning.core.denominations import brick_values
from planning.core.grouping import grouped
from planning.models import Bank, Position
from planning.models.orders import WITH_CUSTODIAL, Kind
from planning.orders.movements import orders_around, standing


@dataclass(frozen=True)
class Stock:
    """A vault's dollars of one denomination."""

    own: Decimal
    custodial: Decimal
    is_carried_forward: bool = False
    """The custodial stock comes from an earlier count and the moves since."""
    is_uncounted: bool = False
    """No count has the denomination, so it was taken to start from 0."""


Stocks = dict[str, dict[str, Stock]]
"""By the codes of vault and denomination."""
Mornings = Mapping[str, dt.date]
"""A morning for each vault's code."""
_Cell = tuple[str, str]
"""The codes of a vault and a denomination."""


def counts_on(*, bank: Bank, mornings: Mornings) -> Stocks:
    """Each vault's count on its morning. A vault that has none is left out."""
    values = brick_values(bank)
    counts: Stocks = defaultdict(dict)
    uncounted = []
    rows = Position.objects.filter(bank=bank, day__in=set(mornings.values()))
    own_columns = ("vault__code", "day", "denomination__code", "bricks", "loose_dollars")
    for row in rows.values_list(*own_columns, "custodial_bricks", "custodial_loose_dollars", "custodial_counted"):
        vault, day, code, bricks, loose, custodial_bricks, custodial_loose, is_counted = row
        if day == mornings.get(vault):
            counts[vault][code] = Stock(
                bricks * values[code] + loose, custodial_bricks * values[code] + custodial_loose
            )
            if not is_counted:
                uncounted.append((vault, code))
    if uncounted:
        carried = _custodial_so_far(bank, {vault: mornings[vault] for vault, _ in uncounted}, values)
        for vault, code in uncounted:
            if (dollars := carried[vault, code]) > 0:
                counts[vault][code] = replace(counts[vault][code], custodial=dollars, is_carried_forward=True)
    return dict(counts)


def _custodial_so_far(bank: Bank, mornings: Mornings, values: dict[str, Decimal]) -> defaultdict[_Cell, Decimal]:
    """The custodial stock on those mornings: as it was last counted, however long ago, plus the moves since."""
    earlier = Q(pk=None)
    for day, vaults in grouped(mornings, mornings.__getitem__).items():
        earlier |= Q(vault__code__in=vaults, day__lt=day)
    counted = Position.objects.filter(earlier, bank=bank, custodial_counted=True)
    names = ("vault__code", "denomination__code")
    last_counted = {(vault, code): day for vault, code, day in counted.values_list(*names).annotate(Max("day"))}

    dollars: defaultdict[_Cell, Decimal] = defaultdict(Decimal)
    rows = counted.filter(day__in=set(last_counted.values()))
    for vault, code, day, bricks, loose in rows.values_list(
        *names, "day", "custodial_bricks", "custodial_loose_dollars"
    ):
        if day == last_counted[vault, code]:
            dollars[vault, code] = bricks * values[code] + loose

    orders = orders_around(bank=bank, since=dt.date.min, until=max(mornings.values()))
    for move in standing(orders.filter(kind__in=WITH_CUSTODIAL)):
        vault, sign = (move.source, 1) if move.kind == Kind.TO_CUSTODIAL else (move.target, -1)
        for code, amount in move.dollars.items():
            if vault in mornings and last_counted.get((vault, code), dt.date.min) <= move.day < mornings[vault]:
                dollars[vault, code] += sign * amount
    return dollars
