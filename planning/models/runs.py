"""A request for a plan, the problem that it froze, and how each entrant fared."""

from django.conf import settings
from django.db import models
from django.db.models import Q
from django.utils import timezone

from planning.models.base import BankRow, FrozenRow, optional_key
from planning.models.constraints import check, one_of
from planning.models.fields import MoneyField
from planning.models.forecasts import ForecastVersion
from planning.models.history import LABEL_LENGTH


class RunState(models.TextChoices):
    QUEUED = "queued"
    RUNNING = "running"
    SUCCEEDED = "succeeded"
    FAILED = "failed"
    CANCELLED = "cancelled"


OPEN_STATES = (RunState.QUEUED, RunState.RUNNING)


class Run(BankRow):
    day = models.DateField(help_text="The first day planned.")
    state = models.CharField(max_length=10, choices=RunState, default=RunState.QUEUED)
    requested_by = models.CharField(max_length=LABEL_LENGTH)
    requested_by_user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="+"
    )
    forecast = optional_key(ForecastVersion, models.PROTECT, related_name="runs")
    options = models.JSONField(default=dict)
    regions = models.JSONField(default=list, blank=True, help_text="The vault codes of each of the bank's regions.")
    software = models.JSONField(default=dict, help_text="The versions in use when it was asked for.")
    notes = models.JSONField(default=list, blank=True, help_text="What was assumed in building the problem.")
    problem_hash = models.CharField(max_length=64, help_text="SHA-256 of the frozen problem file.")
    parent = models.ForeignKey(
        "planning.Plan", models.PROTECT, null=True, blank=True, related_name="replans", help_text="The warm start."
    )
    what_if = models.BooleanField(default=False, help_text="Its plan can never be approved.")
    changes = models.JSONField(default=dict, blank=True, help_text="The adjustments, or the what-if scenario.")
    counted_orders = models.JSONField(
        default=list, blank=True, help_text="Numbers of the orders whose cash its problem counts apart from the plan."
    )
    error = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    started_at = models.DateTimeField(null=True, blank=True)
    finished_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-id"]
        indexes = [models.Index(fields=["state"]), models.Index(fields=["bank", "day"])]
        constraints = [
            one_of("state", RunState.values),
            check(
                "finished_when_ended",
                Q(state__in=[state.value for state in OPEN_STATES]) | Q(finished_at__isnull=False),
                "A run that has ended says when.",
            ),
        ]

    def __str__(self) -> str:
        return f"Run {self.pk}"

    @property
    def ended(self) -> bool:
        return self.state not in OPEN_STATES


class Snapshot(FrozenRow):
    """The problem that a run froze. It is stored apart from the run, so that lists of runs stay light."""

    run = models.OneToOneField(Run, models.PROTECT, primary_key=True, related_name="snapshot")
    problem = models.TextField(help_text="The problem file.")
    references = models.TextField(help_text="JSON: the master rows that the problem's codes stood for.")

    def __str__(self) -> str:
        return f"Snapshot of run {self.pk}"


class Entrant(FrozenRow):
    run = models.ForeignKey(Run, models.PROTECT, related_name="entrants")
    name = models.CharField(max_length=200)
    strategy = models.CharField(max_length=50)
    outcome = models.CharField(max_length=10, choices=[(name, name) for name in ("finished", "stopped", "crashed")])
    cost = MoneyField(null=True, blank=True)
    bound = MoneyField(null=True, blank=True)
    seconds = models.FloatField()
    peak_memory_mb = models.FloatField(null=True, blank=True)
    error = models.TextField(blank=True)
    history = models.JSONField(default=list, blank=True, help_text="Its cost and bound over time.")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name


class Baseline(FrozenRow):
    """What a run's problem costs when every vault deals with the Fed alone. `total_cost` leaves out its risk."""

    run = models.OneToOneField("planning.Run", models.PROTECT, related_name="baseline")
    total_cost = MoneyField()
    penalties = MoneyField()
    risk_cost = MoneyField(default=0)
    unmet_bricks = models.PositiveBigIntegerField(help_text="Shortfall and unplaced bricks of 1,000 notes.")

    def __str__(self) -> str:
        return f"Baseline of run {self.run_id}"
