"""Which regions are planned in which round, and for how long."""

import itertools
import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from solvers.problem import FED, Problem

MAX_REGION_VAULTS = 750
# Each round's share of the time, and how far it reheats the plan. The first is short, to have a plan early.
LONG_RUN = ((0.04, 1.0), (0.36, 0.8), (0.33, 0.5), (0.27, 0.3))
SHORT_RUN = ((0.4, 1.0), (0.6, 0.5))
# Starting a region's process takes about a second, so rounds much shorter than this are mostly overhead.
SECONDS_FOR_LONG_RUN = 30
MAX_FIRST_TURN_SECONDS = 6
CUT_TIE_FACTOR = 8


@dataclass(frozen=True)
class Round:
    regions: list[list[str]]
    seconds: float
    """Planned for the whole round. `time_share` says what it really gets."""
    heat: float


def schedule(problem: Problem, *, slots: int, seconds: float, first: list[list[str]] | None = None) -> list[Round]:
    """The rounds of a run. `first` gives the first round's regions; vaults that it leaves out form one more."""
    zones = _Zones(problem)
    turns = math.ceil(len(problem.vaults) / (slots * MAX_REGION_VAULTS))
    count = max(2, slots * turns)
    rounds: list[Round] = []
    for share, heat in LONG_RUN if seconds / turns >= SECONDS_FOR_LONG_RUN else SHORT_RUN:
        if not rounds and any(shipment.source != FED for shipment in problem.committed):
            # The cash for a committed departure may have to come from another region.
            regions = [[vault.code for vault in problem.vaults]]
        elif not rounds and first:
            regions = zones.complete(first)
        else:
            regions = zones.split(count, rotation=len(rounds))
        zones.note_borders(regions)
        limit = math.inf if rounds else MAX_FIRST_TURN_SECONDS * math.ceil(len(regions) / slots)
        rounds.append(Round(regions, min(seconds * share, limit), heat))
    return rounds


def time_share(rounds: Sequence[Round], number: int) -> float:
    """The part of the time that is really left which a round gets, so that delays do not use up the last round."""
    planned = sum(later.seconds for later in rounds[number:])
    return rounds[number].seconds / planned if planned else 1.0


class _Zones:
    """The zones as a graph, in which a vault with no zone stands alone."""

    def __init__(self, problem: Problem) -> None:
        groups: dict[tuple[str, str], list[str]] = defaultdict(list)
        for vault in problem.vaults:
            groups[("vault", vault.code) if vault.zone is None else ("zone", vault.zone)].append(vault.code)
        self.members = list(groups.values())
        self.zone_of = {code: zone for zone, codes in enumerate(self.members) for code in codes}
        self.ties: list[dict[int, float]] = [defaultdict(float) for _ in self.members]
        for stops in [*((lane.source, lane.target) for lane in problem.lanes), *(r.stops for r in problem.routes)]:
            for zone, other in itertools.permutations({self.zone_of[stop] for stop in stops if stop != FED}, 2):
                self.ties[zone][other] += 1

    def complete(self, regions: list[list[str]]) -> list[list[str]]:
        """The given regions, made of whole zones and covering every vault."""
        region_of: dict[int, int] = {}
        for number, codes in enumerate(regions):
            for code in codes:
                if code in self.zone_of:
                    region_of.setdefault(self.zone_of[code], number)
        whole: dict[int, list[str]] = defaultdict(list)
        for zone, codes in enumerate(self.members):
            whole[region_of.get(zone, len(regions))] += codes
        return list(whole.values())

    def note_borders(self, regions: list[list[str]]) -> None:
        """Strengthen the ties that these regions cut, so that the next split keeps them inside."""
        region_of = {self.zone_of[code]: number for number, codes in enumerate(regions) for code in codes}
        for zone, ties in enumerate(self.ties):
            for other in ties:
                if region_of[zone] != region_of[other]:
                    ties[other] *= CUT_TIE_FACTOR

    def split(self, count: int, rotation: int) -> list[list[str]]:
        """Grow regions of about equal size, each time by the zone that is most tied to the region."""
        free = set(range(len(self.members)))
        total = [sum(ties.values()) or 1.0 for ties in self.ties]
        seeds = sorted(free, key=lambda zone: (-max(self.ties[zone].values(), default=0), (zone + rotation) % 7))
        unseeded, vaults_left = iter(seeds), len(self.zone_of)
        regions: list[list[str]] = []
        while free:
            size = vaults_left / max(1, count - len(regions))
            region: list[str] = []
            pull: Counter[int] = Counter()
            while free and len(region) < size:
                zone = max(pull, key=lambda z: pull[z] / total[z]) if pull else next(z for z in unseeded if z in free)
                if region and len(region) + len(self.members[zone]) / 2 > size and zone in pull:
                    break
                free.remove(zone)
                del pull[zone]
                region += self.members[zone]
                pull.update({other: tie for other, tie in self.ties[zone].items() if other in free})
            regions.append(region)
            vaults_left -= len(region)
        return regions
