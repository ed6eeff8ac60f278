"""How long ahead each lane's and route's trucks are ordered, and so when each truck's cut-off falls."""

import datetime as dt
from bisect import bisect_left
from collections.abc import Sequence
from typing import Any, NamedTuple

from django.db.models import Exists, OuterRef, Q, QuerySet

from planning.core.calendar import business_days_between, next_business_day
from planning.models import Bank, Lane, Route, RouteStop
from planning.models.banks import NOON

LOOK_BACK = dt.timedelta(31)
"""Far enough to hold the longest notice, with holidays and closed days."""


class Notice(NamedTuple):
    days: int
    """Business days before the truck leaves."""
    cut_off: dt.time


class Notices:
    """The notice of the bank's lanes and routes, by ID, for trucks on the given days. Most need none."""

    def __init__(self, bank: Bank, days: Sequence[dt.date]) -> None:
        self._bank = bank
        later_stops = RouteStop.objects.filter(route=OuterRef("route"), position__gt=OuterRef("position"))
        fed_stops = RouteStop.objects.filter(Exists(later_stops), bank=bank, vault=None)
        self.lanes = self._of(Lane, from_fed=Lane.objects.filter(bank=bank, source=None).values("pk"))
        self.routes = self._of(Route, from_fed=fed_stops.values("route"))
        self._days = business_days_between(bank=bank, first=days[0] - LOOK_BACK, last=days[-1])

    def cut_off(self, notice: Notice | None, day: dt.date) -> dt.datetime | None:
        """By when a truck that leaves on `day` must be ordered, changed or cancelled."""
        if notice is None:
            return None
        ordered_on = self._days[max(0, bisect_left(self._days, day) - notice.days)] if notice.days else day
        return dt.datetime.combine(ordered_on, notice.cut_off, self._bank.tzinfo)

    def _of(self, model: type[Lane | Route], from_fed: QuerySet[Any, Any]) -> dict[int, Notice]:
        bank = self._bank
        services = model.objects.filter(bank=bank).annotate(from_fed=Q(pk__in=from_fed))
        has_notice = Q(notice_days__gt=0) | Q(cut_off__isnull=False) | Q(from_fed=True)
        notices = {}
        rows = services.filter(has_notice).values_list("pk", "notice_days", "cut_off", "from_fed")
        for pk, own_days, own_cut_off, is_from_fed in rows:
            usual = Notice(bank.fed_notice_days, bank.fed_cut_off) if is_from_fed else Notice(0, NOON)
            days = usual.days if own_days is None else own_days
            if days or own_cut_off is not None:
                notices[pk] = Notice(days, usual.cut_off if own_cut_off is None else own_cut_off)
        return notices


def next_plan_at(*, bank: Bank, day: dt.date) -> dt.datetime:
    """When the plan after that of `day` is due: the next business day, at the time of the nightly run."""
    following = next_business_day(bank=bank, day=day + dt.timedelta(1))
    return dt.datetime.combine(following, bank.nightly_time, bank.tzinfo)


def moment_text(moment: dt.datetime, bank: Bank) -> str:
    return f"{moment.astimezone(bank.tzinfo):%H:%M on %Y-%m-%d}"
