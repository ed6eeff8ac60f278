"""Doubts a count that is far beyond what its vault could hold."""

import datetime as dt
from decimal import Decimal

from planning.models import Bank, Vault
from planning.text import dollars

Counts = dict[tuple[str, dt.date], dict[str, Decimal]]
"""Dollars by denomination, for each vault's code and morning."""

TIMES_THE_LIMIT = 2
"""A vault may be over its limit for a while, but hardly by as much again."""


def count_doubts(*, bank: Bank, counts: Counts) -> list[str]:
    limits = dict(Vault.objects.filter(bank=bank).values_list("code", "capacity_dollars"))
    return [
        f"The count of {vault} on {day} is {dollars(held)}, but the vault is insured for {dollars(limit)}. "
        "Check the unit, and look for a slipped digit."
        for (vault, day), count in counts.items()
        if (limit := limits[vault]) and (held := sum(count.values())) > TIMES_THE_LIMIT * limit
    ]
