"""Synthetic customer flows, with the habits that real cash series show."""

import datetime as dt
from typing import NamedTuple

import numpy as np

from solvers.calendar import fed_holidays
from solvers.forecasting import History
from solvers.network import Floats, Network
from solvers.problem import Problem


class Habits(NamedTuple):
    """When cash moves in one direction."""

    weekdays: tuple[float, ...]
    """The volume from Monday to Friday, against an average day's."""
    side: int
    """Whether a closed day's business is done on the days before it (-1) or after it (1)."""
    payday_lag: int
    """Calendar days from a payday to the peak that it causes."""


# Shops bank the weekend's takings on Monday, and cash machines are filled on Friday.
DEPOSITS = Habits(weekdays=(1.4, 1.15, 0.9, 0.8, 0.75), side=1, payday_lag=4)
WITHDRAWALS = Habits(weekdays=(0.75, 0.8, 0.9, 1.15, 1.4), side=-1, payday_lag=0)

BOTH_WAYS = 0.5
"""Cash that comes in and goes out on the same day, as a share of the vault's usual surplus or deficit."""

# Effects and spreads are on a logarithmic scale, so 0.1 is about 10%.
WEEKDAY_SPREAD = 0.12
"""How far one vault's weekdays are from the bank's."""
PAYDAYS = {1: 0.25, 15: 0.15}
PAYDAY_FADE_DAYS = 2.0
HOLIDAY, GREAT_HOLIDAY = 0.25, 0.6
GREAT_HOLIDAY_MONTHS = (7, 12)
"""Independence Day and Christmas."""
HOLIDAY_FADE_DAYS = 3.0
SENSITIVITY_SPREAD = 0.4
"""How much vaults differ in their response to paydays and holidays, and a holiday from one year to the next."""
SEASON = 0.06

DRIFT, DRIFT_PERSISTENCE = 0.1, 0.99
SHIFT, SHIFT_CHANCE = 0.2, 1 / 400
"""A lasting change of level, as when a large customer comes or goes."""
SPIKE, SPIKE_CHANCE = 0.6, 1 / 100
BANK_NOISE, ZONE_NOISE, VAULT_NOISE, DENOMINATION_NOISE = 0.07, 0.05, 0.13, 0.1
NOISE_PERSISTENCE = 0.4
"""The correlation of one day's noise with the next's. A week's sum then spreads 1.4 times as widely as without."""
TAIL_DEGREES = 5
"""The degrees of freedom of Student's t, whose tails are heavier than a normal curve's."""


def synthetic_history(problem: Problem, *, days: list[dt.date], seed: int) -> History:
    """Whole bricks of deposits and withdrawals on these business days, averaging the problem's requirements."""
    rng = np.random.default_rng(seed)
    requirement = Network(problem).requirement
    usual = requirement.mean(axis=1, keepdims=True)
    both_ways = BOTH_WAYS * np.abs(requirement).mean(axis=1, keepdims=True)

    def bricks(level: Floats, habits: Habits) -> Floats:
        calendar = _calendar_effects(days, len(problem.vaults), habits, rng)
        course = np.exp(calendar[..., None] + _chance_effects(problem, len(days), rng))
        amounts = level * course / course.mean(axis=1, keepdims=True)
        # Rounding up by chance keeps the average of a denomination that moves less than a brick a day.
        return np.floor(amounts + rng.random(amounts.shape))

    deposits = bricks(np.maximum(usual, 0) + both_ways, DEPOSITS)
    withdrawals = bricks(np.maximum(-usual, 0) + both_ways, WITHDRAWALS)
    return history_of(problem, days, deposits - withdrawals, withdrawals)


def history_of(problem: Problem, days: list[dt.date], net: Floats, withdrawals: Floats | None) -> History:
    """A history of the problem's vaults and denominations, in its order."""
    return History(
        days=list(days),
        vaults=[vault.code for vault in problem.vaults],
        denominations=[denomination.code for denomination in problem.denominations],
        net=net,
        withdrawals=withdrawals,
    )


def _calendar_effects(days: list[dt.date], vaults: int, habits: Habits, rng: np.random.Generator) -> Floats:
    """[vault, day]: what the weekday, paydays, holidays and the season do."""
    weekdays = np.log(habits.weekdays) + rng.normal(0, WEEKDAY_SPREAD, (vaults, len(habits.weekdays)))
    effects = weekdays.take([day.weekday() for day in days], axis=1, mode="clip")

    ordinals = np.array([day.toordinal() for day in days])
    paydays, holidays = np.zeros(len(days)), np.zeros(len(days))
    for year in range(days[0].year - 1, days[-1].year + 2):
        for month in range(1, 13):
            for day_of_month, size in PAYDAYS.items():
                peak = dt.date(year, month, day_of_month).toordinal() + habits.payday_lag
                paydays += size * np.exp(-np.abs(ordinals - peak) / PAYDAY_FADE_DAYS)
        for holiday in fed_holidays(year):
            size = GREAT_HOLIDAY if holiday.month in GREAT_HOLIDAY_MONTHS else HOLIDAY
            size *= rng.lognormal(0, SENSITIVITY_SPREAD)
            distance = habits.side * (ordinals - holiday.toordinal())
            near = distance > 0
            holidays[near] += size * np.exp((1 - distance[near]) / HOLIDAY_FADE_DAYS)
    for effect in (paydays, holidays):
        effects += effect * rng.lognormal(0, SENSITIVITY_SPREAD, (vaults, 1))
    return effects + SEASON * np.sin(2 * np.pi * (ordinals / 365.25 + rng.random((vaults, 1))))


def _chance_effects(problem: Problem, days: int, rng: np.random.Generator) -> Floats:
    """[vault, day, denomination]: what no calendar foresees."""
    vaults = len(problem.vaults)
    zones, zone_of = np.unique([vault.zone or "" for vault in problem.vaults], return_inverse=True)
    by_vault = (vaults, days, 1)

    def rare(size: float, chance: float) -> Floats:
        return rng.normal(0, size, by_vault) * (rng.random(by_vault) < chance)

    def noise(series: int, denominations: int = 1) -> Floats:
        return _persistent((series, days, denominations), NOISE_PERSISTENCE, rng)

    return (
        DRIFT * _persistent(by_vault, DRIFT_PERSISTENCE, rng)
        + rare(SHIFT, SHIFT_CHANCE).cumsum(axis=1)
        + rare(SPIKE, SPIKE_CHANCE)
        + BANK_NOISE * noise(1)
        + ZONE_NOISE * noise(len(zones))[zone_of]
        + VAULT_NOISE * noise(vaults)
        + DENOMINATION_NOISE * noise(vaults, len(problem.denominations))
    )


def _persistent(shape: tuple[int, int, int], persistence: float, rng: np.random.Generator) -> Floats:
    """Noise with a spread of 1 that keeps this share of the day before's. Days are the second axis."""
    noise = rng.standard_t(TAIL_DEGREES, shape) * np.sqrt((TAIL_DEGREES - 2) / TAIL_DEGREES)
    for day in range(1, shape[1]):
        noise[:, day] = persistence * noise[:, day - 1] + np.sqrt(1 - persistence**2) * noise[:, day]
    return noise
