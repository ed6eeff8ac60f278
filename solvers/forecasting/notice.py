"""How long ahead each truck of a problem is ordered, and which trucks are only for emergencies."""

import numpy as np

from solvers.calendar import SATURDAY
from solvers.forecasting.arrays import Mask
from solvers.network import FED_INDEX, Ints, Network


def notice_days(network: Network) -> Ints:
    """[arc]: the days ahead that its truck is ordered. In a problem that gives none, the Fed's is inferred."""
    if any(service.notice_days is not None for service in network.services):
        return given_notice(network)
    from_fed = network.arcs.source == FED_INDEX
    orders = from_fed.copy()
    orders[list(network.committed)] = False
    return from_fed * _inferred_notice(network, orders)


def emergency_arcs(network: Network) -> Mask:
    """[arc]: whether it is for emergencies: the same journey can be had for less, by giving longer notice."""
    arcs = network.arcs
    notice = given_notice(network)
    emergency = np.zeros(len(notice), dtype=bool)
    if not notice.any():
        return emergency

    # Each lane or route is priced by a truck with one brick, on its cheapest day.
    service = network.trips.service[arcs.trip]
    least_price = np.full(len(network.services), np.inf)
    np.minimum.at(least_price, service, network.trips.fixed_cost[arcs.trip] + arcs.unit_cost.min(axis=1))
    price = least_price[service]

    journeys = np.column_stack([arcs.source, arcs.target, arcs.arrives - arcs.day])
    journey = np.unique(journeys, axis=0, return_inverse=True)[1].ravel()
    for days in np.unique(notice):
        longer = notice > days
        price_with_longer = np.full(len(journey), np.inf)
        np.minimum.at(price_with_longer, journey[longer], price[longer])
        emergency |= (notice == days) & (price > price_with_longer[journey])
    return emergency


def given_notice(network: Network) -> Ints:
    """[arc]: the `notice_days` of its lane or route, or 0."""
    by_service = np.array([service.notice_days or 0 for service in network.services], dtype=np.int64)
    return by_service[network.trips.service[network.arcs.trip]]


def _inferred_notice(network: Network, orders: Mask) -> int:
    """The days ahead that Fed orders are fixed.

    Those are the first days on which no vault can still order, although that weekday is open later.
    """
    days = network.problem.days
    open_days = np.unique(network.arcs.day[orders]).tolist()
    weekdays = {days[day].weekday() for day in open_days}
    if not open_days:
        return 0
    return sum(day.weekday() in weekdays or len(days) <= SATURDAY for day in days[: open_days[0]])
