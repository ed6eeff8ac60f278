"""Finds the amounts of a file that are many times above or below what is usual. It needs no database.

All figures are dollars, without their sign.
"""

import datetime as dt
import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from planning.imports.lines import Mask
from solvers.network import Floats, Ints

MIN_GAP = 250_000
"""Dollars by which a figure must differ to matter. Small counts swing widely by chance."""
FILE_TIMES, VAULT_TIMES = 5, 7
"""How many times above or below the usual the total of a file, or of one vault, must be at the least."""
ONE_AMOUNT_TIMES = 30
"""The same for a total of one amount. For `n` amounts of equal size it is this over the root of `n`."""
DEEP_FALL_TIMES = 300
"""How many times below the usual one amount must be if it is a net, which can cancel out, or one vault's of many,
which may have closed early. For `n` amounts of equal size it is this over `n`."""
MIN_AGREEING, AGREEING_SHARE = 15, 0.7
"""If this many of a total's amounts, and this share of them, are each off the same way, that is no chance."""
PEAK_TIMES, PEAK_TIMES_PER_DIGIT = 4, 2
"""How many times its usual peak one amount must be. A longer file has more true extremes, so its length counts."""
THIN_TIMES = 30
"""The same where only the file's other amounts, or a few days, say what is usual."""
HOLIDAY_LIFT, HOLIDAY_REACH = 2, dt.timedelta(4)
"""How many times higher all amounts may be near a holiday, and how near."""
ENOUGH_DAYS, ENOUGH_OTHERS = 10, 5


@dataclass(frozen=True)
class Usual:
    """What each vault moves of each denomination in a day. Arrays are [vault, denomination], and 0 if unknown."""

    low: Floats
    """A typical day's volume, reckoned on the low side."""
    high: Floats
    """The same on the high side."""
    peak: Floats
    """The largest single amount."""
    days: Ints
    """How many days the figures rest on."""
    slack: float = 1
    """How many times further above these figures a file may be, because they are smoother than it."""

    @classmethod
    def of(cls, volume: Floats, largest: Floats) -> Self:
        """From arrays of [vault, day, denomination], in which NaN is unknown. Medians pass over a wrong day."""
        moving = np.where(volume > 0, volume, np.nan)
        peak = np.nan_to_num(largest).max(axis=1, initial=0)
        return cls(median_day(volume), median_day(moving), peak, (~np.isnan(volume)).sum(axis=1))


class Given(NamedTuple):
    """A file's amounts, with an entry for each in every array."""

    vault: Ints
    denomination: Ints
    """These two are indices into the arrays of `Usual`."""
    is_open: Mask
    """Whether its day is a business day."""
    lift: Floats
    """From `holiday_lift`."""
    volume: Floats
    largest: Floats
    """The larger of deposits and withdrawals, or else the net."""
    is_net: bool


class Outlier(NamedTuple):
    which: int
    """The index of the vault or the amount."""
    found: float
    usual: float


class Outliers(NamedTuple):
    total: Outlier | None
    vaults: list[Outlier]
    amounts: list[Outlier]
    """The largest first."""


def find(given: Given, usual: Usual) -> Outliers:
    """What is off, each fault once: a slipped digit does not count against its vault, nor a vault against the file."""
    is_far, base = _far_amounts(given, usual)
    typical = usual.high[given.vault, given.denomination]
    is_swollen = _holds_for_most(given, given.volume > FILE_TIMES * typical)
    is_slip = is_far & (~is_swollen | (np.bincount(given.vault, is_far) == 1))[given.vault]
    mended = given._replace(volume=np.where(is_slip, typical, given.volume))

    vaults = _far_vaults(mended, usual)
    off_count = max(len(vaults), is_swollen.sum())
    is_whole_file = not vaults or 2 * off_count > len(is_swollen) > 1
    if is_whole_file and (total := _far_file(mended, usual)):
        return Outliers(_far_file(given, usual) or total, [], [])
    indices = np.flatnonzero(is_far & ~np.isin(given.vault, [outlier.which for outlier in vaults]))
    largest_first = indices[np.argsort(-given.largest[indices], kind="stable")].tolist()
    return Outliers(None, vaults, [Outlier(index, given.largest[index], base[index]) for index in largest_first])


def holiday_lift(days: Ints, holidays: Iterable[dt.date]) -> Floats:
    """How many times higher than on other days an amount may be, for each of these ordinals of dates."""
    reach = range(-HOLIDAY_REACH.days, HOLIDAY_REACH.days + 1)
    near = [holiday.toordinal() + offset for holiday in holidays for offset in reach]
    return np.where(np.isin(days, near), float(HOLIDAY_LIFT), 1.0)


