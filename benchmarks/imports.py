"""How long `cashops import` takes over a 400,000-row forecast: `python -m benchmarks.imports`.

A new bank gets 5,800 vaults by import. Each forecast then has 406,000 synthetic rows (ten business days, seven
denominations), and is imported by a fresh `cashops` process, so start-up is included. Each is compared with the version
before it, as every import is, and the number of stored lines is checked afterwards. The database is a scratch SQLite
file, or the empty one that DATABASE_URL names.

`--beside .venv-release-3289288/bin/cashops` compares with a release, on SQLite. `make releases` installs it.
"""

import argparse
import csv
import datetime as dt
import io
import os
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from random import Random
from statistics import median

from planning.tabular.writer import write_table
from solvers.calendar import business_days

VAULTS = [f"V{number:04}" for number in range(5_800)]
DAYS = business_days(dt.date(2027, 1, 11), 10)
NOTES = (1, 2, 5, 10, 20, 50, 100)
LINES = len(VAULTS) * len(DAYS) * len(NOTES)
HEADER = ["vault", "date", "denomination", "bricks"]
ROUNDS = 3
CASHOPS = [sys.executable, "-m", "cashops"]


def lines(seed: int) -> Iterator[tuple[str, dt.date, int, int]]:
    dice = Random(seed)
    return ((vault, day, note, round(dice.gauss(0, 150))) for vault in VAULTS for day in DAYS for note in NOTES)


def as_people_save_it(seed: int) -> bytes:
    """UTF-16 with tabs and a title, US dates, $20, and dollars in brackets that nearly all differ and need rounding."""
    dice, out = Random(seed), io.StringIO()
    writer = csv.writer(out, delimiter="\t")
    writer.writerows([["Cash forecast"], [], ["Vault", "Date", "Denomination", "Dollars"]])
    for vault, day, note, bricks in lines(seed):
        dollars = f"${abs(bricks) * note * 1000 + dice.randrange(note * 1000):,}"
        writer.writerow([vault, f"{day:%m/%d/%Y}", f"${note}", f"({dollars})" if bricks < 0 else dollars])
    return out.getvalue().encode("utf-16")


def measure(
    *words: str, command: list[str] = CASHOPS, environment: dict[str, str] | None = None
) -> tuple[float, float, float]:
    """Seconds, CPU seconds and peak megabytes of one command."""
    started = time.perf_counter()
    process = subprocess.Popen([*command, *words], stdout=subprocess.DEVNULL, env=environment)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"cashops {' '.join(words)} failed.")
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return time.perf_counter() - started, usage.ru_utime + usage.ru_stime, megabytes


class Bank:
    """A bank of 5,800 vaults in a data folder of its own, and the command that keeps it."""

    def __init__(self, command: list[str], folder: Path) -> None:
        self._command = command
        self._environment = os.environ | {"CASHOPS_DATA_DIR": str(folder)}
        folder.mkdir()
        (vaults := folder / "vaults.csv").write_text("\n".join(["code", *VAULTS]))
        self.measure("migrate")
        self.measure("add-bank", "--bank", "large")
        self.measure("import", "--bank", "large", "vaults", str(vaults))

    def measure(self, *words: str) -> tuple[float, float]:
        seconds, _, megabytes = measure(*words, command=self._command, environment=self._environment)
        return seconds, megabytes

    def check_stored(self) -> None:
        export = [*self._command, "export", "--bank", "large", "forecast"]
        stored = subprocess.check_output(export, env=self._environment).count(b"\n") - 1
        if stored != LINES:
            raise SystemExit(f"{stored:,} lines were stored, not {LINES:,}.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--beside", metavar="COMMAND", help="another installation's cashops, to take turns with")
    beside = parser.parse_args().beside
    commands = {"this checkout": CASHOPS} | ({beside: [beside]} if beside else {})
    forecasts = {
        "CSV, bricks": write_table(HEADER, lines(1), "csv"),
        "CSV as people save it, dollars": as_people_save_it(2),
        "xlsx, bricks": write_table(HEADER, lines(3), "xlsx"),
    }
    results = defaultdict(list)
    with tempfile.TemporaryDirectory() as folder:
        banks = {name: Bank(command, Path(folder, str(n))) for n, (name, command) in enumerate(commands.items())}
        file = Path(folder, "table")
        for _, (forecast, content) in product(range(ROUNDS), forecasts.items()):
            file.write_bytes(content)
            for name, bank in banks.items():
                results[forecast, name].append(bank.measure("import", "--bank", "large", "forecast", str(file)))
        for bank in banks.values():
            bank.check_stored()
    print(f"| forecast of {LINES:,} rows | by | median of {ROUNDS} | peak memory |\n|---|---|--:|--:|")
    for (forecast, name), figures in results.items():
        seconds, megabytes = zip(*figures, strict=True)
        print(f"| {forecast} | {name} | {median(seconds):.1f} s | {max(megabytes):.0f} MB |")


if __name__ == "__main__":
    main()
