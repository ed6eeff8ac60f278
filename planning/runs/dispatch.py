"""Puts runs on the queue and wakes workers."""

import logging
from functools import cache
from typing import Any

from django.conf import settings
from django.db import DatabaseError
from django_scopes import scopes_disabled

from planning.models import Execution, Run, RunState, Task
from planning.runs import database

logger = logging.getLogger(__name__)

WORK_TASK = "cashops.work"
# Publishing happens in web requests, and must give up quickly when Redis is down or frozen.
FAIL_FAST = {"max_retries": 0, "socket_timeout": 2, "socket_connect_timeout": 2}
NO_RETRY = {"retry": False, "ignore_result": True}


def submit(run: Run) -> None:
    """Queue a committed run. Whatever fails here, the sweeper makes good."""
    try:
        enqueue(run)
    except DatabaseError as error:
        logger.warning("Run %s is left for the sweeper to queue: %s", run.pk, error)
    else:
        wake(1)


@scopes_disabled()
def enqueue(run: Run) -> None:
    """Give a queued run its first task, unless it has had one."""
    with database.brief_transaction():
        if not Run.objects.filter(pk=run.pk, state=RunState.QUEUED).exists():
            return
        execution, created = Execution.objects.get_or_create(run_id=run.pk, defaults={"bank_id": run.bank_id})
        if created:
            execution.new_task(Task.Kind.PREPARE, queued_at=database.now()).save()


def wake(slots: int) -> None:
    """Tell that many idle Celery slots to look at the queue. Embedded slots look by themselves."""
    if not settings.REDIS_URL or slots <= 0:
        return
    try:
        with _publisher().connection_for_write(settings.REDIS_URL, transport_options=FAIL_FAST) as broker:
            for _ in range(slots):
                _publisher().send_task(WORK_TASK, queue=settings.CELERY_QUEUE, connection=broker, **NO_RETRY)
    except Exception as error:  # Kombu, Redis and the socket each raise their own kinds.
        logger.warning("Redis did not take the message, which the sweeper will send again: %s", error)


@cache
def _publisher() -> Any:
    from celery import Celery  # only now, so that embedded installations never pay for importing it

    return Celery(set_as_current=False, fixups=[])
