"""A worker's heartbeat. Every worker also sweeps, so recovery does not depend on any one process."""

import logging
import os
import secrets
import socket
from pathlib import Path

from django.conf import settings

from planning.models import Worker
from planning.runs import database
from planning.workers.sweeper import hand_back, sweep
from planning.workers.ticker import Ticker
from solvers.options import core_count

logger = logging.getLogger(__name__)


def new_name() -> str:
    # A restarted container has the same host name and process ID as before.
    return f"{socket.gethostname()[:100]}:{os.getpid()}:{secrets.token_hex(3)}"


def default_slots() -> int:
    return settings.CASHOPS_CONCURRENCY or core_count()


def show_alive() -> None:
    """Touch the file that a container's health check watches."""
    if settings.CASHOPS_HEARTBEAT_FILE:
        Path(settings.CASHOPS_HEARTBEAT_FILE).touch()


class WorkerHeartbeat:
    def __init__(self, name: str, *, slots: int, only_run: int | None = None) -> None:
        self._name = name
        self._slots = slots
        self._only_run = only_run
        self._retiring = False
        self._ticker = Ticker("heartbeat", self._beat, database.beat_seconds())

    def start(self) -> None:
        self._ticker.start()
        logger.info("Worker %s is ready, with %d slot(s)", self._name, self._slots)

    def announce(self) -> None:
        known = {"slots": self._slots, "only_run": self._only_run, "seen_at": database.now()}
        if not Worker.objects.filter(name=self._name).update(**known):
            Worker.objects.create(name=self._name, **known)

    def retire_soon(self) -> None:
        """Have the heartbeat thread retire the worker. Safe in a signal handler, where a query is not."""
        self._retiring = True
        self._ticker.hurry()

    def retire(self) -> None:
        """Claim no more, and hand running tasks back. Their slots notice, and kill their solvers."""
        with database.queue_lock():
            Worker.objects.filter(name=self._name).update(retiring=True)
        hand_back(self._name)

    def leave(self) -> None:
        self._ticker.stop()
        try:
            self.retire()
            Worker.objects.filter(name=self._name).delete()
        except database.OUTAGE as error:
            logger.warning("Worker %s could not sign off; its leases will lapse: %s", self._name, error)
        logger.info("Worker %s has stopped", self._name)

    def _beat(self) -> None:
        self.announce()
        if self._retiring:
            self.retire()
        sweep()
        show_alive()
