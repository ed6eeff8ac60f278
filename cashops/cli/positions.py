"""The commands that show a bank's ledger, its stock, and the safety stock that its forecast errors call for."""

import dataclasses
import datetime as dt
from pathlib import Path
from typing import Annotated

import typer

from cashops.cli.database import BankCode, open_bank
from cashops.cli.display import console, print_table, print_warnings, warning_text
from cashops.cli.errors import CommandError
from cashops.cli.options import Day
from planning.forecasts.service_level import DEFAULT_SERVICE_LEVEL
from planning.text import dollars

ServiceLevel = Annotated[
    float, typer.Option(metavar="SHARE", help="The share of days on which safety stock covers the forecast's error.")
]


def ledger(
    code: BankCode,
    date: Day = None,
    out: Annotated[Path | None, typer.Option(help="Also write the weekly rows to this .csv or .xlsx file.")] = None,
) -> None:
    """Show the cross-shipping ledger of a day's quarter: actual beside planned, the allowance and the fee."""
    with open_bank(code) as (bank, _):
        from planning.positions.ledger import WeekRow, bank_ledger
        from planning.tabular.writer import write_table
        from solvers.files import write_bytes

        found = bank_ledger(bank=bank, day=date.date() if date else None)
    if out:
        header = [field.name for field in dataclasses.fields(WeekRow)]
        rows = map(dataclasses.astuple, found.rows)
        write_bytes(write_table(header, rows, "xlsx" if out.suffix.lower() == ".xlsx" else "csv"), out)
    weeks = [
        [
            *(row.zone, row.week, row.denomination),
            f"{row.actual_orders:,} / {row.actual_deposits:,}",
            f"{row.planned_orders:,} / {row.planned_deposits:,}",
            f"{row.expected_orders:,} / {row.expected_deposits:,}",
            *map(_bricks, (row.cross_shipped, row.exempt)),
            dollars(row.fee),
        ]
        for row in found.rows
    ]
    title = f"{found.quarter}, {found.start} to {found.end}: orders / deposits, in bricks of 1,000 notes"
    print_table(
        ["Zone", "Week", "Note", "Actual", "Planned", "Expected", "Cross-shipped", "Exempt", "Fee"], weeks, title
    )
    console.print()
    zones = [
        [
            zone.zone,
            *map(_bricks, (zone.allowance, zone.allowance_used, zone.allowance_left, zone.expected_allowance_left)),
            *map(dollars, (zone.fee_so_far, zone.expected_fee)),
        ]
        for zone in found.zones
    ]
    print_table(["Zone", "Allowance", "Used", "Left", "Expected left", "Fee so far", "Expected fee"], zones)
    print_warnings(list(map(warning_text, found.warnings)))


def reverse_opening(
    code: BankCode,
    zone: Annotated[str, typer.Argument(help="The zone's code.")],
    day: Annotated[dt.datetime, typer.Argument(formats=["%Y-%m-%d"], metavar="DAY", help="The figures' morning.")],
    reason: Annotated[str, typer.Option(help="Why.")],
) -> None:
    """Undo the last setting of a zone's opening figures. `cashops export openings` lists them."""
    with open_bank(code) as (_, actor):
        from planning.actuals import openings
        from planning.models import ZoneOpening

        if not (opening := ZoneOpening.objects.filter(zone__code=zone, day=day.date()).first()):
            raise CommandError(f"Zone {zone} has no opening figures for {day.date()}.")
        restored = openings.reverse_opening(opening=opening, actor=actor, reason=reason)
    holding = "Those that they replaced hold again" if restored else "The zone's own entries count again"
    console.print(f"The opening figures are reversed. {holding}.")


def stock(code: BankCode, date: Day = None) -> None:
    """Show where a morning's counted stock differs from the stock computed from the records."""
    with open_bank(code) as (bank, _):
        from planning.core.calendar import next_business_day
        from planning.positions.stock import stock_differences

        day = date.date() if date else next_business_day(bank=bank)
        differences = stock_differences(bank=bank, day=day)
    rows = []
    for row in differences:
        bricks = (f"{row.counted:,}", f"{row.computed:,}", f"{row.difference:+,}")
        basis = "partly assumed" if row.estimated else "recorded"
        rows.append([row.vault, row.denomination, *bricks, dollars(row.dollars), basis])
    if rows:
        header = ["Vault", "Note", "Counted", "Computed", "Difference", "Dollars", "Computed from"]
        print_table(header, rows, f"The morning of {day}, in bricks of 1,000 notes")
    else:
        console.print(f"No vault has a count on {day} that differs from a computed stock.")


def safety_stock(
    code: BankCode,
    service_level: ServiceLevel = DEFAULT_SERVICE_LEVEL,
    apply: Annotated[bool, typer.Option("--apply", help="Make these the vaults' safety stock.")] = False,
) -> None:
    """Size safety stock from past forecast errors, and show what it costs and prevents."""
    with open_bank(code) as (bank, actor):
        from planning.forecasts.safety_stock import apply_safety_stock, size_safety_stock

        sizing = size_safety_stock(bank=bank, service_level=service_level)
        if apply:
            apply_safety_stock(bank=bank, actor=actor, sizing=sizing)
    title = f"Bricks of 1,000 notes, for a service level of {sizing.service_level:.2%}"
    print_table(["Vault", "Note", "Days", "Current", "Proposed"], map(dataclasses.astuple, sizing.rows), title)
    console.print()
    choices = [
        ("None", dollars(0), sizing.emergencies_without),
        ("Current", dollars(sizing.current_yearly_cost), sizing.emergencies_current),
        ("Proposed", dollars(sizing.yearly_cost), sizing.emergencies_with),
    ]
    print_table(["Safety stock", "Cost a year", f"Emergencies at most, in {sizing.days} days"], choices)
    console.print("\nThe proposed figures are now in force." if apply else "\nNothing was changed; --apply does that.")


def _bricks(bricks: float) -> str:
    return f"{bricks:,.2f}".removesuffix(".00")
