"""What every policy in a replay faces: one bank, what its customers really did, and the forecasts of it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar

from solvers.network import Ints, Network
from solvers.problem import Problem, Record

HORIZON = 10
"""Business days in each morning's problem."""
WARM_UP = 40
"""Business days before the pilot whose forecast errors size the safety stock."""

R = TypeVar("R", bound=Record)

_DAILY_FIELDS = {
    "annual_rate",
    "carry_per_brick",
    "requirements",
    "process_balance",
    "custodial_capacity",
    "safety_stock",
    "arriving",
    "fixed_cost",
    "cost_per_brick",
}


class ReplayError(Exception):
    """The replay's input cannot be used; the message says why."""

    exit_code = 2


@dataclass(frozen=True)
class Pilot:
    source: str
    problem: Problem
    """The bank from the pilot's first morning to the end of the last morning's horizon."""
    actual: Ints
    """[vault, day of the pilot, denomination]: what customers really paid in or drew."""
    forecast: Callable[[int], Ints]
    """Given a day of the pilot, [vault, day of the horizon, denomination] as foreseen that morning."""
    past_errors: Ints
    """[vault, day before the pilot, denomination]: what came less that morning's forecast."""

    @property
    def days(self) -> int:
        return self.actual.shape[1]

    @cached_property
    def network(self) -> Network:
        return Network(self.problem)


def window(problem: Problem, first: int, count: int) -> Problem:
    """The problem cut down to `count` days from its day number `first`, with nothing committed."""
    days = slice(first, first + count)

    def cut(value: Any) -> Any:
        if isinstance(value, dict):
            return {code: cut(daily) for code, daily in value.items()}
        return value[days] if isinstance(value, list) else value

    def cut_fields(record: R) -> R:
        return record.model_copy(update={name: cut(value) for name, value in record if name in _DAILY_FIELDS})

    lists = {
        name: [cut_fields(record) for record in getattr(problem, name)]
        for name in ("denominations", "vaults", "lanes", "routes")
    }
    return cut_fields(problem).model_copy(update={**lists, "days": problem.days[days], "committed": []})


def with_cells(problem: Problem, **cells: Ints) -> Problem:
    """The problem with vault fields replaced from arrays: [vault, denomination] or [vault, day, denomination]."""
    codes = [denomination.code for denomination in problem.denominations]
    vaults = [
        vault.model_copy(
            update={name: dict(zip(codes, table[v].T.tolist(), strict=True)) for name, table in cells.items()}
        )
        for v, vault in enumerate(problem.vaults)
    ]
    return problem.model_copy(update={"vaults": vaults})
