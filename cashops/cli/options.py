"""The options of every command that solves. One that is not given is None or False, and takes its default later."""

import re
from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from solvers.options import Options


def _option(name: str, help: str, metavar: str | None = None, default: str | None = None) -> Any:
    return typer.Option(name, help=help, metavar=metavar, show_default=default or False, rich_help_panel="Solving")


Strategy = Annotated[str | None, _option("--strategy", "auto, search, tight, or bigm1 to bigm4.", "NAME", "auto")]
TimeLimit = Annotated[float | None, _option("--time-limit", "Stop after this long.", "SECONDS", "60")]
Gap = Annotated[float | None, _option("--gap", "Stop once this close to proven optimal.", "FRACTION", "0.01")]
Workers = Annotated[int | None, _option("--workers", "Solver processes to run at once.", "N", "all cores")]
Seed = Annotated[int | None, _option("--seed", "Seed for the solvers' random choices.", "N", "0")]
StrongBranching = Annotated[bool, _option("--strong-branching", "Have HiGHS try out each branch before it chooses.")]
Race = Annotated[
    str | None, _option("--race", "Race these strategies, joined by commas; alone, bigm1 to bigm4.", "[NAMES]")
]
ByRegion = Annotated[bool, _option("--by-region", "Solve regions of whole zones side by side, then their seams.")]


def given(*, race: str | None = None, **options: Any) -> dict[str, Any]:
    """The options that were given, as keyword arguments for `solve` or `Options`."""
    chosen = {name: value for name, value in options.items() if value is not None and value is not False}
    if race is not None:
        chosen["race"] = tuple(race.replace(",", " ").split())
    return chosen


def validated(**options: Any) -> "Options":
    """The options that were given, over their defaults. Each fault names its flag."""
    from pydantic import ValidationError

    from solvers.errors import Fault, ProblemError
    from solvers.options import Options
    from solvers.validation.shapes import shape_faults

    try:
        return Options(**given(**options))
    except ValidationError as error:
        faults = shape_faults(error, Options)
        raise ProblemError(Fault(f"--{field.replace('_', '-')}", cause) for field, cause in faults) from None


def with_default_race(args: list[str]) -> list[str]:
    """Typer has no options whose value may be left out, so a bare `--race` gets an empty one here."""
    return [
        "--race=" if arg == "--race" and not re.fullmatch(r"\w[\w, ]*", following) else arg
        for arg, following in zip(args, [*args[1:], ""], strict=False)
    ]
