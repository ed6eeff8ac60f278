"""The queue: what is being done for each run and forecast job, by whom, and the best result so far.

These rows are working state. What a run must answer for later is on the run and its plan.
"""

import datetime as dt
from typing import Any

from django.db import models
from django.utils import timezone

from planning.models.base import BankRow
from planning.models.history import LABEL_LENGTH
from planning.models.runs import RunState


class Changing:
    """Adds `change`, which writes only the given columns, for rows that several processes update."""

    def change(self: Any, **values: Any) -> None:
        for name, value in values.items():
            setattr(self, name, value)
        type(self)._base_manager.filter(pk=self.pk).update(**values)


class Execution(Changing, BankRow):
    """A run's live state. Its row is the lock for all of the run's tasks."""

    class Phase(models.TextChoices):
        QUEUED = "queued"
        PREPARING = "preparing"
        SOLVING = "solving"
        MERGING = "merging"
        STORING = "storing"
        DONE = "done"

    run = models.OneToOneField("planning.Run", models.CASCADE, primary_key=True, related_name="execution")
    phase = models.CharField(max_length=10, choices=Phase, default=Phase.QUEUED)
    interrupted = models.BooleanField(default=False, help_text="Somebody asked to stop and keep the best plan.")
    started_at = models.DateTimeField(null=True)
    ends_at = models.DateTimeField(null=True, help_text="When the time limit is spent. An outage postpones it.")
    deadline = models.DateTimeField(null=True, help_text="When the race, or the present round, is to end.")
    round = models.PositiveSmallIntegerField(default=0)
    rounds = models.JSONField(default=list, help_text="A regional run's schedule; empty in a race.")
    cost = models.FloatField(null=True)
    bound = models.FloatField(null=True)
    leader = models.CharField(max_length=100, blank=True)
    plan = models.TextField(blank=True, help_text="The best audited plan so far, as a plan file.")

    def __str__(self) -> str:
        return f"Execution of run {self.pk}"

    def time_left(self, now: dt.datetime) -> dt.timedelta:
        return max(self.ends_at or now, now) - now

    def rivals(self) -> "models.QuerySet[Task]":
        """The tasks that share the time to the deadline: a race's entrants, or the present round's regions."""
        return self.tasks.filter(round=self.round, kind=Task.Kind.REGION if self.rounds else Task.Kind.ENTRANT)

    def new_task(self, kind: str, *, name: str = "", **values: Any) -> "Task":
        return Task(bank_id=self.bank_id, execution=self, kind=kind, name=name or kind, round=self.round, **values)


class ForecastJob(Changing, BankRow):
    """A request that a worker make a forecast from history. It ends with a version or with an error."""

    day = models.DateField(help_text="The first day to forecast.")
    days = models.PositiveSmallIntegerField(help_text="Business days to forecast.")
    requested_by = models.CharField(max_length=LABEL_LENGTH)
    created_at = models.DateTimeField(default=timezone.now)
    finished_at = models.DateTimeField(null=True)
    version = models.OneToOneField("planning.ForecastVersion", models.PROTECT, null=True, related_name="+")
    error = models.TextField(blank=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"Forecast job {self.pk}"

    @property
    def state(self) -> RunState:
        if self.finished_at:
            return RunState.SUCCEEDED if self.version_id else RunState.FAILED
        return RunState.RUNNING if self.task.state == Task.State.RUNNING else RunState.QUEUED


class Task(Changing, BankRow):
    """Work for one slot of one worker: a step of a run's execution, or a forecast job."""

    class Kind(models.TextChoices):
        PREPARE = "prepare"
        ENTRANT = "entrant"
        REGION = "region"
        MERGE = "merge"
        STORE = "store"
        FORECAST = "forecast"

    class State(models.TextChoices):
        WAITING = "waiting"
        RUNNING = "running"
        FINISHED = "finished"
        STOPPED = "stopped"
        CRASHED = "crashed"

    OPEN = (State.WAITING, State.RUNNING)
    SOLVING = (Kind.ENTRANT, Kind.REGION)

    execution = models.ForeignKey(Execution, models.CASCADE, null=True, related_name="tasks")
    job = models.OneToOneField(ForecastJob, models.CASCADE, null=True, related_name="task")
    kind = models.CharField(max_length=10, choices=Kind)
    name = models.CharField(max_length=100)
    round = models.PositiveSmallIntegerField(default=0)
    entrant = models.JSONField(default=dict)
    vaults = models.JSONField(default=list, help_text="The codes of a region's vaults.")

    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    attempt = models.PositiveIntegerField(default=0, help_text="Counts claims. Only the latest claim may write.")
    failures = models.PositiveSmallIntegerField(default=0)
    worker = models.CharField(max_length=120, blank=True)
    queued_at = models.DateTimeField()
    started_at = models.DateTimeField(null=True)
    heartbeat_at = models.DateTimeField(null=True, help_text="The lease runs from here.")
    finished_at = models.DateTimeField(null=True)

    allotted = models.FloatField(null=True, help_text="Seconds that its attempts may take together.")
    seconds = models.FloatField(default=0)
    cost = models.FloatField(null=True)
    bound = models.FloatField(null=True)
    peak_memory_mb = models.FloatField(null=True)
    error = models.TextField(blank=True)
    history = models.JSONField(default=list)
    plan = models.TextField(blank=True, help_text="A region's best audited plan so far, as a plan file.")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["execution", "round", "kind", "name"], name="task_once")]
        indexes = [models.Index(fields=["state", "bank"]), models.Index(fields=["bank", "started_at"])]

    def __str__(self) -> str:
        return self.name


class Night(Changing, BankRow):
    """A bank's nightly run for one local day. The unique day is what makes it happen once."""

    UNDECIDED = models.Q(run=None, refusal="")
    """Selects the nights that have neither a run nor a refusal yet, since they wait for their forecast."""

    day = models.DateField()
    due_at = models.DateTimeField()
    job = models.OneToOneField(
        ForecastJob, models.PROTECT, null=True, related_name="+", help_text="The forecast that the run waits for."
    )
    run = models.OneToOneField("planning.Run", models.PROTECT, null=True, related_name="night")
    refusal = models.TextField(blank=True, help_text="Why no run could be made.")
    told_late_at = models.DateTimeField(null=True)
    told_failed_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["bank", "day"], name="one_night_a_day")]

    def __str__(self) -> str:
        return f"Night of {self.day}"


class Worker(models.Model):
    """A process that executes tasks, for any bank."""

    name = models.CharField(max_length=120, primary_key=True)
    slots = models.PositiveSmallIntegerField()
    only_run = models.BigIntegerField(null=True, help_text="The ID of the one run that a waiting command works on.")
    retiring = models.BooleanField(default=False)
    seen_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.name
