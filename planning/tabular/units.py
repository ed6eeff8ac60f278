"""Whether a file's amounts are bricks or dollars."""

import re

from planning.tabular.grid import PLAIN_NUMBER
from planning.tabular.header import heading_key
from planning.tabular.numbers import names_dollars
from planning.tabular.report import Unreadable, quoted
from planning.tabular.table import Table

UNITS = ("bricks", "dollars")
# Ten thousand bricks of $20s are $200 million, so that large a figure with no unit may well be dollars.
_MAX_ASSUMED_BRICKS = 10_000
_SCALED = re.compile(
    r"\b(in )?(thousands|millions)\b(?! of notes)|(\$|\busd) ?('?000|(k|mm?)\b)|\b000'?s", re.IGNORECASE
)


def unit_of(table: Table, columns: list[str]) -> str:
    """The unit of the amounts in these columns. It is never guessed where a wrong guess is likely."""
    cells = [cell for cell in table.distinct(columns) if isinstance(cell, str) and not PLAIN_NUMBER.fullmatch(cell)]
    headings = [heading_key(table.heading(column)) for column in columns]
    said = {unit: "a heading" for unit in UNITS if any(unit in heading for heading in headings)}
    if any(map(names_dollars, cells)):
        said.setdefault("dollars", "a dollar sign")
    if any("brick" in cell.lower() for cell in cells):
        said.setdefault("bricks", "a cell")
    if table.options.unit:
        said.setdefault(table.options.unit, "the unit option")
    if len(said) > 1:
        raise Unreadable(f"The unit is unclear: {said['bricks']} says bricks, and {said['dollars']} dollars.")
    if "bricks" not in said and (scale := _SCALED.search(table.header.title)):
        raise Unreadable(f"The title says {quoted(scale[0])}. Write the amounts in full, as dollars or bricks.")
    if said:
        return next(iter(said))
    sizes = (abs(number) for column in columns for number in table.numbers(column, float))
    if largest := max((size for size in sizes if size >= _MAX_ASSUMED_BRICKS), default=None):
        message = f"Amounts as large as {largest:,.15g} could be bricks or dollars. Set the unit."
        raise Unreadable(message, option="unit")
    table.report.notes.append("The file names no unit, so its amounts were read as bricks of 1,000 notes.")
    return "bricks"
