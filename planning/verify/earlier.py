"""Checks the records from before there were seals against what did vouch for them: the log and the plans' rows.

That includes the orders and releases that the upgrade made of them.
"""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from django.db.models import QuerySet

from planning.core.digests import Table
from planning.core.grouping import grouped
from planning.models import Actual, Decision, Order, Plan, Release
from planning.models.orders import CUSTODIAL
from planning.verify.chain import Chain

MAX_DELAY = dt.timedelta(minutes=5)
"""How far a row's time may be from that of its log entry, which was written later in the same transaction."""


class Truck(NamedTuple):
    """A shipment or custodial move, as both a plan's rows and a release give it."""

    day: dt.date
    source: str
    target: str
    arrives: dt.date
    bricks: frozenset[tuple[str, int]]
    carrier: int | None = None
    lane: str = ""
    route: str = ""


def earlier_faults(chain: Chain, sealed_when_added: Mapping[Table, set[int]]) -> Iterator[str]:
    def earlier(rows: QuerySet[Any]) -> Iterator[Any]:
        return (row for row in rows.order_by("pk").iterator() if row.pk not in sealed_when_added[rows.model])

    for number, order in enumerate(earlier(Order.objects.all()), start=1):
        if order.number != number:
            yield f"{order} stands where order {number} should."
            break
    yield from _entry_faults(chain, earlier(Actual.objects.select_related("order", "reverses")))
    releases = list(earlier(Release.objects.select_related("order__source", "order__target")))
    by_plan = grouped(releases, lambda release: release.plan_id)
    for decision in earlier(Decision.objects.select_related("plan")):
        if link := chain.last(f"plan {decision.plan_id}", "plan.approved", "plan.rejected"):
            yield from _time_faults(f"The decision on plan {decision.plan_id}", decision.decided_at, link.at)
        if decision.state != Decision.State.REJECTED:
            yield from _release_faults(decision, by_plan.pop(decision.plan_id, []))
    by_plan.pop(None, None)
    for plan, its_releases in by_plan.items():
        yield from (f"{release.order} has a release that plan {plan} did not make." for release in its_releases)
    yield from _cancellation_faults(releases)


def _time_faults(subject: str, stored: dt.datetime, logged: dt.datetime) -> Iterator[str]:
    if abs(logged - stored) > MAX_DELAY:
        yield f"{subject} is timed {stored:%Y-%m-%d %H:%M %Z}, but was logged at {logged:%Y-%m-%d %H:%M %Z}."


def _entry_faults(chain: Chain, entries: Iterator[Actual]) -> Iterator[str]:
    links = [link for link in chain.links if link.action in ("actual.recorded", "actual.reversed")]
    logged_at = {facts["entry"]: link.at for link in links for facts in link.data["entries"]}
    for entry in entries:
        if entry.pk in logged_at:
            yield from _time_faults(str(entry), entry.recorded_at, logged_at[entry.pk])
        if entry.order is None:
            yield f"{entry} has no order."
        elif _trip(entry) != _trip(entry.order) or (entry.reverses and entry.reverses.order_id != entry.order_id):
            yield f"{entry} does not belong to order {entry.order.number}."


def _trip(row: Actual | Order) -> tuple[object, ...]:
    return row.kind, row.day, row.source_id, row.target_id


def _release_faults(decision: Decision, releases: list[Release]) -> Iterator[str]:
    """An approval released exactly its plan's first day."""
    unreleased = Counter(_first_day(decision.plan))
    for release in releases:
        truck = _released(release)
        is_on_time = abs(release.released_at - decision.decided_at) <= MAX_DELAY
        if unreleased[truck] <= 0 or release.change == Release.Change.CANCELLED or not is_on_time:
            yield f"{release.order} is not as plan {decision.plan_id} released it."
        unreleased[truck] -= 1
    for truck in unreleased.elements():
        yield f"Plan {decision.plan_id} released {truck.source} to {truck.target} on {truck.day}, but no order says so."


def _cancellation_faults(releases: list[Release]) -> Iterator[str]:
    """The upgrade cancelled only orders whose plan was superseded or whose entry was reversed, with their last load."""
    superseded = set(Decision.objects.filter(state=Decision.State.SUPERSEDED).values_list("plan", flat=True))
    with_reversal = set(Actual.objects.exclude(reverses=None).values_list("order", flat=True))
    last: dict[int, Release] = {}
    for release in releases:
        before = last.get(release.order_id)
        last[release.order_id] = release
        if release.plan_id is None:
            had_cause = before and (before.plan_id in superseded or release.order_id in with_reversal)
            is_cancellation = release.change == Release.Change.CANCELLED
            if not (before and had_cause and is_cancellation and _released(before) == _released(release)):
                yield f"{release.order} has a release that neither a plan nor the upgrade made."


def _released(release: Release) -> Truck:
    order = release.order
    load = frozenset(release.bricks.items())
    via = release.carrier_id, release.lane_code, release.route_code
    return Truck(order.day, order.source_code, order.target_code, release.arrives, load, *via)


def _first_day(plan: Plan) -> Iterator[Truck]:
    shipments = plan.shipments.filter(day=plan.day).select_related("source", "target")
    for row in shipments.prefetch_related("loads__denomination"):
        via = row.carrier_id, row.lane_code, row.route_code
        yield Truck(row.day, row.source_code, row.target_code, row.arrives, frozenset(row.bricks.items()), *via)
    moves: defaultdict[tuple[str, str], dict[str, int]] = defaultdict(dict)
    lines = plan.custodial_moves.filter(day=plan.day).exclude(bricks=0)
    for vault, code, bricks in lines.values_list("vault__code", "denomination__code", "bricks"):
        moves[(vault, CUSTODIAL) if bricks > 0 else (CUSTODIAL, vault)][code] = abs(bricks)
    for (source, target), load in moves.items():
        yield Truck(plan.day, source, target, plan.day, frozenset(load.items()))
