"""A quarter's Fed orders and deposits by zone and week, and the fee that they come to."""

import datetime as dt
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal

from planning.core.fees import FeeTerms, fee_policy_on
from planning.models import Bank, Denomination, ZoneOpening
from planning.models.orders import Kind
from planning.orders.movements import Movement
from solvers.ledger import Volume, monday_of, quarter_of, settle
from solvers.plan import LedgerRow

Cell = tuple[str, dt.date, str]
"""Zone, Monday and denomination."""


@dataclass
class Volumes:
    orders: Counter[Cell] = field(default_factory=Counter)
    deposits: Counter[Cell] = field(default_factory=Counter)

    def add(self, movement: Movement, values: dict[str, Decimal]) -> None:
        if movement.zone:
            counter = self.orders if movement.kind == Kind.ORDER else self.deposits
            for code, dollars in movement.dollars.items():
                counter[movement.zone, monday_of(movement.arrives), code] += round(dollars / values[code])


class Quarter:
    """The weeks whose Mondays fall in the same quarter as that of `day`."""

    def __init__(self, *, bank: Bank, day: dt.date, openings_until: dt.date | None = None) -> None:
        self._bank = bank
        first = quarter_of(monday_of(day))
        following = quarter_of(first + dt.timedelta(100))
        self.name = f"{first.year}Q{first.month // 3 + 1}"
        self.start = monday_of(first + dt.timedelta(6))
        self.end = monday_of(following + dt.timedelta(6)) - dt.timedelta(3)
        openings = ZoneOpening.objects.filter(bank=bank, day__range=(self.start, openings_until or self.end))
        self._openings = {
            opening.zone.code: opening
            for opening in openings.select_related("zone").prefetch_related("volumes__denomination").order_by("day")
        }
        self.values = dict(Denomination.objects.filter(bank=bank).values_list("code", "brick_value"))
        self._terms: dict[dt.date, FeeTerms] = {}
        self.allowances = {zone: float(bricks) for zone, bricks in fee_policy_on(bank=bank, day=day).allowances.items()}

    def opening_allowance(self, zone: str) -> float:
        opening = self._openings.get(zone)
        left = None if opening is None else opening.allowance_left
        return self.allowances.get(zone, 0) if left is None else float(left)

    def volumes(self, movements: Iterable[Movement]) -> Volumes:
        """Add up each zone's opening figures and its movements since. Earlier ones are in the figures already."""
        volumes = Volumes()
        for zone, opening in self._openings.items():
            for volume in opening.volumes.all():
                cell = zone, monday_of(opening.day), volume.denomination.code
                volumes.orders[cell], volumes.deposits[cell] = volume.orders, volume.deposits
        for movement in movements:
            since = self._openings[movement.zone].day if movement.zone in self._openings else self.start
            if movement.arrives >= since:
                volumes.add(movement, self.values)
        return volumes

    def settle(self, volumes: Volumes, *, also: Iterable[Cell] = ()) -> list[LedgerRow]:
        """A row for each cell that has a volume, or is in `also`, and whose denomination bears a fee that week."""
        return settle(self.priced(volumes, also=also), lambda zone, _: self.opening_allowance(zone))

    def priced(self, volumes: Volumes, *, also: Iterable[Cell] = ()) -> list[Volume]:
        priced = []
        for cell in {*(volumes.orders | volumes.deposits), *also}:
            zone, week, code = cell
            terms = self._terms_of(week)
            if fee := terms.fees.get(code):
                fit_share = float(terms.fit_shares.get(zone, {}).get(code, 1))
                priced.append(Volume(*cell, volumes.orders[cell], volumes.deposits[cell], float(fee), fit_share))
        priced.sort(key=lambda volume: (len(volume.denomination), volume.denomination))
        return priced

    def _terms_of(self, week: dt.date) -> FeeTerms:
        """The week's fee terms: Monday's, unless the bank's first policy starts later in that week."""
        if week not in self._terms:
            terms = fee_policy_on(bank=self._bank, day=week)
            self._terms[week] = terms if terms.policy else fee_policy_on(bank=self._bank, day=week + dt.timedelta(4))
        return self._terms[week]
