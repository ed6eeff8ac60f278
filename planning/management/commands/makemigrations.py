"""Writes each new table in one operation.

Django adds most foreign keys and constraints of a new table afterwards, one at a time. SQLite rebuilds the table for
each, which makes setting up a database many times slower.
"""

from graphlib import TopologicalSorter
from typing import Any

from django.apps import apps
from django.core.management.commands import makemigrations
from django.db import models
from django.db.migrations import AddConstraint, AddField, AddIndex, CreateModel
from django.db.migrations.operations.base import Operation


class Command(makemigrations.Command):
    def write_migration_files(self, changes: Any, *args: Any, **kwargs: Any) -> None:
        for migration in changes.get("planning", []):
            if migration.initial:
                migration.operations = folded(migration.operations)
        super().write_migration_files(changes, *args, **kwargs)


def folded(operations: list[Operation]) -> list[Operation]:
    tables = {each.name_lower: each for each in operations if isinstance(each, CreateModel)}
    order = list(TopologicalSorter({name: sorted(tables.keys() & _needs(name)) for name in tables}).static_order())
    later: list[Operation] = []
    for operation in operations:
        if isinstance(operation, AddField):
            tables[operation.model_name_lower].fields.append((operation.name, operation.field))
        elif isinstance(operation, AddConstraint):
            tables[operation.model_name_lower].options.setdefault("constraints", []).append(operation.constraint)
        elif isinstance(operation, AddIndex):
            tables[operation.model_name_lower].options.setdefault("indexes", []).append(operation.index)
        elif not isinstance(operation, CreateModel):
            later.append(operation)
    for name in order:
        for field_name, field in list(tables[name].fields):
            target = _target(apps.get_model("planning", name)._meta.get_field(field_name))
            if target in tables and order.index(target) > order.index(name):
                tables[name].fields.remove((field_name, field))
                later.insert(0, AddField(name, field_name, field))
    return [*(tables[name] for name in order), *later]


def _needs(name: str) -> set[str | None]:
    """The tables that must exist first. A run and its plan point at each other, and the run gives way."""
    fields = apps.get_model("planning", name)._meta.concrete_fields
    return {_target(field) for field in fields if (name, field.name) != ("run", "parent")} - {name}


def _target(field: Any) -> str | None:
    return field.related_model._meta.model_name if isinstance(field, models.ForeignKey) else None
