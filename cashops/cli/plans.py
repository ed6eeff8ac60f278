"""The commands that check that a bank is ready, make its stored plans, and check them later."""

import datetime as dt
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from cashops.cli.database import BankCode, open_bank
from cashops.cli.decisions import print_saving
from cashops.cli.display import console, live_progress, print_exposure, print_omitted, print_plan, printable
from cashops.cli.errors import FAILED, INTERRUPTED, CommandError
from cashops.cli.options import day_option, with_solver_options
from planning.text import counted

if TYPE_CHECKING:
    from planning.models import Plan, Run
    from planning.readiness.findings import Finding

MAX_FAULTS = 200
# A run always waits a moment for its first worker, which is not worth a line.
USUAL_WAIT = dt.timedelta(seconds=5)

FirstDay = Annotated[dt.datetime | None, day_option(help="The first day.", show_default="the next business day")]


def ready(code: BankCode, date: FirstDay = None) -> None:
    """List what would make a bank's plan unsafe or impossible, with the remedies. Exits with 1 if there is anything."""
    with open_bank(code) as (bank, _):
        from planning.readiness import check_readiness

        readiness = check_readiness(bank=bank, day=date.date() if date else None)
    if readiness.ready:
        console.print(f"{bank.code} is ready to plan from {readiness.day}.", style="bold green")
        return
    console.print(f"{bank.code} is not ready to plan from {readiness.day}:", style="bold red")
    for finding in readiness.findings:
        console.print(f"- {_line(finding)}")
    raise typer.Exit(FAILED)


def _line(finding: "Finding") -> str:
    return f"{printable(str(finding))} [{finding.code}]"


@with_solver_options
def plan(
    options: dict[str, Any],
    code: BankCode,
    date: FirstDay = None,
    out: Annotated[Path | None, typer.Option(metavar="PLAN", help="Also write the plan to this file.")] = None,
    problem_out: Annotated[Path | None, typer.Option(metavar="PROBLEM", help="Write the frozen problem too.")] = None,
) -> None:
    """Plan a bank from its stored data, and keep the run. Options that are not given take the bank's defaults."""
    from solvers.files import write_text

    _check_outputs(out, problem_out)
    with open_bank(code) as (bank, actor):
        from planning.readiness import check_readiness
        from planning.runs.creating import create_run
        from planning.runs.stored import plan_text, problem_text

        day = date.date() if date else None
        for finding in check_readiness(bank=bank, day=day).findings:
            typer.echo(f"Warning: {_line(finding)}", err=True)
        run = create_run(bank=bank, actor=actor, day=day, options=options)
        if problem_out:
            write_text(problem_text(run), problem_out)
        stored = wait_for_plan(run)
        try:
            if out:  # first, since a reader such as `head` may close the output
                write_text(plan_text(stored), out)
        finally:
            print_stored(stored)
            console.print(f"Stored as plan {stored.pk}.")
        if out:
            console.print(f"Written to {printable(str(out))}")


def print_stored(stored: "Plan") -> None:
    from planning.runs.stored import exposure_of, plan_of

    print_plan(plan_of(stored))
    console.print()
    print_saving(stored)
    print_exposure(exposure_of(stored))


def _check_outputs(*paths: Path | None) -> None:
    from solvers.files import require_writable

    given = [path for path in paths if path]
    for path in given:
        require_writable(path)
    if len({path.resolve() for path in given}) < len(given):
        raise CommandError("--out and --problem-out must be different files.")


def wait_for_plan(run: "Run") -> "Plan":
    """Show a run's progress until it ends, and return its plan. Ctrl-C stops it and keeps the best plan so far."""
    from planning.core.actors import Actor
    from planning.models import RunState
    from planning.workers.progress import RunProgress
    from planning.workers.waiting import wait_for

    console.print(f"{run}: planning {printable(str(run.bank))} from {run.day}")
    for note in run.notes:
        console.print(f"Note: {printable(note)}", style="yellow")
    reasons_printed: set[str | None] = {None}
    with live_progress(run.options["time_limit"]) as show:

        def follow(progress: RunProgress) -> None:
            show(progress)
            waited = dt.datetime.now(dt.UTC) - run.created_at > USUAL_WAIT
            if waited and progress.phase == "queued" and progress.wait_reason not in reasons_printed:
                reasons_printed.add(progress.wait_reason)
                typer.echo(progress.wait_reason, err=True)

        wait_for(run, actor=Actor.command(), on_progress=follow)
    if run.state == RunState.CANCELLED:
        raise CommandError(f"{run} was cancelled before it had a plan.", INTERRUPTED)
    if run.state == RunState.FAILED:
        raise CommandError(f"{run} failed:\n{run.error}", FAILED)
    return run.plan


def verify(
    code: BankCode,
    head: Annotated[
        str | None,
        typer.Option(metavar="HASH", help="The head printed by an earlier check, which must still be there."),
    ] = None,
) -> None:
    """Recheck a bank's log, and audit every stored plan again. Exits with 1 if anything was altered."""
    with open_bank(code) as (bank, _):
        from planning import verify as service

        found = service.verify(bank=bank, known_hash=head and head.strip().lower())
    checked = f"log entries: {found.entries:,}, forecasts: {found.forecasts:,}, runs: {found.runs:,}, "
    checked += f"plans: {found.plans:,}"
    if found.faults:
        count = len(found.faults)
        console.print(f"{bank.code} fails, with {counted(count, 'fault')} ({checked}):", style="bold red")
        console.out("\n".join(f"- {printable(fault)}" for fault in found.faults[:MAX_FAULTS]))
        print_omitted(count, MAX_FAULTS)
        raise typer.Exit(FAILED)
    console.print(f"{bank.code} is intact ({checked}).", style="bold green")
    console.print(f"Head: {found.head}")
