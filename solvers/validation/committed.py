"""Committed shipments that plainly leave no plan. It takes a solve to find the subtler cases."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from solvers.audit.index import Cells, ProblemIndex
from solvers.audit.transport import Transport, describe
from solvers.errors import Fault
from solvers.records import FED, ProblemData


def committed_faults(problem: ProblemData) -> list[Fault]:
    if not problem.committed:
        return []
    book = ProblemIndex(problem)
    transport = Transport(book, problem.committed)
    if transport.breaches:
        return [Fault(f"committed[{index}]", breach) for index, breach in transport.breaches]
    return list(_departure_faults(book, transport))


def _departure_faults(book: ProblemIndex, transport: Transport) -> Iterator[Fault]:
    received = transport.arrivals + book.arriving
    at_hand = _most_at_hand(book, transport.departures, received)
    for index, shipment in enumerate(book.problem.committed):
        if shipment.source == FED:
            continue
        for code in (code for code, bricks in shipment.bricks.items() if bricks):
            cell = book.vault[shipment.source], book.day[shipment.day], book.denomination[code]
            if transport.departures[cell] > at_hand[cell]:
                cause = (
                    f"{transport.departures[cell]:,} bricks of {code} are committed to leave {shipment.source} "
                    f"that day, but it can have at most {at_hand[cell]:,.0f} by then"
                )
            elif book.problem.one_way_days and received[cell]:
                cause = f"{shipment.source} also receives {code} that day, which one-way days forbid"
            else:
                continue
            yield Fault(f"committed[{index}]", f"{describe(shipment)}: {cause}")


def _most_at_hand(book: ProblemIndex, departures: Cells, received: Cells) -> np.ndarray:
    """An upper limit on what can leave: no deficit is paid, and a vault has plenty once a truck may have called."""
    surplus = np.maximum(book.requirement, 0)
    gained = surplus + received - departures
    at_hand = np.maximum(book.opening[:, None] + np.cumsum(gained, axis=1) - gained + surplus, 0).astype(float)
    committed = defaultdict(set)
    for shipment in book.problem.committed:
        committed[shipment.source, shipment.target, shipment.lane, shipment.route].add(
            (book.day[shipment.day], book.day[shipment.arrives])
        )
    for code in {shipment.source for shipment in book.problem.committed} - {FED}:
        for link in book.links_into[code]:
            taken = committed[link.source, link.target, *link.codes]
            for k, denomination in enumerate(book.denomination):
                for day in link.open_days(denomination, len(book.day)):
                    if (day, day + link.transit) not in taken:
                        at_hand[book.vault[code], day + link.transit + 1 :, k] = np.inf
                        break
    return at_hand
