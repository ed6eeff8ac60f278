"""Creates a run: freezes its problem and its options, and queues it."""

import datetime as dt
import json
import platform
from collections import defaultdict
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cache, partial
from importlib import metadata
from typing import Any

from django.db import transaction
from pydantic import ValidationError

from planning.core import log
from planning.core.actors import Actor
from planning.core.database import consistent_read
from planning.core.errors import Conflict, ServiceError
from planning.core.tenancy import in_bank, require_role
from planning.forecasts.versions import latest_forecast
from planning.models import Bank, ForecastVersion, Plan, Role, Run, Snapshot, Vault
from planning.runs.dispatch import submit
from planning.snapshot import build_problem
from planning.snapshot.references import References
from planning.text import listed
from solvers.errors import ProblemError
from solvers.options import Options
from solvers.problem import Problem

PACKAGES = ("cashops", "django", "highspy", "numba", "numpy", "pyomo")
REQUEST_FIELDS = (
    *("day", "requested_by", "requested_by_user_id", "forecast_id", "options", "regions", "software", "notes"),
    *("problem_hash", "parent_id", "what_if", "changes", "counted_orders"),
)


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
    counted_orders: Iterable[int] = (),
) -> Run:
    """Freeze the bank's problem, or the one given, and queue it. `parent` is the plan to start from."""
    require_role(actor=actor, bank=bank, role=Role.PLANNER)
    _check_request(bank, forecast=forecast, parent=parent)
    run = Run(
        bank=bank,
        requested_by=actor.label,
        requested_by_user=actor.user,
        options=options_for(bank=bank, given=options).model_dump(mode="json"),
        software=software_versions(),
        notes=list(notes),
        counted_orders=list(counted_orders),
        parent=parent,
        what_if=what_if,
        changes=json.loads(log.canonical(changes or {})),
    )
    with in_bank(bank, actor):
        with consistent_read():
            run.forecast = forecast or latest_forecast(bank=bank)
            problem = problem or build_problem(
                bank=bank, day=day, forecast=run.forecast, notes=run.notes, counted_orders=run.counted_orders
            )
            references, run.regions = References.of(bank, problem), _regions(problem)
        if unknown := references.unknown_in(problem):
            raise Conflict(f"The problem names what the bank no longer has: {listed(unknown)}.")
        _queue(run, problem, references.to_json())
    return run


def _check_request(bank: Bank, **rows: ForecastVersion | Plan | None) -> None:
    if not bank.active:
        raise Conflict(f"{bank} is retired, and makes no new runs.", code="retired")
    if foreign := {name: ["Choose one of this bank's."] for name, row in rows.items() if row and row.bank != bank}:
        raise ServiceError("The run cannot be made.", fields=foreign)


def _regions(problem: Problem) -> list[list[str]]:
    planned = {vault.code for vault in problem.vaults}
    regions = defaultdict(list)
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
        log.append(bank=run.bank, action="run.created", subject=f"run {run.pk}", data=request_facts(run, references))
        transaction.on_commit(partial(submit, run), robust=True)


@cache
def software_versions() -> dict[str, str]:
    versions = {"python": platform.python_version()}
    for package in PACKAGES:
        with suppress(metadata.PackageNotFoundError):
            versions[package] = metadata.version(package)
    return versions


def request_facts(run: Run, references: str) -> dict[str, object]:
    """The facts about a new run that the log records, and `verify` checks."""
    facts = {name.removesuffix("_id"): getattr(run, name) for name in REQUEST_FIELDS}
    return facts | {"regions": log.sha256(log.canonical(run.regions)), "references": log.sha256(references)}
