"""Forecasts from history as work for a worker. A job has one task, which is claimed and swept like any of a run's."""

import datetime as dt
import logging
from functools import partial

from django.db import transaction

from planning.core import log
from planning.core.actors import Actor, acting_as
from planning.core.tenancy import in_bank, require_role
from planning.forecasts.making import days_to_forecast, draft_forecast, store_draft
from planning.forecasts.versions import covers
from planning.models import Bank, ForecastJob, ForecastVersion, Night, Role, Task
from planning.runs import database, dispatch
from planning.workers.claims import Claim
from planning.workers.stages import STORING_IDLE_SECONDS

logger = logging.getLogger(__name__)


def request_forecast(*, bank: Bank, actor: Actor, day: dt.date | None = None, days: int | None = None) -> ForecastJob:
    """Have a worker forecast `days` business days from `day` on. If that still waits from before, return it."""
    require_role(actor=actor, bank=bank, role=Role.PLANNER)
    with in_bank(bank, actor), transaction.atomic():
        wanted = days_to_forecast(bank=bank, day=day, days=days)
        log.lock_bank(bank)
        waiting = ForecastJob.objects.filter(task__state=Task.State.WAITING, requested_by=actor.label)
        return waiting.filter(day=wanted[0], days=len(wanted)).first() or queue_job(bank, actor, wanted)


def queue_job(bank: Bank, actor: Actor, days: list[dt.date]) -> ForecastJob:
    """Create a job and its task, in the caller's transaction."""
    job = ForecastJob.objects.create(bank=bank, day=days[0], days=len(days), requested_by=actor.label)
    Task.objects.create(bank=bank, job=job, kind=Task.Kind.FORECAST, name="forecast", queued_at=database.now())
    transaction.on_commit(partial(dispatch.wake, 1), robust=True)
    return job


def make(claim: Claim) -> None:
    """Draft the forecast, and store it in the transaction that ends the task, so that a job makes one version."""
    bank, job = claim.task.bank, claim.task.job
    assert job is not None
    draft = draft_forecast(bank=bank, days=days_to_forecast(bank=bank, day=job.day, days=job.days))
    with claim.holding(idle_seconds=STORING_IDLE_SECONDS), acting_as(Actor(job.requested_by, Role.PLANNER, bank)):
        log.lock_bank(bank)
        if Night.objects.filter(job=job).exists() and (own := own_forecast(bank=bank, day=job.day)):
            job.change(error=f"{own} was imported meanwhile, and covers the plan's days.")
        else:
            job.change(version=store_draft(bank=bank, draft=draft))
        job.change(finished_at=database.now())
        claim.end(Task.State.FINISHED)
    logger.info("%s", job.error or f"Stored {job.version}")


def own_forecast(*, bank: Bank, day: dt.date) -> ForecastVersion | None:
    """The forecast that the bank imported, if it covers a plan from `day` and only nightly ones have followed it."""
    nightly = Night.objects.filter(job__version__isnull=False).values("job__version")
    latest = ForecastVersion.objects.exclude(pk__in=nightly).order_by("-number").first()
    return latest if latest and not latest.method and covers(latest, day) else None
