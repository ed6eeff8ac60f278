"""A problem's lanes, routes and committed shipments as one carrier's contract."""

from collections.abc import Iterator
from typing import Any

from planning.imports.problem.rows import Importer
from planning.models import (
    Carrier,
    Closure,
    Commitment,
    CommitmentLoad,
    Contract,
    DayPrice,
    DenominationPrice,
    Lane,
    Route,
    RouteStop,
    Surcharge,
)
from planning.models.base import MasterRow
from planning.models.fields import EVERY_WEEKDAY
from solvers import problem as file

TruckService = file.Lane | file.Route
CODE = "main"


def add_transport(into: Importer) -> None:
    problem = into.problem
    if not (problem.lanes or problem.routes):
        return
    [carrier] = into.save([Carrier(code=CODE, name="Main carrier")])
    [contract] = into.save([Contract(code=CODE, carrier=carrier)])
    lanes, routes = _add_lanes(into, contract), _add_routes(into, contract)
    departures = [
        *(row for each, lane in zip(problem.lanes, lanes, strict=True) for row in _departures(into, each, lane)),
        *(row for each, route in zip(problem.routes, routes, strict=True) for row in _departures(into, each, route)),
    ]
    for model in (DenominationPrice, DayPrice, Closure):
        into.save(row for row in departures if isinstance(row, model))
    _add_commitments(into, lanes, routes)


def _add_lanes(into: Importer, contract: Contract) -> list[Lane]:
    lanes = into.save(
        Lane(
            contract=contract,
            source=into.vaults.get(lane.source),
            target=into.vaults.get(lane.target),
            transit_days=lane.transit_days,
            max_trucks=lane.max_trucks,
            **_standing_terms(into, lane),
        )
        for lane in into.problem.lanes
    )
    into.save(
        Surcharge(lane=row, above_dollars=into.decimal(each.above_dollars), cost=into.decimal(each.cost))
        for lane, row in zip(into.problem.lanes, lanes, strict=True)
        for each in lane.surcharges
    )
    return lanes


def _add_routes(into: Importer, contract: Contract) -> list[Route]:
    routes = into.save(Route(contract=contract, **_standing_terms(into, route)) for route in into.problem.routes)
    into.save(
        RouteStop(route=row, position=position, vault=into.vaults.get(stop))
        for route, row in zip(into.problem.routes, routes, strict=True)
        for position, stop in enumerate(route.stops, 1)
    )
    return routes


def _standing_terms(into: Importer, service: TruckService) -> dict[str, Any]:
    fixed = into.daily(service.fixed_cost)
    per_brick = [0] if isinstance(service.cost_per_brick, dict) else into.daily(service.cost_per_brick)
    return {
        "code": service.code or "",
        "fixed_cost": into.decimal(_usual(fixed) or 0),
        "cost_per_brick": into.decimal(_usual(per_brick) or 0),
        "truck_dollars": into.decimal(service.truck_dollars),
        "weekdays": _weekdays(into, fixed),
    }


def _usual(prices: list[float | None]) -> float | None:
    return max((price for price in prices if price is not None), key=prices.count, default=None)


def _weekdays(into: Importer, fixed: list[float | None]) -> str:
    """A weekday that is closed week after week is taken to be no day of service."""
    if None not in fixed:
        return EVERY_WEEKDAY
    by_weekday: dict[str, list[float | None]] = {weekday: [] for weekday in EVERY_WEEKDAY}
    for day, cost in zip(into.days, fixed, strict=True):
        by_weekday[str(day.isoweekday())].append(cost)
    served = (weekday for weekday, costs in by_weekday.items() if len(costs) < 2 or _usual(costs) is not None)
    return "".join(served) or EVERY_WEEKDAY


def _departures(into: Importer, service: TruckService, row: Lane | Route) -> Iterator[MasterRow]:
    """Wherever the file differs from the standing terms."""
    owner = {"lane" if isinstance(row, Lane) else "route": row}
    by_denomination = service.cost_per_brick
    if not isinstance(by_denomination, dict) and None in into.daily(by_denomination):
        by_denomination = dict.fromkeys(into.denominations, by_denomination)
    fixed = into.daily(service.fixed_cost)
    per_brick = into.daily(0 if isinstance(by_denomination, dict) else by_denomination)
    usual = _usual(fixed), _usual(per_brick)
    for day, truck, brick in zip(into.days, fixed, per_brick, strict=True):
        if truck is None and str(day.isoweekday()) in row.weekdays:
            yield Closure(**owner, day=day)
        truck, brick = None if truck == usual[0] else truck, None if brick == usual[1] else brick
        if (truck, brick) != (None, None):
            yield DayPrice(**owner, day=day, fixed_cost=into.decimal(truck), cost_per_brick=into.decimal(brick))
    if isinstance(by_denomination, dict):
        for code, prices in by_denomination.items():
            yield from _prices_of_one(into, {**owner, "denomination": into.denominations[code]}, into.daily(prices))


def _prices_of_one(into: Importer, owner: dict[str, Any], prices: list[float | None]) -> Iterator[MasterRow]:
    usual = _usual(prices)
    yield DenominationPrice(**owner, cost_per_brick=into.decimal(usual))
    for day, price in zip(into.days, prices, strict=True):
        if price is None and usual is not None:
            yield Closure(**owner, day=day)
        elif price != usual:
            yield DayPrice(**owner, day=day, cost_per_brick=into.decimal(price))


def _add_commitments(into: Importer, lanes: list[Lane], routes: list[Route]) -> None:
    lane_of = {(lane.source_code, lane.target_code, lane.transit_days, lane.code): lane for lane in lanes}
    route_of = {route.code: route for route in routes}

    def commitment(shipment: file.Shipment) -> Commitment:
        transit = into.days.index(shipment.arrives) - into.days.index(shipment.day)
        return Commitment(
            lane=None if shipment.route else lane_of[shipment.source, shipment.target, transit, shipment.lane or ""],
            route=route_of[shipment.route] if shipment.route else None,
            source=into.vaults.get(shipment.source),
            target=into.vaults.get(shipment.target),
            day=shipment.day,
        )

    rows = into.save(map(commitment, into.problem.committed))
    into.save(
        CommitmentLoad(commitment=row, denomination=into.denominations[code], bricks=bricks)
        for shipment, row in zip(into.problem.committed, rows, strict=True)
        for code, bricks in shipment.bricks.items()
    )
