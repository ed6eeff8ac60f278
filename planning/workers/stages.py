"""The tasks of a run that run no solver: preparing it, merging a round, and storing its plan."""

import datetime as dt
import logging
import time

from planning.models import Execution, Run, Task
from planning.runs import database
from planning.runs.baseline import as_plan_of, record_baseline
from planning.runs.states import start_run
from planning.runs.stored import options_of, problem_of
from planning.runs.storing import store_plan
from planning.workers import lifecycle
from planning.workers.board import StoredBoard
from planning.workers.capacity import slots_for
from planning.workers.claims import Claim
from solvers.files import parse_plan
from solvers.plan import EntrantResult, Plan, Sample
from solvers.race.lineup import START, bound_entrants, is_regional, lineup
from solvers.race.result import conclude
from solvers.regions import merge, schedule

logger = logging.getLogger(__name__)

# Building the rows of a very large plan leaves the transaction idle for longer than a lease.
STORING_IDLE_SECONDS = 300


def prepare(claim: Claim) -> None:
    """Start the run's clock, and queue its entrants or begin its rounds."""
    started_at = database.now()
    with claim.writing() as execution:
        start_run(run=execution.run)
        execution.change(phase=Execution.Phase.PREPARING, started_at=started_at)
    run = execution.run
    slots = slots_for(execution)
    problem, options = problem_of(run), options_of(run)
    if is_regional(problem, options, slots=slots, has_start=run.parent_id is not None):
        region_slots = max(1, slots - len(bound_entrants(options)))
        rounds = schedule(problem, slots=region_slots, seconds=options.time_limit, first=run.regions)
        entrants = [START] if run.parent_id else []
    else:
        rounds = []
        entrants = lineup(problem, options, slots)
    with claim.writing() as execution:
        claim.end(Task.State.FINISHED)
        ends_at = started_at + dt.timedelta(seconds=options.time_limit)
        execution.change(phase=Execution.Phase.SOLVING, ends_at=ends_at, deadline=ends_at, rounds=[*map(vars, rounds)])
        lifecycle.queue_entrants(execution, entrants)
        lifecycle.advance(execution)


def merge_round(claim: Claim) -> None:
    """Put the plans of the round's regions together as one audited plan of the whole bank."""
    execution = claim.execution
    found = [(task.vaults, parse_plan(task.plan) if task.plan else None) for task in execution.rivals().order_by("pk")]
    board = StoredBoard(claim, execution)
    if merged := merge(problem_of(execution.run), board.best_plan(), found):
        board.post_plan(f"round {execution.round + 1}", merged)
    with claim.writing() as execution:
        claim.end(Task.State.FINISHED)
        execution.tasks.exclude(plan="").update(plan="")
        logger.info("After round %d the plan costs %s", execution.round + 1, execution.cost)
        execution.change(phase=Execution.Phase.SOLVING)
        lifecycle.advance(execution)


def store(claim: Claim) -> None:
    """Audit the best plan once more and store it, in the transaction that ends the run."""
    execution = claim.execution
    best = StoredBoard(claim, execution).best_plan()
    if best is None:
        _end_without_plan(claim)
        return
    assert execution.started_at is not None
    seconds = (database.now() - execution.started_at).total_seconds()
    options = options_of(execution.run)
    entrants = lifecycle.entrant_results(execution)
    started = time.monotonic()
    if cheaper := _cheaper_baseline(execution.run, best):
        best = cheaper
        entrants = [*entrants, _as_entrant(cheaper, seconds=round(time.monotonic() - started, 3))]
    plan = conclude(
        problem_of(execution.run),
        best,
        bound=execution.bound,
        options=options,
        strategy=options.label,
        seconds=seconds,
        entrants=entrants,
        interrupted=execution.interrupted,
    )
    with claim.writing(idle_seconds=STORING_IDLE_SECONDS) as execution:
        store_plan(run=execution.run, plan=plan)
        claim.end(Task.State.FINISHED)
        execution.change(cost=plan.total_cost, bound=plan.lower_bound)
        lifecycle.close(execution)
    logger.info("Stored a plan that costs %.2f (%s)", plan.total_cost, plan.status)


def _cheaper_baseline(run: Run, best: Plan) -> Plan | None:
    """Record the baseline. Return it if it is a cheaper plan for the run, as it can be for one that was cut short."""
    baseline = record_baseline(run=run)
    if baseline is None or baseline.total_cost >= best.total_cost:
        return None
    rival = as_plan_of(run, baseline)
    return rival if rival and rival.total_cost < best.total_cost else None


def _as_entrant(baseline: Plan, *, seconds: float) -> EntrantResult:
    """The baseline's line in the race's record, so that no other entrant is credited with its plan."""
    cost = baseline.total_cost
    history = [Sample(seconds=seconds, cost=cost)]
    return EntrantResult(
        name="baseline", strategy="search", outcome="finished", cost=cost, seconds=seconds, history=history
    )


def _end_without_plan(claim: Claim) -> None:
    with claim.writing() as execution:
        claim.end(Task.State.FINISHED)
        crashes = execution.tasks.filter(state=Task.State.CRASHED).order_by("pk")
        if execution.interrupted:
            lifecycle.cancel(execution)
        else:
            reasons = "\n".join(lifecycle.given_up(task) for task in crashes)
            lifecycle.fail(execution, reasons or "No plan was found in time. Raise the time limit.")
