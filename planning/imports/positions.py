"""The positions file: each vault's count on a morning."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import ROUND_FLOOR, Decimal
from itertools import islice
from typing import Any

import numpy as np

from planning.core.bricks import split
from planning.core.calendar import is_business_day
from planning.imports.amounts import Amounts
from planning.imports.exact import DOLLARS, brick_values, dollars_beside_bricks, totals_by_place
from planning.imports.left_out import note_left_out
from planning.imports.lines import NET, Lines, is_unknown
from planning.imports.master import Changes, count
from planning.imports.sense import doubt_counts
from planning.imports.total_counts import KeptCash, is_total, total_notes, total_preview
from planning.imports.upload import Upload
from planning.models import CustodialCap, Denomination, Position
from planning.positions.minimums import as_stored
from planning.tabular.columns import heading_key
from planning.tabular.report import PREVIEW_ROWS, Unreadable
from planning.tabular.rows import MAX_WHOLE
from planning.tabular.table import Column, Measure, Row
from planning.tabular.writer import Rows
from planning.text import listed

LAYOUT = (
    "A row replaces the count for that vault, morning and denomination. It may be of all the cash, or only of the "
    "free stock above the minimum balance."
)
HEADER = ["vault", "date", "denomination", "bricks", "custodial_bricks"]
_IN_BRICKS, _IN_DOLLARS, _IS_COUNTED = "custodial_bricks", "custodial_dollars", "custodial_counted"
_SHORT = "short_of_process_balance"
"""An export's column for the dollars by which a total count was below the process balance."""
_CUSTODIAL = [
    Column(_IN_BRICKS, aliases=("custodial",), measure=Measure.BRICKS),
    Column(_IN_DOLLARS, measure=Measure.DOLLARS),
    Column(_IS_COUNTED, check_spelling=False),
]
_SHORT_COLUMN = Column(_SHORT, check_spelling=False, measure=Measure.DOLLARS)
_NOT_COUNTED = Decimal("nan")
EXACT_HEADER = [*HEADER, DOLLARS, _IN_DOLLARS, _IS_COUNTED]
_FIGURES = ("bricks", "custodial_bricks", "loose_dollars", "custodial_loose_dollars", "custodial_counted")


def load(upload: Upload) -> None:
    bank, report = upload.bank, upload.report
    amounts = upload.amounts([*_CUSTODIAL, _SHORT_COLUMN])
    lines = _with_shortages(amounts, _with_custodial_dollars(upload, amounts))
    for row, amount in zip(lines.row.tolist(), lines.figures[NET], strict=True):
        if amount < 0:
            amounts.row(row).error(None, f"A count cannot be negative, as {amount:,f} is.")
    if not report.ok:
        return
    totals = totals_by_place(upload, amounts, lines)
    kept = KeptCash(upload, totals)
    includes_kept = kept.exists() and is_total(upload, amounts, HEADER)
    doubt_counts(upload, amounts, totals)
    free = totals.figures[DOLLARS] - totals.figures[_SHORT]
    if includes_kept:
        free -= kept.bricks(totals) * brick_values(amounts, totals)

    days = sorted({day for _, day, _ in totals.places()})
    known = Position.objects.filter(day__range=(days[0], days[-1]))
    stored = {(row.vault_id, row.day, row.denomination_id): row for row in known}
    changes = Changes(Position)
    shown = []
    figures = free, totals.figures[_IN_DOLLARS], brick_values(amounts, totals)
    for place, own, custodial, brick_value in zip(totals.places(), *figures, strict=True):
        vault, day, denomination = place
        position = stored.get(place) or Position(
            bank=bank, vault_id=vault, day=day, denomination_id=denomination, custodial_counted=False
        )
        count(report, new=not position.pk, changed=changes.put(position, _values(own, custodial, brick_value)))
        if position.custodial_bricks > MAX_WHOLE:
            where = listed(amounts.name(place))
            report.error(None, None, f"The custodial stock of {where} is over {MAX_WHOLE:,} bricks.")
        shown.append((*amounts.name(place), *(getattr(position, name) for name in _FIGURES)))
    report.preview_header, preview = total_preview(amounts, totals, free) if includes_kept else _table(shown)
    for cells in islice(preview, PREVIEW_ROWS):
        report.show(cells)

    if includes_kept:
        report.notes += total_notes(amounts, totals, free)
    if closed := [day for day in days if not is_business_day(bank=bank, day=day)]:
        report.notes.append(f"No plan starts on a closed day, so these counts are kept as records: {listed(closed)}.")
    first_counted = totals.without_vault_days((vault, day) for vault, day, _ in stored)
    note_left_out(upload, amounts, first_counted, "These are computed from earlier counts, so count an empty one as 0.")
    _note_custodial_left_out(upload, amounts, first_counted)
    kept.save_with(changes)


