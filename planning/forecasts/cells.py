"""The one reader of stored flows and forecast lines as arrays of [vault, day, denomination]. NaN is unknown.

- A closed day is added to the business day before it, since no truck can come between the two.
- A vault-day is unknown unless it has a row of its own date.
- A denomination that a known vault-day leaves out is 0, since many systems leave out lines of 0.
"""

import datetime as dt
import itertools
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from django.db.models import FloatField, Q, QuerySet
from django.db.models.functions import Cast
from numpy.typing import NDArray

from planning.core.calendar import business_days_between, next_business_day
from planning.core.grouping import grouped
from planning.models import Bank, Denomination, ForecastLine, Vault
from solvers.network import Floats, Ints
from solvers.problem import Problem

ROWS_AT_ONCE = 10_000
_ELSEWHERE = -1
"""The index of a row that is not on an axis."""

Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Sums:
    net: Floats
    """Bricks, with their fractions."""
    columns: list[Floats]
    """The further columns that were asked for. A sum is NaN if any part of it is empty."""
    given: Mask
    """The cells that have a row of their own date."""

    @property
    def named(self) -> Mask:
        """[vault, 1, denomination]: the denominations for which a vault has a row on some day."""
        return np.logical_or.reduce(self.given, axis=1, keepdims=True)

    def where_given(self, column: int) -> Floats:
        return np.where(self.given, self.columns[column], np.nan)


class Cells:
    """Lays a bank's rows out in the order of these codes. Rows of other vaults and denominations are left out."""

    def __init__(self, bank: Bank, vaults: list[str], denominations: list[str]) -> None:
        self.bank, self.vaults, self.denominations = bank, vaults, denominations
        vault_ids = dict(Vault.objects.filter(bank=bank).values_list("code", "pk"))
        notes = {row.code: row for row in Denomination.objects.filter(bank=bank)}
        self._vault_ids = [vault_ids[code] for code in vaults]
        self._denomination_ids = [notes[code].pk for code in denominations]
        self._brick_values = np.array([float(notes[code].brick_value) for code in denominations])

    @classmethod
    def of_problem(cls, bank: Bank, problem: Problem) -> Self:
        return cls(bank, [vault.code for vault in problem.vaults], [note.code for note in problem.denominations])

    @classmethod
    def in_service(cls, bank: Bank) -> Self:
        return cls(bank, list(active_codes(Vault).values()), list(active_codes(Denomination).values()))

    def read(self, rows: QuerySet[Any], days: list[dt.date], *columns: Any) -> Sums:
        """Add up flows or forecast lines on these business days, which are in order."""
        rows = rows.filter(day__range=(days[0], self.last_day_of(days[-1]))) if days else rows.none()
        vault_id, denomination_id, date, bricks, loose, *others = _as_numbers(rows, columns)
        business_day = self._business_day_of(date, days)
        vault = _index_in(self._vault_ids, vault_id)
        day = _index_in([day.toordinal() for day in days], business_day)
        denomination = _index_in(self._denomination_ids, denomination_id)
        kept = (vault != _ELSEWHERE) & (day != _ELSEWHERE) & (denomination != _ELSEWHERE)
        cells = vault[kept], day[kept], denomination[kept]

        given = np.zeros((len(self.vaults), len(days), len(self.denominations)), bool)
        on_own_date = (date == business_day)[kept]
        given[tuple(axis[on_own_date] for axis in cells)] = True

        def added_up(values: Floats) -> Floats:
            table = np.zeros(given.shape)
            np.add.at(table, cells, values[kept])
            table[~given.any(axis=2)] = np.nan
            return table

        net = added_up(bricks) + added_up(loose) / self._brick_values
        return Sums(net, [added_up(values) for values in others], given)

    def read_mornings(self, versions: Mapping[dt.date, int], days: list[dt.date], *columns: Any) -> Sums:
        """Add up the forecast of each of these days, taken from the version whose ID `versions` gives for it."""
        dates: dict[dt.date, int] = {}
        if versions:
            first, last = min(versions), self.last_day_of(max(versions))
            open_days = business_days_between(bank=self.bank, first=first, last=last)
            for day, following in itertools.pairwise([*open_days, last + dt.timedelta(1)]):
                if day in versions:
                    dates |= {day + dt.timedelta(n): versions[day] for n in range((following - day).days)}
        return self.read(lines_on(dates), days, *columns)

    def last_day_of(self, day: dt.date) -> dt.date:
        """The last of the closed days that follow a business day, or else that day."""
        return next_business_day(bank=self.bank, day=day + dt.timedelta(1)) - dt.timedelta(1)

    def _business_day_of(self, ordinals: Floats, days: list[dt.date]) -> Floats:
        if not days:
            return ordinals
        open_days = business_days_between(bank=self.bank, first=days[0], last=days[-1])
        starts = np.array([day.toordinal() for day in sorted({*open_days, *days})], float)
        return starts[np.searchsorted(starts, ordinals, side="right") - 1]


def active_codes(model: type[Vault | Denomination]) -> dict[int, str]:
    """The codes of the active rows by their IDs, in the order of a history's axis."""
    return dict(model.objects.filter(active=True).order_by("id").values_list("pk", "code"))


def lines_on(versions: Mapping[dt.date, int]) -> QuerySet[ForecastLine]:
    """The lines of each date in the version whose ID is given for it."""
    wanted = Q(pk=None)
    for version, dates in grouped(versions, versions.__getitem__).items():
        wanted |= Q(version=version, day__in=dates)
    return ForecastLine.objects.filter(wanted)


def _as_numbers(rows: QuerySet[Any], columns: tuple[Any, ...]) -> Floats:
    """[column, row]: IDs of vault and denomination, the date's ordinal, bricks, loose dollars, and then `columns`."""
    names: tuple[Any, ...] = (
        "vault_id",
        "denomination_id",
        "day",
        "bricks",
        Cast("loose_dollars", FloatField()),
        *columns,
    )
    found = rows.values_list(*names).iterator(ROWS_AT_ONCE)
    numbers = itertools.chain.from_iterable((row[0], row[1], row[2].toordinal(), *row[3:]) for row in found)
    return np.fromiter(numbers, float).reshape(-1, len(names)).T


def _index_in(axis: list[int], keys: Floats) -> Ints:
    index = {key: position for position, key in enumerate(axis)}
    distinct, position = np.unique(keys, return_inverse=True)
    return np.array([index.get(int(key), _ELSEWHERE) for key in distinct], np.int64)[position]
