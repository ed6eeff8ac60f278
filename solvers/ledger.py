"""The cross-shipping ledger: what the Fed bills when a zone orders and deposits one denomination in one week."""

import datetime as dt
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from solvers.plan import LedgerRow, PlanWarning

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


def alternating_weeks(rows: Iterable[LedgerRow]) -> list[PlanWarning]:
    """A warning for each zone and denomination in which an order week and a deposit week follow each other."""
    series = defaultdict(list)
    for row in sorted(rows, key=lambda row: row.week):
        series[row.zone, row.denomination].append(row)
    warnings = []
    for (zone, denomination), weeks in series.items():
        turns = [
            (this, following)
            for this, following in pairwise(weeks)
            if (following.week - this.week).days == 7 and _side(this) * _side(following) < 0
        ]
        if turns:
            involved = {row.week: row for turn in turns for row in turn}.values()
            message = (
                f"Zone {zone} alternates order weeks and deposit weeks in denomination {denomination}: "
                f"{', then '.join(map(_dealing, involved))}. The Fed can bill this pattern as cross-shipping."
            )
            warnings.append(
                PlanWarning(
                    kind="alternating_weeks",
                    message=message,
                    zone=zone,
                    denomination=denomination,
                    day=turns[0][0].week,
                )
            )
    return warnings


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


def _side(row: LedgerRow) -> int:
    """1 for an order week, -1 for a deposit week, 0 for a mixed or an idle one."""
    if min(row.orders, row.deposits) > ONE_SIDED * max(row.orders, row.deposits):
        return 0
    return (row.orders > row.deposits) - (row.orders < row.deposits)


def _dealing(row: LedgerRow) -> str:
    verb = "orders" if _side(row) > 0 else "deposits"
    bricks = max(row.orders, row.deposits)
    return f"{verb} {bricks:,} brick{'' if bricks == 1 else 's'} in the week of {row.week}"
