"""A plan's decisions as arrays over a `Network`, and the way to and from a `Plan`."""

from dataclasses import dataclass

import numpy as np

from solvers.network import Ints, Network
from solvers.plan import Holding, Plan
from solvers.problem import Route, Shipment
from solvers.shipment_keys import shipment_key


@dataclass(frozen=True)
class Solution:
    arcs: Ints
    """The arcs that carry a shipment, committed ones included."""
    loads: Ints
    """[position in `arcs`, denomination]"""
    custodial: Ints
    shortfall: Ints
    unplaced: Ints


def to_plan(network: Network, solution: Solution) -> Plan:
    """The solution as a plan that is not yet costed: only the auditor does that."""
    problem, arcs = network.problem, network.arcs
    codes = list(network.denomination_index)
    committed = dict(zip(network.committed, problem.committed, strict=True))
    shipments = list(committed.values())
    for arc, load in zip(solution.arcs.tolist(), solution.loads.tolist(), strict=True):
        if arc in committed or not any(load):
            continue
        service = network.services[network.trips.service[arcs.trip[arc]]]
        on_route = isinstance(service, Route)
        shipments.append(
            Shipment(
                source=network.place_code(arcs.source[arc]),
                target=network.place_code(arcs.target[arc]),
                day=problem.days[arcs.day[arc]],
                arrives=problem.days[arcs.arrives[arc]],
                bricks={code: bricks for code, bricks in zip(codes, load, strict=True) if bricks},
                lane=None if on_route else service.code,
                route=service.code if on_route else None,
            )
        )
    shipments.sort(key=shipment_key)

    def holdings(cells: Ints) -> list[Holding]:
        return [
            Holding(vault=network.place_code(v), day=problem.days[d], denomination=codes[k], bricks=int(cells[v, d, k]))
            for v, d, k in np.argwhere(cells).tolist()
        ]

    return Plan(
        problem=problem.name,
        total_cost=0,
        shipments=shipments,
        custodial=holdings(solution.custodial),
        shortfalls=holdings(solution.shortfall),
        unplaced=holdings(solution.unplaced),
    )


def from_plan(network: Network, plan: Plan) -> Solution:
    """The plan's decisions. What this problem cannot place is left out, so another problem's plan can be a start."""
    placed = {arc: shipment for shipment in plan.shipments if (arc := network.arc_of(shipment)) is not None}
    loads = [[shipment.bricks.get(code, 0) for code in network.denomination_index] for shipment in placed.values()]

    def cells(holdings: list[Holding]) -> Ints:
        table = np.zeros(network.shape, dtype=np.int64)
        for row in holdings:
            v, d = network.vault_index.get(row.vault), network.day_index.get(row.day)
            k = network.denomination_index.get(row.denomination)
            if v is not None and d is not None and k is not None:
                table[v, d, k] += row.bricks
        return table

    return Solution(
        arcs=np.array(list(placed), dtype=np.int64),
        loads=np.array(loads, dtype=np.int64).reshape(len(placed), network.shape[2]),
        custodial=cells(plan.custodial),
        shortfall=cells(plan.shortfalls),
        unplaced=cells(plan.unplaced),
    )
