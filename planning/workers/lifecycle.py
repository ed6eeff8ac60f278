"""How a run moves from task to task. Every function here needs the run's execution locked.

prepare ─▶ entrants ─────────────▶ store
        └▶ regions ─▶ merge ─┬───▶ store
              ▲──────────────┘
"""

import datetime as dt
import logging
from collections.abc import Iterable

from django.conf import settings

from planning.models import Execution, Task
from planning.runs import database
from planning.runs.states import cancel_run, fail_run
from planning.runs.stored import options_of
from solvers.plan import EntrantResult
from solvers.race.lineup import FALLBACK, Entrant
from solvers.race.result import is_proven

logger = logging.getLogger(__name__)


def advance(execution: Execution) -> None:
    """Drop the solving tasks that are no longer needed, and once none is left, queue what follows them."""
    if execution.phase != Execution.Phase.SOLVING:
        return
    now = database.now()
    waiting = execution.tasks.filter(state=Task.State.WAITING)
    if execution.interrupted or is_proven(execution.cost, execution.bound, options_of(execution.run).gap):
        waiting.update(state=Task.State.STOPPED, finished_at=now)
    elif _is_out_of_time(execution, now):
        waiting.filter(attempt=0).update(state=Task.State.STOPPED, finished_at=now)
    if execution.tasks.filter(state__in=Task.OPEN).exists():
        return
    if execution.rounds:
        follow_with(execution, Task.Kind.MERGE, Execution.Phase.MERGING)
    elif _needs_fallback(execution):
        queue_entrants(execution, [FALLBACK])
    else:
        follow_with(execution, Task.Kind.STORE, Execution.Phase.STORING)


def _is_out_of_time(execution: Execution, now: dt.datetime) -> bool:
    """There is a plan, and the round has had its time. A round's clock does not run until one of its tasks has."""
    if execution.cost is None or execution.deadline is None or now < execution.deadline:
        return False
    return execution.tasks.filter(round=execution.round, kind__in=Task.SOLVING, attempt__gt=0).exists()


def _needs_fallback(execution: Execution) -> bool:
    """The entrants crashed or ran out of time without a plan, and no search has been tried."""
    if execution.cost is not None or execution.interrupted:
        return False
    tried = execution.tasks.filter(kind=Task.Kind.ENTRANT).values_list("entrant", flat=True)
    return not any(Entrant.model_validate(entrant).always_plans for entrant in tried)


def queue_entrants(execution: Execution, entrants: Iterable[Entrant]) -> None:
    now = database.now()
    Task.objects.bulk_create(
        execution.new_task(Task.Kind.ENTRANT, name=entrant.name, entrant=entrant.model_dump(), queued_at=now)
        for entrant in entrants
    )


def follow_with(execution: Execution, kind: str, phase: str) -> None:
    execution.new_task(kind, queued_at=database.now()).save()
    execution.change(phase=phase)


def requeue(execution: Execution, task: Task) -> None:
    task.change(state=Task.State.WAITING, worker="", queued_at=database.now())
    advance(execution)


def count_failure(execution: Execution, task: Task, reason: str) -> None:
    """Try the task again, or give it up. A race or a later round can do without it; otherwise the run fails."""
    task.change(failures=task.failures + 1, error=reason)
    if task.failures < settings.CASHOPS_TASK_TRIES:
        logger.warning("Try %d of %s failed: %s", task.failures, task.name, reason)
        requeue(execution, task)
        return
    task.change(state=Task.State.CRASHED, finished_at=database.now())
    if task.kind == Task.Kind.ENTRANT or (task.kind == Task.Kind.REGION and execution.cost is not None):
        logger.error("%s", given_up(task))
        advance(execution)
    else:
        fail(execution, given_up(task))


def given_up(task: Task) -> str:
    return f"Task '{task.name}' failed {task.failures} time(s). The last reason: {task.error}"


def fail(execution: Execution, reason: str) -> None:
    close(execution)
    if not execution.run.ended:
        fail_run(run=execution.run, error=reason, entrants=entrant_results(execution))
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
