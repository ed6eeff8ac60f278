"""Random problems with their optimal plans, as the plain model finds them without cuts or tight limits."""

import os
from functools import cache

from tests.solvers.random_problems import random_problem
from tests.solvers.test_properties import finished

SEEDS = range(2000, 2000 + 3 * int(os.environ.get("CASHOPS_TEST_SEEDS", "10")))


@cache
def solved(seed):
    """The finished job, which holds the network, the optimal solution and its cost."""
    return finished(random_problem(seed, vaults=2 + seed % 2, days=3 + seed % 3 // 2, most=4 + seed % 5), "bigm3")
