"""The first and last task of every run."""

import datetime as dt
import logging

from planning.models import Execution, Task
from planning.runs import database
from planning.runs.baseline import record_baseline
from planning.runs.states import start_run
from planning.runs.storing import store_plan
from planning.workers import lifecycle, regional
from planning.workers.board import StoredBoard
from planning.workers.capacity import slots_for
from planning.workers.claims import Claim
from planning.workers.inputs import inputs_of
from solvers.race.lineup import lineup
from solvers.race.result import conclude

logger = logging.getLogger(__name__)

# Building the rows of a very large plan leaves the transaction idle for longer than a lease.
STORING_IDLE_SECONDS = 300


def prepare(claim: Claim) -> None:
    """Start the run's clock, and queue its entrants or its first round of regions."""
    started_at = database.now()
    with claim.writing() as execution:
        start_run(run=execution.run)
        execution.change(phase=Execution.Phase.PREPARING, started_at=started_at)
    inputs = inputs_of(execution.run)
    slots = slots_for(execution)
    rounds = regional.rounds_for(inputs, slots)
    with claim.writing() as execution:
        claim.end(Task.State.FINISHED)
        ends_at = started_at + dt.timedelta(seconds=inputs.options.time_limit)
        execution.change(phase=Execution.Phase.SOLVING, ends_at=ends_at, deadline=ends_at, rounds=rounds)
        if rounds:
            regional.queue_round(execution, 0)
        else:
            lifecycle.queue_entrants(execution, lineup(inputs.problem, inputs.options, slots))


def store(claim: Claim) -> None:
    """Audit the best plan once more and store it, in the transaction that ends the run."""
    execution = claim.task.execution
    best = StoredBoard(claim, execution).best_plan()
    if best is None:
        _end_without_plan(claim)
        return
    assert execution.started_at is not None
    inputs = inputs_of(execution.run)
    plan = conclude(
        inputs.problem,
        best,
        bound=execution.bound,
        options=inputs.options,
        strategy=inputs.options.label,
        seconds=(database.now() - execution.started_at).total_seconds(),
        entrants=lifecycle.entrant_results(execution),
        interrupted=execution.interrupted,
    )
    record_baseline(run=execution.run)
    with claim.writing(idle_seconds=STORING_IDLE_SECONDS) as execution:
        store_plan(run=execution.run, plan=plan)
        claim.end(Task.State.FINISHED)
        execution.change(cost=plan.total_cost, bound=plan.lower_bound)
        lifecycle.close(execution)
    logger.info("Stored a plan that costs %.2f (%s)", plan.total_cost, plan.status)


def _end_without_plan(claim: Claim) -> None:
    with claim.writing() as execution:
        claim.end(Task.State.FINISHED)
        crashes = execution.tasks.filter(state=Task.State.CRASHED).order_by("pk")
        if execution.interrupted:
            lifecycle.cancel(execution)
        else:
            reasons = "\n".join(lifecycle.given_up(task) for task in crashes)
            lifecycle.fail(execution, reasons or "No plan was found in time. Raise the time limit.")
