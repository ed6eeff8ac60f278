"""The time-space network: a row for each vault, a column for each day, and the cash that flows between them."""

import datetime as dt
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.safestring import SafeString

from planning.site import figures
from planning.site.charts import svg
from planning.site.charts.map import truck_link
from planning.site.trucks import Truck
from solvers.problem import FED

LEFT, COLUMN, ROW, FED_LINE, RADIUS = 130, 98, 116, 52, 21


@dataclass(frozen=True)
class VaultRow:
    code: str
    name: str
    url: str
    requirements: Sequence[float]
    closing: Sequence[float]


def draw_time_space(
    days: Sequence[dt.date], rows: Sequence[VaultRow], trucks: Sequence[tuple[Truck, int]]
) -> SafeString:
    """Draw the network around the vault in the first row. Each truck comes with the bricks to show for it."""
    across = {day: LEFT + (n + 0.4) * COLUMN for n, day in enumerate(days)}
    down: dict[str, float] = {row.code: FED_LINE - 18 + (n + 1) * ROW for n, row in enumerate(rows)}
    width, height = LEFT + len(days) * COLUMN + 24, FED_LINE + (len(rows) + 0.4) * ROW
    parts = [
        svg.element("rect", y=down[rows[0].code] - 34, width=width, height=68, rx=8, class_="chosen"),
        svg.element("rect", y=FED_LINE - 16, width=width, height=32, rx=8, class_="fed"),
        svg.text("Federal Reserve", 12, FED_LINE + 4, "heading", "start"),
        *(svg.text(figures.day(day), x, 20, "tick") for day, x in across.items()),
    ]
    for row in rows:
        parts += _vault_row(row, across, down[row.code])
    elsewhere = defaultdict(list)
    for truck, bricks in trucks:
        if truck.source in down and truck.target in down:
            parts.append(_between_vaults(truck, bricks, across, down))
        elif FED in (truck.source, truck.target) and rows[0].code in (truck.source, truck.target):
            parts.append(_with_fed(truck, bricks, across[truck.day], down[rows[0].code]))
        elif truck.target in down:
            elsewhere[across[truck.arrives], down[truck.target], True].append((truck, bricks))
        else:
            elsewhere[across[truck.day], down[truck.source], False].append((truck, bricks))
    for (x, y, arriving), here in elsewhere.items():
        parts += _stubs(here, x, y, arriving=arriving)
    return svg.drawing(parts, width=width, height=height, label="Time-space diagram", class_="time-space")


def _vault_row(row: VaultRow, across: dict[dt.date, float], y: float) -> list[SafeString]:
    heading = svg.text(svg.clipped(row.name, 17), 12, y + 4, "heading", "start")
    parts = [svg.element("a", heading, tip=row.name, href=row.url)]
    for (day, x), requirement, closing in zip(across.items(), row.requirements, row.closing, strict=True):
        if closing:
            shape = svg.arrow((x, y), (x + COLUMN, y), gap=RADIUS, width=1.1).shape
            tip = f"{row.name} closes {figures.day(day)} with {figures.bricks(closing)}"
            label = svg.text(figures.number(closing), x + COLUMN / 2, y - 6, "tick")
            parts.append(svg.element("g", shape, label, tip=tip, class_="held"))
        kind = "deficit" if requirement < 0 else "surplus"
        node = svg.element("circle", cx=x, cy=y, r=RADIUS, class_=f"node {kind if requirement else ''}")
        tip = f"{row.name}, {figures.day(day)}: {kind} of {figures.bricks(abs(requirement))}"
        parts.append(svg.element("g", node, svg.text(figures.signed(requirement), x, y + 4, "figure"), tip=tip))
    return parts


def _between_vaults(truck: Truck, bricks: int, across: dict[dt.date, float], down: dict[str, float]) -> SafeString:
    start, end = (across[truck.day], down[truck.source]), (across[truck.arrives], down[truck.target])
    rows_apart = round(abs(end[1] - start[1]) / ROW)
    around_a_vault = truck.arrives == truck.day and rows_apart > 1
    arrow = svg.arrow(start, end, bend=58 if around_a_vault else 12, gap=RADIUS)
    x, y = arrow.at(0.45 / rows_apart)  # before the next row, whose figures it would cover
    # Arrows that leave one node have their figures on different sides.
    on_the_right = (rows_apart > 1 or truck.arrives > truck.day) == (end[1] > start[1])
    offset, anchor = (5, "start") if on_the_right else (-5, "end")
    return truck_link(truck, arrow.shape, svg.text(figures.number(bricks), x + offset, y + 4, "label", anchor))


def _with_fed(truck: Truck, bricks: int, x: float, y: float) -> SafeString:
    side, anchor = (-1, "end") if truck.kind == "order" else (1, "start")
    start, end = [(x + 7 * side, FED_LINE + 16.0), (x + 7 * side, y - RADIUS + 1)][::-side]
    label = svg.text(figures.number(bricks), x + 13 * side, FED_LINE + 34, "label", anchor)
    return truck_link(truck, svg.arrow(start, end).shape, label)


def _stubs(trucks: Sequence[tuple[Truck, int]], x: float, y: float, *, arriving: bool) -> list[SafeString]:
    """Draw short arrows for trucks whose other end is not shown: in from the upper left, out to the lower right."""
    side = -1 if arriving else 1
    start, end = [(x + 15 * side, y + 15 * side), (x + 29 * side, y + 29 * side)][::side]
    parts = []
    for line, (truck, bricks) in enumerate(trucks):
        other = figures.place(truck.source if arriving else truck.target)
        baseline = y + 3 + side * (36 + 10 * line)
        label = svg.text(f"{svg.clipped(other, 5)} {figures.number(bricks)}", x + 44 * side, baseline, "label small")
        parts.append(truck_link(truck, svg.arrow(start, end, width=1.3).shape, label))
    return parts
