"""Reads a cell as text, as a code, or as yes or no."""

import re

from planning.tabular.grid import Cell
from planning.tabular.report import Unreadable, quoted
from planning.tabular.writer import as_text

_NOT_TEXT = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff]")
_SPREADSHEET_ERRORS = {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"}
_FLAGS = dict.fromkeys(["yes", "y", "true", "t", "1", "x"], True) | dict.fromkeys(["no", "n", "false", "f", "0"], False)


def as_plain_text(cell: Cell) -> str:
    text = as_text(cell)
    if _NOT_TEXT.search(text):
        raise Unreadable(f"{quoted(text)} holds a control character.")
    if text in _SPREADSHEET_ERRORS:
        raise Unreadable(f"{quoted(text)} is a spreadsheet's error, not a value.")
    return text


def as_code(cell: Cell) -> str:
    """The text to look up a vault, zone or the like by."""
    return as_text(cell)


def as_flag(cell: Cell) -> bool:
    flag = _FLAGS.get(as_text(cell).casefold())
    if flag is None:
        raise Unreadable(f"{quoted(cell)} is not yes or no.")
    return flag
