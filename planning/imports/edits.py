"""Tells a report which stored values of master data an import changes, and which it clears."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import starmap
from typing import Any, NamedTuple

from django.db import models

from planning.core.grouping import grouped
from planning.imports.weekdays import name_weekdays
from planning.models.base import MasterRow
from planning.models.fields import plain
from planning.tabular.report import MAX_CHANGES, ImportReport, ValueChange
from planning.tabular.writer import as_text
from planning.text import dollars

_PLAIN_NAMES = {
    "capacity_dollars": "insurance limit",
    "capacity_bricks": "space in bricks",
    "fixed_cost": "cost per truck",
    "truck_dollars": "truck limit",
    "max_trucks": "trucks a day",
}
_REMAINDERS = ("loose_dollars", "custodial_loose_dollars")
"""Fields that hold only the rest of another's amount, so that a 0 in them clears nothing."""
_NAME_DEPTH = 2
"""How many foreign keys a record's name may follow: a price names its lane, which names its vaults."""


class _Edit(NamedTuple):
    record: MasterRow
    field: Any
    """None if the whole record is removed."""
    old: object
    new: object


class Edits:
    """The values that differ, in the order met. Only those that a report shows are put into words."""

    def __init__(self, tables: Sequence[type[MasterRow]]) -> None:
        self._owner_keys = {
            table: [
                key.attname
                for key in _foreign_keys(table)
                if key.related_model in tables and key.remote_field.on_delete is models.CASCADE
            ]
            for table in tables
        }
        self._changed: list[_Edit] = []
        self._cleared: list[_Edit] = []

    def add(self, record: MasterRow, values: Mapping[str, object]) -> None:
        """Note the values that a record is about to get. A new one counts only as part of a stored one."""
        if not record.pk and not any(getattr(record, key) for key in self._owner_keys[type(record)]):
            return
        for name, new in values.items():
            field: Any = record._meta.get_field(name)
            old = getattr(record, name) if record.pk else field.get_default()
            if old != new:
                edits = self._cleared if _is_empty(field, new) else self._changed
                edits.append(_Edit(record, field, old, new))

    def add_removal(self, record: MasterRow) -> None:
        self._cleared.append(_Edit(record, None, None, None))

    def describe(self, report: ImportReport) -> None:
        """Add the edits to the report. Call it before any record is deleted."""
        changed = self._changed[: MAX_CHANGES - len(report.changes)]
        cleared = self._cleared[: MAX_CHANGES - len(report.cleared)]
        for table, records in grouped((edit.record for edit in changed + cleared), type).items():
            models.prefetch_related_objects(records, *_key_paths(table, _NAME_DEPTH))
        report.changes += starmap(_in_words, changed)
        report.cleared += starmap(_in_words, cleared)
        report.change_count += len(self._changed)
        report.cleared_count += len(self._cleared)


def _foreign_keys(table: Any) -> list[Any]:
    return [field for field in table._meta.concrete_fields if field.many_to_one and field.name != "bank"]


def _key_paths(table: Any, depth: int) -> Iterator[str]:
    for key in _foreign_keys(table) if depth else ():
        yield key.name
        yield from (f"{key.name}__{path}" for path in _key_paths(key.related_model, depth - 1))


def _is_empty(field: Any, value: object) -> bool:
    """Whether the value is what a blank cell leaves: nothing, or 0 in a field that starts at 0."""
    if isinstance(value, bool) or field.name in _REMAINDERS:
        return False
    return value in (None, "") or value == field.get_default() == 0


def _in_words(record: MasterRow, field: Any, old: object, new: object) -> ValueChange:
    noun = str(record._meta.verbose_name)
    # A surcharge's own name gives only its terms.
    lane = getattr(record, "lane", None)
    name = f"{noun.capitalize()} on {lane}" if lane and str(lane) not in str(record) else str(record)
    if field is None:
        return ValueChange(name, noun, _removed_text(record), "")
    column = _PLAIN_NAMES.get(field.name, str(field.verbose_name))
    return ValueChange(name, column, _value_text(field.name, old), _value_text(field.name, new))


def _removed_text(record: MasterRow) -> str:
    """A removed record's price if it has one, and otherwise its name."""
    return _value_text("cost_per_brick", getattr(record, "cost_per_brick", None)) or str(record)


def _value_text(name: str, value: object) -> str:
    if name == "weekdays":
        return name_weekdays(str(value))
    if isinstance(value, bool) or not isinstance(value, int | Decimal):
        return as_text(value)
    number = plain(Decimal(value))
    if "dollars" not in name and "cost" not in name:
        return f"{number:,f}"
    return dollars(number) if number == round(number, 2) else f"${number:,f}"
