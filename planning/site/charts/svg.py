"""SVG elements whose text and attributes are always escaped, and the axes that the charts share."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from html import escape

from django.utils.safestring import SafeString

Point = tuple[float, float]

SERIES_STYLES = 8
"""How many `series-N` classes the stylesheet has."""


def element(name: str, *children: str, tip: str = "", **attributes: str | float) -> SafeString:
    """Write an element. `class_` is written `class` and `text_anchor` is `text-anchor`; `tip` becomes the tooltip."""
    written = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{escape(value) if isinstance(value, str) else round(value, 1)}"'
        for key, value in attributes.items()
    )
    title = f"<title>{escape(tip)}</title>" if tip else ""
    inner = "".join(child if isinstance(child, SafeString) else escape(child) for child in children)
    return SafeString(f"<{name}{written}>{title}{inner}</{name}>")


def drawing(parts: Iterable[str], *, width: float, height: float, label: str, class_: str = "") -> SafeString:
    box = f"0 0 {width:.0f} {height:.0f}"
    return element("svg", *parts, viewBox=box, role="group", aria_label=label, class_=f"chart {class_}")


def text(words: str, x: float, y: float, class_: str = "", anchor: str = "middle") -> SafeString:
    return element("text", words, x=x, y=y, class_=class_, text_anchor=anchor)


def path(points: Iterable[Point]) -> str:
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points)


def clipped(words: str, length: int) -> str:
    return words if len(words) <= length else words[: length - 1] + "…"


def triangle(x: float, y: float, size: float, *, up: bool, class_: str) -> SafeString:
    rise = -size if up else size
    corners = [(x - size, y - rise * 0.7), (x + size, y - rise * 0.7), (x, y + rise)]
    return element("path", d=path(corners) + "Z", class_=class_)


def _towards(start: Point, goal: Point, distance: float) -> Point:
    share = distance / (math.dist(start, goal) or 1)
    return start[0] + (goal[0] - start[0]) * share, start[1] + (goal[1] - start[1]) * share


@dataclass(frozen=True)
class Arrow:
    shape: SafeString
    curve: tuple[Point, Point, Point]

    def at(self, share: float) -> Point:
        (x0, y0), (x1, y1), (x2, y2) = self.curve
        first, second, third = (1 - share) ** 2, 2 * share * (1 - share), share**2
        return first * x0 + second * x1 + third * x2, first * y0 + second * y1 + third * y2


def arrow(start: Point, end: Point, *, bend: float = 0, gap: float = 0, width: float = 2) -> Arrow:
    """A curved arrow that stops `gap` short of both ends.

    It always bends to its own left, so that trucks in opposite directions do not hide each other.
    """
    length = math.dist(start, end) or 1
    control = (
        (start[0] + end[0]) / 2 + (end[1] - start[1]) / length * bend,
        (start[1] + end[1]) / 2 - (end[0] - start[0]) / length * bend,
    )
    tail, point = _towards(start, control, gap), _towards(end, control, gap)
    neck = _towards(point, control, 4 + 1.6 * width)
    across = (point[1] - neck[1]) * 0.55, (neck[0] - point[0]) * 0.55
    head = [point, (neck[0] + across[0], neck[1] + across[1]), (neck[0] - across[0], neck[1] - across[1])]
    curve = f"{path([tail])}Q{control[0]:.1f} {control[1]:.1f} {neck[0]:.1f} {neck[1]:.1f}"
    shape = element("path", d=curve, class_="shaft", stroke_width=width) + element("path", d=path(head), class_="head")
    return Arrow(shape, (tail, control, point))


@dataclass(frozen=True)
class Axis:
    """Round values from `low` to `high`, laid between two pixel positions."""

    low: float
    high: float
    step: float
    start: float
    end: float

    @classmethod
    def covering(cls, low: float, high: float, *, start: float, end: float, min_step: float = 1) -> "Axis":
        rough = max((high - low) / 5, min_step)
        power = 10 ** math.floor(math.log10(rough))
        factors = (1, 2, 2.5, 5, 10) if power >= 10 else (1, 2, 5, 10)  # no tick at half a brick
        step = next(factor * power for factor in factors if factor * power >= rough)
        low = math.floor(low / step) * step
        return cls(low, max(math.ceil(high / step) * step, low + step), step, start, end)

    def at(self, value: float) -> float:
        share = (min(max(value, self.low), self.high) - self.low) / (self.high - self.low)
        return self.start + share * (self.end - self.start)

    def ticks(self) -> list[float]:
        return [self.low + n * self.step for n in range(round((self.high - self.low) / self.step) + 1)]

    def grid(self, left: float, right: float, write: Callable[[float], str]) -> list[SafeString]:
        """Horizontal rules with their values, for an upright axis."""
        return [
            element("path", d=path([(left, self.at(tick)), (right, self.at(tick))]), class_="rule")
            + text(write(tick), left - 8, self.at(tick) + 4, "tick", "end")
            for tick in self.ticks()
        ]
