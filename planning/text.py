"""How the daily cycle writes a load."""

from collections.abc import Mapping


def load_text(bricks: Mapping[str, int]) -> str:
    return ", ".join(f"{count:,} × {code}" for code, count in bricks.items() if count) or "nothing"
