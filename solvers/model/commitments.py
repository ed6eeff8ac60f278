"""Naming the committed shipments that leave a problem with no plan."""

import time
from dataclasses import replace

import numpy as np

from solvers.errors import Fault, ProblemError
from solvers.model import highs
from solvers.model.big_m import tight_limits
from solvers.model.matrix import formulate
from solvers.model.variables import Variables
from solvers.network import Network


def require_a_plan(network: Network, *, seconds: float) -> None:
    """Raise ProblemError if the problem proves to have no plan, naming as few shipments as the time allows."""
    problem = network.problem
    deadline = time.monotonic() + seconds

    def leave_no_plan(positions: list[int]) -> bool:
        if not positions or time.monotonic() > deadline:
            return False
        fewer = Network(problem.model_copy(update={"committed": [problem.committed[kept] for kept in positions]}))
        program = formulate(Variables(fewer, tight_limits(fewer), running=np.ones(len(fewer.trips.day), dtype=bool)))
        solver = highs.load(replace(program, cost=np.zeros_like(program.cost)), seconds=deadline - time.monotonic())
        solver.run()
        return solver.getModelStatus() in highs.INFEASIBLE

    culprits = list(range(len(problem.committed)))
    if not leave_no_plan(culprits):
        return
    step = len(culprits)
    while step > 1:
        step = (step + 1) // 2
        for first in reversed(range(0, len(culprits), step)):
            if leave_no_plan(others := culprits[:first] + culprits[first + step :]):
                culprits = others
    raise ProblemError([_fault(network, position, alone=len(culprits) == 1) for position in culprits])


def _fault(network: Network, position: int, *, alone: bool) -> Fault:
    shipment = network.problem.committed[position]
    company = "" if alone else " together with the others named here"
    return Fault(
        f"committed[{position}]",
        f"no plan can contain the shipment from {shipment.source} to {shipment.target} on {shipment.day}{company}: "
        "the cash is not there that morning, or it breaks a limit on room, trucks or one-way days",
    )
