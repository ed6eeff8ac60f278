"""Which version of the forecast a past day is judged by. One that was made after the fact never counts.

A version is in time for a day if it was made before noon on that day, where the bank is, and before any of the day's
flows were recorded.
"""

import datetime as dt
from collections.abc import Mapping

from planning.models import Bank, Decision, ForecastVersion, LogEntry

END_OF_MORNING = dt.time(12)


def versions_in_force(*, bank: Bank, days: list[dt.date]) -> dict[dt.date, int]:
    """The ID of each morning's forecast: its approved plan's if that was in time, or else the last in time."""
    approvals = Decision.objects.filter(bank=bank, state=Decision.State.APPROVED, day__in=days)
    return last_versions_in_time(bank=bank, days=days, rather=dict(approvals.values_list("day", "plan__run__forecast")))


def last_versions_in_time(
    *, bank: Bank, days: list[dt.date], rather: Mapping[dt.date, int] | None = None
) -> dict[dt.date, int]:
    """For each day that has one, the ID of the last version that covers it in time, or of the one in `rather`."""
    if not days:
        return {}
    overlapping = ForecastVersion.objects.filter(bank=bank, first_day__lte=days[-1], last_day__gte=days[0])
    newest_first = list(overlapping.order_by("-number").values_list("pk", "first_day", "last_day", "created_at"))
    found = {}
    for day, deadline in _deadlines(bank, days).items():
        in_time = [pk for pk, first, last, made in newest_first if first <= day <= last and made < deadline]
        if in_time:
            found[day] = rather[day] if rather and rather.get(day) in in_time else in_time[0]
    return found


def _deadlines(bank: Bank, days: list[dt.date]) -> dict[dt.date, dt.datetime]:
    deadlines = {day: dt.datetime.combine(day, END_OF_MORNING, bank.tzinfo) for day in days}
    recordings = LogEntry.objects.filter(bank=bank, action="flows.recorded", at__date__gte=days[0] - dt.timedelta(1))
    for at, subject in recordings.values_list("at", "subject"):
        # The subject ends with the last day recorded, and flows cannot be recorded ahead.
        day = at.astimezone(bank.tzinfo).date()
        if day in deadlines and subject.endswith(day.isoformat()):
            deadlines[day] = min(deadlines[day], at)
    return deadlines
