"""An analyst's changes to a plan: pin a shipment, forbid a truck or ban a week, and plan again around that."""

import datetime as dt
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Annotated, Any, Literal

from pydantic import Field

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
from planning.runs.creating import create_run
from planning.runs.stored import options_of, plan_of
from planning.snapshot import problem_before_reserves
from planning.text import load_text
from solvers import limits
from solvers.alterations import carries, on_day, without_truck
from solvers.errors import ProblemError
from solvers.options import Options
from solvers.problem import Problem, Record, Shipment, checked
from solvers.shipment_keys import shipment_key, truck_key

Bricks = Annotated[int, Field(ge=0, le=limits.BRICKS)]


class Adjustment(Record):
    action: Literal["pin", "forbid"]
    source: str = Field(alias="from")
    target: str = Field(alias="to")
    day: dt.date
    arrives: dt.date | None = None
    lane: str | None = None
    route: str | None = None
    bricks: dict[str, Bricks] | None = None
    """The pinned load; none keeps the plan's."""

    def describe(self) -> str:
        via = f" by {self.route or self.lane}" if self.route or self.lane else ""
        load = f" with bricks {load_text(self.bricks)}" if self.bricks else ""
        return f"{self.action.capitalize()} {self.source} to {self.target}{via} on {self.day}{load}"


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
        for new in _spelt_out(adjustment, problem, plan_of(plan).shipments):
            settled = [old for old in settled if not _overrides(new, old)] + [new]
    _refuse_pins_of_trucks_gone(gone, problem, _pins(settled))
    _refuse_late_pins(problem, _pins(settled))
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
    pinned = list(map(_as_shipment, _pins(adjustments)))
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


def _refuse_pins_of_trucks_gone(gone: Sequence[Movement], problem: Problem, pins: Sequence[Adjustment]) -> None:
    """Refuse to pin a truck that has gone. Its load is out of stock already, and a pin would send it again."""
    values = {denomination.code: Decimal(str(denomination.brick_value)) for denomination in problem.denominations}
    left = [(order.trip, order.arrives, order.dollars) for order in gone]
    committed = set(map(shipment_key, problem.committed))
    for pin in pins:
        dollars = {code: bricks * values.get(code, 0) for code, bricks in (pin.bricks or {}).items()}
        if ((pin.day, pin.source, pin.target), pin.arrives, dollars) in left and shipment_key(pin) not in committed:
            cause = "That load has already left, and the plan counts it. Record a second such truck as extra."
            raise _refusal(pin, cause)


def _refuse_late_pins(problem: Problem, adjustments: Sequence[Adjustment]) -> None:
    with_notice = [service for service in (*problem.lanes, *problem.routes) if service.notice_days]
    for pin in (pin for pin in adjustments if pin.action == "pin" and pin.day in problem.days):
        services = [service for service in with_notice if carries(service, problem, _as_shipment(pin))]
        if any(on_day(service.fixed_cost, problem.days.index(pin.day)) is None for service in services):
            raise _refusal(pin, "That truck is past its cut-off, or closed. If it runs all the same, record it.")


def adjusted(problem: Problem, adjustments: Sequence[Adjustment]) -> Problem:
    """The problem with the adjustments applied. They must be spelt out, as those of a run are."""
    for adjustment in adjustments:
        shipment = _as_shipment(adjustment)
        if shipment.day not in problem.days:
            raise _refusal(adjustment, "That day is no longer planned.")
        if adjustment.action == "forbid":
            if any(truck_key(other) == truck_key(shipment) for other in problem.committed):
                raise _refusal(adjustment, "That truck is committed, or has already left.")
            problem = without_truck(problem, shipment)
        elif fixed := [other for other in problem.committed if shipment_key(other) == shipment_key(shipment)]:
            if fixed[0].bricks != shipment.bricks:
                raise _refusal(adjustment, f"It is committed, or has left, with bricks {load_text(fixed[0].bricks)}.")
        else:
            problem = problem.model_copy(update={"committed": [*problem.committed, shipment]})
    return problem


def _spelt_out(adjustment: Adjustment, problem: Problem, planned: list[Shipment]) -> list[Adjustment]:
    """The adjustment with its lane or route, arrival and load filled in. A forbid gives one for each truck."""
    if adjustment.day not in problem.days:
        raise _refusal(adjustment, f"The plan covers the business days from {problem.days[0]} to {problem.days[-1]}.")
    ways = _ways(adjustment, problem)
    if not ways:
        raise _refusal(adjustment, "No lane or route goes that way.")
    loads = {shipment_key(shipment): shipment.bricks for shipment in planned}
    used = [way for way in ways if shipment_key(way) in loads]
    lanes = [way for way in ways if not way.route]
    if adjustment.action == "forbid":
        if adjustment.bricks:
            raise _refusal(adjustment, "A forbidden truck has no load.")
        return lanes + [way for way in ways if way.route and (way in used or not lanes)]
    choice = used or lanes or ways
    if len(choice) > 1:
        options = "; ".join(f"{way.route or way.lane or 'the lane'}, arriving {way.arrives}" for way in choice)
        raise _refusal(adjustment, f"Name the lane, route or arrival: {options}.")
    asked = loads.get(shipment_key(choice[0])) if adjustment.bricks is None else adjustment.bricks
    if asked is None:
        raise _refusal(adjustment, "The plan has no such shipment. Give a load to add one.")
    if not (load := {code: bricks for code, bricks in asked.items() if bricks}):
        raise _refusal(adjustment, "The load is empty. Forbid the truck instead.")
    return [choice[0].model_copy(update={"bricks": load})]


def _ways(adjustment: Adjustment, problem: Problem) -> list[Adjustment]:
    source, target, leaves = adjustment.source, adjustment.target, problem.days.index(adjustment.day)
    ways: list[dict[str, Any]] = [
        {"lane": lane.code, "route": None, "arrives": problem.days[leaves + lane.transit_days]}
        for lane in problem.lanes
        if (lane.source, lane.target) == (source, target) and leaves + lane.transit_days < len(problem.days)
    ]
    ways += [
        {"lane": None, "route": route.code, "arrives": adjustment.day}
        for route in problem.routes
        if source != target and source in route.stops and target in route.stops[route.stops.index(source) + 1 :]
    ]
    return [
        adjustment.model_copy(update=way)
        for way in ways
        if all(getattr(adjustment, name) in (None, "", value) for name, value in way.items())
    ]


def _overrides(new: Adjustment, old: Adjustment | WeekBan) -> bool:
    same = shipment_key if new.action == old.action == "pin" else truck_key
    return isinstance(old, Adjustment) and same(new) == same(old)


def _as_shipment(adjustment: Adjustment) -> Shipment:
    fields = adjustment.model_dump(exclude={"action"})
    return Shipment.model_validate(fields | {"bricks": adjustment.bricks or {}})


def _check(problem: Problem) -> None:
    try:
        checked(problem)
    except ProblemError as error:
        causes = [fault.cause for fault in error.faults]
        raise ServiceError("The adjustments cannot be kept.", fields={"adjustments": causes}) from error


def _refusal(adjustment: Adjustment, cause: str) -> ServiceError:
    fault = f"{adjustment.describe()}: {cause}"
    return ServiceError("The plan cannot be adjusted so.", fields={"adjustments": [fault]})
