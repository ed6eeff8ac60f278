"""Tells a report how a forecast file differs from the latest version."""

from decimal import Decimal
from itertools import islice
from typing import Any, NamedTuple

from django.db.models.functions import NullIf

from planning.forecasts.difference import Place
from planning.forecasts.versions import NO_RANGE, Range
from planning.imports.amounts import Amounts
from planning.imports.flow_changes import place_name
from planning.imports.upload import Upload
from planning.models import ForecastVersion
from planning.models.fields import MoneyField
from planning.tabular.report import MAX_CHANGES, ValueChange
from planning.text import dollars

_Figures = tuple[Any, ...]
"""A line's bricks, p10, p90 and loose dollars. The last three are None where it has none."""


class Forecast(NamedTuple):
    bricks: dict[Place, int]
    ranges: dict[Place, Range]
    loose: dict[Place, Decimal]

    def figures(self, place: Place) -> _Figures:
        low, high, _ = self.ranges.get(place, NO_RANGE)
        return self.bricks[place], low, high, self.loose.get(place)


def describe_difference(upload: Upload, amounts: Amounts, new: Forecast, latest: ForecastVersion | None) -> bool:
    """Count and list the lines that change, and those from today on that are dropped. Returns whether any differ."""
    report = upload.report
    before = _figures_of(latest) if latest else {}
    shared = [place for place in new.bricks if place in before]
    changed = [place for place in shared if before[place] != new.figures(place)]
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
    # Most lines have no loose dollars, and a null is much faster to read than a decimal.
    loose_or_null = NullIf("loose_dollars", 0, output_field=MoneyField())
    lines = version.lines.order_by("day", "vault_id", "denomination_id")
    rows = lines.values_list("vault_id", "day", "denomination_id", "bricks", "p10", "p90", loose_or_null)
    return {row[:3]: row[3:] for row in rows.iterator(chunk_size=10_000)}


def _text(amounts: Amounts, place: Place, figures: _Figures) -> str:
    bricks, low, high, loose = figures
    brick_value = amounts.catalog.denominations[place[2]].brick_value
    amount = dollars(bricks * brick_value + (loose or 0))
    return amount if low is None else f"{amount} ({dollars(low * brick_value)} to {dollars(high * brick_value)})"
