"""Master data as it stood at an earlier moment, read from its history."""

import datetime as dt
from bisect import bisect_left
from typing import Generic, TypeVar

from django.utils import timezone

from planning.models import Bank
from planning.models.base import MasterRow

Row = TypeVar("Row", bound=MasterRow)
DELETED = "-"


class Versions(Generic[Row]):
    """Every version of a bank's rows of one model, in two queries. An earlier version has only the given fields."""

    def __init__(self, model: type[Row], bank: Bank, *fields: str) -> None:
        self.current = {row.pk: row for row in model.objects.filter(bank=bank).order_by("pk")}
        self.moments: list[dt.datetime] = []
        """When each change was made, in order."""
        self.entered: dict[int, dt.datetime] = {}
        """When each row was added."""
        self._changes: list[tuple[int, Row | None]] = []
        self._after: dict[int, dict[int, Row]] = {}
        """The rows after so many changes."""
        records = model.history.filter(bank=bank).order_by("history_date", "history_id")
        for record in records.values("history_date", "history_type", "id", *fields):
            moment, change = record.pop("history_date"), record.pop("history_type")
            self.moments.append(moment)
            self.entered.setdefault(record["id"], moment)
            self._changes.append((record["id"], None if change == DELETED else model(**record)))

    def at(self, moment: dt.datetime) -> dict[int, Row]:
        """The rows just before that moment, by ID. For a moment still to come, they are today's."""
        if moment > timezone.now():
            return self.current
        count = bisect_left(self.moments, moment)
        if count not in self._after:
            self._after[count] = {key: row for key, row in dict(self._changes[:count]).items() if row}
        return self._after[count]
