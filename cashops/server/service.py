"""Long-running processes without Celery. As a program, this is the runner and scheduler of an embedded server."""

import os
import signal
import sys
import time
from contextlib import AbstractContextManager, ExitStack

import django

from planning.workers.logs import log_as_service

POLL_SECONDS = 0.2


def run_until_stopped(*parts: AbstractContextManager[object], parent: int | None = None) -> None:
    """Keep `parts` open until SIGTERM or SIGINT comes, or the process `parent` is gone."""
    received: list[int] = []
    for number in (signal.SIGTERM, signal.SIGINT):
        signal.signal(number, lambda number, _: received.append(number))
    log_as_service()
    with ExitStack() as running:
        for part in parts:
            running.enter_context(part)
        while not received and parent in (None, os.getppid()):
            time.sleep(POLL_SECONDS)


def _serve_embedded(parent: int) -> None:
    django.setup()
    # Models can be imported only now.
    from planning.workers.pool import Pool
    from planning.workers.scheduler import scheduling

    # The pool closes first, so that a slow mail server or webhook receiver cannot delay handing its work back.
    run_until_stopped(scheduling(), Pool(), parent=parent)


if __name__ == "__main__":
    _serve_embedded(int(sys.argv[1]))
