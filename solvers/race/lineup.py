"""Who enters a race."""

from typing import Literal

from solvers.options import Options
from solvers.problem import Problem, Record

# From this size one core no longer anneals the whole network well in minutes.
REGIONAL_VAULTS = 400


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


def prefers_regions(problem: Problem, slots: int) -> bool:
    """Whether `auto` should plan region by region."""
    zones = {vault.zone for vault in problem.vaults}
    return slots > 1 and len(problem.vaults) >= REGIONAL_VAULTS and len(zones) >= 8
