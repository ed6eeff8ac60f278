"""A race on this machine's processes."""

import math
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import TypeVar

from solvers.options import Options
from solvers.plan import EntrantResult, Plan
from solvers.problem import Problem
from solvers.race.board import Standing
from solvers.race.lineup import FALLBACK, Entrant
from solvers.race.result import best_bound, is_proven
from solvers.race.supervisor import run_entrant

Result = TypeVar("Result")


class MemoryBoard:
    def __init__(self, stop: threading.Event | None = None) -> None:
        self.stop = stop or threading.Event()
        self.leader: str | None = None
        self._plan: Plan | None = None
        self._bounds: dict[str, float] = {}
        self._lock = threading.Lock()

    def post_plan(self, entrant: str, plan: Plan) -> None:
        with self._lock:
            if self._plan is None or plan.total_cost < self._plan.total_cost:
                self._plan, self.leader = plan, entrant

    def post_bound(self, entrant: str, bound: float) -> None:
        with self._lock:
            self._bounds[entrant] = max(bound, self._bounds.get(entrant, bound))

    def standing(self) -> Standing:
        with self._lock:
            cost = None if self._plan is None else self._plan.total_cost
            return Standing(cost, best_bound(self._bounds.values(), cost), self.stop.is_set())

    def best_plan(self) -> Plan | None:
        return self._plan


@dataclass(frozen=True)
class LocalRace:
    problem: Problem
    options: Options
    board: MemoryBoard
    slots: int
    deadline: float
    """On `time.monotonic`."""

    def seconds_left(self) -> float:
        return max(0.0, self.deadline - time.monotonic())

    def is_over(self) -> bool:
        standing = self.board.standing()
        return standing.stop or is_proven(standing.cost, standing.bound, self.options.gap)

    def run(self, entrants: Sequence[Entrant], start: Plan | None) -> list[EntrantResult]:
        """Run the entrants. With more of them than slots, they take turns and share the time."""

        def enter(position: int) -> EntrantResult:
            entrant = entrants[position]
            if self.is_over():
                return EntrantResult(name=entrant.name, strategy=entrant.strategy, outcome="stopped", seconds=0)
            turns_left = math.ceil((len(entrants) - position) / self.slots)
            seconds = self.seconds_left() / turns_left
            return run_entrant(self.problem, entrant, self.board, options=self.options, seconds=seconds, start=start)

        return self.in_parallel(enter, len(entrants))

    def in_parallel(self, task: Callable[[int], Result], count: int) -> list[Result]:
        def guarded(position: int) -> Result:
            try:
                return task(position)
            except BaseException:
                self.board.stop.set()
                raise

        with ThreadPoolExecutor(self.slots) as pool:
            return list(pool.map(guarded, range(count)))

    def fall_back(self, start: Plan | None) -> list[EntrantResult]:
        """Make sure of a plan when the entrants crashed or ran out of time without one."""
        return self.run([FALLBACK], start) if self.board.best_plan() is None and not self.is_over() else []
