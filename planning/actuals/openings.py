"""Opening figures, for a bank that joins in mid-quarter or squares its books with the Fed's statement.

Every change is logged with the figures before and after it, and a reversal reads the earlier ones back from there.
"""

import datetime as dt
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from planning.core import log
from planning.core.actors import Actor, acting_as
from planning.core.calendar import YEARS
from planning.core.errors import NotFound, ServiceError, validate
from planning.core.seals import sealing
from planning.core.tenancy import require_role
from planning.models import Bank, Denomination, LogEntry, Role, WeekVolume, Zone, ZoneOpening
from planning.positions.volumes import Quarter
from solvers.calendar import SATURDAY
from solvers.ledger import monday_of

SET, REMOVED, REVERSED = "opening.set", "opening.removed", "opening.reversed"

Figures = dict[str, Any]
"""`allowance_left`, `week_orders` and `week_deposits`, as the log holds them."""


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
    """Record how the zone stood on the morning of `day`. Earlier weeks, and their fee, stay as they are.

    `allowance_left` is as it stood before that week's Monday. None is all of it, unless the books say otherwise.
    """
    require_role(actor=actor, bank=bank, role=Role.PLANNER)
    left = None if allowance_left is None else Decimal(str(allowance_left))
    with acting_as(actor), sealing(bank):
        row = Zone.objects.filter(bank=bank, code=zone).first()
        if row is None:
            raise _refusal({"zone": [f"There is no zone {zone!r}."]})
        volumes = {"week_orders": week_orders, "week_deposits": week_deposits}
        if faults := opening_faults(zone=row, day=day, allowance_left=left) | _unknown_denominations(bank, volumes):
            raise _refusal(faults)
        opening = ZoneOpening.objects.filter(zone=row, day=day).first() or ZoneOpening(bank=bank, zone=row, day=day)
        before = stored_figures(opening)
        _store(opening, {"allowance_left": left, **volumes})
        log_change(opening=opening, actor=actor, before=before, after=stored_figures(opening))
    return opening


def reverse_opening(*, opening: ZoneOpening, actor: Actor, reason: str) -> ZoneOpening | None:
    """Undo the last setting of these figures. Returns those that it had replaced, which hold again, or None."""
    require_role(actor=actor, bank=opening.bank, role=Role.PLANNER)
    if not reason.strip():
        raise ServiceError("Say why the opening figures are reversed.", fields={"reason": ["Give a reason."]})
    with acting_as(actor), sealing(opening.bank):
        if (before := stored_figures(opening)) is None:
            raise NotFound(f"The opening figures of {opening} have been reversed or deleted already.")
        earlier = _replaced_figures(opening)
        if earlier and (faults := _unknown_denominations(opening.bank, earlier)):
            raise _refusal(faults)
        _append(opening, actor, REVERSED, before=before, after=earlier, reason=reason)
        if earlier is None:
            opening.delete()
            return None
        _store(opening, earlier)
    return opening


def opening_faults(*, zone: Zone, day: dt.date, allowance_left: Decimal | None) -> dict[str, list[str]]:
    """What is wrong with the day or the allowance of opening figures, by field."""
    if day.year not in YEARS:
        return {"day": [f"Give a day in the years {YEARS[0]} to {YEARS[-1]}."]}
    quarter = Quarter(bank=zone.bank, day=day, so_far=True)
    allowance = quarter.terms[monday_of(day)].allowances[zone.code]
    faults = {}
    if day.weekday() >= SATURDAY:
        faults["day"] = [f"{day} is a {day:%A}. Give the business day on whose morning the figures stood."]
    if allowance_left is None:
        priced = quarter.priced(quarter.volumes(quarter.movements()))
        earlier = [volume for volume in priced if volume.zone == zone.code and volume.week < monday_of(day)]
        if (account := quarter.account(zone.code, earlier)).used > 0:
            faults["allowance_left"] = [
                f"Give the figure. Left empty, it would restore the whole allowance of {allowance:,} bricks, "
                f"of which the books have {account.left:,.2f} left."
            ]
    elif not (allowance_left.is_finite() and 0 <= allowance_left <= allowance):
        faults["allowance_left"] = [f"Give from 0 to the zone's allowance of {allowance:,} bricks."]
    return faults


def stored_figures(opening: ZoneOpening) -> Figures | None:
    """The figures as the database has them, or None if it has none."""
    if (stored := ZoneOpening.objects.filter(pk=opening.pk).first()) is None:
        return None
    volumes = list(stored.volumes.values_list("denomination__code", "orders", "deposits"))
    return {
        "allowance_left": None if stored.allowance_left is None else f"{stored.allowance_left:f}",
        "week_orders": {code: orders for code, orders, _ in volumes if orders},
        "week_deposits": {code: deposits for code, _, deposits in volumes if deposits},
    }


def log_change(*, opening: ZoneOpening, actor: Actor, before: Figures | None, after: Figures | None) -> None:
    """Log that the figures were set or removed, if they differ. The admin calls this for its own edits."""
    require_role(actor=actor, bank=opening.bank, role=Role.PLANNER)
    if before != after:
        _append(opening, actor, SET if after else REMOVED, before=before, after=after)


def _append(opening: ZoneOpening, actor: Actor, action: str, **facts: object) -> None:
    data = {"zone": opening.zone.code, "day": opening.day, **facts}
    log.append(bank=opening.bank, action=action, subject=f"opening {opening.pk}", data=data, actor=actor)


def _replaced_figures(opening: ZoneOpening) -> Figures | None:
    """What stood before the last setting that has not been reversed. Figures that were never logged replaced none."""
    replaced: list[Figures | None] = []
    for log_entry in LogEntry.objects.filter(bank=opening.bank, subject=f"opening {opening.pk}").order_by("sequence"):
        replaced = [*replaced, log_entry.data["before"]] if log_entry.action == SET else replaced[:-1]
    return replaced[-1] if replaced else None


def _store(opening: ZoneOpening, figures: Figures) -> None:
    opening.allowance_left = figures["allowance_left"]
    validate(opening)
    opening.save()
    orders, deposits = figures["week_orders"], figures["week_deposits"]
    denominations = {row.code: row for row in Denomination.objects.filter(bank=opening.bank)}
    known = {volume.denomination.code: volume for volume in opening.volumes.select_related("denomination")}
    for code in sorted({*known, *orders, *deposits}):
        volume = known.get(code) or WeekVolume(bank=opening.bank, opening=opening, denomination=denominations[code])
        volume.orders, volume.deposits = orders.get(code, 0), deposits.get(code, 0)
        validate(volume)
        volume.save()


def _unknown_denominations(bank: Bank, figures: Figures) -> dict[str, list[str]]:
    codes = set(Denomination.objects.filter(bank=bank).values_list("code", flat=True))
    return {
        side: [f"There is no denomination {code!r}." for code in unknown]
        for side in ("week_orders", "week_deposits")
        if (unknown := sorted(figures[side].keys() - codes))
    }


def _refusal(faults: Mapping[str, list[str]]) -> ServiceError:
    return ServiceError("The opening figures cannot be used.", fields=faults)
