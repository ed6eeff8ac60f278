"""Reports the cash that a forecast or a flows file moves, and doubts it where it is unlike the bank's own figures."""

import datetime as dt
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from planning.core.calendar import business_days_between, closed_days
from planning.imports import outliers
from planning.imports.amounts import Amounts
from planning.imports.exact import DOLLARS
from planning.imports.lines import WITHDRAWALS, Lines
from planning.imports.references import Reference, References
from planning.imports.sense import doubt_first_few
from planning.imports.upload import Upload
from planning.models import ForecastVersion
from planning.models.fields import cents
from planning.positions.plausible import likely_cause
from planning.text import dollars

ROUGHNESS = 5
"""How many times larger than a forecast's net amounts real ones may typically be, since it smooths out chance."""
MIN_FLOWS = 10
"""Fewer amounts than this may all be deposits by chance."""
MIN_DRAWING_SHARE = 0.25
"""Vaults with withdrawals in a smaller share of their recorded flows may well have none in a file."""
_SIGNS = "Cash paid out must be below 0, or in a column of withdrawals. Check that its sign was not lost."


class Volumes:
    """A file's totals by place, as floats in dollars. Setting it up fills in the report's dollars in and out."""

    def __init__(self, upload: Upload, amounts: Amounts, totals: Lines) -> None:
        self._upload, self._amounts, self._totals = upload, amounts, totals
        vaults, self._vault = np.unique(totals.vault, return_inverse=True)
        denominations, self._denomination = np.unique(totals.denomination, return_inverse=True)
        self._vaults = [amounts.catalog.vaults[key] for key in vaults.tolist()]
        notes = [amounts.catalog.denominations[key] for key in denominations.tolist()]
        self._references = References(upload.bank, self._vaults, [note.code for note in notes])
        self._first, self._last = dt.date.fromordinal(totals.day.min()), dt.date.fromordinal(totals.day.max())
        open_days = business_days_between(bank=upload.bank, first=self._first, last=self._last)
        self._is_open = np.isin(totals.day, [day.toordinal() for day in open_days])
        start, end = self._first - outliers.HOLIDAY_REACH, self._last + outliers.HOLIDAY_REACH
        self._lift = outliers.holiday_lift(totals.day, closed_days(bank=upload.bank, start=start, end=end))

        self._net = totals.figures[DOLLARS].astype(float)
        self._out = np.maximum(-self._net, 0)
        self._has_sides = False
        if WITHDRAWALS in totals.figures:
            drawn = amounts.in_bricks(totals, WITHDRAWALS) * self._references.brick_values[self._denomination]
            self._out = np.where(np.isnan(drawn), self._out, drawn)
            self._has_sides = not np.isnan(drawn).any()
        self._in = np.maximum(self._net + self._out, 0)
        upload.report.dollars_in, upload.report.dollars_out = cents(self._in.sum()), cents(self._out.sum())

    def doubt_forecast(self, latest: ForecastVersion | None) -> None:
        """Compare it with the recorded flows, and then with the latest version."""
        upload = self._upload
        if self._last < upload.bank.today():
            upload.doubt(
                f"The forecast runs from {self._first} to {self._last}, which is all in the past. "
                "Check the year and the order of day and month. What really happened is imported as flows."
            )
        if not self._out.any():
            upload.doubt(f"The forecast has {dollars(self._in.sum())} coming in and no withdrawals at all. {_SIGNS}")
        history = self._references.history(self._first)
        doubts = [] if latest and history.is_empty else self._doubts(history, is_smoother=True)
        if latest and not doubts:
            doubts = self._doubts(self._references.forecast(latest, self._first))
        doubt_first_few(upload, doubts)

    def doubt_flows(self, latest: ForecastVersion | None) -> None:
        """Compare them with the recorded flows, or with the latest forecast if there are none."""
        history = self._references.history(self._first)
        draws = history.is_empty or history.drawing_share(sides=self._has_sides) >= MIN_DRAWING_SHARE
        if draws and not self._out.any() and np.count_nonzero(self._in) >= MIN_FLOWS:
            self._upload.doubt(
                f"The flows have {dollars(self._in.sum())} coming in and no withdrawals at all. {_SIGNS}"
            )
        if history.is_empty and latest:
            doubts = self._doubts(self._references.forecast(latest, self._first), is_rougher=True)
        else:
            doubts = self._doubts(history)
        doubt_first_few(self._upload, doubts)

    def _doubts(self, reference: Reference, *, is_smoother: bool = False, is_rougher: bool = False) -> list[str]:
        """Compare both sides where the file and the reference have them, and otherwise net with net."""
        sides = self._has_sides and reference.has_sides
        usual = reference.usual(sides=sides)
        if is_smoother and not sides:
            # Chance ups and downs are not forecast, so all that must show is a lasting surplus or deficit.
            usual = replace(usual, low=np.abs(outliers.median_day(reference.net)))
        if is_rougher:
            usual = replace(usual, slack=ROUGHNESS)
        by_sides = sides or (self._has_sides and reference.is_empty)
        volume = self._in + self._out if by_sides else np.abs(self._net)
        largest = np.maximum(self._in, self._out) if by_sides else volume
        given = outliers.Given(
            self._vault, self._denomination, self._is_open, self._lift, volume, largest, not by_sides
        )
        return list(self._in_words(outliers.find(given, usual), reference))

    def _in_words(self, found: outliers.Outliers, reference: Reference) -> Iterator[str]:
        days = f"on {self._first}" if self._first == self._last else f"from {self._first} to {self._last}"
        totals = [("The file", found.total)] if found.total else []
        totals += [(f"Vault {self._vaults[outlier.which]}", outlier) for outlier in found.vaults]
        for subject, (_, volume, usual) in totals:
            yield (
                f"{subject} moves {dollars(volume)} {days}. Going by {reference.name}, that would be about "
                f"{dollars(round(usual))}. {likely_cause(volume, usual)}"
            )
        for index, amount, usual in found.amounts:
            vault, day, code = self._amounts.name(next(self._totals.take(np.array([index])).places()))
            yield (
                f"The amount of {code} at {vault} on {day} is {dollars(amount)}, and a busy day there has about "
                f"{dollars(round(usual))}. {likely_cause(amount, usual)}"
            )
