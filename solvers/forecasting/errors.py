"""How far off a forecast may be, measured on the misses that it would have made."""

from dataclasses import dataclass
from statistics import NormalDist

import numpy as np
from numpy.typing import ArrayLike

from solvers.forecasting import tuning
from solvers.forecasting.arrays import fading_sum, known, mean, quantiles, ratio
from solvers.forecasting.seasons import Timeline, calendar_effects, weekday_shapes
from solvers.network import Floats

SHARES = np.array([0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99])
"""The quantiles at which the shape of errors is kept."""
NORMAL = np.array([NormalDist().inv_cdf(share) for share in SHARES])
MEAN_MISS = np.sqrt(2 / np.pi)
"""The mean size of a normal error, in standard errors."""
MAX_MISS = 6.0
"""A larger miss, in usual misses, counts as this."""


@dataclass(frozen=True)
class Errors:
    size: Floats
    """[cell, day to come]: the standard error of a forecast made the evening before."""
    shape: Floats
    """[cell, share]: the quantiles of errors, in standard errors."""


def fit_errors(misses: Floats, scale: Floats, timeline: Timeline) -> Errors:
    """`misses` is [cell, past day], and `scale` [cell, day] is the size of the flows that errors grow with."""
    past = timeline.past
    relative = ratio(np.abs(misses), scale[:, :past], np.nan)
    usual = mean(relative)[:, None]
    relative = np.minimum(relative, MAX_MISS * usual)
    everyone = np.zeros(len(misses), dtype=np.int64)
    usual = mean(relative)[:, None] * np.ones(past)
    kind = calendar_effects(relative, usual, [everyone], timeline)
    kind = np.maximum(kind, 0.5)
    kind *= weekday_shapes(relative, usual * kind[:, :past], everyone, timeline) ** tuning.WEEKDAY_ERROR

    came = fading_sum(known(relative), tuning.ERROR_HALF_LIFE)
    due = fading_sum(np.where(np.isnan(relative), 0, kind[:, :past]), tuning.ERROR_HALF_LIFE)
    prior = _usual_miss(came[:, -1], due[:, -1])
    days = np.cumsum(~np.isnan(relative), axis=1)
    weight = tuning.ERROR_PRIOR * 0.5 ** (days / tuning.ERROR_HALF_LIFE)
    level = (came + weight * prior) / (due + weight)
    evening_before = np.minimum(np.maximum(np.arange(len(timeline.days)) - 1, 0), past - 1)
    size = level[:, evening_before] * kind * scale / MEAN_MISS

    standard = ratio(misses, size[:, :past], np.nan)[:, -tuning.SHAPE_DAYS :]
    count = (~np.isnan(standard)).sum(axis=1, keepdims=True)
    own = count / (count + tuning.SHAPE_PRIOR)
    spread = np.sqrt(own * mean(np.minimum(standard**2, MAX_MISS**2))[:, None] + 1 - own)
    shape = own * known(quantiles(standard, SHARES)) + (1 - own) * NORMAL
    return Errors(size[:, past:] * spread, shape / spread)


def _usual_miss(came: Floats, due: Floats) -> float:
    """The miss of a typical cell, as a share of its scale."""
    days = due.sum()
    typical = np.median(came[due > 0] / due[due > 0]) if days else 0.0
    return float((days * typical + tuning.ERROR_PRIOR * tuning.USUAL_MISS) / (days + tuning.ERROR_PRIOR))


def error_of_range(p10: ArrayLike, p90: ArrayLike) -> Floats:
    """The standard error of a normal curve with that range."""
    return np.subtract(p90, p10) / (2 * NormalDist().inv_cdf(0.9))


def error_of_misses(misses: Floats) -> Floats:
    """[vault, denomination]: the standard error shown by past errors [vault, day, denomination], the latest most.

    A forecast's bias counts as error. The result is NaN where too few errors are known.
    """
    misses = np.asarray(misses, dtype=float).transpose(0, 2, 1)
    is_known = ~np.isnan(misses)
    age = np.cumsum(is_known[..., ::-1], axis=2)[..., ::-1]
    weight = is_known * 0.5 ** (age / tuning.ERROR_HALF_LIFE)
    sizes = np.minimum(known(np.abs(misses)), MAX_MISS * mean(np.abs(misses))[..., None])
    error = np.sqrt(ratio((weight * sizes**2).sum(axis=2), weight.sum(axis=2)))
    return np.where(is_known.sum(axis=2) >= tuning.MIN_MISSES, error, np.nan)
