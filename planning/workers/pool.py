"""The embedded worker: threads that claim the same rows as Celery workers, each watching one solver process."""

from typing import Self

from planning.runs import database
from planning.workers.heartbeat import WorkerHeartbeat, default_slots, new_name
from planning.workers.slot import work_until_idle
from planning.workers.ticker import Ticker

POLL_SECONDS = 0.15


class Pool:
    """Executes runs while it is open. With `only_run`, it leaves all others alone."""

    def __init__(self, *, slots: int | None = None, only_run: int | None = None) -> None:
        self._name = new_name()
        self._only_run = only_run
        slots = slots or default_slots()
        self._heartbeat = WorkerHeartbeat(self._name, slots=slots, only_run=only_run)
        self._slots = [Ticker("runner", self._work, POLL_SECONDS) for _ in range(slots)]

    def __enter__(self) -> Self:
        # The first task sizes its race by the slots on record.
        database.retry_on_outage(self._heartbeat.announce)
        self._heartbeat.start()
        for slot in self._slots:
            slot.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._heartbeat.retire_soon()
        for slot in self._slots:
            slot.stop()
        self._heartbeat.leave()

    def _work(self) -> None:
        work_until_idle(self._name, only_run=self._only_run)
