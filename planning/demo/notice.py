"""What a sample bank needs to order from the Fed a day ahead: emergency lanes, and stock for its first days."""

import datetime as dt

import numpy as np

from planning.core.rates import EMERGENCY, EMERGENCY_PRICE_FACTOR
from planning.replay.synthetic_flows import synthetic_history
from solvers.alterations import repriced
from solvers.calendar import is_business_day
from solvers.forecasting import forecast
from solvers.problem import FED, Problem

FED_NOTICE_DAYS = 1
STOCKED_DAYS = FED_NOTICE_DAYS + 1
"""The days that pass before an order can come, if it is placed after the day's cut-off."""
STOCKED_ERRORS = 3.0
"""The standard errors of those days' flows that a vault holds beyond their forecast."""


def with_emergency_lanes(problem: Problem) -> Problem:
    """The problem with a dearer lane, which needs no notice, beside each lane from the Fed."""
    lanes = list(problem.lanes)
    for lane in problem.lanes:
        if lane.source == FED:
            price = repriced(lane.fixed_cost, lambda usual: EMERGENCY_PRICE_FACTOR * usual)
            lanes.append(lane.model_copy(update={"code": EMERGENCY, "fixed_cost": price, "notice_days": 0}))
    return problem.model_copy(update={"lanes": lanes})


def with_first_days_stocked(problem: Problem, *, since: dt.date, seed: int) -> Problem:
    """The problem with the opening stock to last until a first order can come, judged by its history from `since`."""
    calendar = (since + dt.timedelta(days) for days in range((problem.days[0] - since).days))
    history = synthetic_history(problem, days=list(filter(is_business_day, calendar)), seed=seed)
    first_days = forecast(history, problem.days[:STOCKED_DAYS])
    reserve = STOCKED_ERRORS * np.sqrt(np.cumsum(first_days.downside**2, axis=1))
    needs = np.ceil((reserve - np.cumsum(first_days.bricks, axis=1)).max(axis=1)).astype(int)
    vaults = []
    for vault, need in zip(problem.vaults, needs.tolist(), strict=True):
        least = dict(zip(history.denominations, need, strict=True))
        opening = {code: max(bricks, least[code]) for code, bricks in vault.opening.items()}
        vaults.append(vault.model_copy(update={"opening": opening}))
    return problem.model_copy(update={"vaults": vaults})
