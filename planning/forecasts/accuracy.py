"""How well a bank's forecasts foresaw its flows, beside weekday means, by vault and by week.

Each day is judged by the last version that was made before it could be known. A vault-day that lacks flows or a
forecast is left out, never taken as 0.
"""

import datetime as dt
from dataclasses import dataclass
from typing import Any

import numpy as np

from planning.core.calendar import require_known_year
from planning.core.database import consistent_read
from planning.core.errors import ServiceError
from planning.core.tenancy import in_bank
from planning.forecasts.history import active_codes, stored_history
from planning.models import Bank, Denomination, ForecastLine, ForecastVersion, LogEntry, Vault
from solvers.forecasting import History, weekday_means
from solvers.forecasting.baseline import LOOK_BACK
from solvers.network import Floats

DEFAULT_WEEKS, MAX_WEEKS = 13, 104
END_OF_MORNING = dt.time(12)


@dataclass(frozen=True)
class Score:
    """The figures of some vault-days. One that nothing supports is None."""

    vault_days: int
    miss: float | None
    """Bricks by which the forecast was off on an average vault-day, added up over denominations."""
    bias: float | None
    """Bricks by which flows exceeded the forecast on an average vault-day. Below 0, vaults got less than foreseen."""
    baseline_miss: float | None
    """The miss of weekday means, on those of the vault-days that have any."""
    improvement: float | None
    """The share of that miss which the forecast saved on the same vault-days. Below 0 it was worse."""
    ranges: int
    """The lines that had a range, but for those of a denomination that was not expected to move and did not."""
    range_held: float | None
    """The share of them whose flow lay from p10 to p90."""


@dataclass(frozen=True)
class VaultScore(Score):
    vault: str


@dataclass(frozen=True)
class WeekScore(Score):
    week: dt.date
    """Its Monday."""


@dataclass(frozen=True)
class Accuracy:
    first_day: dt.date
    last_day: dt.date
    total: Score
    vaults: list[VaultScore]
    weeks: list[WeekScore]


def forecast_accuracy(*, bank: Bank, day: dt.date | None = None, weeks: int = DEFAULT_WEEKS) -> Accuracy:
    """Score the calendar weeks that end with that of `day`, which by default is today."""
    if not 1 <= weeks <= MAX_WEEKS:
        raise ServiceError("The accuracy cannot be shown.", fields={"weeks": [f"Give from 1 to {MAX_WEEKS}."]})
    last = day or bank.today()
    require_known_year(last)
    first = _monday(last) - dt.timedelta(weeks=weeks - 1)
    end = last + dt.timedelta(1)
    with in_bank(bank), consistent_read():
        # Weekday means look back from the last business day, which may be some days before `first`.
        history = stored_history(bank=bank, before=end, span=end - first + LOOK_BACK + dt.timedelta(weeks=1))
        versions = versions_to_judge(bank=bank, days=[day for day in history.days if day >= first])
        outcomes = _Outcomes(history, versions)
    mondays = np.array([_monday(day) for day in versions], dtype=object)
    vaults = [VaultScore(vault=code, **outcomes.score(v, slice(None))) for v, code in enumerate(history.vaults)]
    by_week = [WeekScore(week=week, **outcomes.score(slice(None), mondays == week)) for week in sorted(set(mondays))]
    return Accuracy(
        first_day=first,
        last_day=last,
        total=Score(**outcomes.score(slice(None), slice(None))),
        vaults=sorted((score for score in vaults if score.vault_days), key=lambda score: score.vault),
        weeks=[score for score in by_week if score.vault_days],
    )


