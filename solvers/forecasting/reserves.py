"""Prices the risk of running out: turns a forecast's errors into a problem's reserves."""

from collections.abc import Hashable, Sequence

import numpy as np

from solvers.forecasting import tuning
from solvers.forecasting.arrays import known, ratio
from solvers.forecasting.exposure import stock_errors
from solvers.forecasting.history import ForecastError, some_of
from solvers.forecasting.result import Forecast
from solvers.forecasting.risk import chance_of_running_out, stock_for_chance
from solvers.network import FED_INDEX, Floats, Ints, Network
from solvers.problem import Problem
from solvers.records import Tier

EMERGENCY_TRUCKS = 3
"""What running out costs a vault that has no `emergency_cost`, in its own trucks from the Fed."""
MIN_PENALTY = 0.005
"""A tier whose bricks are never worth this much is left out."""


def with_forecast(problem: Problem, forecast: Forecast, *, service_level: float | None = None) -> Problem:
    """The problem with the forecast's flows as its requirements, and reserves for the forecast's errors."""
    codes = [denomination.code for denomination in problem.denominations]
    cells = np.ix_(
        _places("vault", [vault.code for vault in problem.vaults], forecast.vaults),
        _places("day", problem.days, forecast.days),
        _places("denomination", codes, forecast.denominations),
    )
    vaults = []
    for vault, bricks in zip(problem.vaults, forecast.bricks[cells], strict=True):
        requirements = {code: by_day for code, by_day in zip(codes, bricks.T.tolist(), strict=True) if any(by_day)}
        vaults.append(vault.model_copy(update={"requirements": requirements}))
    problem = problem.model_copy(update={"vaults": vaults})
    return with_reserves(problem, forecast.downside[cells], service_level=service_level)


def with_reserves(problem: Problem, error: Floats, *, service_level: float | None = None) -> Problem:
    """The problem with reserves for flows whose standard errors are `error`, as [vault, day, denomination].

    A brick of closing stock is priced from the emergency cost and the fall that it brings in the chance of running out.
    NaN is an unknown error: a denomination with none known gets no reserves. With a `service_level`, a further tier
    keeps each vault's chance of getting through each day at least that high.
    """
    network = Network(problem)
    if np.shape(error) != network.shape:
        raise ForecastError(f"The errors have the shape {np.shape(error)}, but the problem {network.shape}.")
    if service_level is not None and not 0 < service_level < 1:
        raise ForecastError(f"The service level must be a share between 0 and 1, and is {service_level}.")
    is_known = np.asarray(~np.isnan(error).all(axis=1))
    error = np.where(np.isnan(error), known(error).max(axis=1, keepdims=True), error)
    spread = stock_errors(network, error)
    # A truck takes only what is there, so a day's surplus must turn into a deficit before the vault can run out.
    # That is as unlikely as running out of this much stock.
    surplus = network.requirement * ratio(spread, error, 1.0)
    costs = _emergency_costs(network)
    cost = known(costs)[:, None, None]
    bricks, penalties = _tiers(spread, surplus, cost)
    if service_level is not None:
        least = _least_stock(spread, network.requirement, service_level)
        bricks, penalties = np.vstack([bricks, [least]]), np.vstack([penalties, [cost * (least > 0)]])

    vaults = []
    for v, vault in enumerate(problem.vaults):
        codes = {k: code for code, k in network.denomination_index.items() if is_known[v, k]}
        tiers = {code: _records(bricks[:, v, :, k], penalties[:, v, :, k]) for k, code in codes.items()}
        fields = {
            "reserves": {code: records for code, records in tiers.items() if records},
            "stock_error": {code: spread[v, :, k].round(2).tolist() for k, code in codes.items()},
            "emergency_cost": None if np.isnan(costs[v]) else float(costs[v]),
        }
        vaults.append(vault.model_copy(update=fields))
    return problem.model_copy(update={"vaults": vaults})


def _tiers(spread: Floats, surplus: Floats, cost: Floats) -> tuple[Floats, Floats]:
    """The tiers' bricks and penalties, as [tier, vault, day, denomination].

    Together they draw straight lines between points on the curve of expected emergency cost against stock.
    """
    points = [np.zeros_like(spread)]
    for errors in tuning.TIER_ERRORS:
        points.append(np.maximum(np.rint(errors * spread), points[-1] + 1))
    stocks = np.array(points)
    curve = tuning.CAUTION * cost * chance_of_running_out(np.maximum(stocks, surplus), spread)
    # A surplus flattens the start of the curve. Tiers are convex, so a line from no stock cuts across that part.
    for end in range(2, len(stocks)):
        curve[:end] = np.minimum(curve[:end], curve[0] + (curve[end] - curve[0]) * stocks[:end] / stocks[end])
    worth = -np.diff(curve, axis=0) / np.diff(stocks, axis=0)
    return stocks[1:], -np.diff(worth, axis=0, append=0)


def _least_stock(spread: Floats, requirement: Ints, service_level: float) -> Floats:
    """The stock that holds a vault's chance of running out to the level, with an equal part for each denomination."""
    at_risk = np.maximum((spread > 0).sum(axis=2, keepdims=True), 1)
    least = stock_for_chance((1 - service_level) / at_risk, spread)
    return np.where(requirement >= least, 0, least)


def _records(bricks: Floats, penalties: Floats) -> list[Tier]:
    """One denomination's tiers from arrays of [tier, day]. Their values need no checking, which would be slow."""
    kept = penalties.max(axis=1) >= MIN_PENALTY
    rows = zip(bricks[kept].astype(int).tolist(), np.abs(penalties[kept]).round(3).tolist(), strict=True)
    return [Tier.model_construct(bricks=by_day, penalty=prices) for by_day, prices in rows]


def _emergency_costs(network: Network) -> Floats:
    """[vault]: its own figure, or else from its cheapest truck from the Fed, or else from the bank's usual one.

    With no truck from the Fed at all, other trucks stand in. With no truck at all, the cost is NaN.
    """
    arcs, vaults = network.arcs, network.problem.vaults
    deliveries = arcs.target != FED_INDEX
    if (from_fed := arcs.source == FED_INDEX).any():
        deliveries = from_fed
    truck = np.full(len(vaults), np.nan)
    np.fmin.at(truck, arcs.target[deliveries], network.trips.fixed_cost[arcs.trip[deliveries]])
    if deliveries.any():
        truck[np.isnan(truck)] = np.nanmedian(truck)
    given = np.array([vault.emergency_cost for vault in vaults], dtype=float)
    return np.where(np.isnan(given), EMERGENCY_TRUCKS * truck, given)


def _places(kind: str, wanted: Sequence[Hashable], given: Sequence[Hashable]) -> list[int]:
    place = {name: number for number, name in enumerate(given)}
    if missing := [str(name) for name in wanted if name not in place]:
        raise ForecastError(f"The forecast has no {kind} {some_of(missing)}, which the problem has.")
    return [place[name] for name in wanted]
