"""Synthetic histories whose true expected flows are known."""

import datetime as dt

import numpy as np

from solvers.calendar import business_days
from solvers.forecasting import History

WEEK = np.array([1.2, 0.8, 0.7, 0.9, 1.4])


def calendar(count, start=dt.date(2025, 1, 6)):
    return business_days(start, count)


def by_weekday(days, shape=WEEK):
    return np.array([shape[day.weekday()] for day in days])


def noisy(expected, vaults=6, noise=0.15, seed=0):
    """[vault, day, 1]: flows around `expected`, which is by day."""
    rng = np.random.default_rng(seed)
    return expected[None, :, None] * (1 + noise * rng.standard_normal((vaults, len(expected), 1)))


def history_of(days, net, withdrawals=None):
    vaults, _, denominations = net.shape
    return History(days, [f"V{v}" for v in range(vaults)], ["20", "50", "100"][:denominations], net, withdrawals)


def share_in_range(made, actual):
    return np.mean((made.quantile(0.1) <= actual) & (actual <= made.quantile(0.9)))
