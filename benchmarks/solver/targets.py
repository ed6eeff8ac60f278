"""The runs behind each speed target of `auto`. Problems are chosen by their size and terms, never by name."""

from collections.abc import Callable
from typing import NamedTuple

from benchmarks.solver.problems import Case, repeated, with_changed_forecast, without_contracts
from benchmarks.solver.runs import Bench, Run
from solvers import audit
from solvers.shipment_keys import shipment_key

COPIES = 10
SCALE_SECONDS = 15


def _three(bench: Bench, case: Case, seed: int) -> None:
    for strategy in ("auto", "bigm1"):
        bench.run("three", strategy, case, seconds=60, seed=seed, strategy=strategy)


def _medium(bench: Bench, case: Case, seed: int) -> None:
    bench.run("medium", "quick", case, seconds=10, seed=seed)
    bench.run("medium", "proof", case, seconds=300, seed=seed, gap=0.1)


def _bank(bench: Bench, case: Case, seed: int) -> None:
    bench.run("bank", "quick", case, seconds=10, seed=seed)
    bench.run("bank", "full", case, seconds=60, seed=seed)


def _contracts(bench: Bench, case: Case, seed: int) -> None:
    """The reference is a plan made without regard to the contracts and priced under them, unless one is given."""
    if case.best_known is None:
        blind = bench.run("contracts", "blind", without_contracts(case), seconds=60, seed=seed)
        if blind:
            case = Case(case.name, case.problem, audit(case.problem, bench.plan_of(blind)).total_cost)
    bench.run("contracts", "full", case, seconds=60, seed=seed)


def _large(bench: Bench, case: Case, seed: int) -> None:
    bench.run("large", "full", case, seconds=300, seed=seed)


def _scale(bench: Bench, case: Case, seed: int) -> None:
    seconds = min(SCALE_SECONDS, bench.cap / COPIES)
    bench.run("scale", "one", case, seconds=seconds, seed=seed)
    bench.run("scale", "many", repeated(case, COPIES), seconds=COPIES * seconds, seed=seed)


def _replan(bench: Bench, case: Case, seed: int) -> None:
    changed = with_changed_forecast(case, seed)
    before = bench.run("replan", "before", case, seconds=60, seed=seed)
    fresh = bench.run("replan", "fresh", changed, seconds=60, seed=seed)
    changed = Case(changed.name, changed.problem, fresh.cost if fresh else None)
    if (after := bench.run("replan", "after", changed, seconds=3, seed=seed, start=before)) and before:
        old, new = _trucks(bench, before), _trucks(bench, after)
        bench.results.add(after.model_copy(update={"notes": {"kept": len(old & new) / len(old)}}))


def _trucks(bench: Bench, run: Run) -> set[tuple[object, ...]]:
    shipments = bench.plan_of(run).shipments
    return set(map(shipment_key, shipments))


class Row(NamedTuple):
    measure: Callable[[Bench, Case, int], None]
    least_vaults: int
    most_vaults: int
    routes: bool = False

    def takes(self, case: Case) -> bool:
        return self.least_vaults <= case.vaults <= self.most_vaults and bool(case.problem.routes) == self.routes


ROWS = {
    "three": Row(_three, 3, 3),
    "medium": Row(_medium, 4, 29),
    "bank": Row(_bank, 30, 199),
    "contracts": Row(_contracts, 30, 199, routes=True),
    "large": Row(_large, 200, 1999),
    "scale": Row(_scale, 200, 1999),
    "replan": Row(_replan, 30, 199),
}
