"""The chance of running out."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import stdtr, stdtrit

from solvers.forecasting import tuning
from solvers.forecasting.arrays import ratio
from solvers.network import Floats
from solvers.plan import Plan
from solvers.problem import Problem

_SPREAD = np.sqrt(tuning.TAIL_DEGREES / (tuning.TAIL_DEGREES - 2))
"""The standard deviation of Student's t."""


def chance_of_running_out(stock: ArrayLike, error: ArrayLike) -> Floats:
    """The chance that a planned closing stock with this standard error ends below zero, in whole bricks."""
    return stdtr(tuning.TAIL_DEGREES, -_SPREAD * ratio(np.add(stock, 0.5), error, np.inf))


def stock_for_chance(chance: ArrayLike, error: Floats) -> Floats:
    """The fewest whole bricks whose chance of running out is at most `chance`."""
    return np.maximum(np.ceil(-stdtrit(tuning.TAIL_DEGREES, chance) / _SPREAD * error - 0.5), 0)


def run_out_chances(problem: Problem, plan: Plan) -> Floats:
    """[vault, day]: the chance that some denomination runs out. It is NaN for a vault with no `stock_error`.

    Denominations are taken as independent. They tend to run out together, so the result leans high.
    """
    day_number = {day: d for d, day in enumerate(problem.days)}
    cells = [(vault, code) for vault in problem.vaults for code in vault.stock_error]
    row_of = {(vault.code, code): row for row, (vault, code) in enumerate(cells)}
    stock, flow, error = np.zeros((3, len(cells), len(problem.days)))
    for row, (vault, code) in enumerate(cells):
        stock[row] = plan.stocks[vault.code][code]
        flow[row] = vault.requirements.get(code, 0)
        error[row] = vault.stock_error[code]
    for holdings, sign in ((plan.custodial, 1), (plan.shortfalls, -1)):
        for holding in holdings:
            if (place := row_of.get((holding.vault, holding.denomination))) is not None:
                stock[place, day_number[holding.day]] += sign * holding.bricks
    # A truck takes only what is there, so a day's surplus protects even where the plan sends it away.
    stock = np.where(flow > 0, np.maximum(stock, flow), stock)
    safe = np.where(error > 0, 1 - chance_of_running_out(stock, error), stock >= 0)

    counts = [len(vault.stock_error) for vault in problem.vaults]
    by_vault = np.split(safe, np.cumsum(counts)[:-1])
    unknown = np.full(len(problem.days), np.nan)
    return np.array([1 - rows.prod(axis=0) if len(rows) else unknown for rows in by_vault])
