"""The time-space network: a row for each vault, a column for each day, and the cash that flows between them."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.safestring import SafeString

from planning.site import figures
from planning.site.charts import svg
from planning.site.trucks import Truck
from solvers.problem import FED

LEFT, COLUMN, ROW, FED_LINE, RADIUS = 130, 98, 92, 52, 21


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
    """The first row is the vault in question. Each truck comes with the bricks to show for it."""
    across = {day: LEFT + (n + 0.4) * COLUMN for n, day in enumerate(days)}
    down = {row.code: FED_LINE + 6 + (n + 1) * ROW for n, row in enumerate(rows)}
    width, height = LEFT + len(days) * COLUMN + 10, FED_LINE + (len(rows) + 0.6) * ROW
    parts = [
        svg.element("rect", y=down[rows[0].code] - 34, width=width, height=68, rx=8, class_="chosen"),
        svg.element("rect", y=FED_LINE - 16, width=width, height=32, rx=8, class_="fed"),
        svg.text("Federal Reserve", 12, FED_LINE + 4, "heading", "start"),
        *(svg.text(figures.day(day), x, 20, "tick") for day, x in across.items()),
    ]
    for row in rows:
        parts += _vault_row(row, across, down[row.code])
    for truck, bricks in trucks:
        if truck.source in down and truck.target in down:
            parts.append(_between_vaults(truck, bricks, across, down))
        elif FED in (truck.source, truck.target) and rows[0].code in (truck.source, truck.target):
            parts.append(_with_fed(truck, bricks, across[truck.day], down[rows[0].code]))
        else:
            parts.append(_off_the_page(truck, bricks, across, down))
    return svg.drawing(parts, width=width, height=height, label="Time-space diagram", class_="time-space")


def _vault_row(row: VaultRow, across: dict[dt.date, float], y: float) -> list[SafeString]:
    parts = [
        svg.element("a", svg.text(svg.clipped(row.name, 17), 12, y + 4, "heading", "start"), tip=row.name, href=row.url)
    ]
    for (day, x), requirement, closing in zip(across.items(), row.requirements, row.closing, strict=True):
        if closing:
            shape, (middle, _) = svg.arrow((x, y), (x + COLUMN, y), bend=0, gap=RADIUS, width=1.1)
            tip = f"{row.name} closes {figures.day(day)} with {figures.bricks(closing)}"
            label = svg.text(figures.number(closing), middle - 2, y - 6, "tick")
            parts.append(svg.element("g", shape, label, tip=tip, class_="held"))
        kind = "deficit" if requirement < 0 else "surplus"
        node = svg.element("circle", cx=x, cy=y, r=RADIUS, class_=f"node {kind if requirement else ''}")
        tip = f"{row.name}, {figures.day(day)}: {kind} of {figures.bricks(abs(requirement))}"
        parts.append(svg.element("g", node, svg.text(figures.signed(requirement), x, y + 4, "figure"), tip=tip))
    return parts


def _link(truck: Truck, shape: str, label: str) -> SafeString:
    style = f"flow {truck.kind} {'overnight' if truck.arrives > truck.day else ''}"
    return svg.element("a", shape, label, tip=truck.summary, href=truck.url, class_=style)


def _between_vaults(truck: Truck, bricks: int, across: dict[dt.date, float], down: dict[str, float]) -> SafeString:
    start, end = (across[truck.day], down[truck.source]), (across[truck.arrives], down[truck.target])
    passes_a_vault = truck.arrives == truck.day and abs(end[1] - start[1]) > ROW
    shape, (x, y) = svg.arrow(start, end, bend=62 if passes_a_vault else 16, gap=RADIUS, width=2)
    rows_apart = round(abs(end[1] - start[1]) / ROW)
    between_rows = y if rows_apart % 2 else y - ROW * 0.36  # a label on a row would cover its overnight stock
    return _link(truck, shape, svg.text(figures.number(bricks), x, between_rows + 4, "label"))


def _with_fed(truck: Truck, bricks: int, x: float, y: float) -> SafeString:
    side = -1 if truck.kind == "order" else 1
    ends = [(x + 7 * side, FED_LINE + 16.0), (x + 7 * side, y - RADIUS + 1)][::-side]
    shape, (_, middle) = svg.arrow(ends[0], ends[1], bend=0, gap=0, width=2)
    return _link(
        truck, shape, svg.text(figures.number(bricks), x + 13 * side, middle, "label", "end" if side < 0 else "start")
    )


def _off_the_page(truck: Truck, bricks: int, across: dict[dt.date, float], down: dict[str, float]) -> SafeString:
    """A stub for a truck whose other end is not drawn next to it: in from the upper left, out to the lower right."""
    if truck.target in down:
        x, y, other = across[truck.arrives], down[truck.target], truck.source
        start, end = (x - 32, y - 32), (x - 15, y - 15)
        label_at = (x - 32, y - 36)
    else:
        x, y, other = across[truck.day], down[truck.source], truck.target
        start, end = (x + 15, y + 15), (x + 30, y + 30)
        label_at = (x + 30, y + 41)
    if other != FED:  # the Fed's stub may be on the same node
        start, end, label_at = ((2 * x - px, py) for px, py in (start, end, label_at))
    shape, _ = svg.arrow(start, end, bend=0, gap=0, width=1.3)
    words = f"{svg.clipped(figures.place(other), 4)} {figures.number(bricks)}"
    return _link(truck, shape, svg.text(words, *label_at, "label small"))
