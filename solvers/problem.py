"""A problem that has passed every check, and the records that it is made of."""

from typing import Any, Self

from pydantic import ModelWrapValidatorHandler, model_validator

from solvers.json_text import json_text
from solvers.records import FED, Denomination, Lane, ProblemData, Record, Route, Shipment, Surcharge, Tier, Vault, Zone
from solvers.validation import build_problem

__all__ = [
    "FED",
    "Denomination",
    "Lane",
    "Problem",
    "Record",
    "Route",
    "Shipment",
    "Surcharge",
    "Tier",
    "Vault",
    "Zone",
]


class Problem(ProblemData):
    """Everything one solve needs. Quantities are bricks of 1,000 notes, and money is in dollars."""

    @model_validator(mode="wrap")
    @classmethod
    def _check(cls, data: Any, build: ModelWrapValidatorHandler[Self]) -> Self:
        return data if isinstance(data, cls) else build_problem(data, build)

    def to_json(self) -> str:
        """The text of the problem file, with defaults left out."""
        return json_text(self.model_dump(mode="json", exclude_defaults=True))


def checked(problem: Problem) -> Problem:
    """The problem after every check, for one that was changed by `model_copy` or in place, which check nothing."""
    return Problem.model_validate(dict(problem))
