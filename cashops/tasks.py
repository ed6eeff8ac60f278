"""The Celery side of a worker. Everything that it calls is shared with the embedded pool."""

import os
from typing import Any

from celery import signals
from django.conf import settings
from django.db import connection

from cashops.celery import app
from planning.runs.dispatch import WORK_TASK
from planning.workers.heartbeat import WorkerHeartbeat, new_name
from planning.workers.logs import log_as_service
from planning.workers.slot import work_until_idle

# The environment carries the worker's name to its pool processes, whether they are forked or spawned.
NAME_VARIABLE = "_CASHOPS_WORKER_NAME"


@app.task(name=WORK_TASK)
def work() -> None:
    """Claim and do whatever is next, so that a message delivered twice, late or out of order does no harm."""
    work_until_idle(os.environ[NAME_VARIABLE])


@signals.worker_init.connect
def prepare_worker(**_: Any) -> None:
    if not settings.REDIS_URL:
        raise SystemExit("A Celery worker needs REDIS_URL. Without Redis, `cashops serve` executes runs itself.")
    log_as_service()
    os.environ[NAME_VARIABLE] = new_name()


@signals.worker_ready.connect
def join_workers(sender: Any, **_: Any) -> None:
    heartbeat = WorkerHeartbeat(os.environ[NAME_VARIABLE], slots=sender.controller.concurrency)
    signals.worker_shutting_down.connect(lambda **_: heartbeat.retire_soon(), weak=False)
    signals.worker_shutdown.connect(lambda **_: heartbeat.leave(), weak=False)
    heartbeat.start()
    connection.close()
