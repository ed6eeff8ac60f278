"""Brings what has already happened into a morning's problem."""

import datetime as dt
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Sequence

from planning.core.grouping import grouped
from planning.models import Bank
from planning.positions.carry_over import carried_into
from planning.positions.movements import WITH_FED, Booked, Kind, Movement, books
from planning.positions.volumes import Quarter
from solvers.alterations import carries, on_day
from solvers.problem import Lane, Problem, Route, Shipment, Vault, Zone
from solvers.shipment_keys import shipment_key


def roll_forward(*, bank: Bank, problem: Problem) -> Problem:
    """The problem with its week so far, allowance left, cash in transit, and trucks that have already left today.

    A truck that left as planned stays in the plan as a committed shipment. Any other one need not fit a lane or the
    forecast, so its cash is taken out of its source's stock and shown as arriving.
    """
    today = problem.days[0]
    current = books(bank=bank, since=today, until=today)
    vaults = {vault.code: vault for vault in problem.vaults}
    left = [entry for entry in current.recorded if entry.day == today and entry.kind in (*WITH_FED, Kind.TRANSFER)]
    kept = _still_carried(problem, left)
    gone: list[Movement] = [entry for entry in left if entry not in kept]
    overtaken = {entry.trip for entry in left if entry not in kept and not entry.extra}
    still_due = [shipment for shipment in problem.committed if shipment_key(shipment)[:3] not in overtaken]
    committed = {shipment_key(shipment): shipment for shipment in (*still_due, *map(_as_shipment, kept))}

    for movement in gone:
        if movement.source in vaults:
            vaults[movement.source] = _after_sending(vaults[movement.source], movement, problem)
    for movement in (*gone, *(earlier for earlier in current.movements if earlier.day < today)):
        if movement.target in vaults:
            vaults[movement.target] = _expecting(vaults[movement.target], movement, problem)

    zones = zones_so_far(bank=bank, problem=problem, today_so_far=gone)
    return problem.model_copy(update={"vaults": [*vaults.values()], "zones": zones, "committed": [*committed.values()]})


def zones_so_far(*, bank: Bank, problem: Problem, today_so_far: Sequence[Movement] = ()) -> list[Zone]:
    """The problem's zones with their allowance left and week so far, from opening figures and movements since."""
    today = problem.days[0]
    quarter = Quarter(bank=bank, day=today, openings_until=today)
    earlier = books(bank=bank, since=quarter.start, until=today - dt.timedelta(1), fed_only=True).movements
    rows = grouped(quarter.settle(quarter.volumes([*earlier, *today_so_far])), lambda row: row.zone)
    return [
        carried_into(zone, day=today, rows=rows[zone.code], allowance=quarter.opening_allowance(zone.code))
        for zone in problem.zones
    ]


def _as_shipment(entry: Booked) -> Shipment:
    names = ("source", "target", "day", "arrives", "bricks", "lane", "route")
    return Shipment.model_validate({name: getattr(entry, name) for name in names})


def _still_carried(problem: Problem, left: list[Booked]) -> list[Booked]:
    """Of today's trucks, those that ran as planned and that the problem can still hold as committed.

    A vault that has sent more than it was thought to have keeps none, for the problem would then have no plan.
    """
    sent: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for entry in left:
        sent[entry.source].update(entry.bricks)
    overdrawn = {
        vault.code
        for vault in problem.vaults
        for code, bricks in sent[vault.code].items()
        if bricks > _may_leave(vault, code)
    }
    as_planned = [entry for entry in left if entry.as_planned and entry.source not in overdrawn]
    return [entry for entry in as_planned if _is_open(problem, _as_shipment(entry))]


def _may_leave(vault: Vault, code: str) -> int:
    surplus = max(0, vault.requirements.get(code, [0])[0])
    return vault.opening.get(code, 0) + vault.custodial_opening.get(code, 0) + surplus


def _is_open(problem: Problem, shipment: Shipment) -> bool:
    services: list[Lane | Route] = [*problem.routes] if shipment.route else [*problem.lanes]
    running = [service for service in services if on_day(service.fixed_cost, 0) is not None]
    return any(carries(service, problem, shipment) for service in running)


def _after_sending(vault: Vault, movement: Movement, problem: Problem) -> Vault:
    """The vault after a load has left: out of own stock, then custodial stock, then that day's surplus."""
    own, custodial, requirements = dict(vault.opening), dict(vault.custodial_opening), dict(vault.requirements)
    for code, bricks in _planned_load(movement, problem).items():
        for stock in (own, custodial):
            if taken := min(bricks, stock.get(code, 0)):
                stock[code] -= taken
                bricks -= taken
        if bricks:
            first, *later = requirements.get(code, [0] * len(problem.days))
            requirements[code] = [first - bricks, *later]
    return vault.model_copy(update={"opening": own, "custodial_opening": custodial, "requirements": requirements})


def _expecting(vault: Vault, movement: Movement, problem: Problem) -> Vault:
    arrives = bisect_left(problem.days, movement.arrives)
    if arrives == len(problem.days):
        return vault
    arriving = {code: list(daily) for code, daily in vault.arriving.items()}
    for code, bricks in _planned_load(movement, problem).items():
        arriving.setdefault(code, [0] * len(problem.days))[arrives] += bricks
    return vault.model_copy(update={"arriving": arriving})


def _planned_load(movement: Movement, problem: Problem) -> dict[str, int]:
    """The load without denominations that have been retired since."""
    codes = [denomination.code for denomination in problem.denominations]
    return {code: movement.bricks[code] for code in codes if code in movement.bricks}
