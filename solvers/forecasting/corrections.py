"""Corrects level times season for what the latest days showed, at the series, its vault and the whole bank."""

from collections.abc import Iterator

import numpy as np

from solvers.forecasting import tuning
from solvers.forecasting.arrays import known, mean, ratio, sum_by
from solvers.forecasting.levels import track_levels
from solvers.forecasting.series import SIDES, Series
from solvers.network import Floats, Ints


class Corrections:
    """A regression for each side and *step*, the number of days ahead. An *origin* is the last day that it has seen."""

    def __init__(self, series: Series, values: Floats, season: Floats) -> None:
        self._series, self._values, self._season = series, values, season
        count, past = values.shape
        levels = track_levels(values, season[:, :past], [tuning.LEVEL_HALF_LIFE, *tuning.OTHER_HALF_LIVES])
        self._steadiness = _steadiness(values, season[:, :past] * levels[0])
        # A sparse series takes the slowest level.
        self.level = levels[-1] + self._steadiness[:, None] * (levels[0] - levels[-1])
        self._drifts = [self._steadiness[:, None] * _bounded(ratio(other, self.level, 1.0) - 1) for other in levels[1:]]
        surprise = np.full_like(values, np.nan)
        surprise[:, 1:] = self._surprise(np.arange(count)[:, None], np.arange(past - 1), 1)
        self._own = known(surprise)
        self._vault = _mean_by(surprise, series.vault_side, (series.vault.max() + 1) * len(SIDES))
        self._bank = _mean_by(surprise, series.side, len(SIDES))
        self._weights = np.array([self._fit(step) for step in tuning.FITTED_STEPS])

    def predict(self, rows: Ints, origins: Ints, step: int) -> Floats:
        """The values of those series, `step` days after the origins."""
        nearest = np.abs(np.subtract(tuning.FITTED_STEPS, step)).argmin()
        weights = self._weights[nearest, self._series.side[rows]]
        correction = sum(weights[..., n] * feature for n, feature in enumerate(self._features(rows, origins)))
        factor = np.maximum(1 + self._steadiness[rows] * correction, 0)
        return self.level[rows, origins] * self._season[rows, origins + step] * factor

    def growth(self) -> Floats:
        """For each fitted step, how many times larger its misses are than those of the evening before."""
        sizes = []
        for step in tuning.FITTED_STEPS:
            rows, origins = self._samples(step)
            eves = origins + step - 1
            predicted = np.stack([self.predict(rows, origins, step), self.predict(rows, eves, 1)])
            misses = ratio(self._values[rows, eves + 1] - predicted, self.level[rows, eves], np.nan)
            far, near = np.abs(_bounded(misses[:, ~np.isnan(misses).any(axis=0)])).sum(axis=1)
            sizes.append(ratio(far, near, 1.0))
        return np.maximum.accumulate(sizes)

    def _surprise(self, rows: Ints, origins: Ints, step: int) -> Floats:
        """By what share the values `step` days after the origins passed level times season."""
        level, season = self.level[rows, origins], self._season[rows, origins + step]
        miss = self._values[rows, origins + step] - level * season
        return self._steadiness[rows] * _bounded(ratio(miss, level * np.maximum(season, 1 / 2), np.nan))

    def _features(self, rows: Ints, origins: Ints) -> Iterator[Floats]:
        """The series' own faster and slower levels and last surprise; then others' surprises, on both sides."""
        for drift in self._drifts:
            yield drift[rows, origins]
        yield self._own[rows, origins]
        for lag in range(tuning.LAGS):
            day = np.maximum(origins - lag, 0)
            for surprises, group in ((self._vault, self._series.vault_side), (self._bank, self._series.side)):
                yield surprises[group[rows], day]
                yield surprises[group[rows] ^ 1, day]

    def _samples(self, step: int) -> tuple[Ints, Ints]:
        """Series and origins whose day `step` days on has passed: all of them, or always the same draw."""
        origins = max(0, self._values.shape[1] - step)
        total = len(self._values) * origins
        if total <= tuning.MAX_SAMPLES:
            return np.divmod(np.arange(total), max(origins, 1))
        return np.divmod(np.sort(np.random.default_rng(step).integers(total, size=tuning.MAX_SAMPLES)), origins)

    def _fit(self, step: int) -> Floats:
        """[side, feature]: ridge regression. Others' surprises are shrunk more, since many series share each one."""
        rows, origins = self._samples(step)
        target = self._surprise(rows, origins, step)
        features = np.array(list(self._features(rows, origins)), dtype=float).T
        is_shared = np.arange(features.shape[1]) > len(self._drifts)
        weights = np.zeros((len(SIDES), features.shape[1]))
        for side in np.unique(self._series.side):
            chosen = (self._series.side[rows] == side) & ~np.isnan(target)
            gram = features[chosen].T @ features[chosen]
            shrink = tuning.CORRECTION_PRIOR / max(chosen.sum(), 1) + tuning.SHARED_PENALTY * is_shared
            penalty = np.diag(shrink * np.diag(gram) + tuning.MIN_NOISE**2)
            weights[side] = np.linalg.solve(gram + penalty, features[chosen].T @ target[chosen])
        return weights


def _steadiness(values: Floats, expected: Floats) -> Floats:
    """[series]: near 1 for a daily flow, and near 0 for a sparse one, whose latest days say little about the next."""
    noise = ratio(mean(np.abs(values - expected)), mean(values))
    return 1 / (1 + (noise / tuning.SPARSE_MISS) ** 4)


def _bounded(surprise: Floats) -> Floats:
    return np.clip(surprise, -tuning.MAX_SURPRISE, tuning.MAX_SURPRISE)


def _mean_by(surprise: Floats, group: Ints, groups: int) -> Floats:
    return ratio(sum_by(known(surprise), group, groups), sum_by(1.0 * ~np.isnan(surprise), group, groups))
