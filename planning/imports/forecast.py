"""The forecast file: each vault's surplus or deficit by day and denomination. An import makes a new version."""

import datetime as dt
from collections import defaultdict
from decimal import ROUND_HALF_UP, Decimal

from planning.core.calendar import business_days_between
from planning.forecasts.difference import Place
from planning.forecasts.versions import NO_RANGE, Range, create_forecast_version, latest_forecast
from planning.imports.amounts import NETTED, Amounts
from planning.imports.lines import NET, Lines
from planning.imports.ranges import RANGE_COLUMNS, whole_ranges, with_ranges
from planning.imports.upload import Upload
from planning.models import Bank, ForecastVersion, Vault
from planning.tabular.report import PREVIEW_ROWS
from planning.tabular.rows import MAX_WHOLE
from planning.tabular.writer import Rows
from planning.text import counted, dollars, listed

LAYOUT = (
    "The columns are “vault”, “date”, “denomination” and “bricks”: above 0 cash comes in, below 0 it is paid out. "
    "“Dollars”, “deposits” and “withdrawals”, or a column for each denomination work too. “p10” and “p90” may give "
    "each amount’s range. The file becomes the whole of a new version."
)
HEADER = ["vault", "date", "denomination", "bricks"]
RANGE_HEADER = [column.name for column in RANGE_COLUMNS]


def load(upload: Upload) -> None:
    bank, report = upload.bank, upload.report
    amounts = upload.amounts([*NETTED, *RANGE_COLUMNS])
    given = with_ranges(amounts)
    if not report.ok:
        return
    totals = daily_totals(bank, amounts, given)
    lines = whole_bricks(totals, amounts)
    ranges = whole_ranges(amounts, totals, lines)
    if not report.ok:
        return
    latest = latest_forecast(bank=bank)
    is_new = _describe(lines, ranges, latest, amounts)
    if not upload.should_save:
        return
    if not is_new:
        report.version = latest
        return
    rows = ((vault, denomination, day, bricks) for (vault, day, denomination), bricks in lines.items())
    with upload.saving():
        report.version = create_forecast_version(
            bank=bank, actor=upload.actor, lines=rows, label=upload.name, ranges=ranges
        )


def export(version: ForecastVersion | None = None) -> tuple[list[str], Rows]:
    """The lines of that version, or of the latest, with their ranges if it has any."""
    if (version := version or ForecastVersion.objects.order_by("number").last()) is None:
        return HEADER, []
    ranges = RANGE_HEADER if version.lines.filter(p10__isnull=False).exists() else []
    lines = version.lines.order_by("vault__code", "day", "denomination__brick_value", "denomination_id")
    return [*HEADER, *ranges], lines.values_list("vault__code", "day", "denomination__code", "bricks", *ranges)


def daily_totals(bank: Bank, amounts: Amounts, lines: Lines) -> Lines:
    """One line for each vault, business day and denomination, in that order. The report says what was moved."""
    if amounts.table.options.repeats == "last":
        lines = lines.last_of_each_place()
    moved = lines.on_business_days(lambda first, last: business_days_between(bank=bank, first=first, last=last))
    closed = lines.day != moved.day
    nets: dict[tuple[dt.date, dt.date], Decimal] = defaultdict(Decimal)
    sources, targets = lines.take(closed), moved.take(closed)
    for (_, day, denomination), (_, to, _), amount in zip(
        sources.places(), targets.places(), sources.figures[NET], strict=True
    ):
        nets[day, to] += amounts.in_dollars(amount, denomination)
    if nets:
        moves = (f"{day} to {to} (net {_short(net)})" for (day, to), net in sorted(nets.items()))
        amounts.table.report.notes.append(f"Weekend and holiday amounts moved to a business day: {listed(moves)}.")
    return moved.added_up()


def whole_bricks(totals: Lines, amounts: Amounts) -> dict[Place, int]:
    """Round to the nearest brick and carry the rest to the next day, so running totals stay within half a brick."""
    lines, rounded = {}, 0
    carried: dict[tuple[int, int], Decimal] = {}
    for place, amount in zip(totals.places(), totals.figures[NET], strict=True):
        vault, _, denomination = place
        per_brick = amounts.per_brick[denomination]
        due = amount + carried.pop((vault, denomination), 0)
        # A whole amount stays as it is: a carried half brick would otherwise swing it up and down, day after day.
        unrounded = due if amount % per_brick else amount
        lines[place] = bricks = int((unrounded / per_brick).to_integral_value(ROUND_HALF_UP))
        if rest := due - bricks * per_brick:
            carried[vault, denomination] = rest
        rounded += amount != bricks * per_brick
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


def _describe(
    lines: dict[Place, int], ranges: dict[Place, Range], latest: ForecastVersion | None, amounts: Amounts
) -> bool:
    """Fill in the report: a preview, the difference from the latest version, and the vaults that are left out.

    Returns whether the file differs from that version.
    """
    report = amounts.table.report
    report.preview_header = [*HEADER, *RANGE_HEADER] if ranges else HEADER
    for place in list(lines)[:PREVIEW_ROWS]:
        ends = ranges.get(place, NO_RANGE)[:2] if ranges else ()
        report.show([*amounts.name(place), lines[place], *ends])
    before = _figures_of(latest) if latest else {}
    report.created = len(lines.keys() - before.keys())
    report.unchanged = sum(
        before.get(place) == (bricks, *ranges.get(place, NO_RANGE)[:2]) for place, bricks in lines.items()
    )
    report.updated = len(lines) - report.created - report.unchanged
    is_same = report.unchanged == len(lines) == len(before)
    if is_same:
        report.notes.append(f"The file says the same as {str(latest).lower()}, so it makes no new version.")
    forecast_vaults = {vault for vault, _, _ in lines}
    if absent := [vault.code for vault in Vault.objects.filter(active=True) if vault.pk not in forecast_vaults]:
        report.notes.append(f"A run needs a forecast for every vault, and this has none for {listed(absent)}.")
    return not is_same


def _figures_of(version: ForecastVersion) -> dict[Place, tuple[int | None, ...]]:
    """Each line's bricks, p10 and p90."""
    lines = version.lines.values_list("vault_id", "day", "denomination_id", "bricks", "p10", "p90")
    return {line[:3]: line[3:] for line in lines.iterator(chunk_size=10_000)}


def _short(amount: Decimal) -> str:
    return dollars(amount).removesuffix(".00")
