"""Reads a cell as text, as a code, or as yes or no."""

import datetime as dt
import re
from decimal import Decimal

from planning.tabular.grid import Cell, Formatted, Uncalculated
from planning.tabular.report import Unreadable, quoted
from planning.tabular.writer import as_text

_NOT_TEXT = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff]")
_SPREADSHEET_ERRORS = {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"}
_FLAGS = dict.fromkeys(["yes", "y", "true", "t", "1", "x"], True) | dict.fromkeys(["no", "n", "false", "f", "0"], False)
_WITH_EXPONENT = re.compile(r"\d\.\d+E\+\d\d", re.ASCII)
_LARGEST_NOTE = 100  # a denomination is a code too, and 2.00E+01 is still 20
_SPREADSHEET_DIGITS = 15
_RETYPE = "Format the column as Text, and type it again."


def check_calculated(cell: Cell) -> None:
    if isinstance(cell, Uncalculated):
        raise Unreadable(
            f"The formula {quoted(cell)} has no result, as the workbook was never calculated. Open it in Excel and "
            "save it; in LibreOffice, choose Recalculate Hard first."
        )


def as_plain_text(cell: Cell) -> str:
    check_calculated(cell)
    text = as_text(cell)
    if isinstance(cell, Decimal) and cell.adjusted() >= _SPREADSHEET_DIGITS >= len(cell.as_tuple().digits):
        raise Unreadable(f"{quoted(cell)} was kept as a number, which lost its last digits. {_RETYPE}")
    if _NOT_TEXT.search(text):
        raise Unreadable(f"{quoted(text)} holds a control character.")
    if text in _SPREADSHEET_ERRORS:
        raise Unreadable(f"{quoted(text)} is a spreadsheet's error, not a value.")
    return text


def as_code(cell: Cell) -> str:
    """The text to look up a vault, zone or the like by. A code that a spreadsheet has changed is refused."""
    if isinstance(cell, dt.date):
        raise Unreadable(f"{quoted(cell)} is a date. A spreadsheet makes one of a code such as MAR1 or 3-1. {_RETYPE}")
    text = as_plain_text(cell)
    has_exponent = cell.is_scientific if isinstance(cell, Formatted) else _WITH_EXPONENT.fullmatch(text)
    if has_exponent and not 1 <= Decimal(text) <= _LARGEST_NOTE:
        cause = "is a number with an exponent. A spreadsheet makes one of a code such as 12E3."
        raise Unreadable(f"{quoted(cell)} {cause} {_RETYPE}")
    return text


def as_flag(cell: Cell) -> bool:
    check_calculated(cell)
    flag = _FLAGS.get(as_text(cell).casefold())
    if flag is None:
        raise Unreadable(f"{quoted(cell)} is not yes or no.")
    return flag
