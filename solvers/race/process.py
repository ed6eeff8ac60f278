"""The operating-system process of an entrant."""

import os
import queue
import signal
import socket
import subprocess
import sys
import tempfile

import psutil

from solvers.race.channel import Channel, Message

ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "NUMBA_NUM_THREADS"), "1")


class EntrantProcess:
    """Starts a fresh interpreter. A fork hangs after a threaded solve, and Celery's children cannot multiprocess."""

    def __init__(self) -> None:
        ours, theirs = socket.socketpair()
        self._errors = tempfile.TemporaryFile()  # noqa: SIM115  (closed in `end`)
        with theirs:
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", "solvers.race.child", str(theirs.fileno())],
                pass_fds=[theirs.fileno()],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=self._errors,
                env=os.environ | ONE_THREAD | {"PYTHONPATH": _python_path()},
                # Ctrl-C is for the supervisor, which asks the entrant for its best plan before it ends.
                start_new_session=True,
            )
        self.inbox: queue.SimpleQueue[Message] = queue.SimpleQueue()
        self.channel = Channel(ours, self.inbox.put)
        self.peak_memory_mb = 0.0

    def measure_memory(self) -> None:
        try:
            resident = psutil.Process(self._process.pid).memory_info().rss
        except psutil.Error:
            return
        self.peak_memory_mb = max(self.peak_memory_mb, resident / 2**20)

    def cause_of_death(self) -> str:
        try:
            code = self._process.wait(timeout=5)
        except subprocess.TimeoutExpired:
            code = 1
        if code < 0:
            return f"the solver process was killed by {signal.Signals(-code).name}"
        self._errors.seek(0)
        lines = self._errors.read().decode(errors="replace").strip().splitlines()
        return lines[-1][:500] if lines else f"the solver process exited with code {code}"

    def end(self) -> None:
        self._process.kill()
        self._process.wait()
        self.channel.close()
        self._errors.close()


def _python_path() -> str:
    """Our own search path, and last the folder of this package, in case it was found some other way."""
    package_parent = __file__.rsplit(os.sep, 3)[0]
    return os.pathsep.join([*filter(None, sys.path), package_parent])
