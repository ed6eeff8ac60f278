"""A problem's calendar, rates, denominations and zones as master data."""

import datetime as dt

from planning import models
from planning.core.banks import RECIRCULATED
from planning.imports.problem.rows import Importer
from planning.models.fed import DE_MINIMIS
from solvers import problem as file
from solvers.calendar import is_business_day
from solvers.ledger import monday_of, quarter_of


def add_calendar(into: Importer) -> list[models.CalendarDay]:
    planned = set(into.days)
    between = map(dt.date.fromordinal, range(into.days[0].toordinal(), into.days[-1].toordinal() + 1))
    return into.save(
        models.CalendarDay(day=day, is_open=day in planned, name="As in the problem file")
        for day in between
        if is_business_day(day) != (day in planned)
    )


def add_denominations(into: Importer) -> None:
    custodial = {code for vault in into.problem.vaults for code in vault.custodial_capacity}
    custodial |= set(map(str, RECIRCULATED))
    rows = into.save(
        models.Denomination(
            code=denomination.code,
            brick_value=into.decimal(denomination.brick_value),
            carry_per_brick=into.decimal(into.daily(denomination.carry_per_brick)[-1]),
            custodial_allowed=denomination.code in custodial,
        )
        for denomination in into.problem.denominations
    )
    into.denominations = {row.code: row for row in rows}


def add_rates(into: Importer) -> None:
    """Add interest rates, carrying costs and fees. The last day's figures stand, and earlier ones are dated."""
    into.save(
        models.InterestRate(annual_rate=into.decimal(rate), **dates)
        for dates, rate in into.spans(into.daily(into.problem.annual_rate))
        if dates["valid_to"]
    )
    into.save(
        models.CarryCost(denomination=row, carry_per_brick=into.decimal(cost), **dates)
        for denomination, row in zip(into.problem.denominations, into.denominations.values(), strict=True)
        for dates, cost in into.spans(into.daily(denomination.carry_per_brick))
        if dates["valid_to"]
    )
    quarter_start = quarter_of(monday_of(into.days[0]))
    [policy] = into.save([models.FeePolicy(name="As in the problem file", valid_from=quarter_start)])
    into.save(
        models.Fee(policy=policy, denomination=into.denominations[denomination.code], per_brick=into.decimal(fee))
        for denomination in into.problem.denominations
        if (fee := denomination.cross_shipping_fee) is not None
    )


def add_zones(into: Importer) -> dict[str, models.Zone]:
    rows = into.save(
        models.Zone(code=zone.code, de_minimis=None if zone.de_minimis == DE_MINIMIS else into.decimal(zone.de_minimis))
        for zone in into.problem.zones
    )
    zones = {row.code: row for row in rows}
    into.save(
        models.FitShare(zone=zones[zone.code], denomination=into.denominations[code], share=into.decimal(share))
        for zone in into.problem.zones
        for code, share in zone.fit_share.items()
    )
    _add_openings(into, [zone for zone in into.problem.zones if _is_under_way(zone)], zones)
    return zones


def _is_under_way(zone: file.Zone) -> bool:
    return zone.de_minimis_left is not None or bool(zone.week_orders or zone.week_deposits)


def _add_openings(into: Importer, under_way: list[file.Zone], zones: dict[str, models.Zone]) -> None:
    openings = into.save(
        models.ZoneOpening(zone=zones[zone.code], day=into.days[0], allowance_left=into.decimal(zone.de_minimis_left))
        for zone in under_way
    )
    into.save(
        models.WeekVolume(
            opening=opening,
            denomination=into.denominations[code],
            orders=zone.week_orders.get(code, 0),
            deposits=zone.week_deposits.get(code, 0),
        )
        for zone, opening in zip(under_way, openings, strict=True)
        for code in zone.week_orders | zone.week_deposits
    )
