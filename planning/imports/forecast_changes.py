"""Tells a report how a forecast file differs from the latest version."""

from decimal import Decimal
from itertools import islice
from typing import Any, NamedTuple

from django.db.models import FloatField
from django.db.models.functions import Cast

from planning.forecasts.difference import Place
from planning.forecasts.versions import NO_RANGE, Range
from planning.imports.amounts import Amounts
from planning.imports.flow_changes import place_name
from planning.imports.upload import Upload
from planning.models import ForecastVersion
from planning.models.fields import cents
from planning.tabular.report import MAX_CHANGES, ValueChange
from planning.text import dollars

_Figures = tuple[Any, ...]
"""A line's bricks, p10, p90 and loose dollars. The ends are None where it has no range."""


class Forecast(NamedTuple):
    bricks: dict[Place, int]
    ranges: dict[Place, Range]
    loose: dict[Place, Decimal]

    def figures(self, place: Place) -> _Figures:
        low, high, _ = self.ranges.get(place, NO_RANGE)
        return self.bricks[place], low, high, float(self.loose.get(place, 0))

    def differs(self, place: Place, before: _Figures) -> bool:
        """Most lines that change do so in their bricks, which are the quickest to compare."""
        return before[0] != self.bricks[place] or before != self.figures(place)


def describe_difference(upload: Upload, amounts: Amounts, new: Forecast, latest: ForecastVersion | None) -> bool:
    """Count and list the lines that change, and those from today on that are dropped. Returns whether any differ."""
    report = upload.report
    before = _figures_of(latest) if latest else {}
    shared = [place for place in new.bricks if place in before]
    changed = [place for place in shared if new.differs(place, before[place])]
    report.created = len(new.bricks) - len(shared)
    report.updated = report.change_count = len(changed)
    report.unchanged = len(shared) - len(changed)
    if report.unchanged == len(new.bricks) == len(before):
        report.notes.append(f"The file says the same as {str(latest).lower()}, so it makes no new version.")
        return False

    today = upload.bank.today()
    is_any_dropped = len(shared) < len(before)
    dropped = [place for place in before if place[1] >= today and place not in new.bricks] if is_any_dropped else []
    report.cleared_count = len(dropped)
    for place in islice(changed, MAX_CHANGES):
        old_text, new_text = (_text(amounts, place, figures) for figures in (before[place], new.figures(place)))
        report.changes.append(ValueChange(place_name(amounts, place), "forecast", old_text, new_text))
    for place in islice(dropped, MAX_CHANGES):
        old_text = _text(amounts, place, before[place])
        report.cleared.append(ValueChange(place_name(amounts, place), "forecast", old_text, ""))
    return True


def _figures_of(version: ForecastVersion) -> dict[Place, _Figures]:
    """Dates and decimals are slow to read, so this takes a day at a time, and loose dollars as floats."""
    loose = Cast("loose_dollars", FloatField())
    figures: dict[Place, _Figures] = {}
    for day in version.lines.order_by("day").values_list("day", flat=True).distinct():
        lines = version.lines.filter(day=day).order_by("vault_id", "denomination_id")
        rows = lines.values_list("vault_id", "denomination_id", "bricks", "p10", "p90", loose)
        figures.update({(row[0], day, row[1]): row[2:] for row in rows})
    return figures


def _text(amounts: Amounts, place: Place, figures: _Figures) -> str:
    bricks, low, high, loose = figures
    brick_value = amounts.catalog.denominations[place[2]].brick_value
    amount = dollars(bricks * brick_value + cents(loose))
    return amount if low is None else f"{amount} ({dollars(low * brick_value)} to {dollars(high * brick_value)})"
