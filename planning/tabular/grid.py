"""Rows of cells, from delimited text or from JSON, before anything is known of their meaning."""

import csv
import datetime as dt
import io
import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache, partial
from itertools import chain

from planning.tabular.formulas import restore
from planning.tabular.limits import MAX_COLUMNS
from planning.tabular.report import Unreadable, quoted

# A blank cell is ""; None is a key that a JSON row leaves out.
Cell = str | Decimal | dt.date | None
NumberedRow = tuple[int, Sequence[Cell]]

DELIMITERS = ",;\t|"
CACHED_CELLS = 100_000
"""A large file says the same few codes, dates and amounts over and over. This many are remembered."""
# No-break spaces become plain ones, and marks of no width go.
_INVISIBLE = str.maketrans("\u00a0\u202f", "  ", "\u200b\u200e\u200f\u2060\ufeff")
_DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?[ \t]*(?=[\r\n])', re.IGNORECASE)
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"')
PLAIN_NUMBER = re.compile(r"-?\d{1,14}(\.\d{1,20})?", re.ASCII)
"""A number as programs write it. It needs no tidying, which matters in a file with millions."""
_END = "\ufdd0"  # a non-character, which no file holds


class Formatted(Decimal):
    """A workbook's number whose format says something of its meaning."""

    is_dollars = False
    is_percent = False
    """It is a share: 0.08 for what the sheet shows as 8%."""
    is_shown_scaled = False
    """The sheet shows it in thousands or millions, but this is the amount in full."""
    is_scientific = False
    """The sheet shows it with an exponent, as it does when a code such as 12E3 is typed in."""

    def __hash__(self) -> int:
        """Differ from the plain number's, so that a set or a cache does not take $5 and 5 for one cell."""
        return super().__hash__() ^ id(type(self))


class Uncalculated(str):
    """A workbook's formula that has no real result, as opposed to text that starts with an equals sign."""

    __slots__ = ()


class MarkedRow(list[Cell]):
    """A worksheet's row, some of whose cells may be used only in certain columns or with a warning."""

    def __init__(self, cells: Sequence[Cell], *, merged: Sequence[int] = (), doubts: Mapping[int, str]) -> None:
        super().__init__(cells)
        self.merged = merged
        """The positions of the cells that repeat a merged one above."""
        self.doubts = doubts
        """What is doubtful about a cell, by its position, in words that follow the name of its column."""


@dataclass(frozen=True)
class Grid:
    """One way to see a file: a worksheet, or its text split at one delimiter."""

    rows: Callable[[], Iterator[NumberedRow]]
    sheet: str | None = None
    delimiter: str | None = None


def as_cell(value: object) -> Cell:
    if isinstance(value, str):
        return value.strip() if value.isascii() else unicodedata.normalize("NFC", value).translate(_INVISIBLE).strip()
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | Decimal):
        return Decimal(value)
    if isinstance(value, float):
        # Fifteen digits are what a spreadsheet shows, without the binary noise of its arithmetic.
        number = Decimal(f"{value:.15g}")
        return number if number.is_finite() else str(value)
    if isinstance(value, dt.datetime):
        return value.date()
    return value if isinstance(value, dt.date) else str(value)


def text_grids(text: str) -> list[Grid]:
    text = text.rstrip("\x1a")  # the end-of-file mark of older Windows programs
    declared = _DECLARED_DELIMITER.match(text)
    delimiters = declared[1] if declared and declared[1] in DELIMITERS else DELIMITERS
    # StringIO would copy the text for each delimiter, at four bytes a character.
    content = text.encode(errors="surrogatepass")
    return [Grid(partial(_split, content, delimiter), delimiter=delimiter) for delimiter in delimiters]


def _split(content: bytes, delimiter: str) -> Iterator[NumberedRow]:
    # The cache also makes equal cells share one string, which is most of a large forecast's memory.
    cell = lru_cache(maxsize=CACHED_CELLS)(_text_cell)
    lines = chain(io.TextIOWrapper(io.BytesIO(content), "utf-8", "surrogatepass", newline=""), [_END])
    number = 0
    try:
        for number, values in enumerate(csv.reader(lines, delimiter=delimiter, skipinitialspace=True), start=1):
            if values == [_END]:
                return
            if values and values[-1].endswith(_END):
                raise Unreadable("A quotation mark opens here and is never closed.", row=number)
            yield number, tuple(map(cell, values))
    except csv.Error:
        raise Unreadable("A cell is too long. Is a quotation mark left open?", row=number + 1) from None


def _text_cell(text: str) -> Cell:
    if PLAIN_NUMBER.fullmatch(text):
        return text
    if kept := _KEPT_AS_TEXT.fullmatch(text):  # ="007" is how programs keep Excel from dropping zeros
        return as_cell(kept[1])
    return as_cell(restore(text.strip()))


def record_rows(records: Sequence[Mapping[str, object]]) -> tuple[list[str], Iterator[NumberedRow]]:
    """The keys that JSON rows use, as a header, and the rows numbered from 1."""
    keys: dict[str, None] = {}
    for number, record in enumerate(records, start=1):
        if not isinstance(record, Mapping):
            raise Unreadable(f"Expected an object of column names and values, not {quoted(record)}.", row=number)
        keys.update(dict.fromkeys(record))
        if len(keys) > MAX_COLUMNS:
            raise Unreadable(f"There are more than {MAX_COLUMNS} columns.", row=number)
    rows = ([as_cell(record[key]) if key in record else None for key in keys] for record in records)
    return list(keys), enumerate(rows, start=1)
