"""The lanes file: a row for each lane, with its surcharges and its prices by denomination."""

import re
from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from planning.core.grouping import grouped
from planning.imports import contracts
from planning.imports.master import Changes, checked, count, unambiguous, without_repeats
from planning.imports.upload import Upload
from planning.imports.weekdays import name_weekdays, parse_weekdays
from planning.models import Bank, Carrier, Contract, Denomination, DenominationPrice, Lane, Surcharge, Vault
from planning.tabular.codes import Codes
from planning.tabular.grid import Cell
from planning.tabular.report import Unreadable, quoted
from planning.tabular.table import Column, Row, Table
from planning.tabular.times import parse_time
from planning.tabular.writer import Rows, as_text
from solvers import limits
from solvers.problem import FED

LAYOUT = (
    "“from” and “to” are vault codes or FED, and a new lane needs “fixed_cost”. A row changes the lane that has its "
    "contract, ends, transit days and code, or else adds one. What the file leaves out stays as it is."
)
COLUMNS = [
    Column("from", required=True, aliases=("source", "origin", "from vault")),
    Column("to", required=True, aliases=("target", "destination", "to vault")),
    Column("transit_days", aliases=("transit",)),
    Column("code", aliases=("lane", "lane code")),
    Column("fixed_cost", aliases=("fixed cost dollars", "cost per truck")),
    Column("cost_per_brick", aliases=("cost per brick dollars",)),
    Column("truck_dollars", aliases=("truck limit", "truck limit dollars")),
    Column("max_trucks"),
    Column("weekdays"),
    Column("surcharges"),
    Column("active"),
    *contracts.COLUMNS,
]
NOTICE_COLUMNS = [Column("notice_days", aliases=("days of notice",)), Column("cut_off", aliases=("cut off time",))]
"""An export has these last, after its prices by denomination."""
NOT_CARRIED = "closed"


def load(upload: Upload) -> None:
    denominations = list(Denomination.objects.all())
    table = upload.table(_columns(denominations), may_be_empty=True)
    _Reader(upload.bank, table, denominations).read().save(upload)


def export() -> tuple[list[str], Rows]:
    denominations = list(Denomination.objects.all())
    surcharges, prices = _surcharges(), _prices()
    rows = []
    for lane in _lanes():
        own = (prices.get((lane.pk, denomination.pk)) for denomination in denominations)
        cells = _cells(lane, [(surcharge.above_dollars, surcharge.cost) for surcharge in surcharges[lane.pk]])
        rows.append(cells + [price and _price_cell(price) for price in own] + _notice_cells(lane))
    return [column.name for column in _columns(denominations)], rows


def _columns(denominations: list[Denomination]) -> list[Column]:
    return [*COLUMNS, *(Column(_price_column(denomination)) for denomination in denominations), *NOTICE_COLUMNS]


class _Reader:
    def __init__(self, bank: Bank, table: Table, denominations: list[Denomination]) -> None:
        self.bank, self.table, self.denominations = bank, table, denominations
        self.changes = Changes(Carrier, Contract, Lane, Surcharge, DenominationPrice)
        self.contracts = contracts.Contracts(bank)
        self.vaults = {vault.code: vault for vault in Vault.objects.all()}
        self.places = Codes("vault", {code: code for code in [FED, *self.vaults]})
        self.surcharges, self.prices = _surcharges(), _prices()
        self.stored = grouped(
            _lanes(), lambda lane: (lane.source_code, lane.target_code, lane.transit_days, lane.code.casefold())
        )

    def read(self) -> Changes:
        self.table.report.preview_header = [column.name for column in COLUMNS + NOTICE_COLUMNS]
        named = {row: self._lane(row) for row in self.table}
        keyed = [(lane and (lane.contract.code, *_cells(lane, [])[:4]), row) for row, lane in named.items()]
        for row in without_repeats(self.table, keyed, "lane"):
            self._put(row, named[row])
        self.contracts.add_new(self.changes, self.table.report)
        return self.changes

    def _lane(self, row: Row) -> Lane | None:
        """The stored or new lane that the row is about."""
        source, target = row.code("from", self.places), row.code("to", self.places)
        transit_days = row.whole("transit_days", required=False, minimum=0) or 0
        code = checked(row, Lane, {"code": row.text("code", required=False)}).get("code", "")
        if source and source == target:
            row.error("to", "The two ends must differ.")
        if transit_days and FED in (source, target):
            row.error("transit_days", "A lane to or from the Fed has 0 transit days.")
        alike = self.stored.get((source or "", target or "", transit_days, code.casefold()), [])
        contract = self.contracts.of(row, [lane.contract for lane in alike])
        if not (contract and row.ok):
            return None
        for lane in sorted(alike, key=lambda lane: lane.code != code):
            if lane.contract_id == contract.pk:
                return lane
        ends = {"source": self.vaults.get(source or ""), "target": self.vaults.get(target or "")}
        return Lane(bank=self.bank, contract=contract, transit_days=transit_days, code=code, **ends)

    def _put(self, row: Row, lane: Lane | None) -> None:
        values = _values(row, new=lane is not None and not lane.pk)
        surcharges = self._read_surcharges(row)
        priced = [denomination for denomination in self.denominations if row.has(_price_column(denomination))]
        prices = [(denomination, _read_price(row, denomination)) for denomination in priced]
        if lane and row.ok:
            changed = self.changes.put(lane, values)
            if surcharges is None:
                surcharges = [(surcharge.above_dollars, surcharge.cost) for surcharge in self.surcharges[lane.pk]]
            changed |= self._put_surcharges(lane, surcharges)
            for denomination, price in prices:
                changed |= self._put_price(lane, denomination, price)
            count(self.table.report, new=not lane.pk, changed=changed)
            self.table.report.show(_cells(lane, surcharges) + _notice_cells(lane))

    def _read_surcharges(self, row: Row) -> list[tuple[Decimal, Decimal]] | None:
        surcharges = row.read("surcharges", self._parse_surcharges, required=False) or []
        for above_dollars, cost in surcharges:
            checked(row, Surcharge, {"above_dollars": above_dollars, "cost": cost}, "surcharges")
        return surcharges if row.has("surcharges") else None

    def _parse_surcharges(self, cell: Cell) -> list[tuple[Decimal, Decimal]]:
        parts = [re.split(" (?:above|over) ", part) for part in re.split(";| and ", as_text(cell).lower()) if part]
        if len(parts) > limits.SURCHARGES:
            raise Unreadable(f"A lane can have at most {limits.SURCHARGES} surcharges.")
        if any(len(part) != 2 for part in parts):
            raise Unreadable(f"Write {quoted(cell)} as in: 150 above 8000000 and 300 above 12000000.")
        return sorted((self.table.as_number(above), self.table.as_number(cost)) for cost, above in parts)

    def _put_surcharges(self, lane: Lane, wanted: list[tuple[Decimal, Decimal]]) -> bool:
        stored = self.surcharges[lane.pk]
        changed = False
        for position, (above_dollars, cost) in enumerate(wanted):
            surcharge = stored[position] if position < len(stored) else Surcharge(bank=self.bank, lane=lane)
            changed |= self.changes.put(surcharge, {"above_dollars": above_dollars, "cost": cost})
        for surcharge in stored[len(wanted) :]:
            self.changes.remove(surcharge)
        return changed or len(stored) > len(wanted)

    def _put_price(self, lane: Lane, denomination: Denomination, values: dict[str, Any]) -> bool:
        stored = self.prices.get((lane.pk, denomination.pk))
        if values:
            price = stored or DenominationPrice(bank=self.bank, lane=lane, denomination=denomination)
            return self.changes.put(price, values)
        if stored:
            self.changes.remove(stored)
        return stored is not None


