"""The `token` command."""

import datetime as dt
from enum import StrEnum
from typing import Annotated

import typer

from cashops.cli.database import BankCode, open_bank


class RoleName(StrEnum):
    """The models' roles, which cannot be imported before Django is set up."""

    VIEWER = "viewer"
    PLANNER = "planner"
    APPROVER = "approver"
    ADMIN = "admin"


def token(
    bank: BankCode,
    role: Annotated[RoleName, typer.Option(help="What the key may do.")],
    name: Annotated[str, typer.Option(help="The system that will use it, for history and the log.")] = "",
    days: Annotated[int | None, typer.Option(min=1, max=36_500, help="Let it expire after this many days.")] = None,
) -> None:
    """Make an API key and print it. It cannot be shown again; the admin site revokes it."""
    with open_bank(bank) as (owner, actor):
        from planning.core.keys import create_key

        expires_at = dt.datetime.now(dt.UTC) + dt.timedelta(days=days) if days else None
        _, secret = create_key(bank=owner, actor=actor, role=role.value, name=name or role.value, expires_at=expires_at)
    typer.echo(secret)


def register(app: typer.Typer) -> None:
    app.command()(token)
