"""The strategies that give the whole model to HiGHS: the paper's `bigm1` to `bigm4`, and `tight`."""

from dataclasses import dataclass

from solvers.job import Job
from solvers.model import algebra
from solvers.model.big_m import paper_limits, tight_limits
from solvers.model.commitments import require_a_plan
from solvers.model.mip import branch_and_bound
from solvers.model.variables import Variables
from solvers.network import Network


@dataclass(frozen=True)
class Size:
    rows: int
    continuous: int
    binary: int
    integer: int
    nonzeros: int


def run(job: Job, strategy: str) -> None:
    require_a_plan(job.network, seconds=job.seconds_left())
    variables = _variables(job.network, strategy)
    program = algebra.formulate(variables)
    if job.should_stop():
        return
    if strategy == "tight":
        from solvers.bounds import proof  # Numba takes a while to load, and the paper's strategies do without it

        proof.solve_exactly(job, variables, program)
    else:
        branch_and_bound(job, variables, program, proves=strategy != "bigm4")


def size(network: Network, strategy: str) -> Size:
    """The model as Pyomo states it, before cuts and presolve."""
    program = algebra.formulate(_variables(network, strategy))
    integer = int(program.is_integer.sum())
    binary = int((program.is_integer & (program.upper <= 1)).sum())
    return Size(program.matrix.shape[0], len(program.cost) - integer, binary, integer - binary, program.matrix.nnz)


def _variables(network: Network, strategy: str) -> Variables:
    return Variables(network, tight_limits(network) if strategy == "tight" else paper_limits(network, strategy))
