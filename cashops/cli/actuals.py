"""The commands that release an approved plan's shipments and record what really moved."""

import re
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from cashops.cli.database import BankCode, open_bank
from cashops.cli.decisions import find_plan
from cashops.cli.display import console, print_table, printable
from cashops.cli.errors import CommandError
from cashops.cli.options import MAX_ID, Day
from cashops.cli.replanning import parse_pairs, parse_record
from planning.text import listed, load_text, money_load_text

if TYPE_CHECKING:
    from planning.models import Bank, Plan

_DOLLARS = re.compile(r"\$?(\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d\d?)?", re.ASCII)

ApprovedPlan = Annotated[
    int | None,
    typer.Argument(
        metavar="[PLAN]",
        min=1,
        max=MAX_ID,
        help="An approved plan.",
        show_default="the latest; to confirm, that of today or before",
    ),
]


def sheets(
    code: BankCode,
    plan: ApprovedPlan = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Write a file for each in place of printing.")
    ] = None,
    format: Annotated[Literal["csv", "xlsx"], typer.Option(help="Of the files.")] = "csv",
    only: Annotated[
        str, typer.Option(metavar="NAME", help="Only the sheets so named, such as fed, carrier, vault or vault-atl.")
    ] = "",
    reprint: Annotated[bool, typer.Option("--reprint", help="Give a superseded plan's, marked as such.")] = False,
) -> None:
    """Give the sheets of a plan's orders: for the Fed, each of its offices, each carrier and each vault."""
    with open_bank(code) as (bank, _):
        from planning.sheets import sheets as sheets_of
        from planning.tabular.writer import write_table
        from solvers.files import write_bytes

        approved = _plan_or_latest(bank, plan)
        made = sheets_of(plan=approved, reprint=reprint)
    chosen = [sheet for sheet in made if not only or f"{sheet.name}-".startswith(f"{only.lower()}-")]
    if not chosen:
        raise CommandError(f"Plan {approved.pk} has no sheet {only!r}. It has {listed(sheet.name for sheet in made)}.")
    for sheet in chosen:
        if out:
            out.mkdir(parents=True, exist_ok=True)
            path = out / f"{approved.day}-plan-{approved.pk}-{sheet.file_name}.{format}"
            write_bytes(
                write_table(sheet.header, sheet.rows, format, title=sheet.file_name, printing=sheet.printing), path
            )
            console.print(printable(str(path)))
        else:
            print_table(sheet.header, sheet.rows, sheet.title)
            console.print(printable(" · ".join(sheet.facts)), end="\n\n")


def confirm(code: BankCode, plan: ApprovedPlan = None) -> None:
    """Record that a plan's released shipments ran as planned, but for those that have an entry already."""
    with open_bank(code) as (bank, actor):
        from planning.actuals.recording import confirm as confirm_plan
        from planning.review.decisions import latest_approved

        approved = (None if plan else latest_approved(bank=bank, day=bank.today())) or _plan_or_latest(bank, plan)
        recorded = confirm_plan(plan=approved, actor=actor)
    _print_notes(recorded.notes)
    console.print(f"Recorded as plan {approved.pk} released them on {approved.day}: {len(recorded.created):,}.")


