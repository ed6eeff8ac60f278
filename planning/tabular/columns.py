"""The columns that a kind of table can have, and which of them a heading names."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from planning.tabular.captions import read_caption
from planning.tabular.codes import face_value

_WORD = re.compile(r"\$?\d+(?:\.0+)?(?:['’]?s)?(?![^\W_])|[^\W_]+|[$¢]")
_DATE_FORMAT_HINT = re.compile(r"\([ymd]+[-/.][ymd]+[-/.][ymd]+\)")
_UNITS = {"$": "dollars", "usd": "dollars", "dollar": "dollars", "brick": "bricks"}


class Measure(StrEnum):
    DOLLARS = "dollars"
    """A sum, such as a limit or a balance, which may well be written in thousands."""
    PRICE = "price"
    """Dollars too, but so few that a title about thousands may not be meant for them."""
    BRICKS = "bricks"
    CASH = "cash"
    """Bricks or dollars, as the file says. `units.settle_unit` works that out."""


@dataclass(frozen=True)
class Column:
    name: str
    required: bool = False
    aliases: tuple[str, ...] = ()
    unless: tuple[str, ...] = ()
    """Columns of which any one makes a required column needless."""
    check_spelling: bool = True
    """Whether a heading that nearly names it is an error. Clear it where files have such columns of their own."""
    measure: Measure | None = None
    """What its numbers count. A title or heading such as "in thousands" then scales them as they are read."""
    is_label: bool = False
    """Whether a blank cell may stand for the one above, as in a pivot table."""
    is_unused: bool = False
    """Whether files have it though nothing reads it, so that nobody is asked about it."""

    @property
    def label(self) -> str:
        return self.name.replace("_", " ")


def heading_key(heading: str) -> str:
    """What is left of a heading without case, spacing and punctuation: `Deposits ($)` is `depositsdollars`."""
    text = _DATE_FORMAT_HINT.sub("", unicodedata.normalize("NFKC", heading[:200]).casefold())
    words = _WORD.findall(text)
    # The `in` of `deposits in dollars` says nothing. The one that ends `cash in` does.
    telling = [word for word in words[:-1] if word != "in"] + words[-1:]
    return "".join(face_value(word) or _UNITS.get(word, word) for word in telling) or text


class ColumnNames:
    """Finds the column that a heading names."""

    def __init__(self, columns: Sequence[Column]) -> None:
        self.by_name = {column.name: column for column in columns}
        self.by_key = {heading_key(alias): column for column in columns for alias in column.aliases}
        self.by_key |= {heading_key(column.name): column for column in columns}

    def named_by(self, heading: str) -> Column | None:
        """A column of money or bricks is also found with its unit and scale added, as in `Capacity ($000)`."""
        if column := self.by_key.get(heading_key(heading)):
            return column
        caption = read_caption(heading)
        base = caption.unit.base if caption.unit else ""
        for spelling in (f"{caption.name} {base}", caption.name):
            column = self.by_key.get(heading_key(spelling))
            if column and column.measure:
                return column
        return None
