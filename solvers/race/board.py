"""How entrants talk. A local race keeps its board in memory; a stored run keeps it in the database."""

from dataclasses import dataclass
from typing import Protocol

from solvers.plan import Plan


@dataclass(frozen=True)
class Standing:
    cost: float | None = None
    bound: float | None = None
    stop: bool = False


class Board(Protocol):
    def post_plan(self, entrant: str, plan: Plan) -> None:
        """Take an audited plan, and keep it if it is the cheapest so far."""

    def post_bound(self, entrant: str, bound: float) -> None:
        """Take a bound that holds for the whole problem, and keep it if it is the highest so far."""

    def standing(self) -> Standing:
        """The best cost and bound, and whether to stop. Asked several times a second, so it must be cheap."""

    def best_plan(self) -> Plan | None: ...
