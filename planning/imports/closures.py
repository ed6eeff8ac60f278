"""The closures file: a row for each day, or span of days, on which a vault, a lane or a route is closed."""

import datetime as dt
from collections.abc import Iterable
from dataclasses import replace

from planning.core.grouping import grouped
from planning.imports.lane_keys import END_COLUMNS, KEY_COLUMNS, read_transit_days
from planning.imports.master import Changes, checked, count
from planning.imports.places import Places
from planning.imports.upload import Upload
from planning.models import Closure, Contract, Denomination, Lane, Route, Vault
from planning.tabular.cells import as_code
from planning.tabular.codes import Codes, DenominationCodes
from planning.tabular.report import Unreadable
from planning.tabular.table import Column, Row
from planning.tabular.writer import Rows, as_text
from planning.text import listed
from solvers import limits

LAYOUT = "A row closes a vault, a lane or a route for a day or a span of days. An import never removes a closure."
COLUMNS = [
    Column("vault", aliases=("vault code", "vault id", "vault name", "location")),
    *(replace(column, required=False) for column in END_COLUMNS),
    *KEY_COLUMNS,
    Column("route", aliases=("route code", "route id")),
    Column("contract"),
    Column(
        "date",
        required=True,
        unless=("from",),
        aliases=("day", "closed on", "closure date", "first day", "start", "start date", "from date", "closed from"),
    ),
    Column("last_date", aliases=("last day", "end", "end date", "to date", "closed to", "through", "thru")),
    Column("denomination", aliases=("denom",)),
    Column("reason", aliases=("note", "notes", "comment", "comments", "description", "holiday")),
]
FURTHER_COLUMNS = [
    Column("reopens", aliases=("reopen", "reopens on", "reopen date", "reopening", "reopening date", "open again")),
    Column("status", aliases=("open or closed", "open/closed"), check_spelling=False),
]
"""An export has none of these."""
_NOT_CLOSED = ("open", "cancelled", "canceled")
MAX_CLOSURES = 100_000
"""The days of closure that one file may come to."""
_FRIDAY = 5

Subject = Vault | Lane | Route
Key = tuple[int | None, int | None, int | None, dt.date, int | None]


def load(upload: Upload) -> None:
    _Reader(upload).read().save(upload)


def export() -> tuple[list[str], Rows]:
    related = ("vault", "lane__source", "lane__target", "lane__contract", "route__contract", "denomination")
    return [column.name for column in COLUMNS], list(map(_cells, Closure.objects.select_related(*related)))


