"""The lanes and routes under contract on some days, each under the code that a problem gives it."""

import datetime as dt
from collections import Counter
from collections.abc import Sequence
from operator import attrgetter
from typing import Any, NamedTuple

from django.db.models import Q

from planning.models import Bank, Contract, Lane, Route
from solvers import limits

TruckService = Any
"""A lane's or route's columns, as a named tuple: thousands of model instances take too long to make."""

_PRICES = ("fixed_cost", "fuel_surcharge", "cost_per_brick", "cost_per_thousand")
_TERMS = ("id", "contract_id", "code", *_PRICES, "truck_dollars", "weekdays")


class TruckServices(NamedTuple):
    contracts: dict[int, Contract]
    lanes: list[TruckService]
    routes: list[TruckService]


def services_of(bank: Bank, days: Sequence[dt.date]) -> TruckServices:
    contracts = Contract.objects.filter(
        Q(valid_from__isnull=True) | Q(valid_from__lte=days[-1]),
        Q(valid_to__isnull=True) | Q(valid_to__gte=days[0]),
        bank=bank,
        active=True,
        carrier__active=True,
    )
    by_id = {contract.pk: contract for contract in contracts}
    lane_rows = Lane.objects.filter(contract__in=contracts, active=True).order_by("id")
    lanes = list(lane_rows.values_list(*_TERMS, "source_id", "target_id", "transit_days", "max_trucks", named=True))
    route_rows = Route.objects.filter(contract__in=contracts, active=True).order_by("id")
    routes = list(route_rows.values_list(*_TERMS, named=True))
    lanes = _told_apart(lanes, by_id, "source_id", "target_id", "transit_days", "code")
    return TruckServices(by_id, lanes, _told_apart(routes, by_id, "code"))


def _told_apart(rows: list[TruckService], contracts: dict[int, Contract], *key_fields: str) -> list[TruckService]:
    """The rows, with the contract's code put in front wherever two contracts offer the same lane or route."""
    key_of = attrgetter(*key_fields)
    uses = Counter(map(key_of, rows))

    def prefixed(row: TruckService) -> TruckService:
        code = "/".join(filter(None, (contracts[row.contract_id].code, row.code)))
        return row._replace(code=code[: limits.CODE_LENGTH])

    return [prefixed(row) if uses[key_of(row)] > 1 else row for row in rows]
