"""How messages write counts, lists, dollars and loads. It needs no library, so commands can use it before Django."""

import re
from collections.abc import Iterable, Mapping
from decimal import Decimal

LEAST_CHANCE = 0.001


def counted(count: int, noun: str) -> str:
    """A count with its noun, as in `1 row` or `1,200 rows`."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(items: Iterable[object], limit: int = 10) -> str:
    """The first few items, and how many more there are."""
    names = [str(item) for item in items]
    rest = f" and {len(names) - limit:,} more" if len(names) > limit else ""
    return ", ".join(names[:limit]) + rest


def bare_words(text: str) -> str:
    """The words and numbers of a text, in lower case and one space apart."""
    return " ".join(re.findall(r"[^\W_]+", text.casefold()))


def only_printable(text: str) -> str:
    return "".join(filter(str.isprintable, text))


def dollars(amount: float | Decimal | None) -> str:
    """An amount to the cent, or a dash if it is unknown."""
    return "-" if amount is None else f"{'-' if amount < 0 else ''}${abs(amount):,.2f}"


def chance(share: float | None) -> str:
    """A chance as a percentage. An estimate is never sure, so it is never written as 0% or 100%."""
    if share is None:
        return "unknown"
    if share < LEAST_CHANCE:
        return f"<{LEAST_CHANCE:.1%}"
    return f">{1 - LEAST_CHANCE:.1%}" if share > 1 - LEAST_CHANCE else f"{share:.1%}"


def money_load_text(amounts: Mapping[str, Decimal]) -> str:
    """A load as the dollars of each denomination that it holds."""
    return ", ".join(f"{dollars(amount)} in {code}s" for code, amount in amounts.items() if amount) or "nothing"


def load_text(bricks: Mapping[str, int]) -> str:
    """A load as the bricks of each denomination that it holds."""
    return ", ".join(f"{count:,} × {code}" for code, count in bricks.items() if count) or "nothing"
