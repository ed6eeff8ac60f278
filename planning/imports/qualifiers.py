"""Columns that say what each row's amounts mean: their unit, or whether they come in or go out."""

import re
from collections.abc import Sequence
from dataclasses import replace

from planning.imports.amount_headings import DATE, DENOMINATION, VAULT, WITHDRAWALS
from planning.tabular.captions import DOLLARS, Direction, Unit, read_caption
from planning.tabular.grid import Cell
from planning.tabular.numbers import is_number
from planning.tabular.questions import SKIP, Choice, Question, Stops, question_key
from planning.tabular.report import Unanswered, Unreadable, quoted
from planning.tabular.scales import refuse_other_currency
from planning.tabular.table import Table
from planning.tabular.units import UNIT_CHOICES, UNITS, settle_unit, unit_named_by
from planning.tabular.unknown import column_question, holds_numbers
from planning.tabular.writer import as_text
from planning.text import bare_words

UNIT_COLUMN = Choice("units", "The unit of each row")
DIRECTION_COLUMN = Choice("directions", "Whether each row is cash in or out")
_DIRECTION_CHOICES = (Choice("in", "Cash coming in"), Choice("out", "Cash paid out"), Choice("net", "A net amount"))
_MAX_VALUES = 12
"""A column with more different values than this holds no units or directions."""
_UNIT_HEADING = re.compile(
    r"(amount )?(units?( of measure(ment)?)?|uom|scale|multiplier|factor|magnitude|expressed in)"
)
_CURRENCY_HEADING = re.compile(r"currency( code)?|ccy|curr?")
_DIRECTION_HEADING = re.compile(
    r"\b(type|direction|dir|flow|side|sign|movement|transaction|txn|trx|activity|d ?c|i ?o)\b"
)
_HARMLESS_HEADING = re.compile(
    r"^(vault|site|branch) |\b(id|no|number|ref|reference|name|by|user|author|analyst|owner|source|model|method|version"
    r"|status|confidence|comments?|notes?|remarks?|region|zone|city|state|weekday|holiday)$"
)
"""Headings under which only words for a direction are taken for one."""
_LETTERS = {"w": Direction.OUT, "o": Direction.OUT, "-": Direction.OUT, "i": Direction.IN, "+": Direction.IN}


def find_unit_column(table: Table) -> str | None:
    """Adopt the column that gives each row's unit, if there is one, and return its name."""
    for position, cells in table.others.items():
        heading, values = _heading(table, position), few_values(cells)
        if _CURRENCY_HEADING.fullmatch(heading):
            for value in values:
                refuse_other_currency(read_caption(value), table)
        units = [unit_named_by(value) for value in values]
        # `USD` on every row is the currency, even of bricks.
        is_telling = bool(values) and all(units) and (set(units) != {DOLLARS} or bool(_UNIT_HEADING.fullmatch(heading)))
        could_be_figures = any(is_number(value) and not value.startswith("$0") for value in values)
        if is_telling and (_UNIT_HEADING.fullmatch(heading) or not could_be_figures):
            return table.adopt(position)
        if _is_answered(table, position, UNIT_COLUMN):
            table.ask(_question(table, position, Stops.NOBODY))
            return table.adopt(position)
    return None


def apply_row_units(table: Table, column: str, amounts: Sequence[str]) -> Unit:
    """Scale the amounts by each row's unit, and return the largest of those units."""
    units = {
        cell: unit_named_by(as_text(cell)) or _asked_unit(table, column, cell) for cell in set(table.columns[column])
    }
    known = {cell: unit for cell, unit in units.items() if unit}
    if len(known) < len(units):
        raise Unanswered
    if len({unit.base for unit in known.values()}) > 1:
        raise Unreadable(f"The column {quoted(table.heading(column))} mixes bricks and dollars. Use one of them.")
    for name in amounts:
        table.rescale(name, [known[cell].size for cell in table.columns[column]])
    table.report.notes.append(f"Each row's unit was read from the column {quoted(table.heading(column))}.")
    return max(known.values(), key=lambda unit: abs(unit.size - 1))


def settle_unit_by_rows(table: Table, amounts: Sequence[str]) -> str:
    """As `settle_unit`, and heeding any column that gives each row's unit."""
    column = find_unit_column(table)
    return settle_unit(table, amounts, per_row=apply_row_units(table, column, amounts) if column else None)


def row_directions(table: Table, *, is_signed: bool, is_open: bool) -> list[Direction | None] | None:
    """Each row's direction, if a column gives it. Other columns of text that could change amounts are asked about.

    `is_signed` says that some amount is below 0, and `is_open` that no heading gives a direction.
    """
    may_direct = is_open and WITHDRAWALS in table.header.columns
    found = None
    for position, cells in list(table.others.items()):
        if holds_numbers(cells):
            continue
        if may_direct and found is None and _gives_directions(table, position):
            found = table.adopt(position)
            continue
        is_unit = bool(_UNIT_HEADING.fullmatch(_heading(table, position)) and few_values(cells)) and not table.has(
            "bricks"
        )
        is_suspect = may_direct and found is None and not is_signed and _may_give_directions(table, position)
        stops = Stops.EVERYONE if is_unit or is_suspect else Stops.NOBODY
        answer = table.ask(_question(table, position, stops), row=table.header.row)
        if answer is None:
            raise Unanswered
        if answer == DIRECTION_COLUMN.value and may_direct and found is None:
            found = table.adopt(position)
    return _directions(table, found) if found else None