class _Reader:
    def __init__(self, upload: Upload) -> None:
        self.bank, self.report = upload.bank, upload.report
        self.table = upload.table([*COLUMNS, *FURTHER_COLUMNS], may_be_empty=True)
        self.has_lanes = self.table.has("date")
        """With no column of dates, "from" and "to" are the first day and the last."""
        self.vaults, self.places = Places(with_fed=False), Places()
        lanes = Lane.objects.select_related("source", "target", "contract").order_by("pk")
        self.lanes = grouped(lanes, lambda lane: (lane.source_code, lane.target_code))
        self.routes = grouped(Route.objects.select_related("contract").order_by("pk"), lambda route: route.code)
        self.route_codes = Codes("route", {code: code for code in self.routes})
        self.contracts = Codes("contract", {row.code: row for row in Contract.objects.all()})
        self.denominations = DenominationCodes({row.code: row for row in Denomination.objects.all()})

    def read(self) -> Changes:
        changes = Changes(Closure)
        stored = {_key(closure): closure for closure in Closure.objects.all()}
        self.report.preview_header = [column.name for column in COLUMNS]
        for key, closure in self._wanted().items():
            record = stored.get(key, closure)
            changed = changes.put(record, {"reason": closure.reason} if closure.reason else {})
            count(self.report, new=not record.pk, changed=changed)
            closure.reason = record.reason
            self.report.show(_cells(closure))
        return changes

    def _wanted(self) -> dict[Key, Closure]:
        """The file's closures. Rows may overlap, and then the last reason holds."""
        wanted: dict[Key, Closure] = {}
        total = 0
        not_closed = {row.line for row in self.table if as_text(row.cell("status")).casefold() in _NOT_CLOSED}
        if not_closed:
            self.report.notes.append(f"Skipped as open or cancelled: row {listed(sorted(not_closed))}.")
        for row in (row for row in self.table if row.line not in not_closed):
            subjects, days = self._subjects(row), self._days(row)
            denomination = row.code("denomination", self.denominations, required=False)
            reason = checked(row, Closure, {"reason": row.text("reason", required=False)}).get("reason", "")
            if denomination and not row.is_blank("vault"):
                row.error("denomination", "A vault closes to all denominations.")
            total += len(subjects) * len(days)
            if total > MAX_CLOSURES:
                raise Unreadable(f"The file closes more than {MAX_CLOSURES:,} days in all.", row=row.line)
            for subject in subjects if row.ok else ():
                for day in days:
                    closure = Closure(bank=self.bank, day=day, denomination=denomination, reason=reason)
                    setattr(closure, str(subject._meta.model_name), subject)
                    if reason or _key(closure) not in wanted:
                        wanted[_key(closure)] = closure
        return wanted

    def _subjects(self, row: Row) -> list[Subject]:
        names_a_lane = self.has_lanes and not (row.is_blank("from") and row.is_blank("to"))
        if [not row.is_blank("vault"), names_a_lane, not row.is_blank("route")].count(True) != 1:
            row.error(None, "Name one thing that is closed: a vault, a lane by 'from' and 'to', or a route.")
            return []
        if not row.is_blank("vault"):
            code = row.code("vault", self.vaults)
            return [self.vaults.vaults[code]] if code else []
        services: Iterable[Lane | Route]
        services = self._lanes(row) if names_a_lane else self.routes.get(row.code("route", self.route_codes) or "", [])
        contract = row.code("contract", self.contracts, required=False)
        subjects: list[Subject] = [service for service in services if contract in (None, service.contract)]
        if row.ok and not subjects:
            row.error(None, f"The bank has no such {'lane' if names_a_lane else 'route'}.")
        return subjects

    def _lanes(self, row: Row) -> list[Lane]:
        """Every lane between the row's ends, or only those with its transit days and its code if it gives them."""
        ends = row.code("from", self.places) or "", row.code("to", self.places) or ""
        transit_days = read_transit_days(row)
        lanes = [lane for lane in self.lanes.get(ends, []) if transit_days in (None, lane.transit_days)]
        code = row.read("code", as_code, required=False) or ""
        if not code and transit_days is None:
            return lanes
        exact = [lane for lane in lanes if lane.code == code]
        return exact or [lane for lane in lanes if not code or lane.code.casefold() == code.casefold()]

    def _days(self, row: Row) -> list[dt.date]:
        """The row's day, or the weekdays of its span."""
        first_column = "date" if self.has_lanes else "from"
        last_column = "last_date" if self.has_lanes or self.table.has("last_date") else "to"
        first, last = row.date(first_column), row.date(last_column, required=False)
        if not last and (reopens := row.date("reopens", required=False)):
            last_column, last = "reopens", reopens - dt.timedelta(1)
        if not first or not last or last == first:
            return [first] if first else []
        if last < first:
            row.error(last_column, "The last day cannot come before the first.")
        elif (last - first).days >= limits.DAYS:
            row.error(last_column, f"A closure can last at most {limits.DAYS} days. Retire what closes for good.")
        span = (first + dt.timedelta(days) for days in range((last - first).days + 1 if row.ok else 0))
        return [day for day in span if day.isoweekday() <= _FRIDAY]


def _key(closure: Closure) -> Key:
    return closure.vault_id, closure.lane_id, closure.route_id, closure.day, closure.denomination_id


def _cells(closure: Closure) -> list[object]:
    lane, route = closure.lane, closure.route
    service = lane or route
    return [
        closure.vault and closure.vault.code,
        *((lane.source_code, lane.target_code, lane.transit_days, lane.code) if lane else [None] * 4),
        *(route and route.code, service and service.contract.code),
        *(closure.day, None, closure.denomination and closure.denomination.code, closure.reason),
    ]
