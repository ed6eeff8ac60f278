"""The commands for a stored bank's forecasts: making one, overriding a figure, and their accuracy."""

import datetime as dt
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from cashops.cli.database import BankCode, open_bank
from cashops.cli.display import console, print_table, printable
from cashops.cli.errors import CommandError
from cashops.cli.files import write_table_file
from cashops.cli.options import Day
from planning.text import counted

if TYPE_CHECKING:
    from planning.forecasts.accuracy import Score
    from planning.models import ForecastVersion

SCORE_HEADER = ["Vault-days", "Miss", "Weekday means", "Better by", "Bias", "Range held"]


def forecast_bank(code: str, *, days: int | None, day: dt.date | None, out: Path | None) -> None:
    """Make a stored bank's next forecast version from its flows, for `cashops forecast --bank CODE`."""
    with open_bank(code) as (bank, actor):
        from planning.imports.tables import export_table
        from planning.workers.waiting import forecast_and_wait

        version = forecast_and_wait(bank=bank, actor=actor, day=day, days=days, on_wait=partial(typer.echo, err=True))
        console.print(f"Stored forecast {version.number}, from {version.first_day} to {version.last_day}.")
        console.print(f"Method: {printable(version.method)}")
        used = counted(version.history_vault_days or 0, "vault-day")
        console.print(f"History: {used}, from {version.history_first_day} to {version.history_last_day}")
        for note in version.notes:
            console.print(f"Note: {printable(note)}")
        _print_overrides(version)
        if out:
            table = export_table(bank=bank, kind="forecast", version=version)
            write_table_file(*table, out, title="forecast")
            console.print(f"Wrote {printable(str(out))}.")


def override(
    code: BankCode,
    vault: Annotated[str, typer.Option(metavar="CODE", help="The vault's code.", show_default=False)],
    denomination: Annotated[str, typer.Option(metavar="CODE", help="Such as 20.", show_default=False)],
    reason: Annotated[str, typer.Option(help="Why, for the log.", show_default=False)],
    date: Day = None,
    bricks: Annotated[int | None, typer.Option(help="Above 0 cash comes in; below 0 it is paid out.")] = None,
    withdraw: Annotated[bool, typer.Option("--withdraw", help="Go back to the forecast's own figure.")] = False,
) -> None:
    """Override a figure of the latest forecast, or withdraw an override. Either makes a new version."""
    if withdraw == (bricks is not None):
        raise CommandError("Give either --bricks N or --withdraw.")
    with open_bank(code) as (bank, actor):
        from planning.core.calendar import next_business_day
        from planning.forecasts.overrides import Figure, override_forecast
        from planning.forecasts.versions import latest_forecast

        if (latest := latest_forecast(bank=bank)) is None:
            raise CommandError(f"{bank} has no forecast yet.")
        figure = Figure(vault, date.date() if date else next_business_day(bank=bank), denomination, bricks)
        version = override_forecast(version=latest, actor=actor, figures=[figure], reason=reason)
        console.print(f"Stored forecast {version.number}.")
        _print_overrides(version)


def _print_overrides(version: "ForecastVersion") -> None:
    columns = "vault__code", "day", "denomination__code", "old", "new", "made_by", "reason"
    if rows := version.overrides.values_list(*columns):
        print_table(["Vault", "Day", "Note", "Forecast", "Override", "By", "Reason"], rows, "Overrides, in bricks")


def accuracy(
    code: BankCode,
    date: Day = None,
    weeks: Annotated[int | None, typer.Option(help="Weeks up to that day.", show_default="13")] = None,
) -> None:
    """Show how well past forecasts did, by vault and by week, beside the means of the same weekday."""
    with open_bank(code) as (bank, _):
        from planning.forecasts.accuracy import DEFAULT_WEEKS, forecast_accuracy

        weeks = DEFAULT_WEEKS if weeks is None else weeks
        found = forecast_accuracy(bank=bank, day=date.date() if date else None, weeks=weeks)
    span = f"{found.first_day} to {found.last_day}"
    if not found.total.vault_days:
        console.print(f"No day from {span} has both recorded flows and a forecast that was made before them.")
        return
    vaults = [[score.vault, *_cells(score)] for score in found.vaults]
    title = f"{span}: misses and bias in bricks a vault-day"
    print_table(["Vault", *SCORE_HEADER], [*vaults, ["All", *_cells(found.total)]], title)
    console.print()
    print_table(["Week of", *SCORE_HEADER], [[score.week, *_cells(score)] for score in found.weeks])


def _cells(score: "Score") -> list[str]:
    figures = [
        (score.vault_days, ","),
        (score.miss, ",.1f"),
        (score.baseline_miss, ",.1f"),
        (score.improvement, "+.0%"),
        (score.bias, "+,.1f"),
        (score.range_held, ".0%"),
    ]
    return ["-" if value is None else format(value, style) for value, style in figures]
