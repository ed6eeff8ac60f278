"""The search as an entrant: passes over the whole network, then reheats of its parts, then HiGHS for the loads."""

import datetime as dt
import math
import time

import numpy as np

from solvers.job import Job
from solvers.network import Network
from solvers.problem import Problem
from solvers.search.annealer import Annealer
from solvers.search.cooling import cool, sweep_order
from solvers.search.reheating import reheat
from solvers.solution import Solution

# Pass lengths are in moves per vault-day. The first gives a plan at once, and each later one starts hot again.
FIRST_PASS = 20
GROWTH = 10
LONGEST_PASS_PER_VAULT = 400
REHEATING_SHARE = 0.15
FRUITLESS_REHEATS_PER_VAULT = 150
# A replan stays cool, and counts the old plan's trucks as cheaper by this share of a typical one.
REPLAN_HEAT, REPLAN_LOYALTY = 0.3, 0.05


def load_kernel() -> None:
    """Load the compiled kernel, compiling it if this is its first use on the machine."""
    smallest = {
        "format": "cashops-problem/1",
        "name": "one idle vault",
        "days": [dt.date(2027, 1, 4)],
        "denominations": [{"code": "1", "brick_value": 1}],
        "zones": [{"code": "Z"}],
        "vaults": [{"code": "A", "zone": "Z"}],
    }
    annealer = Annealer(Network(Problem.model_validate(smallest)), seed=0)
    with annealer.shunning(np.zeros(0, dtype=np.int64)):
        annealer.pin(0, 0, 0, 1)
    annealer.retreat()


def search(job: Job, *, seconds: float, start: Solution | None, heat: float | None = None, stream: int = 0) -> None:
    """Offer the job ever better plans. Entrants with one seed and different `stream`s take different paths."""
    _Search(job, seconds, start, heat, job.seed + (stream << 32)).run()


class _Search:
    def __init__(self, job: Job, seconds: float, start: Solution | None, heat: float | None, seed: int) -> None:
        self.job, self.network, self.seed = job, job.network, seed
        self.vaults, days, _ = self.network.shape
        self.vault_days = self.vaults * days
        # HiGHS gets the last seconds, unless they would be a large part of the whole.
        needed = 1.2 + self.vault_days / 1500
        self.polish_seconds = needed if needed < seconds / 15 else 0.0
        auditing_seconds = self.vault_days / 20_000
        self.deadline = time.monotonic() + seconds - self.polish_seconds - auditing_seconds
        self.replanning = start is not None and heat is None
        self.heat = REPLAN_HEAT if self.replanning else 1.0 if heat is None else heat
        self.annealer = Annealer(self.network, seed, start, REPLAN_LOYALTY * self.replanning)
        self.order = sweep_order(self.network)
        self.offered = math.inf
        self.has_plan = start is not None and job.offer(start) is not None
        self.next_offer = 0.0

    def seconds_left(self) -> float:
        return 0.0 if self.job.should_stop() else max(0.0, self.deadline - time.monotonic())

    def run(self) -> None:
        self._passes()
        self._reheats()
        self._offer()
        if not self.job.should_stop() and (self.polish_seconds or self.seconds_left() > 1):
            self._polish(self.job.seconds_left())

    def _passes(self) -> None:
        length, longest = FIRST_PASS, LONGEST_PASS_PER_VAULT * self.vaults
        reserve = self.seconds_left() * REHEATING_SHARE
        # The first pass runs even when no time is left: there has to be a plan.
        took = self._pass(length, max(0.3, self.seconds_left() / 5))
        if not self.has_plan:
            self._rescue()
        while length < longest and (seconds := self.seconds_left() - reserve) > 0:
            is_last = length * GROWTH**2 > longest or took * GROWTH**2 > seconds
            length = longest if is_last else length * GROWTH
            took = self._pass(length, seconds)

    def _pass(self, length: int, seconds: float) -> float:
        began = time.monotonic()
        for _ in cool(self.annealer, self.order, self.heat, length * self.vault_days, seconds):
            if self.has_plan and self.job.should_stop():
                break
            self._offer_if_due()
        took = time.monotonic() - began
        self._offer()
        return took

    def _reheats(self) -> None:
        random, fruitless = np.random.default_rng(self.seed), 0
        if self.seconds_left() and not self.replanning:
            self._adopt_leader()
        self.annealer.retreat()
        while self.seconds_left() and fruitless < FRUITLESS_REHEATS_PER_VAULT * self.vaults:
            before = self.annealer.best_cost
            reheat(self.annealer, random, 2 * self.heat if self.replanning else 1.0)
            fruitless = 0 if self.annealer.best_cost < before - 0.005 else fruitless + 1
            self._offer_if_due()

    def _adopt_leader(self) -> None:
        """Go on from another entrant's plan if that is the better one."""
        if self.job.best_cost() < self.annealer.best_cost - 0.01:
            rival = Annealer(self.network, self.seed, self.job.best_solution())
            rival.step(self.order, 100, 0.0)
            self.annealer = min(self.annealer, rival, key=lambda annealer: annealer.best_cost)

    def _offer_if_due(self) -> None:
        if self.has_plan and time.monotonic() > self.next_offer:
            self._offer()

    def _offer(self) -> None:
        if self.annealer.best_cost < self.offered - 0.001:
            began, self.offered = time.monotonic(), self.annealer.best_cost
            self.has_plan |= self.job.offer(self.annealer.best()) is not None
            # Auditing gets no more than a fiftieth of the time.
            self.next_offer = time.monotonic() + 50 * (time.monotonic() - began)

    def _polish(self, seconds: float) -> None:
        from solvers.model.loads import best_loads

        if (solution := best_loads(self.network, self.annealer.best(), seconds=seconds)) is not None:
            self.has_plan |= self.job.offer(solution) is not None

    def _rescue(self) -> None:
        """The flows still break a rule. HiGHS mends the loads, or shows that the committed shipments leave no plan."""
        self._polish(max(10.0, self.job.seconds_left() / 2))
        if not self.has_plan:
            from solvers import exact

            exact.run(self.job, "tight")
