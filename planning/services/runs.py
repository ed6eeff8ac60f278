"""A run's life: it is created with its problem frozen, started, and ended exactly once."""

import datetime as dt
import json
import platform
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from copy import copy
from functools import cache, lru_cache, partial
from importlib import metadata
from typing import Any

from django.db import transaction
from django.utils import timezone
from pydantic import ValidationError

from planning.models import Bank, Entrant, ForecastVersion, Plan, PlanFile, Role, Run, RunState, Snapshot, Vault
from planning.models.fields import cents
from planning.models.runs import OPEN_STATES
from planning.services import log
from planning.services.actors import Actor
from planning.services.database import consistent_read
from planning.services.errors import Conflict, ServiceError
from planning.services.forecasts import latest_forecast
from planning.services.snapshot import build_problem
from planning.services.snapshot.horizon import some
from planning.services.snapshot.references import References
from planning.services.tenancy import in_bank, require_role
from planning.webhooks import outbox
from solvers import plan as solved
from solvers.errors import ProblemError
from solvers.files import parse_plan, parse_problem
from solvers.options import Options
from solvers.problem import Problem

PACKAGES = ("cashops", "django", "highspy", "numba", "numpy", "pyomo")
REQUEST_FIELDS = (
    *("day", "requested_by", "requested_by_user_id", "forecast_id", "options", "regions", "software", "notes"),
    *("problem_hash", "parent_id", "what_if", "changes"),
)
PROGRESS_FIELDS = ("state", "error", "started_at", "finished_at")
ENTRANT_FIELDS = ("name", "strategy", "outcome", "cost", "bound", "seconds", "peak_memory_mb", "error", "history")


def options_for(*, bank: Bank, given: Options | Mapping[str, Any] | None = None) -> Options:
    """The options that were given, over the bank's defaults."""
    if isinstance(given, Options):
        return given
    defaults = {"strategy": bank.strategy, "time_limit": bank.time_limit, "gap": float(bank.gap)}
    try:
        return Options.model_validate(defaults | dict(given or {}))
    except ValidationError as error:
        fields = {field: [cause] for field, cause in ProblemError.from_pydantic(error).faults}
        raise ServiceError("The options cannot be used.", fields=fields) from None


def create_run(
    *,
    bank: Bank,
    actor: Actor,
    day: dt.date | None = None,
    options: Options | Mapping[str, Any] | None = None,
    forecast: ForecastVersion | None = None,
    problem: Problem | None = None,
    parent: Plan | None = None,
    what_if: bool = False,
    changes: Mapping[str, Any] | None = None,
    notes: Iterable[str] = (),
) -> Run:
    """Freezes the bank's problem, or the one given, and queues it. `parent` is the plan to start from."""
    require_role(actor=actor, bank=bank, role=Role.PLANNER)
    _check_request(bank, forecast=forecast, parent=parent)
    run = Run(
        bank=bank,
        requested_by=actor.label,
        requested_by_user=actor.user,
        options=options_for(bank=bank, given=options).model_dump(mode="json"),
        software=software_versions(),
        notes=list(notes),
        parent=parent,
        what_if=what_if,
        changes=json.loads(log.canonical(changes or {})),
    )
    with in_bank(bank, actor):
        with consistent_read():
            run.forecast = forecast or latest_forecast(bank=bank)
            problem = problem or build_problem(bank=bank, day=day, forecast=run.forecast, notes=run.notes)
            references, run.regions = References.of(bank, problem), _regions(problem)
        if unknown := references.unknown_in(problem):
            raise Conflict(f"The problem names what the bank no longer has: {some(unknown)}.")
        _queue(run, problem, references.to_json())
    return run


def _check_request(bank: Bank, **rows: ForecastVersion | Plan | None) -> None:
    if not bank.active:
        raise Conflict(f"{bank} is retired, and makes no new runs.", code="retired")
    if foreign := {name: ["Choose one of this bank's."] for name, row in rows.items() if row and row.bank != bank}:
        raise ServiceError("The run cannot be made.", fields=foreign)


def _regions(problem: Problem) -> list[list[str]]:
    planned, regions = {vault.code for vault in problem.vaults}, defaultdict(list)
    rows = Vault.objects.filter(zone__region__isnull=False).order_by("id").values_list("zone__region_id", "code")
    for region, code in rows:
        if code in planned:
            regions[region].append(code)
    return list(regions.values())


