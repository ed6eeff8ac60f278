"""Finds every fault in a problem at once, whether it comes from a file or is built in Python."""

import re
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from solvers import limits
from solvers.errors import Fault, ProblemError
from solvers.records import ProblemData
from solvers.validation.committed import committed_faults
from solvers.validation.references import ends, items, records, reference_faults, reserves_of
from solvers.validation.shapes import shape_faults
from solvers.validation.wording import quoted

P = TypeVar("P", bound=ProblemData)

_RECORD = re.compile(r"(\w+)\[(\d+)\]")
_MAX_LENGTHS = {
    "days": limits.DAYS,
    "denominations": limits.DENOMINATIONS,
    "zones": limits.ZONES,
    "vaults": limits.VAULTS,
    "lanes": limits.LANES,
    "routes": limits.ROUTES,
    "committed": limits.COMMITTED,
}


def build_problem(data: Any, build: Callable[[Any], P]) -> P:
    """Run pydantic's `build` on the data, and every other check. Raises ProblemError with all the faults."""
    if not isinstance(data, Mapping):
        raise ProblemError.of("", "a problem must be an object")
    raw = _plain(data)
    if too_large := _size_faults(raw):
        raise ProblemError(too_large)
    try:
        problem = build(raw)
    except ValidationError as error:
        raise ProblemError(_by_record(shape_faults(error, ProblemData) + reference_faults(raw), raw)) from None
    raw = _plain(vars(problem))  # now with tuples, arrays and the like turned into lists
    if faults := reference_faults(raw):
        raise ProblemError(_by_record(faults, raw))
    if faults := committed_faults(problem):
        raise ProblemError(faults)
    return problem


def _plain(data: Mapping[str, Any]) -> dict[str, Any]:
    """Turn records back into the data that they were made from, so that they are checked like a file's."""
    return {
        key: [vars(item) if isinstance(item, BaseModel) else item for item in value]
        if isinstance(value, list | tuple)
        else value
        for key, value in data.items()
    }


def _by_record(faults: list[Fault], raw: Mapping[str, Any]) -> list[Fault]:
    """Sort the faults by record and add its code to each, since nobody can count to the 400th vault of a file."""
    sections = list(_MAX_LENGTHS)
    placed = []
    for field, cause in faults:
        match = _RECORD.match(field)
        if match is None or match[1] not in sections:
            placed.append(((-1, 0), Fault(field, cause)))
            continue
        section, index = match[1], int(match[2])
        record = items(raw[section])[index : index + 1]
        label = _label(record[0]) if record and isinstance(record[0], dict) else None
        suffix = f" (in {label})" if label and not field.endswith(".code") else ""
        placed.append(((sections.index(section), index), Fault(field, cause + suffix)))
    return [fault for _, fault in sorted(placed, key=lambda pair: pair[0])]


def _label(record: Mapping[str, Any]) -> str | None:
    source, target = ends(record)
    if source and target:
        return f"{quoted(source)} to {quoted(target)}"
    return quoted(record["code"]) if record.get("code") else None


def _size_faults(raw: Mapping[str, Any]) -> list[Fault]:
    size = {key: len(items(raw.get(key))) for key in _MAX_LENGTHS}
    faults = [
        Fault(key, f"has {size[key]:,} entries, over the limit of {limit:,}")
        for key, limit in _MAX_LENGTHS.items()
        if size[key] > limit
    ]
    if faults:
        return faults
    stops = [min(len(items(route.get("stops"))), limits.STOPS) for _, route in records(raw, "routes")]
    pairs = size["lanes"] + sum(count * (count - 1) // 2 for count in stops)
    tiers = [len(listed) for _, vault in records(raw, "vaults") for listed in reserves_of(vault).values()]
    most_tiers = min(max(tiers, default=0), limits.TIERS)
    for key, what, count, limit in (
        ("vaults", "vaults", size["vaults"], limits.CELLS),
        ("vaults", "vaults x tiers of reserves", size["vaults"] * most_tiers, limits.TIER_CELLS),
        ("lanes", "lanes and pairs of route stops", pairs, limits.LOADS),
    ):
        if (total := count * size["days"] * size["denominations"]) > limit:
            faults.append(Fault(key, f"{what} x days x denominations is {total:,}, over the limit of {limit:,}"))
    return faults
