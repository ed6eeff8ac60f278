"""The compiled search for groups whose flow cover cut a fractional plan violates."""

from typing import NamedTuple

from solvers.bounds import tuning
from solvers.bounds.covers import (
    LEAVES,
    NO_CUT,
    OUTSIDE,
    TAIL,
    Cut,
    Group,
    Inflows,
    Levels,
    Nodes,
    write_cover,
    write_levels,
)
from solvers.compiled import kernel_entry_point, kernel_part
from solvers.network import Floats, Ints


class CutPool(NamedTuple):
    """Cuts as the rows of a sparse matrix, each scaled to a demand of 1."""

    cuts: Ints
    starts: Ints
    columns: Ints
    coefficients: Floats
    rhs: Floats


class Separation(NamedTuple):
    nodes: Nodes
    levels: Levels
    inflows: Inflows
    used: Inflows  # only the arcs that carry something: they are few, and enough to compare groups by
    values: Floats
    group: Group
    cut: Cut
    pool: CutPool


@kernel_entry_point
def find_covers(separation: Separation, zone_starts: Ints, zone_nodes: Ints, max_group_size: int) -> None:
    """Fill the pool. For each evening, try each node that has a demand, with its suppliers, and then each zone."""
    nodes, group = separation.nodes, separation.group
    for end in range(1, nodes.demand.shape[1], 2):
        for node in range(len(nodes.demand)):
            level = separation.levels.bricks[node, (end + 1) // 2]
            if nodes.demand[node, end - 1] + nodes.demand[node, end] + level > 0:
                group.members[0] = node
                violation = _best_common_span(separation, 1, end)
                size = _grow(separation, violation, max_group_size)
                _set_spans(group, size, OUTSIDE, OUTSIDE)
        for zone in range(len(zone_starts) - 1):
            size = zone_starts[zone + 1] - zone_starts[zone]
            for member in range(size):
                group.members[member] = zone_nodes[zone_starts[zone] + member]
            _best_common_span(separation, size, end)
            _set_spans(group, size, OUTSIDE, OUTSIDE)


@kernel_part
def _best_common_span(separation: Separation, size: int, end: int) -> float:
    """Give all the members the best span that ends at `end`, and keep its cut if it is violated."""
    best, best_start = NO_CUT, 0
    for start in range(0, end, 2):
        _set_spans(separation.group, size, start, end)
        violation = _violation(separation, size)
        if violation > best:
            best, best_start = violation, start
    _set_spans(separation.group, size, best_start, end)
    if best > tuning.MIN_VIOLATION:
        _keep(separation, size)
    return best


@kernel_part
def _grow(separation: Separation, violation: float, max_group_size: int) -> int:
    """Let one node's group take in its suppliers, one by one, and keep the best cut. Returns the group's size."""
    best = max(violation, tuning.MIN_VIOLATION)
    size = 1
    earlier_cuts = separation.pool.cuts[0]
    while size < max_group_size and violation > tuning.MIN_VIOLATION_TO_GROW:
        violation = _admit_best_supplier(separation, size)
        if violation == NO_CUT:
            break
        size += 1
        violation = _adjust_spans(separation, size, violation)
        if violation > best + 1e-6:
            best = violation
            separation.pool.cuts[0] = earlier_cuts  # in place of the smaller group's cut
            _keep(separation, size)
    return size


@kernel_part
def _adjust_spans(separation: Separation, size: int, violation: float) -> float:
    """Move the ends of each member's span wherever that raises the violation, and return the new violation."""
    group = separation.group
    for member in range(size):
        node = group.members[member]
        best_first, best_last = group.first[node], group.last[node]
        for sooner, later in ((2, 0), (-2, 0), (0, 1), (0, -1), (0, 2), (0, -2)):
            group.first[node], group.last[node] = best_first - sooner, best_last + later
            if 0 <= group.first[node] <= group.last[node] < separation.nodes.demand.shape[1]:
                trial = _violation(separation, size)
                if trial > violation + 1e-6:
                    violation, best_first, best_last = trial, group.first[node], group.last[node]
        group.first[node], group.last[node] = best_first, best_last
    return violation


@kernel_part
def _admit_best_supplier(separation: Separation, size: int) -> float:
    """Add the supplier and span that leave the highest violation, and return it; NO_CUT if there is none."""
    group, used = separation.group, separation.used
    end = group.last[group.members[0]]
    best, choice = NO_CUT, (0, 0, 0)
    for member in range(size):
        node = group.members[member]
        for arc in range(used.first[node, group.first[node]], used.first[node, group.last[node] + 1]):
            supplier, leaves = used.arcs[arc, TAIL], used.arcs[arc, LEAVES]
            if supplier < 0 or group.first[supplier] != OUTSIDE:
                continue
            group.members[size] = supplier
            for last in (leaves, leaves + 1, end):
                for first in range(0, leaves + 1, 2):
                    group.first[supplier], group.last[supplier] = first, last
                    violation = _violation(separation, size + 1)
                    if violation > best:
                        best, choice = violation, (supplier, first, last)
            group.first[supplier] = group.last[supplier] = OUTSIDE
    if best > NO_CUT:
        supplier, first, last = choice
        group.members[size] = supplier
        group.first[supplier], group.last[supplier] = first, last
    return best


@kernel_part
def _violation(separation: Separation, size: int) -> float:
    nodes, levels, _, used, values, group, cut, _ = separation
    return write_cover(nodes, levels, used, group, size, values, cut)


@kernel_part
def _keep(separation: Separation, size: int) -> None:
    """Write the group's cut over all arcs, and add it to the pool if it is still violated and there is space."""
    nodes, levels, inflows, _, values, group, cut, pool = separation
    violation = write_cover(nodes, levels, inflows, group, size, values, cut)
    write_levels(levels, group, size, cut)
    row = pool.cuts[0]
    terms = cut.terms[0]
    start = pool.starts[row]
    if violation > tuning.MIN_VIOLATION and row < len(pool.rhs) and start + terms <= len(pool.columns):
        for term in range(terms):
            pool.columns[start + term] = cut.columns[term]
            pool.coefficients[start + term] = cut.coefficients[term] / cut.demand[0]
        pool.rhs[row] = cut.rhs[0] / cut.demand[0]
        pool.starts[row + 1] = start + terms
        pool.cuts[0] += 1


@kernel_part
def _set_spans(group: Group, size: int, first: int, last: int) -> None:
    for member in range(size):
        group.first[group.members[member]], group.last[group.members[member]] = first, last
