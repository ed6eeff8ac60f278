"""What a workbook's number format says of a cell: that it is a date, dollars, a percentage, or shown in thousands."""

import re
from functools import cache
from typing import NamedTuple

from planning.tabular.grid import Formatted

# Quoted or escaped text, a bracket, or a character that only pads the cell.
_LITERAL = re.compile(r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[(?P<bracket>[^\]]*)\]|[_*].')
_CURRENCY_TAG = re.compile(r"\$(?P<sign>[^-]+)(-(?P<locale>.*))?")
_US_LOCALE = re.compile(r"([0-9a-f]*0)?(409|45c|475|500a|540a)|[a-z]+-(us|pr)", re.IGNORECASE)
_DOLLARS = re.compile(r"\$|\busd\b|\bdollars?\b", re.IGNORECASE)
_OTHER_CURRENCY = re.compile(r"[€£¥₹₩₱₽]|\b(?!US)[A-Z][A-Za-z]{0,2}\$|\b(EUR|GBP|CAD|MXN|AUD|CHF|JPY|CNY)\b")
_DATE_PART = re.compile(r"[dmyhs]", re.IGNORECASE)
_DIGIT = re.compile(r"[#?]|(?<![s.0])0", re.IGNORECASE)  # but not the zeros of ss.00
_EXPONENT = re.compile(r"[0#.]e[+-]", re.IGNORECASE)
_SCALING_COMMA = re.compile(r"[0#?]\.?,+(?![0#?,])")


class NumberFormat(NamedTuple):
    is_date: bool = False
    other_currency: str = ""
    """The sign of a currency that is not the US dollar."""
    kind: type[Formatted] | None = None
    """What its numbers are read as, if it says something of them."""


def read_format(code: str) -> NumberFormat:
    """Read a format code such as `$#,##0.0,,"M"`."""
    pattern = _LITERAL.sub("", code)
    if _DATE_PART.search(first := pattern.partition(";")[0]) and not _DIGIT.search(first):
        return NumberFormat(is_date=True)
    shown = _LITERAL.sub(_shown, code)
    other = _OTHER_CURRENCY.search(shown)
    other_currency = _tagged_currency(code) or (other[0] if other else "")
    says = {
        "is_dollars": bool(_DOLLARS.search(shown)) and not other_currency,
        "is_percent": "%" in pattern,
        "is_shown_scaled": bool(_SCALING_COMMA.search(pattern)),
        "is_scientific": bool(_EXPONENT.search(pattern)),
    }
    flags = tuple(flag for flag, is_set in says.items() if is_set)
    return NumberFormat(other_currency=other_currency, kind=_kind(flags) if flags else None)


def _shown(literal: re.Match[str]) -> str:
    """The text that a literal puts in the cell."""
    if tag := _CURRENCY_TAG.fullmatch(literal["bracket"] or ""):
        return f" {tag['sign']} "
    return f" {literal['quoted']} " if literal["quoted"] else literal["escaped"] or ""


def _tagged_currency(code: str) -> str:
    """The currency of a tag such as `[$€-407]` or Canada's `[$$-1009]`, unless it is the US dollar."""
    for literal in _LITERAL.finditer(code):
        if tag := _CURRENCY_TAG.fullmatch(literal["bracket"] or ""):
            sign = tag["sign"].strip()
            if sign == "$" and tag["locale"] and not _US_LOCALE.fullmatch(tag["locale"]):
                return "another country's $"
            if sign.upper() not in ("$", "US$", "USD"):
                return sign
    return ""


@cache
def _kind(flags: tuple[str, ...]) -> type[Formatted]:
    """A class with these flags set, so that each of a million numbers need not carry them."""
    return type("Formatted", (Formatted,), dict.fromkeys(flags, True))
