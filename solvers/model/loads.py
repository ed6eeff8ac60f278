"""The cheapest whole loads for a given set of trucks."""

import time
from dataclasses import replace

import numpy as np

from solvers.model import highs
from solvers.model.big_m import tight_limits
from solvers.model.matrix import formulate
from solvers.model.program import ABSENT, Program, read
from solvers.model.variables import Variables
from solvers.network import FED_INDEX, Floats, Network
from solvers.solution import Solution

GAP = 1e-5
ROUNDING_GAP = 1e-4
MAX_COLUMNS_FOR_GAP = 3_000
"""The largest program whose whole loads must be within `GAP` of the split ones. Others settle for `ROUNDING_GAP`."""
SHARE_FOR_CHOICES = 0.6
"""Of the time left, what trucks, guards and one-way days may take. Rounding the loads needs the rest."""


def best_loads(network: Network, solution: Solution, *, seconds: float) -> Solution | None:
    """A valid solution on the same trips and fee sides, or None if there is none or time runs out first.

    The solution itself may break rules.
    """
    deadline = time.monotonic() + seconds
    x = _variables(network, solution)
    given = np.clip(x.values(solution), x.lower, x.upper)
    sides = x.side[x.side != ABSENT]
    program = formulate(x).fixing(sides, given[sides])
    choices = x.choices & (program.lower < program.upper)

    def loads_for(values: Floats) -> Floats | None:
        chosen = program.fixing(np.flatnonzero(choices), np.rint(values[choices]))
        relaxed = _solve(chosen.relaxed(), deadline - time.monotonic())
        return None if relaxed is None else _make_whole(x, chosen, relaxed, deadline)

    best = loads_for(given)
    if choices.any():
        share = SHARE_FOR_CHOICES * (deadline - time.monotonic())
        rechosen = _solve(replace(program, is_integer=choices), share, start=best)
        if rechosen is not None and (best is None or (np.rint(rechosen) != np.rint(best))[choices].any()):
            found = [values for values in (best, loads_for(rechosen)) if values is not None]
            best = min(found, key=lambda values: program.cost @ values, default=None)
    if best is None:
        best = _solve(program, deadline - time.monotonic())
    return None if best is None else x.solution(best)


def _variables(network: Network, solution: Solution) -> Variables:
    running = np.zeros(len(network.trips.day), dtype=bool)
    running[network.arcs.trip[solution.arcs]] = True
    allowed = running.copy()
    allowed[network.arcs.trip[list(network.committed)]] = True
    return Variables(network, tight_limits(network, np.flatnonzero(allowed[network.arcs.trip])), running=running)


def _make_whole(x: Variables, program: Program, relaxed: Floats, deadline: float) -> Floats | None:
    """Solve again in whole bricks: on the arcs that split one, then around their vaults, and if need be everywhere."""
    split = np.abs(relaxed - np.rint(relaxed)) * program.is_integer > 1e-6
    if not split.any():
        return relaxed
    cells = np.stack([x.custodial, x.shortfall, x.unplaced], axis=1)
    arcs = read(split, x.load).any(axis=1)
    near = np.append(read(split, cells).any(axis=(1, 2, 3)), False)
    near[x.source[arcs]] = near[x.target[arcs]] = True
    near[FED_INDEX] = False
    enough = (program.cost @ relaxed) * (1 + (ROUNDING_GAP if len(relaxed) > MAX_COLUMNS_FOR_GAP else GAP))
    best = None
    for free in (arcs, near[x.source] | near[x.target], np.ones_like(arcs)):
        settled = x.load[~free].ravel()
        if not free.all():
            settled = np.append(settled, cells[~near[:-1]])
        settled = settled[settled != ABSENT]
        found = _solve(program.fixing(settled, np.rint(relaxed[settled])), deadline - time.monotonic(), start=best)
        best = best if found is None else found
        if free.all() or (best is not None and program.cost @ best <= enough):
            break
    return best


def _solve(program: Program, seconds: float, start: Floats | None = None) -> Floats | None:
    if seconds <= 0:
        return None
    solver = highs.load(program, seconds=seconds, mip_rel_gap=GAP, mip_heuristic_run_feasibility_jump=False)
    if start is not None:
        highs.start_from(solver, start)
    solver.run()
    return highs.best_values(solver)
