"""The remedy for alternating weeks: no orders, or no deposits, of one denomination in one zone and week."""

import datetime as dt
from collections.abc import Iterator, Sequence
from typing import Annotated, Literal

from pydantic import AfterValidator

from planning.core.errors import ServiceError
from planning.models import Plan
from solvers.alterations import without_fed_dealings
from solvers.ledger import Volume, monday_of
from solvers.problem import Problem, Record, Shipment


class WeekBan(Record):
    action: Literal["no_orders", "no_deposits"]
    zone: str
    denomination: str
    week: Annotated[dt.date, AfterValidator(monday_of)]
    """Its Monday. Any other day of the week may be given."""

    def describe(self) -> str:
        dealings = self.action.removeprefix("no_")
        return f"No {dealings} of {self.denomination} in zone {self.zone} in the week of {self.week}"

    def _faults(self, problem: Problem) -> Iterator[str]:
        if self.zone not in {zone.code for zone in problem.zones}:
            yield "There is no such zone in service."
        if self.denomination not in {denomination.code for denomination in problem.denominations}:
            yield "There is no such denomination in service."
        if self.week not in map(monday_of, problem.days):
            yield f"The plan covers the business days from {problem.days[0]} to {problem.days[-1]}."

    def applied(self, problem: Problem, *, pinned: Sequence[Shipment]) -> Problem:
        """The problem with the ban. Shipments that are committed or pinned still run."""
        if faults := [f"{self.describe()}: {cause}" for cause in self._faults(problem)]:
            raise ServiceError("The plan cannot be adjusted so.", fields={"week_bans": faults})
        return without_fed_dealings(
            problem,
            zone=self.zone,
            denomination=self.denomination,
            days=[day for day in problem.days if monday_of(day) == self.week],
            orders=self.action == "no_orders",
            kept=[*problem.committed, *pinned],
        )


def remedies(weeks: Sequence[Volume], plan: Plan) -> list[WeekBan]:
    """A ban for each of these alternating weeks that the plan covers."""
    return [
        WeekBan(
            action="no_orders" if volume.orders > volume.deposits else "no_deposits",
            zone=volume.zone,
            denomination=volume.denomination,
            week=volume.week,
        )
        for volume in weeks
        if monday_of(plan.day) <= volume.week <= plan.last_day
    ]
