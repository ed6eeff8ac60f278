"""Rechecks all that a bank has on record. The log vouches for each file, and each file for its rows."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.core.exceptions import FieldError

from planning.core.database import consistent_read
from planning.core.digests import histories
from planning.core.log import sha256
from planning.core.tenancy import in_bank
from planning.forecasts.versions import (
    ACTIONS,
    DATE_FIELDS,
    LINE_ORDER,
    ROW_COLUMNS,
    action_of,
    digest_of,
    forecast_facts,
)
from planning.models import Bank, ForecastVersion, Plan, PlanFile, Run, RunState, Seal, Snapshot
from planning.runs.creating import request_facts
from planning.runs.plan_rows import PlanRows
from planning.runs.states import ending_facts
from planning.runs.storing import plan_facts
from planning.snapshot.references import References
from planning.verify.actuals import decision_and_entry_faults
from planning.verify.chain import Chain
from planning.verify.earlier import earlier_faults
from planning.verify.history import Seals, master_faults, overwritten_faults
from planning.verify.rows import Comparison
from solvers.audit import audit
from solvers.errors import ProblemError
from solvers.files import parse_plan, parse_problem

ENDINGS = ("run.succeeded", "run.failed", "run.cancelled")
SEALS_AT_ONCE = 50


@dataclass(frozen=True)
class Findings:
    faults: list[str]
    entries: int
    forecasts: int
    runs: int
    plans: int
    head: str
    """The newest log entry's hash. Kept outside the database, it exposes a later rewrite of the whole chain."""


def verify(*, bank: Bank, known_hash: str | None = None) -> Findings:
    """Check the bank's records. `known_hash` is the head of an earlier check, which the chain must still hold."""
    with in_bank(bank), consistent_read():
        chain = Chain(bank)
        versions = list(ForecastVersion.objects.order_by("number"))
        all_runs = list(Run.objects.order_by("id"))
        stored = {plan.run_id: plan for plan in Plan.objects.all()}
        faults = [
            *chain.faults(known_hash),
            *chain.vanished({f"forecast {version.number}" for version in versions}, *ACTIONS),
            *chain.vanished({f"run {run.pk}" for run in all_runs}, "run.created"),
            *chain.vanished({f"plan {plan.pk}" for plan in stored.values()}, "plan.stored"),
        ]
        for version in versions:
            faults += _if_readable(version, _forecast_faults(chain, version))
        for run in all_runs:
            faults += _if_readable(run, _run_faults(chain, run, stored.get(run.pk)))
        seals = Seals(bank, chain)
        for seal in Seal.objects.order_by("pk").iterator(SEALS_AT_ONCE):
            faults += _if_readable(seal, seals.faults(seal))
        faults += _if_readable("The record of seals", seals.closing_faults())
        faults += _if_readable("What the upgrade carried over", earlier_faults(chain, seals.sealed_when_added))
        for model in histories():
            faults += _if_readable(f"The table of {model._meta.verbose_name_plural}", master_faults(bank, model))
        faults += _if_readable("The log", overwritten_faults(chain))
        faults += _if_readable("The record of decisions and shipments", decision_and_entry_faults(bank=bank))
    head = chain.links[-1].hash if chain.links else ""
    return Findings(faults, len(chain.links), len(versions), len(all_runs), len(stored), head)


def _if_readable(subject: object, faults: Iterator[str]) -> Iterator[str]:
    """Yield the faults, or one for rows that cannot be read. SQLite stores anything, and the check must go on."""
    try:
        yield from faults
    except (ArithmeticError, AttributeError, FieldError, LookupError, ProblemError, TypeError, ValueError) as error:
        yield f"{subject} has rows that cannot be read: {error}"


def _forecast_faults(chain: Chain, version: ForecastVersion) -> Iterator[str]:
    subject = f"forecast {version.number}"
    yield from chain.disagreements(subject, action_of(version), forecast_facts(version), if_logged=DATE_FIELDS)
    lines = version.lines.order_by(*LINE_ORDER).values_list(*ROW_COLUMNS)
    if digest_of(lines.iterator()) != version.digest:
        yield f"{version}: its lines have been altered."


def _run_faults(chain: Chain, run: Run, stored: Plan | None) -> Iterator[str]:
    subject = f"run {run.pk}"
    if run.ended:
        yield from chain.disagreements(subject, f"run.{run.state}", ending_facts(run, run.entrants.all()))
    elif ending := chain.last(subject, *ENDINGS):
        yield f"{run} is {run.state}, but log entry {ending.sequence} recorded {ending.action}."
    if (run.state == RunState.SUCCEEDED) != (stored is not None):
        yield f"{run} is marked {run.state}, but has {'a' if stored else 'no'} plan."
    if (snapshot := Snapshot.objects.filter(run=run).first()) is None:
        yield f"{run}: its frozen problem is missing."
        return
    yield from chain.disagreements(
        subject, "run.created", request_facts(run, snapshot.references), if_logged=["counted_orders"]
    )
    if sha256(snapshot.problem) != run.problem_hash:
        yield f"{run}: its frozen problem has been altered."
    elif stored:
        yield from _if_readable(stored, _plan_faults(chain, stored, snapshot))


def _plan_faults(chain: Chain, stored: Plan, snapshot: Snapshot) -> Iterator[str]:
    yield from chain.disagreements(f"plan {stored.pk}", "plan.stored", plan_facts(stored))
    text = PlanFile.objects.filter(plan=stored).values_list("text", flat=True).first()
    if text is None or sha256(text) != stored.file_hash:
        yield f"{stored}: its file {'is missing' if text is None else 'has been altered'}."
        return
    problem, plan = parse_problem(snapshot.problem), parse_plan(text)
    yield from (f"{stored} fails its audit. {fault}." for fault in audit(problem, plan).faults)
    yield from Comparison(stored, PlanRows(problem, plan, References.from_json(snapshot.references))).faults()
