"""Each series' season: how many times its usual level flows on each day, past and future."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Iterator

import numpy as np

from solvers.forecasting import tuning
from solvers.forecasting.arrays import known, mean, quantiles, ratio, sum_around, sum_by
from solvers.forecasting.features import calendar_features, marks, ordinals_of
from solvers.forecasting.history import Event
from solvers.forecasting.ridge import Ridge
from solvers.forecasting.series import Series
from solvers.network import Floats, Ints


class Timeline:
    """The history's open days, and those that follow."""

    def __init__(self, days: list[dt.date], past: int) -> None:
        self.days, self.past = days, past
        self.ordinals = np.array([day.toordinal() for day in days])
        self.weekday = np.array([day.weekday() for day in days])
        self.ridge = Ridge(calendar_features(days), past)


def fit_seasons(
    series: Series, timeline: Timeline, events: Iterable[Event], vaults: list[str]
) -> tuple[Floats, Floats]:
    """The seasons as [series, day], and the series' values with one-off spikes cut back."""
    past = timeline.past
    event_marks = list(_event_marks(series, timeline, events, vaults))
    on_event = np.zeros(series.values.shape, dtype=bool)
    for offset, mark in event_marks:
        if offset == 0:
            on_event |= mark[:, :past]
    ordinary = np.where(on_event, np.nan, series.values)

    calendar = season = np.ones((len(ordinary), len(timeline.days)))
    values = ordinary
    for _ in range(2):
        trend = _trend(values, season[:, :past])
        values = _without_spikes(ordinary, trend * season[:, :past])
        trend = _trend(values, season[:, :past])
        weekdays = weekday_shapes(values, trend * calendar[:, :past], series.side, timeline)
        calendar = calendar_effects(
            values, trend * weekdays[:, :past], [series.side, series.vault_side, None], timeline
        )
        season = weekdays * calendar

    values = np.where(on_event, series.values, values)
    for offset, mark in event_marks:
        season = season * _event_effect(values, trend * season[:, :past], mark, series.side, offset)
    return season, values


def weekday_shapes(values: Floats, expected: Floats, group: Ints, timeline: Timeline) -> Floats:
    """[series, day]: how values compare with `expected` on the same weekday of other weeks, the nearest most.

    A series with few weeks takes the shape of its group.
    """
    expected = np.where(np.isnan(values), 0, expected)
    size = ratio(expected.sum(axis=1), (expected > 0).sum(axis=1), 1.0)[:, None]
    to_come = ((0, 0), (0, len(timeline.days) - timeline.past))
    came = np.pad(known(values) / size, to_come)
    due = np.pad(expected / size, to_come)
    shapes = np.ones_like(came)
    for weekday in np.unique(timeline.weekday):
        days = timeline.weekday == weekday
        own_came = sum_around(came[:, days], tuning.WEEKDAY_HALF_LIFE)
        own_due = sum_around(due[:, days], tuning.WEEKDAY_HALF_LIFE)
        prior = tuning.WEEKDAY_PRIOR
        shared = (sum_by(own_came, group) + prior) / (sum_by(own_due, group) + prior)
        shapes[:, days] = (own_came + prior * shared[group]) / (own_due + prior)
    return np.maximum(shapes, 0)


def calendar_effects(values: Floats, expected: Floats, groupings: list[Ints | None], timeline: Timeline) -> Floats:
    """[series, day]: the factor for the day of the month, holidays and the time of year.

    It is fitted to the widest groups first, and each narrower grouping explains what is left. None is each series.
    """
    past = timeline.past
    expected = np.where(np.isnan(values), 0, expected)
    size = ratio(expected.sum(axis=1), (expected > 0).sum(axis=1), 1.0)[:, None]
    surprise = ratio(known(values) - expected, np.maximum(expected, size / 2))
    weight = (expected > 0) / (mean(np.where(expected > 0, surprise**2, np.nan))[:, None] + tuning.USUAL_MISS**2)
    effect = np.zeros((len(values), len(timeline.days)))
    for group in groupings:
        left = (surprise - effect[:, :past]) * (expected > 0)
        if group is None:
            effect += timeline.ridge.predict(left)
        else:
            _, group = np.unique(group, return_inverse=True)
            effect += timeline.ridge.predict(ratio(sum_by(weight * left, group), sum_by(weight, group)))[group]
    return np.maximum(1 + effect, tuning.MIN_FACTOR)


def _trend(values: Floats, season: Floats) -> Floats:
    """The level around each day, from the days before and after it."""
    due = np.where(np.isnan(values), 0, season)
    return ratio(sum_around(known(values), tuning.TREND_HALF_LIFE), sum_around(due, tuning.TREND_HALF_LIFE))


def _without_spikes(values: Floats, expected: Floats) -> Floats:
    """Days without a flow are not counted among the misses, or every flow of a sparse series would be a spike."""
    misses = np.where(values > 0, np.abs(values - expected), np.nan)
    limit = tuning.SPIKE_MULTIPLE * quantiles(misses, [tuning.SPIKE_QUANTILE])
    return np.clip(values, expected - known(limit), expected + known(limit))


def _event_marks(
    series: Series, timeline: Timeline, events: Iterable[Event], vaults: list[str]
) -> Iterator[tuple[int, np.ndarray]]:
    """For each name and each day from it, that offset and a mask of [series, day]."""
    by_name = defaultdict(list)
    for event in events:
        by_name[event.name].append(event)
    codes = np.array(vaults)[series.vault]
    for occurrences in by_name.values():
        for offset in sorted(tuning.EVENT_SPREAD, key=abs):
            mark = np.zeros((len(codes), len(timeline.days)), dtype=bool)
            for event in occurrences:
                rows = np.ones(len(codes), dtype=bool) if event.vaults is None else np.isin(codes, list(event.vaults))
                mark[rows] |= marks(timeline.ordinals, ordinals_of([event.day]), offset) > 0
            yield offset, mark


def _event_effect(values: Floats, expected: Floats, mark: np.ndarray, side: Ints, offset: int) -> Floats:
    """[series, day]: the factor for the marked days. A series' own occurrences refine what all of its side show."""
    surprise = ratio(values, expected, np.nan) - 1
    seen = mark[:, : values.shape[1]] & ~np.isnan(surprise)
    count = seen.sum(axis=1)
    own = ratio(np.where(seen, surprise, 0).sum(axis=1), count)
    noise = mean(np.where(seen, np.nan, surprise**2), tuning.USUAL_MISS**2)
    spread = tuning.EVENT_SPREAD[offset] ** 2
    evidence = ratio(count, noise + count * spread)
    shared = ratio(np.bincount(side, evidence * own), np.bincount(side, evidence))[side]
    effect = shared + evidence * spread * (own - shared)
    return np.where(mark, np.maximum(1 + effect, 0)[:, None], 1)
