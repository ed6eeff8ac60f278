"""Imports and exports a bank's vaults, lanes, positions and forecast. Every door comes through here."""

from collections.abc import Iterable, Sequence

from django.db import IntegrityError, transaction

from planning.core.tenancy import in_bank
from planning.imports import forecast, lanes, positions, vaults
from planning.imports.importing import reading
from planning.models import Bank, ForecastVersion, Role
from planning.tabular.options import ImportOptions
from planning.tabular.report import ImportReport, Unreadable
from planning.tabular.table import Source

_MODULES = {"vaults": vaults, "lanes": lanes, "positions": positions, "forecast": forecast}
KINDS = tuple(_MODULES)
ROLE_TO_IMPORT = {"vaults": Role.ADMIN, "lanes": Role.ADMIN, "positions": Role.PLANNER, "forecast": Role.PLANNER}


def import_table(
    *,
    bank: Bank,
    kind: str,
    source: Source,
    name: str = "",
    options: ImportOptions | None = None,
    dry_run: bool = False,
) -> ImportReport:
    """All or nothing. Bad input raises nothing: its errors are in the report."""
    report = ImportReport(dry_run=dry_run)
    with in_bank(bank), reading(report):
        # Reading comes before the transaction, which on SQLite keeps every other writer waiting.
        save = _MODULES[kind].read(bank, source, options or ImportOptions(), report)
        if report.ok and not dry_run:
            try:
                with transaction.atomic():
                    save("".join(filter(str.isprintable, name))[:200])
            except IntegrityError as error:
                report.version = None
                raise Unreadable("Someone changed the same data during the import. Import the file again.") from error
    return report


def export_table(
    *, bank: Bank, kind: str, version: ForecastVersion | None = None
) -> tuple[list[str], Iterable[Sequence[object]]]:
    """The header and rows. A forecast is the latest version unless another is given."""
    with in_bank(bank):
        return forecast.export(bank, version) if kind == "forecast" else _MODULES[kind].export()


def layout_of(kind: str) -> str:
    """A few sentences on the file's columns, for an upload page."""
    return str(_MODULES[kind].LAYOUT)
