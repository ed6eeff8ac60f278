"""The commands that plan again: around an analyst's changes, or on other assumptions."""

import csv
from collections.abc import Iterable
from typing import TYPE_CHECKING, Annotated, Any, TypeVar

import typer

from cashops.cli.database import BankCode, open_bank
from cashops.cli.decisions import PlanId, find_plan, print_comparison, print_saving
from cashops.cli.display import console, print_exposure, print_plan, print_warnings, printable, warning_text
from cashops.cli.errors import CommandError
from cashops.cli.options import MAX_ID, Day, flag_of, with_solver_options
from cashops.cli.plans import wait_for_plan

if TYPE_CHECKING:
    from planning.models import Run
    from planning.review.adjust import Adjustment
    from planning.review.bans import WeekBan
    from solvers.problem import Record

R = TypeVar("R", bound="Record")
_NOT_LOADS = ("lane", "route", "arrives")
_BAN = "ZONE,DENOMINATION,DAY"


@with_solver_options
def replan(
    options: dict[str, Any],
    code: BankCode,
    plan: PlanId,
    pin: Annotated[
        list[str] | None,
        typer.Option(metavar="FROM,TO,DAY[,20=BRICKS...]", help="Keep this shipment, with this load if one is given."),
    ] = None,
    forbid: Annotated[
        list[str] | None, typer.Option(metavar="FROM,TO,DAY", help="Send no truck this way on that day.")
    ] = None,
    clear: Annotated[bool, typer.Option("--clear", help="Drop the plan's earlier adjustments.")] = False,
    no_orders: Annotated[
        list[str] | None, typer.Option(metavar=_BAN, help="The zone orders none from the Fed in that day's week.")
    ] = None,
    no_deposits: Annotated[
        list[str] | None, typer.Option(metavar=_BAN, help="The zone deposits none with the Fed in that day's week.")
    ] = None,
) -> None:
    """Plan a day again from one of its plans, with shipments pinned or forbidden, and show what that costs.

    Where several trucks go the same way, add lane=CODE, route=CODE or arrives=DAY.
    """
    with open_bank(code) as (_, actor):
        from planning.review import adjust

        changes = [_adjustment("forbid", text) for text in forbid or ()]
        changes += [_adjustment("pin", text) for text in pin or ()]
        bans = [_ban("no_orders", text) for text in no_orders or ()]
        bans += [_ban("no_deposits", text) for text in no_deposits or ()]
        run = adjust.replan(
            plan=find_plan(plan), actor=actor, adjustments=[*changes, *bans], options=options, keep_earlier=not clear
        )
        _wait_and_report(run)


@with_solver_options
def what_if(
    options: dict[str, Any],
    code: BankCode,
    plan: Annotated[
        int | None,
        typer.Option(min=1, max=MAX_ID, help="Change this plan's problem, and compare the result with it."),
    ] = None,
    date: Day = None,
    rate: Annotated[float | None, typer.Option(help="The yearly interest rate: 0.05 is 5%.")] = None,
    fee: Annotated[float | None, typer.Option(help="The cross-shipping fee, in dollars a brick.")] = None,
    contract_scale: Annotated[float | None, typer.Option(help="Multiply every contract price by this.")] = None,
    lane_price: Annotated[
        list[str] | None, typer.Option(metavar="FROM,TO,DOLLARS", help="The price of a truck on these lanes.")
    ] = None,
    close: Annotated[list[str] | None, typer.Option(metavar="VAULT", help="No truck calls at this vault.")] = None,
    forecast_scale: Annotated[float | None, typer.Option(help="Multiply the forecast by this.")] = None,
) -> None:
    """Plan on other assumptions. Master data is not touched, and the plan cannot be approved."""
    with open_bank(code) as (bank, actor):
        from planning.review import whatif

        fields = {"annual_rate": rate, "cross_shipping_fee": fee, "contract_scale": contract_scale}
        prices = [_lane_price(text) for text in lane_price or ()]
        others = {"forecast_scale": forecast_scale, "closed_vaults": close or [], "lane_prices": prices}
        scenario = parse_record(whatif.Scenario, "The what-if", fields | others)
        run = whatif.what_if(
            bank=bank,
            actor=actor,
            scenario=scenario,
            plan=find_plan(plan) if plan else None,
            day=date.date() if date else None,
            options=options,
        )
        _wait_and_report(run)


def parse_record(record: type[R], what: str, fields: dict[str, Any]) -> R:
    from pydantic import ValidationError

    try:
        return record.model_validate(fields)
    except ValidationError as error:
        causes = [f"{'.'.join(map(str, fault['loc']))}: {fault['msg']}" for fault in error.errors()]
        raise CommandError("\n".join([f"{what} cannot be used:", *causes])) from None


def parse_pairs(parts: Iterable[str]) -> dict[str, str]:
    """Read parts such as 20=35 into a dict, refusing a name that is given twice."""
    found = {}
    for part in parts:
        name, equals, value = (piece.strip() for piece in part.partition("="))
        if not equals or name in found:
            raise CommandError(f"{part!r}: write each part once, as DENOMINATION=BRICKS, such as 20=35")
        found[name] = value
    return found


def _split(text: str) -> list[str]:
    """Split an option's value at commas. A code that holds one goes in double quotes."""
    return [part.strip() for part in next(csv.reader([" ".join(text.splitlines())]), [])]


def _adjustment(action: str, text: str) -> "Adjustment":
    from planning.review.adjust import Adjustment

    parts = _split(text)
    if len(parts) < 3:
        raise CommandError(f"--{action} {text}: give FROM,TO,DAY, such as FED,V001,2027-01-11")
    more = parse_pairs(parts[3:])
    named = {name: more.pop(name) for name in _NOT_LOADS if name in more}
    fields = {"action": action, "from": parts[0], "to": parts[1], "day": parts[2], "bricks": more or None}
    return parse_record(Adjustment, f"--{action} {text}", fields | named)


def _ban(action: str, text: str) -> "WeekBan":
    from planning.review.bans import WeekBan

    given = f"{flag_of(action)} {text}"
    if len(parts := _split(text)) != 3:
        raise CommandError(f"{given}: give {_BAN}, such as Z1,20,2027-01-11")
    zone, denomination, week = parts
    return parse_record(WeekBan, given, {"action": action, "zone": zone, "denomination": denomination, "week": week})


def _lane_price(text: str) -> dict[str, str]:
    if len(parts := _split(text)) != 3:
        raise CommandError(f"--lane-price {text}: give FROM,TO,DOLLARS, such as FED,V001,450")
    return dict(zip(("from", "to", "fixed_cost"), parts, strict=True))


def _wait_and_report(run: "Run") -> None:
    from planning.review.whatif import changes_asked
    from planning.runs.stored import exposure_of, plan_of

    for change in changes_asked(run):
        console.print(f"- {printable(change)}")
    stored = wait_for_plan(run)
    if run.parent:
        print_comparison(run.parent, stored)
        print_warnings(list(map(warning_text, plan_of(stored).warnings)))
    else:
        print_plan(plan_of(stored))
    console.print()
    print_saving(stored)
    print_exposure(exposure_of(stored))
    console.print(f"Stored as plan {stored.pk}.")
