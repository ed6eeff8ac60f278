"""A forecast: the expected flows, and how far off they may be."""

import datetime as dt
from dataclasses import dataclass, field
from functools import cached_property
from statistics import NormalDist

import numpy as np

from solvers.forecasting import tuning
from solvers.forecasting.errors import NORMAL
from solvers.network import Floats, Ints


@dataclass(frozen=True)
class Forecast:
    """Net flows in bricks, as arrays of [vault, day, denomination]. Above 0 cash comes in."""

    days: list[dt.date]
    vaults: list[str]
    denominations: list[str]
    expected: Floats
    error: Floats
    """The standard error of each day's flow."""
    method: str
    notes: list[str]
    """What the reader should know, such as which vaults have little history."""
    shape: Floats = field(repr=False)
    """[vault, share, denomination]: the quantiles of errors at `errors.SHARES`, in standard errors."""
    skew: Floats = field(repr=False)
    """[vault, 1, denomination]: as in `errors.Errors`."""
    limits: tuple[Floats, Floats] = field(repr=False)
    """[vault, 1, denomination]: 0 on the side to which a flow has never gone, and otherwise infinite."""

    @property
    def downside(self) -> Floats:
        """The standard error on the side that empties a vault, which sizes reserves.

        A flow that only ever brings cash in can fall short by no more than all of it.
        """
        return np.minimum(self.error * self.skew, np.abs(self.expected - self.limits[0]) / tuning.ERRORS_TO_NOTHING)

    def quantile(self, share: float) -> Floats:
        """The flow that is not passed on that share of days."""
        z = NormalDist().inv_cdf(share)
        upper = int(np.clip(np.searchsorted(NORMAL, z), 1, len(NORMAL) - 1))
        along = (z - NORMAL[upper - 1]) / (NORMAL[upper] - NORMAL[upper - 1])
        errors = (1 - along) * self.shape[:, [upper - 1]] + along * self.shape[:, [upper]]
        return np.clip(self.expected + errors * self.error, *self.limits)

    @cached_property
    def bricks(self) -> Ints:
        """The expected flows in whole bricks. Running totals are rounded, so that small flows are not lost."""
        totals = np.rint(np.cumsum(self.expected, axis=1))
        return np.diff(totals, axis=1, prepend=0).astype(np.int64)

    @cached_property
    def p10(self) -> Ints:
        return np.minimum(np.rint(self.quantile(0.1)).astype(np.int64), self.bricks)

    @cached_property
    def p90(self) -> Ints:
        return np.maximum(np.rint(self.quantile(0.9)).astype(np.int64), self.bricks)
