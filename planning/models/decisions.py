"""The decision on a plan."""

from django.db import models
from django.db.models import Q

from planning.models.base import BankRow
from planning.models.constraints import unique
from planning.models.history import LABEL_LENGTH


class Decision(BankRow):
    """A plan's approval or rejection. A plan with no decision is proposed."""

    class State(models.TextChoices):
        APPROVED = "approved"
        REJECTED = "rejected"
        SUPERSEDED = "superseded"

    plan = models.OneToOneField("planning.Plan", models.PROTECT, related_name="decision")
    day = models.DateField(help_text="The plan's first day.")
    state = models.CharField(max_length=10, choices=State)
    decided_by = models.CharField(max_length=LABEL_LENGTH)
    decided_at = models.DateTimeField(auto_now_add=True)
    reason = models.TextField(blank=True)
    acknowledged = models.JSONField(default=list, blank=True, help_text="The concerns that the approver accepted.")
    superseded_by = models.ForeignKey("planning.Plan", models.PROTECT, null=True, blank=True, related_name="+")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["bank", "day"], condition=Q(state="approved"), name="one_approval_a_day"),
            models.CheckConstraint(condition=~Q(state="rejected", reason=""), name="rejection_has_a_reason"),
            models.CheckConstraint(
                condition=Q(state="superseded", superseded_by__isnull=False)
                | Q(state__in=["approved", "rejected"], superseded_by__isnull=True),
                name="superseded_by_a_plan",
            ),
        ]

    def __str__(self) -> str:
        return f"Plan {self.plan_id} {self.state}"


class ShownConcern(BankRow):
    """How one of a plan's concerns stood when an approver was last shown it."""

    plan = models.ForeignKey("planning.Plan", models.PROTECT, related_name="+", db_index=False)
    actor = models.CharField(max_length=LABEL_LENGTH)
    code = models.CharField(max_length=50)
    fingerprint = models.CharField(max_length=64)

    class Meta:
        constraints = [unique("plan", "actor", "code")]

    def __str__(self) -> str:
        return f"{self.code} of plan {self.plan_id}"
