"""Ordinary days raise no doubt about volume, and slips on the same days do. All data here is synthetic."""

import datetime as dt

import numpy as np
import pytest

from planning.imports.outliers import Given, Usual, find, holiday_lift
from planning.replay.synthetic_flows import synthetic_history
from solvers.calendar import fed_holidays, is_business_day
from solvers.generate import generate

WINDOW = 25


def daily_files(*, sides):
    """A year with its holidays, as each day's amounts and what the days before it make usual."""
    year = (dt.date(2026, 1, 1) + dt.timedelta(n) for n in range(365))
    problem = generate(vaults=8, days=5, seed=1)
    history = synthetic_history(problem, days=list(filter(is_business_day, year)), seed=1)
    values = np.array([note.brick_value for note in problem.denominations])
    net, drawn = history.net * values, history.withdrawals * values
    volume, largest = (net + 2 * drawn, np.maximum(net + drawn, drawn)) if sides else (abs(net), abs(net))
    vault, denomination = np.indices(net[:, 0].shape).reshape(2, -1)
    holidays = [*fed_holidays(2026), *fed_holidays(2027)]
    for day in range(1, len(history.days)):
        before = slice(max(0, day - WINDOW), day)
        amounts = volume[:, day].ravel(), largest[:, day].ravel()
        lift = holiday_lift(np.full(len(vault), history.days[day].toordinal()), holidays)
        given = Given(vault, denomination, np.ones(len(vault), bool), lift, *amounts, is_net=not sides)
        yield given, Usual.of(volume[:, before], largest[:, before])


def scaled(given, times):
    return given._replace(volume=given.volume * times, largest=given.largest * times)


@pytest.mark.parametrize("sides", [True, False])
def test_ordinary_days_pass_and_each_slip_is_named_once(sides):
    files = list(daily_files(sides=sides))
    assert [found for given, usual in files if any(found := find(given, usual))] == []
    for given, usual in files[WINDOW::10]:
        for times in (0.001, 20, 1000):
            assert find(scaled(given, times), usual).total.found == pytest.approx(given.volume.sum() * times)
        line = given.largest.argmax()
        vault = given.vault[line]
        # A thousandth of a tenfold holiday peak is no less than a vault may move on a short day.
        for times in (0.001, 1000) if given.lift[0] == 1 else (1000,):
            total, vaults, amounts = find(scaled(given, np.where(given.vault == vault, times, 1)), usual)
            assert (total, [outlier.which for outlier in vaults], amounts) == (None, [vault], [])
        total, vaults, amounts = find(scaled(given, np.where(np.arange(len(given.vault)) == line, 100, 1)), usual)
        assert (total, vaults, [outlier.which for outlier in amounts]) == (None, [], [line])
