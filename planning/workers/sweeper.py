"""Finds what failures have left behind. Any number of processes may sweep at once."""

import datetime as dt
import logging
from collections.abc import Callable

from django.conf import settings
from django.db.models import Count, QuerySet, Sum
from django_scopes import scopes_disabled

from planning.core.actors import Actor
from planning.core.tenancy import in_bank
from planning.models import Bank, Run, RunState, Task, Worker
from planning.runs import database, dispatch
from planning.workers import lifecycle, logs
from planning.workers.capacity import live_workers
from planning.workers.claims import Owner, owner_row, running_by_bank, task_cap

logger = logging.getLogger(__name__)

SWEEPER = Actor("sweeper")
FORGET_WORKERS_AFTER = dt.timedelta(hours=1)


@scopes_disabled()
def sweep() -> None:
    """Queue forgotten runs, take back tasks whose lease has lapsed, wake idle slots and forget dead workers."""
    now = database.now()
    for run in Run.objects.filter(state=RunState.QUEUED, execution=None).only("bank"):
        dispatch.enqueue(run)
    lapsed = Task.objects.filter(state=Task.State.RUNNING, heartbeat_at__lt=now - database.lease())
    _apply_locked(lapsed, _take_back)
    # A run's time can run out while its remaining entrants stand in the queue.
    unstarted = Task.objects.filter(state=Task.State.WAITING, attempt=0, kind__in=Task.SOLVING)
    overdue = unstarted.filter(execution__deadline__lt=now, execution__cost__isnull=False)
    _apply_locked(overdue, lambda execution, _: lifecycle.advance(execution))
    _wake_idle_slots()
    gone = Worker.objects.filter(seen_at__lt=now - FORGET_WORKERS_AFTER)
    if gone.exists():
        gone.delete()


@scopes_disabled()
def hand_back(worker: str) -> None:
    """Queue a stopping worker's tasks again. It is no fault of theirs, so it costs them no try."""
    _apply_locked(Task.objects.filter(state=Task.State.RUNNING, worker=worker), _hand_back, wait=True)


def _hand_back(owner: Owner, task: Task) -> None:
    logger.info("Handing %s back", task.name)
    lifecycle.requeue(owner, task)


def _take_back(owner: Owner, task: Task) -> None:
    logger.warning("Taking %s back from %s", task.name, task.worker)
    lifecycle.count_failure(owner, task, f"Its worker gave no sign of life for {settings.CASHOPS_LEASE_SECONDS} s.")


def _apply_locked(tasks: QuerySet[Task], action: Callable[[Owner, Task], None], *, wait: bool = False) -> None:
    """Apply `action` to each task that still qualifies once its owner is locked.

    Neither a run that a frozen worker has locked nor one for which it fails holds up the others.
    """
    for found in list(tasks.select_related("bank").only("bank", "execution", "job")):
        with logs.about(bank=found.bank.code, run=found.execution_id):
            try:
                with database.brief_transaction():
                    owner = owner_row(found).select_for_update(skip_locked=not wait).first()
                    if owner and (task := tasks.filter(pk=found.pk).first()):
                        with in_bank(found.bank, SWEEPER):
                            action(owner, task)
            except Exception as error:
                if database.is_outage(error):
                    raise
                logger.exception("Task %s could not be mended", found.pk)


def _wake_idle_slots() -> None:
    """Send again what Redis lost or never got, but no more than idle slots can take."""
    if not settings.REDIS_URL:
        return
    waiting = dict(Task.objects.filter(state=Task.State.WAITING).order_by().values_list("bank").annotate(Count("pk")))
    if not waiting:
        return
    running = running_by_bank()
    claimable = sum(
        min(waiting[bank.pk], max(0, task_cap(bank) - running.get(bank.pk, 0)))
        for bank in Bank.objects.filter(pk__in=waiting)
    )
    workers = live_workers()
    busy = Task.objects.filter(state=Task.State.RUNNING, worker__in=workers.values("name")).count()
    dispatch.wake(min(claimable, workers.aggregate(slots=Sum("slots", default=0))["slots"] - busy))
