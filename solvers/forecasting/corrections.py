"""Corrects level × season for what the latest days showed, at the series, its vault and the whole bank."""

import numpy as np

from solvers.forecasting import tuning
from solvers.forecasting.arrays import known, ratio, sum_by
from solvers.forecasting.levels import track_levels
from solvers.forecasting.series import SIDES, Series
from solvers.network import Floats, Ints

MAX_SURPRISE = 2.0
"""A larger surprise, as a share of the level, counts as this."""


class Corrections:
    """A regression for each side and number of days ahead. An *origin* is the last day that a forecast has seen."""

    def __init__(self, series: Series, values: Floats, season: Floats, steps: int) -> None:
        self.series, self.values, self.season = series, values, season
        past = values.shape[1]
        levels = track_levels(values, season[:, :past], [tuning.LEVEL_HALF_LIFE, *tuning.OTHER_HALF_LIVES])
        self.level = levels[0].astype(float)
        self._drifts = [_bounded(ratio(other, self.level, 1.0) - 1) for other in levels[1:]]
        surprise = np.full_like(values, np.nan)
        surprise[:, 1:] = self.surprise(np.arange(len(values))[:, None], np.arange(past - 1), 1)
        self._own = known(surprise).astype(np.float32)
        self._vault = _mean_by(surprise, series.vault_side, series.vault_side.max() + 2)
        self._bank = _mean_by(surprise, series.side, len(SIDES))
        self._steps = np.array([step for step in tuning.FITTED_STEPS if step < 2 * steps])
        self._weights = np.array([self._fit(step) for step in self._steps])

    def predict(self, rows: Ints, origins: Ints, step: int) -> Floats:
        """The values `step` days after the origins."""
        weights = self._weights[np.abs(self._steps - step).argmin(), self.series.side[rows]]
        correction = sum(weights[..., n] * column for n, column in enumerate(self.features(rows, origins)))
        return self.level[rows, origins] * self.season[rows, origins + step] * np.maximum(1 + correction, 0)

    def surprise(self, rows: Ints, origins: Ints, step: int) -> Floats:
        """By what share the values `step` days after the origins passed level × season."""
        level, season = self.level[rows, origins], self.season[rows, origins + step]
        miss = self.values[rows, origins + step] - level * season
        return _bounded(ratio(miss, level * np.maximum(season, 0.5), np.nan))

    def features(self, rows: Ints, origins: Ints):
        side, vault_side = self.series.side[rows], self.series.vault_side[rows]
        for drift in self._drifts:
            yield drift[rows, origins]
        yield self._own[rows, origins]
        for lag in range(tuning.LAGS):
            day = np.maximum(origins - lag, 0)
            yield self._vault[vault_side, day]
            yield self._vault[vault_side ^ 1, day]
            yield self._bank[side, day]
            yield self._bank[side ^ 1, day]

    def samples(self, step: int, most: int = tuning.MAX_SAMPLES) -> tuple[Ints, Ints]:
        """Series and origins, spread over the history, whose day `step` days on has passed."""
        count, origins = len(self.values), max(0, self.values.shape[1] - step)
        if count * origins <= most:
            return np.divmod(np.arange(count * origins), max(origins, 1))
        return np.divmod(np.sort(np.random.default_rng(step).integers(count * origins, size=most)), origins)

    def _fit(self, step: int) -> Floats:
        """[side, feature]"""
        rows, origins = self.samples(step)
        target = self.surprise(rows, origins, step)
        features = np.array(list(self.features(rows, origins)), dtype=float).T
        weights = np.zeros((len(SIDES), features.shape[1]))
        for side in np.unique(self.series.side):
            chosen = (self.series.side[rows] == side) & ~np.isnan(target)
            x, y = features[chosen], target[chosen]
            gram = x.T @ x
            squares = np.diag(gram)
            penalty = squares * (tuning.CORRECTION_PRIOR / max(len(y), 1)) + 1e-9
            penalty[-4 * tuning.LAGS :] += tuning.SHARED_PENALTY * squares[-4 * tuning.LAGS :]
            weights[side] = np.linalg.solve(gram + np.diag(penalty), x.T @ y)
        return weights


def _bounded(surprise: Floats) -> Floats:
    return np.clip(surprise, -MAX_SURPRISE, MAX_SURPRISE).astype(np.float32)


def _mean_by(surprise: Floats, group: Ints, groups: int) -> Floats:
    return ratio(sum_by(known(surprise), group, groups), sum_by(1.0 * ~np.isnan(surprise), group, groups))
