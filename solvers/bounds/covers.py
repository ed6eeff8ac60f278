"""Cover cuts: a group of vault-days that lacks cash must bring it in, and no truck need bring more than is lacking.

A group gives each of its members one span of half-days. A morning takes in surplus and sends trucks; an evening
receives trucks and pays the deficit. With time and every arc reversed, surplus becomes deficit, so the same code
makes the cuts by which a group with too much cash must send it out or hold it.
"""

from typing import NamedTuple

from solvers.compiled import kernel_part
from solvers.network import Floats, Ints

OUTSIDE = -1
NO_CUT = -1e9
NOISE = 1e-3
"""Within this much of a tie a cut counts the truck and not its load, which leaves the relaxation no cheap way round."""

TAIL, LEAVES, HEAD, LANDS, LOAD, TRUCKS, PRICED, SIDE, SPARED_AT = range(9)
"""The fields of an arc. LOAD to SIDE are columns; SPARED_AT is the side's value at which the arc pays no fee."""


class Tills(NamedTuple):
    """A till is one denomination at one vault, in one direction of time. Arrays are by [till, half-day]."""

    need: Floats
    """Deficit less surplus."""
    safety: Floats
    excuse: Ints
    """The column that meets a need at the penalty."""
    below: Ints
    own: Ints
    custodial: Ints
    """The columns of the stock that a morning starts with."""


class Inflows(NamedTuple):
    first: Ints
    """The arcs that land at a till from a half-day on start at first[till, half-day]."""
    arcs: Ints
    most: Floats


class Group(NamedTuple):
    members: Ints
    first: Ints
    last: Ints
    """[till]: its span of half-days, or OUTSIDE. The Fed has the last place, and is always outside."""


class Cut(NamedTuple):
    """The cut being written: `weights` times `columns` is at least `sides[AT_LEAST]`."""

    columns: Ints
    weights: Floats
    sides: Floats
    terms: Ints
    lacking: Floats
    """[till, half-day]: the most that a truck which lands there can usefully bring."""
    fee_arcs: Ints
    term_of: Ints
    """[column]: where a truck stands in the cut, if it does."""


AT_LEAST, NEED = range(2)


@kernel_part
def write_cover(tills: Tills, inflows: Inflows, group: Group, size: int, values: Floats, cut: Cut) -> float:
    """Write the group's cut that `values` comes closest to breaking. Returns the share of the need left unmet."""
    cut.terms[0] = 0
    need = _add_stocks(tills, group, size, values, cut)
    if need == 0:
        return NO_CUT
    cut.sides[AT_LEAST] = cut.sides[NEED] = need
    waiting = 0
    for member in range(size):
        till = group.members[member]
        for arc in range(inflows.first[till, group.first[till]], inflows.first[till, group.last[till] + 1]):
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
    unmet = cut.sides[AT_LEAST]
    for term in range(cut.terms[0]):
        unmet -= cut.weights[term] * values[cut.columns[term]]
    return unmet / need


@kernel_part
def _add_stocks(tills: Tills, group: Group, size: int, values: Floats, cut: Cut) -> float:
    """Add all that meets the need without a truck, fill in `cut.lacking`, and return the need."""
    lacking = cut.lacking
    need, earliest, latest = 0.0, lacking.shape[1], 0
    for member in range(size):
        till = group.members[member]
        first, last = group.first[till], group.last[till]
        earliest, latest = min(earliest, first), max(latest, last)
        _add(cut, tills.own[till, first], 1.0)
        _add(cut, tills.custodial[till, first], 1.0)
        for half in range(first, last + 1):
            lacking[till, half] = tills.need[till, half]
            need += tills.need[till, half]
            _add(cut, tills.excuse[till, half], 1.0)
        if tills.below[till, last] >= 0 and values[tills.below[till, last]] < tills.safety[till, last]:
            lacking[till, last] += tills.safety[till, last]
            need += tills.safety[till, last]
            _add(cut, tills.below[till, last], 1.0)
    if need < 0.5:
        return 0.0
    # Whatever was needed before the first counted truck lands has been met by the cut's other terms.
    so_far = met = 0.0
    for half in range(earliest, latest + 1):
        for member in range(size):
            till = group.members[member]
            if group.first[till] <= half <= group.last[till]:
                so_far += lacking[till, half]
                lacking[till, half] = max(need - met, 0.0)
                met = max(met, so_far)
    return need


@kernel_part
def _add_arc(inflows: Inflows, arc: int, field: int, values: Floats, cut: Cut) -> None:
    """Add the arc's truck, as if it brought all that is lacking, or else its load: whichever is less."""
    trucks, load = inflows.arcs[arc, TRUCKS], inflows.arcs[arc, field]
    lacking = cut.lacking[inflows.arcs[arc, HEAD], inflows.arcs[arc, LANDS]]
    term = cut.term_of[trucks]
    if term < cut.terms[0] and cut.columns[term] == trucks:  # a route may enter the group more than once
        cut.weights[term] = max(cut.weights[term], lacking)
    elif 0 < lacking < inflows.most[arc] and lacking * (values[trucks] - NOISE) <= values[load]:
        cut.term_of[trucks] = cut.terms[0]
        _add(cut, trucks, lacking)
    elif lacking > 0:
        _add(cut, load, 1.0)


@kernel_part
def _add_arcs_of_one_side(inflows: Inflows, waiting: int, values: Floats, cut: Cut) -> int:
    """Add the waiting Fed arcs of one zone and week, and return how many others still wait.

    The side that spares these arcs the fee acts like one more truck: without it, only priced loads come in.
    """
    arcs = inflows.arcs
    side, spared_at = arcs[cut.fee_arcs[0], SIDE], arcs[cut.fee_arcs[0], SPARED_AT]
    unpriced = most_lacking = 0.0
    for position in range(waiting):
        arc = cut.fee_arcs[position]
        if arcs[arc, SIDE] == side:
            lacking = cut.lacking[arcs[arc, HEAD], arcs[arc, LANDS]]
            by_truck = lacking * values[arcs[arc, TRUCKS]]
            unpriced += min(by_truck, values[arcs[arc, LOAD]]) - min(by_truck, values[arcs[arc, PRICED]])
            most_lacking = max(most_lacking, lacking)
    spared = values[side] if spared_at else 1 - values[side]
    by_side = unpriced > most_lacking * (spared + NOISE)
    if by_side:
        _add(cut, side, most_lacking if spared_at else -most_lacking)
        cut.sides[AT_LEAST] -= 0.0 if spared_at else most_lacking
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
def _add(cut: Cut, column: int, weight: float) -> None:
    if column >= 0:
        cut.columns[cut.terms[0]], cut.weights[cut.terms[0]] = column, weight
        cut.terms[0] += 1
