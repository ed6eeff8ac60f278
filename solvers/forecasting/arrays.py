"""Sums, means and smoothing along the last axis, for arrays in which NaN means unknown."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from solvers.network import Floats, Ints

Mask = NDArray[np.bool_]


def ratio(top: ArrayLike, bottom: ArrayLike, otherwise: float = 0.0) -> Floats:
    """`top / bottom`, and `otherwise` where `bottom` is not above zero."""
    top, bottom = np.broadcast_arrays(top, bottom)
    return np.divide(top, bottom, out=np.full(top.shape, otherwise), where=bottom > 0)


def known(values: Floats) -> Floats:
    """The values with 0 for each unknown one, ready to be added up."""
    return np.where(np.isnan(values), 0, values)


def mean(values: Floats, otherwise: float = 0.0) -> Floats:
    return ratio(known(values).sum(axis=-1), (~np.isnan(values)).sum(axis=-1), otherwise)


def quantiles(values: Floats, shares: ArrayLike) -> Floats:
    """[row, share]: the known value of each row at or just below each quantile; NaN for a row with none."""
    values = np.pad(values, ((0, 0), (0, 1)), constant_values=np.nan)
    last = np.maximum((~np.isnan(values)).sum(axis=1, keepdims=True) - 1, 0)
    return np.take_along_axis(np.sort(values, axis=1), (last * np.asarray(shares)).astype(int), axis=1)


def sum_by(rows: Floats, group: Ints, groups: int = 0) -> Floats:
    """The sum of the rows in each group."""
    sums = np.zeros((max(groups, group.max(initial=-1) + 1), *rows.shape[1:]))
    for row, number in zip(rows, group.tolist(), strict=True):
        sums[number] += row
    return sums


def fading_sum(values: Floats, half_life: float) -> Floats:
    """For each day, the sum of that day and all before it, each counting less with its age."""
    keep = 0.5 ** (1 / half_life)
    sums = np.array(values.T, dtype=float, order="C")
    for day in range(1, len(sums)):
        sums[day] += keep * sums[day - 1]
    return sums.T


def sum_around(values: Floats, half_life: float) -> Floats:
    """For each day, the sum of all other days, each counting less with its distance."""
    return fading_sum(values, half_life) + fading_sum(values[..., ::-1], half_life)[..., ::-1] - 2 * values
