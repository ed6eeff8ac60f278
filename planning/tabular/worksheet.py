"""Streams the cells of a worksheet's XML.

openpyxl builds several objects for each cell, which makes a large forecast take a minute to read.
"""

import datetime as dt
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import IO, NoReturn
from xml.parsers import expat

from planning.tabular.grid import Cell, NumberedRow, as_cell

_CHUNK_BYTES = 16_384
_MAX_DEPTH = 50
_MAX_COLUMN = 16_384
_MAX_TEXT_LENGTH = 131_072
_MAX_DAY_NUMBER = 100_000
_SECONDS_A_DAY = 86_400
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")


@dataclass(frozen=True)
class Lookups:
    """What a workbook keeps outside its sheets."""

    shared_text: list[Cell]
    date_styles: frozenset[str]
    day_zero: dt.date

    def cell(self, kind: str | None, style: str | None, text: str) -> Cell:
        match kind:
            case "s":
                return self.shared_text[int(text)]
            case "b":
                return as_cell(text.strip() == "1")
            case "n" | None:
                number = float(text)
                if style in self.date_styles and 0 < number < 1:
                    return _time_text(number)
                if style in self.date_styles and 1 <= number < _MAX_DAY_NUMBER:
                    return self.day_zero + dt.timedelta(days=int(number))
                return as_cell(number)
        return _text_cell(text)


def shared_text(part: IO[bytes]) -> list[Cell]:
    parser = _Parser(Lookups([], frozenset(), dt.date.min))
    for _ in parser.chunks(part):
        pass
    return parser.shared


def sheet_rows(part: IO[bytes], lookups: Lookups) -> Iterator[NumberedRow]:
    parser = _Parser(lookups)
    for _ in parser.chunks(part):
        rows, parser.rows = parser.rows, []
        yield from rows


class _Parser:
    """Collects rows and shared text from a part's XML.

    Rows hold cells (`c`), and these a value (`v`), text (`t`) or a formula (`f`). Shared text (`si`) holds `t`.
    """

    def __init__(self, lookups: Lookups) -> None:
        self.rows: list[NumberedRow] = []
        self.shared: list[Cell] = []
        self._cell = lru_cache(maxsize=100_000)(lookups.cell)
        self._open = [""]
        self._number = self._column = 0
        self._cells: list[Cell] = []
        self._attributes: dict[str, str] = {}
        self._text = ""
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
            if len(self._open) > _MAX_DEPTH or len(self._text) > _MAX_TEXT_LENGTH:
                _refuse()
            yield
            if not chunk:
                return

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        if ":" in name:
            name = name.partition(":")[2]
        self._open.append(name)
        if name == "c" or name == "si":
            self._attributes, self._text, self._formula = attributes, "", None
        elif name == "row":
            self._number, self._column, self._cells = int(attributes.get("r", self._number + 1)), 0, []
        elif name == "f":
            self._formula = "="

    def _characters(self, text: str) -> None:
        inside = self._open[-1]
        if inside == "v" or (inside == "t" and self._open[-2] != "rPh"):  # rPh is a guide to pronunciation
            self._text += text
        elif inside == "f":
            self._formula = f"={text}"

    def _end(self, _: str) -> None:
        name = self._open.pop()
        if name == "c":
            self._end_cell()
        elif name == "row" and self._cells:
            self.rows.append((self._number, tuple(self._cells)))
        elif name == "si":
            self.shared.append(_text_cell(self._text))

    def _end_cell(self) -> None:
        place, kind = self._attributes.get("r"), self._attributes.get("t")
        self._column = _column_number(place.rstrip("0123456789")) if place else self._column + 1
        if self._text:
            cell = self._cell(kind, self._attributes.get("s"), self._text)
        elif self._formula and kind != "str":
            cell = self._formula  # never calculated, and it must not pass for a blank
        else:
            return
        if (gap := self._column - 1 - len(self._cells)) < 0 or self._column > _MAX_COLUMN:
            _refuse()
        self._cells += [""] * gap
        self._cells.append(cell)


@cache
def _column_number(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        _refuse()
    return sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters)))


def _time_text(share_of_day: float) -> str:
    """A workbook's time of day, which it keeps as a share of a day, as text such as 9:30:00."""
    return str(dt.timedelta(seconds=round(share_of_day * _SECONDS_A_DAY)))


def _text_cell(text: str) -> Cell:
    return as_cell(_ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), text))


def _refuse(*_: object) -> NoReturn:
    raise ValueError("No spreadsheet writes this.")
