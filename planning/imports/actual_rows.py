"""Turns each row of an actuals file into the fields of an entry, or leaves it out with a reason."""

import datetime as dt
import re
from collections import defaultdict
from typing import Any, NamedTuple

from planning.actuals.entries import Checker
from planning.imports.actual_loads import Loads, without_zeros
from planning.imports.actual_orders import Known, KnownOrders, Printed, on_service
from planning.imports.sense import doubt_rows
from planning.imports.upload import Upload
from planning.models import Release
from planning.models.orders import CUSTODIAL, Kind
from planning.orders.movements import Dollars
from planning.sheets.lines import Status
from planning.tabular.codes import Codes
from planning.tabular.report import RowError, quoted
from planning.tabular.table import Row, Table
from planning.tabular.writer import as_text
from planning.text import listed
from solvers.problem import FED

TRANSACTIONS = Codes("transaction", {Kind.ORDER.value: Kind.ORDER, Kind.DEPOSIT.value: Kind.DEPOSIT})
_ORDER_NUMBER = re.compile(r"#?([0-9]{1,9})(\.0+)?")
SKIPPED_CANCELLED = "Skipped as cancelled"
SKIPPED_AHEAD = "Skipped as unchanged, and released for a day that is not over"


class Trip(NamedTuple):
    """What a row says of its order, apart from the load. With a number, the rest may be left out."""

    number: int | None
    day: dt.date | None
    source: str | None
    target: str | None
    arrives: dt.date | None


