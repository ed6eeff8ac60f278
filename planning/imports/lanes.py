"""The lanes file: a row for each lane, or for a lane and its way back, with its prices and limits."""

from collections.abc import Iterable
from typing import Any

from planning.core.fed_offices import Office
from planning.core.grouping import grouped
from planning.imports import contracts, truck_terms, ways
from planning.imports.denomination_prices import DenominationPrices, Wanted
from planning.imports.lane_keys import END_COLUMNS, KEY_COLUMNS, read_transit_days
from planning.imports.master import Changes, checked, count, unambiguous, without_repeats
from planning.imports.places import NamedOffices, Places
from planning.imports.surcharges import Surcharges, Tier, read_tiers, tiers_text
from planning.imports.upload import Upload
from planning.imports.ways import LaneKey
from planning.imports.weekdays import name_weekdays
from planning.models import Carrier, Contract, DenominationPrice, Lane, Surcharge
from planning.models.contracts import LANE_TERMS
from planning.tabular.cells import as_code
from planning.tabular.table import Column, Row
from planning.tabular.writer import Rows, as_text
from planning.text import counted, listed
from solvers.problem import FED

LAYOUT = (
    "A row changes the lane that has its contract, ends, transit days and code, or else adds one. A blank cell clears "
    "a value. What the file leaves out stays as it is."
)
COLUMNS = [
    *END_COLUMNS,
    *KEY_COLUMNS,
    truck_terms.FIXED_COST,
    truck_terms.COST_PER_BRICK,
    truck_terms.TRUCK_DOLLARS,
    Column("max_trucks", aliases=("trucks per day", "max trucks per day")),
    truck_terms.WEEKDAYS,
    Column("surcharges"),
    truck_terms.ACTIVE,
    *contracts.COLUMNS,
]


def load(upload: Upload) -> None:
    _Reader(upload).read().save(upload)


def export() -> tuple[list[str], Rows]:
    surcharges, prices = Surcharges(), DenominationPrices("lane")
    rows = [_cells(lane, surcharges.of(lane)) + prices.cells(lane) + truck_terms.last_cells(lane) for lane in _lanes()]
    return [column.name for column in (*COLUMNS, *prices.columns, *truck_terms.LAST_COLUMNS)], rows


