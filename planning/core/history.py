"""Writing master data in bulk without losing its history, and reading that history back."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, TypeVar

from django.db import transaction

from planning.models.base import MasterRow

Row = TypeVar("Row", bound=MasterRow)
BATCH = 1000
UPDATE_BATCH = 100


class Change(NamedTuple):
    field: str
    before: object
    after: object


def create_rows(rows: Iterable[Row], *, reason: str = "") -> list[Row]:
    """Insert rows of one model, each with a history record. The caller must have validated them."""
    rows = list(rows)
    if rows:
        model = type(rows[0])
        with transaction.atomic(savepoint=False):
            model.objects.bulk_create(rows, batch_size=BATCH)
            model.history.bulk_history_create(rows, batch_size=BATCH, default_change_reason=reason)
    return rows


def update_rows(rows: Iterable[Row], fields: Sequence[str], *, reason: str = "") -> list[Row]:
    rows = list(rows)
    if rows:
        model = type(rows[0])
        with transaction.atomic(savepoint=False):
            model.objects.bulk_update(rows, fields, batch_size=UPDATE_BATCH)
            model.history.bulk_history_create(rows, batch_size=BATCH, update=True, default_change_reason=reason)
    return rows


def changes(record: Any) -> list[Change]:
    """What one history record changed. A new row has nothing before, and a deleted one nothing after."""
    values = _values(record)
    if record.history_type == "-":
        return [Change(field, value, None) for field, value in values.items()]
    previous = record.prev_record if record.history_type == "~" else None
    before = _values(previous) if previous else {}
    return [Change(field, before.get(field), value) for field, value in values.items() if before.get(field) != value]


def _values(record: Any) -> dict[str, object]:
    fields = (field for field in record.tracked_fields if field.name not in ("id", "bank"))
    return {field.name: getattr(record, field.attname) for field in fields}
