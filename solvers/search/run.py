"""The search as an entrant: passes of growing length, each finished by HiGHS when it is worth the time."""

import datetime as dt
import itertools
import math
import time

from solvers.network import Network
from solvers.problem import Problem
from solvers.race.job import Job
from solvers.search.annealer import Annealer
from solvers.search.cooling import cool, sweep_order
from solvers.solution import Solution

# Pass lengths are in moves per vault-day. The first gives a plan at once; the last takes all the time left.
FIRST_PASS = 20
GROWTH = 8
LONGEST_PASS_PER_VAULT = 2500
# Restarts on a small problem try other temperatures too, since what suits it cannot be told beforehand.
RESTART_HEATS = (1.0, 1.4, 1.0, 1.8)
REPEATS_TO_STOP = 12
REPLAN_HEAT, REPLAN_LOYALTY = 0.3, 0.05


def load_kernel() -> None:
    """Load the compiled kernel, compiling it if this is its first use on the machine."""
    fields = {
        "days": [dt.date(2027, 1, 4)],
        "denominations": [{"code": "1", "brick_value": 1}],
        "vaults": [{"code": "A"}],
    }
    network = Network(Problem.model_validate({"format": "cashops-problem/1", "name": "empty", **fields}))
    Annealer(network, 0).step(sweep_order(network), 1, 0.0)


def search(job: Job, *, seconds: float, start: Solution | None, heat: float | None = None, stream: int = 0) -> None:
    """Offer the job ever better plans. Entrants with one seed and different `stream`s take different paths."""
    _Search(job, seconds, start, heat, stream).run()


class _Search:
    def __init__(self, job: Job, seconds: float, start: Solution | None, heat: float | None, stream: int) -> None:
        self.job, self.network = job, job.network
        vaults, days, _ = self.network.shape
        self.vault_days = vaults * days
        self.deadline = time.monotonic() + seconds
        # HiGHS gets the last seconds, unless they would be a large part of the whole.
        needed = 1.2 + self.vault_days / 1500
        self.polish_seconds = needed if needed < seconds / 8 else 0.0
        self.wrap_up_seconds = self.vault_days / 20_000
        replanning = start is not None and heat is None
        self.heat = REPLAN_HEAT if replanning else 1.0 if heat is None else heat
        self.restart_heats = (self.heat,) if start is not None else RESTART_HEATS
        self.annealer = Annealer(self.network, job.seed + (stream << 32), start, REPLAN_LOYALTY * replanning)
        self.order = sweep_order(self.network)
        self.offered = math.inf
        self.has_plan = start is not None and job.offer(start) is not None
        self.next_offer = 0.0

    def seconds_left(self) -> float:
        return self.deadline - self.polish_seconds - self.wrap_up_seconds - time.monotonic()

    def run(self) -> None:
        longest = LONGEST_PASS_PER_VAULT * self.network.shape[0]
        length, repeats, heats = FIRST_PASS, 0, itertools.cycle(self.restart_heats)
        # The first pass is short, and runs even when no time is left: there has to be a plan.
        took = self._pass(self.heat, length, max(0.3, self.seconds_left() / 4))
        if not self.has_plan:
            self._rescue()
        while self.seconds_left() > 0 and not self.job.should_stop() and repeats < REPEATS_TO_STOP:
            before, heat = self.annealer.best_cost, next(heats) if length == longest else self.heat
            growth = min(GROWTH, longest / length)
            length = round(length * growth)
            last = took * growth * (1 + min(GROWTH, longest / length)) > self.seconds_left()
            took = self._pass(heat, math.inf if last else length, self.seconds_left())
            if self.annealer.best_cost < before - 0.005:
                repeats = 0
            elif self.annealer.cost < before + 0.005:
                repeats += 1
        if self.polish_seconds and not self.job.should_stop():
            self._polish(min(self.job.seconds_left(), 3 * self.polish_seconds))

    def _pass(self, heat: float, length: float, seconds: float) -> float:
        began = time.monotonic()
        for _ in cool(self.annealer, self.order, heat, length * self.vault_days, seconds):
            if self.has_plan and self.job.should_stop():
                break
            if self.has_plan and time.monotonic() > self.next_offer:
                self._offer()
        took = time.monotonic() - began
        self._offer()
        return took

    def _offer(self) -> None:
        if self.annealer.best_cost < self.offered - 0.001:
            began, self.offered = time.monotonic(), self.annealer.best_cost
            self.has_plan |= self.job.offer(self.annealer.best()) is not None
            # Auditing gets no more than a fiftieth of the time.
            self.next_offer = time.monotonic() + max(0.1, 50 * (time.monotonic() - began))

    def _polish(self, seconds: float) -> None:
        from solvers.model.loads import best_loads

        if (solution := best_loads(self.network, self.annealer.best(), seconds=seconds)) is not None:
            self.has_plan |= self.job.offer(solution) is not None

    def _rescue(self) -> None:
        """The flows still break a rule. HiGHS mends the loads, or shows that the committed shipments leave no plan."""
        self._polish(max(10.0, self.job.seconds_left() / 2))
        if not self.has_plan:
            from solvers.model import exact

            exact.run(self.job, "tight")
