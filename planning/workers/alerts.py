"""Tells a bank by e-mail when its nightly run has failed or is late."""

import datetime as dt
import logging
from collections.abc import Callable

from django.conf import settings
from django.core.mail import send_mail
from django.db.models import F, Q
from django.urls import reverse
from django.utils import timezone
from django_scopes import scopes_disabled

from planning.models import Bank, Membership, Night, Role, RunState
from planning.models.runs import OPEN_STATES
from planning.workers import logs
from planning.workers.progress import job_wait_reason, progress_of

logger = logging.getLogger(__name__)

# A message that the mail server would not take is tried again for this long.
MAX_ALERT_AGE = dt.timedelta(days=3)


@scopes_disabled()
def send_due() -> None:
    now = timezone.now()
    grace = dt.timedelta(minutes=settings.CASHOPS_LATE_MINUTES)
    nights = Night.objects.filter(due_at__gt=now - MAX_ALERT_AGE).select_related("bank", "run")
    for night in nights.filter(~Q(refusal="") | Q(run__state=RunState.FAILED), told_failed_at=None):
        _send_once(night, "told_failed_at", "failed", _why_failed)
    unfinished = Night.UNDECIDED | Q(run__state__in=OPEN_STATES)
    finished_late = Q(run__state=RunState.SUCCEEDED, run__finished_at__gt=F("due_at") + grace)
    for night in nights.filter(unfinished | finished_late, due_at__lt=now - grace, told_late_at=None):
        _send_once(night, "told_late_at", "is late", _why_late)


def _why_failed(night: Night) -> str:
    if night.run is None:
        return f"It could not start:\n\n{night.refusal}\n\nMend that, then start a run by hand."
    return f"Run {night.run.pk} ended without a plan:\n\n{night.run.error}"


def _why_late(night: Night) -> str:
    if night.run is None:
        assert night.job is not None
        late = f"It still waited for its forecast {settings.CASHOPS_LATE_MINUTES} minutes later."
        return f"{late} {job_wait_reason(night.job) or 'That is being made.'}"
    late = f"Run {night.run.pk} had no plan {settings.CASHOPS_LATE_MINUTES} minutes later."
    if night.run.ended:
        return f"{late} It has one now."
    progress = progress_of(night.run)
    return f"{late} {progress.wait_reason or f'It is still {progress.phase}.'}"


def _send_once(night: Night, mark: str, verdict: str, explain: Callable[[Night], str]) -> None:
    """E-mail an alert, unless the night's field `mark` says that it has been sent."""
    bank = night.bank
    row = Night.objects.filter(pk=night.pk)
    subject = f"Cashops: the nightly run of {bank.code} for {night.day} {verdict}"
    due = night.due_at.astimezone(bank.tzinfo)
    body = f"The nightly run of {bank} was due at {due:%H:%M %Z} on {night.day}. {explain(night)}\n{_link(night)}"
    addresses = recipients(bank)
    # Marking first keeps a second scheduler from sending too, without holding a lock while the mail server answers.
    if not row.filter(**{mark: None}).update(**{mark: timezone.now()}):
        return
    with logs.about(bank=bank.code, run=night.run_id):
        logger.warning("%s; telling %d recipient(s)", subject, len(addresses))
        try:
            send_mail(subject, body, None, addresses)
        except (OSError, ValueError) as error:
            logger.error("The alert could not be sent, and will be tried again: %s", error)
            row.update(**{mark: None})


def _link(night: Night) -> str:
    if not settings.CASHOPS_SITE_URL:
        return ""
    code = night.bank.code
    path = reverse("site:run", args=[code, night.run_id]) if night.run_id else reverse("site:today", args=[code])
    return f"\n{settings.CASHOPS_SITE_URL}{path}\n"


def recipients(bank: Bank) -> list[str]:
    """The bank's alert addresses, or else every member who can start a run."""
    members = Membership.objects.filter(bank=bank, user__is_active=True).exclude(role=Role.VIEWER)
    return bank.alert_addresses or sorted(set(members.values_list("user__email", flat=True)) - {""})
