"""Tasks that run a solver: a race's entrant, or one region of one round."""

import logging
from functools import partial

from django.conf import settings

from planning.runs import database
from planning.runs.stored import options_of, problem_of, start_of
from planning.workers import lifecycle
from planning.workers.board import StoredBoard
from planning.workers.capacity import allot_seconds
from planning.workers.claims import Claim
from solvers.plan import EntrantResult, Plan
from solvers.problem import Problem
from solvers.race.lineup import Entrant
from solvers.race.supervisor import run_entrant
from solvers.regions import carve

logger = logging.getLogger(__name__)


def race(claim: Claim) -> None:
    execution = claim.execution
    _solve(claim, problem_of(execution.run), StoredBoard(claim, execution), start_of(execution.run))


def solve_region(claim: Claim) -> None:
    execution = claim.execution
    part = carve(problem_of(execution.run), claim.task.vaults, StoredBoard(claim, execution).best_plan())
    _solve(claim, part.problem, StoredBoard(claim, claim.task), part.start)


def _solve(claim: Claim, problem: Problem, board: StoredBoard, start: Plan | None) -> None:
    with claim.writing() as execution:
        seconds = allot_seconds(claim.row().defer("plan").get(), execution)
    logger.info("Solving %s for at most %.1f s", claim.task.name, seconds)
    result = run_entrant(
        problem,
        Entrant.model_validate(claim.task.entrant),
        board,
        options=options_of(execution.run),
        seconds=seconds,
        start=start,
        memory_limit_mb=settings.CASHOPS_SOLVE_MEMORY_MB,
    )
    database.retry_on_outage(partial(_record, claim, result))


def _record(claim: Claim, result: EntrantResult) -> None:
    with claim.writing() as execution:
        claim.row().update(peak_memory_mb=result.peak_memory_mb)
        if result.outcome == "crashed":
            lifecycle.count_failure(execution, claim.row().get(), result.error or "The solver crashed.")
        else:
            claim.end(result.outcome)
            lifecycle.advance(execution)
    logger.info("%s has %s, at a cost of %s", claim.task.name, result.outcome, result.cost)
