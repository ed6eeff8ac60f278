"""The clock-driven chores. They keep their state in the database, so any number of schedulers may run."""

import logging
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from planning.core.keys import delete_old_receipts
from planning.runs import database
from planning.webhooks.delivery import deliver_due
from planning.workers import alerts, nightly
from planning.workers.heartbeat import show_alive
from planning.workers.sweeper import sweep
from planning.workers.ticker import Ticker

logger = logging.getLogger(__name__)


def _sweep() -> None:
    sweep()
    show_alive()


@contextmanager
def scheduling() -> Iterator[None]:
    """Run the chores while open, each on its own thread, so that a slow mail server or receiver delays no other."""
    tickers = [
        Ticker("sweeper", _sweep, database.beat_seconds()),
        Ticker("nightly planner", nightly.start_due, seconds=10),
        Ticker("alert mailer", alerts.send_due, seconds=10),
        Ticker("webhook sender", deliver_due, seconds=2),
        Ticker("idempotency clean-up", delete_old_receipts, seconds=3600),
    ]
    with ExitStack() as running:
        for ticker in tickers:
            ticker.start()
            running.callback(ticker.stop)
        logger.info("The scheduler is ready")
        yield
