import datetime as dt

import numpy as np
import pytest

from planning.replay.synthetic_flows import synthetic_history
from solvers.calendar import business_days
from solvers.forecasting import weekday_means
from solvers.generate import generate
from solvers.network import Network

PROBLEM = generate(vaults=20, seed=1)
DAYS = business_days(dt.date(2025, 1, 6), 500)
HISTORY = synthetic_history(PROBLEM, days=DAYS, seed=1)
TWENTIES = HISTORY.denominations.index("20")


def test_flows_are_whole_bricks_that_average_the_problems_and_depend_on_the_seed():
    for side in (HISTORY.withdrawals, HISTORY.net + HISTORY.withdrawals):
        assert (side >= 0).all() and (side == side.round()).all()
    assert HISTORY.net.mean(axis=1) == pytest.approx(Network(PROBLEM).requirement.mean(axis=1), abs=0.15)
    assert (synthetic_history(PROBLEM, days=DAYS, seed=1).net == HISTORY.net).all()
    assert (synthetic_history(PROBLEM, days=DAYS, seed=2).net != HISTORY.net).any()


def test_withdrawals_follow_the_week_the_month_and_holidays():
    def drawn(when):
        return HISTORY.withdrawals[:, [when(day) for day in DAYS]].mean()

    assert drawn(lambda day: day.weekday() == 4) > 1.5 * drawn(lambda day: day.weekday() == 0)
    assert drawn(lambda day: day.day in (1, 2)) > 1.05 * drawn(lambda day: day.day in (8, 9))
    assert drawn(lambda day: (day.month, day.day) == (12, 24)) > 1.3 * drawn(lambda day: day.weekday() == 2)


def test_errors_persist_and_are_partly_shared_between_vaults():
    misses = np.stack([HISTORY.net[:, d] - weekday_means(HISTORY, [DAYS[d]])[:, 0] for d in range(40, 500)], axis=1)
    misses = misses[..., TWENTIES] / misses[..., TWENTIES].std(axis=1, keepdims=True)
    week = misses.reshape(len(misses), -1, 5).sum(axis=2)
    assert 1.2 < week.std() / np.sqrt(5) < 1.6
    assert 0.1 < np.corrcoef(misses)[np.triu_indices(len(misses), 1)].mean() < 0.5