def record(
    code: BankCode,
    source: Annotated[
        str | None, typer.Argument(metavar="FROM", help="A vault, FED or CUSTODIAL. With --order, leave out both ends.")
    ] = None,
    target: Annotated[str | None, typer.Argument(metavar="TO", help="A vault, FED or CUSTODIAL.")] = None,
    load: Annotated[
        list[str] | None,
        typer.Argument(metavar="DENOMINATION=BRICKS...", help="Such as 20=35; 20=0 if the truck did not run."),
    ] = None,
    order: Annotated[int | None, typer.Option(metavar="N", min=1, help="The order's number, from its sheet.")] = None,
    dollars: Annotated[bool, typer.Option("--dollars", help="The load is in dollars, as in 100=250,000.")] = False,
    date: Day = None,
    arrives: Annotated[str | None, typer.Option(metavar="DAY", show_default="as its order or lane takes")] = None,
    reference: Annotated[str, typer.Option(help="The carrier's or the Fed's number for it.")] = "",
    extra: Annotated[bool, typer.Option("--extra", help="A further truck, beside the released one.")] = False,
    note: Annotated[str, typer.Option(help="A remark for the record.")] = "",
    accept_doubts: Annotated[
        bool, typer.Option("--accept-doubts", help="Record a load that is hard to believe, even under strict checks.")
    ] = False,
) -> None:
    """Record one shipment or custodial move, planned or not. Unless given, the day is the order's, or else today."""
    words = [word for word in (source, target, *(load or ())) if word is not None]
    if order and (not words or "=" in words[0]):
        source = target = None
    else:
        words = words[2:]
    if not words:
        raise CommandError("Give FROM TO or --order N, and then the load, such as 20=35; or 20=0 if it did not run.")
    amounts = {"dollars": _in_dollars(words)} if dollars else {"bricks": parse_pairs(words)}
    with open_bank(code) as (bank, actor):
        from planning.actuals.entries import Entry
        from planning.actuals.recording import record as record_entries

        usual_day = None if order else bank.today()
        trip = {"day": date.date() if date else usual_day, "from": source, "to": target, "arrives": arrives}
        fields = {**trip, **amounts, "order": order, "reference": reference, "extra": extra, "note": note}
        entries = [parse_record(Entry, "The entry", fields)]
        recorded = record_entries(bank=bank, actor=actor, entries=entries, accept_doubts=accept_doubts)
        said = [
            f"Order {entry.order.number}: {money_load_text(entry.dollars)}."
            for entry in recorded.created
            if entry.order
        ]
    _print_notes([*said, *recorded.notes])
    console.print(f"Recorded as entry {recorded.created[0].pk}." if recorded.created else "It is on the books already.")


def _in_dollars(load: list[str]) -> dict[str, str]:
    amounts = parse_pairs(load)
    for code, amount in amounts.items():
        if not _DOLLARS.fullmatch(amount):
            raise CommandError(f"{code}={amount}: write dollars as 250000, 250,000 or 250000.50")
    return {code: amount.removeprefix("$").replace(",", "") for code, amount in amounts.items()}


def actuals(code: BankCode, date: Day = None) -> None:
    """List a day's entries, and what was released and has none. The day is the latest approved plan's unless given."""
    with open_bank(code) as (bank, _):
        from planning.models import Actual
        from planning.orders.movements import open_orders
        from planning.review.decisions import latest_approved

        latest = latest_approved(bank=bank)
        day = date.date() if date else latest.day if latest else bank.today()
        entries = Actual.objects.filter(day=day).select_related("order", "source", "target", "reversal").order_by("pk")
        rows: list[list[object]] = []
        for entry in entries.prefetch_related("loads__denomination"):
            state = "reversed" if hasattr(entry, "reversal") else "stands"
            if entry.reverses_id:
                state = f"reverses {entry.reverses_id}"
            trip = entry.source_code, entry.target_code, entry.arrives
            number = entry.order and entry.order.number
            rows.append([entry.pk, state, *trip, load_text(entry.bricks), number, money_load_text(entry.dollars)])
        for order in open_orders(bank=bank, day=day):
            assert order.planned is not None
            trip = order.source, order.target, order.arrives
            bricks = load_text(order.planned.bricks)
            rows.append(["-", "unconfirmed", *trip, bricks, order.number, money_load_text(order.dollars)])
    header = ["Entry", "State", "From", "To", "Arrives", "Bricks of 1,000 notes", "Order", "Dollars"]
    print_table(header, rows, f"Movements on {day}")


def reverse(
    code: BankCode,
    entry: Annotated[int, typer.Argument(min=1, max=MAX_ID, help="Its number, from `cashops actuals`.")],
    reason: Annotated[str, typer.Option(help="Why.")],
) -> None:
    """Undo an entry with a reversing one, which opens its order again. Then record what is right, if anything."""
    with open_bank(code) as (_, actor):
        from planning.actuals.recording import reverse as reverse_entry
        from planning.models import Actual

        if not (actual := Actual.objects.filter(pk=entry).first()):
            raise CommandError(f"This bank has no entry {entry}.")
        notes: list[str] = []
        reversal = reverse_entry(actual=actual, actor=actor, reason=reason, notes=notes)
    _print_notes(notes)
    console.print(f"Entry {entry} is reversed by entry {reversal.pk}.")


def _print_notes(notes: list[str]) -> None:
    """Print to standard error, so that a script reads only the line that says what was recorded."""
    for note in notes:
        typer.echo(printable(note), err=True)


def _plan_or_latest(bank: "Bank", number: int | None) -> "Plan":
    from planning.review.decisions import latest_approved

    if plan := find_plan(number) if number else latest_approved(bank=bank):
        return plan
    raise CommandError("This bank has no approved plan.")
