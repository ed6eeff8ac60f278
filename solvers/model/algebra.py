"""The whole model in Pyomo: one function for each family of constraints in docs/model.md."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import pyomo.environ as pyo
from pyomo.repn.plugins.standard_form import LinearStandardFormCompiler, StandardFormFormat
from scipy import sparse

from solvers.model.program import ABSENT, Flags, Program
from solvers.model.variables import Variables

Expression = Any
Constraints = Iterator[Expression]


class Terms:
    """The variables as Pyomo terms, in arrays shaped like their blocks. An absent variable is the number 0."""

    def __init__(self, model: pyo.ConcreteModel, x: Variables) -> None:
        lower, upper, is_integer = x.lower.tolist(), x.upper.tolist(), x.is_integer.tolist()
        model.column = pyo.Var(
            range(len(x.cost)),
            bounds=lambda _, j: (lower[j], upper[j]),
            domain=lambda _, j: pyo.Integers if is_integer[j] else pyo.Reals,
        )
        terms = np.fromiter([*model.column.values(), 0], dtype=object)
        self.load, self.trucks, self.guard = terms[x.load], terms[x.trucks], terms[x.guard]
        self.own, self.custodial, self.below = terms[x.own], terms[x.custodial], terms[x.below]
        self.shortfall, self.unplaced, self.sends = terms[x.shortfall], terms[x.unplaced], terms[x.sends]
        self.lacking = terms[x.lacking]
        self.side, self.priced = terms[x.side], terms[x.priced]
        self.billed, self.exempt = terms[x.billed], terms[x.exempt]
        self._leaving = _group(zip(x.source.tolist(), x.day.tolist(), strict=True))
        self._landing = _group(zip(x.target.tolist(), x.arrives.tolist(), strict=True))
        self._opening = x.network.opening

    def sent(self, v: int, d: int, k: int) -> Expression:
        return sum(self.load[self._leaving[v, d], k])

    def received(self, v: int, d: int, k: int) -> Expression:
        return sum(self.load[self._landing[v, d], k])

    def stock(self, v: int, d: int, k: int) -> Expression:
        return int(self._opening[v, k]) if d < 0 else self.own[v, d, k] + self.custodial[v, d, k]


def balance(m: Terms, x: Variables) -> Constraints:
    """Closing stock = the day before's + requirement + arriving + received - sent + shortfall - unplaced."""
    change = x.network.requirement + x.network.arriving
    for v, d, k in np.ndindex(x.network.shape):
        moved = m.received(v, d, k) - m.sent(v, d, k) + m.shortfall[v, d, k] - m.unplaced[v, d, k]
        yield m.stock(v, d, k) == m.stock(v, d - 1, k) + int(change[v, d, k]) + moved


def noon_arrivals(m: Terms, x: Variables) -> Constraints:
    """Cash that arrives cannot leave the same day: sent <= the day before's closing stock + the day's surplus."""
    for v, d, k in _where(x.max_sent > 0):
        yield m.sent(v, d, k) <= m.stock(v, d - 1, k) + max(int(x.network.requirement[v, d, k]), 0)


def one_way_days(m: Terms, x: Variables) -> Constraints:
    """A vault sends a denomination or receives it: sent <= M * sends, and received <= M * (1 - sends)."""
    for v, d, k in _where(x.sends != ABSENT):
        yield m.sent(v, d, k) <= float(x.max_sent[v, d, k]) * m.sends[v, d, k]
        if x.max_received[v, d, k]:
            yield m.received(v, d, k) <= float(x.max_received[v, d, k]) * (1 - m.sends[v, d, k])


def room(m: Terms, x: Variables) -> Constraints:
    """Own stock fits in the vault: its bricks <= the room in bricks, and its worth <= the room in dollars."""
    bricks, worth = x.network.room_bricks, x.in_units(x.network.room_dollars)
    for v, d in _where(np.isfinite(bricks)):
        yield sum(m.own[v, d]) <= float(bricks[v, d])
    for v, d in _where(np.isfinite(worth)):
        yield m.own[v, d] @ x.worth <= float(worth[v, d])


def safety_stock(m: Terms, x: Variables) -> Constraints:
    """Stock under the safety level is counted: own + below >= safety stock."""
    for v, d, k in _where(x.below != ABSENT):
        yield m.own[v, d, k] + m.below[v, d, k] >= int(x.network.safety_stock[v, d, k])


def reserves(m: Terms, x: Variables) -> Constraints:
    """Stock under the reserves is counted, band by band: closing stock + the sum of lacking >= the highest tier."""
    top = x.network.reserves.top
    for v, d, k in _where(top > 0):
        yield m.stock(v, d, k) + sum(m.lacking[v, d, k]) >= int(top[v, d, k])


def fixed_charge(m: Terms, x: Variables) -> Constraints:
    """A load needs a truck: load <= M * trucks, for each denomination or, with the paper's limits, for their sum."""
    if x.limits.total is None:
        for arc, k in _where((x.load != ABSENT) & ~x.paid_for[x.trip, None]):
            yield m.load[arc, k] <= float(x.limits.load[arc, k]) * m.trucks[x.trip[arc]]
    else:
        for (arc,) in _where((x.load != ABSENT).any(axis=1)):
            yield sum(m.load[arc]) <= float(x.limits.total[arc]) * m.trucks[x.trip[arc]]


