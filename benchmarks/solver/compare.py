"""Strategies side by side, with equal cores and time."""

import math
from collections.abc import Sequence
from itertools import product
from pathlib import Path
from statistics import median

from benchmarks.solver import tables
from benchmarks.solver.problems import Case
from benchmarks.solver.runs import Bench, Results
from solvers import STRATEGIES

QUALITY = 0.02


def measure(bench: Bench, cases: Sequence[Case], strategies: Sequence[str], seeds: range, seconds: float) -> None:
    for seed, case, strategy in product(seeds, cases, strategies):
        bench.run("compare", f"{seconds:g} s", case, seconds=seconds, seed=seed, strategy=strategy)


def report(results: Results) -> str:
    rows = []
    by_problem = tables.grouped(results.of("compare"), lambda run: (run.problem, run.time_limit))
    for (problem, limit), group in by_problem.items():
        for strategy, runs in tables.grouped(group, lambda run: run.strategy).items():
            best, bound = results.best_known(runs[0]), median(run.bound or 0 for run in runs)
            rows.append(
                [
                    f"{problem}, {limit:g} s",
                    f"`{strategy}`",
                    len(runs),
                    tables.excess(median(map(results.excess, runs))),
                    tables.excess(max(map(results.excess, runs))),
                    tables.percent(bound / best) if bound else "-",
                    tables.seconds(median(run.seconds_to(best * (1 + QUALITY)) for run in runs)),
                    tables.seconds(median(run.seconds if run.proven else math.inf for run in runs)) if bound else "-",
                    tables.megabytes(max(run.peak_mb for run in runs)),
                ]
            )
    header = ["problem", "strategy", "seeds", "cost", "worst", "bound", f"to {QUALITY:.0%}", "to proof", "memory"]
    note = "Medians over seeds. Cost is against the best known, and the bound is a share of it."
    return tables.table("Strategies side by side", header, rows, note)


def draw(results: Results, path: Path) -> None:
    """Cost over time: a panel for each problem, and a line for each strategy and seed."""
    from matplotlib.figure import Figure
    from matplotlib.lines import Line2D
    from matplotlib.ticker import PercentFormatter

    panels = tables.grouped(results.of("compare"), lambda run: (run.problem, run.time_limit))
    columns = min(3, len(panels))
    rows = math.ceil(len(panels) / columns)
    figure = Figure(figsize=(max(7, 4.2 * columns), 3.4 * rows + 0.5), layout="constrained")
    dashes = ["-", "--", "-.", ":", (0, (1, 3)), (0, (5, 1, 1, 1, 1, 1)), (0, (6, 1))]
    styles = {name: (f"C{index}", dashes[index % len(dashes)]) for index, name in enumerate(STRATEGIES)}
    legend = {}
    for number, ((problem, _), runs) in enumerate(panels.items(), 1):
        axes = figure.add_subplot(rows, columns, number, title=problem, xlabel="seconds")
        best, lowest = results.best_known(runs[0]) or 1, 0.0
        for run in (run for run in runs if run.trace):
            times = [seconds for seconds, _, _ in run.trace] + [run.seconds]
            costs = [cost / best - 1 for _, cost, _ in run.trace] + [run.cost / best - 1]
            color, dash = styles[run.strategy]
            axes.step(times, costs, where="post", color=color, linestyle=dash, linewidth=1.3)
            legend[run.strategy] = Line2D([], [], color=color, linestyle=dash)  # type: ignore[arg-type]
            lowest = min(lowest, costs[-1])
        axes.set_yscale("symlog", linthresh=0.01)
        axes.set(xlim=(0, None), ylim=(lowest - 0.002, 10), ylabel="cost above the best known")
        axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
        axes.grid(alpha=0.3)
    figure.legend(legend.values(), legend.keys(), loc="outside lower center", ncols=4, frameon=False)
    figure.savefig(path, dpi=130)
