"""Each series' season: how many times its usual level flows on each day, past and future."""

import numpy as np

from solvers.forecasting import tuning
from solvers.forecasting.arrays import known, mean, quantiles, ratio, sum_around, sum_by
from solvers.forecasting.events import EventDays, event_effects
from solvers.forecasting.series import Series
from solvers.forecasting.timeline import Timeline
from solvers.network import Floats, Ints

PASSES = 2
"""The second pass can tell a spike from a payday, and a weekday's shape from the holidays that fell on it."""


def fit_seasons(series: Series, timeline: Timeline, events: EventDays) -> tuple[Floats, Floats]:
    """The seasons as [series, day], and the series' values with one-off spikes cut back."""
    past = slice(timeline.past)
    on_event = events.of_any[series.vault, past]
    values = ordinary = np.where(on_event, np.nan, series.values)
    groupings = [series.side, series.vault_side, np.arange(len(values))]
    calendar = season = np.ones((len(values), len(timeline.days)))
    values = _without_spikes(ordinary, known(quantiles(ordinary, [0.5])))
    for number in range(PASSES):
        trend = _trend(values, season[:, past])
        if number:
            values = _without_spikes(ordinary, trend * season[:, past])
        weekdays = weekday_shapes(values, trend * calendar[:, past], series.side, timeline)
        calendar = calendar_effects(values, trend * weekdays[:, past], groupings, timeline)
        season = weekdays * calendar
    if events.by_name:
        season *= event_effects(series, trend * season[:, past], events, timeline)
    return season, np.where(on_event, series.values, values)


def weekday_shapes(values: Floats, expected: Floats, group: Ints, timeline: Timeline) -> Floats:
    """[series, day]: how values compare with `expected` on the same weekday of other weeks, the nearest most.

    A series with few weeks takes the shape of its group.
    """
    expected, size = _where_known(values, expected)
    to_come = ((0, 0), (0, len(timeline.days) - timeline.past))
    came = np.pad(known(values) / size, to_come)
    due = np.pad(expected / size, to_come)
    prior = tuning.WEEKDAY_PRIOR
    shapes = np.ones_like(came)
    for weekday in np.unique(timeline.weekday):
        days = timeline.weekday == weekday
        own_came = sum_around(came[:, days], tuning.WEEKDAY_HALF_LIFE)
        own_due = sum_around(due[:, days], tuning.WEEKDAY_HALF_LIFE)
        shared = (sum_by(own_came, group) + 1) / (sum_by(own_due, group) + 1)
        shapes[:, days] = (own_came + prior * shared[group]) / (own_due + prior)
        # A series that has long been idle on a weekday is closed on it.
        idle = ~came[:, days].any(axis=1) & (due[:, days].sum(axis=1) > tuning.CLOSED_WEEKS)
        shapes[np.ix_(idle, days)] = 0
    return shapes


def calendar_effects(values: Floats, expected: Floats, groupings: list[Ints], timeline: Timeline) -> Floats:
    """[series, day]: the factor for the day of the month, holidays and the time of year.

    It is fitted to the widest groups first, and each narrower grouping explains what is left. In a group's mean, a
    noisy series counts less.
    """
    expected, size = _where_known(values, expected)
    is_known = expected > 0
    surprise = ratio(known(values) - expected, np.maximum(expected, size / 2))
    noise = mean(np.where(is_known, surprise**2, np.nan)) + tuning.USUAL_MISS**2
    weight = is_known / noise[:, None]
    effect = np.zeros((len(values), len(timeline.days)))
    for grouping in groupings:
        _, group = np.unique(grouping, return_inverse=True)
        left = ratio(sum_by(weight * (surprise - effect[:, : timeline.past]), group), sum_by(weight, group))
        effect += timeline.ridge.predict(left)[group]
    return np.maximum(1 + effect, tuning.MIN_FACTOR)


def _where_known(values: Floats, expected: Floats) -> tuple[Floats, Floats]:
    """`expected` with 0 wherever the value is unknown, and its mean elsewhere as [series, 1]."""
    expected = np.where(np.isnan(values), 0, expected)
    return expected, ratio(expected.sum(axis=1), (expected > 0).sum(axis=1), 1.0)[:, None]


def _trend(values: Floats, season: Floats) -> Floats:
    """The level around each day, from that day and those before and after it."""
    came, due = known(values), np.where(np.isnan(values), 0, season)
    return ratio(came + sum_around(came, tuning.TREND_HALF_LIFE), due + sum_around(due, tuning.TREND_HALF_LIFE))


def _without_spikes(values: Floats, expected: Floats) -> Floats:
    """The values, with far misses cut back unless three come in a row on one side, as after a shift of level.

    Days without a flow are not counted among the misses, or every flow of a sparse series would be a spike.
    """
    misses = values - expected
    usual = quantiles(np.where(values > 0, np.abs(misses), np.nan), [tuning.SPIKE_QUANTILE])
    limit = tuning.SPIKE_MULTIPLE * known(usual)
    side = np.pad((misses > limit).astype(int) - (misses < -limit), ((0, 0), (1, 1)))
    mid_run = np.pad(np.abs(side[:, :-2] + side[:, 1:-1] + side[:, 2:]) == 3, ((0, 0), (1, 1)))
    in_run = mid_run[:, :-2] | mid_run[:, 1:-1] | mid_run[:, 2:]
    return np.where(in_run, values, expected + np.clip(misses, -limit, limit))
