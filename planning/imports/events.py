"""Reads a file of dated events for the forecaster. It needs no database, and does not start Django."""

from planning.tabular.cells import as_plain_text
from planning.tabular.codes import CodesOrNew
from planning.tabular.options import ImportOptions
from planning.tabular.report import ImportReport, Unreadable, quoted
from planning.tabular.table import Column, read_table
from planning.text import listed
from solvers.forecasting.history import Event, events_of

COLUMNS = [
    Column("date", required=True, aliases=("day",)),
    Column("event", required=True, aliases=("name", "event name")),
    Column("vault", aliases=("vault code", "vault id")),
]


def read_events(content: bytes, *, vaults: list[str], options: ImportOptions, report: ImportReport) -> list[Event]:
    """The file's events at these vaults. A row with no vault is for every vault. Faults go to the report."""
    vault_codes = CodesOrNew("vault", {code: code for code in vaults}, as_plain_text)
    names = CodesOrNew[str]("event", {}, as_plain_text)
    rows = []
    try:
        for row in read_table(content, COLUMNS, options=options, report=report, may_be_empty=True):
            day, name = row.date("date"), row.code("event", names)
            vault = row.code("vault", vault_codes, required=False)
            if day and name and vault not in vault_codes.new:
                rows.append((name, day, vault))
    except Unreadable as fault:
        report.refuse(fault)
    if others := listed(map(quoted, vault_codes.new)):
        report.notes.append(f"These vaults are not forecast, so their events were left out: {others}.")
    return events_of(rows)
