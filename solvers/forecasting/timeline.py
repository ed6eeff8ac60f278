"""The open days of a history and of its forecast, in one row."""

import datetime as dt

import numpy as np

from solvers.calendar import SATURDAY, is_business_day
from solvers.forecasting.features import calendar_features, ordinals_of
from solvers.forecasting.ridge import Ridge

LOOK_AHEAD = dt.timedelta(14)
"""The row runs this far past the last day to forecast, so that the days before a holiday are known as such."""


class Timeline:
    """Later days that are not asked for are open if the Fed is, or always if the history has weekends."""

    def __init__(self, past: list[dt.date], wanted: list[dt.date]) -> None:
        every_day = any(day.weekday() >= SATURDAY for day in past)
        later = (past[-1] + dt.timedelta(n + 1) for n in range((wanted[-1] + LOOK_AHEAD - past[-1]).days))
        others = [day for day in later if not wanted[0] <= day <= wanted[-1] and (every_day or is_business_day(day))]
        self.days = [*past, *sorted([*wanted, *others])]
        self.past = len(past)
        """How many of the days are the history's."""
        self.ordinals = ordinals_of(self.days)
        self.wanted = np.searchsorted(self.ordinals, ordinals_of(wanted))
        """The places of the days to forecast."""
        self.evening_before = np.clip(np.arange(len(self.days)) - 1, 0, self.past - 1)
        """For each day, the last one that its forecast has seen."""
        self.weekday = np.array([day.weekday() for day in self.days])
        self.ridge = Ridge(calendar_features(self.days), self.past)
