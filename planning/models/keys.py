"""The keys that open the API, and the receipts that make their retries safe."""

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import models
from django.utils import timezone

from planning.models.banks import Role
from planning.models.base import BankRow
from planning.models.constraints import one_of, unique
from planning.models.fields import CodeField


class ApiKey(BankRow):
    """A system's access to one bank. It can be revoked but not edited, so its name means one thing in the log."""

    name = CodeField(max_length=100, help_text="The system that uses it, as history and the log will call it.")
    role = models.CharField(max_length=10, choices=Role, default=Role.VIEWER)
    prefix = models.CharField(max_length=12, unique=True, editable=False, help_text="The key's public start.")
    digest = models.CharField(max_length=64, unique=True, editable=False, help_text="SHA-256 of the whole key.")
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, editable=False, related_name="+"
    )
    created_at = models.DateTimeField(default=timezone.now, editable=False)
    expires_at = models.DateTimeField(null=True, blank=True, help_text="Leave it empty for no end.")
    revoked_at = models.DateTimeField(null=True, blank=True, editable=False)

    class Meta:
        verbose_name = "API key"
        constraints = [one_of("role", Role.values)]

    def __str__(self) -> str:
        return f"key:{self.name} ({self.prefix})"

    def clean(self) -> None:
        super().clean()
        if self._state.adding and self.state == "expired":
            raise ValidationError({"expires_at": "Give a time in the future."})

    @property
    def state(self) -> str:
        if self.revoked_at:
            return "revoked"
        return "expired" if self.expires_at and self.expires_at <= timezone.now() else "active"


class Receipt(BankRow):
    """The answer that a POST with an Idempotency-Key was given."""

    key = models.ForeignKey(ApiKey, models.CASCADE, related_name="+", db_index=False)
    name = models.CharField(max_length=255)
    fingerprint = models.CharField(max_length=64)
    status = models.PositiveSmallIntegerField(default=0)
    headers = models.JSONField(default=dict)
    body = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now, db_index=True)

    class Meta:
        constraints = [unique("key", "name")]

    def __str__(self) -> str:
        return f"Receipt {self.name}"
