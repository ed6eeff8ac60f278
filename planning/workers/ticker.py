"""A chore repeated on a thread of its own."""

import contextvars
import logging
import threading
from collections.abc import Callable

from django.db import connection

from planning.runs.database import is_outage

logger = logging.getLogger(__name__)


class Ticker:
    """Calls `chore` every `seconds`. A failure is logged, and the next call gets a new database connection."""

    def __init__(self, name: str, chore: Callable[[], object], seconds: float, *, at_once: bool = True) -> None:
        self._name = name
        self._chore = chore
        self._seconds = seconds
        self._stopping = False
        self._due = threading.Event()
        if at_once:
            self._due.set()
        # The thread inherits what its creator's log lines are about.
        self._thread = threading.Thread(target=contextvars.copy_context().run, args=[self._repeat], name=name)
        self._thread.daemon = True

    def start(self) -> None:
        self._thread.start()

    def hurry(self) -> None:
        self._due.set()

    def stop(self) -> None:
        """Let a call that is under way finish, and make no more."""
        self._stopping = True
        self._due.set()
        self._thread.join()

    def _repeat(self) -> None:
        while not self._stopping:
            self._due.wait(self._seconds)
            self._due.clear()
            if not self._stopping:
                self._tick()
        connection.close()

    def _tick(self) -> None:
        try:
            self._chore()
        except Exception as error:
            logger.error("The %s failed, and will try again: %s", self._name, error, exc_info=not is_outage(error))
            connection.close()
