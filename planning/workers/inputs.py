"""What a run froze when it was created. Workers read nothing else, and never master data."""

from dataclasses import dataclass

from planning.models import Run
from planning.runs.stored import options_of, problem_of, start_of
from solvers.options import Options
from solvers.plan import Plan
from solvers.problem import Problem


@dataclass(frozen=True)
class Inputs:
    problem: Problem
    options: Options
    start: Plan | None
    regions: list[list[str]]


def inputs_of(run: Run) -> Inputs:
    return Inputs(problem_of(run), options_of(run), start_of(run), run.regions)
