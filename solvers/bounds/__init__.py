"""Lower bounds at every size, and proofs at small ones. docs/bounds.md says why each is valid."""

from solvers.bounds import tuning
from solvers.bounds.lot_sizing import lot_sizing_bounds
from solvers.job import Job
from solvers.model.big_m import tight_limits
from solvers.model.commitments import require_a_plan
from solvers.model.matrix import formulate
from solvers.model.variables import Variables


def run(job: Job) -> None:
    """Prove ever higher bounds until the job stops or there is no more to gain."""
    network = job.network
    for bound in lot_sizing_bounds(network):
        job.prove(bound)
        if job.should_stop():
            return
    loads = network.arcs.unit_cost.size
    if loads > tuning.MAX_LOADS_FOR_CUTS:
        return
    require_a_plan(network, seconds=job.seconds_left() * tuning.SIDE_SOLVE_SHARE)

    from solvers.bounds import proof, tree  # Numba is slow to load, so the first bound goes out before it

    variables = Variables(network, tight_limits(network))
    program = formulate(variables)
    if loads <= tuning.MAX_LOADS_FOR_PROOF:
        proof.solve_exactly(job, variables, program)
        return
    root = proof.tighten(job, variables, program)
    if loads <= tuning.MAX_LOADS_FOR_TREE:
        tree.branch(job, variables, root)
    if not job.should_stop() and (tightened := proof.with_active_cuts(root)):
        proof.close_gap(job, variables, tightened)
