"""The command that writes the tutorial's files."""

from pathlib import Path
from typing import Annotated

import typer

from cashops.cli.display import printable
from cashops.cli.errors import CommandError
from planning.text import listed


def samples(
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", help="Made if it is missing.", show_default=False)],
) -> None:
    """Write the tutorial's four synthetic workbooks, dated for today. No file is overwritten."""
    from planning.replay.sample_files import count_day, sample_sheets, write_sheet

    day = count_day()
    sheets = sample_sheets(day)
    if taken := [name for name in sheets if (folder / name).exists()]:
        raise CommandError(f"{folder} has {listed(taken)} already. Name another folder.")
    folder.mkdir(parents=True, exist_ok=True)
    for name, sheet in sheets.items():
        write_sheet(sheet, folder / name)
        typer.echo(printable(str(folder / name)))
    typer.echo(f"The files are synthetic. The count is for the morning of {day}.")
