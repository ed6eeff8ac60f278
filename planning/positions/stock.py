"""A morning's stock: counted where there is a count, else computed from the last count and what has moved since."""

import datetime as dt
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from decimal import Decimal

from django.db.models import Max, Q

from planning.core.calendar import closed_days
from planning.forecasts.errors import by_vault_day
from planning.models import ActualFlow, Arrival, Bank, Decision, Denomination, ForecastLine, Position
from planning.positions.movements import Kind, books
from planning.text import listed

MAX_COUNT_AGE = dt.timedelta(92)
MAX_ESTIMATED_DAYS = 5
"""For how many days since its count a vault's forecast may stand in for flows that were not recorded."""

Stocks = dict[str, dict[str, tuple[int, int]]]
"""Own and custodial bricks, by vault and denomination."""


@dataclass
class Computed:
    since: dt.date
    own: Counter[str] = field(default_factory=Counter)
    custodial: Counter[str] = field(default_factory=Counter)
    estimated_days: int = 0
    unconfirmed: bool = False


@dataclass(frozen=True)
class Difference:
    """Bricks of own and custodial stock together."""

    vault: str
    denomination: str
    counted: int
    computed: int
    difference: int
    dollars: Decimal
    estimated: bool
    """The computed figure rests on a forecast or on a shipment that nobody has confirmed."""


def opening_stock(*, bank: Bank, day: dt.date, notes: list[str]) -> Stocks:
    """A vault that is neither counted that morning nor computable is left out. What was assumed goes to `notes`."""
    counts, computed = _counts(bank, day), computed_stock(bank=bank, day=day)
    uncounted = {
        vault: each
        for vault, each in computed.items()
        if vault not in counts or (each.own + each.custodial).keys() - counts[vault].keys()
    }
    stocks: Stocks = {}
    overdrawn = []
    for vault, each in computed.items():
        stocks[vault] = {}
        for code in {*each.own, *each.custodial} - counts.get(vault, {}).keys():
            total = each.own[code] + each.custodial[code]
            custodial = max(0, min(each.custodial[code], total))
            stocks[vault][code] = (max(0, total) - custodial, custodial)
            overdrawn += [f"{vault} ({-total:,} × {code})"] if total < 0 else []
    for vault, count in counts.items():
        stocks[vault] = stocks.get(vault, {}) | count

    differing = sorted({each.vault for each in _differences(bank, counts, computed)})
    for subjects, note in (
        (uncounted, "Stock was computed from the last count and what has moved since, for {}."),
        (
            [vault for vault, each in uncounted.items() if each.estimated_days],
            "Customer flows were not recorded, so the approved plans' forecasts stand in for them, for {}.",
        ),
        (
            [vault for vault, each in uncounted.items() if each.unconfirmed],
            "Released shipments with no entry were taken to have run as planned, for {}.",
        ),
        (sorted(overdrawn), "Computed stock is below zero and was taken as none, so an entry is missing: {}."),
        (differing, "Counted stock differs from computed stock, and overrides it, for {}."),
    ):
        notes += [note.format(listed(subjects))] if subjects else []
    return stocks


def stock_differences(*, bank: Bank, day: dt.date) -> list[Difference]:
    """Where that morning's count is not what the count before it and the records since then add up to."""
    return _differences(bank, _counts(bank, day), computed_stock(bank=bank, day=day))


def computed_stock(*, bank: Bank, day: dt.date) -> dict[str, Computed]:
    """By vault, from its last count before `day`. A vault with a day that nothing accounts for is left out.

    A denomination that the last count leaves out comes from the last count that has it, where the records reach.
    """
    earlier = Position.objects.filter(bank=bank, vault__active=True, day__gte=day - MAX_COUNT_AGE, day__lt=day)
    counted: defaultdict[str, dict[dt.date, list[str]]] = defaultdict(dict)
    for vault, code, when in earlier.values_list("vault__code", "denomination__code").annotate(Max("day")).order_by():
        counted[vault].setdefault(when, []).append(code)
    vaults = _from_counts(bank, {vault: max(days) for vault, days in counted.items()}, day)
    older = {vault: sorted(counted[vault])[:-1] for vault in vaults}
    while starts := {vault: days.pop() for vault, days in older.items() if days}:
        for vault, part in _from_counts(bank, starts, day).items():
            whole = vaults[vault]
            for code in counted[vault][part.since]:
                whole.own[code], whole.custodial[code] = part.own[code], part.custodial[code]
            whole.estimated_days, whole.unconfirmed = part.estimated_days, part.unconfirmed
    return vaults


