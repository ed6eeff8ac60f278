"""The routes file: a row for each route with its stops in one cell, or else a row for each stop."""

import re
from collections.abc import Iterable

from django.core.exceptions import ValidationError

from planning.core.grouping import grouped
from planning.core.master_data import check_stops
from planning.imports import contracts, truck_terms
from planning.imports.denomination_prices import DenominationPrices
from planning.imports.master import Changes, checked, count, unambiguous, without_repeats
from planning.imports.parts import put_in_order
from planning.imports.places import NamedOffices, Places
from planning.imports.upload import Upload
from planning.imports.weekdays import name_weekdays
from planning.models import Carrier, Contract, DenominationPrice, Route, RouteStop, Vault
from planning.tabular.cells import as_code
from planning.tabular.table import Column, Row
from planning.tabular.writer import Rows, as_text
from solvers import limits
from solvers.problem import FED

LAYOUT = (
    "A new code adds a route, and a known one changes it. A blank cell clears a value. What the file leaves out stays "
    "as it is."
)
COLUMNS = [
    Column("route", required=True, aliases=("code", "route code", "route id", "route name", "route no"), is_label=True),
    Column("stops", aliases=("calls at", "itinerary", "stops in order")),
    truck_terms.FIXED_COST,
    truck_terms.COST_PER_BRICK,
    truck_terms.TRUCK_DOLLARS,
    truck_terms.WEEKDAYS,
    truck_terms.ACTIVE,
    *contracts.COLUMNS,
]
STOP_COLUMNS = [
    Column("stop", aliases=("vault", "location", "place"), check_spelling=False),
    Column("position", aliases=("sequence", "seq", "order", "stop order", "stop no", "stop number")),
]
BETWEEN_STOPS = " > "
_SEPARATORS = [re.compile(mark) for mark in (BETWEEN_STOPS, "[-=]*>|[→⇒]", "[;|\n]", " [-–—] | to ", ",", "/", "-")]
"""The first of these that a cell has is the one between its stops, so that a code may hold any later one."""

Stops = list[Vault | None]


def load(upload: Upload) -> None:
    _Reader(upload).read().save(upload)


def export() -> tuple[list[str], Rows]:
    prices, stops = DenominationPrices("route"), _stops()
    rows = [
        _cells(route, [stop.vault for stop in stops[route.pk]]) + prices.cells(route) + truck_terms.last_cells(route)
        for route in _routes()
    ]
    return [column.name for column in (*COLUMNS, *prices.columns, *truck_terms.LAST_COLUMNS)], rows


