"""Model sizes and strategy results beside the paper's Tables 10 and 11.

The paper's data is private, so ours are generated problems of the same shapes. Its figures are from CPLEX 10.1 on a
2.8 GHz Xeon, stopped at a gap of 10% or after six hours. The times show the change of era as much as of method.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import astuple
from itertools import product
from statistics import median

from benchmarks.solver import tables
from benchmarks.solver.problems import Case
from benchmarks.solver.runs import Bench, Results, Run
from solvers import generate
from solvers.network import Network

GAP = 0.1
STRATEGIES = ("bigm1", "bigm2", "bigm3", "bigm4")
VARIANTS = {"ours": False, "ours, one-way days": True}

# Vaults, denominations; rows, continuous, binary and integer columns, nonzeros.
TABLE_10 = {
    "P01": (1, 7, 1253, 144, 396, 268, 3239),
    "P02": (3, 7, 3787, 430, 1180, 1380, 11224),
    "P03": (8, 7, 10577, 1145, 3329, 7611, 57885),
    "P04": (3, 5, 2809, 376, 967, 929, 10705),
    "P05": (3, 5, 2779, 340, 965, 917, 10537),
    "P06": (3, 5, 2779, 340, 965, 917, 10537),
    "P07": (3, 7, 3787, 430, 1215, 1345, 13757),
}
# For each strategy: scaled cost, time and final gap.
TABLE_11 = {
    "P04": ("100.0, 6 h, 34%", "100.0, 6 h, 30%", "100.0, 6 h, 13%", "100.0, 544 s"),
    "P05": ("100.0, 6 h, 31%", "100.0, 6 h, 30%", "100.0, 6 h, 12%", "100.0, 857 s"),
    "P06": ("100.0, 6 h, 25%", "100.0, 6 h, 20%", "100.0, 4.0 h, 5%", "100.4, 145 s"),
    "P07": ("100.0, 6 h, 15%", "100.0, 6 h, 15%", "100.0, 6 h, 9%", "110.9, 2 s"),
}


def measure(bench: Bench, instances: Sequence[str], seeds: range, seconds: float) -> None:
    for seed, instance, variant, strategy in product(seeds, instances, VARIANTS, STRATEGIES):
        bench.run("paper", variant, _case(instance, variant), seconds=seconds, seed=seed, strategy=strategy, gap=GAP)


def report(results: Results) -> str:
    if not results.of("paper"):
        return ""
    header = ["problem", "vaults x denominations", "model", "rows", "continuous", "binary", "integer", "nonzeros"]
    sizes = tables.table("Model sizes beside the paper's Table 10", header, list(_size_rows()), "Ours is `bigm1`.")
    limits = ", ".join(f"{limit:g}" for limit in sorted({run.time_limit for run in results.of("paper")}))
    note = (
        "Cost (the best found is 100), time and final gap, as medians over seeds. "
        f"Ours stop at a gap of {GAP:.0%} or after {limits} s."
    )
    header = ["problem", "source", *(f"`{strategy}`" for strategy in STRATEGIES)]
    return sizes + tables.table("Strategies beside the paper's Table 11", header, list(_result_rows(results)), note)


def _case(instance: str, variant: str) -> Case:
    vaults, notes = TABLE_10[instance][:2]
    problem = generate(vaults, seed=int(instance[1:]), denominations=notes, paper=True, one_way_days=VARIANTS[variant])
    return Case(instance, problem)


def _size_rows() -> Iterator[list[str]]:
    from solvers.exact import size

    for instance, (vaults, notes, *theirs) in TABLE_10.items():
        yield [instance, f"{vaults} x {notes}", "paper", *(f"{count:,}" for count in theirs)]
        for variant in VARIANTS:
            ours = astuple(size(Network(_case(instance, variant).problem), "bigm1"))
            yield ["", "", variant, *(f"{count:,}" for count in ours)]


def _result_rows(results: Results) -> Iterator[list[str]]:
    def cell(runs: list[Run]) -> str:
        if not runs:
            return "-"
        if median(run.cost for run in runs) == math.inf:
            return "no plan"
        figures = [f"{100 + 100 * median(map(results.excess, runs)):.1f}", f"{median(r.seconds for r in runs):.1f} s"]
        return ", ".join(figures + [f"{median(run.gap for run in runs):.0%}"] * (runs[0].strategy != "bigm4"))

    for instance, runs in sorted(tables.grouped(results.of("paper"), lambda run: run.problem).items()):
        yield [instance, "paper", *TABLE_11.get(instance, ["-"] * len(STRATEGIES))]
        cells = tables.grouped(runs, lambda run: (run.role, run.strategy))
        for variant in VARIANTS:
            yield ["", variant, *(cell(cells[variant, strategy]) for strategy in STRATEGIES)]
