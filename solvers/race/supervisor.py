"""Runs one entrant in a process of its own, and relays between it and the board."""

import math
import queue
import time
from typing import Literal, cast

from solvers.errors import ProblemError
from solvers.options import Options
from solvers.plan import EntrantResult, Plan, Sample
from solvers.problem import Problem
from solvers.race.board import Board, Standing
from solvers.race.channel import Assignment, Message
from solvers.race.lineup import Entrant
from solvers.race.process import EntrantProcess
from solvers.race.result import is_proven

TICK_SECONDS = 0.05
FIRST_PLAN_PATIENCE_SECONDS = 600
MAX_SAMPLES = 400

Outcome = Literal["finished", "stopped", "crashed"]


def run_entrant(
    problem: Problem,
    entrant: Entrant,
    board: Board,
    *,
    options: Options,
    seconds: float,
    start: Plan | None = None,
    memory_limit_mb: float | None = None,
) -> EntrantResult:
    """Run until the entrant finishes, time is up, the gap is proven or the board says stop.

    The board is called on this thread only. Raises ProblemError if the entrant finds that there is no plan.
    """
    assignment = Assignment(problem, entrant, options, time.monotonic() + seconds, seconds, start)
    process = EntrantProcess()
    try:
        return _Supervisor(process, assignment, board, memory_limit_mb).run()
    finally:
        process.end()


class _Supervisor:
    def __init__(self, process: EntrantProcess, assignment: Assignment, board: Board, memory_mb: float | None) -> None:
        self.process = process
        self.assignment = assignment
        self.board = board
        self.memory_limit_mb = memory_mb
        self.began = self.next_relay = time.monotonic()
        self.deadline = assignment.deadline
        # HiGHS can go seconds without a callback, so an entrant that overstays this is killed.
        self.grace = 1 + len(assignment.problem.vaults) / 1500
        self.stopped_at: float | None = None
        self.cost: float | None = None
        self.bound: float | None = None
        self.known_cost = math.inf
        self.history: list[Sample] = []
        self.outcome: Outcome | None = None
        self.error: str | None = None

    def run(self) -> EntrantResult:
        self.process.channel.send("assignment", self.assignment)
        while self.outcome is None:
            self._take_messages()
            if self.outcome is None:
                self._watch(self.board.standing())
        entrant = self.assignment.entrant
        return EntrantResult(
            name=entrant.name,
            strategy=entrant.strategy,
            outcome=self.outcome,
            cost=self.cost,
            bound=self.bound,
            seconds=round(time.monotonic() - self.began, 3),
            peak_memory_mb=round(self.process.peak_memory_mb, 1),
            error=self.error,
            history=self.history,
        )

    def _take_messages(self) -> None:
        """Wait a tick for news. Of several plans or bounds only the last matters, since each beats the one before."""
        messages: list[Message] = []
        try:
            messages.append(self.process.inbox.get(timeout=TICK_SECONDS))
            while True:
                messages.append(self.process.inbox.get_nowait())
        except queue.Empty:
            news = dict(messages)
        name = self.assignment.entrant.name
        if "plan" in news:
            plan = cast(Plan, news["plan"])
            self.cost = plan.total_cost
            self.known_cost = min(self.known_cost, plan.total_cost)
            self.board.post_plan(name, plan)
        if "bound" in news:
            self.bound = max(0.0, cast(float, news["bound"]))
            self.board.post_bound(name, self.bound)
        if "plan" in news or "bound" in news:
            self._sample()
        self.deadline = cast(float, news.get("deadline", self.deadline))
        if "no_plan" in news:
            raise cast(ProblemError, news["no_plan"])
        if "finished" in news:
            self.outcome = "finished" if self.stopped_at is None else "stopped"
        elif "closed" in news:
            self.outcome, self.error = "crashed", self.process.cause_of_death()

    def _sample(self) -> None:
        if len(self.history) >= MAX_SAMPLES:
            self.history = self.history[::2]
        self.history.append(Sample(seconds=round(time.monotonic() - self.began, 3), cost=self.cost, bound=self.bound))

    def _watch(self, standing: Standing) -> None:
        now = time.monotonic()
        self.process.measure_memory()
        if standing.stop and self.stopped_at is None:
            self.stopped_at = now
            self.process.channel.send("stop")
        if self.memory_limit_mb is not None and self.process.peak_memory_mb > self.memory_limit_mb:
            self.outcome, self.error = "crashed", f"the solver passed its memory limit of {self.memory_limit_mb:.0f} MB"
        elif is_proven(standing.cost, standing.bound, self.assignment.options.gap) or now > self._last_moment():
            self.outcome = "stopped"
        elif standing.cost is not None and standing.cost < self.known_cost and now >= self.next_relay:
            self._relay(now)

    def _last_moment(self) -> float:
        if self.stopped_at is not None:
            return self.stopped_at + self.grace
        # Killing a search before its first plan would also throw away its one-off compilation.
        waits_for_plan = self.assignment.entrant.always_plans and self.cost is None
        return self.deadline + (FIRST_PLAN_PATIENCE_SECONDS if waits_for_plan else self.grace)

    def _relay(self, now: float) -> None:
        if (plan := self.board.best_plan()) is not None:
            self.known_cost = plan.total_cost
            self.process.channel.send("plan", plan)
            self.next_relay = now + len(plan.shipments) / 2000
