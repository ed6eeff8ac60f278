"""From the tight model to a bound, and given time, to a proof."""

import math
from dataclasses import replace

from solvers.bounds.relaxation import Relaxation
from solvers.job import Job
from solvers.model.mip import branch_and_bound
from solvers.model.program import Program
from solvers.model.variables import Variables

PATIENCE = 6
"""Cutting ends when this many rounds gain less than the share `STALL`."""
STALL = 5e-4
SIMPLEX_ROUND = 10
FEW_CHOICES = 30
"""Up to this many, HiGHS has its proof before the cuts would be ready."""
MOST_ENTRIES_FOR_SIMPLEX = 150_000
HALF_CENT = 0.0051

# With the cover cuts in place the tree is small and every solve is dear, so restarts and trial branches do not pay.
BRANCHING = {
    "mip_allow_restart": False,
    "mip_detect_symmetry": False,
    "mip_find_analytic_centre": False,
    "mip_pscost_minreliable": 0,
}
NO_HEURISTICS = {"mip_heuristic_effort": 0.0} | {
    f"mip_heuristic_run_{name}": False for name in ("feasibility_jump", "rins", "rens", "root_reduced_cost")
}


def tighten(job: Job, x: Variables, program: Program, *, share: float = 1) -> Relaxation:
    """Add rounds of cuts, proving as it goes, until they stall or have had their share of the time left."""
    relaxation, reserve = Relaxation(x, program), job.seconds_left() * (1 - share)
    bounds: list[float] = []
    while not job.should_stop() and job.seconds_left() > reserve:
        bounds.append(relaxation.improve())
        job.prove(relaxation.bound)
        if len(bounds) > 2 * PATIENCE and max(bounds) - max(bounds[:-PATIENCE]) <= STALL * abs(max(bounds)):
            break
        if len(bounds) == SIMPLEX_ROUND and _pays_penalties(job):
            relaxation.start_from_simplex(job.seconds_left() / 2)
        else:
            relaxation.cut(largest_group=min(1 + len(bounds) // 3, 5))
    return relaxation


def _pays_penalties(job: Job) -> bool:
    best = job.best_solution()
    return best is not None and bool(best.shortfall.any() or best.unplaced.any())


def solve_exactly(job: Job, x: Variables, program: Program) -> None:
    if x.choices.sum() > FEW_CHOICES:
        program = with_priced_cuts(tighten(job, x, program, share=1 / 3)) or program
    close_gap(job, x, program)


def with_priced_cuts(relaxation: Relaxation) -> Program | None:
    """The program with the cuts that hold its bound up, unless that is too much for the simplex method."""
    relaxation.keep(relaxation.prices[len(relaxation.base.row_lower) :] != 0)
    return relaxation.program if relaxation.program.matrix.nnz <= MOST_ENTRIES_FOR_SIMPLEX else None


def close_gap(job: Job, x: Variables, program: Program) -> None:
    options = BRANCHING | (NO_HEURISTICS if job.best_cost() < math.inf else {})
    # Loads that may split bricks make a much quicker proof, and nearly always come out whole.
    for attempt in (replace(program, whole=x.choices), program):
        if job.should_stop():
            return
        bound = branch_and_bound(job, x, attempt, proves=True, **options)
        if bound >= job.best_cost() * (1 - job.gap) - HALF_CENT:
            return
