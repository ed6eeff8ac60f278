"""A quarter's Fed orders and deposits by zone and week, and the fee that they come to."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Decimal

from planning.core.denominations import brick_values
from planning.core.fees import WEEK, WeeklyTerms
from planning.models import Bank, ZoneOpening
from planning.models.orders import Kind
from planning.orders.movements import Movement, movements
from planning.positions.planned import PlannedDealing
from solvers.ledger import Volume, monday_of, quarter_of, settle
from solvers.plan import LedgerRow

Cell = tuple[str, dt.date, str]
"""Zone, Monday and denomination."""

Dealing = Movement | PlannedDealing
"""A Fed order or deposit. It counts in the week in which it arrives."""


@dataclass
class Volumes:
    """In whole bricks."""

    orders: Counter[Cell] = field(default_factory=Counter)
    deposits: Counter[Cell] = field(default_factory=Counter)

    @property
    def cells(self) -> set[Cell]:
        return set(self.orders | self.deposits)


@dataclass(frozen=True)
class Account:
    """A zone's settled weeks, and its allowance as it stands after them."""

    rows: list[LedgerRow]
    allowance: float
    used: float

    @property
    def left(self) -> float:
        return max(0.0, round(self.allowance - self.used, 6))


class Quarter:
    """The weeks whose Mondays fall in the same quarter as that of `day`. With `so_far`, it stops at that morning."""

    def __init__(self, *, bank: Bank, day: dt.date, so_far: bool = False) -> None:
        self._bank = bank
        first = quarter_of(monday_of(day))
        following = quarter_of(first + dt.timedelta(100))
        self.name = f"{first.year}Q{first.month // 3 + 1}"
        self.start = monday_of(first + dt.timedelta(6))
        sunday = monday_of(following + dt.timedelta(6)) - dt.timedelta(1)
        self.end = sunday - dt.timedelta(2)
        """Its last Friday. The weekend after it counts too."""
        self._last_day = day if so_far else sunday
        weekly = WeeklyTerms(bank)
        mondays = (self.start + number * WEEK for number in range((self._last_day - self.start) // WEEK + 1))
        self.terms = {monday: weekly.of_week(monday) for monday in mondays}
        self.zones = sorted(self.terms[self.start].allowances)
        openings = ZoneOpening.objects.filter(bank=bank, day__range=(self.start, self._last_day))
        self.openings = list(openings.select_related("zone").prefetch_related("volumes__denomination"))
        self._opening_of_week = {(opening.zone.code, monday_of(opening.day)): opening for opening in self.openings}
        self._brick_values = brick_values(bank)

    def movements(self) -> list[Movement]:
        """The Fed orders and deposits that are recorded or open."""
        return movements(bank=self._bank, since=self.start, until=self._last_day, fed_only=True)

    def totals(self, dealings: Iterable[Dealing]) -> Volumes:
        """Add up each week in dollars, and round its total to the nearest brick."""
        exact: defaultdict[tuple[str, Cell], Decimal] = defaultdict(Decimal)
        for dealing in dealings:
            week = monday_of(dealing.arrives)
            if dealing.zone and week in self.terms:
                for code, dollars in dealing.dollars.items():
                    exact[dealing.kind, (dealing.zone, week, code)] += dollars
        volumes = Volumes()
        for (kind, cell), dollars in exact.items():
            side = volumes.orders if kind == Kind.ORDER else volumes.deposits
            side[cell] = int((dollars / self._brick_values[cell[2]]).to_integral_value(ROUND_HALF_UP))
        return volumes

    def volumes(self, dealings: Iterable[Dealing]) -> Volumes:
        """The totals, where opening figures take the place of what came earlier in their own week."""
        volumes = self.totals(dealing for dealing in dealings if not self._is_in_opening_figures(dealing))
        for (zone, week), opening in self._opening_of_week.items():
            for volume in opening.volumes.all():
                volumes.orders[zone, week, volume.denomination.code] += volume.orders
                volumes.deposits[zone, week, volume.denomination.code] += volume.deposits
        return volumes

    def priced(self, volumes: Volumes, *, also: Iterable[Cell] = ()) -> list[Volume]:
        """Each cell that has a volume, or is in `also`, with its week's terms. Those that bear no fee are left out."""
        priced = []
        for cell in {*volumes.cells, *also}:
            zone, week, code = cell
            terms = self.terms[week]
            if fee := terms.fees.get(code):
                fit_share = float(terms.fit_shares[zone].get(code, 1))
                priced.append(Volume(*cell, volumes.orders[cell], volumes.deposits[cell], float(fee), fit_share))
        return sorted(priced, key=lambda volume: (len(volume.denomination), volume.denomination))

    def account(self, zone: str, volumes: Sequence[Volume]) -> Account:
        """Settle the zone's volumes. A new allowance, or opening figures, hold from their week on.

        What earlier weeks were let off counts against a new allowance. Opening figures say how much that was.
        """
        account = Account([], allowance=0, used=0)
        for weeks in self._spans(zone):
            allowance = float(self.terms[weeks[0]].allowances[zone])
            used = account.used
            if opening := self._opening_of_week.get((zone, weeks[0])):
                used = 0 if opening.allowance_left is None else allowance - float(opening.allowance_left)
            account = _settled(Account(account.rows, allowance, used), [v for v in volumes if v.week in weeks])
        return account

    def _spans(self, zone: str) -> list[list[dt.date]]:
        """The weeks, split wherever the zone has opening figures or a new allowance."""
        spans: list[list[dt.date]] = []
        allowance = None
        for week, terms in self.terms.items():
            if terms.allowances[zone] != allowance or (zone, week) in self._opening_of_week:
                spans.append([])
            spans[-1].append(week)
            allowance = terms.allowances[zone]
        return spans

    def _is_in_opening_figures(self, dealing: Dealing) -> bool:
        opening = self._opening_of_week.get((dealing.zone or "", monday_of(dealing.arrives)))
        return opening is not None and dealing.arrives < opening.day


def _settled(account: Account, volumes: Sequence[Volume]) -> Account:
    rows = settle(volumes, lambda zone, quarter: account.left)
    used = round(account.used + sum(row.exempt for row in rows), 6)
    return Account([*account.rows, *rows], account.allowance, used)
