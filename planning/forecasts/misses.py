"""By how much forecasts missed a bank's latest flows. Arrays are [vault, day, denomination], and NaN is unknown."""

import datetime as dt
from collections import defaultdict
from typing import Any

import numpy as np
from django.db.models import Q, QuerySet
from numpy.typing import NDArray

from planning.forecasts.errors import versions_in_force
from planning.forecasts.history import MAX_HISTORY
from planning.models import ActualFlow, Bank, Denomination, ForecastLine, ForecastVersion, Vault
from solvers.forecasting import History, weekday_means
from solvers.network import Floats
from solvers.problem import Problem

MEASURED_DAYS = 60
"""Misses are measured on this many of the latest days with flows. More would slow every snapshot."""
LEAD_IN_DAYS = 20
"""Days read before those, so that the first weekday means rest on some weeks."""
ROWS_AT_ONCE = 1_000


class Cells:
    """Lays a bank's rows out as arrays, in the order of a problem's vaults and denominations."""

    def __init__(self, bank: Bank, problem: Problem) -> None:
        self.bank = bank
        self.vaults = [vault.code for vault in problem.vaults]
        self.denominations = [denomination.code for denomination in problem.denominations]
        self._vault_index = _index_by_id(Vault.objects.filter(bank=bank), self.vaults)
        self._denomination_index = _index_by_id(Denomination.objects.filter(bank=bank), self.denominations)

    def table(self, rows: QuerySet[Any], column: str, days: list[dt.date]) -> Floats:
        """The rows' values in `column`. Rows of other vaults, days or denominations are left out."""
        table = np.full((len(self.vaults), len(days), len(self.denominations)), np.nan)
        vault_index, denomination_index = self._vault_index, self._denomination_index
        day_index = {day: d for d, day in enumerate(days)}
        found = rows.values_list("vault_id", "day", "denomination_id", column).iterator(ROWS_AT_ONCE)
        for vault, day, denomination, value in found:
            if vault in vault_index and day in day_index and denomination in denomination_index:
                table[vault_index[vault], day_index[day], denomination_index[denomination]] = value
        return table


def latest_flows(cells: Cells, *, before: dt.date) -> History:
    """The flows of the last days that have any. A vault-day with flows has 0 of a denomination that it leaves out."""
    flows = ActualFlow.objects.filter(bank=cells.bank, day__gte=before - MAX_HISTORY, day__lt=before)
    newest_first = flows.order_by("-day").values_list("day", flat=True).distinct()
    days = sorted(newest_first[: MEASURED_DAYS + LEAD_IN_DAYS])
    net = cells.table(flows.filter(day__gte=days[0]) if days else flows.none(), "bricks", days)
    return History(days, cells.vaults, cells.denominations, _with_zeros(net, handled=_handled(net)))


def own_misses(cells: Cells, flows: History) -> Floats:
    """Each day's flow less what the bank's own forecast of that morning said. Versions made here do not count."""
    days = flows.days[-MEASURED_DAYS:]
    imported = set(ForecastVersion.objects.filter(bank=cells.bank, method="").values_list("pk", flat=True))
    mornings = defaultdict(list)
    for day, version in versions_in_force(bank=cells.bank, days=days).items():
        if version in imported:
            mornings[version].append(day)
    wanted = Q(pk=None)
    for version, its_days in mornings.items():
        wanted |= Q(version=version, day__in=its_days)
    forecast = cells.table(ForecastLine.objects.filter(wanted), "bricks", days)
    actual = flows.net[:, -MEASURED_DAYS:]
    handled = _handled(actual) | _handled(np.where(forecast == 0, np.nan, forecast))
    return _with_zeros(actual, handled=handled) - _with_zeros(forecast, handled=handled)


def weekday_misses(flows: History) -> Floats:
    """Each day's flow less the mean of its weekday in the weeks before."""
    days = flows.days[-MEASURED_DAYS:]
    means = [weekday_means(flows.before(day), [day]) for day in days]
    return flows.net[:, -MEASURED_DAYS:] - np.concatenate(means, axis=1)


def _index_by_id(rows: QuerySet[Any], codes: list[str]) -> dict[int, int]:
    index = {code: place for place, code in enumerate(codes)}
    return {pk: index[code] for pk, code in rows.values_list("pk", "code") if code in index}


def _handled(table: Floats) -> NDArray[np.bool_]:
    """Which denominations each vault has a figure for on some day."""
    return np.logical_or.reduce(~np.isnan(table), axis=1, keepdims=True)


def _with_zeros(table: Floats, *, handled: NDArray[np.bool_]) -> Floats:
    reported = ~np.isnan(table).all(axis=2, keepdims=True)
    return np.where(np.isnan(table) & reported & handled, 0, table)
