"""A morning's stock: counted where there is a count, else computed from the last count and what has moved since."""

import datetime as dt
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from decimal import Decimal

from django.db.models import Max, Q

from planning.core.calendar import business_days_between
from planning.forecasts.errors import FLOW_COLUMNS, by_vault_day
from planning.models import ActualFlow, Arrival, Bank, Decision, Denomination, ForecastLine, Position
from planning.models.orders import WITH_CUSTODIAL
from planning.orders.movements import movements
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
    """A count beside the computed stock, in bricks of own and custodial stock together."""

    vault: str
    denomination: str
    counted: int
    computed: int
    difference: int
    dollars: Decimal
    estimated: bool
    """The computed figure rests on a forecast or on a shipment that nobody has confirmed."""


def opening_stock(*, bank: Bank, day: dt.date, notes: list[str]) -> Stocks:
    """Each vault's stock that morning, if it was counted or can be computed. What was assumed goes to `notes`."""
    counts, computed = _counts(bank, day), computed_stock(bank=bank, day=day)
    uncounted = {
        vault: stock
        for vault, stock in computed.items()
        if vault not in counts or (stock.own + stock.custodial).keys() - counts[vault].keys()
    }
    stocks: Stocks = {}
    overdrawn = []
    for vault, stock in computed.items():
        stocks[vault] = {}
        for code in {*stock.own, *stock.custodial} - counts.get(vault, {}).keys():
            total = stock.own[code] + stock.custodial[code]
            custodial = max(0, min(stock.custodial[code], total))
            stocks[vault][code] = (max(0, total) - custodial, custodial)
            if total < 0:
                overdrawn.append(f"{vault} ({-total:,} × {code})")
    for vault, count in counts.items():
        stocks[vault] = stocks.get(vault, {}) | count

    estimated = [vault for vault, stock in uncounted.items() if stock.estimated_days]
    unconfirmed = [vault for vault, stock in uncounted.items() if stock.unconfirmed]
    differing = sorted({difference.vault for difference in _differences(bank, counts, computed)})
    assumptions = (
        (uncounted, "Stock was computed from the last count and what has moved since, for {}."),
        (estimated, "Customer flows were not recorded, so the approved plans' forecasts stand in for them, for {}."),
        (unconfirmed, "Released shipments with no entry were taken to have run as planned, for {}."),
        (sorted(overdrawn), "Computed stock is below zero and was taken as none, so an entry is missing: {}."),
        (differing, "Counted stock differs from computed stock, and overrides it, for {}."),
    )
    notes += [note.format(listed(subjects)) for subjects, note in assumptions if subjects]
    return stocks


def stock_differences(*, bank: Bank, day: dt.date) -> list[Difference]:
    """Where that morning's count is not what the count before it and the records since then add up to."""
    return _differences(bank, _counts(bank, day), computed_stock(bank=bank, day=day))


def computed_stock(*, bank: Bank, day: dt.date) -> dict[str, Computed]:
    """Compute each vault's stock from its last count before `day`. One with a day unaccounted for is left out.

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
    for vault, when, code, own, custodial in rows.values_list(*FLOW_COLUMNS, "custodial_bricks"):
        if when == starts.get(vault):
            vaults[vault].own[code], vaults[vault].custodial[code] = own, custodial
    _add_movements(bank, vaults, since, day)
    return _with_flows(bank, vaults, since, day)


def _add_movements(bank: Bank, vaults: dict[str, Computed], since: dt.date, day: dt.date) -> None:
    values = dict(Denomination.objects.filter(bank=bank).values_list("code", "brick_value"))
    for movement in movements(bank=bank, since=since, until=day - dt.timedelta(1)):
        load = {code: int(dollars // values[code]) for code, dollars in movement.dollars.items()}
        for place, when, sign in ((movement.source, movement.day, -1), (movement.target, movement.arrives, 1)):
            if (stock := vaults.get(place)) and stock.since <= when < day:
                stock.unconfirmed |= movement.is_open
                stock.own.update({code: sign * bricks for code, bricks in load.items()})
                if movement.kind in WITH_CUSTODIAL:
                    stock.custodial.update({code: -sign * bricks for code, bricks in load.items()})


def _with_flows(bank: Bank, vaults: dict[str, Computed], since: dt.date, day: dt.date) -> dict[str, Computed]:
    start = since - dt.timedelta(weeks=1)
    days = business_days_between(bank=bank, first=start, last=day - dt.timedelta(1))

    # Typed arrivals on a closed day count on the next business day, which may be `day` itself and so still to come.
    arrivals = Arrival.objects.filter(bank=bank, day__gte=start, day__lt=day)
    for vault, when, code, bricks in arrivals.values_list(*FLOW_COLUMNS):
        lands = next((open_day for open_day in days if open_day >= when), None)
        if lands and vault in vaults and vaults[vault].since <= lands:
            vaults[vault].own[code] += bricks

    recorded = by_vault_day(ActualFlow.objects.filter(bank=bank, day__gte=since, day__lt=day))
    needed = {vault: [when for when in days if when >= stock.since] for vault, stock in vaults.items()}
    gaps = {when for vault in vaults for when in needed[vault] if (vault, when) not in recorded}
    foreseen = Q(pk=None)
    approvals = Decision.objects.filter(bank=bank, state=Decision.State.APPROVED, day__in=gaps)
    for version, when in approvals.values_list("plan__run__forecast", "day"):
        foreseen |= Q(version=version, day=when)
    forecast = by_vault_day(ForecastLine.objects.filter(foreseen))

    complete = {}
    for vault, stock in vaults.items():
        its_days = [(vault, when) for when in needed[vault]]
        stock.estimated_days = sum(key not in recorded for key in its_days)
        if stock.estimated_days <= MAX_ESTIMATED_DAYS and all(key in recorded or key in forecast for key in its_days):
            for key in its_days:
                stock.own.update(recorded.get(key) or forecast[key])
            complete[vault] = stock
    return complete


def _counts(bank: Bank, day: dt.date) -> Stocks:
    counts: Stocks = {}
    rows = Position.objects.filter(bank=bank, day=day, vault__active=True)
    for vault, _, code, own, custodial in rows.values_list(*FLOW_COLUMNS, "custodial_bricks"):
        counts.setdefault(vault, {})[code] = own, custodial
    return counts


def _differences(bank: Bank, counts: Stocks, computed: dict[str, Computed]) -> list[Difference]:
    values = dict(Denomination.objects.filter(bank=bank).order_by("brick_value").values_list("code", "brick_value"))
    differences = []
    for vault in sorted(counts.keys() & computed.keys()):
        stock = computed[vault]
        for code in filter(counts[vault].__contains__, values):
            found, expected = sum(counts[vault][code]), stock.own[code] + stock.custodial[code]
            if gap := found - expected:
                estimated = bool(stock.estimated_days) or stock.unconfirmed
                differences.append(Difference(vault, code, found, expected, gap, gap * values[code], estimated))
    return differences
