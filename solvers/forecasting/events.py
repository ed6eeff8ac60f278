"""The effects of the bank's own dated events."""

import numpy as np

from solvers.forecasting import tuning
from solvers.forecasting.arrays import Mask, mean, ratio
from solvers.forecasting.features import marks, ordinals_of
from solvers.forecasting.history import Event
from solvers.forecasting.series import Series
from solvers.forecasting.timeline import Timeline
from solvers.network import Floats, Ints


class EventDays:
    """The days that events fall on, at each vault. One on a closed day falls on the next open one."""

    def __init__(self, events: list[Event], vaults: list[str], timeline: Timeline) -> None:
        self._vaults = vaults
        self._timeline = timeline
        self.by_name: dict[str, list[Event]] = {}
        for event in events:
            self.by_name.setdefault(event.name, []).append(event)
        self.of_any = self.after(events, offset=0)
        """[vault, day]: whether any event falls on it."""

    def after(self, events: list[Event], offset: int) -> Mask:
        """[vault, day]: the open days that lie `offset` after one of these events."""
        found = np.zeros((len(self._vaults), len(self._timeline.days)), dtype=bool)
        for event in events:
            affected = [event.vaults is None or vault in event.vaults for vault in self._vaults]
            found[affected] |= marks(self._timeline.ordinals, ordinals_of([event.day]), offset) > 0
        return found


def event_effects(series: Series, expected: Floats, events: EventDays, timeline: Timeline) -> Floats:
    """[series, day]: the factor by which events change the `expected` flows, on their days and those around them."""
    surprise = ratio(series.values, expected, np.nan) - 1
    ordinary = ~events.of_any[series.vault, : timeline.past]
    noise = mean(np.where(ordinary, surprise**2, np.nan), tuning.USUAL_MISS**2) + tuning.MIN_NOISE**2
    factor = np.ones((len(expected), len(timeline.days)))
    for occurrences in events.by_name.values():
        for offset, spread in tuning.EVENT_SPREADS.items():
            marked = events.after(occurrences, offset)[series.vault]
            days = np.flatnonzero(marked[:, : timeline.past].any(axis=0))
            # A day near an event shows its effect only if no event falls on it.
            usable = marked[:, days] & (ordinary[:, days] | (offset == 0))
            left = ratio(1 + surprise[:, days], factor[:, days], np.nan) - 1
            effect = _effect(np.where(usable, left, np.nan), noise, spread, series.side)
            rows, columns = np.nonzero(marked)
            factor[rows, columns] *= np.maximum(1 + effect[rows], tuning.MIN_FACTOR)
    return factor


def _effect(surprises: Floats, noise: Floats, spread: float, side: Ints) -> Floats:
    """[series]: the mean surprise of all series of its side, moved towards its own as far as its occurrences show."""
    count = (~np.isnan(surprises)).sum(axis=1)
    own = mean(surprises)
    trust = count * spread**2 / (count * spread**2 + noise)
    shared = (np.bincount(side, trust * own) / np.maximum(np.bincount(side, trust), 1))[side]
    return shared + trust * (own - shared)
