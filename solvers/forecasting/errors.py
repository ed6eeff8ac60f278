"""How far off a forecast may be, measured on the misses that it would have made."""

from dataclasses import dataclass
from statistics import NormalDist
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from solvers.forecasting import tuning
from solvers.forecasting.arrays import Mask, fading_sum, known, mean, quantiles, ratio
from solvers.forecasting.model import Model
from solvers.forecasting.seasons import calendar_effects, weekday_shapes
from solvers.forecasting.series import by_cell
from solvers.forecasting.timeline import Timeline
from solvers.network import Floats

SHARES = np.array([0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99])
"""The quantiles at which the shape of errors is kept."""
NORMAL = np.array([NormalDist().inv_cdf(share) for share in SHARES])
MEAN_MISS = np.sqrt(2 / np.pi)
"""The mean size of a normal error, in standard errors."""


@dataclass(frozen=True)
class Errors:
    size: Floats
    """[cell, day to forecast]: the standard error."""
    shape: Floats
    """[cell, share]: the quantiles of errors, in standard errors."""
    skew: Floats
    """[cell, 1]: the standard error that the misses below the forecast alone would give, as a share of the whole."""

    @classmethod
    def none(cls, cells: int, days: int) -> Self:
        return cls(np.zeros((cells, days)), np.tile(NORMAL, (cells, 1)), np.ones((cells, 1)))


def fit_errors(model: Model, timeline: Timeline, on_event: Mask) -> Errors:
    """An error is the product of the flow's scale, the kind of day, the cell's recent misses and the days ahead."""
    past = slice(timeline.past)
    scale = model.scale() * timeline.ridge.novelty() * np.where(on_event, tuning.EVENT_ERROR, 1)
    relative = _capped(ratio(np.abs(model.misses), scale[:, past], np.nan))
    kind = _kinds_of_day(relative, timeline)
    size = scale * kind * _recent_misses(relative, kind[:, past])[:, timeline.evening_before] / MEAN_MISS

    latest = slice(max(0, timeline.past - tuning.SHAPE_DAYS), timeline.past)
    standard = ratio(model.misses[:, latest], size[:, latest], np.nan)
    standard = np.sign(standard) * _capped(np.abs(standard))
    count = (~np.isnan(standard)).sum(axis=1, keepdims=True)
    own = count / (count + tuning.SHAPE_PRIOR)
    spread = np.sqrt(own * _mean_square(standard, size[:, latest]) + 1 - own)
    below = np.sqrt(own * 2 * _mean_square(np.minimum(standard, 0), size[:, latest]) + 1 - own)
    shape = own * known(quantiles(standard, SHARES)) + (1 - own) * NORMAL

    last_seen = timeline.past - 1 - np.argmax(~np.isnan(model.misses[:, ::-1]), axis=1)
    growth = np.interp(timeline.wanted - last_seen[:, None], tuning.FITTED_STEPS, model.corrections.growth())
    uncertain_level = np.sqrt(1 + tuning.FEW_DAYS / (count + 1))
    return Errors(size[:, timeline.wanted] * spread * growth * uncertain_level, shape / spread, below / spread)


def _mean_square(standard: Floats, size: Floats) -> Floats:
    """[cell, 1]. Days count by their size squared, so that a small flow on a quiet day cannot pass for a large miss."""
    weight = ~np.isnan(standard) * size**2
    return ratio((weight * known(standard) ** 2).sum(axis=1), weight.sum(axis=1))[:, None]


def _capped(sizes: Floats) -> Floats:
    """The sizes of misses as [cell, day], with a one-off cut back so that it does not set the error for months."""
    usual = quantiles(np.where(sizes > 0, sizes, np.nan), [tuning.SPIKE_QUANTILE])
    return np.minimum(sizes, tuning.MAX_MISS * known(usual))


def _kinds_of_day(relative: Floats, timeline: Timeline) -> Floats:
    """[cell, day]: how many times its usual miss to expect, by the same calendar and weekdays as the flows."""
    usual = np.broadcast_to(mean(relative)[:, None], relative.shape)
    everyone = np.zeros(len(relative), dtype=np.int64)
    calendar = np.maximum(calendar_effects(relative, usual, [everyone], timeline), tuning.MIN_KIND)
    weekdays = weekday_shapes(relative, usual * calendar[:, : timeline.past], everyone, timeline)
    return calendar * weekdays**tuning.WEEKDAY_ERROR


def _recent_misses(relative: Floats, kind: Floats) -> Floats:
    """[cell, past day]: the mean miss so far, the latest most. A cell with few starts from the typical cell's."""
    is_known = ~np.isnan(relative)
    came = fading_sum(known(relative), tuning.ERROR_HALF_LIFE)
    due = fading_sum(is_known * kind, tuning.ERROR_HALF_LIFE)
    seen = due[:, -1] > 0
    typical = np.median(came[seen, -1] / due[seen, -1]) if seen.any() else 0.0
    evidence = is_known.sum() / (is_known.sum() + tuning.ERROR_PRIOR)
    prior = evidence * typical + (1 - evidence) * tuning.USUAL_MISS
    weight = tuning.ERROR_PRIOR * 0.5 ** (np.cumsum(is_known, axis=1) / tuning.ERROR_HALF_LIFE)
    return (came + weight * prior) / (due + weight)


def error_of_range(p10: ArrayLike, p90: ArrayLike) -> Floats:
    """The standard error of a normal curve with that range."""
    return np.subtract(p90, p10) / (2 * NormalDist().inv_cdf(0.9))


def error_of_misses(misses: Floats) -> Floats:
    """[vault, denomination]: the standard error shown by past errors [vault, day, denomination], the latest most.

    A forecast's bias counts as error. The result is NaN where too few errors are known.
    """
    sizes = _capped(np.abs(by_cell(misses)))
    is_known = ~np.isnan(sizes)
    age = np.cumsum(is_known[:, ::-1], axis=1)[:, ::-1]
    weight = is_known * 0.5 ** (age / tuning.ERROR_HALF_LIFE)
    error = np.sqrt(ratio((weight * known(sizes) ** 2).sum(axis=1), weight.sum(axis=1)))
    vaults, _, denominations = misses.shape
    return np.where(is_known.sum(axis=1) >= tuning.MIN_MISSES, error, np.nan).reshape(vaults, denominations)
