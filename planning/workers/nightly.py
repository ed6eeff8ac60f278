"""Plans each bank once on each of its business days, at its own local time."""

import datetime as dt
import logging

from django.db import transaction
from django.utils import timezone

from planning.core.actors import Actor
from planning.core.calendar import is_business_day
from planning.core.errors import ServiceError
from planning.core.tenancy import in_bank
from planning.models import Bank, Night
from planning.runs import database
from planning.runs.creating import create_run
from planning.workers import logs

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


@transaction.atomic
def _start(bank: Bank, day: dt.date, due_at: dt.datetime) -> None:
    """Create the night and its run together. A second scheduler waits on the unique day, and then finds it taken."""
    night, created = Night.objects.get_or_create(bank=bank, day=day, defaults={"due_at": due_at})
    if not created:
        return
    try:
        with transaction.atomic():
            run = create_run(bank=bank, actor=NIGHTLY, day=day)
    except Exception as error:
        if database.is_outage(error):
            raise
        # Even a bug must reach the bank as a failed night, and must not keep the next bank from its run.
        logger.error("The nightly run cannot start: %s", error, exc_info=not isinstance(error, ServiceError))
        night.change(refusal=str(error) or type(error).__name__)
    else:
        night.change(run=run)
        logger.info("Started run %s, the nightly run of %s", run.pk, day)
