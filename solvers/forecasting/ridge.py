"""Ridge regression of many series on the same calendar."""

import numpy as np

from solvers.forecasting import tuning
from solvers.network import Floats


class Ridge:
    """Fits rows of past days on `features`, whose first `past` rows are those days and the rest the days to come."""

    def __init__(self, features: Floats, past: int) -> None:
        centred = features - features[:past].mean(axis=0)
        self._basis, self._sizes, directions = np.linalg.svd(centred[:past], full_matrices=False)
        self._future = centred[past:] @ directions.T
        self._unseen = np.maximum((centred[past:] ** 2).sum(axis=1) - (self._future**2).sum(axis=1), 0)

    def predict(self, rows: Floats) -> Floats:
        """[row, day]: the days to come, and each past day as predicted from all the others.

        Leaving each day out keeps the misses honest that errors are later measured on.
        """
        scores = rows @ self._basis
        misses = [((rows - self._left_out(rows, scores, penalty)) ** 2).sum(axis=1) for penalty in tuning.PENALTIES]
        best = np.argmin(misses, axis=0)
        predicted = np.empty((len(rows), len(self._basis) + len(self._future)))
        for number in np.unique(best):
            chosen = best == number
            penalty = tuning.PENALTIES[number]
            future = (scores[chosen] * self._sizes / (self._sizes**2 + penalty)) @ self._future.T
            predicted[chosen] = np.hstack([self._left_out(rows[chosen], scores[chosen], penalty), future])
        return predicted

    def novelty(self) -> Floats:
        """[day]: how many times larger a miss is because few past days were like it, as on a first Thanksgiving."""
        penalty = tuning.NOVELTY_PENALTY
        leverage = self._basis**2 @ (self._sizes**2 / (self._sizes**2 + penalty))
        to_come = self._future**2 @ (1 / (self._sizes**2 + penalty)) + self._unseen / penalty
        return np.sqrt(np.concatenate([1 / (1 - leverage), 1 + to_come]))

    def _left_out(self, rows: Floats, scores: Floats, penalty: float) -> Floats:
        shrink = self._sizes**2 / (self._sizes**2 + penalty)
        leverage = self._basis**2 @ shrink
        return ((scores * shrink) @ self._basis.T - leverage * rows) / (1 - leverage)
