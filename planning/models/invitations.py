"""Links that work once: an invitation to a bank, and the link that makes an installation's first account."""

from django.conf import settings
from django.db import models
from django.db.models.signals import post_save
from django.dispatch import receiver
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


class FirstAccountLink(models.Model):
    """The link that a server printed because the installation had no account. It belongs to no bank."""

    digest = models.CharField(max_length=64, primary_key=True, help_text="SHA-256 of the link's secret.")

    def __str__(self) -> str:
        return "Link to the first account"


@receiver(post_save, sender=settings.AUTH_USER_MODEL)
def _end_first_account_link(created: bool, **_: object) -> None:
    """Delete the link when an account is made in any way, so that it stays dead even if that account is deleted."""
    if created:
        FirstAccountLink.objects.all().delete()
