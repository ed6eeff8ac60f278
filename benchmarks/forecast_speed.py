"""How long `cashops forecast` takes over two years of history: `python -m benchmarks.forecast_speed`.

Each history is synthetic, with deposits and withdrawals for seven denominations. A fresh `cashops` process reads it,
forecasts ten days and writes them, so start-up and the file are included. The median of three runs is shown.
"""

import csv
import datetime as dt
import itertools
import tempfile
from pathlib import Path

from benchmarks.imports import measure
from planning.replay.synthetic_flows import synthetic_history
from solvers import generate
from solvers.calendar import business_days

SIZES = (58, 580)
DAYS = business_days(dt.date(2025, 1, 6), 502)
AHEAD = 10
REPEATS = 3


def write_history(vaults: int, path: Path) -> int:
    """Write a flows file, and return its number of series."""
    history = synthetic_history(generate(vaults=vaults, seed=1), days=DAYS, seed=1)
    assert history.withdrawals is not None
    places = itertools.product(history.vaults, history.days, history.denominations)
    sides = zip((history.net + history.withdrawals).flat, history.withdrawals.flat, strict=True)
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["vault", "date", "denomination", "deposits (bricks)", "withdrawals (bricks)"])
        writer.writerows((*place, *map(int, bricks)) for place, bricks in zip(places, sides, strict=True))
    return vaults * len(history.denominations)


def main() -> None:
    print("| vaults | rows of history | time | CPU | peak memory |\n|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        history, out = Path(folder, "history.csv"), Path(folder, "forecast.csv")
        for vaults in SIZES:
            series = write_history(vaults, history)
            runs = [measure("forecast", str(history), "--days", str(AHEAD), "--out", str(out)) for _ in range(REPEATS)]
            if (written := len(out.read_text().splitlines()) - 1) != series * AHEAD:
                raise SystemExit(f"{written:,} lines were forecast, not {series * AHEAD:,}.")
            seconds, cpu, megabytes = sorted(runs)[REPEATS // 2]
            print(f"| {vaults} | {series * len(DAYS):,} | {seconds:.1f} s | {cpu:.1f} s | {megabytes:,.0f} MB |")


if __name__ == "__main__":
    main()
