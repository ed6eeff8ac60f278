"""How each zone's allowance stands this week, and setting that together with its Fed office."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal

from planning.actuals.openings import set_opening
from planning.core.actors import Actor
from planning.core.calendar import next_business_day, previous_business_day
from planning.core.fed_offices import Office
from planning.core.master_data import save_row
from planning.models import Bank, Zone
from planning.positions.volumes import Cell, Quarter
from solvers.ledger import monday_of


@dataclass(frozen=True)
class Standing:
    """A zone on the coming business day's morning, in bricks."""

    allowance: Decimal
    """A whole quarter's."""
    left: Decimal | None
    """What was left of it before this week, or None if nobody has said in this quarter."""
    orders: dict[str, int]
    deposits: dict[str, int]
    """Like the orders: earlier in this week, by denomination."""
    opening_day: dt.date | None
    """The morning of this week's opening figures, if it has any."""


class Week:
    """The week of the coming business day. On a weekend that is the next one."""

    def __init__(self, bank: Bank) -> None:
        self.day = next_business_day(bank=bank)
        self.monday = monday_of(self.day)
        self.has_begun = previous_business_day(bank=bank, day=self.day) >= self.monday
        """Whether it has had a business day, on which there could be orders and deposits."""
        self._quarter = Quarter(bank=bank, day=self.day, so_far=True)
        self.billed = list(self._quarter.terms[self.monday].fees)
        """The denominations that count against the allowance."""
        self._volumes = self._quarter.volumes(order for order in self._quarter.movements() if order.arrives < self.day)
        self._earlier = [volume for volume in self._quarter.priced(self._volumes) if volume.week < self.monday]

    def standing(self, zone: Zone) -> Standing:
        quarter = self._quarter
        openings = [opening for opening in quarter.openings if opening.zone_id == zone.pk]
        account = quarter.account(zone.code, [volume for volume in self._earlier if volume.zone == zone.code])
        return Standing(
            allowance=quarter.terms[self.monday].allowances[zone.code],
            left=Decimal(f"{account.left:.6f}".rstrip("0")) if openings else None,
            orders=self._of_zone(zone, self._volumes.orders),
            deposits=self._of_zone(zone, self._volumes.deposits),
            opening_day=max((opening.day for opening in openings if opening.day >= self.monday), default=None),
        )

    def stated_volumes(self, zone: Zone, day: dt.date) -> tuple[dict[str, int], dict[str, int]]:
        """The orders and the deposits that the zone's opening figures for that morning give."""
        openings = [row for row in self._quarter.openings if (row.zone_id, row.day) == (zone.pk, day)]
        volumes = [volume for opening in openings for volume in opening.volumes.all()]
        orders = {volume.denomination.code: volume.orders for volume in volumes}
        return orders, {volume.denomination.code: volume.deposits for volume in volumes}

    def _of_zone(self, zone: Zone, side: Mapping[Cell, int]) -> dict[str, int]:
        return {code: bricks for (at, week, code), bricks in side.items() if (at, week) == (zone.code, self.monday)}


def set_office(*, actor: Actor, zone: Zone, office: Office | None) -> None:
    """Say which Fed office serves the zone."""
    zone.office = office.name if office else ""
    save_row(actor=actor, row=zone)


def set_allowance(
    *,
    actor: Actor,
    zone: Zone,
    week: Week,
    left: Decimal,
    orders: Mapping[str, int] = {},
    deposits: Mapping[str, int] = {},
) -> None:
    """Record the allowance left before this week, and any corrections to the week's orders and deposits so far.

    Opening figures replace what the books hold for the days before them. So they are dated today only if the week's
    volumes are corrected, and otherwise keep their day, or take Monday.
    """
    standing = week.standing(zone)
    if orders or deposits:
        day = week.day
        orders, deposits = {**standing.orders, **orders}, {**standing.deposits, **deposits}
    else:
        day = standing.opening_day or week.monday
        orders, deposits = week.stated_volumes(zone, day)
    set_opening(
        bank=zone.bank,
        actor=actor,
        zone=zone.code,
        day=day,
        allowance_left=left,
        week_orders=orders,
        week_deposits=deposits,
    )
