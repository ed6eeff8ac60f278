"""A vault's closing stock by day, stacked by denomination, under the limit that applies to it."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.safestring import SafeString

from planning.site import figures
from planning.site.charts import svg

WIDTH, HEIGHT, LEFT, TOP, BOTTOM = 520, 250, 56, 22, 212
MAX_DAY_LABELS = 14


@dataclass(frozen=True)
class Series:
    label: str
    style: int
    values: Sequence[float]


@dataclass(frozen=True)
class Limit:
    label: str
    values: Sequence[float]


def draw_stock(
    days: Sequence[dt.date], series: Sequence[Series], limit: Limit | None, *, label: str, in_dollars: bool = False
) -> SafeString:
    write = figures.cash if in_dollars else figures.bricks
    totals = [sum(layer.values[n] for layer in series) for n in range(len(days))]
    axis = svg.Axis.covering(0, max([*totals, *(limit.values if limit else [])]), start=BOTTOM, end=TOP)
    column = (WIDTH - LEFT) / len(days)
    parts = axis.grid(LEFT, WIDTH, figures.short_dollars if in_dollars else figures.number)
    for n, day in enumerate(days):
        middle = LEFT + (n + 0.5) * column
        below = 0.0
        for layer in series:
            if value := layer.values[n]:
                tip = f"{figures.day(day)}, {layer.label}: {write(value)} of {write(totals[n])} in all"
                top = axis.at(below + value)
                parts.append(_block(middle, top, min(column * 0.66, 48), axis.at(below) - top, layer.style, tip))
                below += value
        if n % (1 + len(days) // MAX_DAY_LABELS) == 0:
            parts.append(svg.text(f"{day:%a}", middle, BOTTOM + 16, "tick"))
            parts.append(svg.text(f"{day.month}/{day.day}", middle, BOTTOM + 30, "tick"))
    if limit:
        steps = [
            (LEFT + (n + side) * column, axis.at(value)) for n, value in enumerate(limit.values) for side in (0, 1)
        ]
        parts.append(svg.element("path", d=svg.path(steps), class_="limit"))
        parts.append(svg.text(f"{limit.label}: {write(limit.values[-1])}", WIDTH, steps[-1][1] - 6, "label", "end"))
    return svg.drawing(parts, width=WIDTH, height=HEIGHT, label=label)


def _block(middle: float, top: float, width: float, height: float, style: int, tip: str) -> SafeString:
    class_ = f"block series-{style % svg.SERIES_STYLES}"
    return svg.element("rect", tip=tip, x=middle - width / 2, y=top, width=width, height=height, class_=class_)
