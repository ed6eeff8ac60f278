"""Makes an import all or nothing."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction

from planning.tabular.report import ImportReport, Unreadable


@contextmanager
def reading(report: ImportReport) -> Iterator[None]:
    """Turns a file that cannot be read into an error of the report, and puts the errors in row order."""
    try:
        yield
    except Unreadable as fault:
        report.error(fault.row, None, str(fault), fault.option)
    report.errors.sort(key=lambda error: error.row or 0)
    if not report.ok:
        report.created = report.updated = report.unchanged = 0


@contextmanager
def importing(report: ImportReport) -> Iterator[None]:
    """For importers that write as they read: one transaction, undone after an error or a dry run."""
    with transaction.atomic():
        with reading(report):
            yield
        if report.dry_run or not report.ok:
            transaction.set_rollback(True)
