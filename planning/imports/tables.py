"""Imports and exports a bank's tables. Every interface goes through here."""

from dataclasses import replace
from typing import Any

from planning.core.actors import Actor
from planning.core.doubts import is_strict
from planning.core.garbage import collector_paused
from planning.core.tenancy import in_bank, require_role
from planning.imports.kinds import KINDS
from planning.imports.memory import Memory
from planning.imports.upload import Upload
from planning.models import Bank
from planning.tabular.fallbacks import Fallbacks
from planning.tabular.options import ImportOptions
from planning.tabular.report import ImportReport, Unreadable
from planning.tabular.table import Source
from planning.tabular.writer import Rows
from planning.text import only_printable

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
    remember: bool = True,
) -> ImportReport:
    """Import all of a table, or none of it. Bad input raises nothing: its errors are in the report.

    The bank's earlier answers for this kind of file lie beneath those in `options`, which join them if `remember`.
    """
    require_role(actor=actor, bank=bank, role=KINDS[kind].role)
    storable_name = only_printable(name)[:MAX_NAME_LENGTH]
    with in_bank(bank, actor):
        memory = Memory(kind, learns=remember)
        options = memory.beneath(options or ImportOptions())
        options = replace(options, strict=is_strict(bank=bank, actor=actor), usual_date_order=bank.date_order or None)
        fallbacks = Fallbacks(source, options)
        while True:
            report = ImportReport(dry_run=dry_run, questions=dict(fallbacks.taken))
            upload = Upload(bank, actor, source, storable_name, fallbacks.options, report, memory.store)
            _load(kind, upload)
            if not fallbacks.settle(report, upload.headings):
                break
        if upload.should_save:
            memory.store(upload)  # a file that changes nothing has had no transaction to do this in
        report.notes.extend(memory.notes(upload))
    report.errors.sort(key=lambda error: error.row or 0)
    if not report.ok:
        report.created = report.updated = report.unchanged = 0
        report.version = None
    return report


def _load(kind: str, upload: Upload) -> None:
    try:
        with collector_paused():
            KINDS[kind].load(upload)
    except Unreadable as fault:
        upload.report.refuse(fault)


def export_table(*, bank: Bank, kind: str, **which: Any) -> tuple[list[str], Rows]:
    """The header and rows of a table that imports again unchanged. A forecast takes a `version`."""
    with in_bank(bank):
        return KINDS[kind].export(**which)