def versions_to_judge(*, bank: Bank, days: list[dt.date]) -> dict[dt.date, int]:
    """For each day that has one, the ID of the last version that covers it and was made in time.

    In time is before noon on the day, where the bank is, and before any of the day's flows were recorded.
    """
    if not days:
        return {}
    deadlines = {day: dt.datetime.combine(day, END_OF_MORNING, bank.tzinfo) for day in days}
    recordings = LogEntry.objects.filter(action="flows.recorded", at__date__gte=days[0] - dt.timedelta(1))
    for at, subject in recordings.values_list("at", "subject"):
        # The subject ends with the last day recorded, and flows cannot be recorded ahead.
        day = at.astimezone(bank.tzinfo).date()
        if day in deadlines and subject.endswith(day.isoformat()):
            deadlines[day] = min(deadlines[day], at)
    overlapping = ForecastVersion.objects.filter(first_day__lte=days[-1], last_day__gte=days[0])
    newest_first = list(overlapping.order_by("-number").values_list("pk", "first_day", "last_day", "created_at"))
    found = {
        day: next((pk for pk, first, last, made in newest_first if first <= day <= last and made < deadline), None)
        for day, deadline in deadlines.items()
    }
    return {day: version for day, version in found.items() if version}


class _Outcomes:
    """What came of each forecast, as arrays of [vault, judged day]. NaN is unknown."""

    def __init__(self, history: History, versions: dict[dt.date, int]) -> None:
        self._vaults, self._denominations = list(active_codes(Vault)), list(active_codes(Denomination))
        shape = len(history.vaults), len(versions)
        self.miss, self.bias, self.baseline_miss, self.ranges, self.held = np.zeros((5, *shape))
        for d, (day, version) in enumerate(versions.items()):
            actual = history.net[:, history.days.index(day)]
            bricks, p10, p90 = self._lines(version, day)
            self.miss[:, d] = np.abs(actual - bricks).sum(axis=1)
            self.bias[:, d] = (actual - bricks).sum(axis=1)
            self.baseline_miss[:, d] = np.abs(actual - weekday_means(history, [day])[:, 0]).sum(axis=1)
            idle = (p10 == 0) & (p90 == 0) & (actual == 0)
            tested = ~np.isnan(actual + p10) & ~idle
            self.ranges[:, d] = tested.sum(axis=1)
            self.held[:, d] = (tested & (p10 <= actual) & (actual <= p90)).sum(axis=1)

    def _lines(self, version: int, day: dt.date) -> Floats:
        """A day's bricks, p10 and p90, each as [vault, denomination]. A denomination that a vault leaves out is 0."""
        lines = ForecastLine.objects.filter(version=version, day=day, vault__active=True, denomination__active=True)
        columns = "vault_id", "denomination_id", "bricks", "p10", "p90"
        vault, denomination, *figures = np.array(lines.values_list(*columns), float).reshape(-1, len(columns)).T
        v, n = np.searchsorted(self._vaults, vault), np.searchsorted(self._denominations, denomination)
        table = np.full((3, len(self._vaults), len(self._denominations)), np.nan)
        table[0, v] = 0
        table[:, v, n] = figures
        return table

    def score(self, vaults: Any, days: Any) -> dict[str, Any]:
        """The fields of a Score, for the part of the arrays that these two indices select."""
        miss, bias, baseline = self.miss[vaults, days], self.bias[vaults, days], self.baseline_miss[vaults, days]
        judged = ~np.isnan(miss)
        compared = judged & ~np.isnan(baseline)
        ranges = self.ranges[vaults, days].sum()
        return {
            "vault_days": int(judged.sum()),
            "miss": _ratio(miss[judged].sum(), judged.sum()),
            "bias": _ratio(bias[judged].sum(), judged.sum()),
            "baseline_miss": _ratio(baseline[compared].sum(), compared.sum()),
            "improvement": _ratio((baseline - miss)[compared].sum(), baseline[compared].sum()),
            "ranges": int(ranges),
            "range_held": _ratio(self.held[vaults, days].sum(), ranges),
        }


def _ratio(top: Any, bottom: Any) -> float | None:
    return float(top / bottom) if bottom else None


def _monday(day: dt.date) -> dt.date:
    return day - dt.timedelta(day.weekday())
