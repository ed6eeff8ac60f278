"""Prices the risk of running out: turns a forecast's errors into a problem's reserves."""

from statistics import NormalDist

import numpy as np

from solvers.forecasting.history import ForecastError
from solvers.forecasting.result import Forecast
from solvers.network import FED_INDEX, Floats, Network
from solvers.plan import Plan
from solvers.problem import Problem, checked

EMERGENCY_TRUCKS = 3
"""What running out costs a vault that has no `emergency_cost`, in its own trucks from the Fed."""
P = dict(tiers=(1.0, 1.6, 2.2, 3.0), charge=1.0, second=1.0, later=0.3, tail=0, first=1.0)


def with_forecast(problem: Problem, forecast: Forecast, *, service_level: float | None = None) -> Problem:
    """The problem with the forecast's requirements, and reserves for its errors."""
    vaults = _places("vault", [vault.code for vault in problem.vaults], forecast.vaults)
    days = _places("day", problem.days, forecast.days)
    codes = [denomination.code for denomination in problem.denominations]
    cells = np.ix_(vaults, days, _places("denomination", codes, forecast.denominations))
    filled = [
        vault.model_copy(
            update={"requirements": {code: row for code, row in zip(codes, bricks.T.tolist()) if any(row)}}
        )
        for vault, bricks in zip(problem.vaults, forecast.bricks[cells], strict=True)
    ]
    problem = problem.model_copy(update={"vaults": filled})
    return with_reserves(problem, forecast.error[cells], service_level=service_level)


def _places(kind: str, wanted: list, given: list) -> list[int]:
    place = {name: number for number, name in enumerate(given)}
    if missing := [str(name) for name in wanted if name not in place]:
        raise ForecastError(f"The forecast lacks the problem's {kind} {', '.join(missing[:20])}.")
    return [place[name] for name in wanted]


def with_reserves(problem: Problem, error: Floats, *, service_level: float | None = None) -> Problem:
    """The problem with reserves for flows whose standard errors are `error`, as [vault, day, denomination]."""
    from solvers.records import Tier

    network = Network(problem)
    spread = _stock_error(network, np.nan_to_num(error))
    costs = _emergency_costs(network)
    marks = np.array([0, *P["tiers"]])
    chance = _tail(marks)
    chance[-1] = 0
    slopes = -np.diff(chance) / np.diff(marks)
    steps = slopes - np.append(slopes[1:], 0)
    vaults = []
    for v, vault in enumerate(problem.vaults):
        reserves, stock_error = {}, {}
        for k, code in enumerate(network.denomination_index):
            if np.isnan(error[v, :, k]).all():
                continue
            s = spread[v, :, k]
            stock_error[code] = s.round(2).tolist()
            if s.any():
                reserves[code] = [
                    Tier(
                        bricks=np.rint(z * s).astype(int).tolist(),
                        penalty=(P["charge"] * costs[v] * step / np.maximum(s, 0.5)).round(3).tolist(),
                    )
                    for z, step in zip(marks[1:], steps, strict=True)
                ]
        vaults.append(
            vault.model_copy(
                update={"reserves": reserves, "stock_error": stock_error, "emergency_cost": float(costs[v])}
            )
        )
    return problem.model_copy(update={"vaults": vaults})


def _tail(z: Floats) -> Floats:
    from scipy.special import ndtr

    return ndtr(-z)


def _stock_error(network: Network, error: Floats) -> Floats:
    variance = error**2
    total = variance.copy()
    total[:, 1:] += P["second"] * variance[:, :-1]
    total[:, 2:] += P["later"] * variance[:, :-2]
    return np.sqrt(total)


def _emergency_costs(network: Network) -> Floats:
    arcs = network.arcs
    fixed = network.trips.fixed_cost[arcs.trip]
    costs = []
    for v, vault in enumerate(network.problem.vaults):
        prices = fixed[(arcs.source == FED_INDEX) & (arcs.target == v)]
        costs.append(
            vault.emergency_cost if vault.emergency_cost is not None else EMERGENCY_TRUCKS * prices.min(initial=1000)
        )
    return np.array(costs)


def run_out_chances(problem: Problem, plan: Plan) -> Floats:
    """[vault, day]: the chance that some denomination runs out. NaN for a vault whose errors are unknown."""
    chances = np.full((len(problem.vaults), len(problem.days)), np.nan)
    custodial = {(row.vault, row.denomination, row.day): row.bricks for row in plan.custodial}
    for v, vault in enumerate(problem.vaults):
        safe = np.ones(len(problem.days))
        for code, error in vault.stock_error.items():
            stock = np.add(
                plan.stocks[vault.code][code], [custodial.get((vault.code, code, day), 0) for day in problem.days]
            )
            safe *= 1 - _tail((stock + 0.5) / np.maximum(error, 1e-9))
            chances[v] = 1 - safe
    return chances
