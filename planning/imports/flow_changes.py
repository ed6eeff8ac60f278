"""Tells a report which recorded flows a file replaces."""

from collections.abc import Sequence
from decimal import Decimal

from planning.actuals.flows import Correction, Figures
from planning.forecasts.difference import Place
from planning.imports.amounts import Amounts
from planning.tabular.report import MAX_CHANGES, ImportReport, ValueChange
from planning.text import dollars


def describe_corrections(report: ImportReport, amounts: Amounts, corrections: Sequence[Correction]) -> None:
    """List the flows that change, and as cleared the withdrawals that a new net amount wipes."""
    wiped = [(place, old) for place, old, new in corrections if old[1] is not None and new[1] is None]
    report.change_count, report.cleared_count = len(corrections), len(wiped)
    for place, old, new in corrections[:MAX_CHANGES]:
        old_text, new_text = (_text(figures, _brick_value(amounts, place)) for figures in (old, new))
        report.changes.append(ValueChange(place_name(amounts, place), "net flow", old_text, new_text))
    for place, old in wiped[:MAX_CHANGES]:
        drawn = dollars(_withdrawals(old, _brick_value(amounts, place)))
        report.cleared.append(ValueChange(place_name(amounts, place), "withdrawals", drawn, ""))


def place_name(amounts: Amounts, place: Place) -> str:
    vault, day, denomination = amounts.name(place)
    return f"{denomination} at {vault} on {day}"


def _brick_value(amounts: Amounts, place: Place) -> Decimal:
    brick_value = amounts.catalog.denominations[place[2]].brick_value
    assert brick_value is not None
    return brick_value


def _withdrawals(figures: Figures, brick_value: Decimal) -> Decimal | None:
    return None if figures[1] is None else Decimal(figures[1]) * brick_value


def _text(figures: Figures, brick_value: Decimal) -> str:
    bricks, _, loose, _ = figures
    net = bricks * brick_value + loose
    if (drawn := _withdrawals(figures, brick_value)) is None:
        return dollars(net)
    return f"{dollars(net)} ({dollars(abs(net + drawn))} in, {dollars(drawn)} out)"
