"""Runs the search for a job: passes over the whole network, then reheats of its parts, then HiGHS for the loads."""

import datetime as dt
import math
import time

import numpy as np

from solvers.job import Job
from solvers.network import Network
from solvers.problem import Problem
from solvers.search.annealer import Annealer
from solvers.search.cooling import cool, sweep_order
from solvers.search.kernel import tuning
from solvers.search.reheating import reheat
from solvers.solution import Solution

CENT = 0.01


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
    with annealer.inflating(np.zeros(0, dtype=np.int64)):
        annealer.force_side(0, 0, 0, 1)
    annealer.restore_best()


def search(job: Job, *, seconds: float, start: Solution | None, heat: float | None = None, stream: int = 0) -> None:
    """Offer the job ever better plans. Entrants with one seed and different `stream`s take different paths."""
    _Search(job, seconds, start, heat, job.seed + (stream << 32)).run()


class _Search:
    def __init__(self, job: Job, seconds: float, start: Solution | None, heat: float | None, seed: int) -> None:
        self.job = job
        self.network = job.network
        self.seed = seed
        self.vaults, days, _ = self.network.shape
        self.vault_days = self.vaults * days
        needed = tuning.POLISH_START_SECONDS + self.vault_days / tuning.POLISHED_VAULT_DAYS_PER_SECOND
        self.polish_seconds = needed if needed < seconds * tuning.MAX_POLISH_SHARE else 0.0
        audit_seconds = self.vault_days / tuning.AUDITED_VAULT_DAYS_PER_SECOND
        self.deadline = time.monotonic() + seconds - self.polish_seconds - audit_seconds
        self.replanning = start is not None and heat is None
        default_heat = tuning.REPLAN_HEAT if self.replanning else 1.0
        self.heat = default_heat if heat is None else heat
        self.annealer = Annealer(self.network, seed, start, tuning.REPLAN_DISCOUNT if self.replanning else 0.0)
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
        if not self.job.should_stop() and (self.polish_seconds or self.seconds_left() > tuning.MIN_POLISH_SECONDS):
            self._polish(self.job.seconds_left())

    def _passes(self) -> None:
        """Run ever longer passes, each starting hot again. When two more would not fit, the next is the last."""
        length = tuning.FIRST_PASS
        max_length = tuning.MAX_PASS_PER_VAULT * self.vaults
        reheating_seconds = self.seconds_left() * tuning.REHEATING_SHARE
        took = self._pass(length, max(tuning.MIN_FIRST_PASS_SECONDS, self.seconds_left() * tuning.FIRST_PASS_SHARE))
        if not self.has_plan:
            self._rescue()
        while length < max_length and (seconds := self.seconds_left() - reheating_seconds) > 0:
            is_last = length * tuning.PASS_GROWTH**2 > max_length or took * tuning.PASS_GROWTH**2 > seconds
            length = max_length if is_last else length * tuning.PASS_GROWTH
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
        rng = np.random.default_rng(self.seed)
        failures = 0
        if self.seconds_left() and not self.replanning:
            self._adopt_leader()
        self.annealer.restore_best()
        while self.seconds_left() and failures < tuning.MAX_FAILED_REHEATS_PER_VAULT * self.vaults:
            before = self.annealer.best_cost
            reheat(self.annealer, rng, tuning.REPLAN_REHEAT if self.replanning else 1.0)
            failures = 0 if self.annealer.best_cost < before - CENT / 2 else failures + 1
            self._offer_if_due()

    def _adopt_leader(self) -> None:
        """Go on from another entrant's plan if that is the better one."""
        if self.job.best_cost() < self.annealer.best_cost - CENT:
            rival = Annealer(self.network, self.seed, self.job.best_solution())
            rival.step(self.order, tuning.ADOPTION_MOVES, 0.0)
            self.annealer = min(self.annealer, rival, key=lambda annealer: annealer.best_cost)

    def _offer_if_due(self) -> None:
        if self.has_plan and time.monotonic() > self.next_offer:
            self._offer()

    def _offer(self) -> None:
        if self.annealer.best_cost < self.offered - CENT / 10:
            began = time.monotonic()
            self.offered = self.annealer.best_cost
            self.has_plan |= self.job.offer(self.annealer.best()) is not None
            self.next_offer = time.monotonic() + tuning.AUDIT_PAUSE * (time.monotonic() - began)

    def _polish(self, seconds: float) -> None:
        from solvers.model.loads import best_loads  # loads HiGHS, which would delay the first plan

        if (solution := best_loads(self.network, self.annealer.best(), seconds=seconds)) is not None:
            self.has_plan |= self.job.offer(solution) is not None

    def _rescue(self) -> None:
        """Have HiGHS mend loads that still breach a rule, or show that the committed shipments leave no plan."""
        self._polish(max(tuning.MIN_RESCUE_SECONDS, self.job.seconds_left() * tuning.RESCUE_SHARE))
        if not self.has_plan:
            from solvers import exact  # late for the same reason as in `_polish`

            exact.run(self.job, "tight")
