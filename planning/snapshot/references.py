"""Which master rows a problem's codes stand for. A run freezes this, so later edits cannot misdirect its plan."""

import json
from collections.abc import Sequence
from typing import Any, Self

from planning.models import Bank, Denomination, Vault, Zone
from planning.snapshot.truck_services import TruckService, services_of
from solvers.problem import FED, Problem

LaneKey = tuple[str, str, int, str]
"""From, to, transit days and code."""


class References:
    def __init__(self, data: dict[str, Any]) -> None:
        self.data = data
        self.vaults: dict[str, int] = data["vaults"]
        self.denominations: dict[str, int] = data["denominations"]
        self.zones: dict[str, int] = data["zones"]
        # A lane's or route's ID, and its carrier's.
        self.lanes: dict[LaneKey, Sequence[int]] = {tuple(row[:4]): row[4:] for row in data["lanes"]}
        self.routes: dict[str, Sequence[int]] = data["routes"]

    @classmethod
    def of(cls, bank: Bank, problem: Problem) -> Self:
        data: dict[str, Any] = {
            name: dict(model.objects.filter(bank=bank).values_list("code", "id"))
            for name, model in (("vaults", Vault), ("denominations", Denomination), ("zones", Zone))
        }
        places = {None: FED, **{key: code for code, key in data["vaults"].items()}}
        contracts, lanes, routes = services_of(bank, problem.days)

        def ids(service: TruckService) -> list[int]:
            return [service.id, contracts[service.contract_id].carrier_id]

        data["lanes"] = [
            [places[lane.source_id], places[lane.target_id], lane.transit_days, lane.code, *ids(lane)] for lane in lanes
        ]
        data["routes"] = {route.code: ids(route) for route in routes}
        return cls(data)

    @classmethod
    def from_json(cls, text: str) -> Self:
        return cls(json.loads(text))

    def to_json(self) -> str:
        return json.dumps(self.data, separators=(",", ":"))

    def unknown_in(self, problem: Problem) -> list[str]:
        kinds = (
            ("vault", problem.vaults, self.vaults),
            ("denomination", problem.denominations, self.denominations),
            ("zone", problem.zones, self.zones),
        )
        return [f"{kind} {row.code}" for kind, records, known in kinds for row in records if row.code not in known]
