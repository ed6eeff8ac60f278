"""Reads back what a run froze, and its plan file. Workers read these, and never master data."""

from functools import lru_cache

from planning.core import log
from planning.core.errors import Conflict
from planning.core.garbage import collector_paused
from planning.models import Plan, PlanFile, Run, Snapshot
from planning.runs.exposure import Exposure, exposure
from solvers import plan as solved
from solvers.files import parse_plan, parse_problem
from solvers.options import Options
from solvers.problem import Problem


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


def exposure_of(stored: Plan) -> Exposure:
    return _exposure(stored, stored.file_hash, stored.run.problem_hash)


# A model instance hashes by its ID, which another database may use for other content.
@lru_cache(maxsize=4)
def _problem(run: Run, _hash: str) -> Problem:
    with collector_paused():
        return parse_problem(problem_text(run))


@lru_cache(maxsize=4)
def _plan(stored: Plan, _hash: str) -> solved.Plan:
    with collector_paused():
        return parse_plan(plan_text(stored))


@lru_cache(maxsize=64)
def _exposure(stored: Plan, *_hashes: str) -> Exposure:
    return exposure(problem_of(stored.run), plan_of(stored))


def options_of(run: Run) -> Options:
    return Options.model_validate(run.options)


def start_of(run: Run) -> solved.Plan | None:
    return plan_of(run.parent) if run.parent else None
