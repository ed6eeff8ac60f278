"""`cashops replay`: a simulated pilot beside two baselines."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from cashops.cli.database import open_bank
from cashops.cli.display import console, print_table, printable
from cashops.cli.errors import CommandError
from cashops.cli.files import DateOrder, DecimalMark, Encoding, Sheet
from planning.forecasts.service_level import DEFAULT_SERVICE_LEVEL, MAX_SERVICE_LEVEL, MIN_SERVICE_LEVEL

if TYPE_CHECKING:
    from planning.replay.pilot import Pilot
    from planning.replay.run import Report

DEFAULT_VAULTS, DEFAULT_DAYS = 58, 126
MAX_VAULTS, MAX_DAYS = 5_000, 260
MAX_TIME_LIMIT = 3600
MAX_SEED = 2**31 - 1

ServiceLevel = Annotated[
    float, typer.Option(metavar="SHARE", help="The share of days on which safety stock covers the forecast's error.")
]


def replay(
    vaults: Annotated[
        int | None,
        typer.Option(min=1, max=MAX_VAULTS, show_default=str(DEFAULT_VAULTS), help="Size of the generated bank."),
    ] = None,
    days: Annotated[
        int | None, typer.Option(min=1, max=MAX_DAYS, show_default=str(DEFAULT_DAYS), help="Business days to replay.")
    ] = None,
    seed: Annotated[int, typer.Option(min=0, max=MAX_SEED, help="Seed for the bank, its errors and the search.")] = 0,
    time_limit: Annotated[float, typer.Option(metavar="SECONDS", help="Search time for each morning's plan.")] = 1.0,
    service_level: ServiceLevel = DEFAULT_SERVICE_LEVEL,
    series: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="Daily series that shape the flows; may be repeated.")
    ] = None,
    bank: Annotated[str | None, typer.Option(metavar="CODE", help="Replay this bank's recorded flows.")] = None,
    out: Annotated[Path | None, typer.Option(metavar="REPORT.json", help="Write the report here too.")] = None,
    date_order: DateOrder = None,
    decimal_mark: DecimalMark = None,
    encoding: Encoding = None,
    sheet: Sheet = None,
) -> None:
    """Simulate a pilot, day by day, beside a fixed schedule and each vault planned alone."""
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

    size = {"vaults": vaults or DEFAULT_VAULTS, "days": days or DEFAULT_DAYS, "seed": seed}
    if bank:
        pilot = _history(bank, days)
    elif series:
        options = ImportOptions(date_order=date_order, decimal_mark=decimal_mark, encoding=encoding, sheet=sheet)
        shapes = [shape for path in series for shape in read_series(path.read_bytes(), name=path.name, options=options)]
        pilot = shaped_pilot(**size, series=shapes, source=" and ".join(path.name for path in series))
    else:
        pilot = generated_pilot(**size)
    report = _run(pilot, time_limit=time_limit, seed=seed, service_level=service_level)
    if out:
        write_text(report.model_dump_json(indent=2) + "\n", out)
    _print(report)


def _history(code: str, days: int | None) -> "Pilot":
    with open_bank(code) as (bank, _):
        from planning.replay.history import history_pilot

        return history_pilot(bank=bank, days=days, usual_days=DEFAULT_DAYS)


def _run(pilot: "Pilot", *, time_limit: float, seed: int, service_level: float) -> "Report":
    from rich.console import Console
    from rich.progress import Progress

    from planning.replay import run

    terminal = Console(stderr=True)
    with Progress(console=terminal, transient=True, disable=not terminal.is_terminal) as progress:
        task = progress.add_task("Replaying", total=len(run.TITLES) * pilot.days)
        return run.replay(
            pilot, time_limit=time_limit, seed=seed, service_level=service_level, on_day=lambda: progress.advance(task)
        )


def _print(report: "Report") -> None:
    from planning.replay.run import TITLES

    console.print(
        f"A simulation of {printable(report.source)}: {report.vaults:,} vaults, {report.days} business days "
        f"from {report.first_day} to {report.last_day}\n"
    )
    lines = (
        ("Average inventory", "average_inventory", "$"),
        ("Trucks", "trucks", ""),
        ("Transport cost", "transport_cost", "$"),
        ("Carrying cost", "carrying_cost", "$"),
        ("Cross-shipping fees", "fees", "$"),
        ("Emergency orders", "emergency_orders", ""),
        ("Emergency pickups", "emergency_pickups", ""),
        ("Emergency cost", "emergency_cost", "$"),
        ("Total cost", "total_cost", "$"),
    )
    rows = []
    for label, field, unit in lines:
        figures = {name: getattr(outcome, field) for name, outcome in report.policies.items()}
        changes = [
            f"{figures['cashops'] / baseline - 1:+.1%}" if (baseline := figures[name]) else "-"
            for name in ("fixed_schedule", "each_vault_alone")
        ]
        rows.append([label, *(f"{unit}{figure:,.0f}" for figure in figures.values()), *changes])
    print_table(["", *TITLES.values(), "Against fixed", "Against alone"], rows)
    safety = report.safety_stock
    console.print(
        f"\nSafety stock for a service level of {safety.service_level:.2%} is ${safety.dollars:,.0f}. "
        f"It costs ${safety.cost:,.0f}, and prevents {safety.emergency_orders_prevented:,} emergency orders; "
        f"emergencies cost ${safety.emergency_cost_saved:,.0f} less."
    )
