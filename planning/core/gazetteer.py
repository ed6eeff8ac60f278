"""Finds a US town on the map, in the ZIP code areas that the `zipcodes` package carries."""

import re
import unicodedata
from collections import defaultdict
from functools import cache
from statistics import median
from typing import NamedTuple

import zipcodes
from holidays.countries import UnitedStates

STATES: dict[str, str] = {code: name for name, code in UnitedStates.subdivisions_aliases.items()}
"""The name of each state and territory, by its two letters."""

_DECIMALS = 4
_SPELT_OUT = {"st": "saint", "ste": "sainte", "ft": "fort", "mt": "mount"}
_SPELT_OUT |= {"n": "north", "s": "south", "e": "east", "w": "west"}
_ZIP_CODE = re.compile(r"[ ,]+\d{5}(-\d{4})?$")
_MAX_WORDS_IN_A_STATE = 3


class Point(NamedTuple):
    latitude: float
    longitude: float


def state_code(text: str) -> str | None:
    """The two letters of the state that is written as "Texas", "TX" or "tx"."""
    return _state_codes().get(_key(text))


def split_place(city: str, state: str = "") -> tuple[str, str]:
    """The town and its state's letters, where the town may end in its state, as "Dallas, TX 75201" does."""
    town = _ZIP_CODE.sub("", city.strip())
    words = town.split()
    before_comma, _, after_comma = town.rpartition(",")
    if before_comma and (code := state_code(after_comma)) and state in ("", code):
        return before_comma.strip(), code
    # With no comma the last words may be the town's own, as in Port Washington, so the town must be known.
    for count in range(min(_MAX_WORDS_IN_A_STATE, len(words) - 1), 0, -1) if not state else ():
        name, code = " ".join(words[:-count]), state_code(" ".join(words[-count:]))
        if code and locate(name, code):
            return name, code
    return city, state


def locate(city: str, state: str) -> Point | None:
    """The middle of a town, or None if the state has none of that name."""
    return _towns(state).get(_key(city)) if state in STATES else None


@cache
def _towns(state: str) -> dict[str, Point]:
    """A state's towns. One with no post office of its own name lies in the areas whose mail may be addressed to it."""
    own: defaultdict[str, list[Point]] = defaultdict(list)
    shared: defaultdict[str, list[Point]] = defaultdict(list)
    for area in zipcodes.filter_by(state=state):
        point = Point(float(area["lat"] or 0), float(area["long"] or 0))
        if any(point):
            own[_key(area["city"])].append(point)
            for name in (*area["acceptable_cities"], *area["unacceptable_cities"]):
                shared[_key(name)].append(point)
    return {name: _middle(points) for name, points in (shared | own).items() if name}


def _middle(points: list[Point]) -> Point:
    return Point(*(round(median(degrees), _DECIMALS) for degrees in zip(*points, strict=True)))


@cache
def _state_codes() -> dict[str, str]:
    return {_key(text): code for code, name in STATES.items() for text in (code, ".".join(code), name)}


def _key(name: str) -> str:
    """What is left of a name without case, accents, spacing and abbreviations."""
    letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().lower()
    words = re.findall(r"[a-z0-9]+", letters.replace("'", ""))
    return "".join(_SPELT_OUT.get(word, word) for word in words)
