"""The tight model written straight into a matrix, for the loads and the bounds, which cannot wait for Pyomo.

The functions mirror those of `algebra`, which gives their inequalities, and a test holds the two together.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from solvers.model.program import ABSENT, Flags, Numbering, Program, read
from solvers.model.variables import Variables
from solvers.network import NO_ZONE, Ints


class Rows(Numbering):
    def __init__(self) -> None:
        super().__init__()
        self.nonzeros: list[tuple[np.ndarray, np.ndarray, np.ndarray]] = []

    def between(self, needed: Flags, lower: ArrayLike = -np.inf, upper: ArrayLike = np.inf) -> Ints:
        return self.add(needed, lower=lower, upper=upper)

    def put(self, rows: Ints, columns: Ints, coefficients: ArrayLike = 1) -> None:
        rows, columns, coefficients = np.broadcast_arrays(rows, columns, coefficients)
        kept = (rows != ABSENT) & (columns != ABSENT) & (coefficients != 0)
        position = rows[kept].astype(np.int32), columns[kept].astype(np.int32)
        self.nonzeros.append((coefficients[kept].astype(float), *position))


def formulate(variables: Variables) -> Program:
    rows = Rows()
    for family in FAMILIES:
        family(rows, variables)
    coefficients, row, column = map(np.concatenate, zip(*rows.nonzeros, strict=True))
    matrix = sparse.csr_array((coefficients, (row, column)), shape=(rows.count, len(variables.cost)))
    columns = variables.cost, variables.lower, variables.upper, variables.is_integer
    return Program(*columns, matrix, rows.collected("lower"), rows.collected("upper"))


def balance(rows: Rows, x: Variables) -> None:
    change = x.network.requirement + x.network.arriving
    change[:, 0] += x.network.opening
    row = rows.between(x.own != ABSENT, change, change)
    for stock in (x.own, x.custodial):
        rows.put(row, stock)
        rows.put(row[:, 1:], stock[:, :-1], -1)
    rows.put(row, x.unplaced)
    rows.put(row, x.shortfall, -1)
    _departures(rows, x, row, 1)
    _arrivals(rows, x, row, -1)


def noon_arrivals(rows: Rows, x: Variables) -> None:
    surplus = np.maximum(x.network.requirement, 0)
    surplus[:, 0] += x.network.opening
    row = rows.between(x.max_sent > 0, upper=surplus)
    _departures(rows, x, row, 1)
    for stock in (x.own, x.custodial):
        rows.put(row[:, 1:], stock[:, :-1], -1)


def one_way_days(rows: Rows, x: Variables) -> None:
    row = rows.between(x.sends != ABSENT, upper=0)
    _departures(rows, x, row, 1)
    rows.put(row, x.sends, -x.max_sent)
    row = rows.between(x.sends != ABSENT, upper=x.max_received)
    _arrivals(rows, x, row, 1)
    rows.put(row, x.sends, x.max_received)


def room(rows: Rows, x: Variables) -> None:
    for limit, coefficient in ((x.network.room_bricks, 1), (x.in_units(x.network.room_dollars), x.worth)):
        rows.put(rows.between(np.isfinite(limit), upper=limit)[..., None], x.own, coefficient)


def safety_stock(rows: Rows, x: Variables) -> None:
    row = rows.between(x.below != ABSENT, lower=x.network.safety_stock)
    rows.put(row, x.own)
    rows.put(row, x.below)


def reserves(rows: Rows, x: Variables) -> None:
    top = x.network.reserves.top
    row = rows.between(top > 0, lower=top)
    rows.put(row, x.own)
    rows.put(row, x.custodial)
    rows.put(row[..., None], x.lacking)


def fixed_charge(rows: Rows, x: Variables) -> None:
    row = rows.between((x.load != ABSENT) & ~x.paid_for[x.trip, None], upper=0)
    rows.put(row, x.load)
    rows.put(row, x.trucks[x.trip, None], -x.limits.load)


def truck_limit(rows: Rows, x: Variables) -> None:
    limit = x.truck_worth
    for leg in range(x.end_leg.max(initial=0)):
        on_board = (x.first_leg <= leg) & (leg < x.end_leg)
        most = np.bincount(x.trip[on_board], x.max_worth[on_board], len(limit))
        row = rows.between(most > limit, upper=0)
        rows.put(row[x.trip[on_board], None], x.load[on_board], x.worth)
        rows.put(row, x.trucks, -limit)


def surcharges(rows: Rows, x: Variables) -> None:
    threshold = x.in_units(x.guard_dollars)
    row = rows.between(x.guard != ABSENT, upper=threshold)
    rows.put(row[:, None], x.load[x.guard_arc], x.worth)
    rows.put(row, x.guard, threshold - x.max_worth[x.guard_arc])


def priced_side(rows: Rows, x: Variables) -> None:
    most = read(x.upper, x.priced)
    is_order = x.is_order[:, None]
    row = rows.between(x.priced != ABSENT, upper=most * is_order)
    rows.put(row, x.load)
    rows.put(row, x.priced, -1)
    rows.put(row, x.side_of_arc, np.where(is_order, most, -most))


def cross_shipping(rows: Rows, x: Variables) -> None:
    row = rows.between(x.side != ABSENT, lower=x.earlier_deposits)
    rows.put(row, x.billed)
    rows.put(row, x.exempt)
    rows.put(row, x.side, x.earlier_deposits - x.earlier_orders)
    zoned = x.zone != NO_ZONE
    share = np.where(x.is_order[zoned, None], 1, x.network.fit_share[x.zone[zoned]])
    rows.put(row[x.zone[zoned], x.week[zoned]], x.priced[zoned], -share)


def allowance(rows: Rows, x: Variables) -> None:
    left = x.network.allowance
    row = rows.between((left > 0) & (x.exempt != ABSENT).any(axis=(1, 2))[:, None], upper=left)
    rows.put(row[:, x.network.quarter_of, None], x.exempt)


def _departures(rows: Rows, x: Variables, row: Ints, sign: int) -> None:
    leaving = ~x.is_order
    rows.put(row[x.source[leaving], x.day[leaving]], x.load[leaving], sign)


def _arrivals(rows: Rows, x: Variables, row: Ints, sign: int) -> None:
    landing = ~x.is_deposit
    rows.put(row[x.target[landing], x.arrives[landing]], x.load[landing], sign)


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
