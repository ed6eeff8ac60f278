"""Computes a morning's stock, in dollars, from each vault's last count and what has moved since.

Flows count under their own date, so a Monday morning's stock is after the weekend's flows.
"""

import datetime as dt
from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from django.db.models import Max, QuerySet

from planning.core.calendar import business_days_between
from planning.core.denominations import brick_values
from planning.forecasts.cells import lines_on
from planning.models import ActualFlow, Arrival, Bank, Decision, ForecastVersion, Position
from planning.models.orders import WITH_CUSTODIAL
from planning.orders.movements import Dollars, movements
from planning.positions.counts import Mornings, counts_on

MAX_COUNT_AGE = dt.timedelta(92)
MAX_ESTIMATED_DAYS = 5
"""For how many business days since its count a vault's forecast may stand in for flows that were not recorded."""

_ByVaultDay = dict[tuple[str, dt.date], Dollars]


def _no_dollars() -> defaultdict[str, Decimal]:
    return defaultdict(Decimal)


@dataclass
class Computed:
    """A vault's stock, in dollars by denomination, and what it rests on."""

    since: dt.date
    own: defaultdict[str, Decimal] = field(default_factory=_no_dollars)
    custodial: defaultdict[str, Decimal] = field(default_factory=_no_dollars)
    paid_out: defaultdict[str, Decimal] = field(default_factory=_no_dollars)
    """What customers drew since the count, on the days when they drew more than they paid in.

    It starts at what the count found to be missing from the process balance.
    """
    counted: set[str] = field(default_factory=set)
    """The denominations that start from a count."""
    left_out: set[str] = field(default_factory=set)
    """The denominations that it deals in, and that some day's recorded flows leave out."""
    estimated: bool = False
    unconfirmed: bool = False


def computed_stock(*, bank: Bank, day: dt.date) -> dict[str, Computed]:
    """Compute each vault's stock from its last count before `day`. One with a day unaccounted for is left out.

    A denomination that the last count leaves out comes from the last count that has it, where the records reach.
    """
    earlier = Position.objects.filter(bank=bank, vault__active=True, day__gte=day - MAX_COUNT_AGE, day__lt=day)
    return _from_last_counts(bank, earlier, day, despite_gaps=False)


def last_known_stock(*, bank: Bank, vaults: Collection[str]) -> dict[str, Computed]:
    """What these vaults hold after all that is on record, however old their counts and whatever the gaps."""
    counts = Position.objects.filter(bank=bank, vault__code__in=vaults)
    last_count = counts.aggregate(day=Max("day"))["day"] or bank.today()
    return _from_last_counts(bank, counts, max(last_count, bank.today()) + dt.timedelta(1), despite_gaps=True)


def _from_last_counts(
    bank: Bank, earlier: QuerySet[Position], day: dt.date, *, despite_gaps: bool
) -> dict[str, Computed]:
    counted: defaultdict[str, dict[dt.date, list[str]]] = defaultdict(dict)
    for vault, code, when in earlier.values_list("vault__code", "denomination__code").annotate(Max("day")).order_by():
        counted[vault].setdefault(when, []).append(code)
    vaults = _from_counts(bank, {vault: max(days) for vault, days in counted.items()}, day, despite_gaps)
    older = {vault: sorted(counted[vault])[:-1] for vault in vaults}
    while starts := {vault: days.pop() for vault, days in older.items() if days}:
        for vault, part in _from_counts(bank, starts, day, despite_gaps).items():
            whole, codes = vaults[vault], counted[vault][part.since]
            for code in codes:
                whole.own[code], whole.custodial[code] = part.own[code], part.custodial[code]
                whole.paid_out[code] = part.paid_out[code]
            whole.counted.update(codes)
            whole.left_out |= part.left_out.intersection(codes)
            whole.estimated, whole.unconfirmed = part.estimated, part.unconfirmed
    return vaults


def _from_counts(bank: Bank, starts: Mornings, day: dt.date, despite_gaps: bool) -> dict[str, Computed]:
    if not starts:
        return {}
    since, values = min(starts.values()), brick_values(bank)
    vaults = {}
    for vault, count in sorted(counts_on(bank=bank, mornings=starts).items()):
        stock = vaults[vault] = Computed(starts[vault], counted=set(count))
        for code, dollars in count.items():
            stock.own[code], stock.custodial[code] = dollars.own, dollars.custodial
            if dollars.own < 0:
                stock.paid_out[code] = -dollars.own
    open_days = business_days_between(bank=bank, first=since - dt.timedelta(weeks=1), last=day - dt.timedelta(1))
    _add_movements(bank, vaults, since, day)
    _add_arrivals(bank, vaults, open_days, values)
    flows = _Flows(bank, vaults, since, day, set(open_days), values)
    kept = {vault: stock for vault, stock in vaults.items() if despite_gaps or flows.is_complete(vault, stock.since)}
    for vault, stock in kept.items():
        flows.add_to(vault, stock)
    return kept


