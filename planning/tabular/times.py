"""Reads a time of day, on the 24-hour clock or with am or pm."""

import datetime as dt
from contextlib import suppress

from planning.tabular.cells import check_calculated
from planning.tabular.grid import Cell
from planning.tabular.report import Unreadable, quoted
from planning.tabular.writer import as_text

_FORMATS = ("%H:%M", "%H:%M:%S", "%I:%M%p", "%I:%M:%S%p", "%I%p")


def parse_time(cell: Cell) -> dt.time:
    """Read a cell as a local time. A bare number is refused, since 2 could be morning or afternoon."""
    check_calculated(cell)
    text = as_text(cell).lower().replace(" ", "").replace("a.m.", "am").replace("p.m.", "pm")
    for pattern in _FORMATS:
        with suppress(ValueError):
            return dt.datetime.strptime(text, pattern).time()  # noqa: DTZ007 (a local time has no zone)
    raise Unreadable(f"{quoted(cell)} is not a time of day. Write it as 14:30 or 2:30 pm, with no time zone.")
