"""The `cashops` command. Each module here that has a `register(app)` adds its own commands.

Every module is imported on every call, so they import Django and the solvers only inside their commands.
"""

import pkgutil
from importlib import import_module, metadata
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from cashops.cli.errors import reporting
from cashops.cli.options import with_default_race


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
    for each in pkgutil.iter_modules(__path__):
        if register := getattr(import_module(f"{__name__}.{each.name}"), "register", None):
            register(app)
    return app


def main() -> None:
    build_app()(prog_name="cashops")
