"""The flows file: what customers really paid in and drew, in any layout of a forecast and under the same rules."""

import datetime as dt
import math
from bisect import bisect
from collections.abc import Iterator
from decimal import ROUND_HALF_UP, Decimal

import numpy as np

from planning.actuals.entries import Checker
from planning.actuals.flows import Correction, Flow, record_flows
from planning.core.bricks import split
from planning.core.calendar import business_days_between, next_business_day, previous_business_day
from planning.forecasts.versions import latest_forecast
from planning.imports.amounts import NETTED, Amounts
from planning.imports.exact import DOLLARS, brick_values, totals_by_place
from planning.imports.flow_changes import describe_corrections
from planning.imports.forecast import HEADER
from planning.imports.left_out import note_left_out
from planning.imports.lines import WITHDRAWALS, Lines
from planning.imports.upload import Upload
from planning.imports.volumes import Volumes
from planning.models import ActualFlow, Denomination
from planning.positions.minimums import share_minimums
from planning.tabular.report import PREVIEW_ROWS
from planning.tabular.writer import Rows
from planning.text import listed

LAYOUT = (
    "What customers really paid in and drew. Give deposits and withdrawals if you have both, so that each is forecast "
    "on its own. A row replaces any earlier figure for its day."
)
SIDES_HEADER = ["deposits_dollars", "withdrawals_dollars"]


def load(upload: Upload) -> None:
    bank, report = upload.bank, upload.report
    amounts = upload.amounts(NETTED)
    if not report.ok:
        return
    totals = totals_by_place(upload, amounts, amounts.lines)
    days = [dt.date.fromordinal(day) for day in np.unique(totals.day).tolist()]
    for cause in filter(None, map(Checker(bank).day_fault, days)):
        report.error(None, "date", cause)
    if not report.ok:
        return
    stored = ActualFlow.objects.filter(day__range=(days[0], days[-1])).values_list("vault", "day").distinct()
    first_reported = totals.without_vault_days(stored)
    note_left_out(upload, amounts, first_reported, "These count as 0 until a file gives them.")
    _doubt_closed_days_counted_twice(upload, amounts, totals, first_reported)
    if not report.ok:
        return
    Volumes(upload, amounts, totals).doubt_flows(latest_forecast(bank=bank))
    flows = list(_flows(amounts, totals))
    corrections: list[Correction] = []
    with upload.saving():
        tally = record_flows(bank=bank, actor=upload.actor, flows=flows, corrections=corrections)
        report.notes += share_minimums(bank=bank)
    report.created, report.updated, report.unchanged = tally
    describe_corrections(report, amounts, corrections)
    _preview(upload, flows, totals)


def export() -> tuple[list[str], Rows]:
    """Every flow, with its dollars and its two sides if any flow has more to it than whole bricks."""
    flows = ActualFlow.objects.order_by("day", "vault__code", "denomination__brick_value", "denomination_id")
    columns = ("vault__code", "day", "denomination__code", "bricks")
    has_sides = flows.filter(withdrawals__isnull=False).exists()
    if not has_sides and not flows.exclude(loose_dollars=0).exists():
        return HEADER, flows.values_list(*columns)
    header = [*HEADER, DOLLARS, *SIDES_HEADER] if has_sides else [*HEADER, DOLLARS]
    values = dict(Denomination.objects.values_list("code", "brick_value"))
    rows = []
    for vault, day, code, bricks, loose, withdrawals in flows.values_list(*columns, "loose_dollars", "withdrawals"):
        net = bricks * values[code] + loose
        drawn = None if withdrawals is None else round(Decimal(withdrawals) * values[code], 2)
        sides = (None, None) if drawn is None else (net + drawn, drawn)
        rows.append((vault, day, code, bricks, net, *sides)[: len(header)])
    return header, rows


def _flows(amounts: Amounts, totals: Lines) -> Iterator[Flow]:
    has_sides = WITHDRAWALS in totals.figures
    drawn = amounts.in_bricks(totals, WITHDRAWALS).tolist() if has_sides else [math.nan] * len(totals)
    figures = zip(totals.places(), totals.figures[DOLLARS], brick_values(amounts, totals), drawn, strict=True)
    for place, dollars, brick_value, withdrawals in figures:
        bricks, loose = split(dollars, brick_value, ROUND_HALF_UP)
        yield Flow(*amounts.name(place), bricks, None if math.isnan(withdrawals) else withdrawals, loose)


def _preview(upload: Upload, flows: list[Flow], totals: Lines) -> None:
    released = [*HEADER, WITHDRAWALS] if WITHDRAWALS in totals.figures else HEADER
    has_loose = any(flow.loose_dollars for flow in flows)
    header = upload.report.preview_header = [*released, DOLLARS] if has_loose else released
    for flow, dollars in zip(flows[:PREVIEW_ROWS], totals.figures[DOLLARS], strict=False):
        upload.report.show([*flow[: len(released)], round(dollars, 2)][: len(header)])


def _doubt_closed_days_counted_twice(upload: Upload, amounts: Amounts, totals: Lines, first_reported: Lines) -> None:
    """Doubt a new closed day beside a flow that may hold it already, unless the file gives that flow too.

    An earlier release added a closed day to the business day after it, or else to the one before.
    """
    bank = upload.bank
    first = previous_business_day(bank=bank, day=dt.date.fromordinal(totals.day.min()))
    last = next_business_day(bank=bank, day=dt.date.fromordinal(totals.day.max()))
    open_days = business_days_between(bank=bank, first=first, last=last)
    closed = first_reported.take(~np.isin(first_reported.day, [day.toordinal() for day in open_days]))
    beside = set()
    for vault, day, denomination in closed.take(closed.figures[DOLLARS] != 0).places():
        following = bisect(open_days, day)
        beside |= {(vault, open_days[index], denomination) for index in (following - 1, following)}
    older = ActualFlow.objects.filter(as_given=False, day__in={day for _, day, _ in beside})
    suspects = beside.intersection(older.values_list("vault", "day", "denomination"))
    if suspects and (not_given := suspects.difference(totals.places())):
        names = (f"{code} at {vault} on {day}" for vault, day, code in map(amounts.name, sorted(not_given)))
        upload.doubt(
            f"This file's closed days may count twice, since an earlier release added such days to the flows beside "
            f"them: {listed(names)}. Give those days' own flows in the same file."
        )
