"""Changes to a frozen problem that several services share. None of them touches master data."""

import datetime as dt
from collections.abc import Callable
from typing import Any, TypeVar

from solvers.problem import FED, Lane, Problem, Route, Shipment

Carrier = TypeVar("Carrier", Lane, Route)


def fed_only(problem: Problem) -> Problem:
    """The problem in which every vault deals with the Fed alone: no trades, shared trucks or commitments."""
    return problem.model_copy(
        update={
            "lanes": [lane for lane in problem.lanes if FED in (lane.source, lane.target)],
            "routes": [route for route in problem.routes if len(set(route.stops) - {FED}) == 1],
            "committed": [],
        }
    )


def on_day(daily: Any, number: int) -> Any:
    return daily[number] if isinstance(daily, list) else daily


def repriced(price: Any, change: Callable[[float], float]) -> Any:
    """A price of any shape with `change` applied to each amount. What was closed stays closed."""
    if isinstance(price, dict):
        return {code: repriced(each, change) for code, each in price.items()}
    if isinstance(price, list):
        return [repriced(each, change) for each in price]
    return None if price is None else change(price)


def closed_on(carrier: Carrier, problem: Problem, day: dt.date) -> Carrier:
    prices = [None if each == day else on_day(carrier.fixed_cost, d) for d, each in enumerate(problem.days)]
    return carrier.model_copy(update={"fixed_cost": prices})


def carries(carrier: Lane | Route, problem: Problem, shipment: Shipment) -> bool:
    """Whether this is the lane or route that the shipment names."""
    if isinstance(carrier, Route):
        return carrier.code == shipment.route
    if shipment.route or (carrier.source, carrier.target, carrier.code) != (
        shipment.source,
        shipment.target,
        shipment.lane,
    ):
        return False
    arrival = problem.days.index(shipment.day) + carrier.transit_days
    return problem.days[arrival : arrival + 1] == [shipment.arrives]


def without_truck(problem: Problem, shipment: Shipment) -> Problem:
    """The problem with the shipment's lane or route closed on its day, and nothing committed to that truck."""

    def close(carrier: Carrier) -> Carrier:
        return closed_on(carrier, problem, shipment.day) if carries(carrier, problem, shipment) else carrier

    return problem.model_copy(
        update={
            "lanes": [close(lane) for lane in problem.lanes],
            "routes": [close(route) for route in problem.routes],
            "committed": [each for each in problem.committed if truck_of(each) != truck_of(shipment)],
        }
    )


def truck_of(shipment: Shipment) -> tuple[object, ...]:
    """Equal for shipments that ride the same truck."""
    return (shipment.day, shipment.route) if shipment.route else slot_of(shipment)


def slot_of(shipment: Shipment) -> tuple[dt.date, str, str, dt.date, str, str]:
    """A plan has at most one shipment in each slot."""
    return shipment.day, shipment.source, shipment.target, shipment.arrives, shipment.lane or "", shipment.route or ""
