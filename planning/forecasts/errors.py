"""Measures forecast errors: what a bank forecast on past mornings, beside the flows that it then recorded."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from django.db.models import Max, Q, QuerySet

from planning.models import ActualFlow, Bank, Decision, ForecastLine, ForecastVersion

Errors = dict[tuple[str, str], dict[dt.date, int]]
"""The actual flow less its forecast, by vault and denomination, then by day."""

FLOW_COLUMNS = ("vault__code", "day", "denomination__code", "bricks")
_DAYS_PER_QUERY = 50


def versions_in_force(*, bank: Bank, days: Iterable[dt.date]) -> dict[dt.date, int]:
    """The ID of each morning's forecast: its approved plan's, or else the last to start by then and cover the day.

    Versions are told apart by their first day, not by when they were imported, so that old ones can be loaded later.
    """
    approvals = Decision.objects.filter(bank=bank, state=Decision.State.APPROVED, plan__run__forecast__isnull=False)
    used = dict(approvals.values_list("day", "plan__run__forecast"))
    newest_first = ForecastVersion.objects.filter(bank=bank).order_by("-first_day", "-number")
    spans = list(newest_first.values_list("pk", "first_day", "last_day"))
    found = {
        day: used.get(day) or next((pk for pk, first, last in spans if first <= day <= last), None) for day in days
    }
    return {day: version for day, version in found.items() if version}


def forecast_errors(*, bank: Bank, before: dt.date | None, span: dt.timedelta) -> Errors:
    """The errors of each vault-day that has flows and a forecast. A denomination that either leaves out is 0 there."""
    flows = ActualFlow.objects.filter(bank=bank, vault__active=True, denomination__active=True)
    if before is None:
        before = (flows.aggregate(day=Max("day"))["day"] or bank.today()) + dt.timedelta(1)
    actual = by_vault_day(flows.filter(day__gte=max(before, dt.date.min + span) - span, day__lt=before))
    versions = list(versions_in_force(bank=bank, days={day for _, day in actual}).items())
    forecast: dict[tuple[str, dt.date], dict[str, int]] = {}
    for start in range(0, len(versions), _DAYS_PER_QUERY):
        batch = versions[start : start + _DAYS_PER_QUERY]
        mornings = Q(*(Q(version=pk, day=day) for day, pk in batch), _connector=Q.OR)
        forecast |= by_vault_day(ForecastLine.objects.filter(mornings, denomination__active=True))

    both = sorted(actual.keys() & forecast.keys())
    handled: defaultdict[str, set[str]] = defaultdict(set)
    for key in both:
        handled[key[0]] |= {*actual[key], *forecast[key]}
    errors: Errors = defaultdict(dict)
    for vault, day in both:
        for code in handled[vault]:
            errors[vault, code][day] = actual[vault, day].get(code, 0) - forecast[vault, day].get(code, 0)
    return dict(errors)


def by_vault_day(rows: QuerySet[Any]) -> dict[tuple[str, dt.date], dict[str, int]]:
    flows: defaultdict[tuple[str, dt.date], dict[str, int]] = defaultdict(dict)
    for vault, day, code, bricks in rows.values_list(*FLOW_COLUMNS):
        flows[vault, day][code] = bricks
    return dict(flows)
