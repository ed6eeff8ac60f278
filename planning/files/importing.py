"""Makes an import all or nothing."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction

from planning.files.report import ImportReport, Unreadable


@contextmanager
def importing(report: ImportReport) -> Iterator[None]:
    """One transaction, kept only when the report ends without errors and is not a dry run."""
    with transaction.atomic():
        try:
            yield
        except Unreadable as fault:
            report.error(fault.row, None, str(fault), fault.option)
        if report.dry_run or not report.ok:
            transaction.set_rollback(True)
    report.errors.sort(key=lambda error: error.row or 0)
    if not report.ok:
        report.created = report.updated = report.unchanged = 0
