"""The Fed orders and deposits of approved plans: what was planned, and which of it is still to be released."""

import datetime as dt
from collections import defaultdict
from dataclasses import dataclass

from django.db.models import Q, QuerySet
from django.utils import timezone

from planning.core.versions import Versions
from planning.models import Bank, Decision, Order, Shipment, ShipmentLoad, Vault, Zone
from planning.models.orders import WITH_FED, Kind
from planning.orders.movements import Dollars, standing
from planning.orders.notice import Notices
from solvers.problem import FED


@dataclass(frozen=True)
class PlannedDealing:
    shipment: int
    kind: str
    arrives: dt.date
    zone: str | None
    """That of its vault when the plan was approved, as on its order."""
    dollars: Dollars


def planned_dealings(*, bank: Bank, start: dt.date, end: dt.date) -> list[PlannedDealing]:
    """Each day's orders and deposits as the last plan approved by then had them."""
    approvals = _approvals(bank).filter(plan__last_day__gte=start, day__lte=end)
    approved = list(approvals.values_list("plan", "day", "decided_at"))
    if not approved:
        return []
    spans = Q()
    next_days = [day for _, day, _ in approved[1:]] + [dt.date.max]
    for (plan, _, _), next_day in zip(approved, next_days, strict=True):
        spans |= Q(plan=plan, day__lt=next_day)
    shipments = _fed_shipments(bank).filter(spans, day__range=(start, end))

    loads: defaultdict[int, Dollars] = defaultdict(dict)
    lines = ShipmentLoad.objects.filter(shipment__in=shipments)
    for pk, code, bricks, value in lines.values_list(
        "shipment", "denomination__code", "bricks", "denomination__brick_value"
    ):
        loads[pk][code] = bricks * value
    versions = Versions(Vault, bank, "zone_id")
    vaults = {plan: versions.current | versions.at(moment) for plan, _, moment in approved}
    zones: dict[int | None, str] = dict(Zone.objects.filter(bank=bank).values_list("pk", "code"))
    return [
        PlannedDealing(
            shipment=pk,
            kind=Kind.DEPOSIT if source else Kind.ORDER,
            arrives=arrives,
            zone=zones.get(vaults[plan][source or target].zone_id),
            dollars=loads[pk],
        )
        for pk, plan, arrives, source, target in shipments.values_list("pk", "plan", "arrives", "source", "target")
    ]


def still_to_release(*, bank: Bank) -> set[int]:
    """The IDs of the latest approved plan's Fed shipments that are not orders yet, and could still become orders.

    One lapses when its day, or its cut-off, has passed.
    """
    today, now = bank.today(), timezone.now()
    latest = _approvals(bank).select_related("plan").last()
    if latest is None or latest.plan.last_day < today:
        return set()
    ordered, unplanned = set(), set()
    for order in standing(Order.objects.filter(bank=bank, kind__in=WITH_FED, day__gte=today)):
        if order.planned and (order.is_open or order.recorded):
            ordered.add((order.trip, order.planned.lane or "", order.planned.route or ""))
        elif order.recorded and not order.recorded.extra:
            unplanned.add(order.trip)

    notices = Notices(bank, (latest.day, latest.plan.last_day))
    later = _fed_shipments(bank).filter(plan=latest.plan, day__gt=latest.day, day__gte=today)
    columns = ("pk", "day", "source__code", "target__code", "lane", "route", "lane_code", "route_code")
    waiting = set()
    for row in later.values_list(*columns, named=True):
        trip = row.day, row.source__code or FED, row.target__code or FED
        has_order = trip in unplanned or (trip, row.lane_code, row.route_code) in ordered
        cut_off = notices.cut_off(notices.lanes.get(row.lane) or notices.routes.get(row.route), row.day)
        if not has_order and (cut_off is None or cut_off > now):
            waiting.add(row.pk)
    return waiting


def _approvals(bank: Bank) -> QuerySet[Decision]:
    return Decision.objects.filter(bank=bank, state=Decision.State.APPROVED).order_by("day")


def _fed_shipments(bank: Bank) -> QuerySet[Shipment]:
    return Shipment.objects.filter(Q(source=None) | Q(target=None), bank=bank)