def export() -> tuple[list[str], Rows]:
    positions = Position.objects.order_by("day", "vault__code", "denomination__brick_value", "denomination_id")
    return _table(list(positions.values_list("vault__code", "day", "denomination__code", *_FIGURES)))


def _note_custodial_left_out(upload: Upload, amounts: Amounts, lines: Lines) -> None:
    uncounted = lines.take(is_unknown(lines.figures[_IN_DOLLARS]))
    may_hold = CustodialCap.objects.filter(cap__gt=0).values_list("vault", flat=True)
    if vaults := set(uncounted.vault.tolist()).intersection(may_hold):
        upload.report.notes.append(
            "Custodial stock is not given, so it is carried forward from its last count, or from 0 if it has none, "
            f"for {listed(sorted(amounts.catalog.vaults[vault] for vault in vaults))}."
        )


def _table(counts: list[tuple[Any, ...]]) -> tuple[list[str], Rows]:
    """Counts as a table, which has the exact columns if any of them has loose dollars or no custodial count."""
    if not any(loose or custodial_loose or not counted for *_, loose, custodial_loose, counted in counts):
        return HEADER, (row[: len(HEADER)] for row in counts)
    values = dict(Denomination.objects.values_list("code", "brick_value"))

    header = [*EXACT_HEADER, _SHORT] if any(loose < 0 for *_, loose, _, _ in counts) else EXACT_HEADER

    def rows() -> Iterator[tuple[object, ...]]:
        for vault, day, code, own, custodial, loose, custodial_loose, counted in counts:
            custodial_dollars = custodial * values[code] + custodial_loose if counted else None
            free = own * values[code] + max(loose, 0)
            yield (vault, day, code, own, custodial, free, custodial_dollars, counted, max(-loose, 0))[: len(header)]

    return header, rows()


def _values(own: Decimal, custodial: Decimal, brick_value: Decimal) -> dict[str, object]:
    """A count's columns. Custodial stock that was not counted stays as it is."""
    bricks, loose = as_stored(own, brick_value)
    values: dict[str, object] = {"bricks": bricks, "loose_dollars": loose}
    if not custodial.is_nan():
        bricks, loose = split(custodial, brick_value, ROUND_FLOOR)
        values |= {"custodial_bricks": bricks, "custodial_loose_dollars": loose, "custodial_counted": True}
    return values


def _with_shortages(amounts: Amounts, lines: Lines) -> Lines:
    """The lines, with the dollars that each lacks of its process balance as a further figure."""
    short = np.full(len(lines), Decimal(0), object)
    if amounts.table.has(_SHORT) and amounts.table.has("denomination"):
        short[:] = [abs(row.number(_SHORT, required=False) or 0) for row in map(amounts.row, lines.row.tolist())]
    return replace(lines, figures=lines.figures | {_SHORT: short})


def _with_custodial_dollars(upload: Upload, amounts: Amounts) -> Lines:
    """The file's lines, with custodial stock in dollars as a further figure. It is unknown where it was not counted."""
    table, lines = amounts.table, amounts.lines
    in_bricks = table.has(_IN_BRICKS)
    if in_bricks and "bricks" not in heading_key(table.heading(_IN_BRICKS)) and amounts.unit == "dollars":
        raise Unreadable(f"Name the unit of custodial stock: '{_IN_BRICKS}' or '{_IN_DOLLARS}'.", row=table.header.row)
    column = _IN_BRICKS if in_bricks else _IN_DOLLARS
    if table.has(column) and not table.has("denomination"):
        raise Unreadable("Custodial stock needs a row for each denomination.", row=table.header.row)
    # A blank leaves no doubt for a denomination that the Fed does not let vaults hold.
    allowed = set(Denomination.objects.filter(custodial_allowed=True).values_list("pk", flat=True))
    cells = zip(map(amounts.row, lines.row.tolist()), lines.denomination.tolist(), strict=True)
    dollars = np.array([_custodial(row, column, required=key in allowed) for row, key in cells], object)
    if in_bricks:
        dollars *= brick_values(amounts, lines)
    if in_bricks and table.has(_IN_DOLLARS):
        dollars = dollars_beside_bricks(upload, amounts, lines, _IN_DOLLARS, dollars)
    return replace(lines, figures=lines.figures | {_IN_DOLLARS: dollars})


def _custodial(row: Row, column: str, *, required: bool) -> Decimal:
    """A row's custodial stock, in the column's unit."""
    if not row.has(column):
        return _NOT_COUNTED
    is_counted = row.flag(_IS_COUNTED, required=False) is not False
    if column == _IN_BRICKS:
        amount = Decimal(row.whole(column, required=required and is_counted, minimum=0) or 0)
    else:
        amount = row.number(column, required=required and is_counted) or Decimal(0)
    if amount < 0:
        row.error(column, f"A count cannot be negative, as {amount:,f} is.")
    return amount if amount or is_counted else _NOT_COUNTED
