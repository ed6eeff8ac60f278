"""How far a vault's closing stock may be from its plan, given how soon a truck can still reach it."""

import numpy as np

from solvers.forecasting import tuning
from solvers.forecasting.arrays import Mask
from solvers.forecasting.notice import emergency_arcs, notice_days
from solvers.network import FED_INDEX, Floats, Ints, Network


def stock_errors(network: Network, error: Floats) -> Floats:
    """[vault, day, denomination]: the standard error of closing stock, from that of each day's flow.

    Errors add up only from the last morning on which a truck can still be ordered for that day. Later plans correct
    the earlier ones, so the result does not grow with the days ahead.
    """
    days = np.arange(network.shape[1])
    last_order, last_transfer = (mornings[:, :, None] for mornings in _last_mornings(network))
    # [vault, day, earlier day]: the share of the earlier day's variance that is still in the stock.
    share = np.where(days >= last_order, tuning.UNTIL_ORDER, 0.0)
    share = np.where(days == last_order - 1, tuning.BEFORE_ORDER, share)
    share = np.where(days >= np.maximum(last_order, last_transfer), 1.0, share)
    share *= days <= days[:, None]
    return np.sqrt(share @ error**2)


def _last_mornings(network: Network) -> tuple[Ints, Ints]:
    """[vault, day]: the last morning for ordering cash that is there by that day; and for having a vault send it.

    A vault that the Fed does not serve orders from other vaults. Before any truck can come, it is the first morning.
    Emergency trucks do not count, since reserves are there to avoid them.
    """
    arcs = network.arcs
    free = (arcs.target != FED_INDEX) & ~emergency_arcs(network)
    free[list(network.committed)] = False
    from_fed = arcs.source == FED_INDEX
    decided = np.maximum(arcs.day - notice_days(network), 0)

    def latest(chosen: Mask) -> Ints:
        mornings = np.zeros(network.shape[:2], dtype=np.int64)
        np.maximum.at(mornings, (arcs.target[chosen], arcs.arrives[chosen]), decided[chosen])
        return np.maximum.accumulate(mornings, axis=1)

    transfers = latest(free & ~from_fed)
    served = np.isin(np.arange(network.shape[0]), arcs.target[from_fed])
    return np.where(served[:, None], latest(free & from_fed), transfers), transfers
