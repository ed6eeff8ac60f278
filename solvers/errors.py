"""What can go wrong: bad input, a plan that breaks a rule, or a solve that produced nothing."""

from collections.abc import Iterable
from typing import NamedTuple, Self

from pydantic import ValidationError

MAX_FAULTS_SHOWN = 200


class Fault(NamedTuple):
    field: str
    """Where the fault is, such as `vaults[3].requirements["20"]`."""
    cause: str

    def __str__(self) -> str:
        return f"{self.field}: {self.cause}" if self.field else self.cause


class ProblemError(Exception):
    """The input cannot be used; `faults` holds every reason.

    Not a ValueError, because pydantic would swallow one raised while a Problem is being built.
    """

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = [Fault(*fault) for fault in faults]
        super().__init__(self.faults)

    @classmethod
    def of(cls, field: str, cause: str) -> Self:
        return cls([Fault(field, cause)])

    @classmethod
    def from_pydantic(cls, error: ValidationError) -> Self:
        details = [(detail["loc"], detail["msg"]) for detail in error.errors()]
        return cls(Fault(".".join(map(str, path)), cause.removeprefix("Value error, ")) for path, cause in details)

    def __str__(self) -> str:
        return listing([str(fault) for fault in self.faults])


class InvalidPlan(Exception):
    """A plan breaks the rules; `faults` names each breach."""

    def __init__(self, faults: Iterable[str]) -> None:
        self.faults = list(faults)
        super().__init__(self.faults)

    def __str__(self) -> str:
        return listing(self.faults)


class SolveError(Exception):
    """The problem is sound, but no entrant delivered a plan."""


def listing(lines: list[str]) -> str:
    hidden = len(lines) - MAX_FAULTS_SHOWN
    return "\n".join([*lines[:MAX_FAULTS_SHOWN], f"... and {hidden:,} more"] if hidden > 0 else lines)
