"""Opening the database for a command."""

import fcntl
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from cashops.cli.errors import FAILED, CommandError

if TYPE_CHECKING:
    from planning.core.actors import Actor
    from planning.models import Bank

MAX_BANKS_LISTED = 20

BankCode = Annotated[str, typer.Option("--bank", metavar="CODE", help="The bank's code.", show_default=False)]


def set_up(*, migrate: bool = False) -> None:
    """Start Django. SQLite is always migrated; a database that other machines share, only with `migrate`."""
    import django
    from django.apps import apps
    from django.core.exceptions import ImproperlyConfigured
    from django.db import DatabaseError, connection

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "cashops.settings")
    try:
        if not apps.ready:
            django.setup()
        if _is_up_to_date():
            return
        if not (migrate or connection.vendor == "sqlite"):
            raise CommandError("The database is not set up for this release. Run `cashops migrate` first.", FAILED)
        migrate_database()
    except ImproperlyConfigured as error:
        raise CommandError(str(error)) from None
    except DatabaseError as error:
        raise _unusable(error) from None


def _unusable(error: Exception) -> CommandError:
    from django.db import connection

    cause = " ".join(str(error).split())
    return CommandError(f"The database {connection.settings_dict['NAME']} cannot be used: {cause}", FAILED)


def _is_up_to_date() -> bool:
    from django.db import connection
    from django.db.migrations.loader import MigrationLoader

    loader = MigrationLoader(connection)
    return all(node in loader.applied_migrations for node in loader.graph.nodes)


def migrate_database() -> None:
    from django.core.management import call_command

    with _migration_lock():
        if not _is_up_to_date():
            typer.echo("Setting up the database...", err=True)
            call_command("migrate", verbosity=0, interactive=False, skip_checks=True)


@contextmanager
def _migration_lock() -> Iterator[None]:
    """Hold a lock, so that of the commands that start together on a new database only the first makes the tables."""
    from django.db import connection

    if connection.vendor == "sqlite":
        with Path(f"{connection.settings_dict['NAME']}.lock").open("a") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(hashtext('cashops migrate'))")
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(hashtext('cashops migrate'))")


@contextmanager
def open_bank(code: str) -> Iterator[tuple["Bank", "Actor"]]:
    """Start Django and enter the bank's scope. Yields the bank, and the actor for whoever runs the command."""
    set_up()

    from django.db import OperationalError

    from planning.core.actors import Actor
    from planning.core.tenancy import find_bank, in_bank
    from planning.models import Bank

    if (bank := find_bank(code)) is None:
        codes = ", ".join(Bank.objects.values_list("code", flat=True)[:MAX_BANKS_LISTED])
        hint = f"The banks are: {codes}." if codes else "Make one with `cashops add-bank`, or try `cashops demo`."
        raise CommandError(f"There is no bank with the code {code!r}. {hint}")
    actor = Actor.command()
    try:
        with in_bank(bank, actor):
            yield bank, actor
    except OperationalError as error:  # a full disk, a lost connection
        raise _unusable(error) from None
