"""Adjustments to one truck: pin its shipment, set its load, or forbid it."""

import datetime as dt
from collections.abc import Sequence
from decimal import Decimal
from typing import Annotated, Any, Literal

from pydantic import Field

from planning.core.errors import ServiceError
from planning.orders.movements import Movement
from planning.review.bans import WeekBan
from planning.text import load_text
from solvers import limits
from solvers.alterations import carries, on_day, without_truck
from solvers.problem import Lane, Problem, Record, Route, Shipment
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


def refuse_pins_of_trucks_gone(gone: Sequence[Movement], problem: Problem, pins: Sequence[Adjustment]) -> None:
    """Refuse to pin a truck that has gone. Its load is out of stock already, and a pin would send it again."""
    values = {denomination.code: Decimal(str(denomination.brick_value)) for denomination in problem.denominations}
    left = [(order.trip, order.arrives, order.dollars) for order in gone]
    committed = set(map(shipment_key, problem.committed))
    for pin in pins:
        dollars = {code: bricks * values.get(code, 0) for code, bricks in (pin.bricks or {}).items()}
        if ((pin.day, pin.source, pin.target), pin.arrives, dollars) in left and shipment_key(pin) not in committed:
            cause = "That load has already left, and the plan counts it. Record a second such truck as extra."
            raise _refusal(pin, cause)


def refuse_forbids_of_fixed_routes(gone: Sequence[Movement], adjustments: Sequence[Adjustment]) -> None:
    """Refuse to forbid a route whose open orders are past their cut-off. The plan counts them, and they would run."""
    fixed = {(order.due, order.planned.route) for order in gone if order.is_open and order.planned}
    for adjustment in adjustments:
        if adjustment.action == "forbid" and (adjustment.day, adjustment.route) in fixed:
            raise _refusal(adjustment, "That truck is past its cut-off. If it will not run, record its orders so.")


def refuse_late_pins(problem: Problem, pins: Sequence[Adjustment]) -> None:
    every_service: list[Lane | Route] = [*problem.lanes, *problem.routes]
    with_notice = [service for service in every_service if service.notice_days]
    for pin in (pin for pin in pins if pin.day in problem.days):
        services = [service for service in with_notice if carries(service, problem, as_shipment(pin))]
        if any(on_day(service.fixed_cost, problem.days.index(pin.day)) is None for service in services):
            raise _refusal(pin, "That truck is past its cut-off, or closed. If it runs all the same, record it.")


def adjusted(problem: Problem, adjustments: Sequence[Adjustment]) -> Problem:
    """The problem with the adjustments applied. They must be spelt out, as those of a run are."""
    for adjustment in adjustments:
        shipment = as_shipment(adjustment)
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


def spelt_out(adjustment: Adjustment, problem: Problem, planned: list[Shipment]) -> list[Adjustment]:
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
    if len({way.arrives for way in choice}) == 1:
        # A lane with no code cannot be named, so it is the one meant beside, say, an emergency lane.
        choice = [way for way in choice if not (way.lane or way.route)] or choice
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


def overrides(new: Adjustment, old: Adjustment | WeekBan) -> bool:
    same = shipment_key if new.action == old.action == "pin" else truck_key
    return isinstance(old, Adjustment) and same(new) == same(old)


def as_shipment(adjustment: Adjustment) -> Shipment:
    fields = adjustment.model_dump(exclude={"action"})
    return Shipment.model_validate(fields | {"bricks": adjustment.bricks or {}})


def _refusal(adjustment: Adjustment, cause: str) -> ServiceError:
    fault = f"{adjustment.describe()}: {cause}"
    return ServiceError("The plan cannot be adjusted so.", fields={"adjustments": [fault]})
