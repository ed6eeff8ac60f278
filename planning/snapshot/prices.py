"""A lane's or route's prices day by day. None closes the day, or the day to one denomination."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from decimal import Decimal
from functools import cache
from operator import attrgetter
from typing import Any

from planning.core.grouping import grouped
from planning.models import Closure, Contract, DayPrice, DenominationPrice
from planning.models.contracts import with_fuel
from planning.snapshot.horizon import Data, Horizon, compact, number
from planning.snapshot.truck_services import TruckService

Key = tuple[int | None, int | None]
"""The IDs of a lane and a route, one of which is None."""
_key_of = attrgetter("lane_id", "route_id")
THOUSAND = 1_000


class Prices:
    def __init__(self, horizon: Horizon, contracts: dict[int, Contract]) -> None:
        self.horizon, self.contracts = horizon, contracts
        bank, days = horizon.bank, horizon.days
        self.by_denomination = grouped(DenominationPrice.objects.filter(bank=bank), _key_of)
        self.by_day = grouped(DayPrice.objects.filter(bank=bank, day__in=days), _key_of)
        closures = list(Closure.objects.filter(bank=bank, day__in=days))
        self.closures = grouped(closures, _key_of)
        self.vault_closures: dict[int | None, set[int]] = defaultdict(set)
        for closure in closures:
            if closure.vault_id:
                self.vault_closures[closure.vault_id].add(horizon.index[closure.day])
        self._days_off = cache(self._find_days_off)

    def of(self, key: Key, service: TruckService, calls: Iterable[tuple[int | None, int]]) -> Data:
        """A truck service's prices and limit. `calls` are the vaults it calls at, each with the days since it left."""
        closed = {day - later for vault, later in calls for day in self.vault_closures.get(vault, ())}
        closed |= self._days_off(service.contract_id, service.weekdays)
        return {
            "fixed_cost": self._fixed_cost(key, service, closed),
            "cost_per_brick": self._cost_per_brick(key, service),
            "truck_dollars": number(service.truck_dollars),
        }

    def _find_days_off(self, contract_id: int, weekdays: str) -> set[int]:
        contract = self.contracts[contract_id]
        return {
            index
            for index, day in enumerate(self.horizon.days)
            if str(day.isoweekday()) not in weekdays
            or not (contract.valid_from or day) <= day <= (contract.valid_to or day)
        }

    def _fixed_cost(self, key: Key, service: TruckService, closed: set[int]) -> Any:
        costs = self._daily(key, service.fixed_cost, "fixed_cost", None)
        if service.fuel_surcharge:
            costs = _changed(costs, lambda cost: with_fuel(cost, service.fuel_surcharge))
        return compact(self._without(costs, closed | self._closed(key, None)))

    def _cost_per_brick(self, key: Key, service: TruckService) -> Any:
        usual = self._daily(key, service.cost_per_brick, "cost_per_brick", None)
        own = {price.denomination_id: price.cost_per_brick for price in self.by_denomination.get(key, ())}
        dated = (*self.by_day.get(key, ()), *self.closures.get(key, ()))
        if not (own or service.cost_per_thousand or any(row.denomination_id for row in dated)):
            return compact(usual)
        prices = {}
        for pk, denomination in self.horizon.denominations.items():
            costs = self._daily(key, [own[pk]] * len(usual) if pk in own else usual, "cost_per_brick", pk)
            if by_value := service.cost_per_thousand * denomination.brick_value / THOUSAND:
                costs = _changed(costs, by_value.__add__)
            prices[denomination.code] = compact(self._without(costs, self._closed(key, pk)))
        return prices

    def _daily(self, key: Key, standing: Any, field: str, denomination: int | None) -> list[Any]:
        costs = list(standing) if isinstance(standing, list) else [float(standing)] * len(self.horizon.days)
        for price in self.by_day.get(key, ()):
            if price.denomination_id == denomination and getattr(price, field) is not None:
                costs[self.horizon.index[price.day]] = getattr(price, field)
        return costs

    def _closed(self, key: Key, denomination: int | None) -> set[int]:
        closures = self.closures.get(key, ())
        return {self.horizon.index[row.day] for row in closures if row.denomination_id == denomination}

    @staticmethod
    def _without(costs: list[Any], closed: set[int]) -> list[Any]:
        return [None if index in closed else cost for index, cost in enumerate(costs)] if closed else costs


def _changed(costs: list[Any], change: Callable[[Decimal], Decimal]) -> list[float | None]:
    """Daily prices after a change, which is worked out in decimals. What was closed stays closed."""
    results = {cost: float(change(Decimal(str(cost)))) for cost in set(costs) - {None}}
    return [results.get(cost) for cost in costs]
