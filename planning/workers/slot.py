"""One slot of a worker, under Celery or embedded: claim a task, do it, record how it went."""

import logging
from collections.abc import Callable
from functools import partial

from planning.core.actors import Actor
from planning.core.errors import ServiceError
from planning.core.tenancy import in_bank
from planning.models import Task
from planning.runs import database, dispatch
from planning.workers import forecasting, lifecycle, logs, solving, stages
from planning.workers.claims import Claim, ClaimLost, claim_next
from solvers.errors import ProblemError
from solvers.race.lineup import START

logger = logging.getLogger(__name__)

WORKER = Actor("worker")
STEPS: dict[str, Callable[[Claim], None]] = {
    Task.Kind.PREPARE: stages.prepare,
    Task.Kind.ENTRANT: solving.race,
    Task.Kind.REGION: solving.solve_region,
    Task.Kind.MERGE: stages.merge_round,
    Task.Kind.STORE: stages.store,
    Task.Kind.FORECAST: forecasting.make,
}


def work_until_idle(worker: str, *, only_run: int | None = None) -> None:
    while work_once(worker, only_run=only_run):
        pass


def work_once(worker: str, *, only_run: int | None = None) -> bool:
    """Do the next task. False if there is none that this worker may take."""
    claim = database.retry_on_outage(partial(claim_next, worker, only_run=only_run))
    if claim is None:
        return False
    task = claim.task
    with in_bank(task.bank, WORKER), logs.about(bank=task.bank.code, run=task.execution_id, task=task.pk):
        logger.info("Starting %s, attempt %d", task.name, task.attempt)
        try:
            with claim.kept_alive():
                _perform(claim)
        except ClaimLost:
            logger.info("Dropping %s, which this worker no longer holds", task.name)
        if task.kind in (Task.Kind.PREPARE, Task.Kind.MERGE) or task.name == START.name:
            # This slot takes one of the new tasks itself.
            dispatch.wake(database.retry_on_outage(claim.execution.tasks.filter(state=Task.State.WAITING).count) - 1)
    return True


def _perform(claim: Claim) -> None:
    try:
        # Steps write only in fenced transactions, so one that loses its connection can simply start again.
        database.retry_on_outage(partial(STEPS[claim.task.kind], claim))
    except ClaimLost:
        raise
    except (ProblemError, ServiceError) as refusal:
        database.retry_on_outage(partial(_fail, claim, str(refusal)))
    except Exception as error:
        logger.exception("%s crashed", claim.task.name)
        database.retry_on_outage(partial(_count_failure, claim, f"{type(error).__name__}: {error}"))


def _fail(claim: Claim, reason: str) -> None:
    with claim.holding() as owner:
        lifecycle.fail(owner, reason)


def _count_failure(claim: Claim, reason: str) -> None:
    with claim.holding() as owner:
        lifecycle.count_failure(owner, claim.row().get(), reason)
