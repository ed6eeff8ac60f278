"""An entry for the books as a user gives it, and the checks on it."""

import datetime as dt
from decimal import Decimal
from typing import Annotated

from django.db.models import Max, Min
from pydantic import Field

from planning.core.actors import current_actor
from planning.core.doubts import is_strict
from planning.models import Actual, Bank, Denomination, Position, Run, Vault
from planning.models.orders import CUSTODIAL, WITH_CUSTODIAL, Kind, kind_between
from planning.orders.movements import Dollars, Movement
from solvers import limits
from solvers.problem import FED, Record

MAX_TRANSIT = dt.timedelta(31)
EARLIEST = dt.date(2000, 1, 1)
MAX_ORDER_NUMBER = 2**31 - 1
_NO_CONTROLS = r"^[^\x00-\x08\x0b\x0c\x0e-\x1f]*$"


class Entry(Record):
    """What became of an order, or a truck that had none. An empty load says that the order did not run."""

    order: int | None = Field(default=None, ge=1, le=MAX_ORDER_NUMBER)
    """Its number. With it, the day and ends may be left out."""
    day: dt.date | None = None
    source: str | None = Field(default=None, alias="from")
    target: str | None = Field(default=None, alias="to")
    bricks: dict[str, Annotated[int, Field(ge=0, le=limits.BRICKS)]] = {}
    dollars: dict[str, Annotated[Decimal, Field(ge=0, le=limits.DOLLARS, decimal_places=2)]] = {}
    arrives: dt.date | None = None
    """None means after the days that its order or lane takes."""
    extra: bool = False
    """A further truck, beside any that was released or recorded for the same ends."""
    reference: str = Field(default="", max_length=100, pattern=_NO_CONTROLS)
    note: str = Field(default="", max_length=2_000, pattern=_NO_CONTROLS)


class Checker:
    """Knows the bank's codes and days, so that any number of entries or flows are checked in a few queries."""

    def __init__(self, bank: Bank) -> None:
        self.vaults = {vault.code: vault for vault in Vault.objects.filter(bank=bank)}
        self.denominations = {row.code: row for row in Denomination.objects.filter(bank=bank).order_by("brick_value")}
        self._last_day = _last_day_to_record(bank)

    def day_fault(self, day: dt.date) -> str | None:
        if day > self._last_day:
            return f"{day} is still to come."
        return f"{day} is too long ago." if day < EARLIEST else None

    def load_of(self, entry: Entry) -> Dollars:
        """The entry's load in dollars. Denominations that the bank does not have are left out."""
        amounts = {
            code: entry.dollars.get(code) or entry.bricks.get(code, 0) * denomination.brick_value
            for code, denomination in self.denominations.items()
        }
        return {code: dollars for code, dollars in amounts.items() if dollars}

    def faults(self, entry: Entry, order: Movement | None) -> dict[str, str]:
        """What is wrong with the entry, by the field's name in files. `order` is the one that it names."""
        if entry.order and not order:
            return {"order": f"There is no order {entry.order}."}
        if order:
            day, source, target = entry.day or order.day, order.source, order.target
            faults = _order_faults(entry, order)
        elif entry.day is None or entry.source is None or entry.target is None:
            given = {"day": entry.day, "from": entry.source, "to": entry.target}
            return {name: "Give this, or the order's number." for name, value in given.items() if value is None}
        else:
            day, source, target = entry.day, entry.source, entry.target
            faults = self._end_faults(source, target)
        kind = None if faults else kind_between(source, target)
        # An order can be cancelled ahead of its day.
        if (self.load_of(entry) or day < EARLIEST) and (cause := self.day_fault(day)):
            faults["day"] = cause
        elif cause := _arrival_fault(day, entry.arrives, kind):
            faults["arrives"] = cause
        if entry.extra and not entry.reference:
            faults["reference"] = "An extra truck needs a reference, by which it is known if it is entered again."
        return faults | self._load_faults(entry, kind)

    def _end_faults(self, source: str, target: str) -> dict[str, str]:
        ends = {"from": source, "to": target}
        unknown = {name: code for name, code in ends.items() if code not in (*self.vaults, FED, CUSTODIAL)}
        if not unknown and (source == target or not self.vaults.keys() & {source, target}):
            return {"to": "The two ends must differ, and one of them must be a vault."}
        return {name: f"There is no vault {code!r}." for name, code in unknown.items()}

    def _load_faults(self, entry: Entry, kind: Kind | None) -> dict[str, str]:
        for name, amounts in (("bricks", entry.bricks), ("dollars", entry.dollars)):
            if unknown := [code for code in amounts if code not in self.denominations]:
                return {name: f"There is no denomination {unknown[0]!r}."}
        for code, dollars in entry.dollars.items():
            bricks = dollars // self.denominations[code].brick_value
            if bricks > limits.BRICKS:
                return {"dollars": f"The limit is {limits.BRICKS:,} bricks."}
            if entry.bricks.get(code, bricks) != bricks:
                return {"dollars": f"${dollars:,} in {code} is not the {entry.bricks[code]:,} bricks given beside it."}
        barred = [code for code in self.load_of(entry) if not self.denominations[code].custodial_allowed]
        if kind == Kind.TO_CUSTODIAL and barred:
            return {"bricks": f"The denomination {barred[0]} may not be held as custodial stock."}
        return {}


def _last_day_to_record(bank: Bank) -> dt.date:
    """Today, unless the bank is a trial on a sample dated ahead. Without strict checks that can act out its days."""
    today = bank.today()
    counts = Position.objects.filter(bank=bank).aggregate(first=Min("day"), last=Max("day"))
    if not counts["first"] or counts["first"] <= today or is_strict(bank=bank, actor=current_actor()):
        return today
    return max(counts["last"], Run.objects.filter(bank=bank).aggregate(last=Max("day"))["last"] or today)


def _order_faults(entry: Entry, order: Movement) -> dict[str, str]:
    if entry.source not in (None, order.source) or entry.target not in (None, order.target):
        return {"order": f"Order {order.number} goes from {order.source} to {order.target}."}
    if entry.day and abs(entry.day - order.due) > MAX_TRANSIT:
        return {"order": f"Order {order.number} was due on {order.due}, over {MAX_TRANSIT.days} days from {entry.day}."}
    if entry.extra and order.planned:
        return {"extra": f"Order {order.number} was released, so it is not an extra truck. Leave out one of the two."}
    return {}


def _arrival_fault(day: dt.date, arrives: dt.date | None, kind: Kind | None) -> str | None:
    if arrives is None or arrives == day:
        return None
    if kind in WITH_CUSTODIAL:
        return "A custodial move is made within one day."
    if not dt.timedelta(0) < arrives - day <= MAX_TRANSIT:
        return f"Cash that leaves on {day} arrives then, or within {MAX_TRANSIT.days} days after."
    return None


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
