"""What the importers of master data share: they check every row first, and then save only what differs."""

import math
from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError

from planning.core.history import create_rows, update_rows
from planning.imports.edits import Edits
from planning.imports.upload import Upload
from planning.models.base import MasterRow
from planning.tabular.report import ImportReport
from planning.tabular.table import Row, Table


class Changes:
    """Collects rows to save together. `models` lists their tables, each ahead of those that refer to it."""

    def __init__(self, *models: type[MasterRow]) -> None:
        self._new: dict[type[MasterRow], list[MasterRow]] = {model: [] for model in models}
        self._changed: dict[type[MasterRow], list[MasterRow]] = defaultdict(list)
        self._fields: dict[type[MasterRow], set[str]] = defaultdict(set)
        self._removed: list[MasterRow] = []
        self._edits = Edits(models)

    def put(self, record: MasterRow, values: Mapping[str, object]) -> bool:
        """Give a stored or new record these values, and say whether there is anything to save."""
        model = type(record)
        differing = {name: value for name, value in values.items() if not record.pk or _differs(record, name, value)}
        self._edits.add(record, differing)
        for name, value in differing.items():
            setattr(record, name, value)
        if not record.pk:
            self._new[model].append(record)
        elif differing:
            self._changed[model].append(record)
            self._fields[model].update(differing)
        return not record.pk or bool(differing)

    def remove(self, record: MasterRow) -> None:
        self._removed.append(record)
        self._edits.add_removal(record)

    def save(self, upload: Upload) -> None:
        """List the changes in the report, and store them unless the import is a dry run or has errors."""
        if upload.report.ok:
            self._edits.describe(upload.report)
        if not upload.should_save:
            return
        reason = f"Imported from {upload.name}" if upload.name else "Imported"
        with upload.saving():
            for record in self._removed:
                record._change_reason = reason  # type: ignore[attr-defined]
                record.delete()
            for model, records in self._new.items():
                create_rows(records, reason=reason)
                update_rows(self._changed[model], sorted(self._fields[model]), reason=reason)


def _differs(record: MasterRow, name: str, value: object) -> bool:
    old = getattr(record, name)
    # A workbook keeps 15 digits of a coordinate's 17.
    if isinstance(old, float) and isinstance(value, float):
        return not math.isclose(old, value, rel_tol=1e-14)
    return bool(old != value)


def count(report: ImportReport, *, new: bool, changed: bool) -> None:
    if new:
        report.created += 1
    elif changed:
        report.updated += 1
    else:
        report.unchanged += 1


def checked(row: Row, model: type[MasterRow], values: Mapping[str, object], column: str = "") -> dict[str, Any]:
    """The values of the columns that the row has, after the model's own checks. A blank takes the default."""
    cleaned = {}
    for name, value in values.items():
        field: Any = model._meta.get_field(name)
        if row.has(column or name):
            try:
                cleaned[name] = field.get_default() if value is None else field.clean(value, None)
            except ValidationError as error:
                row.error(column or name, " ".join(error.messages))
    return cleaned


def without_repeats(table: Table, keyed: Sequence[tuple[Hashable, Row]], what: str) -> list[Row]:
    """The last row for each key. A key of None marks a row whose own key is in error."""
    kept: dict[Hashable, Row] = {}
    for key, row in keyed:
        earlier = kept.get(key)
        if earlier and table.options.repeats != "last":
            row.error(None, f"This is the same {what} as row {earlier.line}. Remove one, or keep the last.", "repeats")
        kept[row if key is None else key] = row
    if table.options.repeats == "last" and (dropped := len(keyed) - len(kept)):
        table.report.notes.append(f"Of repeated rows the last was kept, and {dropped:,} left out.")
    return list(kept.values())


def unambiguous(number: Decimal | None) -> Decimal | None:
    """The number with a fourth decimal if it has three, since an import might take 1.125 for a European 1125."""
    return number.quantize(Decimal("0.0001")) if number and number.as_tuple().exponent == -3 else number