def _from_counts(bank: Bank, starts: dict[str, dt.date], day: dt.date) -> dict[str, Computed]:
    if not starts:
        return {}
    since = min(starts.values())
    vaults = {vault: Computed(when) for vault, when in sorted(starts.items())}
    rows = Position.objects.filter(bank=bank, day__in=set(starts.values()))
    for vault, when, code, own, custodial in rows.values_list(
        "vault__code", "day", "denomination__code", "bricks", "custodial_bricks"
    ):
        if when == starts.get(vault):
            vaults[vault].own[code], vaults[vault].custodial[code] = own, custodial
    _add_movements(bank, vaults, since, day)
    return _with_flows(bank, vaults, since, day)


def _add_movements(bank: Bank, vaults: dict[str, Computed], since: dt.date, day: dt.date) -> None:
    moved = books(bank=bank, since=since, until=day - dt.timedelta(1))
    for movements, assumed in ((moved.recorded, False), (moved.unconfirmed, True)):
        for movement in movements:
            for code, when, sign in ((movement.source, movement.day, -1), (movement.target, movement.arrives, 1)):
                if (each := vaults.get(code)) and each.since <= when < day:
                    each.unconfirmed |= assumed
                    each.own.update({note: sign * bricks for note, bricks in movement.bricks.items()})
                    if movement.kind in (Kind.TO_CUSTODIAL, Kind.FROM_CUSTODIAL):
                        each.custodial.update({note: -sign * bricks for note, bricks in movement.bricks.items()})


def _with_flows(bank: Bank, vaults: dict[str, Computed], since: dt.date, day: dt.date) -> dict[str, Computed]:
    start = since - dt.timedelta(7)
    closed = closed_days(bank=bank, start=start, end=day)
    span = (start + dt.timedelta(d) for d in range((day - start).days))
    days = [each for each in span if each.weekday() < 5 and each not in closed]
    cell = ("vault__code", "day", "denomination__code", "bricks")

    # Typed arrivals on a closed day count on the next business day, which may be `day` itself and so still to come.
    arrivals = Arrival.objects.filter(bank=bank, day__gte=start, day__lt=day)
    for vault, when, code, bricks in arrivals.values_list(*cell):
        lands = next((each for each in days if each >= when), None)
        if lands and vault in vaults and vaults[vault].since <= lands:
            vaults[vault].own[code] += bricks

    recorded = by_vault_day(ActualFlow.objects.filter(bank=bank, day__gte=since, day__lt=day).values_list(*cell))
    gaps = {
        when for when in days for vault, each in vaults.items() if each.since <= when and (vault, when) not in recorded
    }
    foreseen = Q(pk=None)
    approvals = Decision.objects.filter(bank=bank, state=Decision.State.APPROVED, day__in=gaps)
    for version, when in approvals.values_list("plan__run__forecast", "day"):
        foreseen |= Q(version=version, day=when)
    forecast = by_vault_day(ForecastLine.objects.filter(foreseen).values_list(*cell))

    complete = {}
    for vault, each in vaults.items():
        its_days = [(vault, when) for when in days if when >= each.since]
        each.estimated_days = sum(key not in recorded for key in its_days)
        if each.estimated_days <= MAX_ESTIMATED_DAYS and all(key in recorded or key in forecast for key in its_days):
            for key in its_days:
                each.own.update(recorded.get(key) or forecast[key])
            complete[vault] = each
    return complete


def _counts(bank: Bank, day: dt.date) -> Stocks:
    counts: Stocks = {}
    rows = Position.objects.filter(bank=bank, day=day, vault__active=True)
    for vault, code, own, custodial in rows.values_list(
        "vault__code", "denomination__code", "bricks", "custodial_bricks"
    ):
        counts.setdefault(vault, {})[code] = own, custodial
    return counts


def _differences(bank: Bank, counts: Stocks, computed: dict[str, Computed]) -> list[Difference]:
    values = dict(Denomination.objects.filter(bank=bank).order_by("brick_value").values_list("code", "brick_value"))
    differences = []
    for vault in sorted(counts.keys() & computed.keys()):
        each = computed[vault]
        for code in filter(counts[vault].__contains__, values):
            found, expected = sum(counts[vault][code]), each.own[code] + each.custodial[code]
            if gap := found - expected:
                estimated = bool(each.estimated_days) or each.unconfirmed
                differences.append(Difference(vault, code, found, expected, gap, gap * values[code], estimated))
    return differences
