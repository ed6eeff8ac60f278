"""What tells one shipment, or one truck, from another."""

import datetime as dt
from typing import Any, NamedTuple


class ShipmentKey(NamedTuple):
    """A plan has at most one shipment with each key. `lane` and `route` are codes, and empty where there is none."""

    day: dt.date
    source: str
    target: str
    arrives: dt.date
    lane: str
    route: str


def shipment_key(shipment: Any) -> ShipmentKey:
    """The key of anything that has a shipment's days, and its ends, lane and route as codes."""
    lane, route = shipment.lane or "", shipment.route or ""
    return ShipmentKey(shipment.day, shipment.source, shipment.target, shipment.arrives, lane, route)


def truck_key(shipment: Any) -> tuple[object, ...]:
    """A key that is equal for shipments on the same truck. A route's truck carries several."""
    return (shipment.day, shipment.route) if shipment.route else shipment_key(shipment)