def _values(row: Row, *, new: bool) -> dict[str, Any]:
    if new and not row.has("fixed_cost"):
        row.error(None, "This lane is new, so it needs the column 'fixed_cost'.")
    read = {
        "fixed_cost": row.number("fixed_cost", required=row.has("fixed_cost")),
        "cost_per_brick": row.number("cost_per_brick", required=False, fine=True),
        "truck_dollars": row.number("truck_dollars", required=False),
        "max_trucks": row.whole("max_trucks", required=False, minimum=1),
        "weekdays": None,
        "active": row.flag("active", required=False),
        "notice_days": row.whole("notice_days", required=False, minimum=0),
        "cut_off": row.read("cut_off", parse_time, required=False),
    }
    values = checked(row, Lane, read)
    if (weekdays := row.read("weekdays", parse_weekdays, required=False)) is not None:
        values["weekdays"] = weekdays
    return values


def _read_price(row: Row, denomination: Denomination) -> dict[str, Any]:
    """The values of a denomination's own price. A blank cell gives none, which leaves it at the lane's price."""
    column = _price_column(denomination)
    if as_text(row.cell(column)).casefold() == NOT_CARRIED:
        return {"cost_per_brick": None}
    price = row.number(column, required=False, fine=True)
    return {} if price is None else checked(row, DenominationPrice, {"cost_per_brick": price}, column)


def _lanes() -> Iterable[Lane]:
    return Lane.objects.select_related("source", "target", "contract__carrier").order_by("pk")


def _surcharges() -> dict[int, list[Surcharge]]:
    return grouped(Surcharge.objects.order_by("above_dollars", "cost"), lambda surcharge: surcharge.lane_id)


def _prices() -> dict[tuple[int | None, int], DenominationPrice]:
    return {(price.lane_id, price.denomination_id): price for price in DenominationPrice.objects.exclude(lane=None)}


def _price_column(denomination: Denomination) -> str:
    return f"cost_per_brick_{denomination.code}"


def _price_cell(price: DenominationPrice) -> object:
    return NOT_CARRIED if price.cost_per_brick is None else price.cost_per_brick


def _cells(lane: Lane, surcharges: list[tuple[Decimal, Decimal]]) -> list[object]:
    return [
        *(lane.source_code, lane.target_code, lane.transit_days, lane.code),
        *(unambiguous(lane.fixed_cost), lane.cost_per_brick, unambiguous(lane.truck_dollars), lane.max_trucks),
        name_weekdays(lane.weekdays),
        " and ".join(f"{unambiguous(cost):f} above {unambiguous(above):f}" for above, cost in surcharges),
        lane.active,
        *(lane.contract.code, lane.contract.carrier.code, lane.contract.valid_from, lane.contract.valid_to),
    ]


def _notice_cells(lane: Lane) -> list[object]:
    return [lane.notice_days, as_text(lane.cut_off)]
