"""Each series' level as it was known on the evening of each day."""

import numpy as np

from solvers.forecasting import tuning
from solvers.forecasting.arrays import Mask, known, ratio
from solvers.network import Floats


def track_levels(values: Floats, season: Floats, half_lives: list[float]) -> Floats:
    """[half-life, series, day]: fading means of the values over their season. All start afresh after a shift.

    The first half-life gives the level that shifts are measured from. A level is NaN until its series has a value.
    """
    is_known = ~np.isnan(values.T)
    flows = np.ascontiguousarray(known(values).T)
    seasons = np.where(is_known, season.T, 0)
    keep = 0.5 ** (1 / np.array(half_lives))[:, None]
    came, due = np.zeros((2, len(half_lives), len(values)))
    run = _Run(len(values))
    levels = np.empty((len(flows), *came.shape))
    level = np.full(len(values), np.nan)
    for day, (flow, factor, recorded) in enumerate(zip(flows, seasons, is_known, strict=True)):
        fade = np.where(recorded, keep, 1)
        came = fade * came + flow
        due = fade * due + factor
        shifted = run.add(flow, factor, level, recorded)
        came[:, shifted] = run.came[shifted]
        due[:, shifted] = run.due[shifted]
        levels[day] = ratio(came, due, np.nan)
        level = levels[day, 0]
    return levels.transpose(1, 2, 0)


class _Run:
    """Follows each series' latest run of days that all miss its level far, and on the same side."""

    def __init__(self, count: int) -> None:
        self.came, self.due, self._length, self._side, self._missed, self._days = np.zeros((6, count))

    def add(self, flow: Floats, factor: Floats, level: Floats, recorded: Mask) -> Mask:
        """Take in a day, and say which series have now shifted."""
        judged = recorded & ~np.isnan(level)
        miss = np.where(judged, flow - level * factor, 0)
        usual = ratio(self._missed, self._days, np.inf)
        side = np.sign(miss) * (np.abs(miss) > tuning.SHIFT_MISSES * usual)
        goes_on = ~judged | (side == self._side)
        self._length = goes_on * self._length + np.abs(side)
        self.came = goes_on * self.came + flow
        self.due = goes_on * self.due + factor
        self._side = np.where(judged, side, self._side)
        fade = np.where(judged, 0.5 ** (1 / tuning.ERROR_HALF_LIFE), 1)
        self._missed = fade * self._missed + np.abs(miss)
        self._days = fade * self._days + judged
        return judged & (self._length == tuning.SHIFT_DAYS)
