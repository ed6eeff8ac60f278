"""By how much forecasts missed a bank's flows. Arrays are [vault, day, denomination], and NaN is unknown."""

import datetime as dt
import math
from collections.abc import Mapping

import numpy as np
from django.db.models import Max

from planning.core.calendar import business_days_between
from planning.forecasts.cells import Cells
from planning.forecasts.history import MAX_HISTORY
from planning.forecasts.in_force import versions_in_force
from planning.models import ActualFlow, Bank, ForecastVersion
from solvers.forecasting import History, weekday_means
from solvers.network import Floats

MEASURED_DAYS = 60
"""Reserves measure misses on this many of the latest days with flows. More would slow every snapshot."""
LEAD_IN_DAYS = 20
"""Days read before those, so that the first weekday means rest on some weeks."""

Errors = dict[tuple[str, str], dict[dt.date, float]]
"""The actual flow less its forecast, in bricks, by vault and denomination, then by day."""


def latest_flows(cells: Cells, *, before: dt.date) -> History:
    """The flows of the last business days that have any."""
    return _flows(cells, before=before, span=MAX_HISTORY, max_days=MEASURED_DAYS + LEAD_IN_DAYS)


def own_misses(cells: Cells, flows: History) -> Floats:
    """Each day's flow less what the bank's own forecast of that morning said. Versions made here do not count."""
    flows = flows.part(slice(-MEASURED_DAYS, None))
    imported = set(ForecastVersion.objects.filter(bank=cells.bank, method="").values_list("pk", flat=True))
    in_force = versions_in_force(bank=cells.bank, days=flows.days)
    return _misses(cells, flows, {day: version for day, version in in_force.items() if version in imported})


def weekday_misses(flows: History) -> Floats:
    """Each day's flow less the mean of its weekday in the weeks before."""
    days = flows.days[-MEASURED_DAYS:]
    means = [weekday_means(flows.before(day), [day]) for day in days]
    return flows.net[:, -MEASURED_DAYS:] - np.concatenate(means, axis=1)


def forecast_errors(*, bank: Bank, before: dt.date | None, span: dt.timedelta) -> Errors:
    """The errors of each vault-day that has flows and a forecast, up to `before` or else to the latest flows."""
    if before is None:
        last = ActualFlow.objects.filter(bank=bank).aggregate(day=Max("day"))["day"] or bank.today()
        before = last + dt.timedelta(1)
    cells = Cells.in_service(bank)
    flows = _flows(cells, before=max(before, dt.date.min + span), span=span, max_days=span.days)
    misses = _misses(cells, flows, versions_in_force(bank=bank, days=flows.days))
    errors = {}
    for v, n in np.argwhere(~np.isnan(misses).all(axis=1)).tolist():
        by_day = zip(flows.days, misses[v, :, n].tolist(), strict=True)
        errors[cells.vaults[v], cells.denominations[n]] = {day: miss for day, miss in by_day if not math.isnan(miss)}
    return errors


def _flows(cells: Cells, *, before: dt.date, span: dt.timedelta, max_days: int) -> History:
    """The flows of the last business days that have any. A denomination that a vault never names is unknown."""
    flows = ActualFlow.objects.filter(bank=cells.bank, day__gte=before - span, day__lt=before)
    # At least half of any long run of days are business days.
    recorded = set(flows.order_by("-day").values_list("day", flat=True).distinct()[: 2 * max_days])
    open_days = business_days_between(bank=cells.bank, first=min(recorded, default=before), last=before)
    days = [day for day in open_days if day in recorded][-max_days:]
    sums = cells.read(flows, days)
    return History(days, cells.vaults, cells.denominations, np.where(sums.named, sums.net, np.nan))


def _misses(cells: Cells, flows: History, versions: Mapping[dt.date, int]) -> Floats:
    """The flows less their forecasts. A denomination that was forecast, and that the flows never name, was 0."""
    forecast = cells.read_mornings(versions, flows.days).net
    is_recorded = ~np.isnan(flows.net).all(axis=2, keepdims=True)
    is_foreseen = np.nan_to_num(forecast).any(axis=1, keepdims=True)
    return np.where(is_recorded & is_foreseen, np.nan_to_num(flows.net), flows.net) - forecast
