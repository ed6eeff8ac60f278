"""A bank's master data, forecast and position as the Problem of one morning, in a fixed number of queries."""

import datetime as dt
import re

from django.utils import timezone

from planning.core.calendar import business_days, closed_days, next_business_day
from planning.core.database import consistent_read
from planning.core.errors import ServiceError
from planning.core.garbage import collector_paused
from planning.forecasts.reserves import add_reserves
from planning.forecasts.versions import latest_forecast
from planning.models import Bank, ForecastVersion
from planning.positions.rollforward import roll_forward
from planning.positions.stock import opening_stock
from planning.snapshot import money
from planning.snapshot.forecast import Requirements, requirements
from planning.snapshot.horizon import Data, Horizon
from planning.snapshot.transport import transport
from planning.snapshot.vaults import Opening, vaults
from solvers.errors import MAX_FAULTS_SHOWN, Fault, ProblemError
from solvers.problem import Problem


def build_problem(
    *,
    bank: Bank,
    day: dt.date | None = None,
    forecast: ForecastVersion | None = None,
    notes: list[str] | None = None,
    counted_orders: list[int] | None = None,
) -> Problem:
    """Build a morning's problem. Raises ServiceError naming all that is missing.

    What was assumed is added to `notes`, and the orders that it counts apart from the plan to `counted_orders`.
    """
    notes = [] if notes is None else notes
    with consistent_read(), collector_paused():
        forecast = forecast or latest_forecast(bank=bank)
        problem = problem_before_reserves(
            bank=bank, day=day, forecast=forecast, notes=notes, counted_orders=counted_orders
        )
        return add_reserves(bank=bank, problem=problem, forecast=forecast, notes=notes)


def problem_before_reserves(
    *,
    bank: Bank,
    day: dt.date | None,
    forecast: ForecastVersion | None,
    notes: list[str],
    counted_orders: list[int] | None = None,
    as_of: dt.datetime | None = None,
) -> Problem:
    """A morning's problem with no reserves yet, for callers that first close lanes or commit shipments.

    Cut-offs are judged at `as_of`, or now, but no later than the end of the day planned.
    """
    with consistent_read():
        days = _days(bank, day)
        day_end = dt.datetime.combine(days[0], dt.time.max, bank.tzinfo)
        horizon = Horizon(bank, days, as_of=min(as_of or timezone.now(), day_end))
        needs = requirements(horizon, forecast)
        opening = opening_stock(bank=bank, day=horizon.days[0], notes=horizon.notes)
        problem = roll_forward(
            bank=bank,
            problem=_checked(horizon, _gather(horizon, needs, opening)),
            fixed_days=horizon.fixed_days,
            notes=horizon.notes,
            counted_orders=[] if counted_orders is None else counted_orders,
        )
    notes += horizon.notes
    return problem


def master_problem(*, bank: Bank, days: list[dt.date]) -> Problem:
    """The bank on any run of business days, with no forecast. A vault whose stock is unknown starts empty."""
    with consistent_read():
        horizon = Horizon(bank, days)
        empty: Opening = {vault.code: {} for vault in horizon.vaults.values()}
        opening = {**empty, **opening_stock(bank=bank, day=days[0], notes=[])}
        return _checked(horizon, _gather(horizon, {key: {} for key in horizon.vaults}, opening))


def _checked(horizon: Horizon, data: Data) -> Problem:
    if horizon.missing:
        raise horizon.refusal()
    try:
        return Problem.model_validate(data)
    except ProblemError as error:
        for fault in error.faults[:MAX_FAULTS_SHOWN]:
            _report(horizon, data, fault)
        raise horizon.refusal() from None


def _days(bank: Bank, day: dt.date | None) -> list[dt.date]:
    days = business_days(bank=bank, start=day or next_business_day(bank=bank), count=bank.horizon_days)
    if day and day != days[0]:
        reason = closed_days(bank=bank, start=day, end=day).get(day, f"a {day:%A}")
        cause = f"{day} is not a business day ({reason}). The next one is {days[0]}."
        raise ServiceError(f"{bank} cannot be planned for {day}.", fields={"date": [cause]}, code="not_ready")
    return days


def _gather(horizon: Horizon, needs: Requirements, opening: Opening) -> Data:
    bank = horizon.bank
    terms = money.fee_terms(horizon)
    return {
        "format": "cashops-problem/1",
        "name": str(bank),
        "days": horizon.days,
        "annual_rate": money.annual_rate(horizon),
        "closing_nights": float(bank.closing_nights),
        "penalty_per_brick": float(bank.penalty_per_brick),
        "safety_penalty_per_brick": float(bank.safety_penalty_per_brick),
        "one_way_days": bank.one_way_days,
        "denominations": money.denominations(horizon, terms),
        "zones": money.zones(horizon, terms),
        "vaults": vaults(horizon, needs, opening),
        **transport(horizon),
    }


def _report(horizon: Horizon, data: Data, fault: Fault) -> None:
    """Note a fault under its row's name, since people never saw the file whose positions the fault gives."""
    if not (place := re.match(r"(\w+)\[(\d+)\]\.?(.*)", fault.field)) or place[1] == "days":
        horizon.missing[fault.field or "problem"].append(fault.cause)
        return
    record = data[place[1]][int(place[2])]
    name = f"{record['from']} to {record['to']}" if "from" in record else record["code"]
    parts = (name, place[3], fault.cause) if place[3] else (fault.cause,)
    horizon.missing[place[1]].append(": ".join(parts))