def _queue(run: Run, problem: Problem, references: str) -> None:
    text = problem.to_json()
    run.day, run.problem_hash = problem.days[0], log.sha256(text)
    with transaction.atomic():
        run.save()
        Snapshot(bank=run.bank, run_id=run.pk, problem=text, references=references).save()
        log.append(bank=run.bank, action="run.created", subject=f"run {run.pk}", data=request_of(run, references))
        transaction.on_commit(partial(_submit, run), robust=True)


def _submit(run: Run) -> None:
    from planning.running.dispatch import submit  # the runner is built on this module

    submit(run)


@cache
def software_versions() -> dict[str, str]:
    versions = {"python": platform.python_version()}
    for package in PACKAGES:
        with suppress(metadata.PackageNotFoundError):
            versions[package] = metadata.version(package)
    return versions


def request_of(run: Run, references: str) -> dict[str, object]:
    """What the log vouches for when a run is created."""
    facts = {name.removesuffix("_id"): getattr(run, name) for name in REQUEST_FIELDS}
    return facts | {"regions": log.sha256(log.canonical(run.regions)), "references": log.sha256(references)}


def ending_of(run: Run, entrants: Iterable[Entrant]) -> dict[str, object]:
    """What the log vouches for when a run ends."""
    results = [[getattr(entrant, name) for name in ENTRANT_FIELDS] for entrant in entrants]
    return {"error": run.error, "entrants": log.sha256(log.canonical(results))}


def problem_text(run: Run) -> str:
    text = Snapshot.objects.values_list("problem", flat=True).get(run=run)
    if log.sha256(text) != run.problem_hash:
        raise Conflict(f"The frozen problem of run {run.pk} has been altered.", code="altered")
    return text


def plan_text(stored: Plan) -> str:
    text = PlanFile.objects.values_list("text", flat=True).get(plan=stored)
    if log.sha256(text) != stored.file_hash:
        raise Conflict(f"The file of plan {stored.pk} has been altered.", code="altered")
    return text


def problem_of(run: Run) -> Problem:
    return _problem(run, run.problem_hash)


def plan_of(stored: Plan) -> solved.Plan:
    return _plan(stored, stored.file_hash)


# A model instance hashes by its ID, which another database may use for other content.
@lru_cache(maxsize=4)
def _problem(run: Run, _hash: str) -> Problem:
    return parse_problem(problem_text(run))


@lru_cache(maxsize=4)
def _plan(stored: Plan, _hash: str) -> solved.Plan:
    return parse_plan(plan_text(stored))


def options_of(run: Run) -> Options:
    return Options.model_validate(run.options)


def start_of(run: Run) -> solved.Plan | None:
    return plan_of(run.parent) if run.parent else None


def start_run(*, run: Run) -> None:
    """Does nothing to a run that has started or ended."""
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
    """Ends a run in one transaction with whatever `store` writes. Of all who try, only the first gets in."""
    ended = copy(run)
    with transaction.atomic():
        unfinished = Run.objects.filter(pk=run.pk, state__in=OPEN_STATES)
        if not unfinished.update(state=state, error=_storable(error), finished_at=timezone.now()):
            raise Conflict(f"Run {run.pk} has ended already.", code="ended")
        if store:
            store()
        ended.refresh_from_db(fields=PROGRESS_FIELDS)
        rows = Entrant.objects.bulk_create(_entrant(run, result) for result in entrants)
        log.append(bank=run.bank, action=f"run.{state}", subject=f"run {run.pk}", data=ending_of(ended, rows))
        outbox.run_ended(run=ended)
    for name in PROGRESS_FIELDS:
        setattr(run, name, getattr(ended, name))


def _entrant(run: Run, result: solved.EntrantResult) -> Entrant:
    money = {name: cents(value) for name in ("cost", "bound") if (value := getattr(result, name)) is not None}
    values = result.model_dump(mode="json") | money | {"error": _storable(result.error or "")}
    return Entrant(bank_id=run.bank_id, run=run, **values)


def _storable(text: str) -> str:
    """A crashed process can print anything, and PostgreSQL stores neither NULs nor half characters."""
    return text.replace("\0", "").encode(errors="replace").decode()
