"""What every part of a snapshot shares: its days, the rows in service, and what has been found amiss."""

import datetime as dt
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import cached_property
from typing import Any, TypeVar

from django.db.models import Q, QuerySet

from planning.core.errors import ServiceError
from planning.models import Bank, Denomination, Vault
from planning.models.base import DatedRow
from planning.positions.dealings import dealt_in
from planning.positions.fixed_orders import ServiceKey

Dated = TypeVar("Dated", bound=DatedRow)
Data = dict[str, Any]
"""A record of the problem format."""


class Horizon:
    def __init__(self, bank: Bank, days: list[dt.date], as_of: dt.datetime | None = None) -> None:
        """`as_of` is the moment by which cut-offs are judged. With none, no truck is past its cut-off."""
        self.bank, self.days = bank, days
        self.as_of = as_of
        self.fixed_days: dict[ServiceKey, int] = {}
        self.span = days[0], days[-1]
        self.index = {day: index for index, day in enumerate(days)}
        vaults = Vault.objects.filter(bank=bank, active=True).select_related("zone").order_by("id")
        self.vaults = {vault.pk: vault for vault in vaults}
        denominations = Denomination.objects.filter(bank=bank, active=True).order_by("id")
        self.denominations = {denomination.pk: denomination for denomination in denominations}
        self.notes: list[str] = []
        self.missing: dict[str, list[str]] = defaultdict(list)

    @cached_property
    def dealt_in(self) -> set[tuple[int, int]]:
        """The IDs of each vault and a denomination that it deals in."""
        return dealt_in(bank=self.bank, day=self.days[0])

    def index_from(self, day: dt.date) -> int:
        """The index of the first planning day on or after `day`."""
        return bisect_left(self.days, day)

    def in_force(self, rows: QuerySet[Dated]) -> QuerySet[Dated]:
        """The dated rows that touch these days, in the order in which they override each other."""
        ongoing = Q(valid_to__isnull=True) | Q(valid_to__gte=self.days[0])
        return rows.filter(ongoing, bank=self.bank, valid_from__lte=self.days[-1]).order_by("valid_from")

    def daily(self, standing: Any, rows: Iterable[DatedRow], field: str) -> list[Any]:
        values = [standing] * len(self.days)
        for row in rows:
            if (value := getattr(row, field)) is not None:
                values = [value if row.covers(day) else old for day, old in zip(self.days, values, strict=True)]
        return values

    def refusal(self) -> ServiceError:
        return ServiceError(f"{self.bank} cannot be planned for {self.days[0]}.", fields=self.missing, code="not_ready")


def number(value: Decimal | None) -> float | None:
    return None if value is None else float(value)


def compact(values: Sequence[Any]) -> Any:
    """A daily value: one number if every day has the same."""
    plain = [float(value) if isinstance(value, Decimal) else value for value in values]
    return plain[0] if plain.count(plain[0]) == len(plain) else plain
