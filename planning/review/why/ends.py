"""The deficits that a shipment covers and the room that it frees."""

import datetime as dt
import math
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from planning.models import Shipment
from planning.models.fields import cents
from planning.runs.stored import plan_of, problem_of
from planning.text import counted, listed
from solvers.alterations import on_day
from solvers.network import Ints, Network
from solvers.plan import Plan
from solvers.problem import FED, Problem
from solvers.problem import Shipment as Planned
from solvers.shipment_keys import shipment_key


@dataclass(frozen=True)
class CoveredDeficit:
    """A deficit that the vault could not pay without the shipment."""

    vault: str
    day: dt.date
    denomination: str
    bricks: int
    dollars: Decimal


@dataclass(frozen=True)
class Room:
    """By how much the vault would be over its limits that night if the load stayed."""

    vault: str
    day: dt.date
    bricks_over: int
    dollars_over: Decimal


@dataclass(frozen=True)
class Purpose:
    covers: list[CoveredDeficit]
    frees: list[Room]
    sentences: list[str]
    is_committed: bool


def purpose(*, shipment: Shipment) -> Purpose:
    """Explain a shipment by taking it out, leaving all others as they are, and seeing what goes wrong at each end."""
    problem, plan = problem_of(shipment.plan.run), plan_of(shipment.plan)
    planned = as_planned(shipment, plan)
    ends = [vault for vault in problem.vaults if vault.code in (planned.source, planned.target)]
    network = Network(problem.model_copy(update={"vaults": ends, "lanes": [], "routes": [], "committed": []}))
    load = np.array([planned.bricks.get(code, 0) for code in network.denomination_index])
    names = {FED: "the Fed"} | {vault.code: vault.name or vault.code for vault in problem.vaults}
    covers: list[CoveredDeficit] = []
    frees: list[Room] = []
    committed = is_committed(problem, planned)
    sentences = ["It was pinned or committed, so the plan had to include it."] if committed else []
    if planned.target != FED:
        covers, said = _covers(network, plan, planned, load, names)
        sentences += said
    if planned.source != FED:
        frees, said = _frees(network, plan, planned, load, names)
        sentences += said
    return Purpose(covers, frees, sentences, committed)


def _covers(
    network: Network, plan: Plan, shipment: Planned, load: Ints, names: dict[str, str]
) -> tuple[list[CoveredDeficit], list[str]]:
    vault, days, name = shipment.target, network.problem.days, names[shipment.target]
    v, arrives = network.vault_index[vault], network.day_index[shipment.arrives]
    # The load is drawn on as far as the vault's stock falls below it.
    lowest = np.minimum.accumulate(_total_stock(network, plan, vault)[arrives:], axis=0)
    drawn = np.diff(np.maximum(load - lowest, 0), axis=0, prepend=0)
    paid = np.minimum(drawn, np.maximum(-network.requirement[v, arrives:], 0))
    codes, value = list(network.denomination_index), network.brick_value
    covers = [
        CoveredDeficit(vault, days[arrives + d], codes[k], int(paid[d, k]), cents(paid[d, k] * value[k]))
        for d, k in np.argwhere(paid).tolist()
    ]
    sentences = []
    if covers:
        when = _span(covers[0].day, covers[-1].day)
        sentences.append(f"It covers {_amount(paid.sum(axis=0), network)} of deficits at {name} {when}.")
    if (onward := (drawn - paid).sum(axis=0)).any():
        later = {other.target for other in plan.shipments if other.source == vault and other.day >= shipment.arrives}
        sentences.append(
            f"{name} sends {_amount(onward, network)} of it on, to {listed(sorted(names[code] for code in later))}."
        )
    if (kept := load - drawn.sum(axis=0)).any():
        safety = np.minimum(kept, network.safety_stock[v, arrives:].max(axis=0))
        if safety.any():
            sentences.append(f"It keeps {_amount(safety, network)} of safety stock at {name}.")
        reserves = np.minimum(kept - safety, _largest_reserves(network, v, arrives))
        if reserves.any():
            sentences.append(f"It keeps {_amount(reserves, network)} in reserve at {name}, against running out.")
        if (rest := kept - safety - reserves).any():
            sentences.append(f"It leaves {_amount(rest, network)} in stock at {name} when the plan ends.")
    return covers, sentences


def _frees(
    network: Network, plan: Plan, shipment: Planned, load: Ints, names: dict[str, str]
) -> tuple[list[Room], list[str]]:
    vault, days, name = shipment.source, network.problem.days, names[shipment.source]
    v, leaves = network.vault_index[vault], network.day_index[shipment.day]
    own = np.maximum(_total_stock(network, plan, vault) + load - network.custodial_capacity[v], 0)
    bricks_over = np.maximum(own.sum(axis=1) - network.room_bricks[v], 0)
    dollars_over = np.maximum(own @ network.brick_value - network.room_dollars[v], 0)
    frees = [
        Room(vault, days[d], math.ceil(bricks_over[d]), cents(dollars_over[d]))
        for d in range(leaves, len(days))
        if bricks_over[d] or dollars_over[d]
    ]
    sentences = []
    if frees:
        limits = []
        if space := max(room.bricks_over for room in frees):
            limits.append(f"{counted(space, 'brick')} over its space")
        if insured := max(room.dollars_over for room in frees):
            limits.append(f"${insured:,.0f} over its insurance limit")
        when = _span(frees[0].day, frees[-1].day)
        sentences.append(f"Without it {name} would be up to {' and '.join(limits)} {when}.")
    idle = ((own - _own_stock(network, plan, vault)).clip(0) * network.carry)[leaves:].sum()
    sentences.append(f"It takes {_amount(load, network)} out of {name}.")
    if round(idle):
        sentences.append(f"Holding that cash there until the plan ends would cost ${idle:,.0f}.")
    return frees, sentences


def _largest_reserves(network: Network, v: int, since: int) -> Ints:
    """For each denomination, the most bricks that any tier of the vault's reserves asks for from that day on."""
    reserves = network.problem.vaults[v].reserves
    days = range(since, len(network.problem.days))
    return np.array(
        [
            max((on_day(tier.bricks, day) for tier in reserves.get(code, []) for day in days), default=0)
            for code in network.denomination_index
        ]
    )


def as_planned(shipment: Shipment, plan: Plan) -> Planned:
    key = shipment.key
    return next(planned for planned in plan.shipments if shipment_key(planned) == key)


def is_committed(problem: Problem, shipment: Planned) -> bool:
    return shipment_key(shipment) in map(shipment_key, problem.committed)


def _own_stock(network: Network, plan: Plan, vault: str) -> Ints:
    """The vault's own closing stock, as [day, denomination]."""
    empty = [0] * network.shape[1]
    return np.array([plan.stocks.get(vault, {}).get(code, empty) for code in network.denomination_index]).T


def _total_stock(network: Network, plan: Plan, vault: str) -> Ints:
    stock = _own_stock(network, plan, vault)
    for held in plan.custodial:
        if held.vault == vault:
            stock[network.day_index[held.day], network.denomination_index[held.denomination]] += held.bricks
    return stock


def _amount(bricks: Ints, network: Network) -> str:
    return f"{counted(int(bricks.sum()), 'brick')} (${bricks @ network.brick_value:,.0f})"


def _span(first: dt.date, last: dt.date) -> str:
    start, end = (f"{day:%a, %b} {day.day}" for day in (first, last))
    return f"on {start}" if first == last else f"from {start} to {end}"
