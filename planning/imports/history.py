"""Reads a flows file as a history for the forecaster. It needs no database, and does not start Django."""

import datetime as dt
from decimal import Decimal
from functools import partial

import numpy as np

from planning.imports.amounts import NETTED, Amounts
from planning.imports.catalog import GrowingCatalog, Note
from planning.imports.lines import NET, WITHDRAWALS, Lines, Mask, is_unknown
from planning.tabular.limits import HISTORY_LIMITS
from planning.tabular.options import ImportOptions
from planning.tabular.report import ImportReport, Unreadable, quoted
from planning.tabular.table import read_table
from planning.text import counted, listed
from solvers import limits
from solvers.calendar import SATURDAY, is_business_day
from solvers.forecasting import History
from solvers.network import Floats, Ints
from solvers.problem import Problem

_KINDS_OF_CLOSED_DAY = 3
"""Holidays, Saturdays and Sundays."""


def read_history(
    content: bytes, *, options: ImportOptions, report: ImportReport, problem: Problem | None = None
) -> History | None:
    """The file's flows on the Fed's business days, or None and errors in the report.

    With a problem, the history is of its vaults and denominations, before its first day.
    """
    catalog = _catalog(problem)
    read = partial(read_table, content, options=options, report=report, limits=HISTORY_LIMITS)
    try:
        amounts = Amounts(read, catalog, NETTED, exact=False, gaps=True)
        if report.ok:
            return _history(amounts, problem)
    except Unreadable as fault:
        report.refuse(fault)
    report.errors.sort(key=lambda error: error.row or 0)
    return None


def _catalog(problem: Problem | None) -> GrowingCatalog:
    if problem is None:
        return GrowingCatalog([], [])
    notes = [Note(denomination.code, Decimal(denomination.brick_value)) for denomination in problem.denominations]
    return GrowingCatalog([vault.code for vault in problem.vaults], notes)


def _history(amounts: Amounts, problem: Problem | None) -> History:
    catalog, notes = amounts.catalog, amounts.table.report.notes
    lines = amounts.lines.last_of_each_place() if amounts.table.options.repeats == "last" else amounts.lines
    if problem:
        lines = _of_problem(lines, amounts, problem)
        vaults, denominations = len(problem.vaults), list(range(len(problem.denominations)))
    else:
        _check_other_codes(lines, amounts)
        vaults = len(catalog.vaults)
        denominations = sorted(catalog.denominations, key=lambda key: catalog.denominations[key].brick_value or 0)
    lines = _without_idle_blanks(lines)
    if gaps := int(is_unknown(lines.figures[NET]).sum()):
        notes.append(f"{counted(gaps, 'blank amount')} taken as unknown. If a blank means 0, add --blank zero.")
    known = lines.day[~is_unknown(lines.figures[NET])]
    if not len(known):
        raise Unreadable("Every amount is blank, or has a blank side.", option="blank")
    # Blank rows after the last figure are a sheet that is still to be filled in.
    lines = lines.take(lines.day <= known.max())
    moved = lines.on_business_days(_fed_days)
    if count := int((moved.day > lines.day).sum()):
        notes.append(f"{counted(count, 'weekend or holiday amount')} moved to the next business day.")
    # Moved back, as in an import, these would pass for a surge on the day before.
    if count := int((moved.day < lines.day).sum()):
        notes.append(f"{counted(count, 'weekend or holiday amount')} left out, as the next business day is unknown.")
    totals = moved.take(moved.day >= lines.day).added_up()

    days = _fed_days(dt.date.fromordinal(totals.day.min()), dt.date.fromordinal(totals.day.max()))
    if vaults * len(days) * len(denominations) > limits.CELLS:
        raise Unreadable(
            f"{counted(vaults, 'vault')} with {counted(len(denominations), 'denomination')} from {days[0]} to "
            f"{days[-1]} make more than {limits.CELLS:,} amounts. Is a date or a column mistaken?"
        )
    day = np.searchsorted([day.toordinal() for day in days], totals.day)
    denomination = np.argsort(denominations)[totals.denomination]

    def table(figure: str) -> Floats:
        cells = np.full((vaults, len(days), len(denominations)), np.nan)
        cells[totals.vault, day] = 0  # a denomination that is left out of a vault's day did not move
        bricks = amounts.in_bricks(totals, figure)
        cells[totals.vault, day, denomination] = np.where(is_unknown(totals.figures[NET]), np.nan, bricks)
        return cells

    return History(
        days=days,
        vaults=[catalog.vaults[key] for key in range(vaults)],
        denominations=[catalog.denominations[key].code for key in denominations],
        net=table(NET),
        withdrawals=table(WITHDRAWALS) if WITHDRAWALS in totals.figures else None,
    )


