"""Finds every fault in a problem at once, whether it comes from a file or is built in Python."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from solvers import limits
from solvers.errors import Fault, ProblemError
from solvers.problem import Problem
from solvers.validation.committed import committed_faults
from solvers.validation.references import items, records, reference_faults
from solvers.validation.shapes import shape_faults

P = TypeVar("P", bound=Problem)

_MOST = {
    "days": limits.DAYS,
    "denominations": limits.DENOMINATIONS,
    "zones": limits.ZONES,
    "vaults": limits.VAULTS,
    "lanes": limits.LANES,
    "routes": limits.ROUTES,
    "committed": limits.COMMITTED,
}


def checked(problem: Problem) -> Problem:
    """The problem after every check, for one that was changed by `model_copy` or in place, which check nothing."""
    return Problem.model_validate(dict(problem))


def build_problem(data: Any, build: Callable[[Any], P]) -> P:
    if not isinstance(data, Mapping):
        raise ProblemError.of("", "a problem must be an object")
    raw = {key: _plain_list(value) for key, value in data.items()}
    if too_large := _size_faults(raw):
        raise ProblemError(too_large)
    faults = reference_faults(raw)
    try:
        problem = build(raw)
    except ValidationError as error:
        raise ProblemError(shape_faults(error, Problem) + faults) from None
    if faults := faults or committed_faults(problem):
        raise ProblemError(faults)
    return problem


def _plain_list(value: Any) -> Any:
    """Records as the data that they were made from, so that they are checked like a file's."""
    if not isinstance(value, list | tuple):
        return value
    return [each.__dict__ if isinstance(each, BaseModel) else each for each in value]


def _size_faults(raw: Mapping[str, Any]) -> list[Fault]:
    size = {key: len(items(raw.get(key))) for key in _MOST}
    faults = [
        Fault(key, f"has {size[key]:,} entries, over the limit of {most:,}")
        for key, most in _MOST.items()
        if size[key] > most
    ]
    if faults:
        return faults
    stops = [min(len(items(route.get("stops"))), limits.STOPS) for _, route in records(raw, "routes")]
    pairs = size["lanes"] + sum(count * (count - 1) // 2 for count in stops)
    for key, what, count, most in (
        ("vaults", "vaults", size["vaults"], limits.CELLS),
        ("lanes", "lanes and pairs of route stops", pairs, limits.LOADS),
    ):
        if (total := count * size["days"] * size["denominations"]) > most:
            faults.append(Fault(key, f"{what} x days x denominations is {total:,}, over the limit of {most:,}"))
    return faults
