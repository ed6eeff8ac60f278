"""The bank's cross-shipping ledger for a quarter: actual beside planned, the allowance used and the fee expected."""

import datetime as dt
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from planning.core.grouping import grouped
from planning.models import Bank, ZoneOpening
from planning.models.fields import cents
from planning.positions.planned import planned_dealings, still_to_release
from planning.positions.volumes import Account, Quarter, Volumes
from solvers.ledger import Volume, alternations
from solvers.plan import LedgerRow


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
class LedgerWarning:
    kind: str
    """`alternating_weeks`, which has the fields after `message`, or `no_fees`."""
    message: str
    zone: str | None = None
    denomination: str | None = None
    dollars: float | None = None
    """What the Fed could bill."""
    weeks: Sequence[Volume] = ()


@dataclass(frozen=True)
class Ledger:
    quarter: str
    start: dt.date
    end: dt.date
    rows: list[WeekRow]
    zones: list[ZoneTotal]
    warnings: list[LedgerWarning]
    openings: list[ZoneOpening]


def bank_ledger(*, bank: Bank, day: dt.date | None = None) -> Ledger:
    """The ledger of the quarter of `day`'s week, or of today's.

    Expected volumes are the entries, the open orders, and what the latest approved plan can still release.
    """
    quarter = Quarter(bank=bank, day=day or bank.today())
    moved = quarter.movements()
    in_force = planned_dealings(bank=bank, start=quarter.start, end=quarter.end)
    to_come = still_to_release(bank=bank)

    planned = quarter.totals(in_force)
    actual = quarter.volumes(movement for movement in moved if movement.recorded)
    expected = quarter.volumes([*moved, *(dealing for dealing in in_force if dealing.shipment in to_come)])
    priced = quarter.priced(expected, also=planned.cells)
    so_far = _accounts(quarter, quarter.priced(actual))
    in_the_end = _accounts(quarter, priced)
    return Ledger(
        quarter=quarter.name,
        start=quarter.start,
        end=quarter.end,
        rows=[_week_row(row, actual, planned) for account in in_the_end.values() for row in account.rows],
        zones=[_zone_total(zone, so_far[zone], in_the_end[zone]) for zone in quarter.zones],
        warnings=[*_lack_of_fees(quarter, expected), *_alternating_weeks(priced)],
        openings=quarter.openings,
    )


def _accounts(quarter: Quarter, priced: list[Volume]) -> dict[str, Account]:
    by_zone = grouped(priced, lambda volume: volume.zone)
    return {zone: quarter.account(zone, by_zone[zone]) for zone in quarter.zones}


def _lack_of_fees(quarter: Quarter, expected: Volumes) -> list[LedgerWarning]:
    """A warning for each policy with no fees, and one if a zone dealt with the Fed under no policy."""
    weeks_dealt = {week for _, week, _ in expected.cells}
    by_policy: dict[str | None, LedgerWarning] = {}
    for week, terms in quarter.terms.items():
        if (lack := terms.lack_of_fees(week)) and (terms.policy or week in weeks_dealt):
            by_policy.setdefault(terms.policy, LedgerWarning("no_fees", lack))
    return list(by_policy.values())


def _alternating_weeks(priced: list[Volume]) -> Iterator[LedgerWarning]:
    for pattern in alternations(priced):
        found = pattern.warning()
        yield LedgerWarning(found.kind, found.message, found.zone, found.denomination, found.dollars, pattern.weeks)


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


def _zone_total(zone: str, so_far: Account, expected: Account) -> ZoneTotal:
    return ZoneTotal(
        zone=zone,
        allowance=so_far.allowance,
        allowance_used=so_far.used,
        allowance_left=so_far.left,
        fee_so_far=_fee(so_far),
        expected_allowance_left=expected.left,
        expected_fee=_fee(expected),
    )


def _fee(account: Account) -> Decimal:
    return sum((cents(row.fee) for row in account.rows), cents(0))
