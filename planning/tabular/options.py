"""The answers to what a file can leave open."""

from collections.abc import Mapping
from dataclasses import dataclass, field

CHOICES: dict[str, tuple[str, ...]] = {
    "date_order": ("month-first", "day-first"),
    "decimal_mark": ("point", "comma"),
    "unit": ("bricks", "dollars"),
    "blank": ("zero",),
    "repeats": ("sum", "last"),
}

LABELS = {
    "month-first": "Month first (March 4)",
    "day-first": "Day first (3 April)",
    "point": "Point (1,200.50)",
    "comma": "Comma (1.200,50)",
    "bricks": "Bricks of 1,000 notes",
    "dollars": "Dollars",
    "zero": "Zero",
    "sum": "Add them up",
    "last": "Keep the last",
}

HELP = {
    "date_order": "How to read a date such as 03/04/2026.",
    "decimal_mark": "How to read a number such as 1.200 or 1,200.",
    "unit": "What amounts are counted in, where the heading does not say.",
    "blank": "What a blank amount means.",
    "repeats": "What to do with rows that repeat each other: add their amounts, or keep the last.",
    "encoding": "The text encoding of a CSV file, such as cp1250.",
    "sheet": "The name of the worksheet to read.",
}
ACCEPT_DOUBTS_HELP = "Say that the file is right whatever is doubted of it. The audit log keeps what was accepted."


@dataclass(frozen=True, kw_only=True)
class ImportOptions:
    """How to read a file. An option left at None is worked out from the file, or else the import stops and asks."""

    date_order: str | None = None
    decimal_mark: str | None = None
    unit: str | None = None
    blank: str | None = None
    repeats: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    usual_date_order: str | None = None
    """How the bank writes dates. Unlike `date_order`, it counts only where the file shows no order."""
    answers: Mapping[str, str] = field(default_factory=dict)
    """By the key of their question."""
    remembered: frozenset[str] = frozenset()
    """The keys of those answers that the bank gave for an earlier file. One that no longer fits is asked again."""
    accept_doubts: bool = False
    strict: bool = False
    """Whether a doubt stops the import."""
