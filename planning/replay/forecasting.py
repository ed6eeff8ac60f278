"""A plain forecaster, for flows that come with no forecasts of their own."""

import datetime as dt

import numpy as np

from planning.replay.pilot import HORIZON
from solvers.network import Ints

LOOK_BACK = 40
"""Business days."""


def weekday_means(flows: Ints, days: list[dt.date], today: int) -> Ints:
    """Forecast the horizon from day number `today`: each day is the mean of its weekday in the weeks before."""
    past = range(max(0, today - LOOK_BACK), today)
    alike = [[d for d in past if days[d].weekday() == day.weekday()] or past for day in days[today : today + HORIZON]]
    return np.rint(np.stack([flows[:, list(same)].mean(axis=1) for same in alike], axis=1)).astype(np.int64)
