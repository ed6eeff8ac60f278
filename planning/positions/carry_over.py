"""How a zone's ledger so far becomes its starting point in a morning's problem."""

import datetime as dt
from collections.abc import Sequence

from solvers.ledger import Volume, monday_of
from solvers.plan import LedgerRow
from solvers.problem import Zone


def carried_into(zone: Zone, *, day: dt.date, rows: Sequence[LedgerRow | Volume], allowance: float) -> Zone:
    """The zone on the morning of `day`, given its rows of that quarter and the allowance they started from."""
    monday = monday_of(day)
    this_week = [row for row in rows if row.week == monday]
    # Not the rows' own `allowance_left`: this week's bricks, if dearer, take the allowance from earlier ones.
    used = sum(row.cross_shipped for row in rows if row.week < monday)
    return zone.model_copy(
        update={
            "de_minimis_left": max(0.0, round(allowance - used, 6)),
            "week_orders": {row.denomination: row.orders for row in this_week if row.orders},
            "week_deposits": {row.denomination: row.deposits for row in this_week if row.deposits},
        }
    )