def _heading(table: Table, position: int) -> str:
    return bare_words(table.header.headings[position])


def few_values(cells: list[Cell]) -> list[str]:
    """A column's different values, or none if it has many."""
    distinct = set(cells) - {"", None}
    return sorted(map(as_text, distinct)) if len(distinct) <= _MAX_VALUES else []


def _is_answered(table: Table, position: int, choice: Choice) -> bool:
    return table.options.answers.get(question_key("column", table.header.full_heading(position))) == choice.value


def _question(table: Table, position: int, stops: Stops) -> Question:
    extra = [DIRECTION_COLUMN, UNIT_COLUMN] if WITHDRAWALS in table.header.columns else [UNIT_COLUMN]
    question = column_question(table.header, position, table.others[position], extra=extra)
    if stops == Stops.NOBODY:
        return replace(question, stops=stops, default=SKIP, suggested=SKIP)
    heading = quoted(question.subject)
    return replace(question, text=f"The column {heading} may change what the amounts mean. Say what it is, or skip it.")


def _direction_of(value: str, values: list[str]) -> Direction | None:
    if value.casefold() == "d" and "w" in map(str.casefold, values):  # else it may be a debit
        return Direction.IN
    return _LETTERS.get(value.casefold()) or read_caption(value).direction


def _gives_directions(table: Table, position: int) -> bool:
    """Whether the values plainly say `in` and `out`. A remark that merely mentions a withdrawal does not."""
    cells = table.others[position]
    values = few_values(cells)
    if not values or not all(_direction_of(value, values) in (Direction.IN, Direction.OUT) for value in values):
        return False
    is_terse = all(len(value) > 1 and not read_caption(value).rest for value in values) and "" not in cells
    return is_terse or _has_direction_heading(table, position)


def _has_direction_heading(table: Table, position: int) -> bool:
    heading = table.header.headings[position]
    caption = read_caption(heading)
    names_both_ways = not caption.rest and bool(re.search(r"\w ?(/| or ) ?\w", heading))
    return names_both_ways or bool(_DIRECTION_HEADING.search(_heading(table, position)))


def _may_give_directions(table: Table, position: int) -> bool:
    """Whether, in words that are not known, a column could be what tells deposits from withdrawals."""
    cells = table.others[position]
    values = few_values(cells)
    captions = [read_caption(value) for value in values]
    if not any(caption.rest or caption.direction or len(caption.name) == 1 for caption in captions):
        return False
    is_harmless = bool(_HARMLESS_HEADING.search(_heading(table, position)))
    all_have_directions = "" not in cells and all(caption.direction for caption in captions)
    if all_have_directions or (_has_direction_heading(table, position) and not is_harmless):
        return True
    labels = [table.columns[name] for name in (VAULT, DATE, DENOMINATION) if table.has(name)]
    if len(set(zip(*labels, cells, strict=True))) > len(set(zip(*labels, strict=True))):
        return True  # it tells apart rows that would otherwise repeat each other
    # A vault's region or a date's weekday follows from another column, and so says nothing new.
    follows = any(len(set(zip(label, cells, strict=True))) == len(set(label)) for label in labels[:2])
    return len(values) == 2 and "" not in cells and not (follows or is_harmless)


def _directions(table: Table, column: str) -> list[Direction | None]:
    values = few_values(table.columns[column])
    if not values:
        raise Unreadable(f"The column {quoted(table.heading(column))} has too many values to be a direction.")
    meanings: dict[str, Direction | None] = {"": None}
    for value in values:
        if (direction := _direction_of(value, values)) not in (Direction.IN, Direction.OUT):
            text = f"Does {quoted(value)} in the column {quoted(table.heading(column))} mean cash in, or cash paid out?"
            answer = table.ask(Question(topic="direction", subject=value, text=text, choices=_DIRECTION_CHOICES))
            direction = Direction(answer) if answer in (Direction.IN, Direction.OUT) else None
        meanings[value] = direction
    table.report.stop_if_unanswered()
    for row in table:
        if row.is_blank(column):
            row.error(column, "This cannot be blank, since it says whether the cash comes in or goes out.")
    table.report.notes.append(f"Cash in and cash out were told apart by the column {quoted(table.heading(column))}.")
    return [meanings[as_text(cell)] for cell in table.columns[column]]


def _asked_unit(table: Table, column: str, cell: Cell) -> Unit | None:
    text = f"What unit is {quoted(cell)} in the column {quoted(table.heading(column))}?"
    answer = table.ask(Question(topic="row unit", subject=as_text(cell), text=text, choices=UNIT_CHOICES))
    return UNITS[answer] if answer else None
