"""Invitations to become a member of a bank."""

from django.db import models
from django.utils import timezone

from planning.models.banks import Role
from planning.models.base import BankRow
from planning.models.constraints import one_of


class Invitation(BankRow):
    """A link that works once, and gives whoever follows it a role."""

    email = models.EmailField()
    role = models.CharField(max_length=10, choices=Role, default=Role.VIEWER)
    digest = models.CharField(max_length=64, unique=True, editable=False, help_text="SHA-256 of the link's secret.")
    invited_by = models.CharField(max_length=200, editable=False)
    created_at = models.DateTimeField(default=timezone.now, editable=False)
    expires_at = models.DateTimeField(editable=False)
    accepted_at = models.DateTimeField(null=True, blank=True, editable=False)
    revoked_at = models.DateTimeField(null=True, blank=True, editable=False)

    class Meta:
        constraints = [one_of("role", Role.values)]

    def __str__(self) -> str:
        return f"Invitation of {self.email}"
