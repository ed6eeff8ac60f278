"""Who is told of what, the outbox, and the log of attempts."""

import base64
import secrets

from django.core.exceptions import ValidationError
from django.db import models
from django.utils import timezone

from planning.models.base import BankRow
from planning.models.constraints import one_of, unique
from planning.models.history import history
from planning.models.webhook_hosts import allowed_address

URL_LENGTH = 1000
SECRET_PREFIX = "whsec_"


class Event(models.TextChoices):
    RUN_FINISHED = "run.finished"
    RUN_FAILED = "run.failed"
    RUN_CANCELLED = "run.cancelled"
    PLAN_APPROVED = "plan.approved"


class DeliveryState(models.TextChoices):
    PENDING = "pending"
    DELIVERED = "delivered"
    FAILED = "failed"


def new_secret() -> str:
    return SECRET_PREFIX + base64.b64encode(secrets.token_bytes(32)).decode()


def every_event() -> list[str]:
    return list(Event.values)


class Webhook(BankRow):
    url = models.CharField("URL", max_length=URL_LENGTH, help_text="On a host that the operator has listed.")
    events = models.JSONField(default=every_event, help_text="What it is told of.")
    secret = models.CharField(max_length=64, default=new_secret, editable=False, help_text="Signs each delivery.")
    active = models.BooleanField(default=True, help_text="While this is clear, new events pass it by.")

    history = history(excluded_fields=["secret"])

    def __str__(self) -> str:
        # Not the URL, which may hold a token that only admins should see.
        return f"Webhook {self.pk}"

    def clean(self) -> None:
        super().clean()
        # A webhook whose host was taken off the list can still be switched off.
        if self.url and (self.active or self._state.adding):
            try:
                allowed_address(self.url)
            except ValidationError as refusal:
                raise ValidationError({"url": refusal}) from None


class WebhookDelivery(BankRow):
    webhook = models.ForeignKey(Webhook, models.CASCADE, related_name="deliveries", db_index=False)
    event = models.CharField(max_length=30, choices=Event)
    event_id = models.UUIDField("event ID", help_text="The same in every attempt, so a receiver can drop repeats.")
    body = models.TextField(help_text="Exactly what is signed and sent.")
    state = models.CharField(max_length=10, choices=DeliveryState, default=DeliveryState.PENDING)
    attempt_count = models.PositiveIntegerField(default=0)
    next_attempt_at = models.DateTimeField(null=True, blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        verbose_name_plural = "webhook deliveries"
        indexes = [models.Index(fields=["state", "next_attempt_at"])]
        constraints = [unique("webhook", "event_id"), one_of("state", DeliveryState.values)]

    def __str__(self) -> str:
        return f"Delivery {self.pk}"


class WebhookAttempt(BankRow):
    delivery = models.ForeignKey(WebhookDelivery, models.CASCADE, related_name="attempts")
    at = models.DateTimeField(default=timezone.now)
    url = models.CharField("URL", max_length=URL_LENGTH)
    status = models.PositiveSmallIntegerField(null=True, blank=True, help_text="The receiver's HTTP status.")
    error = models.TextField(blank=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"Attempt {self.pk}"
