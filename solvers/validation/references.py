"""Checks across fields: codes, list lengths and the calendar.

They run on plain data and pass over any value of the wrong type, so that one reading reports these faults
together with the faults of single values.
"""

import datetime as dt
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from typing import Any

from pydantic import BaseModel

from solvers.errors import Fault
from solvers.records import FED
from solvers.stops import repeated_stops
from solvers.validation.wording import MAX_HINTS, Path, did_you_mean, field_name, quoted

Raw = Mapping[str, Any]

_ZONE_TABLES = ("week_orders", "week_deposits", "fit_share")
_VAULT_SINGLES = ("opening", "custodial_opening")
_VAULT_DAILIES = ("requirements", "process_balance", "custodial_capacity", "safety_stock", "arriving", "stock_error")


def reference_faults(problem: Raw) -> list[Fault]:
    return _References(problem).check()


def records(problem: Raw, key: str) -> Iterator[tuple[Path, Raw]]:
    for index, record in enumerate(items(problem.get(key))):
        if isinstance(record, dict):
            yield (key, index), record


def items(value: Any) -> list[Any]:
    return value if isinstance(value, list) else []


def reserves_of(vault: Raw) -> dict[Any, list[Any]]:
    """A vault's tiers by denomination."""
    reserves = vault.get("reserves")
    return {code: items(tiers) for code, tiers in reserves.items()} if isinstance(reserves, dict) else {}


def ends(record: Raw) -> tuple[Any, Any]:
    """A record's `from` and `to`, which in Python are called `source` and `target`."""
    return record.get("from", record.get("source")), record.get("to", record.get("target"))


