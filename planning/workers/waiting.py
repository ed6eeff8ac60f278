"""Waiting for a run or a forecast to end, and doing its work when nobody else will."""

import datetime as dt
import time
from collections.abc import Callable
from contextlib import ExitStack, suppress
from functools import partial

from django.conf import settings
from django.db import connection
from django_scopes import scope

from planning.core.actors import Actor
from planning.core.errors import Conflict, ServiceError
from planning.forecasts.making import make_forecast
from planning.models import Bank, ForecastVersion, Run
from planning.models.runs import OPEN_STATES
from planning.runs import database, dispatch
from planning.workers.cancelling import cancel
from planning.workers.capacity import live_workers
from planning.workers.forecasting import request_forecast
from planning.workers.pool import Pool
from planning.workers.progress import MAX_PICKUP_DELAY, RunProgress, job_wait_reason, progress_of

POLL_SECONDS = 0.2


def wait_for(
    run: Run, *, actor: Actor, timeout: float | None = None, on_progress: Callable[[RunProgress], None] | None = None
) -> Run:
    """Wait until the run has ended, and refresh it. Ctrl-C stops it and keeps the best plan; a second one gives up."""
    with scope(bank=run.bank), ExitStack() as pools:
        dispatch.enqueue(run)
        watch = _Watch(run, pools, timeout, on_progress)
        try:
            watch.until_ended()
        except KeyboardInterrupt:
            connection.close()  # The interrupt may have landed in the middle of a query.
            with suppress(Conflict):
                cancel(run=run, actor=actor, keep_best=True)
            watch.until_ended()
        database.retry_on_outage(run.refresh_from_db)
    return run


def forecast_and_wait(
    *, bank: Bank, actor: Actor, day: dt.date | None, days: int | None, on_wait: Callable[[str], None]
) -> ForecastVersion:
    """Make a forecast on a worker, or here if none is running. `on_wait` is told each new reason for a long wait."""
    if not has_shared_worker():
        return make_forecast(bank=bank, actor=actor, day=day, days=days)
    job = request_forecast(bank=bank, actor=actor, day=day, days=days)
    patient_until = time.monotonic() + MAX_PICKUP_DELAY.total_seconds()
    told = None
    while job.finished_at is None:
        time.sleep(POLL_SECONDS)
        database.retry_on_outage(job.refresh_from_db)
        reason = database.retry_on_outage(partial(job_wait_reason, job))
        if reason and reason != told and time.monotonic() > patient_until:
            on_wait(reason)
            told = reason
    if job.version is None:
        raise ServiceError(job.error, code="not_ready")
    return job.version


def has_shared_worker() -> bool:
    return live_workers().filter(only_run=None).exists()


class _Watch:
    def __init__(
        self, run: Run, pools: ExitStack, timeout: float | None, on_progress: Callable[[RunProgress], None] | None
    ) -> None:
        self._run = run
        self._pools = pools
        self._may_start_pool = not settings.REDIS_URL
        self._give_up_at = None if timeout is None else time.monotonic() + timeout
        self._on_progress = on_progress

    def until_ended(self) -> None:
        unfinished = Run.objects.filter(pk=self._run.pk, state__in=OPEN_STATES)
        while database.retry_on_outage(unfinished.exists):
            if self._give_up_at is not None and time.monotonic() > self._give_up_at:
                raise TimeoutError(f"Run {self._run.pk} has not ended yet.")
            if self._may_start_pool and not database.retry_on_outage(has_shared_worker):
                self._pools.enter_context(Pool(only_run=self._run.pk))
                self._may_start_pool = False
            if self._on_progress:
                self._on_progress(database.retry_on_outage(partial(progress_of, self._run)))
            time.sleep(POLL_SECONDS)
