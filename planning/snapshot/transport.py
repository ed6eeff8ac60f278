"""Lanes, routes, and the shipments that are committed to them."""

from collections import defaultdict

from planning.models import Commitment, CommitmentLoad, RouteStop, Surcharge
from planning.snapshot.cut_offs import add_notice
from planning.snapshot.horizon import Data, Horizon
from planning.snapshot.prices import Prices
from planning.snapshot.truck_services import TruckServices, services_of
from planning.text import listed
from solvers.problem import FED

Places = dict[int | None, str]
"""The code of each vault in service by its ID, and the Fed's under None."""


def transport(horizon: Horizon) -> Data:
    services = services_of(horizon.bank, horizon.days)
    prices = Prices(horizon, services.contracts)
    places: Places = {None: FED, **{key: vault.code for key, vault in horizon.vaults.items()}}
    lanes, routes = _lanes(horizon, services, prices, places), _routes(horizon, services, prices, places)
    if not (lanes or routes):
        horizon.notes.append("No lane or route is under contract on these days, so no cash can move.")
    add_notice(horizon, lanes, routes)
    committed = _committed(horizon, lanes, routes, places)
    return {"lanes": list(lanes.values()), "routes": list(routes.values()), "committed": committed}


def _lanes(horizon: Horizon, services: TruckServices, prices: Prices, places: Places) -> dict[int, Data]:
    surcharges = defaultdict(list)
    rows = Surcharge.objects.filter(bank=horizon.bank).order_by("id")
    for lane_id, above, cost in rows.values_list("lane_id", "above_dollars", "cost"):
        surcharges[lane_id].append({"above_dollars": float(above), "cost": float(cost)})
    return {
        lane.id: {
            "from": places[lane.source_id],
            "to": places[lane.target_id],
            "code": lane.code or None,
            "transit_days": lane.transit_days,
            "max_trucks": lane.max_trucks,
            "surcharges": surcharges[lane.id],
            **prices.of((lane.id, None), lane, [(lane.source_id, 0), (lane.target_id, lane.transit_days)]),
        }
        for lane in services.lanes
        if lane.source_id in places and lane.target_id in places
    }


def _routes(horizon: Horizon, services: TruckServices, prices: Prices, places: Places) -> dict[int, Data]:
    stops = defaultdict(list)
    for route_id, vault_id in RouteStop.objects.filter(bank=horizon.bank).values_list("route_id", "vault_id"):
        stops[route_id].append(vault_id)
    records = {
        route.id: {
            "code": route.code,
            "stops": [places[stop] for stop in stops[route.id]],
            **prices.of((None, route.id), route, [(stop, 0) for stop in stops[route.id]]),
        }
        for route in services.routes
        if all(stop in places for stop in stops[route.id])
    }
    if dropped := [route.code for route in services.routes if route.id not in records]:
        horizon.notes.append(f"Routes left out, because they call at a retired vault: {listed(dropped)}.")
    return records


def _committed(horizon: Horizon, lanes: dict[int, Data], routes: dict[int, Data], places: Places) -> list[Data]:
    commitments = Commitment.objects.filter(bank=horizon.bank, day__range=horizon.span)
    loads: dict[int, dict[str, int]] = defaultdict(dict)
    rows = CommitmentLoad.objects.filter(commitment__in=commitments).order_by("id")
    for key, code, bricks in rows.values_list("commitment_id", "denomination__code", "bricks"):
        loads[key][code] = bricks
    records = []
    for commitment in commitments.select_related("source", "target").order_by("id"):
        service = lanes.get(commitment.lane_id or 0) or routes.get(commitment.route_id or 0)
        arrives = horizon.index_from(commitment.day) + (service or {}).get("transit_days", 0)
        if service is None or commitment.source_id not in places or commitment.target_id not in places:
            horizon.missing["committed"].append(f"{commitment}: its lane or route is retired or out of contract.")
        elif commitment.day not in horizon.index:
            horizon.missing["committed"].append(f"{commitment}: that is not a business day.")
        elif arrives >= len(horizon.days):
            horizon.missing["committed"].append(f"{commitment}: it arrives after the last day of the plan.")
        else:
            ends = {"from": commitment.source_code, "to": commitment.target_code}
            dates = {"day": commitment.day, "arrives": horizon.days[arrives]}
            carried_by = {"lane" if commitment.lane_id else "route": service["code"]}
            records.append(ends | dates | carried_by | {"bricks": loads[commitment.pk]})
    return records
