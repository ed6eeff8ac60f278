"""`cashops forecast`: from a file of flows with no database, or for a stored bank."""

import datetime as dt
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from cashops.cli.display import printable
from cashops.cli.errors import CommandError
from cashops.cli.files import exit_on_errors, write_table_file
from cashops.cli.options import Day, flag_of, with_file_options
from cashops.cli.problems import read_file
from planning.forecasts.service_level import MAX_SERVICE_LEVEL, MIN_SERVICE_LEVEL
from planning.tabular.limits import HISTORY_LIMITS
from planning.tabular.options import HELP, ImportOptions
from planning.text import counted

if TYPE_CHECKING:
    from planning.tabular.report import ImportReport
    from solvers.forecasting import Event, Forecast, History
    from solvers.problem import Problem

DEFAULT_DAYS, MAX_DAYS = 10, 370
HEADER = ["vault", "date", "denomination", "bricks", "p10", "p90"]


@with_file_options
def forecast(
    history: Annotated[
        Path | None, typer.Argument(metavar="[HISTORY]", help="Past flows, as CSV or xlsx.", show_default=False)
    ] = None,
    days: Annotated[
        int | None,
        typer.Option(min=1, max=MAX_DAYS, metavar="N", help="Business days.", show_default=str(DEFAULT_DAYS)),
    ] = None,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Write this file in place of printing.")] = None,
    problem: Annotated[
        Path | None, typer.Option(metavar="IN", help="Fill in this problem's requirements and reserves.")
    ] = None,
    service_level: Annotated[
        float | None, typer.Option(metavar="SHARE", help="With --problem: the least that reserves must give.")
    ] = None,
    events: Annotated[Path | None, typer.Option(metavar="FILE", help="Dated events: date, event and vault.")] = None,
    bank: Annotated[str | None, typer.Option(metavar="CODE", help="Forecast this bank's recorded flows.")] = None,
    day: Day = None,
    *,
    options: ImportOptions,
) -> None:
    """Forecast each vault's flows from their history, with a range."""
    if bank is not None:
        for_files: dict[str, object] = {"problem": problem, "service_level": service_level, "events": events}
        for_files |= {name: getattr(options, name) for name in HELP}
        for_files |= {"answer": options.answers or None, "accept_doubts": options.accept_doubts or None}
        given = [flag_of(name) for name, value in for_files.items() if value is not None]
        if clashes := ["HISTORY", *given] if history else given:
            raise CommandError(f"--bank uses that bank's own flows and settings: leave out {', '.join(clashes)}")
        from cashops.cli.bank_forecast import forecast_bank

        forecast_bank(bank, days=days, day=day.date() if day else None, out=out)
        return
    if history is None:
        raise CommandError("Give a HISTORY file, or --bank CODE.")
    if day:
        raise CommandError("--date goes with --bank. A file is forecast from its end, or for the days of --problem.")
    if problem and days:
        raise CommandError("--problem is forecast for its own days: leave out --days")
    if service_level is not None and not problem:
        raise CommandError("--service-level sizes a problem's reserves: give --problem too")
    if service_level is not None and not MIN_SERVICE_LEVEL <= service_level <= MAX_SERVICE_LEVEL:
        raise CommandError(f"--service-level: give a share from {MIN_SERVICE_LEVEL} to {MAX_SERVICE_LEVEL}")
    if out:
        _require_safe_to_write(out, history=history, events=events)
    if problem:
        _fill_problem(history, problem, events, out, options, service_level)
    else:
        _write_forecast(history, days or DEFAULT_DAYS, events, out, options)


def _require_safe_to_write(out: Path, **inputs: Path | None) -> None:
    from solvers.files import require_writable

    require_writable(out)
    for name, path in inputs.items():
        if path and out.exists() and out.samefile(path):
            raise CommandError(f"--out {out} would overwrite the {name}")


def _write_forecast(file: Path, count: int, events: Path | None, out: Path | None, options: ImportOptions) -> None:
    from solvers.calendar import business_days

    history = _read_history(file, options, out)
    days = business_days(history.days[-1] + dt.timedelta(1), count)
    made = _forecast(history, days, _read_events(events, history, options, out), out)
    write_table_file(HEADER, _rows(made), out, title="forecast")
    _say_done(made, history, out)


def _fill_problem(
    file: Path,
    problem_file: Path,
    events: Path | None,
    out: Path | None,
    options: ImportOptions,
    service_level: float | None,
) -> None:
    from solvers.files import read_problem, write_problem
    from solvers.forecasting import with_forecast

    problem = read_file(read_problem, problem_file)
    history = _read_history(file, options, out, problem)
    made = _forecast(history, problem.days, _read_events(events, history, options, out), out)
    filled = with_forecast(problem, made, service_level=service_level)
    if out:
        write_problem(filled, out)
    else:
        typer.echo(filled.to_json(), nl=False)
    _say_done(made, history, out)


def _read_history(file: Path, options: ImportOptions, out: Path | None, problem: "Problem | None" = None) -> "History":
    from planning.imports.history import read_history
    from planning.tabular.report import ImportReport

    report = ImportReport()
    history = read_history(_content(file), options=options, report=report, problem=problem)
    _tell(report, file, out)
    assert history is not None
    return history


def _read_events(file: Path | None, history: "History", options: ImportOptions, out: Path | None) -> list["Event"]:
    from planning.imports.events import read_events
    from planning.tabular.report import ImportReport

    if file is None:
        return []
    report = ImportReport()
    shared = ImportOptions(date_order=options.date_order, encoding=options.encoding, answers=options.answers)
    events = read_events(_content(file), vaults=history.vaults, options=shared, report=report)
    _tell(report, file, out)
    return events


def _content(file: Path) -> bytes:
    with file.open("rb") as opened:
        return opened.read(HISTORY_LIMITS.file_bytes + 1)


def _forecast(history: "History", days: list[dt.date], events: list["Event"], out: Path | None) -> "Forecast":
    from solvers import forecasting

    made = forecasting.forecast(history, days, events=events)
    for note in made.notes:
        _say(f"Note: {note}", out)
    return made


def _rows(made: "Forecast") -> Iterator[tuple[object, ...]]:
    places = product(made.vaults, made.days, made.denominations)
    figures = zip(*(table.ravel().tolist() for table in (made.bricks, made.p10, made.p90)), strict=True)
    return ((*place, *row) for place, row in zip(places, figures, strict=True))


def _tell(report: "ImportReport", file: Path, out: Path | None) -> None:
    exit_on_errors(report, f"Nothing was forecast: {file} has {counted(report.error_count, 'error')}.")
    for note in report.notes:
        _say(f"Note on {file.name}: {note}", out)


def _say_done(made: "Forecast", history: "History", out: Path | None) -> None:
    _say(
        f"Forecast {counted(len(made.vaults), 'vault')} from {made.days[0]} to {made.days[-1]}, "
        f"from the flows of {history.days[0]} to {history.days[-1]}.",
        out,
    )
    if out:
        _say(f"Written to {out}", out)


def _say(line: str, out: Path | None) -> None:
    """Print a line. With no file to write, the result is on standard output, and this goes to standard error."""
    typer.echo(printable(line), err=out is None)
