"""The command that shows the product on sample data."""

import datetime as dt
import socket
from typing import TYPE_CHECKING, Annotated

import typer

from cashops.cli.database import set_up
from cashops.cli.display import console, cost_text
from cashops.cli.errors import CommandError
from cashops.cli.plans import print_stored, wait_for_plan

if TYPE_CHECKING:
    from planning.models import Bank, Plan

HOST = "127.0.0.1"
USUAL_PORTS = range(8000, 8020)


def demo(
    no_serve: Annotated[bool, typer.Option("--no-serve", help="Load and plan, then stop.")] = False,
    port: Annotated[
        int | None,
        typer.Option(min=1, max=65535, metavar="N", help="Serve here.", show_default="8000, or the next free"),
    ] = None,
) -> None:
    """Load two synthetic banks, forecast and plan them, and serve the site. Running it again keeps what is there."""
    if not no_serve:
        port = _free_port(port)
    set_up(migrate=True)

    from django.db import transaction

    from cashops.server.web import serve
    from planning import demo as samples
    from planning.core.actors import Actor
    from planning.core.tenancy import in_bank

    with transaction.atomic():
        loaded = samples.load_samples(actor=Actor.command())
        password = samples.add_sample_users(actor=Actor.command(), banks=[bank for bank, _ in loaded])
    plans = [_plan(bank, day) for bank, day in loaded]
    with in_bank(plans[0].bank):
        console.print()
        print_stored(plans[0])
    console.print()
    for plan in plans:
        cost = cost_text(plan.total_cost, plan.risk_cost)
        console.print(f"Bank {plan.bank.code}: plan {plan.pk} for {plan.day} to {plan.last_day}, {cost}")
    console.print("\nRun `cashops serve`, and sign in." if no_serve else f"\nOpen http://{HOST}:{port}/", style="bold")
    console.print("User: demo (or demo-approver, for a second pair of eyes)")
    console.print(f"Password: {password}")
    if port and not no_serve:
        console.print("Ctrl-C stops the server.\n")
        serve(host=HOST, port=port)


def _plan(bank: "Bank", day: dt.date) -> "Plan":
    from planning.core.actors import Actor
    from planning.core.tenancy import in_bank
    from planning.demo import forecast_sample, plan_for
    from planning.runs.creating import create_run
    from solvers.warm_up import warm_up

    with in_bank(bank):
        if plan := plan_for(bank=bank, day=day):
            return plan
        with console.status("Forecasting from a year of synthetic history."):
            forecast_sample(bank=bank, actor=Actor.command(), day=day)
        with console.status("Loading the search. The first time, it is compiled."):
            warm_up()  # so that compiling does not eat the run's time
        return wait_for_plan(create_run(bank=bank, actor=Actor.command(), day=day))


def _free_port(asked: int | None) -> int:
    for port in [asked] if asked else USUAL_PORTS:
        try:
            with socket.create_server((HOST, port)):
                return port
        except OSError as error:
            reason = error.strerror
    raise CommandError(f"Port {port} cannot be used: {reason}. Choose another with --port.")
