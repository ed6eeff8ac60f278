"""`cashops replay`: a simulated pilot beside its baselines."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from cashops.cli.database import open_bank
from cashops.cli.display import console, print_table, printable
from cashops.cli.errors import CommandError
from cashops.cli.options import file_option
from planning.forecasts.service_level import DEFAULT_SERVICE_LEVEL, MAX_SERVICE_LEVEL, MIN_SERVICE_LEVEL

if TYPE_CHECKING:
    from planning.replay.pilot import Pilot
    from planning.replay.run import Protection, Report

DEFAULT_VAULTS, DEFAULT_DAYS = 58, 126
MAX_VAULTS, MAX_DAYS = 5_000, 260
MAX_TIME_LIMIT = 3600
MAX_SEED = 2**31 - 1
MAX_WORKERS = 256

_LINES = (
    ("Average inventory", "average_inventory", "$"),
    ("Trucks", "trucks", ""),
    ("Transport cost", "transport_cost", "$"),
    ("Carrying cost", "carrying_cost", "$"),
    ("Cross-shipping fees", "fees", "$"),
    ("Emergency orders", "emergency_orders", ""),
    ("Emergency pickups", "emergency_pickups", ""),
    ("Emergency cost", "emergency_cost", "$"),
    ("Total cost", "total_cost", "$"),
    ("Billable for alternating weeks", "alternating_weeks_bill", "$"),
)
_COMPARED = {"Inventory": "average_inventory", "Transport": "transport_cost", "Fees": "fees", "Total": "total_cost"}


def replay(
    context: typer.Context,
    vaults: Annotated[
        int | None,
        typer.Option(min=1, max=MAX_VAULTS, show_default=str(DEFAULT_VAULTS), help="Size of the generated bank."),
    ] = None,
    days: Annotated[
        int | None, typer.Option(min=1, max=MAX_DAYS, show_default=str(DEFAULT_DAYS), help="Business days to replay.")
    ] = None,
    seed: Annotated[int, typer.Option(min=0, max=MAX_SEED, help="Seed for the bank, its flows and the search.")] = 0,
    time_limit: Annotated[float, typer.Option(metavar="SECONDS", help="Search time for each morning's plan.")] = 1.0,
    notice: Annotated[
        int,
        typer.Option(
            min=0,
            max=1,
            metavar="DAYS",
            show_default="0, or the bank's own",
            help="With 1, orders from the Fed are fixed a day ahead.",
        ),
    ] = 0,
    service_level: Annotated[
        float, typer.Option(metavar="SHARE", help="That of the flat safety stock which reserves are compared with.")
    ] = DEFAULT_SERVICE_LEVEL,
    workers: Annotated[
        int | None, typer.Option(min=1, max=MAX_WORKERS, show_default="all cores", help="Processes to run at once.")
    ] = None,
    series: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="Daily series that shape the flows; may be repeated.")
    ] = None,
    bank: Annotated[str | None, typer.Option(metavar="CODE", help="Replay this bank's recorded flows.")] = None,
    out: Annotated[Path | None, typer.Option(metavar="REPORT.json", help="Write the report here too.")] = None,
    date_order: Annotated[str | None, file_option("date_order")] = None,
    decimal_mark: Annotated[str | None, file_option("decimal_mark")] = None,
    encoding: Annotated[str | None, file_option("encoding")] = None,
    sheet: Annotated[str | None, file_option("sheet")] = None,
) -> None:
    """Simulate a pilot, day by day, beside simpler ways of planning and perfect foresight."""
    from planning.replay.series import read_series
    from planning.replay.synthetic import generated_pilot, shaped_pilot
    from planning.tabular.options import ImportOptions
    from solvers.files import require_writable, write_text

    if not 0 < time_limit <= MAX_TIME_LIMIT:
        raise CommandError(f"--time-limit: give more than 0 and at most {MAX_TIME_LIMIT:,} seconds")
    if not MIN_SERVICE_LEVEL <= service_level <= MAX_SERVICE_LEVEL:
        raise CommandError(f"--service-level: give a share from {MIN_SERVICE_LEVEL} to {MAX_SERVICE_LEVEL}")
    if bank and (vaults or series):
        raise CommandError("--bank replays that bank's own vaults and flows: leave out --vaults and --series")
    if out:
        require_writable(out)

    size = {"vaults": vaults or DEFAULT_VAULTS, "days": days or DEFAULT_DAYS, "seed": seed, "notice": notice}
    if bank:
        source = context.get_parameter_source("notice")
        pilot = _history(bank, days, notice if source and source.name == "COMMANDLINE" else None)
    elif series:
        options = ImportOptions(date_order=date_order, decimal_mark=decimal_mark, encoding=encoding, sheet=sheet)
        shapes = [shape for path in series for shape in read_series(path.read_bytes(), name=path.name, options=options)]
        pilot = shaped_pilot(**size, series=shapes, source=" and ".join(path.name for path in series))
    else:
        pilot = generated_pilot(**size)
    report = _run(pilot, time_limit=time_limit, seed=seed, service_level=service_level, workers=workers)
    if out:
        write_text(report.model_dump_json(indent=2) + "\n", out)
    _print(report)


def _history(code: str, days: int | None, notice: int | None) -> "Pilot":
    with open_bank(code) as (bank, _):
        from planning.replay.history import history_pilot

        return history_pilot(bank=bank, days=days, usual_days=DEFAULT_DAYS, notice=notice)


def _run(pilot: "Pilot", *, time_limit: float, seed: int, service_level: float, workers: int | None) -> "Report":
    from rich.console import Console
    from rich.progress import Progress

    from planning.replay import run
    from solvers.options import core_count

    terminal = Console(stderr=True)
    with Progress(console=terminal, transient=True, disable=not terminal.is_terminal) as progress:
        task = progress.add_task("Starting", total=None)
        return run.replay(
            pilot,
            time_limit=time_limit,
            seed=seed,
            service_level=service_level,
            workers=workers or core_count(),
            on_progress=lambda stage, done, total: progress.update(
                task, description=stage, completed=done, total=total
            ),
        )


def _print(report: "Report") -> None:
    from planning.replay.policies import BASELINES, TITLES

    notice = ", with orders from the Fed fixed a day ahead" if report.notice else ""
    console.print(
        f"A simulation of {printable(report.source)}: {report.vaults:,} vaults, {report.days} business days "
        f"from {report.first_day} to {report.last_day}{notice}\n"
    )
    outcomes = report.policies.values()
    rows = [["Flat buffer", *(_percent(outcome.service_level) for outcome in outcomes)]]
    for label, field, unit in _LINES:
        rows.append([label, *(f"{unit}{getattr(outcome, field):,.0f}" for outcome in outcomes)])
    print_table(["", *(TITLES[name] for name in report.policies)], rows)

    cashops = report.policies["cashops"]
    rows = []
    for name in BASELINES:
        baseline = report.policies[name]
        changes = [_change(getattr(cashops, field), getattr(baseline, field)) for field in _COMPARED.values()]
        billed = _change(*(each.total_cost + each.alternating_weeks_bill for each in (cashops, baseline)))
        tried = ", ".join(_percent(trial.service_level) for trial in report.buffers_tried[name])
        rows.append([TITLES[name], *changes, billed, tried])
    console.print()
    print_table(["Cashops against", *_COMPARED, "If the Fed billed", "Buffers tried"], rows)

    safety = report.safety_stock
    console.print(f"\nReserves cost {_effect(report.reserves)}")
    console.print(
        f"Safety stock for a service level of {safety.service_level:.2%} is ${safety.dollars:,.0f}. "
        f"In their place it costs {_effect(safety)}"
    )


def _percent(share: float | None) -> str:
    return "-" if share is None else f"{100 * share:g}%"


def _change(figure: float, baseline: float) -> str:
    return f"{figure / baseline - 1:+.1%}" if baseline else "-"


def _effect(protection: "Protection") -> str:
    return (
        f"${protection.cost:,.0f}, for {protection.emergency_orders_prevented:,} fewer emergency orders "
        f"and ${protection.emergency_cost_saved:,.0f} less in emergencies."
    )
