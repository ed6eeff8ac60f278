"""The options that several commands share: a day, those of the solver, and those for reading a file."""

import datetime as dt
import functools
import inspect
import re
from collections.abc import Callable
from typing import Annotated, Any

import typer

from planning.tabular.options import ACCEPT_DOUBTS_HELP, CHOICES, HELP, ImportOptions
from planning.tabular.questions import read_answers

MAX_ID = 2**63 - 1
YEARS = range(2000, 2200)
FILE_PANEL = "If the file is ambiguous"

Command = Callable[..., None]

day_option = functools.partial(typer.Option, formats=["%Y-%m-%d"], metavar="DAY")


def _check_year(day: dt.datetime | None) -> dt.datetime | None:
    if day and day.year not in YEARS:
        raise typer.BadParameter(f"Give a year from {YEARS[0]} to {YEARS[-1]}.")
    return day


Day = Annotated[dt.datetime | None, day_option("--date", help="As YYYY-MM-DD.", callback=_check_year)]


def flag_of(name: str) -> str:
    return "--" + name.replace("_", "-")


def choices_of(name: str) -> str:
    """What an option for reading a file takes, as help shows it."""
    return "|".join(CHOICES.get(name, ["NAME"]))


def file_option(name: str) -> Any:
    """The option that sets that field of `ImportOptions`."""
    return typer.Option(flag_of(name), help=HELP[name], metavar=choices_of(name), rich_help_panel=FILE_PANEL)


def _parameter(name: str, annotation: Any, default: bool | None = None) -> inspect.Parameter:
    return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=default, annotation=annotation)


def _option(name: str, kind: type, help: str, metavar: str | None = None, shown: str = "") -> inspect.Parameter:
    """An option that is None, or a flag that is False, when it is not given. `shown` is its default in the help."""
    flag = flag_of(name)
    option = typer.Option(flag, help=help, metavar=metavar, show_default=shown or False, rich_help_panel="Solving")
    accepts, unset = (bool, False) if kind is bool else (kind | None, None)
    return _parameter(name, Annotated[accepts, option], unset)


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
_ANSWER = typer.Option(
    "--answer",
    metavar="KEY=VALUE",
    help="Answer one of the file's questions. Repeat it for each.",
    rich_help_panel=FILE_PANEL,
)
_ACCEPT_DOUBTS = typer.Option("--accept-doubts", help=ACCEPT_DOUBTS_HELP, rich_help_panel=FILE_PANEL)
FILE_OPTIONS = [
    *(_parameter(name, Annotated[str | None, file_option(name)]) for name in HELP),
    _parameter("answer", Annotated[list[str] | None, _ANSWER]),
    _parameter("accept_doubts", Annotated[bool, _ACCEPT_DOUBTS], False),
]


def with_solver_options(command: Command) -> Command:
    """Add the solver's options to a command. It gets those that were given, checked, as its argument `options`."""
    return _with_options(command, SOLVER_OPTIONS, _check_options)


def with_file_options(command: Command) -> Command:
    """Add the options for reading a file to a command. It gets them as `ImportOptions`, in its argument `options`."""
    return _with_options(command, FILE_OPTIONS, _import_options)


def _import_options(flags: dict[str, Any]) -> ImportOptions:
    # Under an ASCII locale, Python hands over the bytes of any other letter undecoded.
    texts = [text.encode(errors="surrogateescape").decode(errors="replace") for text in flags.pop("answer") or ()]
    try:
        return ImportOptions(answers=read_answers(texts), **flags)
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint="--answer") from None


def _with_options(command: Command, added: list[inspect.Parameter], gather: Callable[[dict[str, Any]], Any]) -> Command:
    """Put the `added` options in place of the command's argument `options`, which `gather` makes of their values."""

    @functools.wraps(command)
    def run(**arguments: Any) -> None:
        flags = {option.name: arguments.pop(option.name) for option in added}
        command(options=gather(flags), **arguments)

    own = [parameter for name, parameter in inspect.signature(command).parameters.items() if name != "options"]
    run.__signature__ = inspect.Signature([*own, *added])  # type: ignore[attr-defined]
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
        raise ProblemError(Fault(flag_of(field), cause) for field, cause in faults) from None


def with_default_race(args: list[str]) -> list[str]:
    """Give a bare `--race` an empty value, since typer has no options whose value may be left out."""
    return [
        "--race=" if arg == "--race" and not re.fullmatch(r"\w[\w, ]*", following) else arg
        for arg, following in zip(args, [*args[1:], ""], strict=False)
    ]
