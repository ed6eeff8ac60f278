"""An analyst's changes to a plan: pin a shipment, forbid a truck or ban a week, and plan again around that."""

from collections.abc import Mapping, Sequence
from typing import Any

from planning.core.actors import Actor
from planning.core.database import consistent_read
from planning.core.errors import Conflict, ServiceError
from planning.core.garbage import collector_paused
from planning.core.tenancy import require_role
from planning.forecasts.reserves import add_reserves
from planning.forecasts.versions import latest_forecast
from planning.models import Bank, ForecastVersion, Order, Plan, Role, Run
from planning.orders.movements import Movement, standing
from planning.review.bans import WeekBan
from planning.review.trucks import (
    Adjustment,
    adjusted,
    as_shipment,
    overrides,
    refuse_forbids_of_fixed_routes,
    refuse_late_pins,
    refuse_pins_of_trucks_gone,
    spelt_out,
)
from planning.runs.creating import create_run
from planning.runs.stored import options_of, plan_of
from planning.snapshot import problem_before_reserves
from solvers.errors import ProblemError
from solvers.options import Options
from solvers.problem import Problem, checked


def replan(
    *,
    plan: Plan,
    actor: Actor,
    adjustments: Sequence[Adjustment | WeekBan],
    options: Options | Mapping[str, Any] | None = None,
    keep_earlier: bool = True,
) -> Run:
    """Plan the same day again, from today's inputs with the adjustments, starting at `plan`."""
    require_role(actor=actor, bank=plan.bank, role=Role.PLANNER)
    if plan.run.what_if:
        raise Conflict(f"Plan {plan.pk} is a what-if. Adjust a plan made from the bank's own data.", code="what_if")
    forecast = latest_forecast(bank=plan.bank)
    notes: list[str] = []
    counted: list[int] = []
    problem = problem_before_reserves(
        bank=plan.bank, day=plan.day, forecast=forecast, notes=notes, counted_orders=counted
    )
    orders = standing(Order.objects.filter(bank=plan.bank, day__range=(plan.day, plan.last_day)))
    gone = [order for order in orders if (not order.recorded.extra if order.recorded else order.number in counted)]
    settled = _still_to_come(plan, gone) if keep_earlier else []
    for adjustment in adjustments:
        if isinstance(adjustment, WeekBan):
            settled = [old for old in settled if old != adjustment] + [adjustment]
            continue
        for new in spelt_out(adjustment, problem, plan_of(plan).shipments):
            settled = [old for old in settled if not overrides(new, old)] + [new]
    refuse_pins_of_trucks_gone(gone, problem, _pins(settled))
    refuse_forbids_of_fixed_routes(gone, [old for old in settled if isinstance(old, Adjustment)])
    refuse_late_pins(problem, _pins(settled))
    _check(adjusted(_closed(problem, settled), _pins(settled)))
    return create_run(
        bank=plan.bank,
        actor=actor,
        day=plan.day,
        options=inherited_options(plan, options),
        forecast=forecast,
        problem=_finished(plan.bank, problem, settled, forecast, notes),
        parent=plan,
        notes=notes,
        counted_orders=counted,
        changes={"adjustments": [adjustment.model_dump(mode="json", exclude_none=True) for adjustment in settled]},
    )


def rebuilt(run: Run) -> Problem:
    """The problem that a run would freeze now, with the same adjustments, and the same trucks past their cut-off."""
    with consistent_read(), collector_paused():
        forecast = latest_forecast(bank=run.bank)
        problem = problem_before_reserves(bank=run.bank, day=run.day, forecast=forecast, notes=[], as_of=run.created_at)
        return _finished(run.bank, problem, adjustments_of(run), forecast, [])


def _finished(
    bank: Bank,
    problem: Problem,
    adjustments: Sequence[Adjustment | WeekBan],
    forecast: ForecastVersion | None,
    notes: list[str],
) -> Problem:
    """The problem with its adjustments and reserves.

    A forbidden or banned truck cannot come to a vault's aid, so it counts in the reserves. A pin binds no later
    morning's plan, so it does not.
    """
    problem = add_reserves(bank=bank, problem=_closed(problem, adjustments), forecast=forecast, notes=notes)
    return adjusted(problem, _pins(adjustments))


def _closed(problem: Problem, adjustments: Sequence[Adjustment | WeekBan]) -> Problem:
    """The problem without its forbidden trucks and banned weeks."""
    pinned = list(map(as_shipment, _pins(adjustments)))
    for adjustment in adjustments:
        if isinstance(adjustment, WeekBan):
            problem = adjustment.applied(problem, pinned=pinned)
        elif adjustment.action == "forbid":
            problem = adjusted(problem, [adjustment])
    return problem


def _pins(adjustments: Sequence[Adjustment | WeekBan]) -> list[Adjustment]:
    return [adjustment for adjustment in adjustments if adjustment.action == "pin"]


def inherited_options(plan: Plan, given: Options | Mapping[str, Any] | None) -> Options | Mapping[str, Any]:
    if isinstance(given, Options):
        return given
    earlier = options_of(plan.run).model_dump()
    if given and given.keys() & {"strategy", "race", "by_region"}:
        earlier |= {"race": None, "by_region": False}
    return {**earlier, **(given or {})}


def adjustments_of(run: Run) -> list[Adjustment | WeekBan]:
    records = run.changes.get("adjustments", [])
    return [(WeekBan if "zone" in record else Adjustment).model_validate(record) for record in records]


def _still_to_come(plan: Plan, gone: Sequence[Movement]) -> list[Adjustment | WeekBan]:
    """The plan's adjustments, but for the pins of trucks that have gone since. Kept, those would be sent again."""
    trips = {order.trip for order in gone if order.number not in plan.run.counted_orders}
    earlier = adjustments_of(plan.run)
    return [old for old in earlier if old.action != "pin" or (old.day, old.source, old.target) not in trips]


def _check(problem: Problem) -> None:
    try:
        checked(problem)
    except ProblemError as error:
        causes = [fault.cause for fault in error.faults]
        raise ServiceError("The adjustments cannot be kept.", fields={"adjustments": causes}) from error
