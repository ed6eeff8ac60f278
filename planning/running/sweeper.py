"""Finds what failures have left behind. Any number of processes may sweep at once."""

import datetime as dt
import logging
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.db.models import Count, QuerySet, Sum
from django_scopes import scopes_disabled

from planning.models import Bank, Execution, Run, RunState, Task, Worker
from planning.running import database, dispatch, lifecycle, logs
from planning.running.capacity import live_workers
from planning.running.claims import running_by_bank, task_cap
from planning.services.actors import Actor
from planning.services.tenancy import in_bank

logger = logging.getLogger(__name__)

FORGET_WORKERS_AFTER = dt.timedelta(hours=1)


@scopes_disabled()
def sweep() -> None:
    now = database.now()
    for run in Run.objects.filter(state=RunState.QUEUED, execution=None).only("bank"):
        dispatch.enqueue(run)
    _take_back_lapsed(Task.objects.filter(state=Task.State.RUNNING, heartbeat_at__lt=now - database.lease()))
    _end_overdue(now)
    _wake_idle_slots()
    gone = Worker.objects.filter(seen_at__lt=now - FORGET_WORKERS_AFTER)
    if gone.exists():
        gone.delete()


@scopes_disabled()
def hand_back(worker: str) -> None:
    """Queue a stopping worker's tasks again. It is no fault of theirs, so it costs them no try."""
    held = Task.objects.filter(state=Task.State.RUNNING, worker=worker)
    for task_id, run_id in list(held.values_list("pk", "execution")):
        with _locked(run_id, wait=True) as execution:
            if execution and (task := held.filter(pk=task_id).first()):
                logger.info("Handing %s back", task.name)
                lifecycle.requeue(execution, task)


def _take_back_lapsed(lapsed: QuerySet[Task]) -> None:
    for task_id, run_id in list(lapsed.values_list("pk", "execution")):
        with _locked(run_id) as execution:
            if execution and (task := lapsed.select_for_update().filter(pk=task_id).first()):
                silence = f"Its worker gave no sign of life for {settings.CASHOPS_LEASE_SECONDS} s."
                logger.warning("Taking %s back from %s", task.name, task.worker)
                lifecycle.count_failure(execution, task, silence)


def _end_overdue(now: dt.datetime) -> None:
    """Runs whose time ran out while their remaining entrants stood in the queue."""
    unheard = Task.objects.filter(state=Task.State.WAITING, attempt=0, kind__in=Task.SOLVING)
    overdue = unheard.filter(execution__deadline__lt=now, execution__cost__isnull=False)
    for run_id in set(overdue.values_list("execution", flat=True)):
        with _locked(run_id) as execution:
            if execution:
                lifecycle.advance(execution)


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


@contextmanager
def _locked(run_id: int, *, wait: bool = False) -> Iterator[Execution | None]:
    """The run's execution, or None if somebody is working on it: a frozen worker must not hold up the sweep."""
    with database.brief_transaction():
        execution = Execution.objects.select_for_update(skip_locked=not wait).defer("plan").filter(pk=run_id).first()
        if execution is None:
            yield None
        else:
            with in_bank(execution.bank, Actor("sweeper")), logs.about(bank=execution.bank.code, run=run_id):
                yield execution
