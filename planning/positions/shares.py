"""Works out the whole bricks that make up a vault's minimum balance. Nothing here is stored."""

import datetime as dt
import math
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from django.db.models import F, FloatField, Max, Sum
from django.db.models.functions import Cast, Coalesce, Greatest

from planning.models import ActualFlow, Bank, Denomination, Vault
from solvers import limits

PAYOUT_WINDOW = dt.timedelta(weeks=13)
"""How much of the latest history shows which notes a vault pays out."""

Weights = Mapping[int, Decimal]
"""Dollars, by the ID of their denomination."""


@dataclass
class Kept:
    """The cash that a vault always keeps."""

    minimum: Decimal | None
    bricks: Counter[int] = field(default_factory=Counter)
    """Its standing process balance, by the ID of the denomination."""


def kept_cash(*, bank: Bank, vaults: Collection[int]) -> dict[int, Kept]:
    """What these vaults keep, by their IDs."""
    kept: dict[int, Kept] = {}
    columns = ("pk", "minimum_dollars", "levels__denomination", "levels__process_balance")
    for vault, minimum, denomination, bricks in Vault.objects.filter(bank=bank, pk__in=vaults).values_list(*columns):
        terms = kept.setdefault(vault, Kept(minimum))
        if bricks:
            terms.bricks[denomination] = bricks
    return kept


def missing_bricks(*, bank: Bank, kept: Mapping[int, Kept], counted: Mapping[int, Weights]) -> dict[int, Counter[int]]:
    """The bricks that each vault's process balance lacks of its minimum, by the IDs of vault and denomination.

    They are in proportion to what it pays out, or else to what was `counted` there. A vault with neither is left out.
    """
    if not any(terms.minimum for terms in kept.values()):
        return {}
    values = dict(Denomination.objects.filter(bank=bank, active=True).values_list("pk", "brick_value"))
    gaps = {vault: (terms.minimum or 0) - worth(terms.bricks, values) for vault, terms in kept.items()}
    short = [vault for vault, gap in gaps.items() if gap > 0]
    paid_out = _payouts(bank, short) if short else {}
    missing = {}
    for vault in short:
        weights = _usable(paid_out.get(vault, {}), values) or _usable(counted.get(vault, {}), values)
        if not weights and vault in counted:  # it was counted, and is empty
            weights = dict.fromkeys(values, Decimal(1))
        if weights:
            missing[vault] = share_out(gaps[vault], weights, values)
    return missing


def share_out(dollars: Decimal, weights: Weights, brick_values: Weights) -> Counter[int]:
    """Whole bricks in proportion to the weights, worth at least `dollars`, and less than one small brick more.

    The largest bricks are rounded first, so that the smaller ones can make up for them.
    """
    *larger, smallest = sorted(weights, key=lambda key: (-brick_values[key], key))
    weight_left = sum(weights.values())
    bricks: Counter[int] = Counter()
    for key in larger:
        most = dollars / brick_values[key]
        bricks[key] = min(round(most * weights[key] / weight_left), math.floor(most), limits.BRICKS)
        dollars -= bricks[key] * brick_values[key]
        weight_left -= weights[key]
    bricks[smallest] = min(math.ceil(dollars / brick_values[smallest]), limits.BRICKS)
    return +bricks


def worth(bricks: Mapping[int, int], brick_values: Weights) -> Decimal:
    """The dollars in those of the bricks that have a value."""
    return sum((bricks.get(key, 0) * value for key, value in brick_values.items()), Decimal(0))


def _usable(weights: Weights, brick_values: Weights) -> Weights:
    return {key: dollars for key, dollars in weights.items() if key in brick_values and dollars > 0}


def _payouts(bank: Bank, vaults: Collection[int]) -> dict[int, dict[int, Decimal]]:
    """The dollars that customers lately drew. Where only a day's net is known, its deficit stands for them."""
    flows = ActualFlow.objects.filter(bank=bank, vault__in=vaults)
    if (last := flows.aggregate(day=Max("day"))["day"]) is None:
        return {}
    brick_value = Cast("denomination__brick_value", FloatField())
    net = Cast("bricks", FloatField()) * brick_value + Cast("loose_dollars", FloatField())
    drawn = Coalesce(F("withdrawals") * brick_value, Greatest(-net, 0.0))
    totals = flows.filter(day__gt=last - PAYOUT_WINDOW).values_list("vault", "denomination").annotate(drawn=Sum(drawn))
    payouts: defaultdict[int, dict[int, Decimal]] = defaultdict(dict)
    for vault, denomination, dollars in totals.order_by():
        payouts[vault][denomination] = Decimal(round(dollars))
    return payouts
