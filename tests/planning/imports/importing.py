"""Imports and exports for the bank of a test."""

from planning.imports.tables import export_table, import_table
from planning.tabular.options import ImportOptions
from planning.tabular.writer import write_table
from tests.planning.factories import TESTER


def attempt(bank, kind, source, *, dry_run=False, **options):
    source = source.encode() if isinstance(source, str) else source
    options = ImportOptions(**options)
    return import_table(
        actor=TESTER, bank=bank, kind=kind, source=source, name="upload.csv", options=options, dry_run=dry_run
    )


def load(bank, kind, source, **options):
    report = attempt(bank, kind, source, **options)
    assert report.errors == []
    return report


def refusal(bank, kind, source, **options):
    """The one error of an import that changed nothing."""
    before = exported(bank, kind)
    (error,) = attempt(bank, kind, source, **options).errors
    assert exported(bank, kind) == before
    return error


def exported(bank, kind, format="csv"):
    return write_table(*export_table(bank=bank, kind=kind), format)


def counts(report):
    return report.created, report.updated, report.unchanged
