"""A problem's lanes, routes and committed shipments as one carrier's contract."""

from collections.abc import Iterator
from typing import Any

from planning import models
from planning.imports.problem.rows import Importer
from planning.models.base import MasterRow
from planning.models.fields import EVERY_WEEKDAY
from solvers import problem as file

TruckService = file.Lane | file.Route
CODE = "main"


def add_transport(into: Importer) -> None:
    problem = into.problem
    if not (problem.lanes or problem.routes):
        return
    [carrier] = into.save([models.Carrier(code=CODE, name="Main carrier")])
    [contract] = into.save([models.Contract(code=CODE, carrier=carrier)])
    lanes, routes = _add_lanes(into, contract), _add_routes(into, contract)
    services: list[TruckService] = [*problem.lanes, *problem.routes]
    rows: list[models.Lane | models.Route] = [*lanes, *routes]
    pairs = zip(services, rows, strict=True)
    overrides = [override for service, row in pairs for override in _overrides(into, service, row)]
    for model in (models.DenominationPrice, models.DayPrice, models.Closure):
        into.save(row for row in overrides if isinstance(row, model))
    _add_commitments(into, lanes, routes)


def _add_lanes(into: Importer, contract: models.Contract) -> list[models.Lane]:
    lanes = into.save(
        models.Lane(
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
        models.Surcharge(lane=row, above_dollars=into.decimal(tier.above_dollars), cost=into.decimal(tier.cost))
        for lane, row in zip(into.problem.lanes, lanes, strict=True)
        for tier in lane.surcharges
    )
    return lanes


def _add_routes(into: Importer, contract: models.Contract) -> list[models.Route]:
    routes = into.save(models.Route(contract=contract, **_standing_terms(into, route)) for route in into.problem.routes)
    into.save(
        models.RouteStop(route=row, position=position, vault=into.vaults.get(stop))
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
        "notice_days": service.notice_days,
    }


def _usual(prices: list[float | None]) -> float | None:
    return max((price for price in prices if price is not None), key=prices.count, default=None)


def _weekdays(into: Importer, fixed: list[float | None]) -> str:
    """The weekdays of service. One that is closed week after week is left out."""
    if None not in fixed:
        return EVERY_WEEKDAY
    by_weekday: dict[str, list[float | None]] = {weekday: [] for weekday in EVERY_WEEKDAY}
    for day, cost in zip(into.days, fixed, strict=True):
        by_weekday[str(day.isoweekday())].append(cost)
    served = (weekday for weekday, costs in by_weekday.items() if len(costs) < 2 or _usual(costs) is not None)
    return "".join(served) or EVERY_WEEKDAY


def _overrides(into: Importer, service: TruckService, row: models.Lane | models.Route) -> Iterator[MasterRow]:
    """The closures and special prices for wherever the file differs from the standing terms."""
    owner = {"lane" if isinstance(row, models.Lane) else "route": row}
    by_denomination = service.cost_per_brick
    if not isinstance(by_denomination, dict) and None in into.daily(by_denomination):
        by_denomination = dict.fromkeys(into.denominations, by_denomination)
    fixed = into.daily(service.fixed_cost)
    per_brick = into.daily(0 if isinstance(by_denomination, dict) else by_denomination)
    usual_truck, usual_brick = _usual(fixed), _usual(per_brick)
    for day, truck, brick in zip(into.days, fixed, per_brick, strict=True):
        if truck is None and str(day.isoweekday()) in row.weekdays:
            yield models.Closure(**owner, day=day)
        truck = None if truck == usual_truck else truck
        brick = None if brick == usual_brick else brick
        if (truck, brick) != (None, None):
            yield models.DayPrice(**owner, day=day, fixed_cost=into.decimal(truck), cost_per_brick=into.decimal(brick))
    if isinstance(by_denomination, dict):
        for code, prices in by_denomination.items():
            yield from _own_prices(into, {**owner, "denomination": into.denominations[code]}, into.daily(prices))


def _own_prices(into: Importer, owner: dict[str, Any], prices: list[float | None]) -> Iterator[MasterRow]:
    usual = _usual(prices)
    yield models.DenominationPrice(**owner, cost_per_brick=into.decimal(usual))
    for day, price in zip(into.days, prices, strict=True):
        if price is None and usual is not None:
            yield models.Closure(**owner, day=day)
        elif price != usual:
            yield models.DayPrice(**owner, day=day, cost_per_brick=into.decimal(price))


def _add_commitments(into: Importer, lanes: list[models.Lane], routes: list[models.Route]) -> None:
    lane_of = {(lane.source_code, lane.target_code, lane.transit_days, lane.code): lane for lane in lanes}
    route_of = {route.code: route for route in routes}

    def commitment(shipment: file.Shipment) -> models.Commitment:
        transit = into.days.index(shipment.arrives) - into.days.index(shipment.day)
        return models.Commitment(
            lane=None if shipment.route else lane_of[shipment.source, shipment.target, transit, shipment.lane or ""],
            route=route_of[shipment.route] if shipment.route else None,
            source=into.vaults.get(shipment.source),
            target=into.vaults.get(shipment.target),
            day=shipment.day,
        )

    rows = into.save(map(commitment, into.problem.committed))
    into.save(
        models.CommitmentLoad(commitment=row, denomination=into.denominations[code], bricks=bricks)
        for shipment, row in zip(into.problem.committed, rows, strict=True)
        for code, bricks in shipment.bricks.items()
    )
