"""Changed copies of a problem, for baselines, adjustments and what-ifs. A truck service is a lane or a route."""

import datetime as dt
from collections.abc import Callable, Collection, Sequence
from typing import Any, TypeVar

from solvers.problem import FED, Lane, Problem, Route, Shipment
from solvers.shipment_keys import truck_key

TruckService = TypeVar("TruckService", Lane, Route)


def fed_only(problem: Problem, keep: Sequence[Shipment] = ()) -> Problem:
    """The problem in which every vault deals with the Fed alone: no trades, shared trucks or commitments.

    The committed shipments in `keep` stay. Any other lane or route that one of them needs is open on its day alone.
    """
    lanes = [lane if FED in (lane.source, lane.target) else _only_for(lane, problem, keep) for lane in problem.lanes]
    routes = [
        route if len(set(route.stops) - {FED}) == 1 else _only_for(route, problem, keep) for route in problem.routes
    ]
    return problem.model_copy(
        update={"lanes": [*filter(None, lanes)], "routes": [*filter(None, routes)], "committed": list(keep)}
    )


def _only_for(service: TruckService, problem: Problem, shipments: Sequence[Shipment]) -> TruckService | None:
    """The lane or route, closed on each day on which it carries none of the shipments. None if that is every day."""
    days = {shipment.day for shipment in shipments if carries(service, problem, shipment)}
    return closed_on(service, problem, set(problem.days) - days) if days else None


def closed_on(service: TruckService, problem: Problem, days: Collection[dt.date]) -> TruckService:
    """The problem's lane or route, with no truck on these days."""
    prices = [None if day in days else on_day(service.fixed_cost, d) for d, day in enumerate(problem.days)]
    return service.model_copy(update={"fixed_cost": prices})


def on_day(daily: Any, number: int) -> Any:
    return daily[number] if isinstance(daily, list) else daily


def repriced(price: Any, change: Callable[[float], float]) -> Any:
    """A price of any shape with `change` applied to each amount. What was closed stays closed."""
    if isinstance(price, dict):
        return {code: repriced(part, change) for code, part in price.items()}
    if isinstance(price, list):
        return [repriced(part, change) for part in price]
    return None if price is None else change(price)


def carries(service: Lane | Route, problem: Problem, shipment: Shipment) -> bool:
    """Whether this is the lane or route that the shipment names."""
    if isinstance(service, Route):
        return service.code == shipment.route
    same_ends = (service.source, service.target) == (shipment.source, shipment.target)
    if shipment.route or not same_ends or service.code != shipment.lane:
        return False
    arrival = problem.days.index(shipment.day) + service.transit_days
    return problem.days[arrival : arrival + 1] == [shipment.arrives]


def without_truck(problem: Problem, shipment: Shipment) -> Problem:
    """The problem with the shipment's lane or route closed on its day, and nothing committed to that truck."""

    def close(service: TruckService) -> TruckService:
        return closed_on(service, problem, [shipment.day]) if carries(service, problem, shipment) else service

    return problem.model_copy(
        update={
            "lanes": [close(lane) for lane in problem.lanes],
            "routes": [close(route) for route in problem.routes],
            "committed": [other for other in problem.committed if truck_key(other) != truck_key(shipment)],
        }
    )


def without_fed_dealings(
    problem: Problem, *, zone: str, denomination: str, days: Collection[dt.date], orders: bool, kept: Sequence[Shipment]
) -> Problem:
    """The problem in which the zone cannot order the denomination on these days, or else cannot deposit it.

    Each lane and route that could do so is closed to the denomination, which on a route holds for all its stops.
    A truck stays open on a day when it carries the denomination for one of the `kept` shipments.
    """
    vaults = {vault.code for vault in problem.vaults if vault.zone == zone}
    codes = [note.code for note in problem.denominations]
    loaded = [shipment for shipment in kept if shipment.day in days and shipment.bricks.get(denomination)]

    def close(service: TruckService) -> TruckService:
        stops = [service.source, service.target] if isinstance(service, Lane) else service.stops
        onward = stops if orders else stops[::-1]
        if FED not in onward or vaults.isdisjoint(onward[onward.index(FED) :]):
            return service
        closed = set(days) - {shipment.day for shipment in loaded if carries(service, problem, shipment)}
        given = service.cost_per_brick
        prices = given if isinstance(given, dict) else dict.fromkeys(codes, given)
        daily = [
            None if day in closed else on_day(prices.get(denomination, 0.0), d) for d, day in enumerate(problem.days)
        ]
        return service.model_copy(update={"cost_per_brick": prices | {denomination: daily}})

    return problem.model_copy(
        update={"lanes": list(map(close, problem.lanes)), "routes": list(map(close, problem.routes))}
    )
