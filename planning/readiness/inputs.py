"""Whether each vault has what a morning's plan starts from: history or a forecast, a count, and protection."""

import datetime as dt
from collections.abc import Iterator

from django.db.models import Count

from planning.core.calendar import business_days_between
from planning.models import ForecastLine
from planning.positions.computed import MAX_COUNT_AGE, MAX_ESTIMATED_DAYS
from planning.readiness import protection
from planning.readiness.findings import Code, Finding, about_vaults
from planning.readiness.records import Records, records_of
from planning.snapshot.horizon import Horizon
from planning.workers.forecasting import own_forecast
from solvers.forecasting.tuning import MIN_DAYS, STALE


def check(horizon: Horizon) -> Iterator[Finding]:
    day = horizon.days[0]
    records = records_of(horizon)
    covered, with_ranges = _in_imported_forecast(horizon)
    last_flows = {key: vault.last_flow for key, vault in records.items() if vault.last_flow}
    # The forecaster needs only one day of a vault, if another has enough to lend it.
    has_lender = any(vault.enough_to_forecast_from for vault in records.values())
    forecastable = last_flows.keys() - covered if has_lender else set()
    yield from about_vaults(
        horizon,
        records.keys() - covered - forecastable,
        Code.NO_HISTORY,
        "There is too little history to forecast {vaults}, and a run needs a forecast of every vault.",
        f"Upload past customer flows: at least {MIN_DAYS} business days, and a year if you have it. "
        "Or upload a forecast of your own.",
    )
    yield from about_vaults(
        horizon,
        (key for key in forecastable if day - last_flows[key] > STALE),
        Code.STALE_HISTORY,
        f"No customer flows of the last {STALE.days} days are recorded for {{vaults}}, "
        "so forecasts miss any change since.",
        "Upload the latest flows.",
    )
    yield from about_vaults(
        horizon,
        _without_stock(horizon, records),
        Code.NO_COUNT,
        "There is no count recent enough to give the stock of {vaults}, so no run can start.",
        "Upload this morning's count.",
    )
    # A forecast that is made from history always states its errors.
    yield from protection.check(horizon, records, with_stated_errors=with_ranges | forecastable)


def _in_imported_forecast(horizon: Horizon) -> tuple[set[int], set[int]]:
    """The vaults that the bank's own forecast covers on each day of the plan, and those for which it has ranges."""
    forecast = own_forecast(bank=horizon.bank, day=horizon.days[0])
    if forecast is None:
        return set(), set()
    lines = ForecastLine.objects.filter(version=forecast, day__in=horizon.days)
    rows = lines.values_list("vault").annotate(days=Count("day", distinct=True), ranges=Count("error"))
    covered = {vault for vault, days, _ in rows if days == len(horizon.days)}
    return covered, {vault for vault, _, ranges in rows if ranges}


def _without_stock(horizon: Horizon, records: dict[int, Records]) -> Iterator[int]:
    """The vaults whose last count is too old, or is followed by more days with no flows than a forecast may fill."""
    day = horizon.days[0]
    oldest = day - MAX_COUNT_AGE
    earlier = business_days_between(bank=horizon.bank, first=oldest, last=day - dt.timedelta(1))
    too_far_back = max(earlier[:-MAX_ESTIMATED_DAYS], default=oldest)
    for key, vault in records.items():
        last_count, last_flow = vault.last_count or dt.date.min, vault.last_flow or dt.date.min
        has_long_gap = last_count <= too_far_back and last_flow < too_far_back
        if last_count < oldest or has_long_gap:
            yield key
