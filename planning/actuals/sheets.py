"""What approval releases: the first day's Fed order and deposit sheet, and a dispatch sheet for each carrier."""

from collections import defaultdict
from dataclasses import dataclass

from django.utils.text import slugify

from planning.models import Carrier, Plan, Shipment
from planning.orders.movements import open_orders
from planning.orders.releasing import require_approved
from planning.runs.stored import problem_of


@dataclass(frozen=True)
class Sheet:
    name: str
    """Safe as a file name, and unique among the plan's sheets."""
    title: str
    header: list[str]
    rows: list[list[object]]


def sheets(*, plan: Plan) -> list[Sheet]:
    """Make an approved plan's sheets. A shipment that has an entry is marked, so that nobody sends it twice."""
    require_approved(plan)
    problem = problem_of(plan.run)
    codes = [denomination.code for denomination in problem.denominations]
    vaults = {vault.code: vault for vault in problem.vaults}
    stops = {route.code: route.stops for route in problem.routes}
    waiting = {
        (*order.trip, order.arrives, order.planned.lane or "", order.planned.route or "")
        for order in open_orders(bank=plan.bank, day=plan.day)
        if order.planned
    }
    load_header = [*(f"bricks of {code}" for code in codes), "total bricks", "dollars", "status"]

    def load(shipment: Shipment) -> list[object]:
        bricks = shipment.bricks
        counts = [bricks.get(code, 0) for code in codes]
        return [*counts, shipment.total_bricks, shipment.dollars, "to send" if shipment.key in waiting else "recorded"]

    def name_of(code: str) -> str:
        return (vaults[code].name or "") if code in vaults else "Federal Reserve"

    def loading_order(shipment: Shipment) -> tuple[str, int, str, str]:
        stop = stops[shipment.route_code].index(shipment.source_code) if shipment.route_code else 0
        return shipment.route_code, stop, shipment.source_code, shipment.target_code

    today = plan.shipments.filter(day=plan.day).select_related("source", "target", "carrier")
    fed_rows: list[list[object]] = []
    dispatch: defaultdict[Carrier | None, list[list[object]]] = defaultdict(list)
    for shipment in sorted(today.prefetch_related("loads__denomination"), key=loading_order):
        source, target = shipment.source_code, shipment.target_code
        cells = load(shipment)
        if not (shipment.source and shipment.target):
            kind, vault = ("deposit", source) if shipment.source else ("order", target)
            carrier_code = shipment.carrier.code if shipment.carrier else ""
            fed_rows.append([shipment.day, vaults[vault].zone or "", kind, vault, name_of(vault), carrier_code, *cells])
        service = shipment.route_code or shipment.lane_code
        path = " > ".join(stops.get(shipment.route_code, []))
        ends = [source, name_of(source), target, name_of(target)]
        dispatch[shipment.carrier].append([shipment.day, shipment.arrives, *ends, service, path, *cells])

    fed_header = ["date", "zone", "transaction", "vault", "vault name", "carrier", *load_header]
    header = ["date", "arrives", "from", "from name", "to", "to name", "lane or route", "stops", *load_header]
    unit = f"{plan.day}, plan {plan.pk} (a brick is 1,000 notes, the Fed's bundle)"
    made = [Sheet("fed", f"Fed orders and deposits, {unit}", fed_header, sorted(fed_rows, key=lambda row: row[:4]))]
    for carrier in sorted(dispatch, key=lambda carrier: carrier.code if carrier else ""):
        name = f"carrier-{slugify(carrier.code)[:100]}".rstrip("-") if carrier else "carrier"
        while any(sheet.name == name for sheet in made):
            name += "_"
        title = f"Dispatch for {(carrier.name or carrier.code) if carrier else 'no named carrier'}, {unit}"
        made.append(Sheet(name, title, header, dispatch[carrier]))
    return made
