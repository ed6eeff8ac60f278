"""How a fault names its field and quotes what it found."""

import difflib
import json
from collections.abc import Collection, Mapping
from typing import Any

Path = tuple[str | int, ...]

MAX_HINTS = 50
"""How many faults get a suggestion. Finding one is slow, and a file with more misspellings has some other trouble."""


def field_name(path: Path) -> str:
    steps = (
        f".{step}" if isinstance(step, str) and step.isidentifier() and len(step) < 60 else f"[{quoted(step)}]"
        for step in path
    )
    return "".join(steps).removeprefix(".")


def quoted(value: Any) -> str:
    if isinstance(value, Mapping | list | tuple):
        return "an object" if isinstance(value, Mapping) else "a list"
    if isinstance(value, int) and abs(value) > 10**30:
        return "a number of over 30 digits"
    text = json.dumps(value, default=str, ensure_ascii=isinstance(value, str) and not value.isprintable())
    return text if len(text) <= 60 else text[:57] + "..."


def did_you_mean(word: str, known: Collection[str]) -> str:
    folded = {name.casefold(): name for name in known}
    close = difflib.get_close_matches(word[:100].strip().casefold(), folded, n=1, cutoff=0.7)
    return f"; did you mean {quoted(folded[close[0]])}?" if close else ""
