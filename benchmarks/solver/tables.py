"""Markdown tables, and how figures are written in them."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

from benchmarks.solver.runs import Run

Key = TypeVar("Key", bound=Hashable)


def table(title: str, header: Sequence[str], rows: Sequence[Sequence[object]], note: str = "") -> str:
    if not rows:
        return ""
    lines = ["| " + " | ".join(map(str, row)) + " |" for row in (header, ["---"] * len(header), *rows)]
    return "\n\n".join(filter(None, [f"## {title}", note, "\n".join(lines)])) + "\n\n"


def grouped(runs: Iterable[Run], key: Callable[[Run], Key]) -> dict[Key, list[Run]]:
    groups = defaultdict(list)
    for run in runs:
        groups[key(run)].append(run)
    return groups


def seconds(value: float) -> str:
    return f"{value:,.1f} s" if math.isfinite(value) else "not reached"


def excess(value: float) -> str:
    return f"{value:+.2%}" if math.isfinite(value) else "no plan"


def percent(value: float) -> str:
    return f"{value:.1%}"


def megabytes(value: float) -> str:
    return f"{value:,.0f} MB"
