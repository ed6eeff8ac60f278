"""The hunt for groups whose cover cut a fractional plan breaks."""

from typing import NamedTuple

from solvers.bounds.covers import (
    AT_LEAST,
    LEAVES,
    NEED,
    NO_CUT,
    OUTSIDE,
    TAIL,
    Cut,
    Group,
    Inflows,
    Tills,
    write_cover,
)
from solvers.compiled import kernel_entry, kernel_part
from solvers.network import Floats, Ints

LEAST_UNMET = 0.01
HOPELESS = -0.3
"""A group whose need is met with this much to spare grows no further."""


class Found(NamedTuple):
    """Cuts as the rows of a sparse matrix, each scaled to a need of 1."""

    rows: Ints
    starts: Ints
    columns: Ints
    weights: Floats
    at_least: Floats


class Hunt(NamedTuple):
    tills: Tills
    every: Inflows
    used: Inflows
    """Only the arcs that carry something. They are few, and enough to judge a group by."""
    values: Floats
    group: Group
    cut: Cut
    found: Found


@kernel_entry
def find_covers(hunt: Hunt, zone_starts: Ints, zone_tills: Ints, largest_group: int) -> None:
    tills, group = hunt.tills, hunt.group
    for end in range(1, tills.need.shape[1], 2):
        for till in range(len(tills.need)):
            if tills.need[till, end - 1] + tills.need[till, end] + tills.safety[till, end] > 0:
                group.members[0] = till
                unmet = _best_common_span(hunt, 1, end)
                _disband(group, 0, _grow(hunt, unmet, largest_group))
        for zone in range(len(zone_starts) - 1):
            size = zone_starts[zone + 1] - zone_starts[zone]
            for member in range(size):
                group.members[member] = zone_tills[zone_starts[zone] + member]
            _best_common_span(hunt, size, end)
            _disband(group, 0, size)


@kernel_part
def _best_common_span(hunt: Hunt, size: int, end: int) -> float:
    """Give all the members the best span that ends at `end`, and keep its cut if it is broken."""
    best, best_start = NO_CUT, 0
    for start in range(0, end, 2):
        _set_spans(hunt.group, size, start, end)
        unmet = _judge(hunt, size)
        if unmet > best:
            best, best_start = unmet, start
    _set_spans(hunt.group, size, best_start, end)
    if best > LEAST_UNMET:
        _keep(hunt, size)
    return best


@kernel_part
def _grow(hunt: Hunt, unmet: float, largest_group: int) -> int:
    """Let one till's group take in its suppliers, one by one, and keep the best cut. Returns the group's size."""
    best, size, rows = max(unmet, LEAST_UNMET), 1, hunt.found.rows[0]
    while size < largest_group and unmet > HOPELESS:
        unmet = _admit_best_supplier(hunt, size)
        if unmet == NO_CUT:
            break
        size += 1
        unmet = _adjust_spans(hunt, size, unmet)
        if unmet > best + 1e-6:
            best, hunt.found.rows[0] = unmet, rows  # in place of the smaller group's cut
            _keep(hunt, size)
    return size


@kernel_part
def _adjust_spans(hunt: Hunt, size: int, unmet: float) -> float:
    group = hunt.group
    for member in range(size):
        till = group.members[member]
        best_first, best_last = group.first[till], group.last[till]
        for sooner, later in ((2, 0), (-2, 0), (0, 1), (0, -1), (0, 2), (0, -2)):
            group.first[till], group.last[till] = best_first - sooner, best_last + later
            if 0 <= group.first[till] <= group.last[till] < hunt.tills.need.shape[1]:
                trial = _judge(hunt, size)
                if trial > unmet + 1e-6:
                    unmet, best_first, best_last = trial, group.first[till], group.last[till]
        group.first[till], group.last[till] = best_first, best_last
    return unmet


@kernel_part
def _admit_best_supplier(hunt: Hunt, size: int) -> float:
    group, used = hunt.group, hunt.used
    end = group.last[group.members[0]]
    best, choice = NO_CUT, (0, 0, 0)
    for member in range(size):
        till = group.members[member]
        for arc in range(used.first[till, group.first[till]], used.first[till, group.last[till] + 1]):
            supplier, leaves = used.arcs[arc, TAIL], used.arcs[arc, LEAVES]
            if supplier < 0 or group.first[supplier] != OUTSIDE:
                continue
            group.members[size] = supplier
            for last in (leaves, leaves + 1, end):
                for first in range(0, leaves + 1, 2):
                    group.first[supplier], group.last[supplier] = first, last
                    unmet = _judge(hunt, size + 1)
                    if unmet > best:
                        best, choice = unmet, (supplier, first, last)
            _disband(group, size, size + 1)
    if best > NO_CUT:
        supplier, first, last = choice
        group.members[size], group.first[supplier], group.last[supplier] = supplier, first, last
    return best


@kernel_part
def _judge(hunt: Hunt, size: int) -> float:
    return write_cover(hunt.tills, hunt.used, hunt.group, size, hunt.values, hunt.cut)


@kernel_part
def _keep(hunt: Hunt, size: int) -> None:
    cut, found = hunt.cut, hunt.found
    unmet = write_cover(hunt.tills, hunt.every, hunt.group, size, hunt.values, cut)
    row, terms = found.rows[0], cut.terms[0]
    start = found.starts[row]
    if unmet > LEAST_UNMET and row < len(found.at_least) and start + terms <= len(found.columns):
        for term in range(terms):
            found.columns[start + term] = cut.columns[term]
            found.weights[start + term] = cut.weights[term] / cut.sides[NEED]
        found.at_least[row], found.starts[row + 1] = cut.sides[AT_LEAST] / cut.sides[NEED], start + terms
        found.rows[0] += 1


@kernel_part
def _set_spans(group: Group, size: int, first: int, last: int) -> None:
    for member in range(size):
        group.first[group.members[member]], group.last[group.members[member]] = first, last


@kernel_part
def _disband(group: Group, keep: int, size: int) -> None:
    for member in range(keep, size):
        group.first[group.members[member]] = group.last[group.members[member]] = OUTSIDE
