"""What a forecast is made from: past flows, and the bank's dated events."""

import datetime as dt
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from solvers.network import Floats

MAX_NAMED = 10


class ForecastError(Exception):
    """No forecast can be made from this input; the message says why."""

    exit_code = 2


@dataclass(frozen=True)
class Event:
    """A day that the bank knows to be unusual, past or future. Events of one name share an effect."""

    name: str
    day: dt.date
    vaults: frozenset[str] | None = None
    """None means every vault."""


def events_of(rows: Iterable[tuple[str, dt.date, str | None]]) -> list[Event]:
    """One event for each name and day, from rows of a name, a day and a vault. A row with no vault is for every one."""
    places = defaultdict(set)
    for name, day, vault in rows:
        places[name, day].add(vault)
    return [
        Event(name, day, None if None in vaults else frozenset(filter(None, vaults)))
        for (name, day), vaults in places.items()
    ]


@dataclass(frozen=True)
class History:
    """Customers' flows in bricks, as arrays of [vault, day, denomination]. NaN means unknown."""

    days: list[dt.date]
    """Every open day in order, including those for which nothing is known."""
    vaults: list[str]
    denominations: list[str]
    net: Floats
    """Deposits less withdrawals."""
    withdrawals: Floats | None = None
    """Where these are known too, deposits and withdrawals are forecast apart."""

    def __post_init__(self) -> None:
        require_ascending(self.days, "The history's days")
        shape = (len(self.vaults), len(self.days), len(self.denominations))
        for name, flows in (("net", self.net), ("withdrawals", self.withdrawals)):
            if flows is None:
                continue
            if np.shape(flows) != shape:
                raise ForecastError(
                    f"{name} has the shape {np.shape(flows)}, but vaults, days and denominations {shape}."
                )
            if np.isinf(flows).any():
                raise ForecastError(f"{name} has an infinite amount. Write NaN for one that is unknown.")

    def before(self, day: dt.date) -> "History":
        """The history as it stood on the morning of `day`."""
        return self.part(slice(bisect_left(self.days, day)))

    def part(self, days: slice) -> "History":
        withdrawals = None if self.withdrawals is None else self.withdrawals[:, days]
        return replace(self, days=self.days[days], net=self.net[:, days], withdrawals=withdrawals)


def require_ascending(days: list[dt.date], name: str) -> None:
    for earlier, later in pairwise(days):
        if later <= earlier:
            raise ForecastError(f"{name} must ascend, but {later} follows {earlier}.")


def some_of(names: list[str]) -> str:
    """The first few names, for a message."""
    rest = len(names) - MAX_NAMED
    return ", ".join(names[:MAX_NAMED]) + (f" and {rest:,} more" if rest > 0 else "")
