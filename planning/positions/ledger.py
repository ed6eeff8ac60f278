"""The bank's cross-shipping ledger for a quarter: actual beside planned, the allowance used and the fee expected."""

import datetime as dt
from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal

from django.db.models import Q

from planning.models import Bank, Decision, Shipment
from planning.models.fields import cents
from planning.models.orders import kind_between
from planning.orders.movements import Movement, Recorded, movements
from planning.positions.volumes import Quarter, Volumes
from solvers.ledger import alternations
from solvers.plan import LedgerRow, PlanWarning


@dataclass(frozen=True)
class WeekRow:
    """A zone's week in one denomination, in bricks but for the fee. From `cross_shipped` on, it is as expected."""

    zone: str
    week: dt.date
    denomination: str
    actual_orders: int
    actual_deposits: int
    planned_orders: int
    planned_deposits: int
    expected_orders: int
    expected_deposits: int
    cross_shipped: float
    exempt: float
    billed: float
    fee: Decimal
    allowance_left: float


@dataclass(frozen=True)
class ZoneTotal:
    zone: str
    allowance: float
    allowance_used: float
    allowance_left: float
    fee_so_far: Decimal
    expected_allowance_left: float
    expected_fee: Decimal


@dataclass(frozen=True)
class Ledger:
    quarter: str
    start: dt.date
    end: dt.date
    rows: list[WeekRow]
    zones: list[ZoneTotal]
    warnings: list[PlanWarning]


def bank_ledger(*, bank: Bank, day: dt.date | None = None) -> Ledger:
    """The ledger of the quarter of `day`'s week; by default today's, or the latest approved plan's if that is later.

    Expected volumes are the entries, the released shipments with no entry yet, and the rest of the latest plan.
    """
    approvals = Decision.objects.filter(bank=bank, state=Decision.State.APPROVED).order_by("day")
    latest = approvals.last()
    quarter = Quarter(bank=bank, day=day or max(bank.today(), latest.day if latest else dt.date.min))
    moved = movements(bank=bank, since=quarter.start, until=quarter.end, fed_only=True)
    recorded = [order for order in moved if order.recorded]
    approved = approvals.filter(plan__last_day__gte=quarter.start, day__lte=quarter.end)
    in_force = _in_force(list(approved.values_list("plan", "day")), quarter)
    settled_until = max([latest.day if latest else dt.date.min, *(entry.day for entry in recorded)])

    planned = Volumes()
    for movement in in_force:
        planned.add(movement, quarter.values)
    actual = quarter.volumes(recorded)
    expected = quarter.volumes([*moved, *(move for move in in_force if move.day > settled_until)])
    rows = quarter.settle(expected, also=planned.orders | planned.deposits)
    return Ledger(
        quarter=quarter.name,
        start=quarter.start,
        end=quarter.end,
        rows=[_week_row(row, actual, planned) for row in rows],
        zones=_zone_totals(quarter, so_far=quarter.settle(actual), expected=rows),
        warnings=[pattern.warning() for pattern in alternations(quarter.priced(expected))],
    )


def _in_force(approved: list[tuple[int, dt.date]], quarter: Quarter) -> list[Movement]:
    """Each day's orders and deposits as the last plan approved by then had them."""
    if not approved:
        return []
    spans = Q()
    next_days = [day for _, day in approved[1:]] + [dt.date.max]
    for (plan, _), next_day in zip(approved, next_days, strict=True):
        spans |= Q(plan=plan, day__lt=next_day)
    with_fed = Q(source=None) | Q(target=None)
    shipments = Shipment.objects.filter(spans, with_fed, day__range=(quarter.start, quarter.end))
    rows = shipments.select_related("source__zone", "target__zone").prefetch_related("loads__denomination")
    return [
        Movement(
            *(0, 0, kind_between(row.source_code, row.target_code), row.day, row.source_code, row.target_code),
            zone=(zone := (row.source or row.target).zone) and zone.code,
            planned=None,
            recorded=Recorded(
                0, row.day, row.day, {c: n * quarter.values[c] for c, n in row.bricks.items()}, "", False
            ),
        )
        for row in rows
    ]


def _week_row(row: LedgerRow, actual: Volumes, planned: Volumes) -> WeekRow:
    cell = row.zone, row.week, row.denomination
    return WeekRow(
        *cell,
        actual_orders=actual.orders[cell],
        actual_deposits=actual.deposits[cell],
        planned_orders=planned.orders[cell],
        planned_deposits=planned.deposits[cell],
        expected_orders=row.orders,
        expected_deposits=row.deposits,
        cross_shipped=row.cross_shipped,
        exempt=row.exempt,
        billed=row.billed,
        fee=cents(row.fee),
        allowance_left=row.allowance_left,
    )


def _zone_totals(quarter: Quarter, *, so_far: list[LedgerRow], expected: list[LedgerRow]) -> list[ZoneTotal]:
    def totals(rows: list[LedgerRow]) -> tuple[dict[str, float], defaultdict[str, Decimal]]:
        left = {zone: quarter.opening_allowance(zone) for zone in quarter.allowances}
        fees: defaultdict[str, Decimal] = defaultdict(lambda: cents(0))
        for row in rows:
            left[row.zone] = row.allowance_left
            fees[row.zone] += cents(row.fee)
        return left, fees

    left, fees = totals(so_far)
    expected_left, expected_fees = totals(expected)
    return [
        ZoneTotal(
            zone=zone,
            allowance=allowance,
            allowance_used=round(allowance - left[zone], 6),
            allowance_left=left[zone],
            fee_so_far=fees[zone],
            expected_allowance_left=expected_left[zone],
            expected_fee=expected_fees[zone],
        )
        for zone, allowance in sorted(quarter.allowances.items())
    ]
