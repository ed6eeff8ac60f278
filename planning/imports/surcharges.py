"""The column of the lanes file that lists surcharges, as in `150 above 8000000 and 300 above 12000000`."""

import re
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from planning.core.grouping import grouped
from planning.imports.master import Changes, checked, unambiguous
from planning.imports.parts import put_in_order
from planning.models import Lane, Surcharge
from planning.tabular.grid import Cell
from planning.tabular.report import Unreadable, quoted
from planning.tabular.table import Row, Table
from planning.tabular.writer import as_text
from solvers import limits


class Tier(NamedTuple):
    above_dollars: Decimal
    cost: Decimal


class Surcharges:
    def __init__(self) -> None:
        self._stored = grouped(Surcharge.objects.order_by("above_dollars", "cost"), lambda row: row.lane_id)

    def of(self, lane: Lane) -> list[Tier]:
        return [Tier(row.above_dollars, row.cost) for row in self._stored[lane.pk]]

    def put(self, changes: Changes, lane: Lane, tiers: list[Tier]) -> bool:
        """Give a lane these surcharges in place of its own, and say whether that changes anything."""
        wanted = [tier._asdict() for tier in tiers]
        return put_in_order(
            changes, self._stored[lane.pk], wanted, lambda _: Surcharge(bank_id=lane.bank_id, lane=lane)
        )


def read_tiers(table: Table, row: Row) -> list[Tier] | None:
    """The row's surcharges, or None if it does not speak of them."""
    tiers = row.read("surcharges", partial(_parse, table), required=False) or []
    for tier in tiers:
        checked(row, Surcharge, tier._asdict(), "surcharges")
    return tiers if row.has("surcharges") else None


def tiers_text(tiers: list[Tier]) -> str:
    return " and ".join(f"{unambiguous(cost):f} above {unambiguous(above):f}" for above, cost in tiers)


def _parse(table: Table, cell: Cell) -> list[Tier]:
    parts = [re.split(" (?:above|over) ", part) for part in re.split(";| and ", as_text(cell).lower()) if part]
    if len(parts) > limits.SURCHARGES:
        raise Unreadable(f"A lane can have at most {limits.SURCHARGES} surcharges.")
    if any(len(part) != 2 for part in parts):
        raise Unreadable(f"Write {quoted(cell)} as in: 150 above 8000000 and 300 above 12000000.")
    return sorted(Tier(table.as_number(above), table.as_number(cost)) for cost, above in parts)
