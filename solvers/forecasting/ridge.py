"""Ridge regression of many series on the same calendar."""

import numpy as np
from scipy.linalg import eigh

from solvers.forecasting import tuning
from solvers.network import Floats


class Ridge:
    """Fits rows of past days on `features`, whose first `past` rows are those days and the rest the days to come."""

    def __init__(self, features: Floats, past: int) -> None:
        centred = features - features[:past].mean(axis=0)
        # A singular value decomposition can fail to converge on features that repeat each other, as these do.
        self._variances, directions = eigh(centred[:past].T @ centred[:past], driver="ev")
        self._past, self._future = np.split(centred @ directions, [past])

    def predict(self, rows: Floats) -> Floats:
        """[row, day]: the days to come, and each past day as predicted from all the others.

        Leaving each day out keeps the misses honest that errors are later measured on.
        """
        scores = rows @ self._past
        misses = [((rows - self._left_out(rows, scores, penalty)) ** 2).sum(axis=1) for penalty in tuning.PENALTIES]
        best = np.argmin(misses, axis=0)
        predicted = np.empty((len(rows), len(self._past) + len(self._future)))
        for number in np.unique(best):
            chosen, penalty = best == number, tuning.PENALTIES[number]
            future = (scores[chosen] / (self._variances + penalty)) @ self._future.T
            predicted[chosen] = np.hstack([self._left_out(rows[chosen], scores[chosen], penalty), future])
        return predicted

    def novelty(self) -> Floats:
        """[day]: how many times larger a miss is because few past days were like it, as on a first Thanksgiving."""
        past, future = (self._leverage(days, tuning.NOVELTY_PENALTY) for days in (self._past, self._future))
        return np.sqrt(np.concatenate([1 / (1 - past), 1 + future]))

    def _left_out(self, rows: Floats, scores: Floats, penalty: float) -> Floats:
        fitted = (scores / (self._variances + penalty)) @ self._past.T
        leverage = self._leverage(self._past, penalty)
        return (fitted - leverage * rows) / (1 - leverage)

    def _leverage(self, days: Floats, penalty: float) -> Floats:
        return days**2 @ (1 / (self._variances + penalty))
