"""The plain forecast that others are measured against."""

import datetime as dt

import numpy as np

from solvers.forecasting.arrays import mean
from solvers.forecasting.history import History
from solvers.network import Floats

LOOK_BACK = dt.timedelta(weeks=8)


def weekday_means(history: History, days: list[dt.date]) -> Floats:
    """[vault, day, denomination]: the mean of the same weekday in the history's last eight weeks before `days`.

    A weekday with no figure takes the mean of the others, and the result is NaN where there is none at all.
    """
    history = history.before(days[0])
    recent = [d for d, day in enumerate(history.days) if day > history.days[-1] - LOOK_BACK]
    flows = np.asarray(history.net[:, recent], dtype=float).transpose(0, 2, 1)
    weekdays = np.array([history.days[d].weekday() for d in recent])
    alike = np.stack([mean(flows[..., weekdays == day.weekday()], np.nan) for day in days], axis=1)
    return np.where(np.isnan(alike), mean(flows, np.nan)[:, None], alike)
