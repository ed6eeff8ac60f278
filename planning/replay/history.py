"""A pilot on a bank's own vaults, contracts and recorded customer flows."""

import datetime as dt
from collections import Counter

import numpy as np
from django.db.models import QuerySet

from planning.core.calendar import business_days, business_days_between
from planning.forecasts.errors import FLOW_COLUMNS, versions_in_force
from planning.forecasts.service_level import MIN_ERRORS
from planning.models import ActualFlow, Bank, ForecastLine, Vault
from planning.positions.rollforward import zones_so_far
from planning.replay.forecasting import LOOK_BACK, weekday_means
from planning.replay.pilot import HORIZON, WARM_UP, Pilot, ReplayError
from planning.snapshot import master_problem
from solvers.network import Ints
from solvers.problem import Problem

MIN_LEAD_IN = 2 * MIN_ERRORS
"""The fewest days before the pilot: half to forecast from, and half to measure those forecasts on."""


def history_pilot(*, bank: Bank, days: int | None, usual_days: int) -> Pilot:
    """A pilot on the last `days` of the bank's recorded flows; by default `usual_days`, or as many as there are."""
    recorded = _unbroken_days(bank)
    count = days or max(1, min(usual_days, len(recorded) - MIN_LEAD_IN))
    if len(recorded) < (needed := count + MIN_LEAD_IN):
        raise ReplayError(
            f"A replay of {count} business days needs recorded flows for every vault on {needed} in a row, "
            f"and {bank} has {len(recorded)}. Import them with `cashops import --bank {bank.code} flows FILE`."
        )
    recorded = recorded[-(LOOK_BACK + WARM_UP + count) :]
    start = len(recorded) - count
    calendar = business_days(bank=bank, start=recorded[0], count=len(recorded) + HORIZON - 1)
    problem = master_problem(bank=bank, days=calendar[start:])
    problem = problem.model_copy(update={"zones": zones_so_far(bank=bank, problem=problem)})
    if not problem.lanes:
        raise ReplayError(f"{bank} has no lane in service from {recorded[start]}. Check its contracts' dates.")

    actual = np.zeros((len(problem.vaults), len(recorded), len(problem.denominations)), dtype=np.int64)
    _overlay(actual, ActualFlow.objects.filter(bank=bank), problem, recorded)
    mornings = range(max(MIN_ERRORS, start - WARM_UP), len(recorded))
    versions = versions_in_force(bank=bank, days=[recorded[d] for d in mornings])
    forecasts = {d: weekday_means(actual, calendar, d) for d in mornings}
    for d, forecast in forecasts.items():
        if version := versions.get(recorded[d]):
            _overlay(forecast, ForecastLine.objects.filter(version=version), problem, calendar[d : d + HORIZON])
    own = sum(day in versions for day in recorded[start:])
    return Pilot(
        source=f"the history of {bank}, with its own forecast on {own} of the mornings",
        problem=problem,
        actual=actual[:, start:],
        forecast=lambda day: forecasts[start + day],
        past_errors=np.stack([actual[:, d] - forecasts[d][:, 0] for d in mornings if d < start], axis=1),
    )


def _unbroken_days(bank: Bank) -> list[dt.date]:
    """The latest run of business days on which every vault in service has flows."""
    vaults = Vault.objects.filter(bank=bank, active=True)
    seen = Counter(day for day, _ in ActualFlow.objects.filter(vault__in=vaults).values_list("day", "vault").distinct())
    wanted = vaults.count()
    complete = {day for day, count in seen.items() if count == wanted}
    if not complete:
        return []
    days = business_days_between(bank=bank, first=min(complete), last=max(complete))
    gaps = [d for d, day in enumerate(days) if day not in complete]
    return days[gaps[-1] + 1 :] if gaps else days


def _overlay(
    cells: Ints, lines: QuerySet[ActualFlow] | QuerySet[ForecastLine], problem: Problem, days: list[dt.date]
) -> None:
    """Replace each vault-day of `cells` that has lines."""
    vaults = {vault.code: v for v, vault in enumerate(problem.vaults)}
    denominations = {denomination.code: k for k, denomination in enumerate(problem.denominations)}
    numbers = {day: d for d, day in enumerate(days)}
    cleared = set()
    rows = lines.filter(day__range=(days[0], days[-1])).values_list(*FLOW_COLUMNS)
    for vault, day, code, bricks in rows.iterator():
        if vault in vaults and day in numbers and code in denominations:
            place = vaults[vault], numbers[day]
            if place not in cleared:
                cells[place] = 0
                cleared.add(place)
            cells[*place, denominations[code]] = bricks
