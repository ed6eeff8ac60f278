"""Plans the movement of cash between vaults and the Federal Reserve. Needs no database.

The names in `__all__` are the public surface, and keep working in every later release. The rest is internal.
"""

from solvers.audit import Audit, audit
from solvers.errors import ProblemError, SolveError
from solvers.files import parse_plan, parse_problem, read_plan, read_problem, write_plan, write_problem
from solvers.generate import generate
from solvers.options import STRATEGIES
from solvers.plan import Plan
from solvers.problem import Problem
from solvers.solving import Progress, solve

__all__ = [
    "STRATEGIES",
    "Audit",
    "Plan",
    "Problem",
    "ProblemError",
    "Progress",
    "SolveError",
    "audit",
    "generate",
    "parse_plan",
    "parse_problem",
    "read_plan",
    "read_problem",
    "solve",
    "write_plan",
    "write_problem",
]
