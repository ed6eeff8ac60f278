"""The kinds of table that a bank imports and exports. Every interface goes through `import_table`."""

from collections.abc import Callable
from typing import Any, NamedTuple

from planning.core.actors import Actor
from planning.core.tenancy import in_bank, require_role
from planning.imports import actuals, flows, forecast, lanes, openings, positions, vaults
from planning.imports.upload import Upload
from planning.models import Bank, Role
from planning.tabular.options import ImportOptions
from planning.tabular.report import ImportReport, Unreadable
from planning.tabular.table import Source
from planning.tabular.writer import Rows

MAX_NAME_LENGTH = 200


class Kind(NamedTuple):
    title: str
    role: Role
    """The least role that may import it. Any member may export it."""
    layout: str
    """A few sentences on its columns, for an upload page."""
    load: Callable[[Upload], None]
    export: Callable[..., tuple[list[str], Rows]]


KINDS = {
    "vaults": Kind("vaults", Role.ADMIN, vaults.LAYOUT, vaults.load, vaults.export),
    "lanes": Kind("lanes", Role.ADMIN, lanes.LAYOUT, lanes.load, lanes.export),
    "positions": Kind("positions", Role.PLANNER, positions.LAYOUT, positions.load, positions.export),
    "forecast": Kind("a forecast", Role.PLANNER, forecast.LAYOUT, forecast.load, forecast.export),
    "actuals": Kind("actual shipments", Role.PLANNER, actuals.LAYOUT, actuals.load, actuals.export),
    "flows": Kind("customer flows", Role.PLANNER, flows.LAYOUT, flows.load, flows.export),
    "openings": Kind("opening figures", Role.PLANNER, openings.LAYOUT, openings.load, openings.export),
}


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
    try:
        with in_bank(bank, actor):
            KINDS[kind].load(Upload(bank, actor, source, storable_name, options or ImportOptions(), report))
    except Unreadable as fault:
        report.error(fault.row, None, str(fault), fault.option)
    report.errors.sort(key=lambda error: error.row or 0)
    if not report.ok:
        report.created = report.updated = report.unchanged = 0
        report.version = None
    return report


def export_table(*, bank: Bank, kind: str, **which: Any) -> tuple[list[str], Rows]:
    """The header and rows of a table that imports again unchanged. A forecast takes a `version`."""
    with in_bank(bank):
        return KINDS[kind].export(**which)
