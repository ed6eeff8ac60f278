"""Writing master data in bulk without losing its history, and reading that history back."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, TypeVar

from planning.core.alterations import prepare_write
from planning.core.digests import chunks
from planning.core.seals import seal, sealing
from planning.models import Bank
from planning.models.base import MasterRow

Row = TypeVar("Row", bound=MasterRow)
BATCH = 1000
UPDATE_BATCH = 100


class Change(NamedTuple):
    field: str
    before: object
    after: object


def create_rows(rows: Iterable[Row], *, reason: str = "") -> list[Row]:
    """Insert rows of one model and bank, each with a history record. The caller must have validated them."""
    rows = list(rows)
    if rows:
        model = type(rows[0])
        with sealing(Bank(pk=rows[0].bank_id)):
            model.objects.bulk_create(rows, batch_size=BATCH)
            _add_history(model, rows, reason, update=False)
    return rows


def update_rows(rows: Iterable[Row], fields: Sequence[str], *, reason: str = "") -> list[Row]:
    """Store these fields of rows of one model and bank, each with a history record."""
    rows = list(rows)
    if rows:
        model, bank_id = type(rows[0]), rows[0].bank_id
        ids = [row.pk for row in rows]
        with sealing(Bank(pk=bank_id)):
            prepare_write(model, bank_id, ids)
            model.objects.bulk_update(rows, fields, batch_size=UPDATE_BATCH)
            # The rows are read back, since somebody may have changed their other fields after the caller read them.
            for chunk in chunks(ids):
                _add_history(model, model.objects.filter(pk__in=chunk), reason, update=True)
    return rows


def _add_history(model: type[Row], rows: Iterable[Row], reason: str, *, update: bool) -> None:
    records = model.history.bulk_history_create(rows, batch_size=BATCH, update=update, default_change_reason=reason)
    seal(model.history.model, records)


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
