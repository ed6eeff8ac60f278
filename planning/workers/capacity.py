"""How many slots a run can count on, and how it divides its time among them."""

import datetime as dt
import math

from django.db.models import Q, QuerySet
from django_scopes import scopes_disabled

from planning.models import Execution, Task, Worker
from planning.runs import database
from planning.runs.stored import options_of
from planning.workers.claims import task_cap
from solvers.race.lineup import START

# Starting a solver takes time of its own, so a retry gets at least this much, if the task was given as much.
MIN_RETRY_SECONDS = 5.0
# With no slot to spare, the rounds wait for the bound, so it must leave them most of the time.
BOUND_SHARE_OF_ONE_SLOT = 0.3


def max_silence() -> dt.timedelta:
    """How long a worker may go without a heartbeat and still count as live."""
    return database.lease() / 3


def live_workers() -> QuerySet[Worker]:
    return Worker.objects.filter(retiring=False, seen_at__gt=database.now() - max_silence())


@scopes_disabled()
def slots_for(execution: Execution) -> int:
    """Live slots that other runs under way do not need, within the bank's cap and the run's own `workers`."""
    workers = list(live_workers().filter(Q(only_run=None) | Q(only_run=execution.pk)))
    others = Task.objects.exclude(execution=execution)
    running = others.filter(state=Task.State.RUNNING)
    needed = running.filter(worker__in=[worker.name for worker in workers]).count()
    needed += others.filter(state=Task.State.WAITING, kind__in=Task.SOLVING).count()
    shared = sum(worker.slots for worker in workers if worker.only_run is None)
    own = sum(worker.slots for worker in workers) - shared
    free = min(own + max(0, shared - needed), task_cap(execution.bank) - running.filter(bank=execution.bank).count())
    return max(1, min(free, options_of(execution.run).workers or free))


def allot_seconds(task: Task, execution: Execution) -> float:
    """Give a solving task the time that it may take now. The execution must be locked.

    Tasks that must share a slot share the time to the deadline, so a race with more entrants than slots ends on time
    and still runs them all. Time in which nothing could work is given back: an outage delays a plan, but does not
    make it worse.
    """
    assert execution.deadline is not None
    now = database.now()
    slots = slots_for(execution)
    if execution.rounds and task.kind == Task.Kind.ENTRANT:
        seconds = execution.time_left(now).total_seconds() * _share_beside_rounds(task, slots)
        task.change(allotted=task.seconds + seconds)
        return seconds
    rivals = execution.rivals()
    if execution.rounds:
        slots -= execution.tasks.filter(kind=Task.Kind.ENTRANT, state=Task.State.RUNNING).count()
    turns = math.ceil(rivals.filter(pk__gte=task.pk).count() / max(1, slots))
    if task.allotted is not None:
        seconds = max(task.allotted - task.seconds, min(task.allotted, MIN_RETRY_SECONDS))
        needed = seconds
        if rivals.filter(state=Task.State.WAITING, allotted=None).exists():  # some have not had their turn yet
            needed += task.allotted * (turns - 1)
        _postpone(execution, now + dt.timedelta(seconds=needed) - execution.deadline)
        return seconds
    if not rivals.filter(allotted__isnull=False).exists():
        _postpone(execution, now - min(rivals.values_list("queued_at", flat=True)))
    seconds = max(0.0, (execution.deadline - now).total_seconds() / turns)
    task.change(allotted=task.seconds + seconds)
    return seconds


def _share_beside_rounds(task: Task, slots: int) -> float:
    """The part of a regional run's remaining time that an entrant on the whole problem gets."""
    if task.name == START.name:
        return 0.0
    return BOUND_SHARE_OF_ONE_SLOT if task.entrant["strategy"] == "bound_only" and slots == 1 else 1.0


def _postpone(execution: Execution, delay: dt.timedelta) -> None:
    if delay > dt.timedelta(0) and execution.deadline and execution.ends_at:
        execution.change(deadline=execution.deadline + delay, ends_at=execution.ends_at + delay)
