"""A pilot on a bank's own vaults, contracts and recorded customer flows."""

import datetime as dt

import numpy as np
from django.db.models import Max

from planning.core.calendar import business_days
from planning.forecasts.cells import Cells
from planning.forecasts.history import MAX_HISTORY, stored_events, stored_history
from planning.forecasts.in_force import versions_in_force
from planning.models import ActualFlow, Bank, ForecastLine
from planning.positions.rollforward import zones_so_far
from planning.replay.forecasting import MEASURED_DAYS
from planning.replay.notice import usual_notice, without_notice
from planning.replay.pilot import HORIZON, Pilot, ReplayError
from planning.replay.synthetic_flows import history_of
from planning.snapshot import master_problem
from solvers.forecasting import History
from solvers.network import Floats
from solvers.problem import Problem

MIN_LEAD_IN = 20
"""The fewest days before the pilot: half to forecast from, and half to measure those forecasts on."""
MAX_PILOT = dt.timedelta(weeks=55)


def history_pilot(*, bank: Bank, days: int | None, usual_days: int, notice: int | None = None) -> Pilot:
    """A pilot on the last `days` of the bank's recorded flows; by default `usual_days`, or as many as there are.

    The notice is the bank's own unless given.
    """
    last = ActualFlow.objects.filter(bank=bank).aggregate(day=Max("day"))["day"] or bank.today()
    history = stored_history(bank=bank, before=last + dt.timedelta(1), span=MAX_HISTORY + MAX_PILOT)
    start, end = _unbroken_days(history)
    count = days or max(1, min(usual_days, end - start - MIN_LEAD_IN))
    if end - start < (needed := count + MIN_LEAD_IN):
        raise ReplayError(
            f"A replay of {count} business days needs recorded flows for every vault on {needed} in a row, "
            f"and {bank} has {end - start}. Import them with `cashops import --bank {bank.code} flows FILE`."
        )
    history = history.part(slice(end))
    pilot_days = business_days(bank=bank, start=history.days[-count], count=count + HORIZON - 1)
    problem = master_problem(bank=bank, days=pilot_days)
    problem = problem.model_copy(update={"zones": zones_so_far(bank=bank, problem=problem)})
    if not problem.lanes:
        raise ReplayError(f"{bank} has no lane in service from {pilot_days[0]}. Check its contracts' dates.")

    own = _own_forecasts(bank, problem, [*history.days[:-count][-MEASURED_DAYS:], *pilot_days])
    mornings = sum(day in own for day in pilot_days)
    return Pilot(
        source=f"the history of {bank}, with its own forecast on {mornings} of the mornings",
        problem=without_notice(problem),
        history=_in_order_of(problem, history),
        notice=usual_notice(problem) if notice is None else notice,
        events=stored_events(bank=bank),
        own_forecasts=own,
        least_service_level=None if bank.service_level is None else float(bank.service_level),
    )


def _unbroken_days(history: History) -> tuple[int, int]:
    """Where the latest run of days on which every vault has flows starts, and where the days after it start."""
    complete = ~np.isnan(history.net.sum(axis=(0, 2)))
    end = int(np.flatnonzero(complete).max(initial=-1)) + 1
    start = int(np.flatnonzero(~complete[:end]).max(initial=-1)) + 1
    return start, end


def _in_order_of(problem: Problem, history: History) -> History:
    place = {code: v for v, code in enumerate(history.vaults)}
    cells = np.ix_(
        [place[vault.code] for vault in problem.vaults],
        range(len(history.days)),
        [history.denominations.index(denomination.code) for denomination in problem.denominations],
    )
    withdrawals = None if history.withdrawals is None else history.withdrawals[cells]
    return history_of(problem, history.days, _in_whole_bricks(history.net[cells]), withdrawals)


def _in_whole_bricks(net: Floats) -> Floats:
    """The flows as the simulation takes them. Running totals are rounded, so that small flows are not lost."""
    totals = np.rint(np.nancumsum(net, axis=1))
    return np.where(np.isnan(net), np.nan, np.diff(totals, axis=1, prepend=0))


def _own_forecasts(bank: Bank, problem: Problem, calendar: list[dt.date]) -> dict[dt.date, Floats]:
    """The forecast in force on each morning that has a whole horizon in the calendar."""
    cells = Cells.of_problem(bank, problem)
    versions = versions_in_force(bank=bank, days=calendar[: 1 - HORIZON])
    forecasts = {}
    for morning, version in versions.items():
        days = calendar[calendar.index(morning) :][:HORIZON]
        forecasts[morning] = cells.read(ForecastLine.objects.filter(version=version), days).net
    return forecasts
