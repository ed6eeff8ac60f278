"""Each vault's forecast in dollars, and a refusal wherever the forecast leaves a gap."""

import datetime as dt
from collections import defaultdict
from decimal import Decimal
from itertools import accumulate

from planning.core.calendar import next_business_day
from planning.models import Denomination, ForecastLine, ForecastVersion, Vault
from planning.models.base import CodedRow
from planning.snapshot.horizon import Horizon
from planning.text import listed

Requirements = dict[int, dict[int, list[Decimal]]]
"""Dollars by the IDs of vault and denomination, then by day."""

MAX_GAPS = 20


def requirements(horizon: Horizon, version: ForecastVersion | None) -> Requirements:
    if version is None:
        horizon.missing["forecast"].append("No forecast has been imported or made.")
        return defaultdict(dict)
    count = len(horizon.days)
    needs: Requirements = {vault: defaultdict(lambda: [Decimal(0)] * count) for vault in horizon.vaults}
    covered: dict[int, dict[int, set[int]]] = {vault: defaultdict(set) for vault in horizon.vaults}
    on_closed_days: dict[tuple[int, dt.date, int], Decimal] = {}
    retired: set[tuple[type[CodedRow], int]] = set()
    end = next_business_day(bank=horizon.bank, day=horizon.days[-1] + dt.timedelta(1))
    lines = ForecastLine.objects.filter(version=version, day__gte=horizon.days[0], day__lt=end)
    columns = ("vault_id", "denomination_id", "day", "bricks", "loose_dollars")
    for vault, denomination, day, bricks, loose in lines.values_list(*columns):
        if vault not in needs or denomination not in horizon.denominations:
            if bricks or loose:
                retired.add((Vault, vault) if vault not in needs else (Denomination, denomination))
            continue
        dollars = bricks * horizon.denominations[denomination].brick_value + loose
        if day in horizon.index:
            needs[vault][denomination][horizon.index[day]] = dollars
            covered[vault][denomination].add(horizon.index[day])
        elif dollars:
            on_closed_days[vault, day, denomination] = dollars
    _add_closed_days(horizon, needs, on_closed_days)
    _note_retired(horizon, retired)
    _refuse_gaps(horizon, version, covered)
    _note_holes(horizon, covered)
    return needs


def _add_closed_days(horizon: Horizon, needs: Requirements, amounts: dict[tuple[int, dt.date, int], Decimal]) -> None:
    """Move the amounts of closed days, on which no truck can come.

    The most that customers will have drawn at any point of a closure must be there on the business day before it. What
    they pay in beyond that can be shipped only on the business day after.
    """
    closures: defaultdict[tuple[int, int, int], list[Decimal]] = defaultdict(list)
    for (vault, day, denomination), dollars in sorted(amounts.items()):
        closures[vault, denomination, horizon.index_from(day)].append(dollars)
    for (vault, denomination, following), daily in closures.items():
        lowest = min(accumulate(daily, initial=Decimal(0)))
        needs[vault][denomination][following - 1] += lowest
        if following < len(horizon.days):
            needs[vault][denomination][following] += sum(daily) - lowest
    if closed := sorted({day for _, day, _ in amounts}):
        horizon.notes.append(
            "Payouts forecast for a closed day count on the open day before it, and surpluses on the one after: "
            f"{listed(closed)}."
        )


def _note_retired(horizon: Horizon, retired: set[tuple[type[CodedRow], int]]) -> None:
    codes = [
        row.code
        for model in (Vault, Denomination)
        for row in model.objects.filter(pk__in=[key for kind, key in retired if kind is model])
    ]
    if codes:
        horizon.notes.append(
            f"The forecast has cash for retired vaults or denominations, which is left out: {listed(codes)}."
        )


def _refuse_gaps(horizon: Horizon, version: ForecastVersion, covered: dict[int, dict[int, set[int]]]) -> None:
    vaults_without: dict[tuple[dt.date, ...], list[str]] = defaultdict(list)
    for vault, by_denomination in covered.items():
        given = set().union(*by_denomination.values())
        if gap := tuple(day for index, day in enumerate(horizon.days) if index not in given):
            vaults_without[gap].append(horizon.vaults[vault].code)
    for gap, codes in list(vaults_without.items())[:MAX_GAPS]:
        who = "any vault" if len(codes) == len(covered) > 1 else listed(codes)
        when = f"from {gap[0]} to {gap[-1]}" if len(gap) == len(horizon.days) > 1 else f"on {listed(gap)}"
        horizon.missing["forecast"].append(f"{version} has nothing for {who} {when}.")
    if rest := [code for codes in list(vaults_without.values())[MAX_GAPS:] for code in codes]:
        horizon.missing["forecast"].append(f"It also has gaps for {listed(rest)}.")
    if vaults_without and not version.first_day <= horizon.days[0] <= horizon.days[-1] <= version.last_day:
        horizon.missing["forecast"].append(
            f"It runs from {version.first_day} to {version.last_day}, and the plan from {horizon.days[0]} to "
            f"{horizon.days[-1]}. Make or import a forecast that covers the plan, or plan for another date."
        )


def _note_holes(horizon: Horizon, covered: dict[int, dict[int, set[int]]]) -> None:
    """Note the days that a denomination lacks. They are not refused, since many systems leave out lines of 0."""
    holes = [
        f"{horizon.denominations[denomination]} at {horizon.vaults[vault]} on {day}"
        for vault, by_denomination in covered.items()
        for denomination, given in by_denomination.items()
        for index, day in enumerate(horizon.days)
        if index not in given
    ]
    named = set().union(*covered.values())
    holes += [
        f"{horizon.denominations[denomination]} at {horizon.vaults[vault]} on every day"
        for vault, denomination in sorted(horizon.dealt_in)
        if covered[vault] and denomination in named and denomination not in covered[vault]
    ]
    if holes:
        horizon.notes.append(f"Taken as 0, because the forecast has other denominations only: {listed(holes)}.")
    if unnamed := [denomination for key, denomination in horizon.denominations.items() if key not in named]:
        horizon.notes.append(
            f"Taken as 0, because the forecast leaves them out: denominations {listed(unnamed)}. "
            "Retire any that the bank does not handle."
        )
