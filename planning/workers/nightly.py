"""Plans each bank once on each of its business days, at its own local time.

A night that needs a forecast queues it for a worker, and starts its run on a later look, once that job has ended.
"""

import datetime as dt
import logging
from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction
from django.utils import timezone
from django_scopes import scopes_disabled

from planning.core.actors import Actor
from planning.core.calendar import is_business_day
from planning.core.errors import ServiceError
from planning.core.tenancy import in_bank
from planning.forecasts.making import days_to_forecast
from planning.forecasts.versions import covers, latest_forecast
from planning.models import Bank, Night
from planning.runs import database
from planning.runs.creating import create_run
from planning.workers import logs
from planning.workers.forecasting import own_forecast, queue_job

logger = logging.getLogger(__name__)

NIGHTLY = Actor("nightly")


def start_due() -> None:
    """Start every run whose time has come today, however long ago, so that a scheduler that was down catches up."""
    now = timezone.now()
    for bank in Bank.objects.filter(active=True, nightly_enabled=True):
        day = now.astimezone(bank.tzinfo).date()
        # In UTC, a time that the clocks skip falls an hour later, and one that they repeat is its first passing.
        due_at = dt.datetime.combine(day, bank.nightly_time, bank.tzinfo).astimezone(dt.UTC)
        if bank.created_at <= due_at <= now:
            with in_bank(bank, NIGHTLY), logs.about(bank=bank.code):
                if not Night.objects.filter(day=day).exists() and is_business_day(bank=bank, day=day):
                    _start(bank, day, due_at)
    with scopes_disabled():
        forecast = list(Night.objects.filter(Night.UNDECIDED, job__finished_at__isnull=False).select_related("bank"))
    for night in forecast:
        with in_bank(night.bank, NIGHTLY), logs.about(bank=night.bank.code):
            _resume(night.pk)


@transaction.atomic
def _start(bank: Bank, day: dt.date, due_at: dt.datetime) -> None:
    """Create the night with its job or run. A second scheduler waits on the unique day, and then finds it taken."""
    night, created = Night.objects.get_or_create(bank=bank, day=day, defaults={"due_at": due_at})
    if not created:
        return
    with _refusals_noted(night):
        if not bank.nightly_forecast or own_forecast(bank=bank, day=day):
            _plan(night)
            return
        try:
            days = days_to_forecast(bank=bank, day=day, days=None)
        except ServiceError as error:
            _plan(night, forecast_error=str(error))
        else:
            night.change(job=queue_job(bank, NIGHTLY, days))
            logger.info("Queued the nightly forecast of %s", day)


@transaction.atomic
def _resume(night_id: int) -> None:
    """Plan a night whose forecast job has ended. A second scheduler waits on the night, and then finds it decided."""
    night = Night.objects.select_for_update().filter(Night.UNDECIDED, pk=night_id).first()
    if night and night.job:
        with _refusals_noted(night):
            _plan(night, forecast_error=night.job.error)


def _plan(night: Night, *, forecast_error: str = "") -> None:
    """Start the night's run. If its forecast failed, an earlier one that covers the days will do."""
    bank = night.bank
    own = own_forecast(bank=bank, day=night.day) if bank.nightly_forecast else None
    notes = []
    if forecast_error and not own:
        latest = latest_forecast(bank=bank)
        if latest is None or not covers(latest, night.day):
            raise ServiceError(f"No forecast covers the plan's days, and none could be made. {forecast_error}")
        notes.append(f"This uses {latest}, because the nightly forecast failed: {forecast_error}")
    run = create_run(bank=bank, actor=NIGHTLY, day=night.day, forecast=own, notes=notes)
    night.change(run=run)
    logger.info("Started run %s, the nightly run of %s", run.pk, night.day)


@contextmanager
def _refusals_noted(night: Night) -> Iterator[None]:
    """Undo a step that fails, and note why on the night."""
    try:
        with transaction.atomic():
            yield
    except Exception as error:
        if database.is_outage(error):
            raise
        # Even a bug must reach the bank as a failed night, and must not keep the next bank from its run.
        logger.error("The nightly run cannot start: %s", error, exc_info=not isinstance(error, ServiceError))
        night.change(refusal=str(error) or type(error).__name__)