def _check_other_codes(lines: Lines, amounts: Amounts) -> None:
    """Name the denominations whose codes are no face value. One that is there on a single day is a stray cell."""
    others = {key: note.code for key, note in amounts.catalog.denominations.items() if note.brick_value is None}
    for key, code in others.items():
        own = lines.take(lines.denomination == key)
        if np.ptp(own.day) == 0 < np.ptp(lines.day):
            message = f"The denomination {quoted(code)} names no note, and is there on one day only."
            raise Unreadable(message, row=amounts.table.lines[own.row[0]])
    if codes := listed(map(quoted, others.values())):
        amounts.table.report.notes.append(f"These denominations name no note, and were taken as codes: {codes}.")


def _of_problem(lines: Lines, amounts: Amounts, problem: Problem) -> Lines:
    """The lines of the problem's vaults and denominations, before its first day. The report says what is left out."""
    catalog, notes = amounts.catalog, amounts.table.report.notes
    vaults, denominations = len(problem.vaults), len(problem.denominations)
    other_vaults = [quoted(code) for key, code in catalog.vaults.items() if key >= vaults]
    others = [quoted(note.code) for key, note in catalog.denominations.items() if key >= denominations]
    absent = [quoted(catalog.denominations[key].code) for key in range(denominations) if key not in amounts.per_brick]
    if others and absent:
        raise Unreadable(
            f"The problem's denomination {listed(absent)} is not in the history, whose {listed(others)} is not in "
            "the problem. Give them the same codes."
        )
    if absent:
        notes.append(f"The history has no rows for the denomination {listed(absent)}, so it is taken not to move.")
    for noun, codes in (("vaults", other_vaults), ("denominations", others)):
        if codes:
            notes.append(f"These {noun} are not in the problem, and were left out: {listed(codes)}.")
    lines = lines.take((lines.vault < vaults) & (lines.denomination < denominations))
    if not len(lines):
        raise Unreadable(f"No row is for a vault of the problem. The history has {listed(other_vaults)}.")
    earlier = lines.day < problem.days[0].toordinal()
    if not earlier.any():
        raise Unreadable(f"No row is dated before the problem's first day, {problem.days[0]}.")
    if later := int((~earlier).sum()):
        notes.append(f"{counted(later, 'amount')} from the problem's first day on left unused.")
    return lines.take(earlier)


def _without_idle_blanks(lines: Lines) -> Lines:
    """Drop a vault's blanks on Saturdays, on Sundays or on holidays if it never has a figure on those days.

    They say that it was shut. Taken as gaps, they would make every Monday unknown.
    """
    ordinals, position = np.unique(lines.day, return_inverse=True)
    days = [dt.date.fromordinal(ordinal) for ordinal in ordinals.tolist()]
    closed: Mask = np.array([not is_business_day(day) for day in days])[position]
    kind: Ints = np.array([max(0, day.weekday() - SATURDAY + 1) for day in days])[position]
    group = lines.vault * _KINDS_OF_CLOSED_DAY + kind
    blank = is_unknown(lines.figures[NET])
    return lines.take(~closed | np.isin(group, group[closed & ~blank]))


def _fed_days(first: dt.date, last: dt.date) -> list[dt.date]:
    dates = map(dt.date.fromordinal, range(first.toordinal(), last.toordinal() + 1))
    return list(filter(is_business_day, dates))
