"""What a plan's sheets look up. Names, stops and truck sizes are as its run froze them, and addresses are today's."""

import datetime as dt
import math
from decimal import Decimal
from typing import NamedTuple

from planning.core.denominations import brick_values
from planning.core.grouping import grouped
from planning.models import Carrier, Plan, Vault, Zone
from planning.models.fields import cents, exact
from planning.models.orders import CUSTODIAL
from planning.runs.stored import problem_of
from solvers.problem import FED


class Place(NamedTuple):
    code: str
    name: str
    address: str = ""
    endpoint: str = ""

    @property
    def is_vault(self) -> bool:
        return self.code not in (FED, CUSTODIAL)

    @property
    def label(self) -> str:
        return f"{self.name} ({self.code})" if self.is_vault and self.name else self.name or self.code

    @property
    def details(self) -> list[str]:
        return list(filter(None, [self.address, self.endpoint and f"Fed endpoint {self.endpoint}"]))


class Directory:
    def __init__(self, plan: Plan) -> None:
        bank, problem = plan.bank, problem_of(plan.run)
        self.bank = bank
        self.carriers = Carrier.objects.filter(bank=bank).in_bulk()
        self.stops = {route.code: route.stops for route in problem.routes}
        self.planned_codes = [denomination.code for denomination in problem.denominations]
        self.brick_values = brick_values(bank)
        self.planned_zones = {vault.code: vault.zone or "" for vault in problem.vaults}
        self._days = {day: index for index, day in enumerate(problem.days)}
        self._lanes = grouped(problem.lanes, lambda lane: (lane.source, lane.target, lane.code or ""))
        self._zones = {zone.code: zone for zone in Zone.objects.filter(bank=bank)}
        names = {vault.code: vault.name or "" for vault in problem.vaults}
        vaults = Vault.objects.filter(bank=bank).values_list("code", "name", "address", "fed_endpoint")
        self._places = {code: Place(code, names.get(code, name), *rest) for code, name, *rest in vaults}
        self._places[CUSTODIAL] = Place(CUSTODIAL, "Custodial stock")

    def place(self, code: str, zone: str) -> Place:
        """One end of an order. The Fed is at the office of the order's zone."""
        return Place(FED, "Federal Reserve", self.office(zone).address) if code == FED else self._places[code]

    def office(self, code: str) -> Place:
        zone = self._zones.get(code)
        if zone is None:
            return Place(FED, "no named office")
        return Place(FED, f"{zone.office or zone.name or 'the office'} (zone {code})", zone.address)

    def in_order(self, bricks: dict[str, int]) -> dict[str, int]:
        """The load from its smallest note to its largest, which is not how every database keeps it."""
        return {code: bricks[code] for code in self.brick_values if code in bricks}

    def dollars(self, bricks: dict[str, int]) -> Decimal:
        return cents(sum(count * self.brick_values[code] for code, count in bricks.items()))

    def lane_trucks(self, lane: tuple[str, str, str], day: dt.date, arrives: dt.date, dollars: Decimal) -> int | None:
        """How many trucks a load needs on the lane with these ends and code. None if the plan had no such lane."""
        lanes = self._lanes[lane]
        if len(lanes) > 1 and {day, arrives} <= self._days.keys():
            lanes = [other for other in lanes if other.transit_days == self._days[arrives] - self._days[day]]
        if len(lanes) != 1:
            return None
        return math.ceil(dollars / exact(lanes[0].truck_dollars)) if lanes[0].truck_dollars else 1
