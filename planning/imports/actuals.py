"""The actuals file: a row for each order and denomination, or any of a plan's sheets with its loads put right."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from pydantic import ValidationError

from planning.actuals.entries import Entry
from planning.actuals.recording import BadEntries, record
from planning.core.denominations import brick_values
from planning.imports.actual_changes import describe_entries
from planning.imports.actual_loads import load_columns
from planning.imports.actual_rows import RowReader
from planning.imports.sense import doubt_rows
from planning.imports.upload import Upload
from planning.models import Actual, Denomination
from planning.models.fields import cents
from planning.orders.movements import Dollars
from planning.sheets.columns import as_bricks
from planning.tabular.report import RowError
from planning.tabular.table import Column, Table
from planning.tabular.writer import Rows, as_text

LAYOUT = (
    "Any of a plan’s sheets imports as it is, with its actual columns filled in where a load differed. An order "
    "already on the books is not counted twice."
)
HEADER = ["date", "from", "to", "arrives", "denomination", "bricks", "extra", "reference", "note", "order", "dollars"]
_SHEET_COLUMNS = ("status", "lane or route", "transaction", "vault", "actual date", "actual arrives")
COLUMNS = [
    Column("date", required=True, aliases=("day", "business date"), unless=("order",)),
    Column("from", required=True, aliases=("source",), unless=("order", "transaction")),
    Column("to", required=True, aliases=("target", "destination"), unless=("order", "transaction")),
    Column("arrives", aliases=("arrival", "arrived")),
    Column("extra"),
    Column("reference", aliases=("ref",)),
    Column("note", aliases=("notes",)),
    Column("order", aliases=("order number", "order no"), check_spelling=False),
    *(Column(name, check_spelling=False) for name in _SHEET_COLUMNS),
]


@dataclass
class _Truck:
    line: int
    fields: dict[str, Any]
    dollars: Dollars = field(default_factory=dict)


def load(upload: Upload) -> None:
    bank, report = upload.bank, upload.report
    values = brick_values(bank)
    table = upload.table([*COLUMNS, *load_columns(list(values))])
    reader = RowReader(upload, table, values)
    entries = {}
    for truck in _trucks(table, reader):
        try:
            entries[truck.line] = Entry.model_validate(truck.fields | {"dollars": truck.dollars})
        except ValidationError as error:
            for fault in error.errors():
                report.error(truck.line, str(fault["loc"][0]), f"{fault['msg']}.")
    reader.report_remarks()
    lines = list(entries)
    try:
        with upload.saving():
            given = list(entries.values())
            recorded = record(bank=bank, actor=upload.actor, entries=given, from_file=True, accept_doubts=True)
            for doubt in recorded.doubts:
                doubt_rows(upload, doubt.cause, [RowError(lines[doubt.position], doubt.field, doubt.cause)])
    except BadEntries as bad:
        for refused in bad.faults:
            report.error(lines[refused.position], "date" if refused.field == "day" else refused.field, refused.cause)
        return
    report.created, report.unchanged = len(recorded.created), recorded.repeated
    doubted = {doubt.cause for doubt in recorded.doubts}
    report.notes += (note for note in recorded.notes if note not in doubted)
    describe_entries(report, recorded)
    report.preview_header = [*HEADER[:6], *HEADER[-2:]]
    for entry in entries.values():
        for code, dollars in entry.dollars.items():
            bricks = as_bricks(dollars, values[code])
            report.show([entry.day, entry.source, entry.target, entry.arrives, code, bricks, entry.order, dollars])


def export() -> tuple[list[str], Rows]:
    """The entries that have not been reversed, with a row for each denomination. `bricks` has only the whole ones."""
    standing = Actual.objects.filter(reverses=None, reversal=None).select_related("source", "target", "order")
    no_load = dict.fromkeys(Denomination.objects.values_list("code", flat=True)[:1], Decimal(0))
    rows = []
    for entry in standing.prefetch_related("loads__denomination").order_by("day", "pk"):
        trip = [entry.day, entry.source_code, entry.target_code, entry.arrives]
        rest = [entry.extra, entry.reference, entry.note, entry.order and entry.order.number]
        for code, dollars in (entry.dollars or no_load).items():
            rows.append([*trip, code, entry.bricks.get(code, 0), *rest, cents(dollars)])
    return HEADER, rows


def _trucks(table: Table, reader: RowReader) -> list[_Truck]:
    """The file's trucks. Rows that differ only in their denomination are one truck."""
    trucks: dict[tuple[object, ...], _Truck] = {}
    for row in reader.trips:
        note = row.text("note", required=False)
        if not (read := reader.read(row)):
            continue
        fields, dollars = read
        key = (*fields.values(), as_text(row.cell("lane or route")))
        truck = trucks.setdefault(key, _Truck(row.line, fields))
        truck.fields["note"] = truck.fields.get("note") or note or ""
        if dollars.keys() & truck.dollars.keys() and not table.options.repeats:
            message = f"This repeats the shipment and denomination of row {truck.line}. Add them up, or keep the last."
            row.error(None, f"{message} A second truck needs its order's number, or a reference of its own.", "repeats")
        for code, amount in dollars.items():
            truck.dollars[code] = amount + (truck.dollars.get(code, 0) if table.options.repeats == "sum" else 0)
    return list(trucks.values())
