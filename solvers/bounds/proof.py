"""From the tight model to a bound, and given time, to a proof."""

import math
from dataclasses import replace

from solvers.bounds import tuning
from solvers.bounds.relaxation import Relaxation
from solvers.job import Job
from solvers.model.mip import branch_and_bound
from solvers.model.program import Program
from solvers.model.variables import Variables

HALF_CENT = 0.0051

# With the cuts in place the tree is small and every solve is dear, so restarts and trial branches do not pay.
BRANCHING = {
    "mip_allow_restart": False,
    "mip_detect_symmetry": False,
    "mip_find_analytic_centre": False,
    "mip_pscost_minreliable": 0,
}
NO_HEURISTICS = {"mip_heuristic_effort": 0.0} | {
    f"mip_heuristic_run_{name}": False for name in ("feasibility_jump", "rins", "rens", "root_reduced_cost")
}


def tighten(job: Job, variables: Variables, program: Program, *, share: float = 1) -> Relaxation:
    """Add rounds of cuts, proving as it goes, until they stall or have had their share of the time left."""
    relaxation = Relaxation(variables, program)
    reserve = job.seconds_left() * (1 - share)
    bounds: list[float] = []
    while not job.should_stop() and job.seconds_left() > reserve:
        bounds.append(relaxation.improve())
        job.prove(relaxation.bound)
        earlier = bounds[: -tuning.STALL_ROUNDS]
        if len(earlier) > tuning.STALL_ROUNDS and max(bounds) - max(earlier) <= tuning.STALL_GAIN * abs(max(bounds)):
            break
        if len(bounds) == tuning.SIMPLEX_ROUND and _pays_penalties(job):
            relaxation.start_from_simplex(job.seconds_left() * tuning.SIDE_SOLVE_SHARE)
        else:
            relaxation.cut(min(1 + len(bounds) // tuning.ROUNDS_PER_MEMBER, tuning.MAX_GROUP_SIZE))
    return relaxation


def _pays_penalties(job: Job) -> bool:
    best = job.best_solution()
    return best is not None and bool(best.shortfall.any() or best.unplaced.any())


def solve_exactly(job: Job, variables: Variables, program: Program) -> None:
    """Add cuts where they pay, and have HiGHS close the gap."""
    if variables.choices.sum() > tuning.MAX_CHOICES_WITHOUT_CUTS:
        program = with_active_cuts(tighten(job, variables, program, share=tuning.CUTTING_SHARE)) or program
    close_gap(job, variables, program)


def with_active_cuts(relaxation: Relaxation) -> Program | None:
    """The program with the cuts whose duals are not 0, or None if that is too large for the simplex method."""
    relaxation.keep(relaxation.duals != 0)
    return relaxation.program if relaxation.program.matrix.nnz <= tuning.MAX_NONZEROS_FOR_SIMPLEX else None


def close_gap(job: Job, variables: Variables, program: Program) -> None:
    """Run HiGHS until the job's gap is proven or the job stops."""
    options = BRANCHING | (NO_HEURISTICS if job.best_cost() < math.inf else {})
    # Loads that may split bricks make a much quicker proof, and nearly always come out whole.
    for attempt in (replace(program, is_integer=variables.choices), program):
        if job.should_stop():
            return
        bound = branch_and_bound(job, variables, attempt, proves=True, **options)
        if bound >= job.best_cost() * (1 - job.gap) - HALF_CENT:
            return