class _Reader:
    def __init__(self, upload: Upload) -> None:
        self.upload, self.report = upload, upload.report
        self.prices = DenominationPrices("route")
        columns = [*COLUMNS, *self.prices.columns, *truck_terms.LAST_COLUMNS, *STOP_COLUMNS]
        self.table = upload.table(columns, may_be_empty=True)
        self.has_row_for_each_stop = self.table.has("stop") and not self.table.has("stops")
        self.terms = truck_terms.TruckTerms(self.table, Route, COLUMNS)
        self.changes = Changes(Carrier, Contract, Route, RouteStop, DenominationPrice)
        self.contracts = contracts.Contracts(upload.bank)
        self.places = Places()
        self.offices = NamedOffices(self.places)
        self.stored = grouped(_routes(), lambda route: route.code.casefold())
        self.stops = _stops()

    def read(self) -> Changes:
        rows_of = self._rows_by_first()
        named = {row: self._route(row) for row in rows_of}
        keyed = [(route and (route.contract.code, route.code.casefold()), row) for row, route in named.items()]
        for row in without_repeats(self.table, keyed, "route"):
            self._put(rows_of[row], named[row])
        self.contracts.add_new(self.changes, self.report)
        self.offices.doubt_others(self.upload)
        self.terms.conclude(self.upload)
        return self.changes

    def _rows_by_first(self) -> dict[Row, list[Row]]:
        """The rows of each route. Those of its later stops may repeat the terms of the first, or leave them blank."""
        if not self.has_row_for_each_stop:
            return {row: [row] for row in self.table}
        routes = grouped(self.table, lambda row: as_text(row.cell("route")).casefold()).values()
        terms = [column for column in self.table.columns if column not in ("route", "stop", "position")]
        for first, *later in routes:
            for row in later:
                for column in terms:
                    if not row.is_blank(column) and row.cell(column) != first.cell(column):
                        row.error(column, f"A route has one set of terms, and row {first.line} gives others.")
        return {rows[0]: rows for rows in routes}

    def _route(self, row: Row) -> Route | None:
        """The stored or new route that the row is about."""
        code = checked(row, Route, {"code": row.read("route", as_code)}, "route").get("code", "")
        alike = sorted(self.stored.get(code.casefold(), []), key=lambda route: route.code != code)
        contract = self.contracts.of(row, [route.contract for route in alike])
        if not (contract and row.ok):
            return None
        own = (route for route in alike if route.contract_id == contract.pk)
        return next(own, None) or Route(bank=self.upload.bank, contract=contract, code=code)

    def _put(self, rows: list[Row], route: Route | None) -> None:
        row = rows[0]
        values = self.terms.for_new(row) if route and not route.pk else {}
        values |= self.terms.read(row)
        prices = self.prices.read(row)
        stored = self.stops[route.pk] if route else []
        stops = self._read_stops(rows, [stop.vault for stop in stored]) if route else None
        if not (route and stops and row.ok):
            return
        last = stored[-1].position if stored else 0

        def further(number: int) -> RouteStop:
            return RouteStop(bank=self.upload.bank, route=route, position=last + number)

        changed = self.changes.put(route, values)
        changed |= put_in_order(self.changes, stored, [{"vault": vault} for vault in stops], further)
        changed |= self.prices.put(self.changes, route, prices)
        count(self.report, new=not route.pk, changed=changed)
        self.terms.show(row, route, _cells(route, stops), changed=changed)

    def _read_stops(self, rows: list[Row], stored: Stops) -> Stops | None:
        """The route's stops, which are the stored ones unless its rows give others. None after an error."""
        row = rows[0]
        column = "stop" if self.has_row_for_each_stop else "stops"
        if self.has_row_for_each_stop:
            named = [(as_text(stop.cell(column)), stop.code(column, self.places)) for stop in _in_calling_order(rows)]
        elif stored and (not row.has(column) or row.cell(column) == _stops_text(stored)):
            return stored
        else:
            named = [(name, self._place(row, name)) for name in _split(row.text(column) or "")]
        found = [(name, code) for name, code in named if code]
        if len(found) < len(named) or not all(stop.ok for stop in rows):
            return None
        self.offices.add(row.line, found)
        stops = [self.places.vaults.get(code) for _, code in found]
        try:
            check_stops(stops)
        except ValidationError as error:
            row.error(column, " ".join(error.messages))
        if len(stops) > limits.STOPS:
            row.error(column, f"A route can have at most {limits.STOPS} stops.")
        return stops

    def _place(self, row: Row, name: str) -> str | None:
        return row.read("stops", lambda _: self.table.look_up(self.places, name))


def _split(text: str) -> list[str]:
    separator = next((mark for mark in _SEPARATORS if mark.search(text)), _SEPARATORS[0])
    return [name.strip() for name in separator.split(text, limits.STOPS) if name.strip()]


def _in_calling_order(rows: list[Row]) -> list[Row]:
    """The rows of a route's stops by their position, if the file gives one, and otherwise as they stand."""
    if not rows[0].has("position"):
        return rows
    by_position: dict[int, Row] = {}
    for row in rows:
        position = row.whole("position", minimum=0)
        if position is not None and by_position.setdefault(position, row) is not row:
            row.error("position", f"Row {by_position[position].line} has the same place in this route.")
    return [by_position[position] for position in sorted(by_position)]


def _routes() -> Iterable[Route]:
    return Route.objects.select_related("contract__carrier").order_by("pk")


def _stops() -> dict[int, list[RouteStop]]:
    return grouped(RouteStop.objects.select_related("vault"), lambda stop: stop.route_id)


def _stops_text(stops: Stops) -> str:
    return BETWEEN_STOPS.join(vault.code if vault else FED for vault in stops)


def _cells(route: Route, stops: Stops) -> list[object]:
    return [
        *(route.code, _stops_text(stops)),
        *(unambiguous(route.fixed_cost), route.cost_per_brick, unambiguous(route.truck_dollars)),
        *(name_weekdays(route.weekdays), route.active),
        *contracts.cells(route.contract),
    ]
