"""Compiles what a solve needs ahead of time, so that the first one keeps its time: `python -m solvers.warm_up`."""

from solvers.bounds.relaxation import Relaxation
from solvers.generate import generate
from solvers.model.big_m import tight_limits
from solvers.model.matrix import formulate
from solvers.model.variables import Variables
from solvers.network import Network
from solvers.search import run


def warm_up() -> None:
    """Compile the search, the gradient steps and the cuts, or load them from the cache."""
    run.load_kernel()
    network = Network(generate(vaults=1, days=2))
    variables = Variables(network, tight_limits(network))
    relaxation = Relaxation(variables, formulate(variables))
    relaxation.improve()
    relaxation.cut(max_group_size=1)


if __name__ == "__main__":
    warm_up()
