"""Messages between an entrant's process and its supervisor."""

import pickle
import queue
import socket
import threading
from collections.abc import Callable
from dataclasses import dataclass
from multiprocessing.connection import Connection
from typing import Literal

from solvers.options import Options
from solvers.plan import Plan
from solvers.problem import Problem
from solvers.race.lineup import Entrant

Kind = Literal["assignment", "plan", "bound", "deadline", "stop", "finished", "no_plan", "closed"]
Message = tuple[Kind, object]


@dataclass(frozen=True)
class Assignment:
    problem: Problem
    entrant: Entrant
    options: Options
    deadline: float
    """On `time.monotonic`, which all processes of a machine share."""
    seconds: float
    start: Plan | None


class Channel:
    """One end of a private socket pair. Threads do the I/O, so a stalled peer never blocks the sender."""

    def __init__(self, end: socket.socket, on_message: Callable[[Message], None]) -> None:
        self._connection = Connection(end.detach())
        self._outbox: queue.SimpleQueue[Message | None] = queue.SimpleQueue()
        self._writer = threading.Thread(target=self._write, daemon=True)
        self._reader = threading.Thread(target=self._read, args=(on_message,), daemon=True)
        self._writer.start()
        self._reader.start()

    def send(self, kind: Kind, value: object = None) -> None:
        self._outbox.put((kind, value))

    def flush(self) -> None:
        """Send what is queued, and then nothing more."""
        self._outbox.put(None)
        self._writer.join()

    def close(self) -> None:
        """Release the socket, once the peer has ended."""
        self.flush()
        self._reader.join()
        self._connection.close()

    def _write(self) -> None:
        while (message := self._outbox.get()) is not None:
            try:
                self._connection.send_bytes(pickle.dumps(message, pickle.HIGHEST_PROTOCOL))
            except OSError:
                return

    def _read(self, on_message: Callable[[Message], None]) -> None:
        try:
            while True:
                on_message(self._connection.recv())
        except (EOFError, OSError):
            pass
        finally:
            on_message(("closed", None))
