"""A lane's weekdays: digits from 1 for Monday in the database, names in files and lists."""

import re
from itertools import pairwise, product
from typing import NamedTuple

from planning.tabular.grid import Cell
from planning.tabular.report import Unreadable, quoted
from planning.tabular.writer import as_text

_DAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_FRIDAY, _SUNDAY = 5, 7
_BUSINESS_DAYS = frozenset(range(1, _FRIDAY + 1))
_MEANINGS: dict[str, tuple[int, ...]] = {
    **{f"{name}s"[:length]: (day,) for day, name in enumerate(_DAYS, start=1) for length in range(2, len(name) + 2)},
    **{str(day): (day,) for day in _BUSINESS_DAYS},
    **{"m": (1,), "t": (2, 4), "w": (3,), "weds": (3,), "r": (4,), "f": (5,), "s": (6, 7)},
}
"""The days that each name can stand for."""
_NAME = re.compile("|".join(sorted(_MEANINGS, key=len, reverse=True)))
_EVERY_DAY = re.compile(
    r"daily|all|any|(all |any )?(week ?|business |work(ing)? ?)?days?|[57] ?(days?|x)( a |/| per )week"
)
_FILLER = re.compile(r"\b(every|each|only|on|and)\b|[&+()]")
_THROUGH = re.compile(r" ?(?:[-–—]|\b(?:thru|through|to|until)\b) ?")
_MAX_LENGTH = 100


class Weekdays(NamedTuple):
    digits: str
    has_weekend: bool
    """Whether a Saturday or Sunday was named too. No plan has such a day."""


def name_weekdays(digits: str) -> str:
    if len(digits) == len(_BUSINESS_DAYS):
        return "Mon-Fri"
    return " ".join(_DAYS[int(digit) - 1][:3].title() for digit in digits) or "none"


def parse_weekdays(cell: Cell) -> Weekdays:
    """Read text such as `Mon Wed Fri`, `M/W/F`, `TTh`, `Mon thru Thu`, `daily except Wed` or `135`."""
    text = " ".join(as_text(cell).casefold().split())
    if text == "none":
        return Weekdays("", has_weekend=False)
    wanted, has_exception, unwanted = text.partition("except")
    try:
        days = _days_in(wanted) - (_days_in(unwanted) if has_exception else set())
    except _Unclear:
        raise Unreadable(f"{quoted(cell)} does not say which days it means. Write them as in Tue, Thu.") from None
    except ValueError:
        raise Unreadable(f"{quoted(cell)} is not a list of business days, such as Mon Wed Fri or Mon-Fri.") from None
    if not days & _BUSINESS_DAYS:
        raise Unreadable(f"{quoted(cell)} is not a list of business days. No truck is planned on a Saturday or Sunday.")
    return Weekdays("".join(map(str, sorted(days & _BUSINESS_DAYS))), has_weekend=not days <= _BUSINESS_DAYS)


class _Unclear(ValueError):
    """A letter could stand for either of two days."""


def _days_in(text: str) -> set[int]:
    text = _THROUGH.sub("-", " ".join(_FILLER.sub(" ", text).replace(".", " ").split()))
    if _EVERY_DAY.fullmatch(text):
        return set(_BUSINESS_DAYS)
    if not text or len(text) > _MAX_LENGTH:
        raise ValueError(text)
    days: set[int] = set()
    names: list[str] = []
    for part in re.split(r"[ ,;/|]", text):
        ends = part.strip("-").split("-")
        if len(ends) == 2:
            days.update(_span(*ends))
        else:  # M-W-F is a list, as MWF is
            names += [name for end in ends for name in _names_in(end)]
    return days | _settled(names)


def _names_in(word: str) -> list[str]:
    names = _NAME.findall(word)
    if "".join(names) != word:
        raise ValueError(word)
    return names


def _span(first_name: str, last_name: str) -> range | list[int]:
    if first_name not in _MEANINGS or last_name not in _MEANINGS:
        raise ValueError(first_name, last_name)
    if "t" in (first_name, last_name) or first_name == "s":  # T-Th is as often two days as three
        raise _Unclear
    first, last = _MEANINGS[first_name][0], _MEANINGS[last_name][0]
    if first == _SUNDAY:
        return [first, *range(1, last + 1)]
    if last < first:
        raise ValueError(first_name, last_name)
    return range(first, last + 1)


def _settled(names: list[str]) -> set[int]:
    """The days of a list. A T or an S is the day that the list does not have yet, or else that keeps it in order."""
    letters = [name for name in names if len(_MEANINGS[name]) > 1]
    if not letters:
        return {_MEANINGS[name][0] for name in names}
    if len(names) > len(_DAYS) or names == letters[:1]:
        raise _Unclear
    distinct = [days for days in product(*map(_MEANINGS.__getitem__, names)) if len(set(days)) == len(days)]
    in_order = [days for days in distinct if all(day < later for day, later in pairwise(days))]
    for readings in (distinct, in_order):
        if len({_BUSINESS_DAYS.intersection(days) for days in readings}) == 1:
            return set(readings[0])
    raise _Unclear
