"""What a strategy sees of its race, from inside its own process."""

from typing import Protocol

from solvers.network import Network
from solvers.solution import Solution


class Job(Protocol):
    """The problem, the time and the shared results. No method blocks on I/O, so a HiGHS callback may call any."""

    network: Network
    gap: float
    seed: int
    strong_branching: bool

    def seconds_left(self) -> float: ...

    def should_stop(self) -> bool:
        """True once time is up, the gap is proven or the user has interrupted."""

    def offer(self, solution: Solution) -> float | None:
        """Audit a solution and share it if it is this entrant's best. Returns its cost, or None if it is invalid."""

    def prove(self, bound: float) -> None:
        """Share a lower bound that holds for the whole problem."""

    def best_cost(self) -> float:
        """The cost of the race's best audited plan; infinite while there is none."""

    def best_solution(self) -> Solution | None:
        """The race's best audited plan, whoever found it."""
