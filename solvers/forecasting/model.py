"""The expected net flow of each cell, and the misses that it would have made in the past."""

import numpy as np

from solvers.forecasting import tuning
from solvers.forecasting.arrays import known, ratio, sum_by
from solvers.forecasting.corrections import Corrections
from solvers.forecasting.events import EventDays
from solvers.forecasting.seasons import fit_seasons
from solvers.forecasting.series import NET_IN, Series
from solvers.forecasting.timeline import Timeline
from solvers.network import Floats


class Model:
    """Where a cell's two sides are known, it is forecast both ways, and the two forecasts are blended."""

    def __init__(self, series: Series, timeline: Timeline, events: EventDays) -> None:
        self._series, self._timeline = series, timeline
        self._season, values = fit_seasons(series, timeline, events)
        self.corrections = Corrections(series, values, self._season)
        predicted = np.full_like(values, np.nan)
        predicted[:, 1:] = self.corrections.predict(np.arange(len(values))[:, None], np.arange(timeline.past - 1), 1)
        netted, by_sides = series.flows - series.net(predicted)
        self._share_of_sides = _share_of_sides(netted, by_sides) * series.apart[:, None]
        self.misses = netted + self._share_of_sides * known(by_sides - netted)
        """[cell, past day]: the flow, less its forecast of the evening before."""

    def expected(self) -> Floats:
        """[cell, day to forecast]"""
        rows, last = np.arange(len(self._season)), np.array(self._timeline.past - 1)
        values = [self.corrections.predict(rows, last, int(day - last)) for day in self._timeline.wanted]
        netted, by_sides = self._series.net(known(np.stack(values, axis=1)))
        return netted + self._share_of_sides * (by_sides - netted)

    def scale(self) -> Floats:
        """[cell, day]: the size that errors are measured against. It follows the flows expected the evening before."""
        series = self._series
        level = self.corrections.level[:, self._timeline.evening_before]
        level = np.maximum(known(level), tuning.MIN_SCALE * np.nanmean(level, axis=1, keepdims=True))
        counted = (series.side < NET_IN) == series.apart[series.cell]
        variance = level**2 * np.maximum(self._season, tuning.MIN_FACTOR)
        return np.sqrt(sum_by(variance[counted], series.cell[counted], len(series.apart)))


def _share_of_sides(netted: Floats, by_sides: Floats) -> Floats:
    """[cell, 1]: the blend with the least squared misses, or an even one while there are few."""
    gap = netted - by_sides
    days = (~np.isnan(gap)).sum(axis=1)
    best = np.clip(ratio(known(netted * gap).sum(axis=1), known(gap**2).sum(axis=1), 0.5), 0, 1)
    return ((days * best + tuning.BLEND_PRIOR / 2) / (days + tuning.BLEND_PRIOR))[:, None]
