"""A file's amounts as arrays, and their totals."""

import datetime as dt
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solvers.network import Ints

Figures = NDArray[Any]
"""Decimals where amounts must stay exact, and otherwise floats. NaN is unknown."""
Mask = NDArray[np.bool_]
Calendar = Callable[[dt.date, dt.date], list[dt.date]]
"""Gives the business days from one date to another, both included."""

NET, WITHDRAWALS = "net", "withdrawals"
_MAX_CLOSURE = dt.timedelta(days=366)
_DAYS_PER_VAULT = dt.date.max.toordinal()


def is_unknown(figures: Figures) -> Mask:
    return figures != figures  # np.isnan does not take Decimals


@dataclass(frozen=True)
class Lines:
    """Each array has an entry for each amount. A row of a file with a column for each denomination has several."""

    row: Ints
    """The index of the table's row."""
    vault: Ints
    day: Ints
    """The date's ordinal."""
    denomination: Ints
    figures: dict[str, Figures]
    """`NET`, and whatever else the file says of each amount, in the file's unit."""

    def __len__(self) -> int:
        return len(self.row)

    def take(self, which: Ints | Mask) -> "Lines":
        figures = {name: values[which] for name, values in self.figures.items()}
        return Lines(self.row[which], self.vault[which], self.day[which], self.denomination[which], figures)

    def places(self) -> Iterator[tuple[int, dt.date, int]]:
        days = self.day.tolist()
        dates = {day: dt.date.fromordinal(day) for day in set(days)}
        return zip(self.vault.tolist(), map(dates.__getitem__, days), self.denomination.tolist(), strict=True)

    def vault_days(self) -> Ints:
        """A number for each line that only the lines of the same vault and day share."""
        return self.vault * _DAYS_PER_VAULT + self.day

    def without_vault_days(self, known: Iterable[tuple[int, dt.date]]) -> "Lines":
        """The lines of other vault-days than these, which are each a vault's ID and a date."""
        numbers = [vault * _DAYS_PER_VAULT + day.toordinal() for vault, day in known]
        return self.take(~np.isin(self.vault_days(), numbers))

    def by_place(self) -> tuple[Ints, Ints]:
        """The order that sorts the lines by vault, day and denomination, and where in it each place starts.

        The lines of one place keep their order.
        """
        order = np.lexsort((self.denomination, self.day, self.vault))
        starts = np.zeros(len(self), dtype=bool)
        starts[:1] = True
        for part in (self.vault, self.day, self.denomination):
            starts[1:] |= np.diff(part[order]) != 0
        return order, np.flatnonzero(starts)

    def last_of_each_place(self) -> "Lines":
        order, starts = self.by_place()
        return self.take(order[np.roll(starts, -1) - 1])

    def added_up(self) -> "Lines":
        """One line for each place, in order. A total is unknown if any part of it is."""
        order, starts = self.by_place()
        figures = {name: np.add.reduceat(values[order], starts) for name, values in self.figures.items()}
        return replace(self.take(order[starts]), figures=figures)

    def on_business_days(self, calendar: Calendar) -> "Lines":
        """The same lines, with each weekend and holiday amount moved to the next business day.

        Where a vault's lines stop short of that day it goes to the one before, since a day that held only the
        weekend's cash would pass for a day that the file covers.
        """
        first, last = dt.date.fromordinal(self.day.min()), dt.date.fromordinal(self.day.max())
        open_days = np.array([day.toordinal() for day in calendar(first - _MAX_CLOSURE, last + _MAX_CLOSURE)])
        closed = ~np.isin(self.day, open_days)
        if not closed.any():
            return self
        following = np.searchsorted(open_days, self.day[closed])
        before, after = open_days[following - 1], open_days[following]
        vault_days = np.unique(self.vault_days())

        def is_covered(days: Ints) -> Mask:
            return np.isin(self.vault[closed] * _DAYS_PER_VAULT + days, vault_days)

        day = self.day.copy()
        day[closed] = np.where(is_covered(before) & ~is_covered(after), before, after)
        return replace(self, day=day)
