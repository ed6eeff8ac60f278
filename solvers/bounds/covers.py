"""Flow cover cuts: a group that lacks cash must bring it in, and no truck need bring more than is lacking.

A *node* is one denomination at one vault, in one direction of time. A *group* is a set of nodes, each over a span of
half-days: a morning takes in surplus and sends trucks, and an evening receives trucks and pays the deficit. Its cut is

    stock at the spans' starts + shortfalls + the sum over arcs into it of min(load, residual * trucks) >= demand

With time and every arc reversed, surplus becomes deficit, so the same code makes the cuts by which a group with too
much cash must send it out or hold it. Stock is measured from the levels that `buffers` chooses.
"""

from typing import NamedTuple

from solvers.bounds import tuning
from solvers.compiled import kernel_part
from solvers.network import Floats, Ints

OUTSIDE = -1
NO_CUT = -1e9

TAIL, LEAVES, HEAD, LANDS, LOAD, TRUCKS, PRICED, SIDE, SPARED_AT = range(9)
"""The fields of an arc. LOAD to SIDE are columns; SPARED_AT is the side's value at which the arc pays no fee."""


class Nodes(NamedTuple):
    """Arrays by [node, half-day]. The integers are columns."""

    demand: Floats  # deficit less surplus
    unmet: Ints  # shortfall or, backward in time, unplaced cash
    own: Ints  # with `custodial`, the stock that a morning starts with
    custodial: Ints


class Levels(NamedTuple):
    """Arrays by [node, night], with stock + lacking >= bricks. Night n is before half-day 2n."""

    bricks: Floats
    lacking: Floats  # under the fractional plan
    columns: Ints  # with one more axis: those that add up to `lacking`


class Inflows(NamedTuple):
    first: Ints  # [node, half-day]: the first of the arcs that land there from that half-day on
    arcs: Ints
    max_load: Floats


class Group(NamedTuple):
    members: Ints
    first: Ints  # [node]: with `last`, its span of half-days, or OUTSIDE. The Fed has a last place, always outside
    last: Ints


class Cut(NamedTuple):
    """The cut being written, `coefficients @ x[columns] >= rhs`. A single number is an array of one."""

    columns: Ints
    coefficients: Floats
    terms: Ints
    rhs: Floats
    demand: Floats
    residual: Floats  # [node, half-day]: the most that a truck which lands there can usefully bring
    fee_arcs: Ints  # the Fed arcs that still wait to be added
    term_of: Ints  # [column]: where a truck stands in the cut, if it does


@kernel_part
def write_cover(
    nodes: Nodes, levels: Levels, inflows: Inflows, group: Group, size: int, values: Floats, cut: Cut
) -> float:
    """Write the group's cut that `values` comes closest to violating. Returns the share of the demand left unmet.

    Most cuts are only compared, so the many columns of the levels are left for `write_levels` to add.
    """
    cut.terms[0] = 0
    demand, at_start, lacking = _add_stocks(nodes, levels, group, size, cut)
    if demand == 0:
        return NO_CUT
    cut.demand[0] = demand
    cut.rhs[0] = demand + at_start
    waiting = 0
    for member in range(size):
        node = group.members[member]
        for arc in range(inflows.first[node, group.first[node]], inflows.first[node, group.last[node] + 1]):
            tail = inflows.arcs[arc, TAIL]
            if group.first[tail] <= inflows.arcs[arc, LEAVES] <= group.last[tail]:
                continue
            if inflows.arcs[arc, PRICED] >= 0:
                cut.fee_arcs[waiting] = arc
                waiting += 1
            else:
                _add_arc(inflows, arc, LOAD, values, cut)
    while waiting:
        waiting = _add_arcs_of_one_side(inflows, waiting, values, cut)
    unmet = cut.rhs[0] - lacking
    for term in range(cut.terms[0]):
        unmet -= cut.coefficients[term] * values[cut.columns[term]]
    return unmet / demand


