"""Best-first branching on the relaxation, for banks where every simplex solve would take seconds."""

import heapq
import itertools

import numpy as np

from solvers.bounds import tuning
from solvers.bounds.relaxation import Relaxation
from solvers.job import Job
from solvers.model.program import ABSENT
from solvers.model.variables import Variables
from solvers.network import Floats, Ints


def branch(job: Job, variables: Variables, root: Relaxation) -> None:
    """Work on the subproblem with the lowest bound until the job stops, memory is spent or it cannot be split."""
    brancher = _Brancher(job, variables)
    order = itertools.count()
    heap = [(root.bound, next(order), tuning.ROUNDS_BEFORE_SPLIT, root)]
    subproblem_bytes = 4 * root.values.nbytes + 2 * root.duals.nbytes
    while heap and len(heap) * subproblem_bytes < tuning.MAX_TREE_BYTES and not job.should_stop():
        bound, _, rounds, subproblem = heapq.heappop(heap)
        job.prove(bound)
        # A subproblem gets its rounds one at a time, so one that soon rises above the others costs little.
        if rounds < tuning.ROUNDS_BEFORE_SPLIT:
            if rounds == 0:
                subproblem.cut(tuning.MAX_GROUP_SIZE_IN_TREE)
            subproblem.improve()
            successors = [subproblem]
            rounds += 1
        else:
            successors = brancher.children(subproblem)
            rounds = 0
        if not successors:
            return
        for successor in successors:
            successor.clear_cache()
            heapq.heappush(heap, (successor.bound, next(order), rounds, successor))


class _Brancher:
    """Splits by pseudocost on a side of the fee, or on how many trucks a vault sends or receives, in a day or in all.

    Each such candidate is a sum of columns. Closing one lane gains next to nothing: the cash takes the one beside it.
    """

    def __init__(self, job: Job, variables: Variables) -> None:
        self.job = job
        sides = list(variables.side[variables.side != ABSENT][:, None])
        self.candidates = sides + _trucks_at_vaults(variables)
        self.is_side = np.arange(len(self.candidates)) < len(sides)
        self.gain = np.zeros((2, len(self.candidates)))
        self.tries = np.zeros(len(self.candidates))

    def children(self, parent: Relaxation) -> list[Relaxation]:
        """Split on the candidate that promises most both down and up. There are no children if none is fractional."""
        fraction = np.array([parent.values[columns].sum() for columns in self.candidates]) % 1
        distance = np.array([fraction, 1 - fraction])
        fractional = np.flatnonzero(distance.min(axis=0) > tuning.MIN_FRACTION)
        if not len(fractional):
            return []
        untried = fractional[self.tries[fractional] == 0]
        untried = untried[np.argsort(-(distance.min(axis=0) + self.is_side)[untried], kind="stable")]
        for chosen in untried[: tuning.PROBES if self.tries.any() else tuning.ROOT_PROBES]:
            if not self.job.should_stop():
                self._split(parent, chosen, distance[:, chosen])
        expected = self.gain / np.maximum(self.tries, 1) * distance + 1e-6 * abs(parent.bound)
        chosen = fractional[expected.prod(axis=0)[fractional].argmax()]
        return self._split(parent, chosen, distance[:, chosen])

    def _split(self, parent: Relaxation, chosen: int, distance: Floats) -> list[Relaxation]:
        children = parent.split(self.candidates[chosen])
        for direction, child in enumerate(children):
            child.improve()
            # The cost of the values shows a gain well before the duals can prove it.
            gain = max(parent.base.cost @ (child.values - parent.values), 0)
            self.gain[direction, chosen] += gain / distance[direction]
        self.tries[chosen] += 1
        return children


def _trucks_at_vaults(variables: Variables) -> list[Ints]:
    """The columns of the trucks that leave each vault, and of those that reach it: in all, and on each day."""
    vaults, days, _ = variables.network.shape
    trucks = variables.trucks[variables.trip]
    sums = []
    for vault in range(vaults):
        for place, day in ((variables.source, variables.day), (variables.target, variables.arrives)):
            here = (place == vault) & (trucks != ABSENT)
            sums += [np.unique(trucks[here])] + [np.unique(trucks[here & (day == today)]) for today in range(days)]
    return sums
