"""The problems to run on: generated ones, or those of a folder."""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import dataclass
from fnmatch import fnmatch
from functools import cached_property
from pathlib import Path
from random import Random
from typing import Any

from solvers import Problem, generate, parse_problem, read_problem
from solvers.problem import FED


@dataclass(frozen=True)
class Case:
    name: str
    problem: Problem
    best_known: float | None = None

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(self.problem.to_json().encode()).hexdigest()[:16]

    @property
    def vaults(self) -> int:
        return len(self.problem.vaults)


def load_cases(folder: Path | None, best_known: Path | None, patterns: Iterable[str] = ()) -> list[Case]:
    """`best_known` maps a problem's name, with or without a folder before it, to a cost or to {"cost": ...}."""
    entries = json.loads(best_known.read_text()) if best_known else {}
    known = {
        name.rpartition("/")[2]: each["cost"] if isinstance(each, dict) else each for name, each in entries.items()
    }
    if folder is None:
        problems = _generated()
    else:
        files = [path for path in sorted(folder.glob("*.json")) if not (best_known and path.samefile(best_known))]
        problems = {path.stem: read_problem(path) for path in files}
    return [
        Case(name, problem, known.get(name))
        for name, problem in problems.items()
        if any(fnmatch(name, pattern) for pattern in patterns or ["*"])
    ]


def _generated() -> dict[str, Problem]:
    problems = [
        *(generate(3, seed=seed, denominations=notes, paper=True) for seed, notes in ((1, 5), (2, 5), (3, 7))),
        generate(8, seed=1, paper=True),
        generate(20, seed=1),
        generate(58, seed=1),
        generate(58, seed=1, contracts=True),
        generate(580, seed=1),
    ]
    return {problem.name: problem for problem in problems}


def with_changed_forecast(case: Case, seed: int) -> Case:
    """One vault's requirements grow by half."""
    vaults = list(case.problem.vaults)
    index = Random(seed).randrange(len(vaults))
    grown = {code: [round(1.5 * bricks) for bricks in days] for code, days in vaults[index].requirements.items()}
    vaults[index] = vaults[index].model_copy(update={"requirements": grown})
    return Case(f"{case.name}, {vaults[index].code} changed", case.problem.model_copy(update={"vaults": vaults}))


def without_contracts(case: Case) -> Case:
    unlimited: dict[str, Any] = {"truck_dollars": None, "surcharges": []}
    lanes = [lane if lane.max_trucks else lane.model_copy(update=unlimited) for lane in case.problem.lanes]
    return Case(f"{case.name} without contracts", case.problem.model_copy(update={"lanes": lanes, "routes": []}))


def repeated(case: Case, copies: int) -> Case:
    """Unconnected copies of a bank as one problem, whose optimum is exactly that many times the bank's."""
    data = json.loads(case.problem.to_json())

    def renamed(key: str, value: Any, copy: int) -> Any:
        if key == "stops":
            return [renamed("to", stop, copy) for stop in value]
        return f"{value}/{copy}" if key in ("code", "zone", "from", "to", "lane", "route") and value != FED else value

    for section in ("zones", "vaults", "lanes", "routes", "committed"):
        data[section] = [
            {key: renamed(key, value, copy) for key, value in record.items()}
            for copy in range(copies)
            for record in data.get(section, [])
        ]
    return Case(f"{copies} x {case.name}", parse_problem(data), case.best_known and copies * case.best_known)
