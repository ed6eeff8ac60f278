"""What each kind of entrant does. Imports are late because Pyomo and Numba each take most of a second."""

import time
from collections.abc import Callable

from solvers.job import Job
from solvers.race.lineup import Entrant
from solvers.solution import Solution

# Loading the compiled search takes under a second, so anything this slow was the one-off compilation.
COMPILING_SECONDS = 5.0
SECONDS_AFTER_COMPILING = 2.0
# Starting the process can use up a limit of one second, and the first tenths of a second gain the most.
SECONDS_AFTER_LOADING = 0.4
SOLO_SEARCH_SHARE = 0.7

Extend = Callable[[float], None]


def run_strategy(job: Job, entrant: Entrant, start: Solution | None, extend: Extend) -> None:
    # A search repairs the start for itself, and its first plan is the sign that it has compiled.
    if start is not None and not entrant.always_plans:
        job.offer(start)
    if entrant.strategy == "search":
        _search(job, start, extend, heat=entrant.heat)
    elif entrant.strategy == "bound_only":
        _prove(job)
    elif entrant.strategy in ("bound", "solo"):
        if entrant.strategy == "solo":
            _search(job, start, extend, heat=entrant.heat, share=SOLO_SEARCH_SHARE)
        _prove(job)
        if not job.should_stop():
            _search(job, start, extend, stream=1)
    else:
        from solvers import exact

        exact.run(job, entrant.strategy)


def _search(
    job: Job, start: Solution | None, extend: Extend, *, heat: float | None = None, share: float = 1, stream: int = 0
) -> None:
    """Search for a share of the time left, which is extended if compiling or loading the search has used it up."""
    from solvers.search import run

    began = time.monotonic()
    run.load_kernel()
    if time.monotonic() - began > COMPILING_SECONDS:
        extend(SECONDS_AFTER_COMPILING)
    elif stream == 0:
        extend(SECONDS_AFTER_LOADING)
    run.search(job, seconds=job.seconds_left() * share, start=start, heat=heat, stream=stream)


def _prove(job: Job) -> None:
    if not job.should_stop():
        from solvers import bounds

        bounds.run(job)
