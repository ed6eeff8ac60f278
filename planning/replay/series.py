"""Real daily series, read from a file, that give a generated bank's flows their ups and downs."""

import datetime as dt
import re
from dataclasses import dataclass

import numpy as np

from planning.replay.pilot import ReplayError
from planning.tabular.options import ImportOptions
from planning.tabular.report import ImportReport, Unreadable
from planning.tabular.table import Column, read_table
from solvers.network import Floats

DATE = Column("date", required=True, aliases=("day",))
MIN_WEEKS = 8
MAX_ERRORS_SHOWN = 20
_DEPOSITS = re.compile(r"deposit|cash[\W_]*in", re.IGNORECASE)


@dataclass(frozen=True)
class Series:
    is_deposits: bool
    amounts: Floats
    """Whole weeks of calendar days from a Monday, scaled so that a week adds up to 5 on average."""

    def on(self, days: list[dt.date], *, first_week: int) -> Floats:
        """The amount of each of these business days. What falls on a weekend or holiday joins the next business day."""
        monday = days[0] - dt.timedelta(days[0].weekday())
        ends = np.array([(day - monday).days + 1 for day in days])
        running = np.cumsum(np.take(self.amounts, 7 * first_week + np.arange(ends[-1]), mode="wrap"))
        return np.diff(running[ends - 1], prepend=running[ends[0] - 2] if ends[0] > 1 else 0)


def read_series(content: bytes, *, name: str, options: ImportOptions) -> list[Series]:
    """Read a date column and a column for each series. A heading such as `CashIn` or `deposits` marks deposits."""
    report = ImportReport()
    amounts: dict[dt.date, list[float]] = {}
    try:
        headings = read_table(content, [DATE], options=options, report=ImportReport()).header.ignored
        if not headings:
            raise Unreadable("There is no column of amounts beside the dates.")
        for row in read_table(content, [DATE, *map(Column, headings)], options=options, report=report):
            day = row.date("date")
            numbers = [row.number(heading, required=False, fine=True) for heading in headings]
            if day in amounts:
                row.error("date", f"{day} is there twice.")
            if any(number is not None and number < 0 for number in numbers):
                row.error(None, "An amount is below zero. Give deposits and withdrawals a column each.")
            if day and row.ok:
                amounts[day] = [np.nan if number is None else float(number) for number in numbers]
    except Unreadable as fault:
        report.refuse(fault)
    if not report.ok:
        raise ReplayError("\n".join(f"{name}: {error}" for error in report.errors[:MAX_ERRORS_SHOWN]))

    first = min(amounts) + dt.timedelta(-min(amounts).weekday() % 7)
    weeks = ((max(amounts) - first).days + 1) // 7
    if weeks < MIN_WEEKS:
        raise ReplayError(f"{name}: the dates must span at least {MIN_WEEKS} whole weeks.")
    missing = [np.nan] * len(headings)
    table = np.array([amounts.get(first + dt.timedelta(d), missing) for d in range(7 * weeks)])
    return [_series(column, heading, name) for column, heading in zip(table.T, headings, strict=True)]


def _series(column: Floats, heading: str, name: str) -> Series:
    by_week = np.ma.masked_invalid(column.reshape(-1, 7))
    # A gap takes its weekday's median. A weekday with no figure at all is one on which the place is closed.
    amounts = np.where(np.ma.getmaskarray(by_week), np.ma.median(by_week, axis=0).filled(0), by_week.data).ravel()
    if not amounts.any():
        raise ReplayError(f"{name}: the column {heading!r} has no amount above zero.")
    return Series(is_deposits=bool(_DEPOSITS.search(heading)), amounts=amounts * 5 / 7 / amounts.mean())
