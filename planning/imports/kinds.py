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
from planning.imports.guides import cash_headings, examples, master_headings
from planning.imports.guides.guide import Guide
from planning.imports.upload import Upload
from planning.models import Role
from planning.tabular.writer import Rows


class Kind(NamedTuple):
    title: str
    role: Role
    """The least role that may import it. Any member may export it."""
    layout: Guide
    """Its rules, its columns and an example, for an upload page."""
    load: Callable[[Upload], None]
    export: Callable[..., tuple[list[str], Rows]]


_KINDS = [
    Kind(
        "vaults",
        Role.ADMIN,
        Guide("vaults", vaults.LAYOUT, master_headings.VAULTS, examples.vaults),
        vaults.load,
        vaults.export,
    ),
    Kind(
        "lanes",
        Role.ADMIN,
        Guide("lanes", lanes.LAYOUT, master_headings.LANES, examples.lanes),
        lanes.load,
        lanes.export,
    ),
    Kind(
        "positions",
        Role.PLANNER,
        Guide("positions", positions.LAYOUT, cash_headings.POSITIONS, examples.positions),
        positions.load,
        positions.export,
    ),
    Kind(
        "a forecast",
        Role.PLANNER,
        Guide("forecast", forecast.LAYOUT, cash_headings.FORECAST, examples.forecast),
        forecast.load,
        forecast.export,
    ),
    Kind(
        "actual shipments",
        Role.PLANNER,
        Guide("actuals", actuals.LAYOUT, cash_headings.ACTUALS, examples.actuals),
        actuals.load,
        actuals.export,
    ),
    Kind(
        "customer flows",
        Role.PLANNER,
        Guide("flows", flows.LAYOUT, cash_headings.FLOWS, examples.flows),
        flows.load,
        flows.export,
    ),
    Kind(
        "opening figures",
        Role.PLANNER,
        Guide("openings", openings.LAYOUT, cash_headings.OPENINGS, examples.openings),
        openings.load,
        openings.export,
    ),
    Kind(
        "routes",
        Role.ADMIN,
        Guide("routes", routes.LAYOUT, master_headings.ROUTES, examples.routes),
        routes.load,
        routes.export,
    ),
    Kind(
        "closures",
        Role.ADMIN,
        Guide("closures", closures.LAYOUT, master_headings.CLOSURES, examples.closures),
        closures.load,
        closures.export,
    ),
    Kind(
        "custodial caps",
        Role.ADMIN,
        Guide("custodial-caps", custodial_caps.LAYOUT, master_headings.CUSTODIAL_CAPS, examples.custodial_caps),
        custodial_caps.load,
        custodial_caps.export,
    ),
]
KINDS = {kind.layout.kind: kind for kind in _KINDS}
