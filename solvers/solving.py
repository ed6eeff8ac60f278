"""`solve`: one call from a problem to an audited plan."""

import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass

from pydantic import ValidationError

from solvers.errors import ProblemError, SolveError
from solvers.options import Options, core_count
from solvers.plan import EntrantResult, Plan
from solvers.problem import Problem, checked
from solvers.race.lineup import is_regional, lineup
from solvers.race.local import LocalRace, MemoryBoard
from solvers.race.regional import run_regions
from solvers.race.result import conclude

PROGRESS_SECONDS = 0.1


@dataclass(frozen=True)
class Progress:
    seconds: float
    cost: float | None
    bound: float | None
    leader: str | None
    """The entrant that found the best plan so far."""


def solve(
    problem: Problem,
    *,
    strategy: str = "auto",
    time_limit: float = 60,
    gap: float = 0.01,
    workers: int | None = None,
    seed: int = 0,
    start: Plan | None = None,
    strong_branching: bool = False,
    race: Sequence[str] | None = None,
    by_region: bool = False,
    on_progress: Callable[[Progress], None] | None = None,
    stop: threading.Event | None = None,
) -> Plan:
    """Find the cheapest plan that `time_limit` seconds allow, or one proven to be within `gap` of the cheapest.

    `start` is an earlier plan, of this or a similar problem, whose trucks are kept where that costs little.
    Ctrl-C, or setting `stop`, returns the best plan so far. Raises ProblemError for bad input, and SolveError when
    there is no plan to return.
    """
    began = time.monotonic()
    limits = {"time_limit": time_limit, "gap": gap, "workers": workers, "seed": seed}
    ways = {"strategy": strategy, "strong_branching": strong_branching, "race": race, "by_region": by_region}
    try:
        options = Options.model_validate(limits | ways)
    except ValidationError as error:
        raise ProblemError.from_pydantic(error) from None
    problem, board = checked(problem), MemoryBoard()
    local = LocalRace(problem, options, board, options.workers or core_count(), began + options.time_limit)

    def report() -> None:
        if stop is not None and stop.is_set():
            board.stop.set()
        if on_progress is not None:
            standing = board.standing()
            on_progress(Progress(time.monotonic() - began, standing.cost, standing.bound, board.leader))

    with ThreadPoolExecutor(1) as pool:
        entrants = _await(pool.submit(_run, local, start), report, board.stop)
    if (plan := board.best_plan()) is None:
        crashes = "; ".join(f"{entrant.name}: {entrant.error}" for entrant in entrants if entrant.error)
        raise SolveError(f"no plan was found: {crashes or 'the solve was interrupted before its first plan'}")
    return conclude(
        problem,
        plan,
        bound=board.standing().bound,
        options=options,
        strategy=options.label,
        seconds=time.monotonic() - began,
        entrants=entrants,
        interrupted=board.stop.is_set(),
    )


def _run(local: LocalRace, start: Plan | None) -> list[EntrantResult]:
    options = local.options
    if is_regional(local.problem, options, slots=local.slots, has_start=start is not None):
        entrants = run_regions(local, start)
    else:
        entrants = local.run(lineup(local.problem, options, local.slots), start)
    return entrants + local.fall_back(start)


def _await(
    running: Future[list[EntrantResult]], report: Callable[[], None], stop: threading.Event
) -> list[EntrantResult]:
    """Wait on the caller's thread, which is where Ctrl-C arrives and where `on_progress` belongs."""
    while True:
        try:
            done = wait([running], PROGRESS_SECONDS).done
            report()
            if done:
                return running.result()
        except KeyboardInterrupt:
            stop.set()
        except BaseException:
            stop.set()
            raise
