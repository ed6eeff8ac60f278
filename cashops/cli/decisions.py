"""The commands that list, compare, approve and reject a bank's plans."""

from collections import Counter
from typing import TYPE_CHECKING, Annotated

import typer

from cashops.cli.database import BankCode, open_bank
from cashops.cli.display import console, print_omitted, print_table, printable
from cashops.cli.errors import CommandError
from cashops.cli.options import MAX_ID, Day
from planning.costs import money_of
from planning.text import dollars, load_text

if TYPE_CHECKING:
    from planning.models import Plan

MAX_PLANS = 30
MAX_CHANGES = 50

PlanId = Annotated[int, typer.Argument(metavar="PLAN", min=1, max=MAX_ID, help="A stored plan's number.")]


def plans(code: BankCode, date: Day = None) -> None:
    """List the latest plans, with their state and their saving over dealing with the Fed alone."""
    with open_bank(code):
        from planning.models import Plan
        from planning.review.decisions import state_of
        from planning.runs.baseline import saving_of

        stored = Plan.objects.select_related("decision", "run__baseline")
        if date:
            stored = stored.filter(day=date.date())
        rows = []
        for plan in stored[:MAX_PLANS]:
            saving = saving_of(plan)
            baseline = (saving.baseline_cost, saving.saving) if saving else (None, None)
            amounts = [money_of(plan), *baseline, plan.risk_cost or None]
            state = state_of(plan).replace("_", "-")
            rows.append([plan.pk, plan.day, state, *map(dollars, amounts), plan.run.requested_by])
    print_table(["Plan", "Day", "State", "Money", "Fed alone", "Saving", "Risk", "Asked by"], rows)


def compare(code: BankCode, before: PlanId, after: PlanId) -> None:
    """Show how two plans differ in cost, in inputs and in shipments."""
    with open_bank(code):
        print_comparison(find_plan(before), find_plan(after), max_changes=None)


def approve(
    code: BankCode,
    plan: PlanId,
    acknowledge: Annotated[
        list[str] | None,
        typer.Option(metavar="CONCERN", help="A concern that you accept, as CODE[:FINGERPRINT]; may be repeated."),
    ] = None,
    reason: Annotated[str, typer.Option(help="A remark for the record.")] = "",
    left: Annotated[
        list[int] | None,
        typer.Option(
            metavar="ORDER", help="An order that it would amend or cancel, but that has left; may be repeated."
        ),
    ] = None,
) -> None:
    """Approve a plan, which releases its orders."""
    with open_bank(code) as (_, actor):
        from planning.review import decisions

        notes: list[str] = []
        decision = decisions.approve(
            plan=find_plan(plan),
            actor=actor,
            acknowledge=acknowledge or (),
            reason=reason,
            left=left or (),
            notes=notes,
        )
        changes = Counter(decision.plan.releases.values_list("change", flat=True))
    console.print(f"Plan {plan} is approved for {decision.day}. `cashops sheets --bank {code}` gives its sheets.")
    console.print(f"Orders: {', '.join(f'{count:,} {change}' for change, count in changes.items()) or 'none'}.")
    for note in notes:
        console.print(printable(note))


def reject(code: BankCode, plan: PlanId, reason: Annotated[str, typer.Option(help="Why.")]) -> None:
    """Reject a proposed plan."""
    with open_bank(code) as (_, actor):
        from planning.review import decisions

        decisions.reject(plan=find_plan(plan), actor=actor, reason=reason)
    console.print(f"Plan {plan} is rejected.")


def find_plan(number: int) -> "Plan":
    """The open bank's plan with this number. Ends the command if there is none."""
    from planning.models import Plan

    if plan := Plan.objects.filter(pk=number).first():
        return plan
    raise CommandError(f"This bank has no plan {number}. `cashops plans` lists those that it has.")


def print_saving(plan: "Plan") -> None:
    from planning.runs.baseline import saving_of

    if saving := saving_of(plan):
        figures = f"{dollars(saving.baseline_cost)}. This plan saves {dollars(saving.saving)} ({saving.share:.1%})."
        console.print(f"With every vault dealing with the Fed alone: {figures} {saving.note}".rstrip())


def print_comparison(before: "Plan", after: "Plan", max_changes: int | None = MAX_CHANGES) -> None:
    from planning.review.compare import compare as compare_plans

    found = compare_plans(before=before, after=after)
    costs = [
        (cost.item.replace("_", " ").capitalize(), *map(dollars, (cost.before, cost.after, cost.change)))
        for cost in found.costs
    ]
    print_table(["Cost", str(before), str(after), "Change"], costs)
    if found.note:
        console.print(found.note)
    console.print("\nInputs that differ:" if found.inputs else "\nThe inputs are the same.")
    for change in found.inputs:
        console.print(f"- {printable(change)}")
    console.print(f"\nShipments: {found.unchanged:,} the same, {len(found.shipments):,} different")
    rows = []
    for shipment in found.shipments[:max_changes]:
        trip = (shipment.day, shipment.source, shipment.target, shipment.route or shipment.lane)
        rows.append((shipment.change, *trip, load_text(shipment.before), load_text(shipment.after)))
    if rows:
        print_table(["Change", "Day", "From", "To", "By", "Bricks before", "Bricks after"], rows)
    print_omitted(len(found.shipments), len(rows), ", which `cashops compare` lists")
