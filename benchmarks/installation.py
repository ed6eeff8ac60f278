"""A throw-away installation: its own PostgreSQL cluster, Redis server and Cashops processes.

The workers' benchmark and the failure tests share it. It signals only processes that it started, and their children.
"""

import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, Self, TypeVar

import psutil
import psycopg
import redis

T = TypeVar("T")
ROOT = Path(__file__).resolve().parent.parent


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def eventually(look: Callable[[], T | None], what: str, seconds: float = 180) -> T:
    """The first true value that `look` gives."""
    give_up_at = time.monotonic() + seconds
    while not (found := look()):
        if time.monotonic() > give_up_at:
            raise TimeoutError(f"Waited {seconds} s for {what}.")
        time.sleep(0.2)
    return found


def postgres_folder() -> Path | None:
    """Debian and Homebrew keep the server's programs off the PATH."""
    on_path = [Path(found).resolve()] if (found := shutil.which("initdb")) else []
    patterns = ["usr/lib/postgresql/*/bin/initdb", "usr/pgsql-*/bin/initdb", "opt/homebrew/opt/postgresql*/bin/initdb"]
    candidates = on_path + [path for pattern in patterns for path in sorted(Path("/").glob(pattern), reverse=True)]
    return candidates[0].parent if candidates else None


def redis_program() -> str | None:
    return shutil.which("redis-server") or shutil.which("valkey-server")


def missing_services() -> list[str]:
    found = {"PostgreSQL (initdb)": postgres_folder(), "Redis (redis-server)": redis_program()}
    return [name for name, path in found.items() if path is None]


def is_alive(process: psutil.Process) -> bool:
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def solvers_of(process: psutil.Process) -> list[psutil.Process]:
    found = []
    with suppress(psutil.NoSuchProcess):
        for child in process.children(recursive=True):
            with suppress(psutil.Error):
                if "solvers.race.child" in child.cmdline():
                    found.append(child)
    return found


class Installation:
    """Embedded, until `start_postgres` and `start_redis` add to its settings."""

    def __init__(self, **settings: str) -> None:
        self.folder = Path(tempfile.mkdtemp(prefix="cashops-installation-"))
        self.folder.chmod(0o711)
        self.settings = {"CASHOPS_DATA_DIR": str(self.folder / "data"), "DATABASE_URL": "", "REDIS_URL": "", **settings}
        self.log = self.folder / "log"
        self._started: list[psutil.Popen] = []
        self._redis_port = free_port()
        self._redis: psutil.Popen | None = None
        self._postgres: psutil.Popen | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for process in reversed(self._started):
            if process is self._postgres:
                # A fast shutdown, which unlike a kill frees the shared memory.
                process.send_signal(signal.SIGINT)
                process.wait()
            else:
                self.kill_family(process)
        shutil.rmtree(self.folder, ignore_errors=True)

    def start(self, *command: str, settings: dict[str, str] | None = None, **popen: Any) -> psutil.Popen:
        path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
        imports = os.pathsep.join(filter(None, [str(ROOT), os.environ.get("PYTHONPATH")]))
        env = {**os.environ, "PATH": path, "PYTHONPATH": imports, **self.settings, **(settings or {})}
        with self.log.open("ab") as log:
            process = psutil.Popen(
                command, env=env, cwd=self.folder, stdin=subprocess.DEVNULL, stdout=log, stderr=log, **popen
            )
        self._started.append(process)
        return process

    def run(self, *command: str, **popen: Any) -> None:
        if self.start(*command, **popen).wait():
            raise RuntimeError(f"{command} failed:\n{self.log.read_text()[-4000:]}")

    @staticmethod
    def kill_family(process: psutil.Popen) -> None:
        if process.poll() is None:
            for member in [process, *process.children(recursive=True)]:
                with suppress(psutil.NoSuchProcess):
                    member.kill()
            process.wait()

    def start_postgres(self, *options: str) -> None:
        programs, cluster, port = postgres_folder(), self.folder / "postgres", free_port()
        cluster.mkdir()
        owner: dict[str, Any] = {"user": "postgres"} if os.geteuid() == 0 else {}  # PostgreSQL refuses to run as root.
        if owner:
            shutil.chown(cluster, "postgres")
        layout = ["--username=cashops", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync"]
        self.run(f"{programs}/initdb", *layout, str(cluster), **owner)
        address = ["-h", "127.0.0.1", "-p", str(port), "-k", ""]
        self._postgres = self.start(f"{programs}/postgres", "-D", str(cluster), *address, *options, **owner)
        url = self.settings["DATABASE_URL"] = f"postgresql://cashops@127.0.0.1:{port}/postgres"
        eventually(lambda: _answers(lambda: psycopg.connect(url).close()), "PostgreSQL")

    def start_redis(self) -> None:
        """Always empty, and always on the same port."""
        port = self._redis_port
        self._redis = self.start(str(redis_program()), "--bind", "127.0.0.1", "--port", str(port), "--save", "")
        url = self.settings["REDIS_URL"] = f"redis://127.0.0.1:{port}/0"
        with redis.Redis.from_url(url) as client:
            eventually(lambda: _answers(client.ping), "Redis")

    def kill_redis(self) -> None:
        assert self._redis is not None
        self.kill_family(self._redis)


def _answers(ask: Callable[[], object]) -> bool:
    try:
        ask()
    except (psycopg.OperationalError, redis.RedisError):
        return False
    return True
