"""What a run froze when it was created. Workers read nothing else, and never master data."""

from dataclasses import dataclass
from functools import lru_cache

from planning.models import Run
from planning.services import runs
from solvers.options import Options
from solvers.plan import Plan
from solvers.problem import Problem


@dataclass(frozen=True)
class Inputs:
    problem: Problem
    options: Options
    start: Plan | None
    regions: list[list[str]]


def options_of(run_id: int) -> Options:
    return Options.model_validate(Run.objects.values_list("options", flat=True).get(pk=run_id))


def inputs_of(run_id: int) -> Inputs:
    return _read(run_id, Run.objects.values_list("created_at", flat=True).get(pk=run_id))


# A run's tasks mostly follow one another on a worker, and a large problem takes seconds to parse. The time of
# creation is in the key because a restored database gives IDs out again.
@lru_cache(maxsize=2)
def _read(run_id: int, created_at: object) -> Inputs:
    run = Run.objects.get(pk=run_id)
    return Inputs(runs.problem_of(run), runs.options_of(run), runs.start_of(run), run.regions)
