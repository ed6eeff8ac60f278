"""The columns that give a lane or a route its own price for a brick of each denomination."""

from decimal import Decimal
from typing import Literal

from planning.imports.master import Changes, checked
from planning.models import Denomination, DenominationPrice, Lane, Route
from planning.tabular.table import Column, Measure, Row
from planning.tabular.writer import as_text

NOT_CARRIED = "closed"

Wanted = dict[Denomination, dict[str, Decimal | None]]
"""The values of each denomination's own price. With none, it is carried at the usual price."""


class DenominationPrices:
    def __init__(self, owner: Literal["lane", "route"]) -> None:
        self._owner = owner
        self._names = {row: f"cost_per_brick_{row.code}" for row in Denomination.objects.all()}
        self.columns = [Column(name, measure=Measure.PRICE) for name in self._names.values()]
        stored = DenominationPrice.objects.exclude(**{owner: None})
        self._stored = {(getattr(price, f"{owner}_id"), price.denomination_id): price for price in stored}

    def of(self, service: Lane | Route) -> Wanted:
        """The stored prices of a lane or route."""
        prices = {denomination: self._stored.get((service.pk, denomination.pk)) for denomination in self._names}
        return {key: {"cost_per_brick": price.cost_per_brick} if price else {} for key, price in prices.items()}

    def cells(self, service: Lane | Route) -> list[object]:
        prices = (values.get("cost_per_brick", "") for values in self.of(service).values())
        return [NOT_CARRIED if price is None else None if price == "" else price for price in prices]

    def read(self, row: Row) -> Wanted:
        return {denomination: _read(row, column) for denomination, column in self._names.items() if row.has(column)}

    def put(self, changes: Changes, service: Lane | Route, wanted: Wanted) -> bool:
        """Give a lane or route these prices, and say whether that changes anything."""
        changed = False
        for denomination, values in wanted.items():
            stored = self._stored.get((service.pk, denomination.pk))
            if values:
                owner = {"bank_id": service.bank_id, self._owner: service}
                changed |= changes.put(stored or DenominationPrice(denomination=denomination, **owner), values)
            elif stored:
                changes.remove(stored)
                changed = True
        return changed


def _read(row: Row, column: str) -> dict[str, Decimal | None]:
    if as_text(row.cell(column)).casefold() == NOT_CARRIED:
        return {"cost_per_brick": None}
    price = row.number(column, required=False, fine=True)
    return {} if price is None else checked(row, DenominationPrice, {"cost_per_brick": price}, column)
