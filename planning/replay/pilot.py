"""What every policy in a replay faces: one bank, and what its customers really did."""

import datetime as dt
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from solvers.forecasting import Event, History, with_reserves
from solvers.network import Floats, Ints, Network
from solvers.problem import Problem, Record

HORIZON = 10
"""Business days in each morning's problem."""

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
    history: History
    """Customers' flows before the pilot and through its last day, in the problem's order."""
    notice: int = 0
    """The business days, 0 or 1, by which an order from the Fed is fixed before it comes."""
    events: Sequence[Event] = ()
    own_forecasts: Mapping[dt.date, Floats] = field(default_factory=dict)
    """By morning, [vault, day of the horizon, denomination] as the bank foresaw it. NaN where it did not."""
    least_service_level: float | None = None
    """The bank's own, for its reserves."""

    @cached_property
    def actual(self) -> Ints:
        """[vault, day of the pilot, denomination]: what customers really paid in or drew."""
        first = bisect_left(self.history.days, self.problem.days[0])
        return self.history.net[:, first:].astype(np.int64)

    @property
    def days(self) -> int:
        return self.actual.shape[1]

    @cached_property
    def network(self) -> Network:
        return Network(self.problem)

    @cached_property
    def emergency_costs(self) -> dict[str, float]:
        """What an emergency truck costs at each vault: the figure that the product sizes its reserves from."""
        problem = window(self.problem, 0, HORIZON)
        any_error = np.ones((len(problem.vaults), HORIZON, len(problem.denominations)))
        return {vault.code: vault.emergency_cost or 0.0 for vault in with_reserves(problem, any_error).vaults}

    def horizon(self, day: int) -> list[dt.date]:
        """The days that are planned on a morning of the pilot."""
        return self.problem.days[day : day + HORIZON]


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
