"""The board that entrants share through the database, on whichever machines they run."""

import time
from functools import partial
from typing import Any

from planning.models import Execution, Task
from planning.runs.database import retry_on_outage
from planning.workers.claims import Claim, ClaimLost
from solvers.files import parse_plan
from solvers.plan import Plan, Sample
from solvers.race.board import Standing
from solvers.race.result import best_bound

CACHE_SECONDS = 0.25
MAX_SAMPLES = 200


class StoredBoard:
    """Keeps the best plan and bound on `holder`: the execution in a race, the task itself for a region.

    Every method raises ClaimLost once the task is no longer this worker's, which kills the solver.
    """

    def __init__(self, claim: Claim, holder: Execution | Task) -> None:
        self._claim = claim
        self._holder = type(holder).objects.filter(pk=holder.pk)
        self._shared = isinstance(holder, Execution)
        self._standing = Standing()
        self._cached_until = 0.0

    def post_plan(self, entrant: str, plan: Plan) -> None:
        retry_on_outage(partial(self._post_plan, entrant, plan.total_cost, plan.to_json()))

    def post_bound(self, entrant: str, bound: float) -> None:
        retry_on_outage(partial(self._post_bound, bound))

    def standing(self) -> Standing:
        if time.monotonic() >= self._cached_until:
            self._standing = retry_on_outage(self._read_standing)
            self._cached_until = time.monotonic() + CACHE_SECONDS
        return self._standing

    def best_plan(self) -> Plan | None:
        text = retry_on_outage(self._holder.values_list("plan", flat=True).get)
        return parse_plan(text) if text else None

    def _read_standing(self) -> Standing:
        prefix = "execution__" if self._shared else ""
        found = self._claim.row().values_list(f"{prefix}cost", f"{prefix}bound", "execution__interrupted").first()
        if found is None:
            raise ClaimLost
        return Standing(*found)

    def _post_plan(self, entrant: str, cost: float, text: str) -> None:
        with self._claim.writing() as execution:
            leader = {"leader": entrant} if self._shared else {}
            self._holder.exclude(cost__lte=cost).update(plan=text, cost=cost, **leader)
            self._claim.row().exclude(cost__lte=cost).update(cost=cost)
            self._record_progress(execution)

    def _post_bound(self, bound: float) -> None:
        # A region's bound leaves out the lanes to other regions, so it says nothing about the bank.
        if self._shared:
            with self._claim.writing() as execution:
                self._claim.row().exclude(bound__gte=bound).update(bound=bound)
                self._record_progress(execution)

    def _record_progress(self, execution: Execution) -> None:
        """Add a sample to the task's history and, in a race, update the run's bound."""
        cost, bound, history = self._claim.row().values_list("cost", "bound", "history").get()
        if len(history) >= MAX_SAMPLES:
            history = history[::2]
        sample = Sample(seconds=round(self._claim.seconds(), 3), cost=cost, bound=bound)
        self._claim.row().update(history=[*history, sample.model_dump()])
        if self._shared:
            bounds: Any = execution.tasks.exclude(bound=None).values_list("bound", flat=True)
            execution.change(bound=best_bound(bounds, self._holder.values_list("cost", flat=True).get()))
        self._cached_until = 0.0
