"""Moves a run from state to state. It starts once, and ends exactly once. Only workers call these."""

from collections.abc import Callable, Iterable
from copy import copy

from django.db import transaction
from django.utils import timezone

from planning.core import log, outbox
from planning.core.errors import Conflict
from planning.models import Entrant, Run, RunState
from planning.models.fields import cents
from planning.models.runs import OPEN_STATES
from solvers import plan as solved

PROGRESS_FIELDS = ("state", "error", "started_at", "finished_at")
ENTRANT_FIELDS = ("name", "strategy", "outcome", "cost", "bound", "seconds", "peak_memory_mb", "error", "history")


def start_run(*, run: Run) -> None:
    """Mark a queued run as running. One that has started or ended is left as it is."""
    now = timezone.now()
    if Run.objects.filter(pk=run.pk, state=RunState.QUEUED).update(state=RunState.RUNNING, started_at=now):
        run.state, run.started_at = RunState.RUNNING, now


def fail_run(*, run: Run, error: str, entrants: Iterable[solved.EntrantResult] = ()) -> None:
    end_run(run, RunState.FAILED, entrants, error=error)


def cancel_run(*, run: Run, entrants: Iterable[solved.EntrantResult] = ()) -> None:
    end_run(run, RunState.CANCELLED, entrants)


def end_run(
    run: Run,
    state: RunState,
    entrants: Iterable[solved.EntrantResult],
    *,
    error: str = "",
    store: Callable[[], object] | None = None,
) -> None:
    """End a run in one transaction with whatever `store` writes. Raises Conflict if it has ended already."""
    ended = copy(run)
    with transaction.atomic():
        unfinished = Run.objects.filter(pk=run.pk, state__in=OPEN_STATES)
        if not unfinished.update(state=state, error=_storable(error), finished_at=timezone.now()):
            raise Conflict(f"Run {run.pk} has ended already.", code="ended")
        if store:
            store()
        ended.refresh_from_db(fields=PROGRESS_FIELDS)
        rows = Entrant.objects.bulk_create(_entrant(run, result) for result in entrants)
        log.append(bank=run.bank, action=f"run.{state}", subject=f"run {run.pk}", data=ending_facts(ended, rows))
        outbox.run_ended(run=ended)
    for name in PROGRESS_FIELDS:
        setattr(run, name, getattr(ended, name))


def ending_facts(run: Run, entrants: Iterable[Entrant]) -> dict[str, object]:
    """The facts about a run's end that the log records, and `verify` checks."""
    results = [[getattr(entrant, name) for name in ENTRANT_FIELDS] for entrant in entrants]
    return {"error": run.error, "entrants": log.sha256(log.canonical(results))}


def _entrant(run: Run, result: solved.EntrantResult) -> Entrant:
    money = {name: cents(value) for name in ("cost", "bound") if (value := getattr(result, name)) is not None}
    values = result.model_dump(mode="json") | money | {"error": _storable(result.error or "")}
    return Entrant(bank_id=run.bank_id, run=run, **values)


def _storable(text: str) -> str:
    """The text without NULs and half characters, which a crashed process may print and PostgreSQL cannot store."""
    return text.replace("\0", "").encode(errors="replace").decode()