def median_day(figures: Floats) -> Floats:
    """[vault, denomination]: the median over the days that are not NaN, or 0 if there are none."""
    ordered = np.sort(figures, axis=1)
    known = (~np.isnan(figures)).sum(axis=1, keepdims=True)
    lower, upper = (np.take_along_axis(ordered, index, axis=1) for index in ((known - 1) // 2, known // 2))
    return np.nan_to_num((lower + upper)[:, 0] / 2)


def _holds_for_most(given: Given, holds: Mask) -> Mask:
    """For each vault, whether this holds for most of its amounts that are not 0."""
    is_moving = given.volume > 0
    return 2 * np.bincount(given.vault, is_moving & holds) > np.bincount(given.vault, is_moving)


def _far_file(given: Given, usual: Usual) -> Outlier | None:
    fall = DEEP_FALL_TIMES if given.is_net else ONE_AMOUNT_TIMES
    return next(iter(_far_totals(given, usual, np.zeros_like(given.vault), FILE_TIMES, fall)), None)


def _far_vaults(given: Given, usual: Usual) -> list[Outlier]:
    """A vault counts as too low only if most of its amounts are. One that moved nothing was most likely shut."""
    is_shrunk = _holds_for_most(given, given.volume * VAULT_TIMES < usual.high[given.vault, given.denomination])
    totals = _far_totals(given, usual, given.vault, VAULT_TIMES, DEEP_FALL_TIMES)
    return [outlier for outlier in totals if outlier.found > outlier.usual or is_shrunk[outlier.which]]


def _far_totals(given: Given, usual: Usual, group: Ints, least_times: float, fall: float) -> list[Outlier]:
    """The groups whose total is far from what the same vaults and denominations usually move in as many days."""
    cells = given.vault, given.denomination
    is_known = usual.days[cells] > 0
    is_moving = given.volume > 0
    high = usual.high[cells] * is_moving
    low = usual.low[cells] * given.is_open

    def totals(figures: Floats | Mask) -> Floats:
        return np.bincount(group, figures).astype(float)

    def times(figures: Floats, for_one: float, is_off: Mask) -> Floats:
        """How far a total must be off. That is further if a few amounts make up most of it, unless the rest agree."""
        equal_amounts = np.maximum(totals(figures) ** 2 / np.maximum(totals(figures**2), 1), 1)
        for_few = np.maximum(ONE_AMOUNT_TIMES / np.sqrt(equal_amounts), for_one / equal_amounts)
        compared = is_moving & (figures > 0)
        agree = totals(compared & is_off) >= np.maximum(MIN_AGREEING, AGREEING_SHARE * totals(compared))
        return np.where(agree, least_times, np.maximum(least_times, for_few))

    found, most, least = totals(given.volume * is_known), totals(high), totals(low)
    lifted = high * given.lift * usual.slack
    rise = times(high, ONE_AMOUNT_TIMES, given.volume > least_times * lifted)
    is_above = (found > totals(lifted) * rise) & (found - most >= MIN_GAP) & (most > 0)
    drop = times(low, fall, given.volume * least_times < low)
    is_below = (found * drop < least) & (least - found >= MIN_GAP)
    expected = np.where(is_above, most, least)
    return [Outlier(index, found[index], expected[index]) for index in np.flatnonzero(is_above | is_below).tolist()]


def _far_amounts(given: Given, usual: Usual) -> tuple[Mask, Floats]:
    """Which amounts are far above their base, and each one's base.

    That is the usual peak of its vault and denomination, or the mean of the file's other amounts there if higher.
    """
    cells = given.vault, given.denomination
    cell = np.ravel_multi_index(cells, usual.peak.shape)
    other_count = np.bincount(cell, given.largest > 0)[cell] - 1
    others = (np.bincount(cell, given.largest)[cell] - given.largest) / np.maximum(other_count, 1)

    is_settled = (usual.days >= ENOUGH_DAYS) & (usual.peak > 0)
    peak = np.where(is_settled, usual.peak, usual.peak.max(axis=1, keepdims=True))[cells]
    peak_times = usual.slack * max(PEAK_TIMES, PEAK_TIMES_PER_DIGIT * math.log10(len(cell)))
    times = np.where(is_settled, peak_times, THIN_TIMES)[cells] * given.lift
    base = np.maximum(peak, others)
    can_tell = (peak > 0) | (other_count >= ENOUGH_OTHERS)
    return can_tell & (given.largest > times * base) & (given.largest - base >= MIN_GAP), base
