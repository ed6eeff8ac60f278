from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from itertools import product
from pathlib import Path
from typing import Annotated

import typer

from benchmarks import solver
from benchmarks.solver import compare, paper, speed, targets, verdicts
from benchmarks.solver.problems import Case, load_cases
from benchmarks.solver.runs import Bench, Results
from cashops.cli.errors import CommandError, reporting
from solvers import STRATEGIES

RESULTS = Path("benchmarks/results/solver")

Folder = Annotated[Path | None, typer.Option("--problems", help="A folder of problem files.", show_default="generated")]
BestKnown = Annotated[Path | None, typer.Option(help='A JSON file of {name: cost} or {name: {"cost": cost}}.')]
Only = Annotated[str, typer.Option(help="Patterns for problem names, joined by commas.")]
Seeds = Annotated[int, typer.Option(min=1, help="Run seeds 0 to this less one.")]
Seconds = Annotated[float, typer.Option("--time-limit", min=0.1, help="Seconds for each run.")]
Cores = Annotated[int, typer.Option(min=1)]
ResultsFolder = Annotated[Path, typer.Option("--results", help="Where runs, plans, the report and the chart go.")]
DryRun = Annotated[bool, typer.Option("--dry-run", help="Only say how long it can take.")]

app = typer.Typer(help=solver.__doc__, no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)


@app.command("compare")
def run_compare(
    folder: Folder = None,
    best_known: BestKnown = None,
    only: Only = "*",
    strategies: Annotated[str, typer.Option(help="Joined by commas.")] = ",".join(STRATEGIES),
    seeds: Seeds = 3,
    seconds: Seconds = 60,
    cores: Cores = 2,
    results: ResultsFolder = RESULTS,
    dry_run: DryRun = False,
) -> None:
    """Run strategies side by side."""
    with _bench(results, cores, dry_run) as bench:
        compare.measure(bench, _cases(folder, best_known, only), _chosen(strategies, STRATEGIES), range(seeds), seconds)


@app.command("paper")
def run_paper(
    instances: Annotated[str, typer.Option(help="Of P01 to P07, joined by commas.")] = ",".join(paper.TABLE_11),
    seeds: Seeds = 3,
    seconds: Seconds = 60,
    cores: Cores = 2,
    results: ResultsFolder = RESULTS,
    dry_run: DryRun = False,
) -> None:
    """Run the paper's four strategies on problems of its shapes, with and without one-way days."""
    with _bench(results, cores, dry_run) as bench:
        paper.measure(bench, _chosen(instances, paper.TABLE_10), range(seeds), seconds)


@app.command("targets")
def run_targets(
    rows: Annotated[str, typer.Option(help="Joined by commas.")] = ",".join(targets.ROWS),
    folder: Folder = None,
    best_known: BestKnown = None,
    only: Only = "*",
    seeds: Seeds = 3,
    cap: Annotated[float | None, typer.Option(min=0.1, help="Shorten longer time limits to this.")] = None,
    cores: Cores = 2,
    results: ResultsFolder = RESULTS,
    dry_run: DryRun = False,
) -> None:
    """Measure `auto` against its speed targets."""
    with _bench(results, cores, dry_run, cap) as bench:
        cases = _cases(folder, best_known, only)
        for seed, name, case in product(range(seeds), _chosen(rows, targets.ROWS), cases):
            if targets.ROWS[name].takes(case):
                targets.ROWS[name].measure(bench, case, seed)


@app.command("speed")
def run_speed(
    folder: Folder = None,
    only: Only = "*",
    seeds: Seeds = 9,
    moves: Annotated[int, typer.Option(min=1, help="Moves in a pass, for each vault and day.")] = 400,
) -> None:
    """Print the search's moves a second, with and without reserves."""
    with reporting():
        typer.echo(speed.report(_cases(folder, None, only), range(seeds), moves), nl=False)


@app.command()
def report(folder: ResultsFolder = RESULTS) -> None:
    """Print the tables of all recorded runs, and write them and the chart to the results folder."""
    results = Results(folder)
    if not results.runs:
        raise typer.BadParameter(f"{folder} holds no runs")
    machines = "; ".join(sorted({run.machine for run in results.runs}))
    text = verdicts.report(results) + compare.report(results) + paper.report(results) + f"Measured on {machines}.\n"
    (folder / "report.md").write_text(text)
    if results.of("compare"):
        compare.draw(results, folder / "cost-over-time.png")
    typer.echo(text, nl=False)


@contextmanager
def _bench(folder: Path, cores: int, dry_run: bool, cap: float | None = None) -> Iterator[Bench]:
    with reporting():
        bench = Bench(Results(folder), cores=cores, cap=cap, dry_run=dry_run)
        yield bench
    if dry_run:
        limits = [limit for limit in bench.planned.values() if limit]
        typer.echo(f"{len(limits)} runs to make, whose time limits add up to {sum(limits) / 60:.1f} min.")
    else:
        report(folder)


def _cases(folder: Path | None, best_known: Path | None, only: str) -> list[Case]:
    if not (cases := load_cases(folder, best_known, only.split(","))):
        raise CommandError(f"no problem in {folder or 'the generated set'} matches {only}")
    return cases


def _chosen(names: str, known: Collection[str]) -> Sequence[str]:
    if unknown := [name for name in names.split(",") if name not in known]:
        raise CommandError(f"{unknown[0]} is not one of {', '.join(known)}")
    return names.split(",")


if __name__ == "__main__":
    app()
