"""Best-first branching on the relaxation, for banks where every simplex solve would take seconds."""

import heapq
import itertools

import numpy as np

from solvers.bounds.relaxation import Relaxation
from solvers.job import Job
from solvers.model.program import ABSENT
from solvers.model.variables import Variables
from solvers.network import Ints

ROUNDS = 4
"""How often a node is improved before it is split."""
LARGEST_GROUP = 3
FIRST_PROBES, PROBES = 60, 2
"""How many untried sums are probed at the root, and at each later node."""
FRACTION = 0.05
MOST_BYTES = 400e6


def branch(job: Job, x: Variables, root: Relaxation) -> None:
    """Work on the node with the lowest bound until the job stops, memory is spent or that node cannot be split."""
    brancher, order = _Brancher(job, x), itertools.count()
    nodes = [(root.bound, next(order), ROUNDS, root)]
    most_nodes = MOST_BYTES / (8 * (4 * len(root.values) + 2 * len(root.prices)))
    while nodes and len(nodes) < most_nodes and not job.should_stop():
        bound, _, rounds, node = heapq.heappop(nodes)
        job.prove(bound)
        # A node gets its rounds one at a time, so one that soon rises above the others costs little.
        if rounds < ROUNDS:
            if rounds == 0:
                node.cut(LARGEST_GROUP)
            node.improve()
            successors, rounds = [node], rounds + 1
        else:
            successors, rounds = brancher.children(node), 0
        if not successors:
            return
        for successor in successors:
            successor.shelve()
            heapq.heappush(nodes, (successor.bound, next(order), rounds, successor))


class _Brancher:
    """Splits on a side of the fee, or on how many trucks a vault sends or receives, in a day or in all.

    Closing a single lane gains next to nothing, since the cash takes the one beside it.
    """

    def __init__(self, job: Job, x: Variables) -> None:
        sides = list(x.side[x.side != ABSENT][:, None])
        self.job, self.sums = job, sides + _trucks_at_vaults(x)
        self.is_side = np.arange(len(self.sums)) < len(sides)
        self.gain, self.tries = np.zeros((2, len(self.sums))), np.zeros(len(self.sums))

    def children(self, node: Relaxation) -> list[Relaxation]:
        above = np.array([node.values[columns].sum() for columns in self.sums]) % 1
        distance = np.array([above, 1 - above])
        fractional = np.flatnonzero(distance.min(axis=0) > FRACTION)
        if not len(fractional):
            return []
        untried = fractional[self.tries[fractional] == 0]
        untried = untried[np.argsort(-(distance.min(axis=0) + self.is_side)[untried], kind="stable")]
        for chosen in untried[: PROBES if self.tries.any() else FIRST_PROBES]:
            if not self.job.should_stop():
                self._split(node, chosen, distance[:, chosen])
        expected = self.gain / np.maximum(self.tries, 1) * distance + 1e-6 * abs(node.bound)
        chosen = fractional[expected.prod(axis=0)[fractional].argmax()]
        return self._split(node, chosen, distance[:, chosen])

    def _split(self, node: Relaxation, chosen: int, distance: np.ndarray) -> list[Relaxation]:
        children = node.split(self.sums[chosen])
        for direction, child in enumerate(children):
            child.improve()
            # The cost of the values shows a gain well before the prices can prove it.
            self.gain[direction, chosen] += max(node.base.cost @ (child.values - node.values), 0) / distance[direction]
        self.tries[chosen] += 1
        return children


def _trucks_at_vaults(x: Variables) -> list[Ints]:
    vaults, days, _ = x.network.shape
    trucks, sums = x.trucks[x.trip], []
    for vault in range(vaults):
        for place, day in ((x.source, x.day), (x.target, x.arrives)):
            here = (place == vault) & (trucks != ABSENT)
            sums += [np.unique(trucks[here])] + [np.unique(trucks[here & (day == today)]) for today in range(days)]
    return sums
