"""Reads what a title or heading says of the amounts under it: their unit, their scale and their direction."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple, TypeVar

from planning.tabular import vocabulary
from planning.tabular.dates import without_dates

T = TypeVar("T")

MAX_CAPTION_LENGTH = 300
THOUSAND, MILLION = Decimal(1_000), Decimal(1_000_000)


class Unit(NamedTuple):
    name: str
    base: str
    """`bricks` or `dollars`."""
    size: Decimal
    """How many of the base it holds."""


BRICKS = Unit("bricks", "bricks", Decimal(1))
STRAPS = Unit("straps", "bricks", Decimal("0.1"))
NOTES = Unit("notes", "bricks", Decimal("0.001"))
DOLLARS = Unit("dollars", "dollars", Decimal(1))
CENTS = Unit("cents", "dollars", Decimal("0.01"))


class Direction(StrEnum):
    IN = "in"
    OUT = "out"
    REVERSED = "reversed"
    """A net amount, of which above 0 is paid out."""
    UNCLEAR = "unclear"
    """A word such as `debit`, which a vault and its customers use in opposite ways."""
    UNKNOWN_RULE = "unknown rule"
    """A title says what amounts above 0 mean, in words that are not known."""


@dataclass(frozen=True)
class Caption:
    unit: Unit | None = None
    scale: Decimal | None = None
    has_unclear_scale: bool = False
    """It has a scale such as `M`, which is a thousand to some and a million to others."""
    direction: Direction | None = None
    currency: str = ""
    """Any currency that it names other than US dollars."""
    name: str = ""
    """Its text without the unit and the scale."""
    rest: tuple[str, ...] = ()
    """Its words that say none of all this, and are not filler such as `amounts`."""

    @property
    def has_scale(self) -> bool:
        return self.scale is not None or self.has_unclear_scale

    def under(self, outer: "Caption") -> "Caption":
        """This caption, with what it leaves open taken from one further from the numbers."""
        scaled = self if self.has_scale or (self.unit and self.unit.base == "bricks") else outer
        return replace(
            self,
            unit=self.unit or outer.unit,
            scale=scaled.scale,
            has_unclear_scale=scaled.has_unclear_scale,
            direction=self.direction or outer.direction,
            currency=self.currency or ("" if self.unit else outer.currency),
        )


_UNITS = [
    (vocabulary.BRICKS, BRICKS),
    (vocabulary.STRAPS, STRAPS),
    (vocabulary.NOTES, NOTES),
    (vocabulary.CENTS, CENTS),
    (vocabulary.DOLLARS, DOLLARS),
]
_SCALES: list[tuple[re.Pattern[str], Decimal | None]] = [
    (vocabulary.BILLIONS, THOUSAND * MILLION),
    (vocabulary.MILLIONS, MILLION),
    (vocabulary.THOUSANDS, THOUSAND),
    (vocabulary.HUNDREDS, Decimal(100)),
    (vocabulary.UNCLEAR_SCALE, None),
]
_WORD = re.compile(r"\$?\d[\d.]*(?:['’]?s\b)?|[^\W\d_]+")


@lru_cache(maxsize=1_000)
def read_caption(text: str) -> Caption:
    text = tidied(text)
    rates = " ".join(vocabulary.RATES.findall(text))
    text = vocabulary.RATES.sub(" ", text)
    text, brick_sizes = vocabulary.BRICK_SIZE.subn(" ", text)
    currency = vocabulary.OTHER_CURRENCY.search(text)
    names_a_scale = vocabulary.NAMES_A_SCALE.search(text)
    text = vocabulary.PREPOSITION.sub(" ", text)
    scaled, text = _taken_out(text, _SCALES if names_a_scale else [])
    units, text = _taken_out(text, _UNITS)
    unit = BRICKS if brick_sizes else next(iter(units), None)
    if unit == NOTES and scaled == [THOUSAND]:
        unit, scaled = BRICKS, []
    name = " ".join(vocabulary.LINKS.sub(" ", f"{text} {rates}").split())
    direction, undirected = _direction(name)
    return Caption(
        unit=unit,
        scale=scaled[0] if len(scaled) == 1 else None,
        has_unclear_scale=len(scaled) > 1 or scaled == [None],
        direction=direction,
        currency=currency[0].strip().upper() if currency else "",
        name=name,
        rest=tuple(word for word in _WORD.findall(undirected) if word not in vocabulary.FILLER),
    )


def tidied(text: str) -> str:
    """The text in lower case, without dates, and with joined words such as `CashOut` or `kUSD` set apart."""
    text = without_dates(unicodedata.normalize("NFKC", text[:MAX_CAPTION_LENGTH]))
    text = vocabulary.HUMP.sub(" ", text).casefold().replace("’", "'").replace("‘", "'").replace("_", " ")
    return " ".join(vocabulary.JOINED_DOLLARS.sub(r" \g<0> ", text).split())


def _taken_out(text: str, meanings: list[tuple[re.Pattern[str], T]]) -> tuple[list[T], str]:
    """The meanings whose patterns the text holds, and the text without those."""
    found = []
    for pattern, meaning in meanings:
        text, count = pattern.subn(" ", text)
        if count:
            found.append(meaning)
    return found, text


def _direction(text: str) -> tuple[Direction | None, str]:
    """Words for both directions, as in `deposits less withdrawals`, describe a net amount."""
    words = [(vocabulary.OUT, Direction.OUT), (vocabulary.IN, Direction.IN), (vocabulary.UNCLEAR, Direction.UNCLEAR)]
    found, rest = _taken_out(text, words)
    if vocabulary.OUT_LESS_IN.search(text):
        return Direction.REVERSED, rest
    plain = [direction for direction in found if direction != Direction.UNCLEAR]
    return only_one(plain or found), rest


def only_one(values: Iterable[T | None]) -> T | None:
    """The one thing that is said, or None if nothing is or they disagree."""
    said = {value for value in values if value}
    return said.pop() if len(said) == 1 else None
