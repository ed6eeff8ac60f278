"""What a policy's pilot cost. The auditor costs everything that ran, as one plan, against what really came."""

import numpy as np

from planning.replay.pilot import window, with_cells
from planning.replay.simulation import EMERGENCY, Simulation
from solvers.audit import certify
from solvers.ledger import alternations, volumes_of
from solvers.plan import Holding, Plan
from solvers.problem import FED, Lane, Problem, Record
from solvers.shipment_keys import truck_key


class Outcome(Record):
    average_inventory: float
    """Dollars of own closing stock and of cash in transit, averaged over business days."""
    trucks: int
    transport_cost: float
    carrying_cost: float
    fees: float
    emergency_orders: int
    emergency_pickups: int
    emergency_cost: float
    total_cost: float
    alternating_weeks_bill: float
    """What the Fed could bill for order weeks and deposit weeks that follow each other. It is not in the total."""
    service_level: float | None = None
    """That of its flat buffer, if it holds one."""


def outcome_of(simulation: Simulation, *, service_level: float | None = None) -> Outcome:
    network, shipments = simulation.network, simulation.shipments
    prices = simulation.pilot.emergency_costs
    problem = _actual_problem(simulation, prices)
    custodial = [
        Holding(
            vault=network.place_code(v),
            day=problem.days[d],
            denomination=problem.denominations[k].code,
            bricks=int(simulation.custodial[v, d, k]),
        )
        for v, d, k in np.argwhere(simulation.custodial).tolist()
    ]
    plan = Plan(problem=problem.name, total_cost=0, shipments=shipments, custodial=custodial)
    plan = certify(problem, plan, explain=True)
    assert plan.costs is not None

    value = {denomination.code: denomination.brick_value for denomination in problem.denominations}
    held = sum(value[code] * sum(daily) for stocks in plan.stocks.values() for code, daily in stocks.items())
    in_transit = sum(
        value[code] * bricks * (network.day_index[shipment.arrives] - network.day_index[shipment.day])
        for shipment in shipments
        for code, bricks in shipment.bricks.items()
    )
    emergencies = [shipment for shipment in shipments if shipment.lane == EMERGENCY]
    orders = sum(truck.source == FED for truck in emergencies)
    emergency_cost = sum(prices[truck.target if truck.source == FED else truck.source] for truck in emergencies)
    patterns = alternations(volumes_of(problem, plan.ledger))
    return Outcome(
        average_inventory=round((held + in_transit) / len(problem.days), 2),
        trucks=len({truck_key(shipment) for shipment in shipments}) - len(emergencies),
        transport_cost=round(plan.costs.trucks + plan.costs.surcharges + plan.costs.per_brick - emergency_cost, 2),
        carrying_cost=plan.costs.carrying,
        fees=plan.costs.fees,
        emergency_orders=orders,
        emergency_pickups=len(emergencies) - orders,
        emergency_cost=round(emergency_cost, 2),
        total_cost=plan.total_cost,
        alternating_weeks_bill=round(sum(pattern.billable for pattern in patterns), 2),
        service_level=service_level,
    )


def _actual_problem(simulation: Simulation, prices: dict[str, float]) -> Problem:
    """The whole pilot as one problem. Room and safety stock are aims that real days can miss, so they are left out."""
    pilot = simulation.pilot
    problem = with_cells(window(pilot.problem, 0, pilot.days), requirements=pilot.actual, opening=simulation.opening)
    unlimited: dict[str, object] = {
        "capacity_bricks": None,
        "capacity_dollars": None,
        "safety_stock": {},
        "custodial_opening": {},
    }
    call_outs = [
        Lane(source=source, target=target, code=EMERGENCY, fixed_cost=price)
        for vault, price in prices.items()
        for source, target in ((FED, vault), (vault, FED))
    ]
    return problem.model_copy(
        update={
            "vaults": [vault.model_copy(update=unlimited) for vault in problem.vaults],
            "lanes": [*problem.lanes, *call_outs],
            "one_way_days": False,
        }
    )