@kernel_part
def write_levels(levels: Levels, group: Group, size: int, cut: Cut) -> None:
    """Complete a cut with the lacking bricks of every night that its spans touch."""
    for member in range(size):
        node = group.members[member]
        for night in range(group.first[node] // 2, (group.last[node] + 1) // 2 + 1):
            for part in range(levels.columns.shape[2]):
                _add(cut, levels.columns[node, night, part], 1.0)


@kernel_part
def _add_stocks(nodes: Nodes, levels: Levels, group: Group, size: int, cut: Cut) -> tuple[float, float, float]:
    """Add all that meets the demand without a truck, and fill in `cut.residual`.

    Returns the demand, the sum of the levels at the spans' starts, and the bricks lacking from all their levels.
    """
    residual = cut.residual
    demand = at_start = lacking = 0.0
    earliest, latest = residual.shape[1], 0
    for member in range(size):
        node = group.members[member]
        first, last = group.first[node], group.last[node]
        earliest, latest = min(earliest, first), max(latest, last)
        _add(cut, nodes.own[node, first], 1.0)
        _add(cut, nodes.custodial[node, first], 1.0)
        if first <= last:  # a supplier's span may be empty
            at_start += levels.bricks[node, first // 2]
            lacking += levels.lacking[node, first // 2]
        for half in range(first, last + 1):
            # A level is a demand before its night, and a surplus after it.
            night = (half + 1) // 2
            if half & 1:
                residual[node, half] = nodes.demand[node, half] + levels.bricks[node, night]
                lacking += levels.lacking[node, night]
            else:
                residual[node, half] = nodes.demand[node, half] - levels.bricks[node, night]
            demand += residual[node, half]
            _add(cut, nodes.unmet[node, half], 1.0)
    if demand < 0.5:
        return 0.0, 0.0, 0.0
    # Whatever was needed before the first counted truck lands has been met by the cut's other terms.
    so_far = met = 0.0
    for half in range(earliest, latest + 1):
        for member in range(size):
            node = group.members[member]
            if group.first[node] <= half <= group.last[node]:
                so_far += residual[node, half]
                residual[node, half] = max(demand - met, 0.0)
                met = max(met, so_far)
    return demand, at_start, lacking


@kernel_part
def _add_arc(inflows: Inflows, arc: int, field: int, values: Floats, cut: Cut) -> None:
    """Add the arc's truck, as if it brought the residual demand, or else its load: whichever is less."""
    trucks, load = inflows.arcs[arc, TRUCKS], inflows.arcs[arc, field]
    residual = cut.residual[inflows.arcs[arc, HEAD], inflows.arcs[arc, LANDS]]
    term = cut.term_of[trucks]
    if term < cut.terms[0] and cut.columns[term] == trucks:  # a route may enter the group more than once
        cut.coefficients[term] = max(cut.coefficients[term], residual)
    elif 0 < residual < inflows.max_load[arc] and residual * (values[trucks] - tuning.TIE) <= values[load]:
        cut.term_of[trucks] = cut.terms[0]
        _add(cut, trucks, residual)
    elif residual > 0:
        _add(cut, load, 1.0)


@kernel_part
def _add_arcs_of_one_side(inflows: Inflows, waiting: int, values: Floats, cut: Cut) -> int:
    """Add the waiting Fed arcs of one zone and week, and return how many others still wait.

    The side that spares these arcs the fee acts like one more truck: without it, only priced loads come in.
    """
    arcs = inflows.arcs
    side, spared_at = arcs[cut.fee_arcs[0], SIDE], arcs[cut.fee_arcs[0], SPARED_AT]
    unpriced = max_residual = 0.0
    for position in range(waiting):
        arc = cut.fee_arcs[position]
        if arcs[arc, SIDE] == side:
            residual = cut.residual[arcs[arc, HEAD], arcs[arc, LANDS]]
            by_truck = residual * values[arcs[arc, TRUCKS]]
            unpriced += min(by_truck, values[arcs[arc, LOAD]]) - min(by_truck, values[arcs[arc, PRICED]])
            max_residual = max(max_residual, residual)
    spared = values[side] if spared_at else 1 - values[side]
    by_side = unpriced > max_residual * (spared + tuning.TIE)
    if by_side:
        _add(cut, side, max_residual if spared_at else -max_residual)
        cut.rhs[0] -= 0.0 if spared_at else max_residual
    others = 0
    for position in range(waiting):
        arc = cut.fee_arcs[position]
        if arcs[arc, SIDE] == side:
            _add_arc(inflows, arc, PRICED if by_side else LOAD, values, cut)
        else:
            cut.fee_arcs[others] = arc
            others += 1
    return others


@kernel_part
def _add(cut: Cut, column: int, coefficient: float) -> None:
    if column >= 0:
        cut.columns[cut.terms[0]], cut.coefficients[cut.terms[0]] = column, coefficient
        cut.terms[0] += 1