def _add_movements(bank: Bank, vaults: dict[str, Computed], since: dt.date, day: dt.date) -> None:
    for movement in movements(bank=bank, since=since, until=day - dt.timedelta(1)):
        for place, when, sign in ((movement.source, movement.day, -1), (movement.target, movement.arrives, 1)):
            if (stock := vaults.get(place)) and stock.since <= when < day:
                stock.unconfirmed |= movement.is_open
                _add(stock.own, movement.dollars, sign)
                if movement.kind in WITH_CUSTODIAL:
                    _add(stock.custodial, movement.dollars, -sign)


def _add_arrivals(bank: Bank, vaults: dict[str, Computed], open_days: list[dt.date], values: Dollars) -> None:
    """Add typed arrivals. One on a closed day counts on the next business day, which may be still to come."""
    if not open_days:
        return
    arrivals = Arrival.objects.filter(bank=bank, day__range=(open_days[0], open_days[-1]))
    for vault, when, code, bricks in arrivals.values_list("vault__code", "day", "denomination__code", "bricks"):
        lands = next(open_day for open_day in open_days if open_day >= when)
        if vault in vaults and vaults[vault].since <= lands:
            vaults[vault].own[code] += bricks * values[code]


class _Flows:
    """The customer flows from `since` to the morning of `day`, and the forecasts that stand in for missing ones."""

    def __init__(
        self,
        bank: Bank,
        vaults: dict[str, Computed],
        since: dt.date,
        day: dt.date,
        open_days: set[dt.date],
        values: Dollars,
    ) -> None:
        self._dates = [since + dt.timedelta(n) for n in range((day - since).days)]
        self._open_days = open_days
        rows = ActualFlow.objects.filter(bank=bank, day__gte=since, day__lt=day)
        self._recorded = _by_vault_day(rows, values)
        self._as_given = set(rows.filter(as_given=True).values_list("vault__code", "day").distinct())
        gaps = {when for vault, stock in vaults.items() for when in self._gaps(vault, stock.since)}
        self._forecast = _by_vault_day(lines_on(_stand_ins(bank, gaps, open_days)), values)

    def is_complete(self, vault: str, since: dt.date) -> bool:
        """Whether every business day has flows, but for a few that have a forecast."""
        gaps = self._open_days.intersection(self._gaps(vault, since))
        return len(gaps) <= MAX_ESTIMATED_DAYS and all((vault, when) in self._forecast for when in gaps)

    def add_to(self, vault: str, stock: Computed) -> None:
        for when in self._gaps(vault, stock.since):
            foreseen = self._forecast.get((vault, when), {})
            stock.estimated |= when in self._open_days or any(foreseen.values())
            _add(stock.own, foreseen)

        recorded = [when for when in self._dates if when >= stock.since and (vault, when) in self._recorded]
        dealt_in = {code for code, dollars in stock.own.items() if dollars}
        for when in recorded:
            for code, dollars in self._recorded[vault, when].items():
                if dollars:
                    dealt_in.add(code)
                stock.own[code] += dollars
                if dollars < 0:
                    stock.paid_out[code] -= dollars
        for when in self._open_days.intersection(recorded):
            if (vault, when) in self._as_given:
                stock.left_out |= dealt_in - self._recorded[vault, when].keys()

    def _gaps(self, vault: str, since: dt.date) -> list[dt.date]:
        """The dates that lack flows. A closed day lacks none once a later day has them: the vault was shut."""
        gaps = []
        is_reported = False
        for when in reversed(self._dates):
            if when < since:
                break
            if (vault, when) in self._recorded:
                is_reported = True
            elif when in self._open_days or not is_reported:
                gaps.append(when)
        return gaps


def _stand_ins(bank: Bank, gaps: set[dt.date], open_days: set[dt.date]) -> dict[dt.date, int]:
    """The ID of the forecast for each gap: that of a business day's approved plan, or the latest for a closed day."""
    approvals = Decision.objects.filter(
        bank=bank, state=Decision.State.APPROVED, day__in=gaps & open_days, plan__run__forecast__isnull=False
    )
    versions = dict(approvals.values_list("day", "plan__run__forecast"))
    if closed := gaps - open_days:
        covering = ForecastVersion.objects.filter(bank=bank, first_day__lte=max(closed), last_day__gte=min(closed))
        for version, first, last in covering.order_by("number").values_list("pk", "first_day", "last_day"):
            versions |= {when: version for when in closed if first <= when <= last}
    return versions


def _by_vault_day(rows: QuerySet[Any], values: Dollars) -> _ByVaultDay:
    amounts: _ByVaultDay = defaultdict(dict)
    columns = ("vault__code", "day", "denomination__code", "bricks", "loose_dollars")
    for vault, day, code, bricks, loose in rows.values_list(*columns):
        amounts[vault, day][code] = bricks * values[code] + loose
    return dict(amounts)


def _add(stock: defaultdict[str, Decimal], amounts: Mapping[str, Decimal], sign: int = 1) -> None:
    for code, dollars in amounts.items():
        stock[code] += sign * dollars
