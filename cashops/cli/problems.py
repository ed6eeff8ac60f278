"""The commands that work on problem and plan files, with no database."""

import datetime as dt
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar

import typer

from cashops.cli.display import (
    console,
    cost_text,
    live_progress,
    print_costs,
    print_file_exposure,
    print_plan,
    print_warnings,
    printable,
    warning_text,
)
from cashops.cli.errors import FAILED, CommandError
from cashops.cli.options import day_option, with_solver_options
from planning.text import counted

T = TypeVar("T")

ProblemFile = Annotated[Path, typer.Argument(metavar="PROBLEM", help="A problem file.", show_default=False)]


@with_solver_options
def solve(
    options: dict[str, Any],
    problem_file: ProblemFile,
    out: Annotated[Path | None, typer.Option(metavar="PLAN", help="Write the plan to this file.")] = None,
    start: Annotated[Path | None, typer.Option(metavar="PLAN", help="Replan from this earlier plan.")] = None,
) -> None:
    """Plan a problem file. Ctrl-C stops early and keeps the best plan so far."""
    import solvers
    from planning.runs.exposure import exposure
    from solvers.files import require_writable
    from solvers.options import Options

    problem = read_file(solvers.read_problem, problem_file)
    earlier = read_file(solvers.read_plan, start) if start else None
    if out:
        require_writable(out)
        if out.exists() and out.samefile(problem_file):
            raise CommandError(f"--out {out} would overwrite the problem file")
    with live_progress(Options(**options).time_limit) as show:
        plan = solvers.solve(problem, start=earlier, on_progress=show, **options)
    if out:
        solvers.write_plan(plan, out)
    print_plan(plan)
    print_file_exposure(exposure(problem, plan))
    console.print(f"\nWritten to {printable(str(out))}" if out else "\nNot saved: give --out PLAN to keep the plan.")


def check(
    problem_file: ProblemFile,
    plan_file: Annotated[Path, typer.Argument(metavar="PLAN", help="A plan file.", show_default=False)],
) -> None:
    """Check a plan against every rule, and cost it. Exits with 1 if it breaks any."""
    from planning.runs.exposure import exposure
    from solvers.audit import audit
    from solvers.files import read_plan, read_problem

    problem, plan = read_file(read_problem, problem_file), read_file(read_plan, plan_file)
    findings = audit(problem, plan)
    if findings.faults:
        console.print(f"The plan is invalid, with {counted(len(findings.faults), 'broken rule')}:", style="bold red")
        console.out("\n".join(f"- {printable(fault)}" for fault in findings.faults))
        raise typer.Exit(FAILED)
    cost = cost_text(findings.total_cost, findings.costs.risk)
    console.print(f"The plan is valid, and costs {cost}.", style="bold green")
    print_costs(findings.costs, findings.total_cost)
    print_warnings(list(map(warning_text, findings.warnings)))
    print_file_exposure(exposure(problem, plan.model_copy(update={"stocks": findings.stocks})))


def generate(
    vaults: Annotated[int, typer.Option(metavar="N", help="Up to 58 are on real US cities.")] = 58,
    days: Annotated[int | None, typer.Option(metavar="N", help="Business days.", show_default="10")] = None,
    seed: Annotated[int, typer.Option(metavar="N", help="The same seed gives the same bank.")] = 0,
    start: Annotated[dt.datetime | None, day_option(help="The first day.", show_default="2027-01-11")] = None,
    denominations: Annotated[int, typer.Option(metavar="N", help="How many of the seven notes.")] = 7,
    contracts: Annotated[bool, typer.Option("--contracts", help="Add truck limits, guards and round trips.")] = False,
    one_way_days: Annotated[bool, typer.Option("--one-way-days", help="Apply the one-way rule.")] = False,
    paper: Annotated[bool, typer.Option("--paper", help="The paper's shape: one zone, all lanes, 7 days.")] = False,
    out: Annotated[Path | None, typer.Option(metavar="PROBLEM", help="Write to this file instead of printing.")] = None,
) -> None:
    """Make a problem file for a synthetic bank of any size."""
    from solvers.files import write_problem
    from solvers.generate import generate

    problem = generate(
        vaults,
        days,
        seed,
        start.date() if start else None,
        denominations=denominations,
        contracts=contracts,
        one_way_days=one_way_days,
        paper=paper,
    )
    if out is None:
        typer.echo(problem.to_json(), nl=False)
        return
    write_problem(problem, out)
    console.print(
        f"Written to {printable(str(out))}: {problem.name}, {problem.days[0]} to {problem.days[-1]} "
        f"(vaults: {len(problem.vaults):,}, lanes: {len(problem.lanes):,}, routes: {len(problem.routes):,})"
    )


def schema(kind: Annotated[Literal["problem", "plan"], typer.Argument(help="Which file format.")]) -> None:
    """Print the JSON Schema of the problem file or the plan file."""
    from solvers.schema import schema_text

    typer.echo(schema_text(kind), nl=False)


def read_file(read: Callable[[Path], T], path: Path) -> T:
    """Read a file and put its name on any faults, since a command may read two files."""
    from solvers.errors import ProblemError

    try:
        return read(path)
    except ProblemError as error:
        count = len(error.faults)
        raise CommandError(f"{path}: {error}" if count == 1 else f"{path} has {count:,} faults:\n{error}") from None
