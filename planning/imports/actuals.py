"""The actuals file: a row for each shipment and denomination, or a dispatch sheet with its loads put right."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from pydantic import ValidationError

from planning.actuals.entries import Entry
from planning.actuals.recording import BadEntries, record
from planning.imports.upload import Upload
from planning.models import Actual, Denomination, Vault
from planning.models.orders import CUSTODIAL
from planning.tabular.codes import Codes, DenominationCodes
from planning.tabular.header import heading_key
from planning.tabular.report import Unreadable, quoted
from planning.tabular.table import Column, Row, Table
from planning.tabular.units import unit_of
from planning.tabular.writer import Rows
from planning.text import listed
from solvers import limits
from solvers.problem import FED

LAYOUT = (
    "The columns are “date”, “from”, “to”, “denomination” and “bricks”, with FED for the Federal Reserve. A "
    "dispatch sheet with its loads put right works too. A shipment already on the books is not counted twice."
)
HEADER = ["date", "from", "to", "arrives", "denomination", "bricks", "extra", "reference", "note"]
COLUMNS = [
    Column("date", required=True, aliases=("day", "business date")),
    Column("from", required=True, aliases=("source",)),
    Column("to", required=True, aliases=("target", "destination")),
    Column("arrives", aliases=("arrival", "arrived")),
    Column("denomination", aliases=("denom",)),
    Column("bricks", aliases=("bricks (1,000 notes)",)),
    Column("dollars"),
    Column("extra"),
    Column("reference", aliases=("ref",)),
    Column("note", aliases=("notes",)),
]
_LOOKS_LIKE_A_DENOMINATION = re.compile(r"(bricksof|bricks|dollars)?\d+(bricks|dollars)?")


@dataclass
class _Truck:
    line: int
    fields: dict[str, Any]
    bricks: dict[str, int] = field(default_factory=dict)


def load(upload: Upload) -> None:
    bank, report = upload.bank, upload.report
    denominations = {row.code: row for row in Denomination.objects.filter(bank=bank)}
    own_columns = [Column(f"bricks of {code}", aliases=(code, f"{code} bricks")) for code in denominations]
    table = upload.table([*COLUMNS, *own_columns])
    _check_layout(table, denominations)
    trucks = _trucks(table, denominations, Vault.objects.filter(bank=bank).values_list("code", flat=True))
    entries = {}
    for truck in trucks:
        try:
            entries[truck.line] = Entry.model_validate(truck.fields | {"bricks": truck.bricks})
        except ValidationError as error:
            for fault in error.errors():
                report.error(truck.line, str(fault["loc"][0]), f"{fault['msg']}.")
    try:
        with upload.saving():
            recorded = record(bank=bank, actor=upload.actor, entries=list(entries.values()))
    except BadEntries as bad:
        lines = list(entries)
        for refused in bad.faults:
            report.error(lines[refused.position], "date" if refused.field == "day" else refused.field, refused.cause)
        return
    report.created, report.unchanged = len(recorded.created), recorded.repeated
    report.preview_header = HEADER[:6]
    for entry in entries.values():
        for code, bricks in entry.bricks.items():
            report.show([entry.day, entry.source, entry.target, entry.arrives, code, bricks])


def export() -> tuple[list[str], Rows]:
    """The entries that have not been reversed, with a row for each denomination."""
    standing = Actual.objects.filter(reverses=None, reversal=None).select_related("source", "target")
    no_load = dict.fromkeys(Denomination.objects.values_list("code", flat=True)[:1], 0)
    return HEADER, [
        [row.day, row.source_code, row.target_code, row.arrives, *load, row.extra, row.reference, row.note]
        for row in standing.prefetch_related("loads__denomination").order_by("day", "pk")
        for load in (row.bricks or no_load).items()
    ]


def _check_layout(table: Table, denominations: dict[str, Denomination]) -> None:
    header = table.header
    wide = any(table.has(f"bricks of {code}") for code in denominations)
    if unknown := [text for text in header.ignored if _LOOKS_LIKE_A_DENOMINATION.fullmatch(heading_key(text))]:
        raise Unreadable(f"{listed(map(quoted, unknown))}: not the bricks of any denomination.", row=header.row)
    if wide and table.has("denomination"):
        raise Unreadable("The header has both 'denomination' and columns for denominations.", row=header.row)
    if not wide and not (table.has("denomination") and (table.has("bricks") or table.has("dollars"))):
        message = "The header needs 'denomination' with 'bricks' or 'dollars', or a column for each denomination."
        raise Unreadable(message, row=header.row)


def _trucks(table: Table, denominations: dict[str, Denomination], vaults: Iterable[str]) -> list[_Truck]:
    places = Codes("vault", {code: code for code in (FED, CUSTODIAL, *vaults)})
    codes = DenominationCodes(denominations)
    columns = _load_columns(table, denominations)
    unit = unit_of(table, list(columns))
    trucks: dict[tuple[object, ...], _Truck] = {}
    for row in table:
        fields = {
            "day": row.date("date"),
            "from": row.code("from", places),
            "to": row.code("to", places),
            "arrives": row.date("arrives", required=False),
            "extra": bool(row.flag("extra", required=False)),
            "reference": row.text("reference", required=False) or "",
        }
        note = row.text("note", required=False)
        bricks = _load(row, columns, unit, codes)
        if not row.ok:
            continue
        truck = trucks.setdefault(tuple(fields.values()), _Truck(row.line, fields))
        truck.fields["note"] = truck.fields.get("note") or note or ""
        if bricks.keys() & truck.bricks.keys() and not table.options.repeats:
            message = f"This repeats the shipment and denomination of row {truck.line}. Add them up, or keep the last."
            row.error(None, f"{message} A second truck needs a reference of its own.", "repeats")
        for code, count in bricks.items():
            truck.bricks[code] = count + (truck.bricks.get(code, 0) if table.options.repeats == "sum" else 0)
    return list(trucks.values())


def _load_columns(table: Table, denominations: dict[str, Denomination]) -> dict[str, Denomination | None]:
    """The columns that hold a load, each with its denomination, or with None where the row names it."""
    if table.has("denomination"):
        return {"bricks" if table.has("bricks") else "dollars": None}
    return {f"bricks of {code}": denominations[code] for code in denominations if table.has(f"bricks of {code}")}


def _load(row: Row, columns: dict[str, Denomination | None], unit: str, codes: Codes[Denomination]) -> dict[str, int]:
    bricks = {}
    for column, its_own in columns.items():
        denomination = its_own or row.code("denomination", codes)
        count = _from_dollars(row, column, denomination) if unit == "dollars" else row.whole(column, minimum=0)
        if denomination and count is not None:
            bricks[denomination.code] = count
    return bricks


def _from_dollars(row: Row, column: str, denomination: Denomination | None) -> int | None:
    dollars = row.number(column)
    if dollars is None or denomination is None:
        return None
    if not 0 <= dollars <= limits.BRICKS * denomination.brick_value or dollars % denomination.brick_value:
        row.error(column, f"{quoted(row.cell(column))} is not whole bricks of ${denomination.brick_value:,}.")
        return None
    return int(dollars // denomination.brick_value)