def truck_limit(m: Terms, x: Variables) -> Constraints:
    """On each leg of a trip, the worth on board <= what one truck holds * trucks."""
    limit = x.truck_worth
    for trip, arcs in _group(x.trip.tolist()).items():
        for leg in range(x.end_leg[arcs].max()):
            on_board = [arc for arc in arcs if x.first_leg[arc] <= leg < x.end_leg[arc]]
            if x.max_worth[on_board].sum() > limit[trip] and (x.load[on_board] != ABSENT).any():
                yield sum(m.load[on_board] @ x.worth) <= float(limit[trip]) * m.trucks[trip]


def surcharges(m: Terms, x: Variables) -> Constraints:
    """A load above a threshold pays its surcharge: worth <= threshold + (M - threshold) * guard."""
    thresholds = x.in_units(x.guard_dollars).tolist()
    for (guard,) in _where(x.guard != ABSENT):
        arc, threshold = x.guard_arc[guard], thresholds[guard]
        yield m.load[arc] @ x.worth <= threshold + (float(x.max_worth[arc]) - threshold) * m.guard[guard]


def priced_side(m: Terms, x: Variables) -> Constraints:
    """A Fed load is priced unless the fee falls on the other side: load - priced <= M * spared."""
    for arc, k in _where(x.priced != ABSENT):
        side = m.side[x.zone[arc], x.week[arc], k]
        spared = 1 - side if x.is_order[arc] else side
        yield m.load[arc, k] - m.priced[arc, k] <= float(x.limits.load[arc, k]) * spared


def cross_shipping(m: Terms, x: Variables) -> Constraints:
    """The side that the fee falls on is paid for: billed + exempt >= orders if side is 1, else fit deposits."""
    arcs_of = _group(zip(x.zone.tolist(), x.week.tolist(), x.is_order.tolist(), strict=True))
    for cell in _where(x.side != ABSENT):
        z, w, k = cell
        ordering, depositing = arcs_of[z, w, True], arcs_of[z, w, False]
        fit = float(x.network.fit_share[z, k])
        earlier_orders, earlier_deposits = float(x.earlier_orders[cell]), float(x.earlier_deposits[cell])
        crossed = m.billed[cell] + m.exempt[cell]
        side = m.side[cell]
        if x.limits.total is None:
            earlier = earlier_orders * side + earlier_deposits * (1 - side)
            yield crossed >= earlier + sum(m.priced[ordering, k]) + fit * sum(m.priced[depositing, k])
        else:
            yield crossed >= earlier_orders + sum(m.load[ordering, k]) - float(x.max_orders[cell]) * (1 - side)
            yield crossed >= earlier_deposits + fit * sum(m.load[depositing, k]) - float(x.max_deposits[cell]) * side


def allowance(m: Terms, x: Variables) -> Constraints:
    """In each zone and quarter, the exempt bricks <= the allowance."""
    for z, quarter in np.ndindex(x.network.allowance.shape):
        weeks = x.network.quarter_of == quarter
        if (x.exempt[z, weeks] != ABSENT).any():
            yield sum(m.exempt[z, weeks].flat) <= float(x.network.allowance[z, quarter])


FAMILIES = (
    balance,
    noon_arrivals,
    one_way_days,
    room,
    safety_stock,
    reserves,
    fixed_charge,
    truck_limit,
    surcharges,
    priced_side,
    cross_shipping,
    allowance,
)


def formulate(variables: Variables) -> Program:
    model = pyo.ConcreteModel()
    terms = Terms(model, variables)
    for family in FAMILIES:
        constraints = pyo.ConstraintList()
        model.add_component(family.__name__, constraints)
        for constraint in family(terms, variables):
            constraints.add(constraint)
    model.total_cost = pyo.Objective(expr=pyo.sum_product(variables.cost.tolist(), model.column))
    return _compile(model, variables)


def _compile(model: pyo.ConcreteModel, x: Variables) -> Program:
    """Turn the model into arrays. Pyomo's own solver wrappers are slow and hide HiGHS's callbacks."""
    form = LinearStandardFormCompiler().write(model, format=StandardFormFormat.MIXED_STANDARD_FORM)
    # The compiler reorders the columns, and leaves out those that nothing mentions.
    column_of = np.array([column.index() for column in form.columns], dtype=np.int32)
    nonzeros = form.A.tocoo()
    matrix = sparse.csr_array((nonzeros.data, (nonzeros.row, column_of[nonzeros.col])), (len(form.rows), len(x.cost)))
    cost = np.zeros(len(x.cost))
    cost[column_of] = form.c.toarray()[0]
    sense = np.array([row.bound_type for row in form.rows])
    rhs = np.array(form.rhs, dtype=float)
    row_lower, row_upper = np.where(sense <= 0, rhs, -np.inf), np.where(sense >= 0, rhs, np.inf)
    return Program(cost, x.lower, x.upper, x.is_integer, matrix.astype(float), row_lower, row_upper)


def _where(needed: Flags) -> list[tuple[int, ...]]:
    return [tuple(index) for index in np.argwhere(needed).tolist()]


def _group(keys: Iterable[Any]) -> defaultdict[Any, list[int]]:
    positions = defaultdict(list)
    for position, key in enumerate(keys):
        positions[key].append(position)
    return positions