class _References:
    def __init__(self, problem: Raw) -> None:
        self.problem = problem
        self.faults: list[Fault] = []
        self.day_count = len(items(problem.get("days")))
        self.days = self.check_days()
        self.denominations = self.unique_codes("denominations")
        self.zones = self.unique_codes("zones")
        self.places = self.unique_codes("vaults") | {FED}
        self.routes = self.unique_codes("routes")

    def check(self) -> list[Fault]:
        self.daily((), self.problem, "annual_rate")
        for path, denomination in records(self.problem, "denominations"):
            self.daily(path, denomination, "carry_per_brick")
        for path, zone in records(self.problem, "zones"):
            for key in _ZONE_TABLES:
                self.by_denomination(path, zone, key)
        for path, vault in records(self.problem, "vaults"):
            self.check_vault(path, vault)
        self.check_lanes()
        for path, route in records(self.problem, "routes"):
            self.check_route(path, route)
        for path, shipment in records(self.problem, "committed"):
            self.check_committed(path, shipment)
        return self.faults

    def fault(self, path: Path, cause: str) -> None:
        self.faults.append(Fault(field_name(path), cause))

    def check_days(self) -> set[dt.date]:
        days: set[dt.date] = set()
        previous = None
        for index, value in enumerate(items(self.problem.get("days"))):
            if (day := _date(value)) is None:
                continue
            if day.weekday() > 4:
                self.fault(("days", index), f"{day} is a {day:%A}; only Monday to Friday can be planned")
            if day in days:
                self.fault(("days", index), f"{day} is listed twice")
            elif previous and day < previous:
                self.fault(("days", index), f"{day} comes after {previous}, but days must be in ascending order")
            days.add(previous := day)
        return days

    def unique_codes(self, key: str) -> set[str]:
        first: dict[str, Path] = {}
        for path, record in records(self.problem, key):
            # A code written without its quotes is reported once, not again wherever it is used.
            if isinstance(code := record.get("code"), str | int) and first.setdefault(str(code), path) != path:
                self.fault((*path, "code"), f"duplicate code {quoted(code)}: {field_name(first[str(code)])} has it too")
        return set(first)

    def known(self, path: Path, code: Any, kind: str, codes: Collection[str]) -> None:
        if isinstance(code, str) and code not in codes:
            hint = did_you_mean(code, codes) if len(self.faults) < MAX_HINTS else ""
            self.fault(path, f"unknown {kind} {quoted(code)}{hint}")

    def daily(self, path: Path, record: Raw, key: str) -> None:
        values = record.get(key)
        if isinstance(values, list) and self.day_count and len(values) != self.day_count:
            self.fault((*path, key), f"needs one value for each day: {self.day_count}, not {len(values)}")

    def by_denomination(self, path: Path, record: Raw, key: str, *, daily: bool = False) -> None:
        if isinstance(table := record.get(key), dict):
            for code in table:
                if self.denominations and code not in self.denominations:
                    self.known((*path, key, code), code, "denomination", self.denominations)
                if daily:
                    self.daily((*path, key), table, code)

    def check_vault(self, path: Path, vault: Raw) -> None:
        if vault.get("code") == FED:
            self.fault((*path, "code"), '"FED" stands for the Federal Reserve and cannot be a vault\'s code')
        self.known((*path, "zone"), vault.get("zone"), "zone", self.zones)
        for key in _VAULT_SINGLES:
            self.by_denomination(path, vault, key)
        for key in _VAULT_DAILIES:
            self.by_denomination(path, vault, key, daily=True)
        self.check_reserves(path, vault)

    def check_reserves(self, path: Path, vault: Raw) -> None:
        self.by_denomination(path, vault, "reserves")
        for code, tiers in reserves_of(vault).items():
            for index, tier in enumerate(tiers):
                fields = vars(tier) if isinstance(tier, BaseModel) else tier
                if isinstance(fields, dict):
                    self.daily((*path, "reserves", code, index), fields, "bricks")
                    self.daily((*path, "reserves", code, index), fields, "penalty")

    def check_prices(self, path: Path, service: Raw) -> None:
        self.daily(path, service, "fixed_cost")
        self.daily(path, service, "cost_per_brick")
        self.by_denomination(path, service, "cost_per_brick", daily=True)

    def check_ends(self, path: Path, record: Raw) -> tuple[Any, Any]:
        source, target = ends(record)
        self.known((*path, "from"), source, "vault", self.places)
        self.known((*path, "to"), target, "vault", self.places)
        if isinstance(source, str) and source == target:
            self.fault((*path, "to"), f'must differ from "from", but both are {quoted(source)}')
        return source, target

    def check_lanes(self) -> None:
        first: dict[tuple[Any, ...], Path] = {}
        for path, lane in records(self.problem, "lanes"):
            source, target = self.check_ends(path, lane)
            self.check_prices(path, lane)
            transit, code = lane.get("transit_days", 0), lane.get("code")
            if not (isinstance(source, str) and isinstance(target, str) and isinstance(transit, int | float)):
                continue
            if transit > 0 and FED in (source, target):
                self.fault((*path, "transit_days"), "must be 0 on a lane to or from the Fed")
            twin = first.setdefault((source, target, transit, code), path) if isinstance(code, str | None) else path
            if twin != path:
                self.fault(
                    (*path, "code"),
                    f"duplicate lane from {quoted(source)} to {quoted(target)}: {field_name(twin)} has the same "
                    "ends and transit days, so each needs a code of its own",
                )

    def check_route(self, path: Path, route: Raw) -> None:
        self.check_prices(path, route)
        stops = items(route.get("stops"))
        repeated = set(repeated_stops([stop if isinstance(stop, str) else index for index, stop in enumerate(stops)]))
        for index, stop in enumerate(stops):
            self.known((*path, "stops", index), stop, "vault", self.places)
            if index in repeated:
                cause = f"{quoted(stop)} is visited twice; only the first and last stop of a loop may be the same"
                self.fault((*path, "stops", index), cause)

    def check_committed(self, path: Path, shipment: Raw) -> None:
        self.check_ends(path, shipment)
        self.known((*path, "route"), shipment.get("route"), "route", self.routes)
        self.by_denomination(path, shipment, "bricks")
        for key in ("day", "arrives"):
            if (day := _date(shipment.get(key))) and self.days and day not in self.days:
                self.fault((*path, key), f"{day} is not one of the days to plan")
        if isinstance(load := shipment.get("bricks"), dict):
            if all(bricks == 0 for bricks in load.values()):
                self.fault((*path, "bricks"), "a committed shipment must carry at least one brick")
            for code, bricks in load.items():
                if isinstance(bricks, int | float) and bricks < 0:
                    self.fault((*path, "bricks", code), f"must not be negative, but is {quoted(bricks)}")


def _date(value: Any) -> dt.date | None:
    with suppress(ValueError):
        return dt.date.fromisoformat(str(value))
    return None
