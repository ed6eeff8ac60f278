"""The cheapest whole loads for a given set of trucks."""

import time
from dataclasses import replace

import numpy as np

from solvers.model import highs
from solvers.model.big_m import tight_limits
from solvers.model.matrix import formulate
from solvers.model.program import ABSENT, Flags, Program, read
from solvers.model.variables import Variables
from solvers.network import FED_INDEX, Floats, Ints, Network
from solvers.solution import Solution

GAP = 1e-5
SHARE_FOR_CHOICES = 0.6
"""Of the time left, what trucks, guards and one-way days may take. Rounding the loads needs the rest."""


def best_loads(
    network: Network, solution: Solution, *, seconds: float, free_trips: Ints | None = None
) -> Solution | None:
    """A valid solution on the same trips and fee sides, or None if there is none or time runs out first.

    The solution itself may break rules. `free_trips` are opened or closed at their fixed cost.
    """
    deadline = time.monotonic() + seconds
    x = _variables(network, solution, free_trips)
    given = np.clip(x.values(solution), x.lower, x.upper)
    sides = x.side[x.side != ABSENT]
    program = formulate(x).fixing(sides, given[sides])
    choices = x.choices & (program.lower < program.upper)

    def loads_for(values: Floats) -> Floats | None:
        chosen = program.fixing(np.flatnonzero(choices), np.rint(values[choices]))
        relaxed = _solve(replace(chosen, whole=np.zeros_like(choices)), deadline - time.monotonic())
        return None if relaxed is None else _make_whole(x, chosen, relaxed, deadline)

    best = loads_for(given)
    if choices.any():
        share = SHARE_FOR_CHOICES * (deadline - time.monotonic())
        rechosen = _solve(replace(program, whole=choices), share, start=best)
        if rechosen is not None and (best is None or (np.rint(rechosen) != np.rint(best))[choices].any()):
            found = [values for values in (best, loads_for(rechosen)) if values is not None]
            best = min(found, key=lambda values: program.cost @ values, default=None)
    if best is None:
        best = _solve(program, deadline - time.monotonic())
    return None if best is None else x.solution(best)


def _variables(network: Network, solution: Solution, free_trips: Ints | None) -> Variables:
    running = np.zeros(len(network.trips.day), dtype=bool)
    running[network.arcs.trip[solution.arcs]] = True
    allowed = running.copy()
    allowed[network.arcs.trip[list(network.committed)]] = True
    if free_trips is not None:
        allowed[free_trips], running[free_trips] = True, False
    return Variables(network, tight_limits(network, np.flatnonzero(allowed[network.arcs.trip])), running=running)


def _make_whole(x: Variables, program: Program, relaxed: Floats, deadline: float) -> Floats | None:
    """Solve again in whole bricks, at first only around the vaults where the relaxation splits one."""
    split = np.abs(relaxed - np.rint(relaxed)) * program.whole
    if split.max() < 1e-6:
        return relaxed
    split_arcs = read(split, x.load).max(axis=1) >= 1e-6
    near = _ends(x, split_arcs)
    for cells in (x.custodial, x.shortfall, x.unplaced):
        near[:-1] |= read(split, cells).max(axis=(1, 2)) >= 1e-6
    settled = x.load[~near[x.source] & ~near[x.target]]
    settled = settled[settled != ABSENT]
    nearby = program.fixing(settled, np.rint(relaxed[settled]))
    whole = _solve(nearby, deadline - time.monotonic())
    return _solve(program, deadline - time.monotonic()) if whole is None else whole


def _ends(x: Variables, arcs: Flags) -> Flags:
    """[place]: the vaults at either end of these arcs."""
    ends = np.zeros(x.network.shape[0] + 1, dtype=bool)
    ends[x.source[arcs]] = ends[x.target[arcs]] = True
    ends[FED_INDEX] = False
    return ends


def _solve(program: Program, seconds: float, start: Floats | None = None) -> Floats | None:
    if seconds <= 0:
        return None
    solver = highs.load(program, seconds=seconds, mip_rel_gap=GAP, mip_heuristic_run_feasibility_jump=False)
    if start is not None:
        highs.start_from(solver, start)
    solver.run()
    return highs.best_values(solver)
