"""How many slots a run can count on, and how it divides its time among them."""

import math

from django.db.models import Q, QuerySet
from django_scopes import scopes_disabled

from planning.models import Execution, Task, Worker
from planning.running import database
from planning.running.claims import task_cap
from planning.services.runs import options_of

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
    """The time that a solving task may take now.

    Tasks that must share a slot share the time to the deadline, so a race with more entrants than slots ends on time
    and still hears them all. A retry gets what its last attempt had left: an outage delays a plan, but does not
    make it worse.
    """
    if task.allotted is not None:
        return max(task.allotted - task.seconds, min(task.allotted, LEAST_RETRY_SECONDS))
    behind = execution.tasks.filter(round=task.round, kind__in=Task.SOLVING, pk__gt=task.pk).count()
    turns = math.ceil((behind + 1) / slots_for(execution))
    return max(0.0, (execution.deadline - database.now()).total_seconds() / turns)
