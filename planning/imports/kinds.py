"""The kinds of table that a bank imports and exports."""

from collections.abc import Callable
from typing import NamedTuple

from planning.imports import (
    actuals,
    closures,
    custodial_caps,
    flows,
    forecast,
    lanes,
    openings,
    positions,
    routes,
    vaults,
)
from planning.imports.upload import Upload
from planning.models import Role
from planning.tabular.writer import Rows


class Kind(NamedTuple):
    title: str
    role: Role
    """The least role that may import it. Any member may export it."""
    layout: str
    """A few sentences on its columns, for an upload page."""
    load: Callable[[Upload], None]
    export: Callable[..., tuple[list[str], Rows]]


KINDS = {
    "vaults": Kind("vaults", Role.ADMIN, vaults.LAYOUT, vaults.load, vaults.export),
    "lanes": Kind("lanes", Role.ADMIN, lanes.LAYOUT, lanes.load, lanes.export),
    "positions": Kind("positions", Role.PLANNER, positions.LAYOUT, positions.load, positions.export),
    "forecast": Kind("a forecast", Role.PLANNER, forecast.LAYOUT, forecast.load, forecast.export),
    "actuals": Kind("actual shipments", Role.PLANNER, actuals.LAYOUT, actuals.load, actuals.export),
    "flows": Kind("customer flows", Role.PLANNER, flows.LAYOUT, flows.load, flows.export),
    "openings": Kind("opening figures", Role.PLANNER, openings.LAYOUT, openings.load, openings.export),
    "routes": Kind("routes", Role.ADMIN, routes.LAYOUT, routes.load, routes.export),
    "closures": Kind("closures", Role.ADMIN, closures.LAYOUT, closures.load, closures.export),
    "custodial-caps": Kind(
        "custodial caps", Role.ADMIN, custodial_caps.LAYOUT, custodial_caps.load, custodial_caps.export
    ),
}
