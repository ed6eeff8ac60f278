"""A stored bank's notice, as a pilot simulates it: the same for every order from the Fed, and none for other trucks."""

from statistics import mode

import numpy as np

from planning.replay.pilot import ReplayError
from solvers.forecasting.notice import emergency_arcs, given_notice
from solvers.network import FED_INDEX, Network
from solvers.problem import Problem

MAX_NOTICE = 1


def usual_notice(problem: Problem) -> int:
    """The notice that most of the problem's ordinary trucks from the Fed need."""
    network = Network(problem)
    ordinary = (network.arcs.source == FED_INDEX) & ~emergency_arcs(network)
    days = mode(given_notice(network)[ordinary].tolist() or [0])
    if days > MAX_NOTICE:
        raise ReplayError(
            f"The bank orders {days} days ahead, and a replay simulates {MAX_NOTICE} at most. "
            f"Give --notice {MAX_NOTICE} to replay it on those terms."
        )
    return days


def without_notice(problem: Problem) -> Problem:
    """The problem with no emergency lanes and no `notice_days`, since the simulation has its own of both."""
    network = Network(problem)
    service_of_arc = network.trips.service[network.arcs.trip]
    emergency_services = set(np.unique(service_of_arc[emergency_arcs(network)]).tolist())
    lanes = [lane for index, lane in enumerate(problem.lanes) if index not in emergency_services]
    cleared = {"notice_days": None}
    return problem.model_copy(
        update={
            "lanes": [lane.model_copy(update=cleared) for lane in lanes],
            "routes": [route.model_copy(update=cleared) for route in problem.routes],
        }
    )