class _Reader:
    def __init__(self, upload: Upload) -> None:
        self.upload, self.report = upload, upload.report
        self.prices = DenominationPrices("lane")
        columns = [*COLUMNS, *self.prices.columns, *truck_terms.LAST_COLUMNS, *ways.COLUMNS]
        self.table = upload.table(columns, may_be_empty=True)
        self.terms = truck_terms.TruckTerms(self.table, Lane, COLUMNS)
        self.changes = Changes(Carrier, Contract, Lane, Surcharge, DenominationPrice)
        self.contracts = contracts.Contracts(upload.bank)
        self.places = Places()
        self.offices = NamedOffices(self.places)
        self.office_of: dict[Row, Office | None] = {}
        self.surcharges = Surcharges()
        self.stored = grouped(
            _lanes(), lambda lane: (lane.source_code, lane.target_code, lane.transit_days, lane.code.casefold())
        )

    def read(self) -> Changes:
        stored_ends = {key[:2] for key in self.stored}
        named = self._one_office_each({row: self._lane(row) for row in self.table})
        rows = without_repeats(self.table, [(lane and LaneKey.of(lane), row) for row, lane in named.items()], "lane")
        lanes = {row: lane for row in rows if (lane := named[row])}
        is_export = all(self.table.has(column.name) for column in COLUMNS)
        both_ways = ways.rows_for_both_ways(self.table, lanes, stored_ends, is_export=is_export)
        for row in rows:
            self._read_terms(row, named[row], both_ways=row in both_ways)
        if both_ways:
            self.report.notes.append(f"Read as both ways, and so as two lanes each: {counted(len(both_ways), 'row')}.")
        self.contracts.add_new(self.changes, self.report)
        self.offices.doubt_others(self.upload)
        self.terms.conclude(self.upload)
        return self.changes

    def _lane(self, row: Row) -> Lane | None:
        """The stored or new lane that the row is about."""
        source, target = row.code("from", self.places) or "", row.code("to", self.places) or ""
        transit_days = read_transit_days(row) or 0
        code = checked(row, Lane, {"code": row.read("code", as_code, required=False)}).get("code", "")
        if source and source == target:
            row.error("to", "The two ends must differ.")
        if transit_days and FED in (source, target):
            row.error("transit_days", "A lane to or from the Fed has 0 transit days.")
        alike = self.stored.get((source, target, transit_days, code.casefold()), [])
        contract = self.contracts.of(row, [lane.contract for lane in alike])
        if not (contract and row.ok):
            return None
        ends = [(as_text(row.cell("from")), source), (as_text(row.cell("to")), target)]
        self.office_of[row] = self.offices.add(row.line, ends)
        return self._stored_or_new(LaneKey(contract.code, source, target, transit_days, code), contract)

    def _stored_or_new(self, key: LaneKey, contract: Contract) -> Lane:
        alike = self.stored.get((key.source, key.target, key.transit_days, key.code.casefold()), [])
        for lane in sorted(alike, key=lambda lane: lane.code != key.code):
            if lane.contract_id == contract.pk:
                return lane
        ends = {"source": self.places.vaults.get(key.source), "target": self.places.vaults.get(key.target)}
        return Lane(bank=self.upload.bank, contract=contract, transit_days=key.transit_days, code=key.code, **ends)

    def _one_office_each(self, named: dict[Row, Lane | None]) -> dict[Row, Lane | None]:
        """Where rows price one lane with several Fed offices, keep that of the vault's own zone."""
        keyed = [(LaneKey.of(lane), row) for row, lane in named.items() if lane and self.office_of[row]]
        left_out = []
        for key, rivals in grouped(keyed, lambda pair: pair[0]).items():
            offices = {row: self.office_of[row] for _, row in rivals}
            vault = key.target if key.source == FED else key.source
            own = self.places.own_office(vault)
            if own in offices.values():
                left_out += [row for row, office in offices.items() if office != own]
            elif len(set(offices.values())) > 1:
                first, *others = offices
                for row in others:
                    mend = f"Keep the row of the office that serves {vault}, or give {vault} its zone"
                    row.error(None, f"Row {first.line} prices this lane with another Fed office. {mend}.")
                    named[row] = None
        if left_out:
            lines = listed(sorted(row.line for row in left_out))
            self.report.notes.append(f"Left out, for the row that names the vault's own Fed office: row {lines}.")
        return {row: named[row] for row in sorted(named.keys() - left_out, key=lambda row: row.line)}

    def _read_terms(self, row: Row, lane: Lane | None, *, both_ways: bool) -> None:
        values = self.terms.for_new(row) if lane and not lane.pk else {}
        values |= self.terms.read(row)
        values |= checked(row, Lane, {"max_trucks": row.whole("max_trucks", required=False, minimum=1)})
        tiers, prices = read_tiers(self.table, row), self.prices.read(row)
        if not (lane and row.ok):
            return
        self._put(row, lane, values, tiers, prices)
        if both_ways:
            back = self._stored_or_new(LaneKey.of(lane).back, lane.contract)
            if not back.pk:  # it also takes the lane's terms that the file leaves out
                values = {name: getattr(lane, name) for name in LANE_TERMS}
                tiers = self.surcharges.of(lane) if tiers is None else tiers
                prices = self.prices.of(lane) | prices
            self._put(row, back, values, tiers, prices)

    def _put(self, row: Row, lane: Lane, values: dict[str, Any], tiers: list[Tier] | None, prices: Wanted) -> None:
        tiers = self.surcharges.of(lane) if tiers is None else tiers
        changed = self.changes.put(lane, values)
        changed |= self.surcharges.put(self.changes, lane, tiers)
        changed |= self.prices.put(self.changes, lane, prices)
        count(self.report, new=not lane.pk, changed=changed)
        self.terms.show(row, lane, _cells(lane, tiers), changed=changed)


def _lanes() -> Iterable[Lane]:
    return Lane.objects.select_related("source", "target", "contract__carrier").order_by("pk")


def _cells(lane: Lane, tiers: list[Tier]) -> list[object]:
    return [
        *(lane.source_code, lane.target_code, lane.transit_days, lane.code),
        *(unambiguous(lane.fixed_cost), lane.cost_per_brick, unambiguous(lane.truck_dollars), lane.max_trucks),
        *(name_weekdays(lane.weekdays), tiers_text(tiers), lane.active),
        *contracts.cells(lane.contract),
    ]
