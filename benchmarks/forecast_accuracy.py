"""How well the forecaster does on public daily series: `python -m benchmarks.forecast_accuracy FOLDER`.

The series are other people's, and are not in this repository. docs/forecasting.md says where each is from. FOLDER holds
them as CSV files with the names below: a column of dates, and then the amounts, with a blank for one that is unknown.
"""

import csv
import datetime as dt
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from holidays.countries import UnitedKingdom

from solvers.calendar import SATURDAY
from solvers.forecasting import Event, History, forecast, weekday_means
from solvers.network import Floats

HELD_OUT = 56
DECILES = [number / 10 for number in range(1, 10)]
HORIZON = 10
MAX_FORECASTS = 70
MIN_HISTORY = 20


def read(path: Path, date_format: str = "%Y-%m-%d") -> tuple[list[dt.date], Floats]:
    """The dates, and the amounts as [column, day]."""
    with path.open(newline="") as file:
        rows = list(csv.reader(file))[1:]
    days = [dt.datetime.strptime(row[0], date_format).replace(tzinfo=dt.UTC).date() for row in rows]
    return days, np.array([[float(cell or "nan") for cell in row[1:]] for row in rows]).T


def as_history(days: list[dt.date], net: Floats, withdrawals: Floats | None = None) -> History:
    """Each row is a vault with one denomination."""
    names = [str(row) for row in range(len(net))]
    return History(days, names, ["cash"], net[..., None], None if withdrawals is None else withdrawals[..., None])


def nn5(folder: Path) -> None:
    """The competition's test: one forecast of the last 56 days. In scoring, a blank is its weekday's median."""
    days, flows = read(folder / "nn5_daily_withdrawals.csv")
    actual = flows.copy()
    for weekday in range(7):
        part = actual[:, weekday::7]
        part[:] = np.where(np.isnan(part), np.nanmedian(part, axis=1, keepdims=True), part)
    actual = actual[:, -HELD_OUT:, None]
    history, wanted = as_history(days, flows), days[-HELD_OUT:]
    english = UnitedKingdom(subdiv="ENG", years=range(days[0].year, days[-1].year + 1), language="en_GB")
    events = [Event("Bank holiday", day) for day in english if day.month in (5, 8)]

    def smape(expected: Floats) -> str:
        return f"{np.mean(200 * np.abs(expected - actual) / (np.abs(expected) + np.abs(actual))):.2f}"

    print("| NN5 | sMAPE | WQL | p10 to p90 held |\n|---|--:|--:|--:|")
    print(f"| Weekday means | {smape(weekday_means(history, wanted))} | | |")
    for name, given in (("Cashops", []), ("Cashops, with England's May and August holidays as events", events)):
        made = forecast(history, wanted, events=given)
        misses = [(share, actual - made.quantile(share)) for share in DECILES]
        losses = [2 * np.maximum(share * miss, (share - 1) * miss).sum() / actual.sum() for share, miss in misses]
        held = np.mean((made.quantile(0.1) <= actual) & (actual <= made.quantile(0.9)))
        print(f"| {name} | {smape(made.expected)} | {np.mean(losses):.3f} | {held:.0%} |")


def other_series(folder: Path) -> Iterator[tuple[str, History]]:
    days, sides = read(folder / "atm_cashin_cashout_daily.csv", "%m/%d/%Y")
    yield "One site's cash in less cash out", as_history(days, sides[:1] - sides[1:], sides[1:])
    days, deposits = read(folder / "moscow_terminal_deposits_daily.csv")
    yield "Deposits at Moscow terminals", as_history(days, deposits)
    days, stock = read(folder / "germany_small_notes_daily.csv")
    weekdays = [number for number, day in enumerate(days) if day.weekday() < SATURDAY]
    yield (
        "Net return of small notes in Germany",
        as_history([days[d] for d in weekdays[1:]], -np.diff(stock[:, weekdays])),
    )
    days, sides = read(folder / "us_treasury_daily.csv")
    yield "US Treasury deposits less withdrawals", as_history(days, sides[:1] - sides[1:], sides[1:])


def rolling(name: str, history: History) -> None:
    """Forecast each of the last stretches of ten days from the days before it."""
    starts = range(len(history.days) - HORIZON, MIN_HISTORY, -HORIZON)[:MAX_FORECASTS]
    figures = []
    for start in starts:
        days = history.days[start : start + HORIZON]
        made = forecast(history, days)
        actual = history.net[:, start : start + HORIZON]
        figures.append([actual, made.expected, weekday_means(history, days), made.quantile(0.1), made.quantile(0.9)])
    table = np.concatenate(figures, axis=2).reshape(5, -1)
    actual, expected, means, low, high = table[:, ~np.isnan(table).any(axis=0)]
    against = np.abs(actual - expected).sum() / np.abs(actual - means).sum()
    held = np.mean((low <= actual) & (actual <= high))
    print(f"| {name} | {len(history.vaults):,} | {len(starts) * HORIZON} | {against:.2f} | {held:.0%} |")


def main() -> None:
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    folder = Path(sys.argv[1])
    nn5(folder)
    print("\n| data | series | days forecast | error against weekday means | p10 to p90 held |\n|---|--:|--:|--:|--:|")
    for name, history in other_series(folder):
        rolling(name, history)


if __name__ == "__main__":
    main()
