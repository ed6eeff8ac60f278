"""Compares a plan's rows with its file, and names each row that differs."""

from collections.abc import Iterable, Iterator
from typing import Any

from django.db.models import QuerySet

from planning.core.grouping import grouped
from planning.models import Plan, Shipment, ShipmentLoad
from planning.runs.plan_rows import PlanRows, Row
from solvers.problem import FED

_PLACE = ("denomination_id", "vault_id", "zone_id", "week", "day")


class Comparison:
    def __init__(self, stored: Plan, expected: PlanRows) -> None:
        self.stored, self.expected = stored, expected
        known = expected.references
        vaults, denominations, zones = (
            {key: code for code, key in codes.items()} for codes in (known.vaults, known.denominations, known.zones)
        )
        ends: dict[int | None, str] = {None: FED} | vaults
        self.codes: dict[str, dict[Any, str]] = {"source_id": ends, "target_id": ends}
        self.codes |= {"vault_id": vaults, "denomination_id": denominations, "zone_id": zones}

    def faults(self) -> Iterator[str]:
        stored, expected = self.stored, self.expected
        summary = expected.summary()
        if changes := self._changes({name: getattr(stored, name) for name in summary}, summary):
            yield f"{stored}: {changes}."
        yield from self._table("shipment", stored.shipments.all(), expected.shipments())
        yield from self._table("stock row", stored.stocks.all(), expected.stocks())
        yield from self._table("custodial move", stored.custodial_moves.all(), expected.custodial_moves())
        yield from self._table("exception", stored.exceptions.all(), expected.exceptions())
        yield from self._table("ledger entry", stored.ledger.all(), expected.ledger())

    def _table(self, kind: str, rows: QuerySet[Any], expected: Iterable[Row]) -> Iterator[str]:
        found, wanted = _read(rows), list(expected)
        if list(found.values()) == wanted:
            return
        if len(found) == len(wanted):
            # Rows were written in the file's order, so each can be set beside what it was.
            for (key, row), original in zip(found.items(), wanted, strict=True):
                if changes := self._changes(row, original):
                    yield f"{self.stored}, {kind} {key} ({self._name(original)}) has been altered: {changes}."
            return
        unmatched = grouped(wanted, _identity)
        for key, row in found.items():
            if twins := unmatched[_identity(row)]:
                twins.pop()
            else:
                yield f"{self.stored}, {kind} {key} ({self._name(row)}) is not in the plan as it was stored."
        for row in (row for twins in unmatched.values() for row in twins):
            yield f"{self.stored}: a {kind} ({self._name(row)}) is missing."

    def _changes(self, row: Row, original: Row) -> str:
        return "; ".join(
            f"{column_words(name)} is {self._show(name, row[name])}, but was {self._show(name, value)}"
            for name, value in original.items()
            if row[name] != value
        )

    def _name(self, row: Row) -> str:
        if "source_id" in row:
            source, target = (self._show(end, row[end]) for end in ("source_id", "target_id"))
            return f"{source} to {target} on {row['day']}"
        return ", ".join(f"{column_words(name)} {self._show(name, row[name])}" for name in _PLACE if row.get(name))

    def _show(self, name: str, value: Any) -> str:
        if name == "load":
            loads = (f"{bricks} bricks of {self._show('denomination_id', key)}" for key, bricks in value.items())
            return " and ".join(loads) or "empty"
        return self.codes.get(name, {}).get(value) or ("empty" if value in (None, "") else str(value))


def _read(rows: QuerySet[Any]) -> dict[int, Row]:
    found = {row.pop("id"): row for row in rows.order_by("id").values()}
    for row in found.values():
        del row["bank_id"], row["plan_id"]
    if rows.model is Shipment:
        for row in found.values():
            row["load"] = {}
        loads = ShipmentLoad.objects.filter(shipment__in=rows).values_list("shipment_id", "denomination_id", "bricks")
        for shipment, denomination, bricks in loads:
            found[shipment]["load"][denomination] = bricks
    return found


def _identity(row: Row) -> frozenset[tuple[str, Any]]:
    return frozenset((name, frozenset(value.items()) if name == "load" else value) for name, value in row.items())


def column_words(column: str) -> str:
    return column.removesuffix("_id").replace("_", " ")
