"""A regional solve on this machine's processes."""

import math
import time
from concurrent.futures import ThreadPoolExecutor

from solvers.plan import EntrantResult, Plan
from solvers.race.lineup import START, bound_entrants, region_entrants
from solvers.race.local import LocalRace, MemoryBoard
from solvers.race.supervisor import run_entrant
from solvers.regions import Round, carve, merge, schedule, time_share


def run_regions(race: LocalRace, start: Plan | None) -> list[EntrantResult]:
    """Plan the regions round by round, with any entrant for the bound beside them."""
    with ThreadPoolExecutor(1) as pool:
        bounding = pool.submit(race.run, bound_entrants(race.options), None)
        results = []
        if start is not None:
            results.append(run_entrant(race.problem, START, race.board, options=race.options, seconds=0, start=start))
        rounds = schedule(race.problem, slots=race.slots, seconds=race.seconds_left())
        for number, round_ in enumerate(rounds):
            if race.is_over() or (number and not race.seconds_left()):
                break
            deadline = time.monotonic() + race.seconds_left() * time_share(rounds, number)
            results += _run_round(race, number, round_, deadline)
        return results + bounding.result()


def _run_round(race: LocalRace, number: int, round_: Round, deadline: float) -> list[EntrantResult]:
    plan = race.board.best_plan()
    entrants = region_entrants(round_, number, race.options)
    boards = [MemoryBoard(race.board.stop) for _ in entrants]

    def solve_region(position: int) -> EntrantResult:
        entrant, board = entrants[position], boards[position]
        if race.is_over():
            return EntrantResult(name=entrant.name, strategy=entrant.strategy, outcome="stopped", seconds=0)
        part = carve(race.problem, round_.regions[position], plan)
        turns_left = math.ceil((len(entrants) - position) / race.slots)
        seconds = max(0.0, deadline - time.monotonic()) / turns_left
        return run_entrant(part.problem, entrant, board, options=race.options, seconds=seconds, start=part.start)

    results = race.in_parallel(solve_region, len(entrants))
    found = [(vaults, board.best_plan()) for vaults, board in zip(round_.regions, boards, strict=True)]
    if merged := merge(race.problem, plan, found):
        race.board.post_plan(f"round {number + 1}", merged)
    return results
