"""An entry for the books as a user gives it, and the checks on it."""

import datetime as dt
from typing import Annotated

from django.db.models import Max
from pydantic import Field

from planning.core.calendar import closed_days
from planning.models import Actual, Bank, Denomination, Position, Run, Vault
from planning.models.orders import CUSTODIAL
from planning.positions.movements import Kind
from solvers import limits
from solvers.problem import FED, Record

MAX_TRANSIT = dt.timedelta(31)
EARLIEST = dt.date(2000, 1, 1)
_NO_CONTROLS = r"^[^\x00-\x08\x0b\x0c\x0e-\x1f]*$"


class Entry(Record):
    day: dt.date
    source: str = Field(alias="from")
    target: str = Field(alias="to")
    bricks: dict[str, Annotated[int, Field(ge=0, le=limits.BRICKS)]]
    """An empty load says that the released truck did not run."""
    arrives: dt.date | None = None
    """None means as released, or else the same day."""
    extra: bool = False
    """A further truck, beside the one released or recorded for the same day and ends."""
    reference: str = Field(default="", max_length=100, pattern=_NO_CONTROLS)
    note: str = Field(default="", max_length=2_000, pattern=_NO_CONTROLS)


class Checker:
    """Knows the bank's codes and days, so that any number of entries or flows are checked in a few queries."""

    def __init__(self, bank: Bank) -> None:
        self.vaults = {vault.code: vault for vault in Vault.objects.filter(bank=bank)}
        self.denominations = {
            each.code: each for each in Denomination.objects.filter(bank=bank).order_by("brick_value")
        }
        # A bank may be tried out on a sample dated ahead, so its own latest morning counts as today.
        mornings = [model.objects.filter(bank=bank).aggregate(day=Max("day"))["day"] for model in (Position, Run)]
        self.today: dt.date = max(filter(None, [bank.today(), *mornings]))
        self._bank = bank
        self._closed: dict[int, dict[dt.date, str]] = {}

    def day_fault(self, day: dt.date) -> str | None:
        if not EARLIEST <= day <= self.today:
            return f"{day} is {'still to come' if day > self.today else 'too long ago'}."
        return self._closed_fault(day)

    def _closed_fault(self, day: dt.date) -> str | None:
        if day.year not in self._closed:
            start, end = dt.date(day.year, 1, 1), dt.date(day.year, 12, 31)
            self._closed[day.year] = closed_days(bank=self._bank, start=start, end=end)
        if day.weekday() > 4 or day in self._closed[day.year]:
            return f"{day} is not a business day ({self._closed[day.year].get(day) or f'{day:%A}'})."
        return None

    def kind(self, entry: Entry) -> str | None:
        if entry.source in self.vaults and entry.target in self.vaults:
            return Kind.TRANSFER if entry.source != entry.target else None
        if entry.source in self.vaults:
            return {FED: Kind.DEPOSIT, CUSTODIAL: Kind.TO_CUSTODIAL}.get(entry.target)
        if entry.target in self.vaults:
            return {FED: Kind.ORDER, CUSTODIAL: Kind.FROM_CUSTODIAL}.get(entry.source)
        return None

    def faults(self, entry: Entry) -> dict[str, str]:
        """By the field's name in files."""
        faults = {
            name: f"There is no vault {code!r}."
            for name, code in (("from", entry.source), ("to", entry.target))
            if code not in self.vaults and code not in (FED, CUSTODIAL)
        }
        kind = self.kind(entry)
        if not faults and not kind:
            faults["to"] = "The two ends must differ, and one of them must be a vault."
        if cause := self.day_fault(entry.day):
            faults["day"] = cause
        elif entry.arrives not in (None, entry.day) and (cause := self._arrival_fault(entry, kind)):
            faults["arrives"] = cause
        if unknown := [code for code in entry.bricks if code not in self.denominations]:
            faults["bricks"] = f"There is no denomination {unknown[0]!r}."
        elif kind == Kind.TO_CUSTODIAL and (
            barred := [code for code, n in entry.bricks.items() if n and not self.denominations[code].custodial_allowed]
        ):
            faults["bricks"] = f"The denomination {barred[0]} may not be held as custodial stock."
        if entry.extra and not entry.reference:
            faults["reference"] = "An extra truck needs a reference, by which it is known if it is entered again."
        return faults

    def _arrival_fault(self, entry: Entry, kind: str | None) -> str | None:
        assert entry.arrives is not None
        if kind and kind != Kind.TRANSFER:
            return "Only cash between two vaults can arrive on another day."
        if not entry.day < entry.arrives <= entry.day + MAX_TRANSIT:
            return f"Cash that leaves on {entry.day} arrives then, or within {MAX_TRANSIT.days} days after."
        return self._closed_fault(entry.arrives)


def entry_facts(actual: Actual, bricks: dict[str, int]) -> dict[str, object]:
    """What the log vouches for when an entry is made."""
    return {
        "entry": actual.pk,
        "day": actual.day.isoformat(),
        "arrives": actual.arrives.isoformat(),
        "from": actual.source_code,
        "to": actual.target_code,
        "bricks": bricks,
        "zone": actual.zone_id,
        "extra": actual.extra,
        "reference": actual.reference,
        "note": actual.note,
        "reverses": actual.reverses_id,
        "by": actual.recorded_by,
    }
