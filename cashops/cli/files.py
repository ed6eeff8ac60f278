"""The `import` and `export` commands."""

import codecs
import sys
from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from cashops.cli.banks import import_problem_file
from cashops.cli.database import BankCode, open_bank
from cashops.cli.errors import CommandError
from cashops.cli.import_report import exit_on_errors, print_report
from cashops.cli.options import FILE_PANEL, with_file_options
from planning.tabular.limits import MAX_FILE_BYTES
from planning.tabular.options import ImportOptions

if TYPE_CHECKING:
    from planning.tabular.writer import Rows

__all__ = ["exit_on_errors", "export", "import_", "write_table_file"]

DryRun = Annotated[bool, typer.Option("--dry-run", help="Check the file and show a preview, but save nothing.")]
NoRemember = Annotated[
    bool, typer.Option("--no-remember", help="Keep the answers for this file alone.", rich_help_panel=FILE_PANEL)
]

# The names in `planning.imports.kinds`, which cannot be imported before Django is set up.
TABLES = (
    "vaults",
    "lanes",
    "positions",
    "forecast",
    "actuals",
    "flows",
    "openings",
    "routes",
    "closures",
    "custodial-caps",
)
Exported = StrEnum("Exported", TABLES)  # type: ignore[misc]
Imported = StrEnum("Imported", [*TABLES, "problem"])  # type: ignore[misc]


@with_file_options
def import_(
    kind: Annotated[Imported, typer.Argument(help="What the file holds. A problem file creates the whole bank.")],
    file: Annotated[Path, typer.Argument(help="CSV or xlsx, or JSON for a problem.")],
    bank: BankCode,
    dry_run: DryRun = False,
    no_remember: NoRemember = False,
    *,
    options: ImportOptions,
) -> None:
    """Import a file into a bank: all of it or, if any row has an error, none."""
    if kind == "problem":
        import_problem_file(bank, file, dry_run=dry_run)
        return
    with file.open("rb") as opened:
        content = opened.read(MAX_FILE_BYTES + 1)
    with open_bank(bank) as (owner, actor):
        from planning.imports.tables import import_table

        report = import_table(
            bank=owner,
            actor=actor,
            kind=kind,
            source=content,
            name=file.name,
            options=options,
            dry_run=dry_run,
            remember=not no_remember,
        )
    print_report(report)


def export(
    kind: Annotated[Exported, typer.Argument(help="What to export.")],
    bank: BankCode,
    out: Annotated[Path | None, typer.Option(help="Write this .csv or .xlsx file in place of printing.")] = None,
    version: Annotated[int | None, typer.Option(help="A forecast's number.", show_default="the latest")] = None,
) -> None:
    """Print a bank's data as CSV, which imports again unchanged."""
    if version is not None and kind != "forecast":
        raise CommandError("Only a forecast has a --version.")
    with open_bank(bank) as (owner, _):
        from planning.imports.tables import export_table
        from planning.models import ForecastVersion

        which = {} if version is None else {"version": ForecastVersion.objects.filter(number=version).first()}
        if None in which.values():
            raise CommandError(f"There is no forecast {version}.")
        header, rows = export_table(bank=owner, kind=kind, **which)
        write_table_file(header, rows, out, title=kind)


def write_table_file(header: Sequence[str], rows: "Rows", out: Path | None, *, title: str) -> None:
    """Write a .csv or .xlsx file in one step, or with no file print CSV."""
    from planning.tabular.writer import write_table

    content = write_table(header, rows, "xlsx" if out and out.suffix.lower() == ".xlsx" else "csv", title=title)
    if out:
        from solvers.files import write_bytes

        write_bytes(content, out)
    else:
        sys.stdout.buffer.write(content.removeprefix(codecs.BOM_UTF8))
