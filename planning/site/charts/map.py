"""The map of one day: trucks between vaults as arrows, and trade with the Fed as the shape of each vault."""

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Sequence

from django.utils.safestring import SafeString

from planning.site import figures
from planning.site.charts import svg
from planning.site.charts.layout import WIDTH, LabelSpace, Layout, Place, lay_out
from planning.site.trucks import Truck

MAX_LABELS = 70
MAX_LABEL_LENGTH = 16
ARROW_STEPS = 40  # labels keep clear of this many points along each arrow


def truck_link(truck: Truck, *shapes: str) -> SafeString:
    style = f"flow {truck.kind} {'overnight' if truck.arrives > truck.day else ''}"
    return svg.element("a", *shapes, tip=truck.summary, href=truck.url, class_=style)


def draw_map(
    places: Sequence[Place], trucks: Sequence[Truck], *, troubled: Collection[str], link: Callable[[str], str]
) -> SafeString:
    """Draw the map. `troubled` names the vaults with an exception that day, and `link` gives a vault's page."""
    layout = lay_out(places)
    trucks_at = defaultdict(list)
    for truck in trucks:
        trucks_at[truck.source].append(truck)
        trucks_at[truck.target].append(truck)
    transfers = [truck for truck in trucks if truck.kind == "transfer"]
    largest = max((float(truck.dollars) for truck in transfers), default=0) or 1
    arrows = [_arrow(layout, truck, largest) for truck in transfers]
    busiest_first = sorted(
        places, key=lambda place: (place.code not in troubled, -sum(truck.dollars for truck in trucks_at[place.code]))
    )
    parts = [
        *_ground(layout),
        *(truck_link(truck, arrow.shape) for truck, arrow in zip(transfers, arrows, strict=True)),
        *_labels(layout, busiest_first, arrows, busy={code for code, here in trucks_at.items() if here}),
        *(_vault(layout, place, trucks_at[place.code], place.code in troubled, link(place.code)) for place in places),
    ]
    return svg.drawing(parts, width=WIDTH, height=layout.height, label="Map of vaults and shipments", class_="map")


def _ground(layout: Layout) -> list[SafeString]:
    parts = [svg.element("path", d=svg.path(layout.border) + "Z", class_="land")] if layout.border else []
    if (top := layout.shelf_top) is not None:
        parts.append(svg.element("rect", y=top, width=WIDTH, height=layout.height - top, class_="shelf"))
        caption = "Vaults with no coordinates in the contiguous United States, in order of zone"
        parts.append(svg.text(caption, 14, top + 24, "tick", "start"))
    return parts


def _labels(
    layout: Layout, places: Sequence[Place], arrows: Sequence[svg.Arrow], *, busy: Collection[str]
) -> list[SafeString]:
    space = LabelSpace(layout)
    space.keep_clear(arrow.at(step / ARROW_STEPS) for arrow in arrows for step in range(ARROW_STEPS + 1))
    labels = []
    for place in places[:MAX_LABELS]:
        words = svg.clipped(place.name.partition(",")[0], MAX_LABEL_LENGTH)  # the map tells which "Columbus" it is
        if spot := space.reserve(place.code, words):
            labels.append(svg.text(words, *spot, "label" if place.code in busy else "label idle"))
    return labels


def _arrow(layout: Layout, truck: Truck, largest: float) -> svg.Arrow:
    start, end = layout.points[truck.source], layout.points[truck.target]
    width = (1.3 + 2.2 * math.sqrt(float(truck.dollars) / largest)) * min(1, layout.radius / 5)
    return svg.arrow(start, end, bend=10 + math.dist(start, end) / 10, gap=layout.radius + 1, width=width)


def _vault(layout: Layout, place: Place, trucks: Sequence[Truck], troubled: bool, url: str) -> SafeString:
    x, y = layout.points[place.code]
    radius = layout.radius
    kinds = {truck.kind for truck in trucks}
    shift = radius * 0.8 if {"order", "deposit"} <= kinds else 0
    shapes = []
    if troubled:
        shapes.append(svg.element("circle", cx=x, cy=y, r=radius + 6, class_="trouble"))
    if "order" in kinds:
        shapes.append(svg.triangle(x - shift, y, radius * 1.2, up=False, class_="order"))
    if "deposit" in kinds:
        shapes.append(svg.triangle(x + shift, y, radius * 1.2, up=True, class_="deposit"))
    if not kinds & {"order", "deposit"}:
        shapes.append(svg.element("circle", cx=x, cy=y, r=radius * 0.75, class_="busy" if kinds else "quiet"))
    lines = [place.name if place.name == place.code else f"{place.name} ({place.code})"]
    if troubled:
        lines.append("Has a shortfall or unplaced cash")
    lines += [f"{truck.heading}: {figures.cash(truck.dollars)}" for truck in trucks]
    return svg.element("a", *shapes, tip="\n".join(lines), href=url, class_="vault")
