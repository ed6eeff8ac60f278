"""How each order stands: as its entry says, or else as it was last released.

An open order counts as running as released. That is what keeps a truck from being forgotten.
"""

import datetime as dt
from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from django.db.models import Q, QuerySet, TextChoices

from planning.models import Actual, ActualLoad, Bank, Denomination, Order, Release
from planning.models.orders import WITH_FED, outside_end

Dollars = dict[str, Decimal]
"""A load by denomination, with no zeros."""
Trip = tuple[dt.date, str, str]
"""A day, and the codes of two ends."""


class State(TextChoices):
    RELEASED = "released"
    ON_ITS_WAY = "on_its_way"
    RECEIVED = "received"
    CANCELLED = "cancelled"


@dataclass(frozen=True, kw_only=True)
class Terms:
    """What a plan asks of an order."""

    arrives: dt.date
    bricks: dict[str, int]
    carrier: int | None = None
    lane: str | None = None
    route: str | None = None
    cut_off: dt.datetime | None = None


@dataclass(frozen=True, kw_only=True)
class Planned(Terms):
    """An order's last release."""

    plan: int | None
    change: str
    dollars: Dollars


@dataclass(frozen=True)
class Recorded:
    """An order's entry that has not been reversed. An empty load says that it did not run."""

    pk: int
    day: dt.date
    arrives: dt.date
    dollars: Dollars
    reference: str
    extra: bool


class Reversed(NamedTuple):
    """What an order's last reversed entry gave, by which its correction is known."""

    day: dt.date
    reference: str


@dataclass(frozen=True)
class Movement:
    """An order as it stands."""

    pk: int
    number: int
    kind: str
    due: dt.date
    source: str
    target: str
    zone: str | None
    planned: Planned | None
    """None for a truck that no plan released."""
    recorded: Recorded | None
    reversed: Reversed | None = None

    @property
    def trip(self) -> Trip:
        return self.due, self.source, self.target

    @property
    def is_open(self) -> bool:
        """Whether it is released, and neither recorded nor cancelled."""
        return not self.recorded and self.planned is not None and self.planned.change != Release.Change.CANCELLED

    @property
    def day(self) -> dt.date:
        return self.recorded.day if self.recorded else self.due

    @property
    def arrives(self) -> dt.date:
        known = self.recorded or self.planned
        return known.arrives if known else self.due

    @property
    def dollars(self) -> Dollars:
        """The cash that it moves. A cancelled order moves none."""
        if self.recorded:
            return self.recorded.dollars
        return self.planned.dollars if self.planned and self.is_open else {}

    def state(self, today: dt.date) -> State:
        if self.is_open:
            return State.RELEASED
        if not self.dollars:
            return State.CANCELLED
        return State.ON_ITS_WAY if self.arrives > today else State.RECEIVED


def movements(*, bank: Bank, since: dt.date, until: dt.date, fed_only: bool = False) -> list[Movement]:
    """The orders whose cash moved, or was on the road, at some time from `since` to `until`, both included."""
    orders = orders_around(bank=bank, since=since, until=until)
    if fed_only:
        orders = orders.filter(kind__in=WITH_FED)
    return [order for order in standing(orders) if order.dollars and order.arrives >= since and order.day <= until]


def open_orders(*, bank: Bank, day: dt.date) -> list[Movement]:
    """The orders due that day that are neither recorded nor cancelled."""
    return [order for order in standing(Order.objects.filter(bank=bank, day=day)) if order.is_open]


def orders_around(*, bank: Bank, since: dt.date, until: dt.date) -> QuerySet[Order]:
    """The orders that any release or entry has on the road from `since` to `until`, even if it no longer holds."""
    released = Release.objects.filter(bank=bank, arrives__gte=since, order__day__lte=until)
    entered = Actual.objects.filter(bank=bank, arrives__gte=since, day__lte=until)
    return Order.objects.filter(Q(pk__in=released.values("order")) | Q(pk__in=entered.values("order")), bank=bank)


def standing(orders: QuerySet[Order]) -> list[Movement]:
    """How each of the orders stands, by number, in a fixed number of queries. The queryset must not be sliced."""
    columns = ("pk", "number", "kind", "day", "source__code", "target__code", "zone__code")
    rows = list(orders.order_by("number").values_list(*columns))
    if not rows:
        return []
    values = dict(Denomination.objects.values_list("code", "brick_value"))
    planned, recorded = _planned(orders, values), _recorded(orders, values)
    reversals = Actual.objects.filter(order__in=orders, reverses__isnull=False).order_by("pk")
    undone = {order: Reversed(day, text) for order, day, text in reversals.values_list("order", "day", "reference")}
    return [
        Movement(
            pk=pk,
            number=number,
            kind=kind,
            due=day,
            source=source or outside_end(kind),
            target=target or outside_end(kind),
            zone=zone,
            planned=planned.get(pk),
            recorded=recorded.get(pk),
            reversed=undone.get(pk),
        )
        for pk, number, kind, day, source, target, zone in rows
    ]


def _planned(orders: QuerySet[Order], values: Dollars) -> dict[int, Planned]:
    releases = Release.objects.filter(order__in=orders).order_by("pk")
    columns = ("order", "plan", "change", "arrives", "bricks", "carrier", "lane_code", "route_code", "cut_off")
    last = {row.order: row for row in releases.values_list(*columns, named=True)}
    return {
        order: Planned(
            plan=row.plan,
            change=row.change,
            arrives=row.arrives,
            bricks={code: row.bricks[code] for code in values if code in row.bricks},
            dollars={code: row.bricks[code] * value for code, value in values.items() if code in row.bricks},
            carrier=row.carrier,
            lane=row.lane_code or None,
            route=row.route_code or None,
            cut_off=row.cut_off,
        )
        for order, row in last.items()
    }


def _recorded(orders: QuerySet[Order], values: Dollars) -> dict[int, Recorded]:
    entries = Actual.objects.filter(order__in=orders, reverses=None, reversal=None)
    loads: defaultdict[int, Dollars] = defaultdict(dict)
    lines = ActualLoad.objects.filter(actual__in=entries).order_by("pk")
    for entry, code, bricks, loose in lines.values_list("actual", "denomination__code", "bricks", "loose_dollars"):
        loads[entry][code] = bricks * values[code] + loose
    rows = entries.values_list("order", "pk", "day", "arrives", "reference", "extra")
    return {
        order: Recorded(pk, day, arrives, loads[pk], reference, extra)
        for order, pk, day, arrives, reference, extra in rows
    }
