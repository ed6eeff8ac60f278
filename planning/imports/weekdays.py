"""A lane's weekdays: digits from 1 for Monday in the database, names in files and lists."""

import re

from planning.tabular.grid import Cell
from planning.tabular.report import Unreadable, quoted
from planning.tabular.writer import as_text

_DAYS = ("monday", "tuesday", "wednesday", "thursday", "friday")
_DIGITS = {name[:length]: digit for digit, name in enumerate(_DAYS, start=1) for length in range(2, len(name) + 1)}
_WORDS = {"daily": "12345", "all": "12345", "m-f": "12345", "none": ""}


def name_weekdays(digits: str) -> str:
    if len(digits) == len(_DAYS):
        return "Mon-Fri"
    return " ".join(_DAYS[int(digit) - 1][:3].title() for digit in digits) or "none"


def parse_weekdays(cell: Cell) -> str:
    """Turn text such as `Mon Wed Fri`, `Mon-Thu` or `135` into digits."""
    text = re.sub(r" ?[-–] ?", "-", " ".join(as_text(cell).casefold().split()))
    if text in _WORDS:
        return _WORDS[text]
    days: set[int] = set()
    for part in filter(None, re.split(r"[ ,;/.]", text)):
        first, _, last = part.partition("-")
        span = _DIGITS.get(first), _DIGITS.get(last or first)
        if re.fullmatch("[1-5]+", part):
            days.update(map(int, part))
        elif span[0] and span[1] and span[0] <= span[1]:
            days.update(range(span[0], span[1] + 1))
        else:
            raise Unreadable(f"{quoted(cell)} is not a list of business days, such as Mon Wed Fri or Mon-Fri.")
    return "".join(map(str, sorted(days)))
