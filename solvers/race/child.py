"""An entrant's own process: `python -m solvers.race.child SOCKET`. It ends when its supervisor does."""

import math
import os
import queue
import socket
import sys
import time
from typing import cast

from solvers.audit import Auditor
from solvers.errors import InvalidPlan, ProblemError
from solvers.network import Network
from solvers.plan import Plan
from solvers.race.channel import Assignment, Channel, Message
from solvers.race.strategies import run_strategy
from solvers.solution import Solution, from_plan, to_plan


class ChildJob:
    """The `Job` of a strategy, over a channel to the supervisor."""

    def __init__(self, end: socket.socket) -> None:
        self._assignments: queue.SimpleQueue[Assignment] = queue.SimpleQueue()
        self._stopped = False
        self._own_plan: Plan | None = None
        self._rival_plan: Plan | None = None
        self._bound = -math.inf
        self.channel = Channel(end, self._receive)
        self.assignment = assignment = self._assignments.get()
        self._deadline = assignment.deadline
        self.gap = assignment.options.gap
        self.strong_branching = assignment.options.strong_branching
        self.seed = assignment.entrant.seed
        self.network = Network(assignment.problem)
        self._auditor = Auditor(assignment.problem)

    def _receive(self, message: Message) -> None:
        kind, value = message
        if kind == "assignment":
            self._assignments.put(cast(Assignment, value))
        elif kind == "plan":
            self._rival_plan = cast(Plan, value)
        elif kind == "stop":
            self._stopped = True
        elif kind == "closed":
            os._exit(1)

    def seconds_left(self) -> float:
        return max(0.0, self._deadline - time.monotonic())

    def extend(self, seconds: float) -> None:
        """Make sure of this much more time, or of the whole limit if that is less."""
        self._deadline = max(self._deadline, time.monotonic() + min(seconds, self.assignment.seconds))
        self.channel.send("deadline", self._deadline)

    def should_stop(self) -> bool:
        return self._stopped or time.monotonic() >= self._deadline

    def offer(self, solution: Solution) -> float | None:
        try:
            plan = self._auditor.certify(to_plan(self.network, solution))
        except InvalidPlan:
            return None
        if self._own_plan is None or plan.total_cost < self._own_plan.total_cost:
            self._own_plan = plan
            self.channel.send("plan", plan)
        return plan.total_cost

    def prove(self, bound: float) -> None:
        if math.isfinite(bound) and bound > self._bound:
            self._bound = bound
            self.channel.send("bound", float(bound))

    def _best_plan(self) -> Plan | None:
        plans = [plan for plan in (self._own_plan, self._rival_plan) if plan is not None]
        return min(plans, key=lambda plan: plan.total_cost, default=None)

    def best_cost(self) -> float:
        plan = self._best_plan()
        return math.inf if plan is None else plan.total_cost

    def best_solution(self) -> Solution | None:
        plan = self._best_plan()
        return None if plan is None else from_plan(self.network, plan)


def main() -> None:
    job = ChildJob(socket.socket(fileno=int(sys.argv[1])))
    start = None if job.assignment.start is None else from_plan(job.network, job.assignment.start)
    try:
        run_strategy(job, job.assignment.entrant, start, job.extend)
    except ProblemError as error:
        job.channel.send("no_plan", error)
    else:
        job.channel.send("finished")
    job.channel.flush()
    # Tearing down a large model takes seconds, and there is nothing left to save.
    os._exit(0)


if __name__ == "__main__":
    main()
