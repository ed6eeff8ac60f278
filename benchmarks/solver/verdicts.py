"""Each speed target beside what was measured."""

import math
from collections.abc import Callable, Iterator
from statistics import geometric_mean, median

from benchmarks.solver import tables
from benchmarks.solver.runs import Results, Run
from benchmarks.solver.tables import excess, megabytes, percent, seconds
from benchmarks.solver.targets import COPIES, ROWS

Line = list[str]
OPTIMUM_SLACK = 1e-5
"""Best-known optima are proven to 0.001%."""


def report(results: Results) -> str:
    lines = [*_single_runs(results), *_proof_speed(results), *_scaling(results), *_punctuality(results)]
    rows = [line[1:] for line in sorted(lines, key=lambda line: [*ROWS, ""].index(line[0]))]
    header = ["problems", "target", "runs", "median", "worst", "met"]
    return tables.table("Targets", header, rows, "A target counts as met only if every run meets it.")


def _single_runs(results: Results) -> Iterator[Line]:
    def to_optimum(run: Run) -> float:
        return run.seconds_to(results.best_known(run) * (1 + OPTIMUM_SLACK))

    def to_one_percent(run: Run) -> float:
        return run.seconds_to(results.best_known(run) * 1.01)

    def first_plan(run: Run) -> float:
        return run.seconds_to(math.inf)

    above = results.excess
    # Part, role, target, the figure, the most that it may be, and how to write it.
    targets: list[tuple[str, str, str, Callable[[Run], float], float, Callable[[float], str]]] = [
        ("three", "auto", "within 1% of the optimum in 5 s", to_one_percent, 5, seconds),
        ("three", "auto", "the optimum found within 2 s", to_optimum, 2, seconds),
        ("medium", "quick", "within 0.5% of the best known in 10 s", above, 0.005, excess),
        ("medium", "proof", "a proven gap under 10% in 5 min", lambda run: run.gap, 0.1, percent),
        ("medium", "proof", "time to that gap", lambda run: run.seconds if run.proven else math.inf, 300, seconds),
        ("bank", "quick", "within 2% of the best known in 10 s", above, 0.02, excess),
        ("bank", "full", "within 0.5% of the best known in 60 s", above, 0.005, excess),
        ("bank", "full", "a proven gap under 25% in 60 s", lambda run: run.gap, 0.25, percent),
        ("bank", "full", "under 2 GB", lambda run: run.peak_mb, 2000, megabytes),
        ("contracts", "full", "3% below a plan that ignores the contracts, in 60 s", above, -0.03, excess),
        ("large", "full", "at or below the best known in 5 min", above, 0, excess),
        ("large", "full", "under 4 GB", lambda run: run.peak_mb, 4000, megabytes),
        ("large", "full", "a valid plan within 15 s", first_plan, 15, seconds),
        ("scale", "many", "a valid plan (time to the first)", first_plan, 86_400, seconds),
        ("replan", "after", "replanning: within 1% of a fresh 60 s solve in 3 s", above, 0.01, excess),
        ("replan", "after", "replanning: under half of the trucks changed", _changed, 0.5, percent),
    ]
    for part, role, target, figure, most, written in targets:
        runs = results.of(part, role)
        for group in [runs] if part in ("three", "replan") else tables.grouped(runs, lambda run: run.problem).values():
            if not group:
                continue
            line = _line(part, group, target, [figure(run) for run in group], most, written)
            if figure is above and part not in ("contracts", "replan") and group[0].best_known is None:
                line[-1] += ", against our own best run"
            yield line


def _changed(run: Run) -> float:
    return 1 - run.notes.get("kept", 0)


def _proof_speed(results: Results) -> Iterator[Line]:
    if not (pairs := _pairs(results.of("three", "auto"), results.of("three", "bigm1"))):
        return
    ratios = [plain.seconds / auto.seconds for auto, plain in pairs]
    unproven = [sum(not run.proven for run in side) for side in zip(*pairs, strict=True)]
    mean = f"{geometric_mean(ratios):.1f} times (geometric mean)"
    mean += "".join(
        f"; `{name}` ran out of time in {count}"
        for name, count in zip(("auto", "bigm1"), unproven, strict=True)
        if count
    )
    met = geometric_mean(ratios) >= 3 and not unproven[0]
    runs, target = [auto for auto, _ in pairs], "proven 3 times sooner than `bigm1`"
    yield ["three", _names(runs), target, _count(runs), mean, f"{min(ratios):.1f} times", _yes(met)]


def _scaling(results: Results) -> Iterator[Line]:
    """The given quality is the worse of the two final costs for one copy, so both runs reach it."""
    small = {(f"{COPIES} x {run.problem}", run.seed): run for run in results.of("scale", "one")}
    pairs = [(small[key], run) for run in results.of("scale", "many") if (key := (run.problem, run.seed)) in small]
    if not pairs:
        return
    qualities = [max(one.cost, many.cost / COPIES) for one, many in pairs]
    times = [many.seconds_to(COPIES * q) / one.seconds_to(q) for (one, many), q in zip(pairs, qualities, strict=True)]
    level = median(q / results.best_known(one) - 1 for (one, _), q in zip(pairs, qualities, strict=True))
    runs = [many for _, many in pairs]
    target = f"time to the same quality ({excess(level)}) at most 12 times one copy's"
    yield _line("scale", runs, target, times, 12, "{:.1f} times".format)
    target = f"memory ({megabytes(max(run.peak_mb for run in runs))}) at most 12 times one copy's"
    yield _line("scale", runs, target, [many.peak_mb / one.peak_mb for one, many in pairs], 12, "{:.1f} times".format)


def _punctuality(results: Results) -> Iterator[Line]:
    runs = list({run.key: run for part in ROWS for run in results.of(part) if run.strategy == "auto"}.values())
    if runs:
        target = "over the time limit plus 10% by at most 3 s"
        line = _line("", runs, target, [max(0, run.seconds - 1.1 * run.time_limit) for run in runs], 3, seconds)
        yield ["", "all of these", target, str(len(runs)), *line[4:]]


def _pairs(first: list[Run], second: list[Run]) -> list[tuple[Run, Run]]:
    return [(one, other) for one in first for other in second if (one.digest, one.seed) == (other.digest, other.seed)]


def _line(
    part: str, runs: list[Run], target: str, figures: list[float], most: float, written: Callable[[float], str]
) -> Line:
    worst = max(figures)
    return [part, _names(runs), target, _count(runs), written(median(figures)), written(worst), _yes(worst <= most)]


def _names(runs: list[Run]) -> str:
    names = list(dict.fromkeys(run.problem.partition(",")[0] for run in runs))
    return ", ".join(names) if len(names) < 3 else f"{names[0]} and {len(names) - 1} more"


def _count(runs: list[Run]) -> str:
    return f"{len(runs)} of " + "/".join(f"{limit:g}" for limit in sorted({run.time_limit for run in runs})) + " s"


def _yes(met: bool) -> str:
    return "yes" if met else "**no**"
