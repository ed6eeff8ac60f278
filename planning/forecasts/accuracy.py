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
from planning.forecasts.cells import Cells
from planning.forecasts.history import stored_history
from planning.forecasts.in_force import last_versions_in_time
from planning.models import Bank
from solvers.forecasting import History, weekday_means
from solvers.forecasting.baseline import LOOK_BACK
from solvers.ledger import monday_of

DEFAULT_WEEKS, MAX_WEEKS = 13, 104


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
    first = monday_of(last) - dt.timedelta(weeks=weeks - 1)
    end = last + dt.timedelta(1)
    with in_bank(bank), consistent_read():
        # Weekday means look back from the last business day, which may be some days before `first`.
        history = stored_history(bank=bank, before=end, span=end - first + LOOK_BACK + dt.timedelta(weeks=1))
        versions = last_versions_in_time(bank=bank, days=[day for day in history.days if day >= first])
        outcomes = _Outcomes(Cells.in_service(bank), history, versions)
    mondays = np.array([monday_of(day) for day in versions], dtype=object)
    vaults = [VaultScore(vault=code, **outcomes.score(v, slice(None))) for v, code in enumerate(history.vaults)]
    by_week = [WeekScore(week=week, **outcomes.score(slice(None), mondays == week)) for week in sorted(set(mondays))]
    return Accuracy(
        first_day=first,
        last_day=last,
        total=Score(**outcomes.score(slice(None), slice(None))),
        vaults=sorted((score for score in vaults if score.vault_days), key=lambda score: score.vault),
        weeks=[score for score in by_week if score.vault_days],
    )


class _Outcomes:
    """What came of each forecast, as arrays of [vault, judged day]. NaN is unknown."""

    def __init__(self, cells: Cells, history: History, versions: dict[dt.date, int]) -> None:
        days = list(versions)
        actual = history.net[:, [history.days.index(day) for day in days]]
        forecast = cells.read_mornings(versions, days, "p10", "p90")
        self.miss = np.abs(actual - forecast.net).sum(axis=2)
        self.bias = (actual - forecast.net).sum(axis=2)
        self.baseline_miss = np.zeros_like(self.miss)
        for d, day in enumerate(days):
            self.baseline_miss[:, d] = np.abs(actual[:, d] - weekday_means(history, [day])[:, 0]).sum(axis=1)

        # Ranges are in whole bricks.
        bricks, p10, p90 = np.rint(actual), forecast.where_given(0), forecast.where_given(1)
        idle = (p10 == 0) & (p90 == 0) & (bricks == 0)
        tested = ~np.isnan(bricks + p10) & ~idle
        self.ranges = tested.sum(axis=2)
        self.held = (tested & (p10 <= bricks) & (bricks <= p90)).sum(axis=2)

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
