"""Reads the recorded flows, or a forecast, that a file's volume is compared with."""

import datetime as dt
from dataclasses import dataclass
from typing import Any

import numpy as np
from django.db.models import Max, Min, QuerySet

from planning.core.calendar import business_days_between
from planning.core.denominations import brick_values
from planning.forecasts.cells import Cells
from planning.imports.outliers import Usual
from planning.models import ActualFlow, Bank, ForecastVersion
from planning.positions.dealings import LOOK_BACK
from solvers.network import Floats

MAX_AMOUNTS, MIN_DAYS = 60_000, 2
"""A very large bank is compared with fewer days, so that about this many amounts are read."""


@dataclass(frozen=True)
class Reference:
    """Dollars as arrays of [vault, business day, denomination]. NaN is unknown."""

    name: str
    net: Floats
    withdrawals: Floats

    @property
    def is_empty(self) -> bool:
        return bool(np.isnan(self.net).all())

    @property
    def has_sides(self) -> bool:
        """Whether most of its amounts are known as deposits and withdrawals, and not only as their net."""
        moving = np.abs(self.net) > 0
        return bool(2 * np.count_nonzero(moving & ~np.isnan(self.withdrawals)) > np.count_nonzero(moving))

    def drawing_share(self, *, sides: bool) -> float:
        """The share of its amounts that show cash going out: as withdrawals with `sides`, or as a net below 0."""
        drawing = (self.net < 0) | (sides & (self.withdrawals > 0))
        return float(drawing.sum() / max((drawing | (self.net > 0)).sum(), 1))

    def usual(self, *, sides: bool) -> Usual:
        if not sides:
            return Usual.of(np.abs(self.net), np.abs(self.net))
        deposits = self.net + self.withdrawals
        return Usual.of(deposits + self.withdrawals, np.maximum(deposits, self.withdrawals))


class References:
    """Reads a few weeks of the vaults and denominations with these codes, in their order."""

    def __init__(self, bank: Bank, vaults: list[str], denominations: list[str]) -> None:
        self._bank = bank
        self._cells = Cells(bank, vaults, denominations)
        self._max_days = max(MIN_DAYS, MAX_AMOUNTS // (len(vaults) * len(denominations)))
        values = brick_values(bank)
        self.brick_values = np.array([float(values[code]) for code in denominations])

    def history(self, first: dt.date) -> Reference:
        """The flows recorded most recently before `first`, or else the earliest ones."""
        flows = ActualFlow.objects.filter(bank=self._bank)
        if before := flows.filter(day__lt=first).aggregate(day=Max("day"))["day"]:
            days = self._days(before - LOOK_BACK, before)[-self._max_days :]
        elif earliest := flows.aggregate(day=Min("day"))["day"]:
            days = self._days(earliest, earliest + LOOK_BACK)[: self._max_days]
        else:
            days = [first]
        return self._read("the recorded flows", flows, days, "withdrawals")

    def forecast(self, version: ForecastVersion, first: dt.date) -> Reference:
        """The weeks of that version that are nearest to `first`."""
        start = max(version.first_day, min(first, version.last_day - LOOK_BACK))
        days = self._days(start, min(start + LOOK_BACK, version.last_day))[: self._max_days]
        return self._read(str(version).lower(), version.lines.all(), days)

    def _days(self, first: dt.date, last: dt.date) -> list[dt.date]:
        return business_days_between(bank=self._bank, first=first, last=last) or [first]

    def _read(self, name: str, rows: QuerySet[Any], days: list[dt.date], *columns: str) -> Reference:
        sums = self._cells.read(rows, days, *columns)
        withdrawals = sums.columns[0] if columns else np.full(sums.net.shape, np.nan)
        return Reference(name, sums.net * self.brick_values, withdrawals * self.brick_values)
