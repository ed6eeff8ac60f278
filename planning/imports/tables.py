"""Imports and exports a bank's tables. Every interface goes through here."""

from dataclasses import replace
from typing import Any

from planning.core.actors import Actor
from planning.core.doubts import is_strict
from planning.core.tenancy import in_bank, require_role
from planning.imports.kinds import KINDS
from planning.imports.upload import Upload
from planning.models import Bank
from planning.tabular.options import ImportOptions
from planning.tabular.report import ImportReport, Unreadable
from planning.tabular.table import Source
from planning.tabular.writer import Rows

MAX_NAME_LENGTH = 200


def import_table(
    *,
    bank: Bank,
    actor: Actor,
    kind: str,
    source: Source,
    name: str = "",
    options: ImportOptions | None = None,
    dry_run: bool = False,
) -> ImportReport:
    """Import all of a table, or none of it. Bad input raises nothing: its errors are in the report."""
    require_role(actor=actor, bank=bank, role=KINDS[kind].role)
    report = ImportReport(dry_run=dry_run)
    storable_name = "".join(filter(str.isprintable, name))[:MAX_NAME_LENGTH]
    options = replace(
        options or ImportOptions(), strict=is_strict(bank=bank, actor=actor), usual_date_order=bank.date_order or None
    )
    try:
        with in_bank(bank, actor):
            KINDS[kind].load(Upload(bank, actor, source, storable_name, options, report))
    except Unreadable as fault:
        report.refuse(fault)
    report.errors.sort(key=lambda error: error.row or 0)
    if not report.ok:
        report.created = report.updated = report.unchanged = 0
        report.version = None
    return report


def export_table(*, bank: Bank, kind: str, **which: Any) -> tuple[list[str], Rows]:
    """The header and rows of a table that imports again unchanged. A forecast takes a `version`."""
    with in_bank(bank):
        return KINDS[kind].export(**which)
