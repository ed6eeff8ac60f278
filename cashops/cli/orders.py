"""The command that lists orders."""

from typing import TYPE_CHECKING, Annotated, Literal

import typer

from cashops.cli.database import BankCode, open_bank
from cashops.cli.display import console, print_table
from cashops.cli.options import Day
from planning.text import dollars, money_load_text

if TYPE_CHECKING:
    from planning.models import Bank
    from planning.orders.movements import Movement

HEADER = ["Order", "State", "From", "To", "Due", "Cut-off", "Left", "Arrives", "Entry", "Planned", "Actual", "Load"]


def orders(
    code: BankCode,
    date: Day = None,
    state: Annotated[
        Literal["released", "on_its_way", "received", "cancelled"] | None,
        typer.Option(help="Only those in this state, of any day unless --date is given."),
    ] = None,
) -> None:
    """List orders, planned beside actual. With no options: today's, and any other that is open or on its way."""
    with open_bank(code) as (bank, _):
        from planning.models import Order
        from planning.orders.listing import of_day, with_state
        from planning.orders.movements import State, standing

        today = bank.today()
        chosen = with_state(Order.objects.all(), today=today)
        if date:
            chosen = of_day(chosen, date.date())
        if state:
            chosen = chosen.filter(state=state)
        if not (date or state):
            chosen = of_day(chosen, today) | chosen.filter(state__in=[State.RELEASED, State.ON_ITS_WAY])
        rows = [_row(bank, order) for order in standing(chosen)]
    if rows:
        print_table(HEADER, rows)
    else:
        console.print("There are no such orders.")


def _row(bank: "Bank", order: "Movement") -> list[object]:
    planned, recorded = order.planned, order.recorded
    cut_off = planned and planned.cut_off
    return [
        *(order.number, order.state(bank.today()).value, order.source, order.target, order.due),
        f"{cut_off.astimezone(bank.tzinfo):%Y-%m-%d %H:%M}" if cut_off else "-",
        recorded.day if recorded and recorded.dollars else "-",
        order.arrives if order.dollars else "-",
        recorded.pk if recorded else "-",
        dollars(sum(planned.dollars.values()) if planned else None),
        dollars(sum(recorded.dollars.values()) if recorded else None),
        money_load_text(order.dollars),
    ]
