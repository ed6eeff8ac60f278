"""Keeps text in a CSV file from running as a formula, in a way that an import can undo."""

import re

# A spreadsheet set to another locale starts a new cell at a semicolon or tab, whatever the quoting.
_CELL_START = r"(^|[;\t])"
# Text that already has apostrophes before its sign gains one too, so that removing one is always right.
_FORMULA = r"""(?='*+(?:[^\S\t]|")*+[=+\-@＝＋－＠])"""
_LIVE = re.compile(_CELL_START + _FORMULA)
_DEFUSED = re.compile(_CELL_START + "'" + _FORMULA)


def defuse(text: str) -> str:
    return _LIVE.sub(r"\1'", text)


def restore(text: str) -> str:
    return _DEFUSED.sub(r"\1", text) if "'" in text else text
