"""The processes that a replay's forecasts and policies run in."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from multiprocessing.connection import Connection, wait

from solvers.errors import SolveError
from solvers.race.process import ONE_THREAD


@contextmanager
def process_pool(workers: int) -> Iterator[Executor]:
    """Processes of one thread each. They end when the block does, or when this process is killed."""
    context = multiprocessing.get_context("spawn")  # a fork hangs after a threaded solve
    theirs, ours = context.Pipe(duplex=False)
    pool = ProcessPoolExecutor(workers, context, initializer=_end_with, initargs=(theirs,))
    # A library sets its count of threads as it loads, which is before any code of ours runs in the new process.
    added = {name: value for name, value in ONE_THREAD.items() if name not in os.environ}
    os.environ.update(added)
    try:
        yield pool
        pool.shutdown()
    except BrokenProcessPool:
        raise SolveError("A process of the replay died. If memory ran out, give fewer --workers.") from None
    finally:
        ours.close()
        pool.shutdown(cancel_futures=True)
        theirs.close()
        for name in added:
            del os.environ[name]


def _end_with(lifeline: Connection) -> None:
    """Leave Ctrl-C to the parent, and exit as soon as its end of the pipe closes."""

    def watch() -> None:
        wait([lifeline])
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()
