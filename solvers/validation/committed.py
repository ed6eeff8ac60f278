"""Committed shipments that plainly leave no plan. It takes a solve to find the subtler cases."""

from collections.abc import Iterator

import numpy as np

from solvers.audit.index import Cells, ProblemIndex
from solvers.audit.transport import Transport, describe
from solvers.errors import Fault
from solvers.records import FED, ProblemData
from solvers.shipment_keys import shipment_key


def committed_faults(problem: ProblemData) -> list[Fault]:
    if not problem.committed:
        return []
    index = ProblemIndex(problem)
    transport = Transport(index, problem.committed)
    if transport.breaches:
        return [Fault(f"committed[{position}]", breach) for position, breach in transport.breaches]
    return list(_departure_faults(index, transport))


def _departure_faults(index: ProblemIndex, transport: Transport) -> Iterator[Fault]:
    received = transport.arrivals + index.arriving
    at_hand = _max_at_hand(index, transport.departures, received)
    for position, shipment in enumerate(index.problem.committed):
        if shipment.source == FED:
            continue
        for code in (code for code, bricks in shipment.bricks.items() if bricks):
            cell = index.vault[shipment.source], index.day[shipment.day], index.denomination[code]
            if transport.departures[cell] > at_hand[cell]:
                cause = (
                    f"{transport.departures[cell]:,} bricks of {code} are committed to leave {shipment.source} "
                    f"that day, but it can have at most {at_hand[cell]:,.0f} by then"
                )
            elif index.problem.one_way_days and received[cell]:
                cause = f"{shipment.source} also receives {code} that day, which one-way days forbid"
            else:
                continue
            yield Fault(f"committed[{position}]", f"{describe(shipment)}: {cause}")


def _max_at_hand(index: ProblemIndex, departures: Cells, received: Cells) -> np.ndarray:
    """An upper limit on what can leave: no deficit is paid, and a vault has plenty once a truck may have called."""
    surplus = np.maximum(index.requirement, 0)
    gained = surplus + received - departures
    at_hand = np.maximum(index.opening[:, None] + np.cumsum(gained, axis=1) - gained + surplus, 0).astype(float)
    committed = set(map(shipment_key, index.problem.committed))
    for code in {shipment.source for shipment in index.problem.committed} - {FED}:
        for link in index.links_into[code]:
            for k, denomination in enumerate(index.denomination):
                for day in link.open_days(denomination, len(index.day)):
                    if index.key_on(link, day) not in committed:
                        at_hand[index.vault[code], day + link.transit + 1 :, k] = np.inf
                        break
    return at_hand
