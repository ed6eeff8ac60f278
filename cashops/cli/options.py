"""The options that several commands share: a day, and those of the solver."""

import datetime as dt
import functools
import inspect
import re
from collections.abc import Callable
from typing import Annotated, Any

import typer

MAX_ID = 2**63 - 1
YEARS = range(2000, 2200)

day_option = functools.partial(typer.Option, formats=["%Y-%m-%d"], metavar="DAY")


def _check_year(day: dt.datetime | None) -> dt.datetime | None:
    if day and day.year not in YEARS:
        raise typer.BadParameter(f"Give a year from {YEARS[0]} to {YEARS[-1]}.")
    return day


Day = Annotated[dt.datetime | None, day_option("--date", help="As YYYY-MM-DD.", callback=_check_year)]


def _option(name: str, kind: type, help: str, metavar: str | None = None, shown: str = "") -> inspect.Parameter:
    """An option that is None, or a flag that is False, when it is not given. `shown` is its default in the help."""
    flag = "--" + name.replace("_", "-")
    option = typer.Option(flag, help=help, metavar=metavar, show_default=shown or False, rich_help_panel="Solving")
    accepts, unset = (bool, False) if kind is bool else (kind | None, None)
    return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=unset, annotation=Annotated[accepts, option])


SOLVER_OPTIONS = [
    _option("strategy", str, "auto, search, tight, or bigm1 to bigm4.", "NAME", "auto"),
    _option("time_limit", float, "Stop after this long.", "SECONDS", "60"),
    _option("gap", float, "Stop once this close to proven optimal.", "FRACTION", "0.01"),
    _option("workers", int, "Solver processes to run at once.", "N", "all cores"),
    _option("seed", int, "Seed for the solvers' random choices.", "N", "0"),
    _option("strong_branching", bool, "Have HiGHS try out each branch before it chooses."),
    _option("race", str, "Race these strategies, joined by commas; alone, bigm1 to bigm4.", "[NAMES]"),
    _option("by_region", bool, "Solve regions of whole zones side by side, then their seams."),
]


def with_solver_options(command: Callable[..., None]) -> Callable[..., None]:
    """Add the solver's options to a command. It gets those that were given, checked, as its argument `options`."""

    @functools.wraps(command)
    def run(**arguments: Any) -> None:
        flags = {option.name: arguments.pop(option.name) for option in SOLVER_OPTIONS}
        command(options=_check_options(flags), **arguments)

    own = [parameter for name, parameter in inspect.signature(command).parameters.items() if name != "options"]
    run.__signature__ = inspect.Signature([*own, *SOLVER_OPTIONS])  # type: ignore[attr-defined]
    return run


def _check_options(flags: dict[str, Any]) -> dict[str, Any]:
    """Return the options that were given. Raises ProblemError, naming the flag of each one that cannot be used."""
    from pydantic import ValidationError

    from solvers.errors import Fault, ProblemError
    from solvers.options import Options
    from solvers.validation.shapes import shape_faults

    given = {name: value for name, value in flags.items() if value is not None and value is not False}
    if "race" in given:
        given["race"] = tuple(given["race"].replace(",", " ").split())
    try:
        return Options(**given).model_dump(exclude_unset=True)
    except ValidationError as error:
        faults = shape_faults(error, Options)
        raise ProblemError(Fault(f"--{field.replace('_', '-')}", cause) for field, cause in faults) from None


def with_default_race(args: list[str]) -> list[str]:
    """Give a bare `--race` an empty value, since typer has no options whose value may be left out."""
    return [
        "--race=" if arg == "--race" and not re.fullmatch(r"\w[\w, ]*", following) else arg
        for arg, following in zip(args, [*args[1:], ""], strict=False)
    ]
