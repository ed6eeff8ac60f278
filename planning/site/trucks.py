"""Stored shipments in the light form that tables, charts and downloads share."""

import datetime as dt
from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal

from django.db.models import QuerySet
from django.urls import reverse

from planning.models import Plan, Shipment, ShipmentLoad
from planning.site import figures
from solvers.problem import FED

KINDS = {"order": "Fed order", "deposit": "Fed deposit", "transfer": "Transfer"}


@dataclass(frozen=True, slots=True)
class Truck:
    url: str
    source: str
    source_name: str
    target: str
    target_name: str
    day: dt.date
    arrives: dt.date
    lane: str
    route: str
    carrier: str
    bricks: dict[str, int]
    dollars: Decimal

    @property
    def kind(self) -> str:
        return "order" if self.source == FED else "deposit" if self.target == FED else "transfer"

    @property
    def kind_name(self) -> str:
        return KINDS[self.kind]

    @property
    def total_bricks(self) -> int:
        return sum(self.bricks.values())

    @property
    def heading(self) -> str:
        return f"{self.source_name} → {self.target_name}"

    @property
    def summary(self) -> str:
        amount = f"{figures.bricks(self.total_bricks)}, {figures.cash(self.dollars)}"
        return f"{self.heading}, {figures.day(self.day)}\n{amount}\n{figures.load(self.bricks)}"


def trucks_of(plan: Plan, shipments: QuerySet[Shipment]) -> list[Truck]:
    """The shipments as trucks, in the same order. It takes two queries and makes no model instances."""
    loads: dict[int, dict[str, int]] = defaultdict(dict)
    lines = ShipmentLoad.objects.filter(shipment__in=shipments.values("pk")).order_by("denomination__brick_value")
    for shipment, denomination, bricks in lines.values_list("shipment", "denomination__code", "bricks"):
        loads[shipment][denomination] = bricks
    list_url = reverse("site:shipments", args=[plan.bank.code, plan.pk])
    rows = shipments.values(
        *("pk", "day", "arrives", "lane_code", "route_code", "dollars", "carrier__name", "carrier__code"),
        *("source__code", "source__name", "target__code", "target__name"),
    )
    return [
        Truck(
            url=f"{list_url}{row['pk']}/",
            source=row["source__code"] or FED,
            source_name=row["source__name"] or row["source__code"] or figures.place(FED),
            target=row["target__code"] or FED,
            target_name=row["target__name"] or row["target__code"] or figures.place(FED),
            day=row["day"],
            arrives=row["arrives"],
            lane=row["lane_code"],
            route=row["route_code"],
            carrier=row["carrier__name"] or row["carrier__code"] or "",
            bricks=loads[row["pk"]],
            dollars=row["dollars"],
        )
        for row in rows
    ]
