"""The `cashops` command. `COMMANDS` lists its subcommands.

Every module is imported on every call, so they import Django and the solvers only inside their commands.
"""

from collections.abc import Callable
from importlib import metadata
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from cashops.cli import (
    actuals,
    bank_forecast,
    banks,
    decisions,
    demo,
    files,
    forecast,
    orders,
    plans,
    positions,
    problems,
    replanning,
    replay,
    samples,
    servers,
)
from cashops.cli.errors import reporting
from cashops.cli.options import with_default_race

# By their heading in the help.
COMMANDS: dict[str, list[Callable[..., None]]] = {
    "Setting up": [
        demo.demo,
        samples.samples,
        banks.migrate,
        banks.add_bank,
        banks.add_user,
        banks.token,
        files.import_,
        files.export,
    ],
    "Forecasting": [forecast.forecast, bank_forecast.override, bank_forecast.accuracy],
    "Planning": [
        plans.ready,
        plans.plan,
        decisions.plans,
        decisions.compare,
        replanning.replan,
        replanning.what_if,
        replay.replay,
    ],
    "Deciding and sending": [decisions.approve, decisions.reject, actuals.sheets],
    "Recording what moved": [
        orders.orders,
        actuals.confirm,
        actuals.record,
        actuals.actuals,
        actuals.reverse,
        positions.reverse_opening,
    ],
    "Reading the books": [positions.ledger, positions.stock, positions.safety_stock, plans.verify],
    "Problem and plan files": [problems.solve, problems.check, problems.generate, problems.schema],
    "Servers": [servers.serve, servers.worker, servers.beat],
}


class _Commands(TyperGroup):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        return super().parse_args(ctx, with_default_race(args))

    def invoke(self, ctx: Any) -> Any:
        with reporting():
            return super().invoke(ctx)


def _show_version(asked: bool) -> None:
    if asked:
        typer.echo(f"cashops {metadata.version('cashops')}")
        raise typer.Exit


def _cashops(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version and exit.")
    ] = False,
) -> None:
    """Plan the cheapest way to move a bank's cash between its vaults and the Federal Reserve."""


def build_app() -> typer.Typer:
    app = typer.Typer(
        cls=_Commands,
        callback=_cashops,
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    for heading, commands in COMMANDS.items():
        for command in commands:
            name = command.__name__.removesuffix("_").replace("_", "-")
            app.command(name, rich_help_panel=heading)(command)
    return app


def main() -> None:
    build_app()(prog_name="cashops")
