"""The commands that set up an installation: its database, its banks, its users and its API keys."""

import datetime as dt
import sys
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from cashops.cli.database import BankCode, open_bank, set_up
from cashops.cli.display import console, printable
from cashops.cli.errors import CommandError
from planning.text import counted

# The values of `planning.models.Role`, which cannot be imported before Django is set up.
RoleName = Literal["viewer", "planner", "approver", "admin"]
MAX_KEY_DAYS = 36_500


def migrate() -> None:
    """Set up the database, or bring it up to this release."""
    set_up(migrate=True)
    console.print("The database is up to date.")


def add_bank(
    code: BankCode,
    name: Annotated[str, typer.Option(help="What pages call it.", show_default=False)] = "",
    time_zone: Annotated[str, typer.Option(metavar="ZONE", help="Where its days begin.")] = "America/New_York",
    emergency_cost: Annotated[
        float | None,
        typer.Option(metavar="DOLLARS", help="What it costs when a vault runs out.", show_default="three Fed trucks"),
    ] = None,
    service_level: Annotated[
        float | None, typer.Option(metavar="SHARE", help="The least share of days that reserves are to cover.")
    ] = None,
) -> None:
    """Open an empty bank, with the US denominations and the Fed's fee."""
    set_up(migrate=True)

    from planning.core.actors import Actor
    from planning.core.banks import create_bank

    figures = {"emergency_cost": emergency_cost, "service_level": service_level}
    reserves: dict[str, Any] = {field: str(figure) for field, figure in figures.items() if figure is not None}
    create_bank(actor=Actor.command(), code=code, name=name, time_zone=time_zone, **reserves)
    console.print(f"Created bank {code}. Next:")
    console.print(f"  cashops add-user NAME --bank {code} --role admin")
    console.print(f"  cashops import --bank {code} vaults FILE    (then lanes, positions, and flows or a forecast)")


def add_user(
    username: Annotated[str, typer.Argument(metavar="NAME", help="What they sign in as.", show_default=False)],
    code: Annotated[str | None, typer.Option("--bank", metavar="CODE", help="The bank to join.")] = None,
    role: Annotated[RoleName | None, typer.Option(help="Their role in that bank.", show_default="viewer")] = None,
    email: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Where password resets go.")] = None,
    superuser: Annotated[bool, typer.Option("--superuser", help="Make them an admin of every bank.")] = False,
    reset_password: Annotated[bool, typer.Option("--reset-password", help="Give them a new random password.")] = False,
    password_stdin: Annotated[bool, typer.Option("--password-stdin", help="Read their password from input.")] = False,
) -> None:
    """Add a user, or change one. A new user's random password is printed once."""
    if role and not code:
        raise CommandError("--role needs --bank CODE.")
    given = sys.stdin.readline().rstrip("\r\n") if password_stdin else None
    set_up(migrate=True)

    from django.contrib.auth.models import User
    from django.db import transaction

    from planning.core.actors import Actor
    from planning.core.members import add_member, random_password, save_user
    from planning.core.tenancy import get_bank, role_of
    from planning.models import Role

    bank = get_bank(code) if code else None
    user = User.objects.filter(username=username).first() or User(username=username)
    is_new = user.pk is None
    if is_new and not (bank or superuser):
        raise CommandError(f"There is no user {username!r} yet. To add one, give --bank CODE or --superuser.")
    generated = random_password() if given is None and (is_new or reset_password) else None
    if email is not None:
        user.email = email
    with transaction.atomic():
        new_role = role or (bank and not is_new and role_of(user=user, bank=bank)) or Role.VIEWER
        if superuser:
            user.is_superuser = user.is_staff = True
        save_user(actor=Actor.command(), user=user, password=generated if given is None else given)
        member = add_member(bank=bank, actor=Actor.command(), user=user, role=new_role) if bank else None
    role_note = ", a superuser" if user.is_superuser else f", {member.role} in {code}" if member else ""
    console.print(f"{'Created' if is_new else 'Updated'} user {user.username}{role_note}.")
    if generated:
        console.print(f"Password: {generated}")


def token(
    bank: BankCode,
    role: Annotated[RoleName, typer.Option(help="What the key may do.")],
    name: Annotated[str, typer.Option(help="The system that will use it, for history and the log.")] = "",
    days: Annotated[
        int | None, typer.Option(min=1, max=MAX_KEY_DAYS, help="Let it expire after this many days.")
    ] = None,
) -> None:
    """Make an API key and print it. It cannot be shown again; the admin site revokes it."""
    with open_bank(bank) as (owner, actor):
        from planning.core.keys import create_key

        expires_at = dt.datetime.now(dt.UTC) + dt.timedelta(days=days) if days else None
        _, secret = create_key(bank=owner, actor=actor, role=role, name=name or role, expires_at=expires_at)
    typer.echo(secret)


def import_problem_file(code: str, path: Path, dry_run: bool = False) -> None:
    """Create a whole bank from a problem file, for `cashops import --bank CODE problem FILE`."""
    from solvers.files import read_problem

    problem = read_problem(path)
    set_up(migrate=True)

    from django.db import transaction

    from planning.core.actors import Actor
    from planning.imports.problem import import_problem

    with transaction.atomic():
        _, notes = import_problem(actor=Actor.command(), code=code, problem=problem)
        transaction.set_rollback(dry_run)
    parts = {
        "vault": len(problem.vaults),
        "lane": len(problem.lanes),
        "route": len(problem.routes),
        "day": len(problem.days),
    }
    contents = ", ".join(counted(count, kind) for kind, count in parts.items() if count)
    console.print(f"{'Dry run: would create' if dry_run else 'Created'} bank {code} with {contents}.")
    for note in notes:
        console.print(f"Note: {printable(note)}")
    if not dry_run:
        console.print(f"Plan it with: cashops plan --bank {code} --date {problem.days[0]}")
