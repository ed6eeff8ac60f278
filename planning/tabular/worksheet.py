"""Streams the cells of a worksheet's XML.

openpyxl builds several objects for each cell, which makes a large forecast take a minute to read.
"""

import datetime as dt
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import IO, NoReturn
from xml.parsers import expat

from planning.tabular.formats import NumberFormat
from planning.tabular.grid import CACHED_CELLS, Cell, MarkedRow, NumberedRow, Uncalculated, as_cell
from planning.tabular.survey import column_number

_CHUNK_BYTES = 16_384
_MAX_DEPTH = 50
_MAX_COLUMN = 16_384
_MAX_TEXT_LENGTH = 131_072
_MAX_DAY_NUMBER = 100_000
_SECONDS_A_DAY = 86_400
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_GENERAL = NumberFormat()
_MAYBE_STALE = (
    "has formulas, and the workbook says that their results are out of date. Open it in Excel and save it again."
)


@dataclass(frozen=True)
class Lookups:
    """What a workbook keeps outside its sheets."""

    shared_text: list[Cell]
    formats: Mapping[str | None, NumberFormat]
    """By the number of the style that has them."""
    day_zero: dt.date
    needs_calculating: bool = False
    """Whether it asks to be calculated on opening. Programs write that; Excel and LibreOffice do not."""

    def cell(self, kind: str | None, style: str | None, text: str) -> Cell:
        match kind:
            case "s":
                return self.shared_text[int(text)]
            case "b":
                return as_cell(text.strip() == "1")
            case "n" | None:
                return self._number(float(text), self.formats.get(style, _GENERAL))
        return _text_cell(text)

    def _number(self, number: float, format: NumberFormat) -> Cell:
        if format.is_date and 0 < number < 1:
            return _time_text(number)
        if format.is_date and 1 <= number < _MAX_DAY_NUMBER:
            return self.day_zero + dt.timedelta(days=int(number))
        cell = as_cell(number)
        return format.kind(cell) if format.kind and isinstance(cell, Decimal) else cell


def shared_text(part: IO[bytes]) -> list[Cell]:
    parser = _Parser(Lookups([], {}, dt.date.min), has_results=False)
    for _ in parser.chunks(part):
        pass
    return parser.shared


def sheet_rows(part: IO[bytes], lookups: Lookups, *, has_results: bool) -> Iterator[NumberedRow]:
    """The rows that have cells. `has_results` is whether any formula of the sheet has a result other than 0."""
    parser = _Parser(lookups, has_results=has_results)
    for _ in parser.chunks(part):
        rows, parser.rows = parser.rows, []
        yield from rows


class _Parser:
    """Collects rows and shared text from a part's XML.

    Rows hold cells (`c`), and these a value (`v`), text (`t`) or a formula (`f`). Shared text (`si`) holds `t`.
    """

    def __init__(self, lookups: Lookups, *, has_results: bool) -> None:
        self.rows: list[NumberedRow] = []
        self.shared: list[Cell] = []
        self._cell = lru_cache(maxsize=CACHED_CELLS)(lookups.cell)
        self._needs_calculating = lookups.needs_calculating
        self._has_placeholders = lookups.needs_calculating and not has_results
        self._currencies = {
            style: each.other_currency for style, each in lookups.formats.items() if each.other_currency
        }
        self._open = [""]
        self._number = 0
        self._column = 0
        self._cells: list[Cell] = []
        self._doubts: dict[int, str] = {}
        self._attributes: dict[str, str] = {}
        self._text = ""
        self._value: str | None = None
        self._formula: str | None = None

    def chunks(self, part: IO[bytes]) -> Iterator[None]:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = _refuse  # and with it entities, which can expand without end
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._characters
        while True:
            chunk = part.read(_CHUNK_BYTES)
            parser.Parse(chunk, not chunk)
            if len(self._open) > _MAX_DEPTH or len(self._text) + len(self._value or "") > _MAX_TEXT_LENGTH:
                _refuse()
            yield
            if not chunk:
                return

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        if ":" in name:
            name = name.partition(":")[2]
        self._open.append(name)
        if name == "v":
            self._value = ""
        elif name == "c" or name == "si":
            self._attributes = attributes
            self._text = ""
            self._value = self._formula = None
        elif name == "row":
            self._number = int(attributes.get("r") or self._number + 1)
            self._column = 0
            self._cells = []
        elif name == "f":
            self._formula = "="

    def _characters(self, text: str) -> None:
        inside = self._open[-1]
        if inside == "v":
            self._value = self._value + text if self._value else text
        elif inside == "t" and self._open[-2] != "rPh":  # rPh is a guide to pronunciation
            self._text += text
        elif inside == "f":
            self._formula = f"={text}"

    def _end(self, _: str) -> None:
        name = self._open.pop()
        if name == "c":
            self._end_cell()
        elif name == "row" and self._doubts:
            self.rows.append((self._number, MarkedRow(self._cells, doubts=self._doubts)))
            self._doubts = {}
        elif name == "row" and self._cells:
            self.rows.append((self._number, tuple(self._cells)))
        elif name == "si":
            self.shared.append(_text_cell(self._text))

    def _end_cell(self) -> None:
        attributes, cells = self._attributes, self._cells
        place, kind, style = attributes.get("r"), attributes.get("t"), attributes.get("s")
        column = self._column = column_number(place.rstrip("0123456789")) if place else self._column + 1
        # Some programs write a cell both as text and as a value.
        text = (self._text or self._value) if kind == "inlineStr" else (self._value or self._text)
        cell: Cell
        if self._formula and not self._has_result(kind, text):
            cell = Uncalculated(self._formula)  # it must not pass for a blank, or for 0
        elif text:
            cell = self._cell(kind, style, text)
            if self._formula and self._needs_calculating:
                self._doubts[column - 1] = _MAYBE_STALE
            elif style in self._currencies and isinstance(cell, Decimal):
                self._doubts[column - 1] = f"is formatted as {self._currencies[style]}. Amounts must be US dollars."
        else:
            return
        if gap := column - 1 - len(cells):
            if gap < 0 or column > _MAX_COLUMN:
                _refuse()
            cells += [""] * gap
        cells.append(cell)

    def _has_result(self, kind: str | None, text: str | None) -> bool:
        if self._has_placeholders and not (text or "").strip("0."):
            return False
        return bool(text) or (kind == "str" and self._value is not None)


def _time_text(share_of_day: float) -> str:
    """A workbook's time of day, which it keeps as a share of a day, as text such as 9:30:00."""
    return str(dt.timedelta(seconds=round(share_of_day * _SECONDS_A_DAY)))


def _text_cell(text: str) -> Cell:
    return as_cell(_ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), text))


def _refuse(*_: object) -> NoReturn:
    raise ValueError("No spreadsheet writes this.")
