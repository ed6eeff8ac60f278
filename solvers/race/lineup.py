"""Which entrants a solve runs, in a race or in regional rounds. Local and stored runs both ask here."""

from typing import Literal

from solvers.options import Options
from solvers.problem import Problem, Record
from solvers.regions import Round

# From this size one core no longer anneals the whole network well in minutes.
MIN_REGIONAL_VAULTS = 400
MIN_REGIONAL_ZONES = 8


class Entrant(Record):
    name: str
    strategy: Literal["bigm1", "bigm2", "bigm3", "bigm4", "tight", "search", "bound", "bound_only", "solo"]
    """Beside the public strategies: `bound_only` proves; `bound` then searches too; `solo` searches first."""
    seed: int = 0
    heat: float | None = None
    """For a search that continues from a start: how far to reheat it, from 0 (not at all) to 1 (afresh)."""

    @property
    def always_plans(self) -> bool:
        """Whether it is given the time it needs for a first plan, even past the limit."""
        return self.strategy in ("search", "solo")


FALLBACK = Entrant(name="fallback", strategy="search")
"""Run when the others end with no plan. With no time left it returns its first, rough plan."""
START = Entrant(name="start", strategy="search")
"""Given no time, it makes the start plan valid for this problem. Regions need that, to hold their border shipments."""


def lineup(problem: Problem, options: Options, slots: int) -> list[Entrant]:
    """The entrants, most important first. `auto` has one for each slot that the problem can use."""
    seed = options.seed
    if options.race or options.strategy != "auto":
        names = sorted(options.race or [options.strategy], key=lambda name: name != "search")
        return [Entrant.model_validate({"name": name, "strategy": name, "seed": seed}) for name in names]
    if slots <= 1:
        return [Entrant(name="solo", strategy="solo", seed=seed)]
    entrants = [
        Entrant(name="search", strategy="search", seed=seed),
        Entrant(name="bound", strategy="bound", seed=seed),
    ]
    for number in range(2, min(slots, len(problem.vaults) + 1, 16)):
        entrants.append(Entrant(name=f"search-{number}", strategy="search", seed=seed + 7919 * number))
    return entrants


def is_regional(problem: Problem, options: Options, *, slots: int, has_start: bool) -> bool:
    """Whether to plan region by region: on request, or when `auto` meets a large network afresh on several slots."""
    is_free_choice = options.strategy == "auto" and not options.race and not has_start
    zones = {vault.zone for vault in problem.vaults}
    is_large = len(problem.vaults) >= MIN_REGIONAL_VAULTS and len(zones) >= MIN_REGIONAL_ZONES
    return options.by_region or (is_free_choice and is_large and slots > 1)


def region_entrants(round_: Round, number: int, options: Options) -> list[Entrant]:
    """A search for each region of the round, which is counted from 0."""
    names = (f"round {number + 1} region {region + 1}" for region in range(len(round_.regions)))
    return [Entrant(name=name, strategy="search", seed=options.seed + number, heat=round_.heat) for name in names]


def bound_entrants(options: Options) -> list[Entrant]:
    """What runs beside all the rounds. Regions give no bound, and `auto` promises one."""
    return [Entrant(name="bound", strategy="bound_only", seed=options.seed)] if options.strategy == "auto" else []
