"""Turns a history into series that are never negative, so that one multiplicative model serves them all."""

from dataclasses import dataclass

import numpy as np

from solvers.forecasting import tuning
from solvers.forecasting.arrays import Mask, known, mean, quantiles, ratio, sum_by
from solvers.forecasting.history import History
from solvers.network import Floats, Ints

DEPOSITS, WITHDRAWALS, NET_IN, NET_OUT = SIDES = range(4)
"""Opposite sides differ in their last bit. A net flow is `NET_OUT`, and turned round, if cash leaves on most days."""
SIGNS = np.array([1, -1, 1, -1])


@dataclass(frozen=True)
class Series:
    """A *cell* is a vault and denomination. It has a series for its net flow, and one for each side if both are known.

    Series that never move are left out.
    """

    values: Floats
    """[series, day]; NaN where unknown."""
    cell: Ints
    vault: Ints
    side: Ints
    lift: Floats
    """What was added to each series to keep it above zero."""
    apart: Mask
    """[cell]: whether it has a series for each side."""
    flows: Floats
    """[cell, day]: the net flows that the series were made from."""

    @property
    def vault_side(self) -> Ints:
        """A number for each side of each vault. Its denominations tend to move together."""
        return self.vault * len(SIDES) + self.side

    def net(self, values: Floats) -> Floats:
        """[2, cell, day]: the net flows that these values stand for, by the net series and by the two sides."""
        signed = SIGNS[self.side, None] * (values - self.lift[:, None])
        cells = len(self.apart)
        nets = sum_by(signed, self.cell + cells * (self.side < NET_IN), 2 * cells)
        return nets.reshape(2, cells, -1)


def by_cell(flows: Floats) -> Floats:
    """[vault, day, denomination] as [cell, day]."""
    vaults, days, denominations = flows.shape
    return np.asarray(flows, dtype=float).transpose(0, 2, 1).reshape(vaults * denominations, days)


def series_of(history: History) -> Series:
    net = by_cell(history.net)
    withdrawals = np.full_like(net, np.nan) if history.withdrawals is None else by_cell(history.withdrawals)
    deposits = net + withdrawals
    apart = _known_apart(net, deposits, withdrawals)
    outward = mean(np.sign(net)) < 0
    netted = np.where(outward[:, None], -net, net)

    cell = np.concatenate([np.arange(len(net)), np.tile(np.flatnonzero(apart), 2)])
    side = np.concatenate([np.where(outward, NET_OUT, NET_IN), np.repeat([DEPOSITS, WITHDRAWALS], apart.sum())])
    lift = np.concatenate([_lift(netted), np.zeros(2 * apart.sum())])
    values = np.vstack([netted, deposits[apart], deposits[apart] - net[apart]]) + lift[:, None]

    active = (values > 0).any(axis=1)
    vault = cell // len(history.denominations)
    values = np.where(_closures(history.net, history.withdrawals)[vault], np.nan, np.maximum(values, 0))
    return Series(values[active], cell[active], vault[active], side[active], lift[active], apart, net)


def _known_apart(net: Floats, deposits: Floats, withdrawals: Floats) -> Mask:
    """Whether each cell's two sides are known for its latest recorded days, and are never negative."""
    recorded = ~np.isnan(net)
    latest = recorded & (np.cumsum(recorded[:, ::-1], axis=1)[:, ::-1] <= tuning.MIN_GROSS_DAYS)
    missing = (latest & np.isnan(withdrawals)).any(axis=1)
    negative = ((deposits < -1e-9) | (withdrawals < 0)).any(axis=1)
    return np.asarray(~missing & ~negative)


def _lift(netted: Floats) -> Floats:
    """What keeps each row above zero, apart from one-off spikes. It is 0 for a row that fell below at most once."""
    high = quantiles(np.where(netted > 0, netted, np.nan), [tuning.SPIKE_QUANTILE])
    low = quantiles(np.where(netted < 0, -netted, np.nan), [tuning.SPIKE_QUANTILE])
    recurs = (netted < 0).sum(axis=1, keepdims=True) > 1
    usual = np.clip(netted, -np.fmin(known(low), tuning.LIFT * high) * recurs, known(high))
    centre = mean(usual)
    spread = np.sqrt(mean((usual - centre[:, None]) ** 2))
    lowest = np.fmin.reduce(usual, axis=1, initial=0)
    return np.where(lowest < 0, np.maximum(tuning.LIFT * spread - centre, -lowest), 0)


def _closures(net: Floats, withdrawals: Floats | None) -> Mask:
    """[vault, day]: the odd days on which a busy vault moved nothing at all."""
    moved = np.abs(net) > 0 if withdrawals is None else (np.abs(net) > 0) | (withdrawals > 0)
    recorded = ~np.isnan(net).all(axis=2)
    busy = np.asarray(moved.any(axis=2))
    idle = recorded & ~busy
    still_idle = idle & (np.cumsum(busy[:, ::-1], axis=1)[:, ::-1] == 0)
    stopped = still_idle & (still_idle.sum(axis=1, keepdims=True) > tuning.MAX_CLOSURE)
    rare = ratio(idle.sum(axis=1), recorded.sum(axis=1)) < tuning.MAX_CLOSED_SHARE
    return np.asarray(idle & ~stopped & rare[:, None])
