"""Branch and bound on HiGHS as part of a race: plans go out and come in, bounds go out."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import highspy
import numpy as np

from solvers.job import Job
from solvers.model import highs
from solvers.model.loads import best_loads
from solvers.model.program import Program
from solvers.model.variables import Variables
from solvers.network import Floats

ALWAYS = 2**30
REPAIR_SECONDS = 5


def branch_and_bound(job: Job, x: Variables, program: Program, *, proves: bool = True, **options: float | str) -> float:
    """Solve a program until the job's gap is reached or the job stops, and return its bound.

    `proves` says that the program keeps an optimal plan, so that its bounds hold for the problem.
    """
    if job.strong_branching:
        options["mip_pscost_minreliable"] = ALWAYS
    options = {"mip_rel_gap": float(job.gap), "random_seed": job.seed % 2**31} | options
    solver = highs.load(program, seconds=job.seconds_left(), **options)
    exchange = _Exchange(job, x, program, proves)
    if (start := exchange.better_plan()) is not None:
        highs.start_from(solver, start)
    solver.cbMipImprovingSolution.subscribe(exchange.catching(exchange.on_plan))
    solver.cbMipUserSolution.subscribe(exchange.catching(exchange.on_request))
    solver.cbMipInterrupt.subscribe(exchange.catching(exchange.on_pause))
    solver.run()
    if exchange.error:
        raise exchange.error
    if (values := highs.best_values(solver)) is not None:
        exchange.offer(values)
    if exchange.needs_repair is not None:
        seconds = min(max(job.seconds_left(), 1), REPAIR_SECONDS)
        if repaired := best_loads(job.network, x.solution(exchange.needs_repair), seconds=seconds):
            job.offer(repaired)
    status = solver.getModelStatus()
    if status == highs.Status.kOptimal and not program.is_integer.any():
        exchange.report(solver.getInfo().objective_function_value)
    elif (
        status in (highs.Status.kOptimal, highs.Status.kTimeLimit, highs.Status.kInterrupt) and program.is_integer.any()
    ):
        exchange.report(solver.getInfo().mip_dual_bound)
    return exchange.bound


@dataclass
class _Exchange:
    """Passes plans and bounds between HiGHS's callbacks and the job."""

    job: Job
    x: Variables
    program: Program
    proves: bool
    known_cost: float = math.inf
    bound: float = -math.inf
    needs_repair: Floats | None = None
    """The latest incumbent, if rounding it broke a rule or raised its cost."""
    error: BaseException | None = None

    def catching(self, action: Callable[[highspy.HighsCallbackEvent], None]) -> Callable[..., None]:
        """Wrap a callback so that its exception is kept for afterwards. One that escapes ends the solve silently."""

        def callback(event: highspy.HighsCallbackEvent) -> None:
            try:
                action(event)
            except BaseException as error:
                self.error = error

        return callback

    def on_plan(self, event: highspy.HighsCallbackEvent) -> None:
        self.offer(np.array(event.data_out.mip_solution))

    def on_request(self, event: highspy.HighsCallbackEvent) -> None:
        if event.data_in is not None and (values := self.better_plan()) is not None:
            event.data_in.setSolution(values)

    def on_pause(self, event: highspy.HighsCallbackEvent) -> None:
        event.interrupt()  # stands if anything below raises
        self.report(event.data_out.mip_dual_bound)
        event.interrupt(self.error is not None or self.job.should_stop())

    def report(self, bound: float) -> None:
        if self.bound < bound < math.inf:
            self.bound = bound
            if self.proves:
                self.job.prove(bound)

    def offer(self, values: Floats) -> None:
        claimed = float(self.program.cost @ values)
        if claimed > self.job.best_cost():
            return
        cost = self.job.offer(self.x.solution(values))
        self.needs_repair = values if cost is None or cost > claimed + 0.01 else None
        if cost is not None and cost > claimed - 0.01:
            self.known_cost = min(self.known_cost, cost)

    def better_plan(self) -> Floats | None:
        """The race's best plan, if it is new here and fits the program: HiGHS would take a bad one silently."""
        if self.job.best_cost() >= self.known_cost:
            return None
        self.known_cost = self.job.best_cost()
        solution = self.job.best_solution()
        values = None if solution is None else self.x.values(solution)
        return values if values is not None and self.program.admits(values) else None