class RowReader:
    def __init__(self, upload: Upload, table: Table, brick_values: Dollars) -> None:
        self._upload = upload
        self._table = table
        self._loads = Loads(table, brick_values)
        self._checker = Checker(upload.bank)
        self._today = upload.bank.today()
        self._places = Codes("vault", {code: code for code in (FED, CUSTODIAL, *self._checker.vaults)})
        self._remarks: defaultdict[str, list[int]] = defaultdict(list)
        self._doubts: defaultdict[str, list[RowError]] = defaultdict(list)
        self.trips = {row: self._trip(row) for row in table}
        numbers = {trip.number for trip in self.trips.values() if trip.number}
        days = {trip.day for trip in self.trips.values() if trip.day and not trip.number}
        self._orders = KnownOrders(upload.bank, numbers, days, brick_values)

    def report_remarks(self) -> None:
        """Note the rows that were skipped, and put a doubt for each way in which rows were read on a guess."""
        self._upload.report.notes += (f"{remark}: row {listed(lines)}." for remark, lines in self._remarks.items())
        for outcome, causes in self._doubts.items():
            doubt_rows(self._upload, f"{outcome}: row {listed(cause.row for cause in causes)}.", causes)

    def read(self, row: Row) -> tuple[dict[str, Any], Dollars] | None:
        """The entry's fields and its load. None for a row that is skipped or in error."""
        extra = bool(row.flag("extra", required=False))
        reference = row.text("reference", required=False) or ""
        left = row.date("actual date", required=False)
        arrived = row.date("actual arrives", required=False)
        given = self._loads.given(row)
        actual = self._loads.actual(row, given)
        if not row.ok:
            return None
        trip, order = self._find_order(row, self.trips[row], extra)
        self._check_totals(row, given, actual, order)
        if actual is not None:
            self._check_planned_is_unchanged(row, given, actual, order)
        elif not (left or arrived) and self._is_skipped(row, trip, given, order):
            return None
        days = {"day": left or trip.day, "arrives": arrived or (None if left else trip.arrives)}
        ends = {"from": trip.source, "to": trip.target}
        fields = {"order": trip.number, **days, **ends, "extra": extra, "reference": reference}
        return (fields, given if actual is None else actual) if row.ok else None

    def _trip(self, row: Row) -> Trip:
        written = _ORDER_NUMBER.fullmatch(as_text(row.cell("order")).replace(",", ""))
        number = int(written[1]) if written else None
        needed = row.is_blank("order")
        day = row.date("date", required=needed)
        if self._table.has("transaction") and not (self._table.has("from") or self._table.has("to")):
            vault = row.code("vault", self._places, required=needed)
            kind = row.code("transaction", TRANSACTIONS)
            source, target = (FED, vault) if kind == Kind.ORDER else (vault, FED)
        else:
            source, target = (row.code(end, self._places, required=needed) for end in ("from", "to"))
        return Trip(number, day, source, target, row.date("arrives", required=False))

    def _find_order(self, row: Row, trip: Trip, extra: bool) -> tuple[Trip, Known | None]:
        """The row's order, if it is plain which that is, and its trip with the number to record it under."""
        named = self._orders.by_number.get(trip.number or 0)
        if named and trip.source in (None, named.ends[0]) and trip.target in (None, named.ends[1]):
            return trip, named
        if not row.is_blank("order"):
            cause = f"There is no order {quoted(row.cell('order'))}."
            if named:
                cause = f"Order {named.number} goes from {' to '.join(named.ends)}."
            if not (trip.day and trip.source and trip.target):
                row.error("order", cause)
                return trip, None
            self._doubt(row, "order", cause, "Matched by day and ends, as the bank has no such order for those ends")
        assert trip.day and trip.source and trip.target
        released = [] if extra else self._orders.on_trip(trip.day, (trip.source, trip.target))
        fitting = released
        if len(released) > 1 and row.has("lane or route"):
            fitting = on_service(released, as_text(row.cell("lane or route")), trip.arrives)
        order = fitting[0] if len(fitting) == 1 else None
        return trip._replace(number=order.number if order and len(released) > 1 else None), order

    def _check_totals(self, row: Row, given: Dollars, actual: Dollars | None, order: Known | None) -> None:
        """Refuse a row that disagrees with itself. A total left as printed, beside a new load, is only a doubt."""
        if not row.ok:
            return
        wrong = self._loads.disagreements(row, given, self._loads.totals)
        earlier = order.loads if order else []
        if not self._loads.is_wide:
            earlier = [{code: load[code] for code in given if code in load} for load in earlier]
        is_new = without_zeros(given) not in earlier
        if wrong and is_new and any(not self._loads.disagreements(row, load, wrong) for load in earlier):
            column, cause = next(iter(wrong.items()))
            self._doubt(row, column, cause, "Read by denomination, as only the totals were left uncorrected")
            wrong = {}
        if actual is None and not row.is_blank("actual dollars"):
            wrong["actual dollars"] = "Give the actual bricks of each denomination too."
        elif actual is not None:
            wrong |= self._loads.disagreements(row, actual, ["actual dollars"])
        for column, cause in wrong.items():
            row.error(column, f"{cause} The row disagrees with itself.")

    def _check_planned_is_unchanged(self, row: Row, given: Dollars, actual: Dollars, order: Known | None) -> None:
        """Refuse a correction in the planned columns that the actual ones would silently overrule."""
        expected = [{}, without_zeros(actual), *(order.loads if order else [])]
        if order and order.printed and without_zeros(given) not in expected:
            row.error(None, "The planned load was changed, and the actual load differs from it. Give only one.")

    def _is_skipped(self, row: Row, trip: Trip, given: Dollars, order: Known | None) -> bool:
        """Whether a row with nothing in its actual columns says nothing of what ran."""
        status, load = as_text(row.cell("status")).casefold(), without_zeros(given)
        same = [printed for printed in order.printed if printed.load == load] if order else []
        if status == Status.CANCELLED and order and order.printed and not order.is_cancelled:
            row.error("status", f"Order {order.number} is not cancelled. If it did not run, give it a load of 0.")
            return False
        was_cancelled = status == Status.CANCELLED or (status == Status.RECORDED and order and order.is_cancelled)
        if was_cancelled and (same or not load or not order):
            self._remarks[SKIPPED_CANCELLED].append(row.line)
            return True
        if not (order and same and self._loads.is_wide and trip.day in (None, order.day)):
            return False
        if self._is_too_early(order, same, status):
            self._remarks[SKIPPED_AHEAD].append(row.line)
            return True
        if order.is_cancelled and load not in order.entered.values():
            cause = f"Order {order.number} has been cancelled since this sheet. If it ran, fill in the actual columns."
            self._doubt(row, None, cause, "Recorded as the sheet has it, though the order has been cancelled since")
        elif load != order.printed[-1].load and load not in order.entered.values():
            cause = f"Order {order.number} has been amended since this sheet. Fill in the actual columns."
            self._doubt(row, None, cause, "Recorded as the sheet has it, though the order has been amended since")
        return False

    def _is_too_early(self, order: Known, same: list[Printed], status: str) -> bool:
        """Whether the order's day is still to come, or is today while the sheet is an earlier day's."""
        if order.day != self._today:
            return order.day > self._today and self._checker.day_fault(order.day) is not None
        if status == Status.KEPT:
            return all(printed.is_ahead for printed in order.printed)
        # Today's own sheet has an order that was released ahead as kept.
        asked_ahead = all(printed.is_ahead for printed in same if printed.change != Release.Change.KEPT)
        return asked_ahead and status in (Status.TO_SEND, Status.AMENDED)

    def _doubt(self, row: Row, column: str | None, cause: str, outcome: str) -> None:
        self._doubts[outcome].append(RowError(row.line, column and self._table.heading(column), cause))
