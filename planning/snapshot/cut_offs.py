"""Gives each lane and route its notice, and finds the days on which it is already past its cut-off."""

import datetime as dt
from functools import cache

from planning.orders.notice import Notice, Notices, moment_text
from planning.snapshot.horizon import Data, Horizon


def add_notice(horizon: Horizon, lanes: dict[int, Data], routes: dict[int, Data]) -> None:
    """Put `notice_days` in the records, which are by ID, and fill the horizon's `fixed_days`."""
    notices = Notices(horizon.bank, horizon.days)

    @cache
    def missed(notice: Notice) -> list[dt.datetime]:
        cut_offs = (notices.cut_off(notice, day) for day in horizon.days)
        return [cut_off for cut_off in cut_offs if cut_off and horizon.as_of and cut_off <= horizon.as_of]

    used = set()
    for records, by_id in ((lanes, notices.lanes), (routes, notices.routes)):
        for key in records.keys() & by_id.keys():
            record, notice = records[key], by_id[key]
            record["notice_days"] = notice.days or None
            if missed(notice):
                lane = "from" in record and (record["from"], record["to"], record["transit_days"], record["code"] or "")
                horizon.fixed_days[lane or record["code"]] = len(missed(notice))
                used.add(notice)
    for notice in sorted(used):
        last_day, cut_off = horizon.days[len(missed(notice)) - 1], missed(notice)[-1]
        horizon.notes.append(
            f"Trucks up to {last_day} that had to be ordered by {moment_text(cut_off, horizon.bank)} are fixed: "
            "only those already released can run."
        )
