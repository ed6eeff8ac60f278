"""Turns matched entries into rows, and stores them with their orders and their place in the log."""

from collections.abc import Sequence
from decimal import ROUND_DOWN, Decimal

from planning.actuals.entries import Checker, entry_facts
from planning.actuals.matching import Report
from planning.actuals.transit import Transit
from planning.core import log
from planning.core.actors import Actor
from planning.core.bricks import split
from planning.core.seals import sealing
from planning.models import Actual, ActualLoad, Bank, Denomination, Order
from planning.models.orders import kind_between
from planning.orders.movements import Dollars, Movement
from planning.orders.numbering import create_orders


def entry_rows(
    *, bank: Bank, actor: Actor, checker: Checker, reports: Sequence[tuple[Report, Movement | None]]
) -> list[Actual]:
    """An unsaved row for each report and its order, if it has one."""
    transit = Transit(bank)
    orders = Order.objects.in_bulk([order.pk for _, order in reports if order])
    actuals = []
    for report, order in reports:
        day, source, target = report.trip
        actual = Actual(
            bank=bank,
            order=orders[order.pk] if order else None,
            kind=kind_between(source, target),
            day=day,
            arrives=report.entry.arrives or transit.arrival(report.trip, order),
            source=checker.vaults.get(source),
            target=checker.vaults.get(target),
            recorded_by=actor.label,
            **report.entry.model_dump(include={"extra", "reference", "note"}),
        )
        actuals.append(actual)
    return actuals


def store_entries(*, bank: Bank, actor: Actor, action: str, actuals: list[Actual], loads: Sequence[Dollars]) -> None:
    """Store the entries. One that has no order is given its own."""
    if not actuals:
        return
    with sealing(bank, actor):
        logged = _store(bank, actuals, loads)
    first, last = actuals[0].pk, actuals[-1].pk
    subject = f"entry {first}" if first == last else f"entries {first} to {last}"
    log.append(bank=bank, action=action, subject=subject, data={"entries": logged}, actor=actor)


def _store(bank: Bank, actuals: list[Actual], loads: Sequence[Dollars]) -> list[dict[str, object]]:
    """Write the rows, and return each entry as the log gives it."""
    trips = [(actual.day, actual.source_code, actual.target_code) for actual in actuals if actual.order is None]
    made = iter(create_orders(bank=bank, trips=trips))
    orders = [actual.order or next(made) for actual in actuals]
    for actual, order in zip(actuals, orders, strict=True):
        actual.order, actual.zone_id = order, actual.zone_id or order.zone_id
    Actual.objects.bulk_create(actuals)

    denominations = {row.code: row for row in Denomination.objects.filter(bank=bank)}
    lines, logged = [], []
    for actual, order, load in zip(actuals, orders, loads, strict=True):
        its_lines = [_line(actual, denominations[code], dollars) for code, dollars in load.items()]
        facts = entry_facts(actual, {line.denomination.code: line.bricks for line in its_lines})
        loose = {line.denomination.code: f"{line.loose_dollars:.2f}" for line in its_lines if line.loose_dollars}
        lines += its_lines
        logged.append(facts | {"order": order.number, "loose_dollars": loose})
    ActualLoad.objects.bulk_create(lines)
    return logged


def _line(actual: Actual, denomination: Denomination, dollars: Decimal) -> ActualLoad:
    bricks, loose = split(dollars, denomination.brick_value, ROUND_DOWN)  # both have the sign of the dollars
    return ActualLoad(
        bank_id=actual.bank_id, actual=actual, denomination=denomination, bricks=bricks, loose_dollars=loose
    )
