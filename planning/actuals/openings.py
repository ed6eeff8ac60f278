"""Opening figures, for a bank that joins in mid-quarter or squares its books with the Fed's statement."""

import datetime as dt
from collections.abc import Mapping
from decimal import Decimal

from django.db import transaction

from planning.core.actors import Actor, acting_as
from planning.core.errors import ServiceError, validate
from planning.core.fees import fee_policy_on
from planning.core.tenancy import require_role
from planning.models import Bank, Denomination, Role, WeekVolume, Zone, ZoneOpening
from planning.orders.movements import movements
from planning.positions.volumes import Quarter
from solvers.calendar import SATURDAY
from solvers.ledger import monday_of


@transaction.atomic
def set_opening(
    *,
    bank: Bank,
    actor: Actor,
    zone: str,
    day: dt.date,
    allowance_left: Decimal | float | None,
    week_orders: Mapping[str, int] = {},
    week_deposits: Mapping[str, int] = {},
) -> ZoneOpening:
    """Record how the zone stood on the morning of `day`. Its earlier movements no longer count towards the fee.

    `allowance_left` is as it stood before that week's Monday. None is all of it, unless the books say otherwise.
    """
    require_role(actor=actor, bank=bank, role=Role.PLANNER)
    denominations = {row.code: row for row in Denomination.objects.filter(bank=bank)}
    row = Zone.objects.filter(bank=bank, code=zone).first()
    left = None if allowance_left is None else Decimal(str(allowance_left))
    allowance = fee_policy_on(bank=bank, day=day).allowances.get(zone)
    faults = {} if row else {"zone": [f"There is no zone {zone!r}."]}
    if day.weekday() >= SATURDAY:
        faults["day"] = [f"{day} is a {day:%A}. Give the business day on whose morning the figures stood."]
    if left is not None and allowance is not None and not (left.is_finite() and 0 <= left <= allowance):
        faults["allowance_left"] = [f"Give from 0 to the zone's allowance of {allowance:,} bricks."]
    if left is None and allowance is not None and (booked := _left_on_the_books(bank, zone, day)) < float(allowance):
        faults["allowance_left"] = [
            f"Give the figure. Left empty, it would restore the whole allowance of {allowance:,} bricks, "
            f"of which the books have {booked:,.2f} left."
        ]
    for name, volumes in (("week_orders", week_orders), ("week_deposits", week_deposits)):
        if unknown := sorted(volumes.keys() - denominations.keys()):
            faults[name] = [f"There is no denomination {code!r}." for code in unknown]
    if faults or row is None:
        raise ServiceError("The opening figures cannot be used.", fields=faults)

    with acting_as(actor):
        opening = ZoneOpening.objects.filter(zone=row, day=day).first() or ZoneOpening(bank=bank, zone=row, day=day)
        opening.allowance_left = left
        validate(opening)
        opening.save()
        known = {volume.denomination.code: volume for volume in opening.volumes.select_related("denomination")}
        for code in sorted({*known, *week_orders, *week_deposits}):
            volume = known.get(code) or WeekVolume(bank=bank, opening=opening, denomination=denominations[code])
            volume.orders, volume.deposits = week_orders.get(code, 0), week_deposits.get(code, 0)
            validate(volume)
            volume.save()
    return opening


def _left_on_the_books(bank: Bank, zone: str, day: dt.date) -> float:
    """The allowance that the books leave the zone before the Monday of that day's week."""
    quarter = Quarter(bank=bank, day=day, openings_until=day)
    monday = monday_of(day)
    earlier = movements(bank=bank, since=quarter.start, until=monday - dt.timedelta(1), fed_only=True)
    rows = [row for row in quarter.settle(quarter.volumes(earlier)) if row.zone == zone and row.week < monday]
    return quarter.opening_allowance(zone) - sum(row.exempt for row in rows)
