"""Reads dates, and works out from a whole file whether the day or the month comes first."""

import datetime as dt
import re
import unicodedata
from collections.abc import Callable, Iterable
from decimal import Decimal

from planning.tabular.cells import check_calculated
from planning.tabular.grid import Cell
from planning.tabular.report import Unreadable, quoted

_MONTHS = "january february march april may june july august september october november december"
_MONTH_NUMBERS = {
    name[:length]: number for number, name in enumerate(_MONTHS.split(), start=1) for length in (3, 4, len(name))
}
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +")
_TIME = re.compile(r"(t|,? )\d{1,2}:\d\d(:\d\d([.,]\d+)?)? ?([ap]m)? ?(z|utc|[+-]\d\d(:?\d\d)?)?$")
_YEAR_FIRST = re.compile(r"(\d{4})[-/. ](\d{1,2})[-/. ](\d{1,2})|(\d{4})(\d\d)(\d\d)", re.ASCII)
_YEAR_LAST = re.compile(r"(\d{1,2})[-/.] ?(\d{1,2})[-/.] ?(\d{4}|\d\d)")
_NAMED_MONTH = (
    re.compile(r"(?P<day>\d{1,2})(st|nd|rd|th|\.)?[-/ ]?(?P<month>[a-z]+)\.?,?[-/ ]?(?P<year>\d{4}|\d\d)", re.ASCII),
    re.compile(r"(?P<month>[a-z]+)\.?[-/ ](?P<day>\d{1,2})(st|nd|rd|th)?(, ?|[-/ ])(?P<year>\d{4}|\d\d)", re.ASCII),
)
_SERIAL = re.compile(r"(\d{5})([.,]\d+)?", re.ASCII)
_DATE_IN_TEXT = re.compile(
    r"""(?<![\w$./])(?:
        \d{4}[-/.]\d{1,2}[-/.]\d{1,2} | (?:19|20)\d{6} | \d{1,2}[-/.]\d{1,2}[-/.](?:\d{4}|\d\d)
        | \d{1,2}(?:st|nd|rd|th|\.)?[-/ ]?MONTH\.?,?[-/ ]?(?:\d{4}|\d\d(?!(?:st|nd|rd|th)?,?[-/ ]\d{4}))
        | MONTH\.?[-/ ]\d{1,2}(?:st|nd|rd|th)?(?:,[ ]?|[-/ ])(?:\d{4}|\d\d)
    )(?=t\d|(?![^\W_]|[/.,:]\d))""".replace("MONTH", f"(?:{'|'.join(_MONTH_NUMBERS)})"),
    re.IGNORECASE | re.VERBOSE,
)
EXCEL_DAY_ZERO = dt.date(1899, 12, 30)
# Anything outside is a slip of the keyboard, or a number in the wrong column.
_YEARS = range(1990, 2100)


def parse_date(cell: Cell, order: Callable[[], str | None]) -> dt.date:
    """Read a cell as a date. `order` says whether day or month is first, and is asked only if the year is last."""
    try:
        day = cell if isinstance(cell, dt.date) else _parse(cell, order)
    except ValueError:
        check_calculated(cell)
        raise Unreadable(f"{quoted(cell)} is not a date. Write it as YYYY-MM-DD.") from None
    if day.year not in _YEARS:
        raise Unreadable(f"{quoted(cell)} falls outside the years {_YEARS[0]} to {_YEARS[-1]}.")
    return day


def evident_order(cells: Iterable[Cell]) -> str | None:
    """The order that the file's dates prove, such as month-first by 03/25/2026; None if neither or both."""
    orders = set()
    for cell in cells:
        # Most cells are amounts, which the search rules out before they are tidied.
        if isinstance(cell, str) and _YEAR_LAST.search(cell) and (match := _YEAR_LAST.fullmatch(_bare(cell))):
            first, second = int(match[1]), int(match[2])
            if min(first, second) <= 12 < max(first, second) <= 31:
                orders.add("day-first" if first > 12 else "month-first")
    return orders.pop() if len(orders) == 1 else None


def dates_in(text: str) -> list[str]:
    """The pieces of a title or heading that `parse_date` takes as dates, in one date order or the other."""
    pieces = _DATE_IN_TEXT.findall(" ".join(text.replace("_", " ").split()))
    return [piece for piece in pieces if _is_date(piece, "month-first") or _is_date(piece, "day-first")]


def without_dates(text: str) -> str:
    for date in dates_in(text):
        text = text.replace(date, " ")
    return text


def _is_date(text: str, order: str) -> bool:
    try:
        parse_date(text, lambda: order)
    except Unreadable:
        return False
    return True


def _bare(text: str) -> str:
    text = " ".join(unicodedata.normalize("NFKC", text[:80]).lower().split())
    return _TIME.sub("", _WEEKDAY.sub("", text))


def _parse(cell: str | Decimal | None, order: Callable[[], str | None]) -> dt.date:
    text = _bare(str(cell))
    if match := _YEAR_FIRST.fullmatch(text):
        year, month, day = map(int, filter(None, match.groups()))
        return dt.date(year, month, day)
    if match := _YEAR_LAST.fullmatch(text):
        return _year_last(text, int(match[1]), int(match[2]), _year(match[3]), order())
    if match := _SERIAL.fullmatch(text):
        return EXCEL_DAY_ZERO + dt.timedelta(days=int(match[1]))
    for pattern in _NAMED_MONTH:
        if (match := pattern.fullmatch(text)) and match["month"] in _MONTH_NUMBERS:
            return dt.date(_year(match["year"]), _MONTH_NUMBERS[match["month"]], int(match["day"]))
    raise ValueError(text)


def _year(digits: str) -> int:
    return int(digits) + (2000 if len(digits) == 2 else 0)


def _year_last(text: str, first: int, second: int, year: int, order: str | None) -> dt.date:
    low, high = sorted((first, second))
    dt.date(year, low, high)  # raises when it is a date in neither order
    if order is None and first != second:
        doubt = "could have the month or the day first" if high <= 12 else "is in a file that mixes date orders"
        raise Unreadable(f"{quoted(text)} {doubt}. Set the date order, or write YYYY-MM-DD.", option="date_order")
    month, day = (second, first) if order == "day-first" else (first, second)
    if month > 12:
        raise Unreadable(f"{quoted(text)} is not a {order} date.", option="date_order")
    return dt.date(year, month, day)
