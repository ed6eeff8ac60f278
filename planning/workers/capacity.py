"""How many slots a run can count on, and how it divides its time among them."""

import datetime as dt
import math

from django.db.models import Q, QuerySet
from django_scopes import scopes_disabled

from planning.models import Execution, Task, Worker
from planning.runs import database
from planning.runs.stored import options_of
from planning.workers.claims import task_cap

# Starting a solver takes time of its own, so a retry gets at least this much, if the task was given as much.
LEAST_RETRY_SECONDS = 5.0


def live_workers() -> QuerySet[Worker]:
    return Worker.objects.filter(retiring=False, seen_at__gt=database.now() - database.lease() / 3)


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
    and still hears them all. Time in which nothing could work is given back: an outage delays a plan, but does not
    make it worse.
    """
    assert execution.deadline is not None
    now = database.now()
    fellows = execution.tasks.filter(round=task.round, kind__in=Task.SOLVING)
    turns = math.ceil(fellows.filter(pk__gte=task.pk).count() / slots_for(execution))
    if task.allotted is not None:
        seconds = max(task.allotted - task.seconds, min(task.allotted, LEAST_RETRY_SECONDS))
        unheard = fellows.filter(state=Task.State.WAITING, allotted=None).exists()
        needed = seconds + task.allotted * (turns - 1) * unheard
        _postpone(execution, now + dt.timedelta(seconds=needed) - execution.deadline)
        return seconds
    if not fellows.filter(allotted__isnull=False).exists():
        _postpone(execution, now - min(fellows.values_list("queued_at", flat=True)))
    seconds = max(0.0, (execution.deadline - now).total_seconds() / turns)
    task.change(allotted=task.seconds + seconds)
    return seconds


def _postpone(execution: Execution, delay: dt.timedelta) -> None:
    if delay > dt.timedelta(0) and execution.deadline and execution.ends_at:
        execution.change(deadline=execution.deadline + delay, ends_at=execution.ends_at + delay)
