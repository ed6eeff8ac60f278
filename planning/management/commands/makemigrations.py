from typing import Any

from django.core.management.commands import makemigrations

from planning.migrations._operations import CreateTables


class Command(makemigrations.Command):
    """Django's own, except that an initial migration is written in the form that is quick to apply."""

    def write_migration_files(self, changes: Any, *args: Any, **kwargs: Any) -> None:
        for migration in changes.get("planning", []):
            if migration.initial:
                migration.operations = [CreateTables(migration.operations)]
        super().write_migration_files(changes, *args, **kwargs)
