"""The openings file: how each zone stood one morning, with a row for each denomination dealt in that week."""

import datetime as dt
from dataclasses import dataclass, field
from decimal import Decimal

from planning.actuals.openings import set_opening
from planning.core.errors import ServiceError
from planning.imports.upload import Upload
from planning.models import Denomination, Zone, ZoneOpening
from planning.tabular.codes import Codes, DenominationCodes
from planning.tabular.table import Column, Measure, Table
from planning.tabular.writer import Rows

LAYOUT = "How each Fed zone stood on one morning. The figures replace any that were given for that morning."
HEADER = ["zone", "date", "allowance_left", "denomination", "orders", "deposits"]
COLUMNS = [
    Column("zone", required=True, is_label=True),
    Column("date", required=True, aliases=("day", "as of"), is_label=True),
    Column("allowance_left", required=True, aliases=("de minimis left",), measure=Measure.BRICKS),
    Column("denomination", aliases=("denom",)),
    Column("orders", aliases=("week orders",), measure=Measure.BRICKS),
    Column("deposits", aliases=("week deposits",), measure=Measure.BRICKS),
]


@dataclass
class _Figures:
    allowance_left: Decimal | None
    volumes: dict[str, tuple[int, int]] = field(default_factory=dict)
    """Orders and deposits, where there were any."""
    line: int = field(default=0, compare=False)


def load(upload: Upload) -> None:
    upload.report.preview_header = HEADER
    openings = _read(upload.table(COLUMNS))
    with upload.saving():
        _save(upload, openings)


def _save(upload: Upload, openings: dict[tuple[str, dt.date], _Figures]) -> None:
    stored, report = _stored(), upload.report
    for (zone, day), figures in openings.items():
        if stored.get((zone, day)) == figures:
            report.unchanged += 1
            continue
        try:
            set_opening(
                bank=upload.bank,
                actor=upload.actor,
                zone=zone,
                day=day,
                allowance_left=figures.allowance_left,
                week_orders={code: orders for code, (orders, _) in figures.volumes.items()},
                week_deposits={code: deposits for code, (_, deposits) in figures.volumes.items()},
            )
        except ServiceError as error:
            for column, causes in (error.fields or {"zone": [error.message]}).items():
                report.error(figures.line, "date" if column == "day" else column, " ".join(causes))
        report.updated += (zone, day) in stored
        report.created += (zone, day) not in stored


def export() -> tuple[list[str], Rows]:
    return HEADER, [
        [*key, figures.allowance_left, code, *volume]
        for key, figures in _stored().items()
        for code, volume in figures.volumes.items() or [("", ("", ""))]
    ]


def _read(table: Table) -> dict[tuple[str, dt.date], _Figures]:
    zones = Codes("zone", {code: code for code in Zone.objects.values_list("code", flat=True)})
    denominations = DenominationCodes({code: code for code in Denomination.objects.values_list("code", flat=True)})
    openings: dict[tuple[str, dt.date], _Figures] = {}
    for row in table:
        zone, day, left = row.code("zone", zones), row.date("date"), row.number("allowance_left", required=False)
        dealt = not all(map(row.is_blank, ("denomination", "orders", "deposits")))
        code = row.code("denomination", denominations, required=dealt)
        orders, deposits = (row.whole(column, required=dealt, minimum=0) or 0 for column in ("orders", "deposits"))
        if not (row.ok and zone and day):
            continue
        figures = openings.setdefault((zone, day), _Figures(left, line=row.line))
        if figures.allowance_left is None:
            figures.allowance_left = left
        elif left not in (None, figures.allowance_left):
            row.error("allowance_left", f"Row {figures.line} gives another figure for this zone and morning.")
        if code in figures.volumes:
            row.error("denomination", "This zone and morning have a row for the denomination already.")
        elif code and (orders or deposits):
            figures.volumes[code] = orders, deposits
        table.report.show([zone, day, left, code, orders, deposits])
    return openings


def _stored() -> dict[tuple[str, dt.date], _Figures]:
    openings = ZoneOpening.objects.select_related("zone").prefetch_related("volumes__denomination")
    return {
        (opening.zone.code, opening.day): _Figures(
            opening.allowance_left,
            {v.denomination.code: (v.orders, v.deposits) for v in opening.volumes.all() if v.orders or v.deposits},
        )
        for opening in openings
    }
