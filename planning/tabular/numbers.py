"""Reads numbers, and works out from a whole file whether its decimal mark is a point or a comma."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from decimal import Decimal
from functools import lru_cache

from planning.tabular.cells import check_calculated
from planning.tabular.grid import PLAIN_NUMBER, Cell, Formatted
from planning.tabular.report import Unreadable, quoted

_EXPONENT = r"(e[+-]?\d{1,2})?"
_SPELLINGS = {
    "point": re.compile(r"(([1-9]\d{0,2}([, ']\d{3})+|\d+)(\.\d*)?|\.\d+)" + _EXPONENT, re.ASCII),
    "comma": re.compile(r"([1-9]\d{0,2}([. ']\d{3})+|\d+)(,\d+)?" + _EXPONENT, re.ASCII),
}
_TO_PLAIN = {"point": str.maketrans("", "", ", '"), "comma": str.maketrans(",", ".", ". '")}
_SIGNS = str.maketrans("−–’", "--'")
_DOLLARS = re.compile(r"us\$|\$|usd|dollars?")
_BRICKS = re.compile(r"bricks?$")
_NEGATIVE = re.compile(r"\((.*)\)|-(.*)|(.*)-")
_DASH = re.compile(r"((us)?\$|usd)? *[-‐‑‒–—―−]{1,3} *(\$|usd)?", re.IGNORECASE)
_PERCENT = re.compile(r"(.{1,50}?) ?(?:[%％]|pct|per ?cent)", re.IGNORECASE)
_CREDIT_OR_DEBIT = re.compile(r"[\d)] ?[cd][rb]\.?$|^[cd][rb]\.? ?[$(\d]", re.IGNORECASE)
# Most numbers look like this, and need none of the tidying below.
_USUAL = re.compile(r"(-?)\$?(\d[\d,.]*)|\(\$?(\d[\d,.]*)\)", re.ASCII)
_AMERICAN = r"\$?[1-9]\d{0,2}(?:,\d{3}){0,4}(?:\.\d{1,20})?"
WITH_COMMAS = re.compile(rf"-?{_AMERICAN}|\({_AMERICAN}\)", re.ASCII)
"""A number as Americans write it, such as `($1,200.50)`. Where the decimal mark is a point, it needs no checking."""
WITHOUT_COMMAS = str.maketrans("(", "-", "$,)")
_MAX_LENGTH = 50
_MAX_NUMBER = Decimal(10) ** 15


def parse_number(cell: Cell, mark: Callable[[str], str | None]) -> Decimal:
    """Read a cell as a number. If it has a point or comma, `mark` gets its digits and names the decimal mark."""
    number = Decimal(cell) if isinstance(cell, Decimal) else _parse(cell, mark)
    if not number.is_finite() or abs(number) >= _MAX_NUMBER:
        raise Unreadable(f"{quoted(cell)} is too large.")
    return number


def parse_share(cell: Cell, mark: Callable[[str], str | None], *, is_percent_heading: bool) -> Decimal:
    """Read a cell as a share of a whole, so that 8% is 0.08. A bare number must suit its heading."""
    if isinstance(cell, Formatted) and cell.is_percent:
        return parse_number(cell, mark)
    if isinstance(cell, str) and (percent := _PERCENT.fullmatch(cell)) and is_number(percent[1]):
        return parse_number(percent[1], mark) / 100
    number = parse_number(cell, mark)
    if names_dollars(cell) and number:
        raise Unreadable(f"{quoted(cell)} is in dollars, but this column is a percentage.")
    if number and is_percent_heading == (abs(number) < 1):
        readings = [f"{number.normalize():f}%", f"{(100 * number).normalize():f}%"]
        raise Unreadable(f"{quoted(cell)} could mean {' or '.join(readings)}. Write it with a percent sign, as in 8%.")
    return number / 100 if is_percent_heading else number


def evident_marks(cells: Iterable[Cell]) -> set[str]:
    """The decimal marks that some number in the file proves, as 0.05 and 1,200,000 prove the point."""
    proven: set[str] = set()
    for cell in cells:
        if not isinstance(cell, str) or (
            "point" in proven and (PLAIN_NUMBER.fullmatch(cell) or WITH_COMMAS.fullmatch(cell))
        ):
            continue
        if len(marks := possible_marks(_unsigned(cell)[1])) == 1:
            proven.add(marks[0])
    return proven


@lru_cache(maxsize=1)  # each number is asked about twice in a row
def possible_marks(digits: str) -> tuple[str, ...]:
    return tuple(mark for mark, spelling in _SPELLINGS.items() if spelling.fullmatch(digits))


def is_number(cell: Cell) -> bool:
    return isinstance(cell, Decimal) or (isinstance(cell, str) and bool(possible_marks(_unsigned(cell)[1])))


def names_dollars(cell: Cell) -> bool:
    if isinstance(cell, Formatted):
        return cell.is_dollars
    return isinstance(cell, str) and bool(_DOLLARS.search(cell.lower())) and is_number(cell)


def is_shown_scaled(cell: Cell) -> bool:
    """Whether a workbook shows the number in thousands or millions, while it holds the amount in full."""
    return isinstance(cell, Formatted) and cell.is_shown_scaled


def is_dash(cell: Cell) -> bool:
    """Whether the cell is a lone dash, which is 0 among amounts and "none" among limits."""
    return isinstance(cell, str) and bool(_DASH.fullmatch(cell))


def _unsigned(text: str) -> tuple[int, str]:
    """The sign, written as -300, (300) or 300-, and the digits without it or their unit."""
    if len(text) > _MAX_LENGTH:
        return 1, ""
    if usual := _USUAL.fullmatch(text):
        return -1 if usual[1] or usual[3] else 1, usual[2] or usual[3]
    text = unicodedata.normalize("NFKC", text).lower().translate(_SIGNS)
    text = _DOLLARS.sub("", text, count=1)
    text = _BRICKS.sub("", text).strip()
    if _DASH.fullmatch(text):  # zero, as accountants write it
        return 1, "0"
    if negative := _NEGATIVE.fullmatch(text):
        return -1, negative[negative.lastindex or 0].strip()
    return 1, text.removeprefix("+")


def _parse(cell: Cell, mark: Callable[[str], str | None]) -> Decimal:
    text = str(cell)
    sign, digits = _unsigned(text)
    possible = possible_marks(digits)
    if not possible:
        check_calculated(cell)
        raise Unreadable(f"{quoted(text)} is not a number. {_advice(text)}".strip())
    chosen = mark(digits) if "." in digits or "," in digits else "point"
    if chosen is None:
        raise Unreadable(
            f"In {quoted(text)} it is unclear whether the decimal mark is a point or a comma.", option="decimal_mark"
        )
    if chosen not in possible:
        raise Unreadable(f"{quoted(text)} is not a number with a decimal {chosen}.", option="decimal_mark")
    return sign * Decimal(digits.translate(_TO_PLAIN[chosen])) + 0  # adding 0 turns -0 into 0


def _advice(text: str) -> str:
    if text.startswith("="):
        return "The formula has no result: open the workbook and save it."
    if _CREDIT_OR_DEBIT.search(text):
        return "CR and DR mean opposite things in different books. Write a minus sign for cash going out instead."
    return ""
