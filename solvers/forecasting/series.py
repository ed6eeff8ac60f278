"""Turns a history into series that are never negative, so that one multiplicative model serves them all."""

from dataclasses import dataclass

import numpy as np

from solvers.forecasting import tuning
from solvers.forecasting.arrays import mean, ratio, sum_by
from solvers.forecasting.history import History
from solvers.network import Floats, Ints

DEPOSITS, WITHDRAWALS, NET_IN, NET_OUT = SIDES = range(4)
SIGNS = np.array([1, -1, 1, -1])


@dataclass(frozen=True)
class Series:
    """A *cell* is a vault and denomination. It has a series for each side, or one for its net flow, or none if idle."""

    values: Floats
    """[series, day]; NaN where unknown."""
    cell: Ints
    vault: Ints
    side: Ints
    lift: Floats
    """What was added to each series to keep it above zero."""
    cells: int

    @property
    def vault_side(self) -> Ints:
        """A number for each side of each vault. Its denominations tend to move together."""
        return self.vault * len(SIDES) + self.side

    def net(self, values: Floats) -> Floats:
        """[cell, day]: the net flows that these values of the series stand for."""
        return sum_by(SIGNS[self.side, None] * (values - self.lift[:, None]), self.cell, self.cells)


def by_cell(flows: Floats) -> Floats:
    """[vault, day, denomination] as [cell, day]."""
    vaults, days, denominations = flows.shape
    return np.asarray(flows, dtype=float).transpose(0, 2, 1).reshape(vaults * denominations, days)


def series_of(history: History) -> Series:
    net = by_cell(history.net)
    withdrawals = np.full_like(net, np.nan) if history.withdrawals is None else by_cell(history.withdrawals)
    deposits = net + withdrawals
    apart = _known_apart(net, deposits, withdrawals)
    cells = np.arange(len(net))

    outward = mean(net[~apart]) < 0
    netted = np.where(outward[:, None], -net[~apart], net[~apart])
    lift = _lift(netted)
    values = np.vstack([deposits[apart], deposits[apart] - net[apart], netted + lift[:, None]])
    cell = np.concatenate([cells[apart], cells[apart], cells[~apart]])
    side = np.concatenate([np.repeat([DEPOSITS, WITHDRAWALS], apart.sum()), np.where(outward, NET_OUT, NET_IN)])
    lift = np.concatenate([np.zeros(2 * apart.sum()), lift])

    active = (values > 0).any(axis=1)
    vault = cell // len(history.denominations)
    values = np.where(_closures(history.net, history.withdrawals)[vault], np.nan, np.maximum(values, 0))
    return Series(values[active], cell[active], vault[active], side[active], lift[active], len(net))


def _known_apart(net: Floats, deposits: Floats, withdrawals: Floats) -> np.ndarray:
    """Whether each cell's two sides are known for its latest recorded days, and are never negative."""
    known = ~np.isnan(net)
    latest = known & (np.cumsum(known[:, ::-1], axis=1)[:, ::-1] <= tuning.MIN_GROSS_DAYS)
    missing = (latest & np.isnan(withdrawals)).any(axis=1)
    negative = ((deposits < -1e-9) | (withdrawals < 0)).any(axis=1)
    return ~missing & ~negative


def _lift(netted: Floats) -> Floats:
    centre = mean(netted)
    spread = np.sqrt(mean((netted - centre[:, None]) ** 2))
    lowest = np.fmin.reduce(netted, axis=1, initial=0)
    return np.where(lowest < 0, np.maximum(tuning.LIFT * spread - centre, -lowest), 0)


def _closures(net: Floats, withdrawals: Floats | None) -> np.ndarray:
    """[vault, day]: the odd days on which a busy vault moved nothing at all."""
    moved = np.abs(net) > 0 if withdrawals is None else (np.abs(net) > 0) | (withdrawals > 0)
    known = ~np.isnan(net).all(axis=2)
    busy = moved.any(axis=2)
    idle = known & ~busy
    still_idle = idle & (np.cumsum(busy[:, ::-1], axis=1)[:, ::-1] == 0)
    stopped = still_idle & (still_idle.sum(axis=1, keepdims=True) > tuning.MAX_CLOSURE)
    rare = ratio(idle.sum(axis=1), known.sum(axis=1)) < tuning.MAX_CLOSED_SHARE
    return idle & ~stopped & rare[:, None]
