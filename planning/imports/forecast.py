"""The forecast file: each vault's surplus or deficit by day and denomination. An import makes a new version."""

from decimal import ROUND_HALF_UP, Decimal

import numpy as np

from planning.core.bricks import split
from planning.forecasts.difference import Place
from planning.forecasts.versions import NO_RANGE, Range, create_forecast_version, latest_forecast
from planning.imports.amounts import NETTED, Amounts
from planning.imports.exact import DOLLARS, brick_values, totals_by_place
from planning.imports.forecast_changes import Forecast, describe_difference
from planning.imports.left_out import note_left_out
from planning.imports.lines import Lines
from planning.imports.ranges import RANGE_COLUMNS, whole_ranges, with_ranges
from planning.imports.upload import Upload
from planning.imports.volumes import Volumes
from planning.models import Denomination, ForecastVersion, Vault
from planning.tabular.report import PREVIEW_ROWS
from planning.tabular.writer import Rows
from planning.text import listed

LAYOUT = "The file becomes the whole of a new version, so give every vault and day."
HEADER = ["vault", "date", "denomination", "bricks"]
RANGE_HEADER = [column.name for column in RANGE_COLUMNS]


def load(upload: Upload) -> None:
    bank, report = upload.bank, upload.report
    amounts = upload.amounts([*NETTED, *RANGE_COLUMNS])
    given = with_ranges(amounts)
    if not report.ok:
        return
    totals = totals_by_place(upload, amounts, given)
    lines, loose = _bricks_and_loose_dollars(amounts, totals)
    ranges = whole_ranges(amounts, totals, lines)
    if not report.ok:
        return
    latest = latest_forecast(bank=bank)
    _preview(amounts, totals, lines, ranges, has_loose=bool(loose))
    is_new = describe_difference(upload, amounts, Forecast(lines, ranges, loose), latest)
    _note_vaults_left_out(upload, totals)
    note_left_out(upload, amounts, totals, "A run takes these as 0.")
    Volumes(upload, amounts, totals).doubt_forecast(latest)
    if not upload.should_save:
        return
    if not is_new:
        report.version = latest
        return
    rows = ((vault, denomination, day, bricks) for (vault, day, denomination), bricks in lines.items())
    with upload.saving():
        report.version = create_forecast_version(
            bank=bank, actor=upload.actor, lines=rows, label=upload.name, ranges=ranges, loose_dollars=loose
        )


def export(version: ForecastVersion | None = None) -> tuple[list[str], Rows]:
    """The lines of that version, or of the latest, with any ranges, and with dollars if any are loose."""
    if (version := version or ForecastVersion.objects.order_by("number").last()) is None:
        return HEADER, []
    ranges = RANGE_HEADER if version.lines.filter(p10__isnull=False).exists() else []
    lines = version.lines.order_by("vault__code", "day", "denomination__brick_value", "denomination_id")
    columns = ("vault__code", "day", "denomination__code", "bricks", *ranges)
    if not lines.exclude(loose_dollars=0).exists():
        return [*HEADER, *ranges], lines.values_list(*columns)
    values = dict(Denomination.objects.values_list("code", "brick_value"))
    rows = [
        (vault, day, code, bricks, *ends, bricks * values[code] + loose)
        for vault, day, code, bricks, *ends, loose in lines.values_list(*columns, "loose_dollars")
    ]
    return [*HEADER, *ranges, DOLLARS], rows


def _bricks_and_loose_dollars(amounts: Amounts, totals: Lines) -> tuple[dict[Place, int], dict[Place, Decimal]]:
    """Each line's whole bricks, and the loose dollars of those that have any.

    The bricks follow the running total, so that a program which reads only them stays within half a brick.
    """
    lines, loose = {}, {}
    carried: dict[tuple[int, int], Decimal] = {}
    figures = zip(totals.places(), totals.figures[DOLLARS], brick_values(amounts, totals), strict=True)
    for place, dollars, brick_value in figures:
        vault, _, denomination = place
        # A whole amount stays as it is: a carried half brick would otherwise swing it up and down, day after day.
        if not dollars % brick_value:
            lines[place] = int(dollars / brick_value)
            continue
        due = dollars + carried.get((vault, denomination), 0)
        lines[place], carried[vault, denomination] = split(due, brick_value, ROUND_HALF_UP)
        if rest := round(dollars - lines[place] * brick_value, 2):
            loose[place] = rest
    return lines, loose


def _preview(
    amounts: Amounts, totals: Lines, lines: dict[Place, int], ranges: dict[Place, Range], *, has_loose: bool
) -> None:
    report = amounts.table.report
    released = [*HEADER, *RANGE_HEADER] if ranges else HEADER
    header = report.preview_header = [*released, DOLLARS] if has_loose else released
    for place, dollars in zip(lines, totals.figures[DOLLARS][:PREVIEW_ROWS], strict=False):
        ends = ranges.get(place, NO_RANGE)[:2] if ranges else ()
        report.show([*amounts.name(place), lines[place], *ends, round(dollars, 2)][: len(header)])


def _note_vaults_left_out(upload: Upload, totals: Lines) -> None:
    forecast_vaults = set(np.unique(totals.vault).tolist())
    if absent := [vault.code for vault in Vault.objects.filter(active=True) if vault.pk not in forecast_vaults]:
        upload.report.notes.append(f"A run needs a forecast for every vault, and this has none for {listed(absent)}.")
