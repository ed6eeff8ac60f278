"""How much reserves slow the search: its moves a second of CPU time, on one problem with and without them."""

import time
from collections.abc import Sequence
from itertools import islice
from statistics import median

import numpy as np

from benchmarks.solver import tables
from benchmarks.solver.problems import Case
from solvers import Problem
from solvers.forecasting import with_reserves
from solvers.network import Network
from solvers.search.annealer import Annealer
from solvers.search.cooling import cool, sweep_order
from solvers.search.run import load_kernel

ERROR_SHARE = 0.25
"""The standard error of a day's flow, as a share of the mean absolute flow of its vault and denomination."""
MIN_SPEED_SHARE = 0.7
STEPS_PER_TURN = 4


def report(cases: Sequence[Case], seeds: range, moves_per_vault_day: int) -> str:
    """Time one pass with reserves and one without for each seed, and return the table."""
    load_kernel()
    rows = []
    for case in cases:
        networks = Network(_without_reserves(case.problem)), Network(_with_typical_reserves(case.problem))
        pairs = [_moves_a_second(networks, seed, moves_per_vault_day) for seed in seeds]
        speeds = [f"{median(side):,.0f}" for side in zip(*pairs, strict=True)]
        shares = [reserved / plain for plain, reserved in pairs]
        spread = f"{min(shares):.0%} to {max(shares):.0%}"
        met = "yes" if median(shares) >= MIN_SPEED_SHARE else "**no**"
        rows.append([case.name, *speeds, f"{median(shares):.0%}", spread, met])
    header = ["problem", "without reserves", "with reserves", "share", "range", f"at least {MIN_SPEED_SHARE:.0%}"]
    note = f"Medians of {len(seeds)} passes from hot to frozen, each of {moves_per_vault_day} moves a vault-day."
    return tables.table("Moves a second of CPU time", header, rows, note)


def _without_reserves(problem: Problem) -> Problem:
    vaults = [vault.model_copy(update={"reserves": {}}) for vault in problem.vaults]
    return problem.model_copy(update={"vaults": vaults})


def _with_typical_reserves(problem: Problem) -> Problem:
    flows = np.abs(Network(problem).requirement)
    error = ERROR_SHARE * flows.mean(axis=1, keepdims=True)
    return with_reserves(problem, np.broadcast_to(error, flows.shape))


def _moves_a_second(networks: Sequence[Network], seed: int, moves_per_vault_day: int) -> list[float]:
    """The speed of a pass over each network. The passes take short turns, so that a busy spell slows them alike."""
    vaults, days, _ = networks[0].shape
    annealers = [Annealer(network, seed) for network in networks]
    moves = moves_per_vault_day * vaults * days
    passes = {side: cool(each, sweep_order(each.network), 1.0, moves) for side, each in enumerate(annealers)}
    seconds = [0.0] * len(networks)
    while passes:
        for side, steps in list(passes.items()):
            began = time.process_time()
            if not list(islice(steps, STEPS_PER_TURN)):
                del passes[side]
            seconds[side] += time.process_time() - began
    return [annealer.moves / spent for annealer, spent in zip(annealers, seconds, strict=True)]
