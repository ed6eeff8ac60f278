"""What the parts of a problem's import share."""

import datetime as dt
from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import groupby
from typing import Any, overload

from planning.core.actors import Actor
from planning.core.history import Row, create_rows
from planning.models import Bank, Denomination, Vault
from planning.models.fields import exact
from solvers.problem import Problem


class Decimals:
    """Turns the file's numbers into decimals, and remembers any that lose digits."""

    def __init__(self) -> None:
        self.rounded: dict[float, Decimal] = {}

    @overload
    def __call__(self, number: float) -> Decimal: ...
    @overload
    def __call__(self, number: None) -> None: ...
    def __call__(self, number: float | None) -> Decimal | None:
        if number is None:
            return None
        if float(decimal := exact(number)) != number:
            self.rounded[number] = decimal
        return decimal


class Importer:
    def __init__(self, bank: Bank, actor: Actor, problem: Problem, decimal: Decimals) -> None:
        self.bank, self.actor, self.problem, self.decimal = bank, actor, problem, decimal
        self.days = problem.days
        self.denominations: dict[str, Denomination] = {}
        self.vaults: dict[str, Vault] = {}

    def save(self, rows: Iterable[Row]) -> list[Row]:
        rows = list(rows)
        for row in rows:
            row.bank_id = self.bank.pk
        return create_rows(rows, reason="Imported from a problem file")

    def daily(self, value: Any) -> list[Any]:
        return value if isinstance(value, list) else [value] * len(self.days)

    def spans(self, values: Iterable[Any]) -> Iterator[tuple[dict[str, dt.date | None], Any]]:
        """Each stretch of equal values, with its dates. The last has no end, so that later days can be planned."""
        for value, stretch in groupby(zip(self.days, values, strict=True), key=lambda pair: pair[1]):
            days = [day for day, _ in stretch]
            yield {"valid_from": days[0], "valid_to": None if days[-1] == self.days[-1] else days[-1]}, value


def text(name: str | None) -> str:
    return (name or "").replace("\0", "")  # PostgreSQL cannot store it
