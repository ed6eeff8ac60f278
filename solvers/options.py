"""How to solve: the one definition of the options and their defaults."""

import os
from typing import Literal, get_args

from pydantic import Field, field_validator

from solvers.problem import Record

Strategy = Literal["auto", "bigm1", "bigm2", "bigm3", "bigm4", "tight", "search"]
STRATEGIES: tuple[str, ...] = get_args(Strategy)
RACEABLE = tuple(strategy for strategy in STRATEGIES if strategy != "auto")
DEFAULT_RACE = ("bigm1", "bigm2", "bigm3", "bigm4")
MAX_TIME_LIMIT = 7 * 86_400


class Options(Record):
    strategy: Strategy = "auto"
    time_limit: float = Field(default=60, gt=0, le=MAX_TIME_LIMIT, allow_inf_nan=False)
    gap: float = Field(default=0.01, ge=0, le=1, allow_inf_nan=False)
    workers: int | None = Field(default=None, ge=1, le=1024)
    """None means every core."""
    seed: int = Field(default=0, ge=0, lt=2**31)
    strong_branching: bool = False
    race: tuple[str, ...] | None = None
    """Strategies to race in place of `strategy`; empty means the paper's four."""
    by_region: bool = False

    @field_validator("race")
    @classmethod
    def _known_and_distinct(cls, race: tuple[str, ...] | None) -> tuple[str, ...] | None:
        if race is None:
            return None
        for strategy in race:
            if strategy not in RACEABLE:
                raise ValueError(f"{strategy!r} cannot race; choose from {', '.join(RACEABLE)}")
        return tuple(dict.fromkeys(race)) or DEFAULT_RACE

    @property
    def label(self) -> str:
        """What a plan calls the way it was made."""
        return "by-region" if self.by_region else "race" if self.race else self.strategy


def core_count() -> int:
    """The cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
