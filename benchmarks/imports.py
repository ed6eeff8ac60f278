"""How long `cashops import` takes over a 400,000-row forecast: `python -m benchmarks.imports`.

A new bank gets 5,800 vaults by import. Each forecast then has 406,000 synthetic rows (ten business days, seven
denominations), and is imported by a fresh `cashops` process, so start-up is included. Each is compared with the version
before it, as every import is, and the number of stored lines is checked afterwards. The database is a scratch SQLite
file, or the empty one that DATABASE_URL names.
"""

import csv
import datetime as dt
import io
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from random import Random

from planning.tabular.writer import write_table
from solvers.calendar import business_days

VAULTS = [f"V{number:04}" for number in range(5_800)]
DAYS = business_days(dt.date(2027, 1, 11), 10)
NOTES = (1, 2, 5, 10, 20, 50, 100)
LINES = len(VAULTS) * len(DAYS) * len(NOTES)
HEADER = ["vault", "date", "denomination", "bricks"]
TARGET_SECONDS = 30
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


def measure(*words: str) -> tuple[float, float, float]:
    """Seconds, CPU seconds and peak megabytes of one command."""
    started = time.perf_counter()
    process = subprocess.Popen([*CASHOPS, *words], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"cashops {' '.join(words)} failed.")
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return time.perf_counter() - started, usage.ru_utime + usage.ru_stime, megabytes


def main() -> None:
    forecasts = {
        "CSV, bricks": lambda: write_table(HEADER, lines(1), "csv"),
        "CSV as people save it, dollars": lambda: as_people_save_it(2),
        "xlsx, bricks": lambda: write_table(HEADER, lines(3), "xlsx"),
    }
    with tempfile.TemporaryDirectory() as folder:
        os.environ["CASHOPS_DATA_DIR"] = folder
        file = Path(folder, "table")
        file.write_text("\n".join(["code", *VAULTS]))
        measure("migrate")
        measure("add-bank", "--bank", "large")
        measure("import", "--bank", "large", "vaults", str(file))
        print("| forecast | rows | target | measured | CPU | peak memory |\n|---|---|---|---|---|---|")
        for name, content in forecasts.items():
            file.write_bytes(content())
            seconds, cpu, megabytes = measure("import", "--bank", "large", "forecast", str(file))
            figures = f"{seconds:.1f} s | {cpu:.1f} s | {megabytes:.0f} MB"
            print(f"| {name} | {LINES:,} | under {TARGET_SECONDS} s | {figures} |")
        stored = subprocess.check_output([*CASHOPS, "export", "--bank", "large", "forecast"]).count(b"\n") - 1
        if stored != LINES:
            raise SystemExit(f"{stored:,} lines were stored, not {LINES:,}.")


if __name__ == "__main__":
    main()
