"""Finds master data that differs from its last history record, and so was altered in the database."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from django.core.exceptions import ObjectDoesNotExist
from django.db.models import Model

from planning.core import digests, log
from planning.core.digests import Table
from planning.models import Bank

ACTION = "alteration.found"
MAX_NAMED = 50
"""The most rows of one table that are named at once. The rest are counted."""

Values = dict[str, Any]


class Alteration(NamedTuple):
    model: Table
    stored: Values | None
    """None if the row is gone."""
    recorded: Values | None
    """None if history has no such row, or has it as deleted."""

    @property
    def name(self) -> str:
        values = self.recorded or self.stored or {}
        name = f"{str(self.model._meta.verbose_name).capitalize()} {values['id']}"
        try:
            text = str(self.model(**values))
        except ObjectDoesNotExist:
            return name
        return name if text == name else f"{name} ({text})"


def alterations(model: Table, bank_id: int, ids: Sequence[int]) -> Iterator[Alteration]:
    """Yield each of these rows of the bank's that is not as its history last had it."""
    history: Any = digests.histories()[model]
    columns = [field.attname for field in history.tracked_fields]
    key, owner = columns.index("id"), columns.index(digests.bank_column(model))
    for chunk in digests.chunks(ids):
        # The bank is checked here and not in SQL, where SQLite would choose its index and read all its rows.
        rows = model._base_manager.filter(pk__in=chunk).order_by().values_list(*columns)
        stored = {row[key]: row for row in rows if row[owner] == bank_id}
        records = history._base_manager.filter(id__in=chunk).order_by("pk").values_list(*columns, "history_type")
        recorded = {row[key]: None if row[-1] == "-" else row[:-1] for row in records if row[owner] == bank_id}
        for pk in chunk:
            now, last = stored.get(pk), recorded.get(pk)
            if now != last:
                yield Alteration(model, _by_column(columns, now), _by_column(columns, last))


def _by_column(columns: list[str], row: tuple[Any, ...] | None) -> Values | None:
    return None if row is None else dict(zip(columns, row, strict=True))


def prepare_write(model: Table, bank_id: int, ids: Sequence[int]) -> None:
    """Lock the bank, and log any of these rows that was altered, since writing it would pass that off as an edit.

    Every writer takes this lock before any row's, so that no two wait for each other.
    """
    bank = Bank(pk=bank_id)
    log.lock_bank(bank)
    if found := list(alterations(model, bank_id, ids)):
        data = {"count": len(found), "rows": [alteration.name for alteration in found[:MAX_NAMED]]}
        log.append(bank=bank, action=ACTION, subject=str(model._meta.verbose_name_plural), data=data)


def before_write(sender: Table, instance: Model, raw: bool = False, **_: Any) -> None:
    bank_id = getattr(instance, digests.bank_column(sender))
    if bank_id and not raw:
        prepare_write(sender, bank_id, [instance.pk] if instance.pk else [])
