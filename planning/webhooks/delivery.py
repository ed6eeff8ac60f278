"""Sends what is due from the outbox, at least once, and logs every attempt."""

import datetime as dt
import logging
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict

from django.db import transaction
from django.db.models import F, Min
from django.utils import timezone
from django_scopes import scopes_disabled

from planning.core.actors import Actor
from planning.core.errors import Conflict
from planning.core.tenancy import require_role
from planning.models import Role, WebhookDelivery
from planning.models.webhooks import DeliveryState
from planning.webhooks import sending
from planning.webhooks.signing import signed_headers

logger = logging.getLogger(__name__)

BACK_OFF = [dt.timedelta(minutes=minutes) for minutes in (0.25, 1, 5, 15, 60, 180, 360, 720, 1440)]
# A sender that dies leaves its claim to lapse, and the delivery is tried again.
LEASE = dt.timedelta(minutes=2)
MAX_SENDERS = 16
TICK_SECONDS = 10


def deliver_due() -> int:
    """Send what is due, and return the number of attempts made. Any number of processes may call this at once."""
    attempts, stop = 0, time.monotonic() + TICK_SECONDS
    with scopes_disabled(), ThreadPoolExecutor(MAX_SENDERS) as senders:
        while time.monotonic() < stop and (claimed := [delivery for delivery in _due() if _claim(delivery)]):
            for delivery, outcome in zip(claimed, senders.map(_send, claimed), strict=True):
                _record(delivery, outcome)
            attempts += len(claimed)
    return attempts


def send_again(*, delivery: WebhookDelivery, actor: Actor) -> None:
    """Queue one more attempt, under the same event ID."""
    require_role(actor=actor, bank=delivery.bank, role=Role.ADMIN)
    if not delivery.webhook.active:
        raise Conflict("This delivery's webhook is switched off.", code="webhook_inactive")
    delivery.state, delivery.next_attempt_at = DeliveryState.PENDING, timezone.now()
    delivery.save(update_fields=["state", "next_attempt_at"])


def _due() -> list[WebhookDelivery]:
    """Each webhook's oldest due delivery, longest wait first, so that a dead receiver cannot crowd out the rest."""
    due = WebhookDelivery.objects.filter(
        state=DeliveryState.PENDING, next_attempt_at__lte=timezone.now(), webhook__active=True
    )
    oldest = due.order_by().values("webhook").annotate(oldest=Min("pk")).values("oldest")
    return list(due.filter(pk__in=oldest).select_related("webhook").order_by("next_attempt_at")[:MAX_SENDERS])


def _claim(delivery: WebhookDelivery) -> bool:
    unclaimed = WebhookDelivery.objects.filter(
        pk=delivery.pk, state=DeliveryState.PENDING, attempt_count=delivery.attempt_count
    )
    delivery.attempt_count += 1
    return bool(unclaimed.update(attempt_count=F("attempt_count") + 1, next_attempt_at=timezone.now() + LEASE))


def _send(delivery: WebhookDelivery) -> sending.Outcome:
    webhook, body = delivery.webhook, delivery.body.encode()
    headers = signed_headers(
        secret=webhook.secret, event_id=str(delivery.event_id), timestamp=int(time.time()), body=body
    )
    return sending.post(url=webhook.url, body=body, headers=headers)


@transaction.atomic
def _record(delivery: WebhookDelivery, outcome: sending.Outcome) -> None:
    if not outcome.error:
        state, next_attempt_at = DeliveryState.DELIVERED, None
    elif delivery.attempt_count > len(BACK_OFF):
        state, next_attempt_at = DeliveryState.FAILED, None
        logger.warning("Gave up on webhook delivery %s: %s", delivery.pk, outcome.error)
    else:
        state, next_attempt_at = DeliveryState.PENDING, timezone.now() + BACK_OFF[delivery.attempt_count - 1]
    # Nothing matches when the webhook was deleted meanwhile, or the lease passed to another sender.
    still_ours = WebhookDelivery.objects.filter(pk=delivery.pk, attempt_count=delivery.attempt_count)
    if still_ours.update(state=state, next_attempt_at=next_attempt_at):
        delivery.attempts.create(bank_id=delivery.bank_id, url=delivery.webhook.url, **asdict(outcome))
