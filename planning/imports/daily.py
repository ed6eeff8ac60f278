"""Files of actual shipments, customer flows and opening figures, in and out."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial

from planning.core.actors import Actor, current_actor
from planning.core.tenancy import in_bank
from planning.imports import actuals, flows, openings
from planning.imports.importing import importing
from planning.models import Bank, Role
from planning.tabular.options import ImportOptions
from planning.tabular.report import ImportReport
from planning.tabular.table import Source


def _import(
    load: Callable[[Bank, Actor, Source, ImportOptions, ImportReport], None],
    *,
    bank: Bank,
    source: Source,
    name: str = "",
    options: ImportOptions | None = None,
    dry_run: bool = False,
) -> ImportReport:
    """All or nothing, with bad input in the report. As with other files, the caller checks the role."""
    report = ImportReport(dry_run=dry_run)
    with in_bank(bank), importing(report):
        load(bank, replace(current_actor(), role=Role.PLANNER, bank=bank), source, options or ImportOptions(), report)
    return report


import_actuals = partial(_import, actuals.load)
import_flows = partial(_import, flows.load)
import_openings = partial(_import, openings.load)

IMPORTERS = {"actuals": import_actuals, "flows": import_flows, "openings": import_openings}
EXPORTERS: dict[str, Callable[[], tuple[list[str], Iterable[Sequence[object]]]]] = {
    "actuals": actuals.export,
    "flows": flows.export,
    "openings": openings.export,
}
