"""A synthetic bank's lanes and routes, priced by distance. Trucks mostly cost $200 to $750, as in the paper."""

import math
from collections.abc import Iterator
from random import Random
from statistics import median
from typing import Any

from solvers.generate.places import Place
from solvers.problem import FED

NEIGHBOURS = 4
COST_PER_BRICK = 0.05
CHEAPEST, DEAREST = 200, 750
NEXT_DAY_SHARE = 0.72
SAME_DAY_REACH = 1.75
"""The longest same-day lane, in typical distances between neighbours."""
TRUCK_DOLLARS = 15_000_000
THIRD_GUARD = {"above_dollars": 8_000_000, "cost": 150}


class Services:
    def __init__(self, places: list[Place], rng: Random, *, all_pairs: bool) -> None:
        self.places = places
        self.rng = rng
        self.all_pairs = all_pairs
        self.points = [place.miles for place in places]
        near = self._pairs(NEIGHBOURS)
        self.typical = median(math.dist(self.points[a], self.points[b]) for a, b in near) if near else 1
        self.pairs = self._pairs(len(places)) if all_pairs else near
        office: dict[str, int] = {}
        self.fed_price = [
            self._price(330 + 135 * self._distance(index, office.setdefault(place.zone, index)))
            for index, place in enumerate(places)
        ]

    def lanes(self, *, contracts: bool) -> Iterator[dict[str, Any]]:
        terms = {"cost_per_brick": COST_PER_BRICK}
        limits = {"truck_dollars": TRUCK_DOLLARS, "surcharges": [THIRD_GUARD]} if contracts else {}

        def both_ways(one: str, other: str, price: float, transit: int = 0) -> Iterator[dict[str, Any]]:
            for source, target in ((one, other), (other, one)):
                yield {"from": source, "to": target, "transit_days": transit, "fixed_cost": price, **terms, **limits}

        for place, price in zip(self.places, self.fed_price, strict=True):
            yield from both_ways(FED, place.code, price)
        for a, b in self.pairs:
            ends = self.places[a].code, self.places[b].code
            distance = self._distance(a, b)
            price = self._price(260 + 205 * distance)
            if self.all_pairs or distance <= SAME_DAY_REACH:
                yield from both_ways(*ends, price)
            yield from both_ways(*ends, max(CHEAPEST, round(NEXT_DAY_SHARE * price)), transit=1)

    def routes(self) -> Iterator[dict[str, Any]]:
        """A round trip from the Fed through each two neighbours of one zone, for less than two single trips."""
        for a, b in self.pairs:
            first, second = self.places[a], self.places[b]
            if first.zone == second.zone and self._distance(a, b) <= SAME_DAY_REACH:
                yield {
                    "code": f"{first.code}-{second.code}",
                    "stops": [FED, first.code, second.code, FED],
                    "fixed_cost": round((self.fed_price[a] + self.fed_price[b]) * (0.65 + 0.1 * self._distance(a, b))),
                    "cost_per_brick": COST_PER_BRICK,
                    "truck_dollars": TRUCK_DOLLARS,
                }

    def _pairs(self, neighbours: int) -> list[tuple[int, int]]:
        from scipy.spatial import KDTree  # slow to import

        ranks = list(range(1, min(neighbours + 1, len(self.points)) + 1))
        nearest = KDTree(self.points).query(self.points, ranks)[1].tolist()
        return sorted({(min(a, b), max(a, b)) for a, row in enumerate(nearest) for b in row if a != b})

    def _distance(self, a: int, b: int) -> float:
        return math.dist(self.points[a], self.points[b]) / self.typical

    def _price(self, usual: float) -> int:
        return min(DEAREST, max(CHEAPEST, round(usual * self.rng.uniform(0.88, 1.12))))
