"""The forecast file: each vault's surplus or deficit by day and denomination. An import makes a new version."""

import datetime as dt
from bisect import bisect_left
from collections import defaultdict
from decimal import ROUND_HALF_UP, Decimal

from planning.core.calendar import business_days_between
from planning.forecasts.difference import Place, lines_of
from planning.forecasts.versions import create_forecast_version, latest_forecast
from planning.imports.amounts import NETTED, Amounts
from planning.imports.upload import Upload
from planning.models import Bank, ForecastVersion, Vault
from planning.tabular.report import PREVIEW_ROWS
from planning.tabular.rows import MAX_WHOLE
from planning.tabular.writer import Rows
from planning.text import counted, dollars, listed

LAYOUT = (
    "The columns are “vault”, “date”, “denomination” and “bricks”: above 0 cash comes in, below 0 it is paid out. "
    "“Dollars”, “deposits” and “withdrawals”, or a column for each denomination work too. The file becomes the "
    "whole of a new version."
)
HEADER = ["vault", "date", "denomination", "bricks"]
_MAX_CLOSURE = dt.timedelta(days=366)


def load(upload: Upload) -> None:
    bank, report = upload.bank, upload.report
    amounts = Amounts(upload, NETTED)
    lines = read_lines(bank, amounts)
    latest = latest_forecast(bank=bank)
    if report.ok:
        _describe(lines, latest, amounts)
    if not upload.should_save:
        return
    if latest and report.unchanged == len(lines) == latest.line_count:
        report.version = latest
        return
    rows = ((vault, denomination, day, bricks) for (vault, day, denomination), bricks in lines.items())
    with upload.saving():
        report.version = create_forecast_version(bank=bank, actor=upload.actor, lines=rows, label=upload.name)


def read_lines(bank: Bank, amounts: Amounts) -> dict[Place, int]:
    """Read the amounts as whole bricks on business days. The result is empty if any row has an error."""
    flows: dict[Place, Decimal] = {}
    adding = amounts.table.options.repeats == "sum"
    for _, place, amount in amounts:
        flows[place] = amount + flows[place] if adding and place in flows else amount
    if not amounts.table.report.ok:
        return {}
    _move_off_closed_days(bank, flows, amounts)
    return _whole_bricks(flows, amounts)


def export(version: ForecastVersion | None = None) -> tuple[list[str], Rows]:
    """The lines of that version, or of the latest."""
    if (version := version or ForecastVersion.objects.order_by("number").last()) is None:
        return HEADER, []
    lines = version.lines.order_by("vault__code", "day", "denomination__brick_value", "denomination_id")
    return HEADER, lines.values_list("vault__code", "day", "denomination__code", "bricks")


def _move_off_closed_days(bank: Bank, flows: dict[Place, Decimal], amounts: Amounts) -> None:
    """Add weekend and holiday amounts to the next business day.

    Where a vault's forecast stops short of that day they go to the one before, since a day that held only the
    weekend's cash would pass for a day that had been forecast.
    """
    days = {day for _, day, _ in flows}
    open_days = business_days_between(bank=bank, first=min(days) - _MAX_CLOSURE, last=max(days) + _MAX_CLOSURE)
    closed = days.difference(open_days)
    if not closed:
        return
    covered = {(vault, day) for vault, day, _ in flows}
    moved: dict[tuple[dt.date, dt.date], Decimal] = defaultdict(Decimal)
    for place in [place for place in flows if place[1] in closed]:
        vault, day, denomination = place
        following = bisect_left(open_days, day)
        before, after = open_days[following - 1], open_days[following]
        to = before if (vault, before) in covered and (vault, after) not in covered else after
        amount = flows.pop(place)
        flows[vault, to, denomination] = flows.get((vault, to, denomination), 0) + amount
        moved[day, to] += amounts.in_dollars(amount, denomination)
    moves = (f"{day} to {to} (net {_short(net)})" for (day, to), net in sorted(moved.items()))
    amounts.table.report.notes.append(f"Weekend and holiday amounts moved to a business day: {listed(moves)}.")


def _whole_bricks(flows: dict[Place, Decimal], amounts: Amounts) -> dict[Place, int]:
    """Round to the nearest brick and carry the rest to the next day, so running totals stay within half a brick."""
    lines, rounded = {}, 0
    carried: dict[tuple[int, int], Decimal] = {}
    for place in sorted(flows):
        vault, _, denomination = place
        per_brick = amounts.per_brick[denomination]
        due = flows[place] + carried.pop((vault, denomination), 0)
        # A whole amount stays as it is: a carried half brick would otherwise swing it up and down, day after day.
        unrounded = due if flows[place] % per_brick else flows[place]
        lines[place] = bricks = int((unrounded / per_brick).to_integral_value(ROUND_HALF_UP))
        if rest := due - bricks * per_brick:
            carried[vault, denomination] = rest
        rounded += flows[place] != bricks * per_brick
        if abs(bricks) > MAX_WHOLE:
            where = listed(amounts.name(place))
            amounts.table.report.error(None, None, f"The amounts for {where} add up to over {MAX_WHOLE:,} bricks.")
    if rounded:
        left = sum((amounts.in_dollars(rest, denomination) for (_, denomination), rest in carried.items()), Decimal(0))
        amounts.table.report.notes.append(
            f"{counted(rounded, 'amount')} rounded to whole bricks, with the rest carried to the next day. "
            f"After the last day a net {_short(left)} is left, at most half a brick for each vault and denomination."
        )
    return lines


def _describe(lines: dict[Place, int], latest: ForecastVersion | None, amounts: Amounts) -> None:
    """Fill in the report: a preview, the difference from the latest version, and the vaults that are left out."""
    report = amounts.table.report
    report.preview_header = HEADER
    for place in list(lines)[:PREVIEW_ROWS]:
        report.show([*amounts.name(place), lines[place]])
    before = lines_of(latest) if latest else {}
    report.created = len(lines.keys() - before.keys())
    report.unchanged = sum(before.get(place) == bricks for place, bricks in lines.items())
    report.updated = len(lines) - report.created - report.unchanged
    if lines == before:
        report.notes.append(f"The file says the same as {str(latest).lower()}, so it makes no new version.")
    forecast_vaults = {vault for vault, _, _ in lines}
    if absent := [vault.code for vault in Vault.objects.filter(active=True) if vault.pk not in forecast_vaults]:
        report.notes.append(f"A run needs a forecast for every vault, and this has none for {listed(absent)}.")


def _short(amount: Decimal) -> str:
    return dollars(amount).removesuffix(".00")
