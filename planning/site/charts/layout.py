"""Where the map puts each vault and its label."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from planning.site.charts import country
from planning.site.charts.svg import Point

WIDTH = 900
MIN_HEIGHT, MAX_HEIGHT = 420, 720
MIN_SPAN = 0.05
"""In Earth radii, about 300 km: a bank in one city still shows some of the land around it."""
MAX_LARGE_MARKERS = 120
"""With more vaults than this, each is drawn smaller."""
NATIONWIDE_SHARE = 0.7
"""Vaults that span more of the country's width than this are shown with the whole country."""
GOLDEN_ANGLE = 2.4
MAX_SPREAD_ROUNDS = 25


@dataclass(frozen=True)
class Place:
    code: str
    name: str
    zone: str = ""
    latitude: float | None = None
    longitude: float | None = None

    @property
    def position(self) -> Point | None:
        if self.latitude is None or self.longitude is None or not country.covers(self.latitude, self.longitude):
            return None
        return country.project(self.latitude, self.longitude)


@dataclass(frozen=True)
class Layout:
    points: dict[str, Point]
    radius: float
    border: list[Point]
    shelf_top: float | None
    """The top of the shelf: a strip under the map for the vaults that have no place on it, if there are any."""
    height: float


def lay_out(places: Sequence[Place]) -> Layout:
    radius = 7.0 if len(places) <= MAX_LARGE_MARKERS else 3.4
    located = {place.code: position for place in places if (position := place.position)}
    points, border, height = _fit(located, spacing=radius * 4) if located else ({}, [], 0.0)
    unlocated = sorted((place for place in places if place.code not in located), key=lambda p: (p.zone, p.code))
    if not unlocated:
        return Layout(points, radius, border, None, height)
    columns, row_height = (9, 58) if len(unlocated) <= MAX_LARGE_MARKERS else (29, 28)
    for n, place in enumerate(unlocated):
        row, column = divmod(n, columns)
        points[place.code] = (WIDTH * (column + 0.5) / columns, height + 64 + row * row_height)
    return Layout(points, radius, border, height, height + 56 + math.ceil(len(unlocated) / columns) * row_height)


def _fit(located: dict[str, Point], *, spacing: float) -> tuple[dict[str, Point], list[Point], float]:
    """The vaults and the border in pixels, and the height that suits them."""
    positions = np.array(list(located.values()))
    border = np.array([country.project(*corner) for corner in country.BORDER])
    nationwide = np.ptp(positions[:, 0]) > NATIONWIDE_SHARE * np.ptp(border[:, 0])
    framed, margin = (np.vstack([positions, border]), 14) if nationwide else (positions, 40)
    span = np.maximum(np.ptp(framed, axis=0), MIN_SPAN)
    scale = ((np.array([WIDTH, MAX_HEIGHT]) - 2 * margin) / span).min()
    height = max(MIN_HEIGHT, float(np.ptp(framed[:, 1]) * scale + 2 * margin))
    size = np.array([WIDTH, height])
    offset = size / 2 - scale * (framed.min(axis=0) + framed.max(axis=0)) / 2
    spread = _spread(positions * scale + offset, spacing).clip(12, size - 12)
    return (
        {code: (x, y) for code, (x, y) in zip(located, spread.tolist(), strict=True)},
        [(x, y) for x, y in (border * scale + offset).tolist()],
        height,
    )


def _spread(points: np.ndarray, spacing: float) -> np.ndarray:
    """Push vaults apart until each can be seen and clicked, as those of one city must be."""
    turns = np.arange(len(points)) * GOLDEN_ANGLE
    points = points + 0.1 * np.column_stack([np.cos(turns), np.sin(turns)])  # vaults at one address need a direction
    for _ in range(MAX_SPREAD_ROUNDS):
        first, second = KDTree(points).query_pairs(spacing * 0.95, output_type="ndarray").T
        if not len(first):
            break
        between = points[first] - points[second]
        distance = np.maximum(np.linalg.norm(between, axis=1, keepdims=True), 1e-6)
        push = between / distance * (spacing - distance) * 0.4
        np.add.at(points, first, push)
        np.add.at(points, second, -push)
    return points


class LabelSpace:
    """Finds room for labels beside their vaults, first come first served."""

    CELL = 4
    LETTER_WIDTH = 6.6

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.taken: set[tuple[int, int]] = set()
        for x, y in layout.points.values():
            self.taken.update(self._cells(x - layout.radius, y - layout.radius, 2 * layout.radius, 2 * layout.radius))

    def keep_clear(self, points: Iterable[Point]) -> None:
        self.taken.update((int(x // self.CELL), int(y // self.CELL)) for x, y in points)

    def reserve(self, code: str, label: str) -> Point | None:
        """Take room for a label, and return the middle of its baseline. None when it would cover something."""
        x, y = self.layout.points[code]
        width = len(label) * self.LETTER_WIDTH
        away = self.layout.radius + 5
        beside = away + width / 2
        below, above = y + away + 9, y - away - 1
        spots = [(x, below), (x + beside, y + 4), (x - beside, y + 4), (x, above)]
        spots += [(x + side * width / 2, baseline) for baseline in (below, above) for side in (1, -1)]
        for middle, baseline in spots:
            cells = set(self._cells(middle - width / 2, baseline - 8, width, 9))
            if width / 2 <= middle <= WIDTH - width / 2 and cells.isdisjoint(self.taken):
                self.taken |= cells
                return middle, baseline
        return None

    def _cells(self, left: float, top: float, width: float, height: float) -> Iterator[tuple[int, int]]:
        for column in range(int(left // self.CELL), int((left + width) // self.CELL) + 1):
            for row in range(int(top // self.CELL), int((top + height) // self.CELL) + 1):
                yield column, row
