"""Changes to master data of every kind, as one list."""

import datetime as dt
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.apps import apps
from django.db.models import ForeignKey, Model, QuerySet, Value

from planning.core.history import Change, changes
from planning.models import Bank
from planning.models.base import MasterRow

CHANGES = {"+": "added", "~": "changed", "-": "removed"}


@dataclass(frozen=True)
class Edit:
    at: dt.datetime
    actor: str
    kind: str
    name: str
    change: str
    reason: str
    fields: list[Change]


def _models() -> dict[str, Any]:
    models = apps.get_app_config("planning").get_models()
    return {model.__name__: model for model in models if issubclass(model, MasterRow | Bank)}


def kinds() -> list[tuple[str, str]]:
    return [(kind, model._meta.verbose_name.capitalize()) for kind, model in _models().items()]


def _records(bank: Bank, kind: str) -> QuerySet[Any]:
    model = _models()[kind]
    return model.history.filter(id=bank.pk) if model is Bank else model.history.filter(bank=bank)


def newest_first(bank: Bank, kind: str, lookups: Mapping[str, object]) -> QuerySet[Any, Any]:
    """The time, kind and ID of each history record, for `read`. An empty `kind` means all."""
    first, *others = (
        _records(bank, model_name)
        .filter(**lookups)
        .annotate(of=Value(model_name))
        .values_list("history_date", "of", "history_id")
        .order_by()
        for model_name in ([kind] if kind else _models())
    )
    return first.union(*others, all=True).order_by("-history_date", "of", "-history_id")


def read(bank: Bank, keys: Iterable[tuple[dt.datetime, str, int]]) -> list[Edit]:
    keys = list(keys)
    records = {
        kind: _records(bank, kind).in_bulk([pk for _, of, pk in keys if of == kind])
        for kind in {of for _, of, _ in keys}
    }

    @cache
    def name_of(model: type[Model], pk: object) -> str:
        row = model._default_manager.filter(pk=pk).first()
        return str(row) if row else f"number {pk}, since deleted"

    def named(model: type[Model], change: Change) -> Change:
        """Rows that a field refers to, by name and not by number."""
        field = model._meta.get_field(change.field)
        if not isinstance(field, ForeignKey):
            return change
        return Change(change.field, *(pk and name_of(field.related_model, pk) for pk in (change.before, change.after)))

    return [
        Edit(
            at=at,
            actor=record.history_actor,
            kind=record.instance_type._meta.verbose_name,
            name=name_of(record.instance_type, record.id),
            change=CHANGES[record.history_type],
            reason=record.history_change_reason or "",
            fields=[named(record.instance_type, change) for change in changes(record)],
        )
        for at, kind, pk in keys
        for record in [records[kind][pk]]
    ]
