"""Stopping a run on request."""

from django.db import transaction

from planning.core.actors import Actor
from planning.core.errors import Conflict
from planning.core.tenancy import in_bank, require_role
from planning.models import Execution, Role, Run, Task
from planning.runs import dispatch
from planning.workers import lifecycle, logs
from planning.workers.claims import lock_execution


def cancel(*, run: Run, actor: Actor, keep_best: bool = False) -> Run:
    """Cancel the run now, or with `keep_best` have its solvers stop and its best plan so far stored."""
    require_role(actor=actor, bank=run.bank, role=Role.PLANNER)
    with in_bank(run.bank, actor), logs.about(bank=run.bank.code, run=run.pk), transaction.atomic():
        dispatch.enqueue(run)
        execution = lock_execution(run.pk) if Execution.objects.filter(pk=run.pk).exists() else None
        if execution is None or execution.run.ended:
            raise Conflict(f"Run {run.pk} has ended already.", code="ended")
        if keep_best and _may_have_plan(execution):
            _interrupt(execution)
        else:
            lifecycle.cancel(execution)
        run.refresh_from_db()
    return run


def _may_have_plan(execution: Execution) -> bool:
    return execution.cost is not None or execution.tasks.filter(kind__in=Task.SOLVING, attempt__gt=0).exists()


def _interrupt(execution: Execution) -> None:
    # A run that is already being stored had all its time.
    if execution.phase != Execution.Phase.STORING:
        execution.change(interrupted=True)
        lifecycle.advance(execution)
        transaction.on_commit(lambda: dispatch.wake(1))
