"""Gives a stored bank's problem its reserves, from the best that is known of its forecast's error."""

from collections.abc import Iterator

import numpy as np
from django.db.models import F

from planning.forecasts.cells import Cells
from planning.forecasts.misses import latest_flows, own_misses, weekday_misses
from planning.forecasts.protection import is_protected
from planning.models import Bank, ForecastLine, ForecastVersion
from planning.text import listed
from solvers.forecasting import error_of_misses, with_reserves
from solvers.network import Floats
from solvers.problem import Problem


def add_reserves(*, bank: Bank, problem: Problem, forecast: ForecastVersion | None, notes: list[str]) -> Problem:
    """The problem with reserves, if the bank keeps them. Its lanes and committed shipments must be final."""
    if not bank.reserves_enabled or forecast is None:
        return problem
    error = flow_error(bank=bank, problem=problem, forecast=forecast, notes=notes)
    if not np.isnan(error).all():
        problem = sized(bank=bank, problem=problem, error=error)
    notes += _gaps(problem)
    return problem


def sized(*, bank: Bank, problem: Problem, error: Floats) -> Problem:
    """The problem with the reserves that this error and the bank's least service level call for."""
    service_level = None if bank.service_level is None else float(bank.service_level)
    return with_reserves(problem, error, service_level=service_level)


def flow_error(*, bank: Bank, problem: Problem, forecast: ForecastVersion, notes: list[str]) -> Floats:
    """The standard error of each flow, as [vault, day, denomination], from the first source that knows it, or NaN."""
    cells = Cells.of_problem(bank, problem)
    error = np.full((len(cells.vaults), len(problem.days), len(cells.denominations)), np.nan)
    for source, offered in _sources(cells, problem, forecast):
        taken = np.isnan(error) & ~np.isnan(offered)
        error = np.where(taken, offered, error)
        if vaults := [cells.vaults[v] for v in np.flatnonzero(taken.any(axis=(1, 2)))]:
            notes.append(f"Reserves are sized from {source}, for {_named(vaults, problem, 'every vault')}.")
        if not np.isnan(error).any():
            break
    return error


def _sources(cells: Cells, problem: Problem, forecast: ForecastVersion) -> Iterator[tuple[str, Floats]]:
    """What says how wrong the forecast may be, best first. Each is worked out only when it is asked for."""
    stated = _stated_error(cells, problem, forecast)
    if forecast.method:
        yield f"the errors estimated with forecast {forecast.number}", stated
    flows = latest_flows(cells, before=problem.days[0])
    if not forecast.method:
        if flows.days:
            yield "the past errors of the bank's own forecasts", error_of_misses(own_misses(cells, flows))[:, None]
        yield f"the ranges imported with forecast {forecast.number}", stated
    if flows.days:
        source = f"how far flows up to {flows.days[-1]} strayed from their weekday means"
        yield source, error_of_misses(weekday_misses(flows))[:, None]


def _stated_error(cells: Cells, problem: Problem, forecast: ForecastVersion) -> Floats:
    """The errors on the forecast's lines. That of a closed day counts on the business day before, as payouts do."""
    lines = ForecastLine.objects.filter(version=forecast, error__isnull=False)
    return np.sqrt(cells.read(lines, problem.days, F("error") * F("error")).where_given(0))


def _gaps(problem: Problem) -> Iterator[str]:
    """Notes on what is left without reserves."""
    if bare := [vault.code for vault in problem.vaults if not vault.stock_error]:
        yield f"Too few past flows are recorded to size reserves for {_named(bare, problem, 'any vault')}."
    partly = [
        f"{code} at {vault.code}"
        for vault in problem.vaults
        for code in vault.requirements
        if vault.stock_error and code not in vault.stock_error
    ]
    if partly:
        yield f"Too few past flows are recorded to size reserves of {listed(partly)}."
    if unprotected := [vault.code for vault in problem.vaults if not is_protected(vault, problem)]:
        yield f"Neither reserves nor safety stock protect {_named(unprotected, problem, 'any vault')}."


def _named(vaults: list[str], problem: Problem, all_of_them: str) -> str:
    return all_of_them if len(vaults) == len(problem.vaults) else listed(vaults)
