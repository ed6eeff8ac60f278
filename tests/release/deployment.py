"""One version of Cashops on one database, driven from outside as an operator would."""

import datetime as dt
import json
import os
import subprocess
from contextlib import contextmanager, suppress
from pathlib import Path

from benchmarks.installation import eventually, free_port
from tests.release.client import Client
from tests.release.versions import HERE

# Every process starts near this moment, a Tuesday noon in New York, whatever the real date. PostgreSQL keeps the real
# time, which Cashops uses only for its queue. The moment is past, so the two clocks are always in the same order.
NOW = dt.datetime(2026, 3, 3, 17, tzinfo=dt.UTC)
COMMAND_SECONDS = 240
STOP_SECONDS = 30
INHERITED = ("PATH", "HOME", "USER", "LOGNAME", "TMPDIR", "LD_LIBRARY_PATH", "XDG_CACHE_HOME", "CASHOPS_CACHE_DIR")
FIND_PACKAGES = """
import importlib.util
for package in ("cashops", "planning", "solvers"):
    print(importlib.util.find_spec(package).origin)
"""


class Deployment:
    """Two deployments with the same folder and settings share their data and their clock."""

    def __init__(self, version, folder, **settings):
        assert (version.programs / "cashops").exists(), f"{version.name} is not installed. Run `make releases`."
        self.version = version
        self.folder = folder
        self.settings = settings
        self.log = folder / "log"
        self._environment = {
            **{name: os.environ[name] for name in INHERITED if name in os.environ},
            "PYTHONPATH": os.pathsep.join(map(str, [HERE / "inside", HERE.parent / "clock", *version.import_path])),
            "PYTHONUTF8": "1",
            "TEST_CLOCK_OFFSET": str(NOW.timestamp() - _first_used(folder)),
            "CASHOPS_DATA_DIR": str(folder / "data"),
            "CASHOPS_WEB_PROCESSES": "1",
            "CASHOPS_CONCURRENCY": "2",
            **version.settings,
            **settings,
        }
        self._assert_runs_own_code()

    def _assert_runs_own_code(self):
        for origin in self.run("python", "-c", FIND_PACKAGES).splitlines():
            assert Path(origin).is_relative_to(self.version.home), f"{self.version.name} would run {origin}"

    def run(self, program, *arguments, given=""):
        """Run a program of this version to its end, and return what it printed."""
        result = subprocess.run(
            [self.version.programs / program, *arguments],
            input=given,
            env=self._environment,
            cwd=self.folder,
            capture_output=True,
            encoding="utf-8",
            timeout=COMMAND_SECONDS,
        )
        command = " ".join([program, *arguments])
        output = result.stdout + result.stderr
        assert result.returncode == 0, f"`{command}` failed under {self.version.name}:\n{output[-4000:]}"
        return result.stdout

    def ask(self, module, given=None):
        """Run a module of the folder `inside`, with JSON in and out."""
        return json.loads(self.run("python", "-m", module, given=json.dumps(given)))

    def commands(self, lines):
        """Run `cashops` with each line as its arguments, and return what it printed by line."""
        outputs = self.ask("run_commands", [line.split() for line in lines])
        return dict(zip(lines, outputs, strict=True))

    @contextmanager
    def running(self, program, *arguments):
        """Keep a program running while open, then stop it with SIGTERM."""
        command = [self.version.programs / program, *arguments]
        with self.log.open("ab") as log:
            process = subprocess.Popen(
                command, env=self._environment, cwd=self.folder, stdin=subprocess.DEVNULL, stdout=log, stderr=log
            )
        try:
            yield process
        except Exception as error:
            error.add_note(f"The end of the log:\n{self.log.read_text()[-2000:]}")
            raise
        finally:
            process.terminate()
            with suppress(subprocess.TimeoutExpired):
                process.wait(STOP_SECONDS)
            process.kill()
            process.wait()

    @contextmanager
    def serving(self, *, execute_runs):
        """Serve the site and the API while open, and give a client for them."""
        port = free_port()
        command = ["cashops", "serve", "--port"] if execute_runs else ["python", "-m", "serve_wsgi"]
        client = Client(port)
        with self.running(*command, str(port)) as process:
            eventually(lambda: process.poll() is not None or client.is_ready(), "the web server")
            assert process.poll() is None, f"The web server of {self.version.name} did not start."
            yield client


def _first_used(folder):
    """Return the real time at which the folder was first used. A file tells it, as pytest's own clock may be set."""
    mark = folder / "first-used"
    if not mark.exists():
        mark.write_text("")
    return mark.stat().st_mtime
