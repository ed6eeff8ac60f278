"""A regional solve on this machine's processes."""

import math
import time
from concurrent.futures import ThreadPoolExecutor

from solvers.plan import EntrantResult, Plan
from solvers.race.lineup import FALLBACK, Entrant
from solvers.race.local import LocalRace, MemoryBoard
from solvers.race.supervisor import run_entrant
from solvers.regions import Round, carve, merge, schedule


def run_regions(race: LocalRace, start: Plan | None) -> list[EntrantResult]:
    """Plan the regions round by round. Regions give no bound, so `auto` runs one entrant beside them that does."""
    with ThreadPoolExecutor(1) as pool:
        prover = Entrant(name="bound", strategy="bound_only", seed=race.options.seed)
        proof = pool.submit(race.run, [prover] if race.options.strategy == "auto" else [], None)
        results: list[EntrantResult] = []
        if start is not None:
            # Regions hold the shipments across their borders, so the start must first become a valid plan.
            results.append(
                run_entrant(race.problem, FALLBACK, race.board, options=race.options, seconds=0, start=start)
            )
        rounds = schedule(race.problem, slots=race.slots, seconds=race.seconds_left())
        for number, this in enumerate(rounds):
            if race.is_over() or (number and not race.seconds_left()):
                break
            weights = [each.seconds * math.ceil(len(each.regions) / race.slots) for each in rounds[number:]]
            share = weights[0] / sum(weights) if sum(weights) else 1
            results += _run_round(race, number, this, time.monotonic() + race.seconds_left() * share)
        return results + proof.result()


def _run_round(race: LocalRace, number: int, this: Round, deadline: float) -> list[EntrantResult]:
    plan = race.board.best_plan()
    solved: list[tuple[list[str], Plan]] = []

    def solve_region(position: int) -> EntrantResult:
        name, vaults = f"round {number + 1} region {position + 1}", this.regions[position]
        if race.is_over():
            return EntrantResult(name=name, strategy="search", outcome="stopped", seconds=0)
        part, board = carve(race.problem, vaults, plan), MemoryBoard(race.board.stop)
        entrant = Entrant(name=name, strategy="search", seed=race.options.seed + number, heat=this.heat)
        seconds = max(0.0, deadline - time.monotonic()) / math.ceil((len(this.regions) - position) / race.slots)
        result = run_entrant(part.problem, entrant, board, options=race.options, seconds=seconds, start=part.start)
        if (best := board.best_plan()) is not None:
            solved.append((vaults, best))
        return result

    results = race.in_parallel(solve_region, len(this.regions))
    if plan is not None or len(solved) == len(this.regions):
        race.board.post_plan(f"round {number + 1}", merge(race.problem, plan, solved))
    return results
