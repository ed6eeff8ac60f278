"""The notes that tell a person how their entries were taken."""

import datetime as dt

from planning.actuals.matching import Match, Report
from planning.core.calendar import business_days_between
from planning.models import Bank
from planning.text import listed


def match_remark(report: Report, match: Match) -> str:
    """What the person should know of how an entry was matched, if anything."""
    order = match.order
    if match.doubt:
        return f"{trip_name(report)}: {match.doubt}"
    if order is None or order.planned is None or match.is_repeat or not report.load:
        return ""
    if not order.is_open:
        return f"{trip_name(report)}: this is order {order.number}, which ran although it was cancelled."
    if order.due != report.trip[0]:
        return f"{trip_name(report)}: this is order {order.number}, which was due on {order.due}."
    return ""


def unusual_days(bank: Bank, days: set[dt.date]) -> list[str]:
    if not days:
        return []
    closed = days.difference(business_days_between(bank=bank, first=min(days), last=max(days)))
    ahead = {day for day in days if day > bank.today()}
    remarks = {"on a closed day": closed, "ahead of the clock, as on a trial": ahead}
    return [f"Recorded {remark}: {listed(sorted(found))}." for remark, found in remarks.items() if found]


def trip_name(report: Report) -> str:
    day, source, target = report.trip
    return f"{source} to {target} on {day}"
