"""Reads a bank's approvals and entries day by day, for migration 0004."""

import datetime as dt
import json
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from django.apps.registry import Apps
from django.db.models import F, Q

from planning.migrations._old_matching import Bricks, Entry, Plan, Shipment, Trip, Truck

DAYS_AT_ONCE = 20
"""Bounds the memory that a large bank takes."""

ONCE_APPROVED = ("approved", "superseded")


@dataclass
class Day:
    date: dt.date
    plans: list[Plan] = field(default_factory=list)
    """In the order of approval. Each superseded the one before it."""
    entries: list[Entry] = field(default_factory=list)
    """Oldest first, without the reversals."""
    runs: dict[int, dt.datetime] = field(default_factory=dict)
    """When each run was made, by its ID. Only those count whose plan can be approved or adjusted."""


class OldBooks:
    """One bank's rows, read through the migration's own models."""

    def __init__(self, apps: Apps, bank: int) -> None:
        self._apps = apps
        self._bank = bank
        self._vaults = dict(self._rows("Vault").values_list("code", "pk"))
        self.zones: dict[int | None, int | None] = dict(self._rows("Vault").values_list("pk", "zone"))
        """Each vault's zone today."""

    def batches(self) -> Iterator[list[Day]]:
        """The days that have an approval or an entry, in order, a few at a time."""
        approved = self._rows("Decision").filter(state__in=ONCE_APPROVED).values_list("day", flat=True)
        entered = self._rows("Actual").values_list("day", flat=True).distinct()
        dates = sorted({*approved, *entered})
        for start in range(0, len(dates), DAYS_AT_ONCE):
            days = {date: Day(date) for date in dates[start : start + DAYS_AT_ONCE]}
            self._add_plans(days)
            self._add_entries(days)
            self._add_runs(days)
            yield list(days.values())

    def committed(self, run: int) -> dict[Truck, Bricks]:
        """The loads that a run's frozen problem holds as committed on its first day."""
        problem = json.loads(self._rows("Snapshot").values_list("problem", flat=True).get(run=run))
        loads = {}
        for record in problem.get("committed", []):
            if record["day"] == problem["days"][0]:
                trip = _truck_trip(self._vaults.get(record["from"]), self._vaults.get(record["to"]))
                loads[Truck(trip, record.get("lane") or "", record.get("route") or "")] = record["bricks"]
        return loads

    def _rows(self, model: str) -> Any:
        return self._apps.get_model("planning", model).objects.filter(bank=self._bank)

    def _add_plans(self, days: dict[dt.date, Day]) -> None:
        decisions = self._rows("Decision").filter(day__in=days, state__in=ONCE_APPROVED).order_by("pk")
        columns = ("day", "plan", "plan__run", "plan__run__created_at", "decided_at")
        plans = {}
        for day, pk, run, made_at, approved_at in decisions.values_list(*columns):
            plans[pk] = Plan(pk, run, made_at, approved_at, shipments=[])
            days[day].plans.append(plans[pk])
        on_first_day = Q(plan__in=decisions.values("plan"), day=F("plan__day"))
        self._add_shipments(plans, on_first_day)
        self._add_custodial_moves(plans, on_first_day)

    def _add_shipments(self, plans: dict[int, Plan], on_first_day: Q) -> None:
        shipments = self._rows("Shipment").filter(on_first_day).order_by("pk")
        loads = self._loads("ShipmentLoad", "shipment", shipments)
        columns = ("pk", "plan", "source", "target", "lane_code", "route_code", "arrives", "carrier")
        for pk, plan, source, target, lane, route, arrives, carrier in shipments.values_list(*columns):
            truck = Truck(_truck_trip(source, target), lane, route)
            plans[plan].shipments.append(Shipment(truck, arrives, loads[pk], carrier))

    def _add_custodial_moves(self, plans: dict[int, Plan], on_first_day: Q) -> None:
        lines = self._rows("CustodialMove").filter(on_first_day).exclude(bricks=0).order_by("pk")
        moves: dict[tuple[int, Trip], Shipment] = {}
        for plan, day, vault, code, bricks in lines.values_list("plan", "day", "vault", "denomination__code", "bricks"):
            trip = Trip("to_custodial", vault, None) if bricks > 0 else Trip("from_custodial", None, vault)
            if (plan, trip) not in moves:
                moves[plan, trip] = Shipment(Truck(trip, "", ""), day, bricks={})
                plans[plan].shipments.append(moves[plan, trip])
            moves[plan, trip].bricks[code] = abs(bricks)

    def _add_entries(self, days: dict[dt.date, Day]) -> None:
        entries = self._rows("Actual").filter(day__in=days, reverses=None).order_by("pk")
        loads = self._loads("ActualLoad", "actual", entries)
        columns = ("pk", "day", "kind", "source", "target", "arrives", "zone", "extra", "reference", "recorded_at")
        for row in entries.values(*columns, "reversal", reversed_at=F("reversal__recorded_at")):
            day = days[row.pop("day")]
            trip = Trip(row.pop("kind"), row.pop("source"), row.pop("target"))
            day.entries.append(Entry(trip=trip, bricks=loads[row["pk"]], **row))

    def _add_runs(self, days: dict[dt.date, Day]) -> None:
        has_or_awaits_plan = Q(plan__isnull=False) | Q(state__in=("queued", "running"))
        runs = self._rows("Run").filter(has_or_awaits_plan, day__in=days, what_if=False)
        for pk, day, made_at in runs.values_list("pk", "day", "created_at"):
            days[day].runs[pk] = made_at

    def _loads(self, model: str, owner: str, owners: Any) -> dict[int, Bricks]:
        """The load of each of the `owners`, which are shipments or entries, by ID."""
        lines = self._rows(model).filter(**{f"{owner}__in": owners}).order_by("pk")
        loads: dict[int, Bricks] = defaultdict(dict)
        for pk, code, bricks in lines.values_list(owner, "denomination__code", "bricks"):
            loads[pk][code] = bricks
        return loads


def _truck_trip(source: int | None, target: int | None) -> Trip:
    if source and target:
        return Trip("transfer", source, target)
    return Trip("deposit" if source else "order", source, target)
