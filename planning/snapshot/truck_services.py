"""The lanes and routes under contract on some days, each under the code that a problem gives it."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

from django.db.models import Q

from planning.models import Bank, Contract, Lane, Route
from solvers import limits

TruckService = Any
"""A lane's or route's columns, as a named tuple: thousands of model instances take too long to make."""

_TERMS = ("id", "contract_id", "code", "fixed_cost", "cost_per_brick", "truck_dollars", "weekdays")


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
    return TruckServices(
        by_id,
        _told_apart(lanes, [(each.source_id, each.target_id, each.transit_days, each.code) for each in lanes], by_id),
        _told_apart(routes, [each.code for each in routes], by_id),
    )


def _told_apart(
    rows: list[TruckService], keys: Sequence[Hashable], contracts: dict[int, Contract]
) -> list[TruckService]:
    """Where two contracts offer the same lane or route, each gets its contract's code in front."""
    uses: Counter[Hashable] = Counter(keys)
    return [
        row._replace(code="/".join(filter(None, (contracts[row.contract_id].code, row.code)))[: limits.CODE_LENGTH])
        if uses[key] > 1
        else row
        for row, key in zip(rows, keys, strict=True)
    ]


def by_service(rows: Any) -> dict[tuple[int | None, int | None], list[Any]]:
    """Rows that belong to a lane or a route, by the pair of those IDs."""
    grouped = defaultdict(list)
    for row in rows:
        grouped[row.lane_id, row.route_id].append(row)
    return dict(grouped)
