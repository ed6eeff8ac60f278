"""Chooses orders for a list, so that the database does the filtering and paging. `standing` then reads them."""

import datetime as dt
from typing import Any

from django.db.models import Case, Exists, OuterRef, Q, QuerySet, Subquery, Value, When

from planning.models import Actual, Order, Plan, Release
from planning.models.orders import WITH_CUSTODIAL
from planning.orders.movements import State


def with_state(orders: QuerySet[Order], *, today: dt.date) -> QuerySet[Any]:
    """The orders with their `state`, as `Movement.state` gives it, and with `actual_day`, the day of their entry."""
    entry = Actual.objects.filter(order=OuterRef("pk"), reverses=None, reversal=None)
    moved = entry.filter(loads__isnull=False)
    last_change = Release.objects.filter(order=OuterRef("pk")).order_by("-pk").values("change")[:1]
    in_force = [change for change in Release.Change if change != Release.Change.CANCELLED]
    state = Case(
        When(Exists(moved.filter(arrives__gt=today)), then=Value(State.ON_ITS_WAY)),
        When(Exists(moved), then=Value(State.RECEIVED)),
        When(~Exists(entry), last_change__in=in_force, then=Value(State.RELEASED)),
        default=Value(State.CANCELLED),
    )
    orders = orders.alias(last_change=Subquery(last_change), actual_day=Subquery(entry.values("day")[:1]))
    return orders.annotate(state=state)


def of_day(orders: QuerySet[Order], day: dt.date) -> QuerySet[Any]:
    """The orders that were due that day, or that left on it."""
    left = Actual.objects.filter(day=day, reverses=None, reversal=None)
    return orders.filter(Q(day=day) | Q(pk__in=left.values("order")))


def shipment_orders(plan: Plan) -> dict[int, int]:
    """The number of the order that each of the plan's released shipments is, by the shipment's ID."""
    releases = plan.releases.exclude(change=Release.Change.CANCELLED).exclude(order__kind__in=WITH_CUSTODIAL)
    terms = ("arrives", "lane_code", "route_code")
    rows = releases.values_list("order__number", "order__day", "order__source", "order__target", *terms)
    counted_apart = set(plan.run.counted_orders)
    numbers = {tuple(truck): number for number, *truck in rows if number not in counted_apart}
    last_day = max((day for day, *_ in numbers), default=plan.day)
    shipments = plan.shipments.filter(day__lte=last_day).values_list("pk", "day", "source", "target", *terms)
    return {pk: numbers[tuple(truck)] for pk, *truck in shipments if tuple(truck) in numbers}
