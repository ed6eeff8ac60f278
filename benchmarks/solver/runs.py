"""Makes runs, measures them and keeps their records."""

import hashlib
import math
import multiprocessing
import os
import platform
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor, wait
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil
from pydantic import BaseModel

import solvers
from benchmarks.solver.problems import Case
from solvers import Plan, Problem, Progress, SolveError

SAMPLE_SECONDS = 0.25


class Run(BaseModel):
    key: str
    """The same for runs of the same problem, options and solver code."""
    part: str
    role: str
    """The part of the benchmark that asked for the run, and what it is there."""
    problem: str
    digest: str
    best_known: float | None
    strategy: str
    time_limit: float
    seed: int
    machine: str
    seconds: float
    cost: float
    """Infinite if there was no plan."""
    bound: float | None
    proven: bool
    """Within the gap asked for."""
    peak_mb: float
    trace: list[tuple[float, float, float | None]]
    """Seconds, cost and bound at each change."""
    notes: dict[str, float] = {}

    model_config = {"ser_json_inf_nan": "constants"}

    @property
    def gap(self) -> float:
        return 1 - (self.bound or 0) / self.cost if self.cost else 0

    def seconds_to(self, cost: float) -> float:
        return next((seconds for seconds, found, _ in self.trace if found <= cost + 0.01), math.inf)


class Results:
    def __init__(self, folder: Path) -> None:
        self.folder, self.file = folder, folder / "runs.jsonl"
        lines = self.file.read_text().splitlines() if self.file.exists() else []
        self.runs = [Run.model_validate_json(line) for line in lines]

    def add(self, run: Run) -> Run:
        self.runs.append(run)
        with self.file.open("a") as file:
            file.write(run.model_dump_json() + "\n")
        return run

    def of(self, part: str, role: str | None = None) -> list[Run]:
        """The latest run for each role, problem, strategy and seed."""
        runs = [run for run in self.runs if run.part == part and role in (None, run.role)]
        return list({(run.role, run.digest, run.strategy, run.seed): run for run in runs}.values())

    def best_known(self, run: Run) -> float:
        return run.best_known or min(each.cost for each in self.runs if each.digest == run.digest)

    def excess(self, run: Run) -> float:
        """How far above the best known, as a share of it."""
        best = self.best_known(run)
        return (run.cost - best) / (best or 1) if run.cost < math.inf else math.inf


class Bench:
    """`cap` shortens every longer time limit. With `dry_run`, nothing is solved and the limits are added up."""

    def __init__(self, results: Results, *, cores: int, cap: float | None = None, dry_run: bool = False) -> None:
        self.results, self.cores, self.cap, self.dry_run = results, cores, cap or math.inf, dry_run
        self.planned: dict[str, float] = {}
        sources = sorted(Path(solvers.__file__).parent.rglob("*.py"))
        self.code = hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()
        if not dry_run:
            (results.folder / "plans").mkdir(parents=True, exist_ok=True)
            if hasattr(os, "sched_setaffinity"):
                os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:cores])
            subprocess.run([sys.executable, "-m", "solvers.warm_up"], check=True)

    def run(
        self,
        part: str,
        role: str,
        case: Case,
        *,
        seconds: float,
        seed: int,
        strategy: str = "auto",
        gap: float = 0,
        start: Run | None = None,
    ) -> Run | None:
        """The run, which is made now unless it has been before. None in a dry run."""
        options = {"strategy": strategy, "time_limit": float(min(seconds, self.cap)), "gap": float(gap), "seed": seed}
        identity = repr((self.code, self.cores, case.digest, options, start and start.key))
        key = hashlib.sha256(identity.encode()).hexdigest()[:16]
        earlier = next((run for run in self.results.runs if run.key == key), None)
        if self.dry_run:
            self.planned[key] = 0 if earlier else min(seconds, self.cap)
            return None
        facts = dict(earlier) if earlier else self._measure(key, case, options, start)
        labels = {"part": part, "role": role, "problem": case.name, "digest": case.digest, "notes": {}}
        run = Run.model_validate({**facts, **options, **labels, "key": key, "best_known": case.best_known})
        figures = f"cost {run.cost:,.2f}, gap {run.gap:.1%}, {run.seconds:.1f} s, {run.peak_mb:,.0f} MB"
        print(f"{case.name}, {strategy}, seed {seed}: {figures}{' (recorded)' * bool(earlier)}", file=sys.stderr)
        return self.results.add(run)

    def plan_of(self, run: Run) -> Plan:
        return solvers.read_plan(self._plan_file(run.key))

    def _plan_file(self, key: str) -> Path:
        return self.results.folder / "plans" / f"{key}.json"

    def _measure(self, key: str, case: Case, options: dict[str, Any], start: Run | None) -> dict[str, Any]:
        arguments = {**options, "workers": self.cores, "start": start and self.plan_of(start)}
        peak = 0
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            solver = psutil.Process(pool.submit(os.getpid).result())
            solving = pool.submit(_solve, case.problem, arguments, self._plan_file(key))
            while not wait([solving], SAMPLE_SECONDS).done:
                peak = max(peak, _resident_bytes(solver))
        machine = f"{self.cores} cores of {_processor()}, Python {platform.python_version()}"
        return {**solving.result(), "peak_mb": peak / 2**20, "machine": machine}


def _solve(problem: Problem, arguments: dict[str, Any], plan_file: Path) -> dict[str, Any]:
    trace: list[tuple[float, float, float | None]] = []

    def record(progress: Progress) -> None:
        if progress.cost is not None and (not trace or trace[-1][1:] != (progress.cost, progress.bound)):
            trace.append((round(progress.seconds, 2), progress.cost, progress.bound))

    began = time.monotonic()
    try:
        plan = solvers.solve(problem, on_progress=record, **arguments)
    except SolveError:
        return {"seconds": time.monotonic() - began, "cost": math.inf, "bound": None, "proven": False, "trace": []}
    seconds = time.monotonic() - began
    if faults := solvers.audit(problem, plan).faults:
        raise AssertionError(f"{problem.name}: the plan is invalid: {faults[0]}")
    solvers.write_plan(plan, plan_file)
    # When a strategy has no plan in time, `solve` falls back on the search, which must not count for it.
    if arguments["strategy"] not in ("auto", "search") and plan.entrants[0].cost is None:
        return {"seconds": seconds, "cost": math.inf, "bound": plan.lower_bound, "proven": False, "trace": []}
    proven = plan.status in ("optimal", "within_gap")
    return {"seconds": seconds, "cost": plan.total_cost, "bound": plan.lower_bound, "proven": proven, "trace": trace}


def _resident_bytes(root: psutil.Process) -> int:
    total = 0
    for process in [root, *root.children(recursive=True)]:
        with suppress(psutil.Error):
            total += process.memory_info().rss
    return total


def _processor() -> str:
    with suppress(OSError, StopIteration):
        lines = Path("/proc/cpuinfo").read_text().splitlines()
        return next(line for line in lines if line.startswith("model name")).partition(":")[2].strip()
    return platform.machine()
