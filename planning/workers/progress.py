"""What pages, the API and the terminal show of a run, during it and afterwards."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from django.conf import settings
from django_scopes import scopes_disabled

from planning.models import Bank, Execution, ForecastJob, Run, RunState, Task
from planning.runs import database
from planning.workers.capacity import live_workers, max_silence
from planning.workers.claims import task_cap
from solvers.plan import Sample, relative_gap

# An idle worker takes a task well within this time, unless it cannot be told of it.
MAX_PICKUP_DELAY = dt.timedelta(seconds=5)


def _gap(cost: float | None, bound: float | None) -> float | None:
    return None if cost is None or bound is None else relative_gap(cost, bound)


@dataclass(frozen=True)
class EntrantProgress:
    name: str
    strategy: str
    state: str
    cost: float | None
    bound: float | None
    seconds: float
    error: str | None
    history: list[Sample]

    @property
    def gap(self) -> float | None:
        return _gap(self.cost, self.bound)


@dataclass(frozen=True)
class RunProgress:
    phase: str
    cost: float | None = None
    bound: float | None = None
    leader: str | None = None
    seconds: float = 0.0
    heartbeat_at: dt.datetime | None = None
    wait_reason: str | None = None
    entrants: list[EntrantProgress] = field(default_factory=list)

    @property
    def gap(self) -> float | None:
        return _gap(self.cost, self.bound)


def progress_of(run: Run) -> RunProgress:
    return progress_of_all([run])[run.pk]


@scopes_disabled()
def progress_of_all(runs: Iterable[Run]) -> dict[int, RunProgress]:
    """Progress by run ID, in a fixed number of queries."""
    states = {run.pk: run.state for run in runs}
    executions = Execution.objects.filter(pk__in=states).select_related("bank").defer("plan").in_bulk()
    tasks = defaultdict(list)
    for task in Task.objects.filter(execution__in=states).defer("plan").order_by("pk"):
        tasks[task.execution_id].append(task)
    fleet = _Fleet()
    return {
        pk: _progress(executions[pk], tasks[pk], fleet) if pk in executions else _before_queueing(state, fleet)
        for pk, state in states.items()
    }


def job_wait_reason(job: ForecastJob) -> str | None:
    """Why a forecast job is not being worked on. None if it is, or has ended."""
    return wait_reasons([job]).get(job.pk)


@scopes_disabled()
def wait_reasons(jobs: Iterable[ForecastJob]) -> dict[int | None, str]:
    """The same by job ID, for those that wait, in a fixed number of queries."""
    waiting = Task.objects.filter(job__in=[job.pk for job in jobs], state=Task.State.WAITING).select_related("bank")
    fleet = _Fleet()
    overdue = fleet.now - MAX_PICKUP_DELAY
    return {
        task.job_id: fleet.why_waiting(bank=task.bank, late=task.queued_at < overdue, work="forecast")
        for task in waiting
    }


class _Fleet:
    """The workers and their load. It tells a bank that they are busy, never with what."""

    def __init__(self) -> None:
        self.now = database.now()
        self._workers = list(live_workers())
        self._running = list(Task.objects.filter(state=Task.State.RUNNING).values_list("bank", "worker"))

    def why_waiting(
        self, *, bank: Bank | None = None, run_id: int | None = None, late: bool = False, work: str = "run"
    ) -> str:
        slots = {worker.name: worker.slots for worker in self._workers if worker.only_run in (None, run_id)}
        if not slots:
            command = "worker" if settings.REDIS_URL else "serve"
            return f"No worker is running. The {work} will start when one does: `cashops {command}`."
        if bank and sum(owner == bank.pk for owner, _ in self._running) >= task_cap(bank):
            return f"The bank is at its cap of {task_cap(bank)} running task(s)."
        if sum(worker in slots for _, worker in self._running) >= sum(slots.values()):
            return "Every worker is busy."
        if late and settings.REDIS_URL:
            cause = "A worker is free but has not been reached; Redis may be down."
            return f"{cause} The {work} will start when it is back."
        return f"A worker is about to take the {work}."


def _before_queueing(state: str, fleet: _Fleet) -> RunProgress:
    if state == RunState.QUEUED:
        return RunProgress(phase=Execution.Phase.QUEUED.value, wait_reason=fleet.why_waiting())
    return RunProgress(phase=Execution.Phase.DONE.value)


def _progress(execution: Execution, tasks: list[Task], fleet: _Fleet) -> RunProgress:
    done = execution.phase == Execution.Phase.DONE
    until = max((task.finished_at for task in tasks if task.finished_at), default=fleet.now) if done else fleet.now
    return RunProgress(
        phase="stopping" if execution.interrupted and not done else execution.phase,
        cost=execution.cost,
        bound=execution.bound,
        leader=execution.leader or None,
        seconds=(until - execution.started_at).total_seconds() if execution.started_at else 0.0,
        heartbeat_at=max((task.heartbeat_at for task in tasks if task.heartbeat_at), default=None),
        wait_reason=_wait_reason(execution, tasks, fleet),
        entrants=[_entrant(task) for task in tasks if task.kind in Task.SOLVING],
    )


def _wait_reason(execution: Execution, tasks: list[Task], fleet: _Fleet) -> str | None:
    heartbeats = [task.heartbeat_at for task in tasks if task.state == Task.State.RUNNING and task.heartbeat_at]
    if heartbeats:
        silent = max(heartbeats) < fleet.now - max_silence()
        return "Its worker has gone silent. Another will take over from the best plan so far." if silent else None
    queued = [task.queued_at for task in tasks if task.state == Task.State.WAITING]
    if not queued:
        return None
    late = min(queued) < fleet.now - MAX_PICKUP_DELAY
    return fleet.why_waiting(bank=execution.bank, run_id=execution.pk, late=late)


def _entrant(task: Task) -> EntrantProgress:
    return EntrantProgress(
        name=task.name,
        strategy=task.entrant["strategy"],
        state=task.state,
        cost=task.cost,
        bound=task.bound,
        seconds=task.seconds,
        error=task.error if task.state == Task.State.CRASHED else None,
        history=[Sample(**sample) for sample in task.history],
    )
