"""The orders that a morning's plan cannot change, since they have left or are past their cut-off."""

import datetime as dt
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from planning.orders.movements import Movement
from solvers.alterations import TruckService, closed_on
from solvers.problem import Lane, Problem, Route, Shipment
from solvers.shipment_keys import shipment_key
from solvers.validation.committed import committed_faults

ServiceKey = tuple[str, str, int, str] | str
"""A lane's ends, transit days and code; or a route's code."""
FixedDays = Mapping[ServiceKey, int]
"""On how many of a problem's first days each lane or route is past its cut-off."""


@dataclass
class Sorting:
    commitments: list[Shipment]
    """The problem's own committed shipments, but for those whose truck has been recorded."""
    held: dict[int, Shipment] = field(default_factory=dict)
    """The orders that become committed shipments, by number."""
    counted: list[Movement] = field(default_factory=list)
    """The orders whose cash is counted apart from the plan."""
    loose: list[Movement] = field(default_factory=list)
    """Open orders past their cut-off that cannot run as released. The plan must amend or cancel them."""


def sort_orders(problem: Problem, orders: Sequence[Movement], fixed_days: FixedDays, misfits: set[int]) -> Sorting:
    """Sort the orders that the plan cannot change. `misfits` are those that have proved impossible to commit."""
    today = problem.days[0]
    by_entry = {order.recorded.pk: order for order in orders if order.recorded and order.day == today}
    recorded = [by_entry[entry] for entry in sorted(by_entry)]
    sorting = Sorting([shipment for shipment in problem.committed if not _is_recorded(shipment, recorded)])
    taken = set(map(shipment_key, sorting.commitments))

    for order in (*recorded, *(order for order in orders if order.is_open)):
        shipment = _as_released(order, problem)
        is_fixed = shipment is not None and _is_fixed(shipment, problem, fixed_days)
        if order.is_open and (not shipment or not is_fixed or shipment_key(shipment) in taken):
            continue
        if shipment and shipment_key(shipment) not in taken and order.number not in misfits:
            sorting.held[order.number] = shipment
            taken.add(shipment_key(shipment))
        else:
            (sorting.loose if order.is_open else sorting.counted).append(order)
    return sorting


def find_misfits(problem: Problem, sorting: Sorting) -> set[int]:
    """The held orders that cannot run: their truck is closed, or the cash that is sure to be there does not cover them.

    The problem must end with them among its committed shipments.
    """
    if not sorting.held:
        return set()
    every_day = {_service_of(shipment, problem): len(problem.days) for shipment in problem.committed}
    lanes = [lane for lane in problem.lanes if _key_of(lane) in every_day]
    routes = [route for route in problem.routes if _key_of(route) in every_day]
    no_other_truck = close_fixed_days(problem.model_copy(update={"lanes": lanes, "routes": routes}), every_day, [])
    places = {f"committed[{n}]": number for n, number in enumerate(sorting.held, start=len(sorting.commitments))}
    return {places[fault.field] for fault in committed_faults(no_other_truck) if fault.field in places}


def count_fixed_routes(problem: Problem, sorting: Sorting, orders: Sequence[Movement], fixed_days: FixedDays) -> None:
    """Count apart the held orders on routes past their cut-off. Left open for them, a route could take more load."""
    for order in orders:
        shipment = sorting.held.get(order.number)
        if shipment and shipment.route and _is_fixed(shipment, problem, fixed_days):
            del sorting.held[order.number]
            sorting.counted.append(order)


def close_fixed_days(problem: Problem, fixed_days: FixedDays, loose: Sequence[Movement]) -> Problem:
    """The problem with every truck closed that is past its cut-off, unless it is committed or its order is loose."""
    if not fixed_days:
        return problem
    ordered = [*problem.committed, *filter(None, (_as_released(order, problem) for order in loose))]
    in_use = {(_service_of(shipment, problem), shipment.day) for shipment in ordered}
    return problem.model_copy(
        update={
            "lanes": [_closed(lane, problem, fixed_days, in_use) for lane in problem.lanes],
            "routes": [_closed(route, problem, fixed_days, in_use) for route in problem.routes],
        }
    )


def _key_of(service: Lane | Route) -> ServiceKey:
    if isinstance(service, Route):
        return service.code
    return service.source, service.target, service.transit_days, service.code or ""


def _closed(
    service: TruckService, problem: Problem, fixed_days: FixedDays, in_use: Collection[tuple[ServiceKey, dt.date]]
) -> TruckService:
    key = _key_of(service)
    closed = {day for day in problem.days[: fixed_days.get(key, 0)] if (key, day) not in in_use}
    return closed_on(service, problem, closed) if closed else service


def _as_released(order: Movement, problem: Problem) -> Shipment | None:
    """The order as a shipment, if it stands just as it was released and falls on the problem's days."""
    planned = order.planned
    if planned is None or (order.day, order.arrives, order.dollars) != (order.due, planned.arrives, planned.dollars):
        return None
    if order.day not in problem.days or order.arrives not in problem.days:
        return None
    ends = {"from": order.source, "to": order.target, "lane": planned.lane, "route": planned.route}
    return Shipment.model_validate(ends | {"day": order.day, "arrives": order.arrives, "bricks": planned.bricks})


def _service_of(shipment: Shipment, problem: Problem) -> ServiceKey:
    transit = problem.days.index(shipment.arrives) - problem.days.index(shipment.day)
    return shipment.route or (shipment.source, shipment.target, transit, shipment.lane or "")


def _is_fixed(shipment: Shipment, problem: Problem, fixed_days: FixedDays) -> bool:
    return problem.days.index(shipment.day) < fixed_days.get(_service_of(shipment, problem), 0)


def _is_recorded(commitment: Shipment, recorded: Sequence[Movement]) -> bool:
    """Whether the commitment's truck has an entry: one on its order, or on an unplanned truck the same way."""
    trip, truck = (commitment.day, commitment.source, commitment.target), (commitment.lane, commitment.route)
    same_way = [order for order in recorded if order.trip == trip]
    released = any(order.planned and (order.planned.lane, order.planned.route) == truck for order in same_way)
    return released or any(not order.planned and order.recorded and not order.recorded.extra for order in same_way)
