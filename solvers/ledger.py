"""The cross-shipping ledger: what the Fed bills when a zone orders and deposits one denomination in one week."""

import datetime as dt
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from solvers.plan import LedgerRow, PlanWarning
from solvers.records import ProblemData

ONE_SIDED = 0.1
"""A week is an order week or a deposit week when its other side is at most this share of the larger one."""


class Volume(NamedTuple):
    """A zone's dealings with the Fed in one denomination, in the week that starts on the Monday `week`."""

    zone: str
    week: dt.date
    denomination: str
    orders: int
    deposits: int
    fee: float
    fit_share: float = 1

    @property
    def cross_shipped(self) -> float:
        return min(self.orders, self.fit_share * self.deposits)


Allowance = Callable[[str, dt.date], float]
"""The bricks that a zone may still cross-ship free, given the first day of the quarter."""


def monday_of(day: dt.date) -> dt.date:
    return day - dt.timedelta(day.weekday())


def quarter_of(monday: dt.date) -> dt.date:
    """The first day of the quarter to which a week belongs."""
    return dt.date(monday.year, monday.month - (monday.month - 1) % 3, 1)


def total_fee(volumes: Iterable[Volume], allowance: Allowance) -> float:
    """What the Fed bills for all the volumes. It is not rounded, unlike the ledger's rows."""
    return sum(
        (volume.cross_shipped - exempt) * volume.fee
        for _, exemptions in _quarters(volumes, allowance)
        for volume, exempt in exemptions.items()
    )


def settle(volumes: Iterable[Volume], allowance: Allowance) -> list[LedgerRow]:
    """A row for each volume, by zone and week. `allowance_left` is as it stands at the end of the week."""
    rows = []
    for left, exemptions in _quarters(volumes, allowance):
        for _, group in groupby(exemptions.items(), key=lambda item: item[0].week):
            week = list(group)
            left -= sum(exempt for _, exempt in week)
            rows += [_row(volume, exempt, left) for volume, exempt in week]
    return rows


class Alternation(NamedTuple):
    """The order weeks and deposit weeks that follow each other in one zone and denomination."""

    weeks: list[Volume]

    @property
    def billable(self) -> float:
        """What the Fed could bill: the fee on each deposit week's fit deposits, less those already cross-shipped.

        The Fed publishes no test, so no allowance is counted on.
        """
        deposit_weeks = [week for week in self.weeks if _side(week) < 0]
        return round(sum(week.fee * (week.fit_share * week.deposits - week.cross_shipped) for week in deposit_weeks), 2)

    def warning(self) -> PlanWarning:
        first = self.weeks[0]
        message = (
            f"Zone {first.zone} alternates order weeks and deposit weeks in denomination {first.denomination}: "
            f"{', then '.join(map(_dealing, self.weeks))}. The Fed can bill this pattern as cross-shipping."
        )
        return PlanWarning(
            kind="alternating_weeks",
            message=message,
            zone=first.zone,
            denomination=first.denomination,
            day=first.week,
            dollars=self.billable,
        )


def alternations(volumes: Iterable[Volume]) -> list[Alternation]:
    """One for each zone and denomination in which an order week and a deposit week follow each other."""
    series = defaultdict(list)
    for volume in sorted(volumes, key=lambda volume: (volume.week, volume.zone)):
        series[volume.zone, volume.denomination].append(volume)
    found = []
    for weeks in series.values():
        involved = {
            week
            for this, following in pairwise(weeks)
            if (following.week - this.week).days == 7 and _side(this) * _side(following) < 0
            for week in (this, following)
        }
        if involved:
            found.append(Alternation(sorted(involved)))
    return found


def volumes_of(problem: ProblemData, rows: Iterable[LedgerRow]) -> list[Volume]:
    """The volumes behind the ledger of a plan for this problem."""
    fees = {denomination.code: denomination.cross_shipping_fee or 0 for denomination in problem.denominations}
    shares = {zone.code: zone.fit_share for zone in problem.zones}
    return [
        Volume(
            row.zone,
            row.week,
            row.denomination,
            row.orders,
            row.deposits,
            fee=fees[row.denomination],
            fit_share=shares[row.zone].get(row.denomination, 1),
        )
        for row in rows
    ]


def _quarters(volumes: Iterable[Volume], allowance: Allowance) -> Iterator[tuple[float, dict[Volume, float]]]:
    """For each zone and quarter, its allowance and the exempt bricks of each volume, in order of weeks."""
    ordered = sorted(volumes, key=lambda volume: (volume.zone, volume.week))
    for (zone, quarter), group in groupby(ordered, key=lambda volume: (volume.zone, quarter_of(volume.week))):
        exemptions = dict.fromkeys(group, 0.0)
        left = opening = allowance(zone, quarter)
        for volume in sorted(exemptions, key=lambda volume: -volume.fee):
            exemptions[volume] = min(left, volume.cross_shipped)
            left -= exemptions[volume]
        yield opening, exemptions


def _row(volume: Volume, exempt: float, left: float) -> LedgerRow:
    billed = volume.cross_shipped - exempt
    return LedgerRow(
        zone=volume.zone,
        week=volume.week,
        denomination=volume.denomination,
        orders=volume.orders,
        deposits=volume.deposits,
        cross_shipped=round(volume.cross_shipped, 6),
        exempt=round(exempt, 6),
        billed=round(billed, 6),
        fee=round(billed * volume.fee, 2),
        allowance_left=max(0.0, round(left, 6)),
    )


def _side(volume: Volume) -> int:
    """1 for an order week, -1 for a deposit week, 0 for a mixed or an idle one."""
    if min(volume.orders, volume.deposits) > ONE_SIDED * max(volume.orders, volume.deposits):
        return 0
    return (volume.orders > volume.deposits) - (volume.orders < volume.deposits)


def _dealing(volume: Volume) -> str:
    verb = "orders" if _side(volume) > 0 else "deposits"
    bricks = max(volume.orders, volume.deposits)
    return f"{verb} {bricks:,} brick{'' if bricks == 1 else 's'} in the week of {volume.week}"
