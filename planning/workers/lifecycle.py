"""How a run moves from task to task. Every function here needs the task's owner locked.

a race:    prepare ─▶ entrants ─▶ store
by region: prepare ─▶ start, if there is one ─▶ (regions ─▶ merge) for each round, beside the bound ─▶ store

A forecast job has a single task, which is tried again and given up in the same way.
"""

import logging
from collections.abc import Iterable

from django.conf import settings

from planning.models import Execution, ForecastJob, Task
from planning.runs import database
from planning.runs.states import cancel_run, fail_run
from planning.runs.stored import options_of
from planning.workers.claims import Owner
from solvers.plan import EntrantResult
from solvers.race.lineup import FALLBACK, START, Entrant, bound_entrants, region_entrants
from solvers.race.result import is_proven
from solvers.regions import Round, time_share

logger = logging.getLogger(__name__)


def advance(execution: Owner) -> None:
    """Drop the solving tasks that are no longer needed, and queue whatever can follow those that have ended."""
    if isinstance(execution, ForecastJob) or execution.phase != Execution.Phase.SOLVING:
        return
    _drop_unneeded(execution)
    unfinished = execution.tasks.filter(state__in=Task.OPEN)
    merged_rounds = execution.tasks.filter(kind=Task.Kind.MERGE).count()
    if execution.tasks.filter(kind=Task.Kind.REGION, round=merged_rounds).exists():
        if not unfinished.filter(kind=Task.Kind.REGION).exists():
            _queue_step(execution, Task.Kind.MERGE, Execution.Phase.MERGING)
    elif _has_round_to_run(execution, merged_rounds):
        if not unfinished.filter(name=START.name).exists():
            _queue_round(execution, merged_rounds)
    elif not unfinished.exists():
        if _needs_fallback(execution):
            queue_entrants(execution, [FALLBACK])
        else:
            _queue_step(execution, Task.Kind.STORE, Execution.Phase.STORING)


def _is_over(execution: Execution) -> bool:
    return execution.interrupted or is_proven(execution.cost, execution.bound, options_of(execution.run).gap)


def _drop_unneeded(execution: Execution) -> None:
    """Stop waiting tasks once the run is over, and those that never started once there is a plan and time is up."""
    now = database.now()
    if _is_over(execution):
        execution.tasks.filter(state=Task.State.WAITING).update(state=Task.State.STOPPED, finished_at=now)
    elif execution.cost is not None and execution.deadline and now >= execution.deadline:
        rivals = execution.rivals()
        # A round's clock does not run until one of its tasks has.
        if rivals.filter(attempt__gt=0).exists():
            rivals.filter(state=Task.State.WAITING, attempt=0).update(state=Task.State.STOPPED, finished_at=now)


def _has_round_to_run(execution: Execution, number: int) -> bool:
    has_time = number == 0 or bool(execution.time_left(database.now()))
    return number < len(execution.rounds) and has_time and not _is_over(execution)


def _queue_round(execution: Execution, number: int) -> None:
    now, options = database.now(), options_of(execution.run)
    rounds = [Round(**stored) for stored in execution.rounds]
    execution.change(round=number, deadline=now + execution.time_left(now) * time_share(rounds, number))
    entrants = region_entrants(rounds[number], number, options)
    for entrant, vaults in zip(entrants, rounds[number].regions, strict=True):
        _queue_solver(execution, Task.Kind.REGION, entrant, vaults=vaults)
    if number == 0:
        # After the first round's regions, which are brief, so that the run has a plan early.
        queue_entrants(execution, bound_entrants(options))


def _needs_fallback(execution: Execution) -> bool:
    """Whether the solvers ended without a plan, and no search of the whole problem has been tried."""
    if execution.cost is not None or execution.interrupted:
        return False
    tried = execution.tasks.filter(kind=Task.Kind.ENTRANT).values_list("entrant", flat=True)
    return not any(Entrant.model_validate(entrant).always_plans for entrant in tried)


def queue_entrants(execution: Execution, entrants: Iterable[Entrant]) -> None:
    for entrant in entrants:
        _queue_solver(execution, Task.Kind.ENTRANT, entrant)


def _queue_solver(execution: Execution, kind: str, entrant: Entrant, **values: object) -> None:
    execution.new_task(kind, name=entrant.name, entrant=entrant.model_dump(), queued_at=database.now(), **values).save()


def _queue_step(execution: Execution, kind: str, phase: str) -> None:
    execution.new_task(kind, queued_at=database.now()).save()
    execution.change(phase=phase)


def requeue(owner: Owner, task: Task) -> None:
    task.change(state=Task.State.WAITING, worker="", queued_at=database.now())
    advance(owner)


def count_failure(owner: Owner, task: Task, reason: str) -> None:
    """Try the task again, or give it up. The run can do without a solver, but fails without any other task."""
    task.change(failures=task.failures + 1, error=reason)
    if task.failures < settings.CASHOPS_TASK_TRIES:
        logger.warning("Try %d of %s failed: %s", task.failures, task.name, reason)
        requeue(owner, task)
        return
    task.change(state=Task.State.CRASHED, finished_at=database.now())
    if task.kind in Task.SOLVING:
        logger.error("%s", given_up(task))
        advance(owner)
    else:
        fail(owner, given_up(task))


def given_up(task: Task) -> str:
    return f"Task '{task.name}' failed {task.failures} time(s). The last reason: {task.error}"


def fail(owner: Owner, reason: str) -> None:
    if isinstance(owner, ForecastJob):
        now = database.now()
        Task.objects.filter(job=owner, state__in=Task.OPEN).update(state=Task.State.STOPPED, finished_at=now)
        owner.change(error=reason, finished_at=now)
        logger.error("The forecast failed: %s", reason)
        return
    close(owner)
    if not owner.run.ended:
        fail_run(run=owner.run, error=reason, entrants=entrant_results(owner))
    logger.error("The run failed: %s", reason)


def cancel(execution: Execution) -> None:
    close(execution)
    cancel_run(run=execution.run, entrants=entrant_results(execution))
    logger.info("The run was cancelled")


def close(execution: Execution) -> None:
    """End every task, which makes their holders kill their solvers, and drop the working copies of plans."""
    execution.tasks.filter(state__in=Task.OPEN).update(state=Task.State.STOPPED, finished_at=database.now())
    execution.tasks.exclude(plan="").update(plan="")
    execution.change(phase=Execution.Phase.DONE, plan="")


def entrant_results(execution: Execution) -> list[EntrantResult]:
    """What became of each solving task, once all have ended."""
    return [
        EntrantResult(
            name=task.name,
            strategy=task.entrant["strategy"],
            outcome=task.state,
            cost=task.cost,
            bound=task.bound,
            seconds=round(task.seconds, 3),
            peak_memory_mb=task.peak_memory_mb,
            error=task.error if task.state == Task.State.CRASHED else None,
            history=task.history,
        )
        for task in execution.tasks.filter(kind__in=Task.SOLVING).defer("plan").order_by("pk")
    ]
