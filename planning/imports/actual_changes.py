"""Tells a report what an actuals file moves, and where that differs from what was released."""

from decimal import Decimal

from planning.actuals.recording import Recorded
from planning.models.fields import cents
from planning.models.orders import CUSTODIAL
from planning.tabular.report import MAX_CHANGES, ImportReport, ValueChange
from planning.text import money_load_text
from solvers.problem import FED


def describe_entries(report: ImportReport, recorded: Recorded) -> None:
    """Give the dollars that trucks bring to vaults and take from them, and list the released loads that change.

    An order that did not run counts as cleared.
    """
    brought = taken = Decimal(0)
    changes, cleared = [], []
    for entry, match in recorded.matched:
        day, source, target = entry.trip
        if CUSTODIAL not in (source, target):
            amount = sum(entry.load.values())
            brought += 0 if target == FED else amount
            taken += 0 if source == FED else amount
        if (order := match.order) and order.is_open and order.dollars != entry.load:
            name = f"Order {order.number}, {source} to {target} on {day}"
            if entry.load:
                changes.append(ValueChange(name, "load", money_load_text(order.dollars), money_load_text(entry.load)))
            else:
                cleared.append(ValueChange(name, "load", money_load_text(order.dollars), ""))
    report.dollars_in, report.dollars_out = cents(brought), cents(taken)
    report.changes, report.change_count = changes[:MAX_CHANGES], len(changes)
    report.cleared, report.cleared_count = cleared[:MAX_CHANGES], len(cleared)
