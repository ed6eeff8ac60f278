"""Gives the small bank what reserves are sized from: past flows, past forecasts, or ranges."""

import datetime as dt
import itertools

from planning.actuals.flows import Flow, record_flows
from planning.core.calendar import business_days_between
from planning.core.tenancy import in_bank
from planning.forecasts.difference import lines_of
from planning.forecasts.versions import create_forecast_version, latest_forecast
from planning.models import Vault
from tests.planning.daily import forecast_in_time
from tests.planning.factories import DAY, TESTER

CODES = ("20", "100")


def past_days(bank, count=30, before=DAY):
    return business_days_between(bank=bank, first=before - dt.timedelta(400), last=before - dt.timedelta(1))[-count:]


def add_history(bank, *, swing=6, vaults="ABC", codes=CODES, days=None):
    """Record flows that are `swing` bricks above 0 on one day, and as far below it on the next."""
    with in_bank(bank):
        flows = [
            Flow(vault, day, code, swing * (-1) ** n)
            for n, day in enumerate(days or past_days(bank))
            for vault in vaults
            for code in codes
        ]
        record_flows(bank=bank, actor=TESTER, flows=flows)


def add_past_forecast(bank, *, vaults="ABC"):
    """Store a version that foresaw no flows on the past days. The forecast of the plan's days stays the latest."""
    with in_bank(bank):
        current = latest_forecast(bank=bank)
        past = forecast_in_time(bank, dict.fromkeys(itertools.product(vaults, past_days(bank), CODES), 0))
        _store_again(bank, current, {})
        return past


def add_ranges(bank, error, *, vaults="ABC", days=None):
    """Store the latest forecast again, with this standard error on those vaults' lines."""
    with in_bank(bank):
        current = latest_forecast(bank=bank)
        chosen = set(Vault.objects.filter(code__in=list(vaults)).values_list("pk", flat=True))
        ranges = {
            (vault, day, denomination): (bricks - error, bricks + error, float(error))
            for (vault, day, denomination), bricks in lines_of(current).items()
            if vault in chosen and day in (days or [day])
        }
        return _store_again(bank, current, ranges)


def _store_again(bank, version, ranges):
    lines = [(vault, denomination, day, bricks) for (vault, day, denomination), bricks in lines_of(version).items()]
    return create_forecast_version(bank=bank, actor=TESTER, lines=lines, ranges=ranges)
