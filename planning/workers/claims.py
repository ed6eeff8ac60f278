"""Taking a task, fairly and atomically, and holding it.

A claim is a task's row at one attempt number. Every write checks that number, so a worker that has lost its lease,
and may not know it yet, can change nothing.
"""

import datetime as dt
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from django.conf import settings
from django.db.models import Count, F, OuterRef, QuerySet, Subquery
from django.db.models.functions import Coalesce
from django_scopes import scopes_disabled

from planning.models import Bank, Execution, ForecastJob, Task, Worker
from planning.runs import database
from planning.workers.ticker import Ticker

# A task this far beyond its time is hung. Its lease is left to lapse, so that another worker takes over.
MAX_OVERRUN_SECONDS = 1800
NEVER = dt.datetime.min.replace(tzinfo=dt.UTC)

Owner = Execution | ForecastJob
"""What a task is part of. Its row is the lock for its tasks."""


class ClaimLost(Exception):
    """The task was handed back, cancelled or given to another worker."""


@dataclass(frozen=True)
class Claim:
    task: Task
    began: float = field(default_factory=time.monotonic)

    @property
    def execution(self) -> Execution:
        """The execution of the task's run, as it was when the task was claimed."""
        assert self.task.execution is not None
        return self.task.execution

    def row(self) -> QuerySet[Task]:
        """The task's row while the claim holds, and nothing afterwards."""
        return Task.objects.filter(pk=self.task.pk, attempt=self.task.attempt, state=Task.State.RUNNING)

    def seconds(self) -> float:
        """Time spent on the task, earlier attempts included."""
        return self.task.seconds + time.monotonic() - self.began

    def renew(self) -> bool:
        return bool(self.row().update(heartbeat_at=database.now(), seconds=self.seconds()))

    def end(self, state: str) -> None:
        self.row().update(state=state, finished_at=database.now())

    @contextmanager
    def holding(self, *, idle_seconds: int = 0) -> Iterator[Owner]:
        """A transaction with the task's owner locked and the claim confirmed."""
        with database.brief_transaction(idle_seconds=idle_seconds):
            owner = owner_row(self.task).select_for_update().get()
            if not self.renew():
                raise ClaimLost
            yield owner

    @contextmanager
    def writing(self, *, idle_seconds: int = 0) -> Iterator[Execution]:
        """`holding`, for a task of a run."""
        with self.holding(idle_seconds=idle_seconds) as execution:
            assert isinstance(execution, Execution)
            yield execution

    @contextmanager
    def kept_alive(self) -> Iterator[None]:
        """Renew the lease from another thread, since auditing or merging a large plan can outlast it."""
        keeper = Ticker("lease keeper", self._renew_unless_hung, database.beat_seconds(), at_once=False)
        keeper.start()
        try:
            yield
        finally:
            keeper.stop()

    def _renew_unless_hung(self) -> None:
        allotted = self.row().values_list("allotted", flat=True).first() or 0.0
        if time.monotonic() - self.began < allotted + MAX_OVERRUN_SECONDS:
            self.renew()


def lock_execution(run_id: int) -> Execution:
    """Lock a run's execution. Whoever changes the run's tasks does this first, which rules out deadlocks."""
    return Execution.objects.select_for_update().defer("plan").get(pk=run_id)


def owner_row(task: Task) -> QuerySet[Owner]:
    if task.job_id:
        return ForecastJob.objects.filter(pk=task.job_id)
    return Execution.objects.defer("plan").filter(pk=task.execution_id)


def task_cap(bank: Bank) -> int:
    return bank.max_running_tasks or settings.CASHOPS_BANK_TASKS


def running_by_bank() -> dict[int, int]:
    return dict(Task.objects.filter(state=Task.State.RUNNING).order_by().values_list("bank").annotate(Count("pk")))


@scopes_disabled()
def claim_next(worker: str, *, only_run: int | None = None) -> Claim | None:
    waiting = Task.objects.filter(state=Task.State.WAITING)
    if only_run is not None:
        waiting = waiting.filter(execution=only_run)
    if not waiting.exists():
        return None
    with database.queue_lock():
        if Worker.objects.filter(name=worker, retiring=True).exists():
            return None
        while (task_id := _next_in_turn(waiting)) is not None:
            now = database.now()
            # A cancellation does not take the queue's lock, so the task may just have gone.
            if waiting.filter(pk=task_id).update(
                state=Task.State.RUNNING,
                attempt=F("attempt") + 1,
                worker=worker,
                started_at=Coalesce("started_at", now),
                heartbeat_at=now,
            ):
                tasks = Task.objects.select_related("bank", "execution").defer("execution__plan")
                return Claim(tasks.get(pk=task_id))
    return None


def _next_in_turn(waiting: QuerySet[Task]) -> int | None:
    """The next task of the bank that has fewest running; among equals, of the one that has waited longest for a turn.

    Runs under way go before new ones, because their clocks are running.
    """
    own = waiting.filter(bank=OuterRef("pk"))
    under_way = own.exclude(kind__in=[Task.Kind.PREPARE, Task.Kind.FORECAST]).order_by("execution_id", "pk")
    served = Task.objects.filter(bank=OuterRef("pk"), started_at__isnull=False).order_by("-started_at")
    banks = Bank.objects.filter(pk__in=waiting.values("bank")).annotate(
        under_way=Subquery(under_way.values("pk")[:1]),
        oldest=Subquery(own.order_by("pk").values("pk")[:1]),
        served_at=Subquery(served.values("started_at")[:1]),
    )
    running = running_by_bank()
    turns = [
        (running.get(bank.pk, 0), bank.under_way is None, bank.served_at or NEVER, bank.under_way or bank.oldest)
        for bank in banks
        if bank.oldest is not None and running.get(bank.pk, 0) < task_cap(bank)
    ]
    return min(turns)[-1] if turns else None
