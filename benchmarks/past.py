"""Gives a benchmark's bank a synthetic past, so that its problems have reserves."""

import datetime as dt
import itertools
from typing import TYPE_CHECKING

from solvers import Problem

if TYPE_CHECKING:
    from planning.models import Bank

SPAN = dt.timedelta(weeks=18)
"""More than a snapshot reads."""


def add_past(bank: "Bank", problem: Problem) -> None:
    """Record flows, and a past forecast of all vaults but one. A snapshot then has to read both, the slowest case."""
    from planning.actuals.flows import Flow, record_flows
    from planning.core.actors import Actor
    from planning.core.calendar import business_days_between
    from planning.forecasts.difference import lines_of
    from planning.forecasts.versions import NO_DOLLARS, NO_RANGE, store_version
    from planning.models import ForecastVersion
    from planning.replay.synthetic_flows import synthetic_history

    end = min(problem.days[0], bank.today())
    days = business_days_between(bank=bank, first=end - SPAN, last=end - dt.timedelta(1))
    history = synthetic_history(problem, days=days, seed=0)
    places = itertools.product(history.vaults, days, history.denominations)
    flows = (Flow(*place, int(bricks)) for place, bricks in zip(places, history.net.flat, strict=True))
    record_flows(bank=bank, actor=Actor.command(), flows=flows)

    ahead = lines_of(ForecastVersion.objects.get())
    lines = [(vault, denomination, day, bricks) for (vault, day, denomination), bricks in ahead.items()]
    left_out = lines[0][0]
    lines += [
        (vault, denomination, past_day, bricks)
        for (vault, day, denomination), bricks in ahead.items()
        if day == problem.days[0] and vault != left_out
        for past_day in days
    ]
    # A version counts only for the days after it was made.
    made = dt.datetime.combine(days[0], dt.time.min, dt.UTC)
    store_version(ForecastVersion(bank=bank, created_at=made), [(*line, *NO_RANGE, NO_DOLLARS) for line in lines])
