"""Works out whether a file's amounts are bricks or dollars, and brings them to that unit's full size."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from planning.tabular.asking import answer_to
from planning.tabular.captions import BRICKS, DOLLARS, MILLION, NOTES, STRAPS, THOUSAND, Caption, Unit, read_caption
from planning.tabular.dates import without_dates
from planning.tabular.grid import PLAIN_NUMBER, Cell, Formatted
from planning.tabular.numbers import names_dollars
from planning.tabular.questions import Choice, Question, Stops
from planning.tabular.report import Unanswered, Unreadable, quoted
from planning.tabular.rows import Table
from planning.tabular.scales import refuse_other_currency, scale_name
from planning.tabular.unknown import sample_of
from planning.text import listed

UNITS = {
    "bricks": BRICKS,
    "dollars": DOLLARS,
    "thousands": Unit("thousands of dollars", "dollars", THOUSAND),
    "millions": Unit("millions of dollars", "dollars", MILLION),
    "straps": STRAPS,
    "notes": NOTES,
}
"""What a person can say that amounts are in."""
_LABELS = {"bricks": "Bricks of 1,000 notes", "straps": "Straps of 100 notes", "notes": "Single notes"}
UNIT_CHOICES = tuple(Choice(key, _LABELS.get(key, unit.name.capitalize())) for key, unit in UNITS.items())
# Ten thousand bricks of $20s are $200 million, so that large a figure with no unit may well be dollars.
_MAX_ASSUMED_BRICKS = 10_000


class _Said(NamedTuple):
    """What a file says of a column's unit, and where."""

    caption: Caption
    source: str


def settle_unit(table: Table, columns: Sequence[str], *, alike: Sequence[str] = (), per_row: Unit | None = None) -> str:
    """Scale these columns to whole bricks or dollars, and say which. It never guesses where a wrong guess is likely.

    The columns `alike` are scaled as the first is. `per_row` is the unit that a column of units gave them already.
    """
    said = {column: _said_of(table, column, per_row) for column in columns}
    sources = {what.caption.unit.base: what.source for what in said.values() if what.caption.unit}
    sources = _said_in_cells(table, columns) | sources
    if table.options.unit:
        sources.setdefault(table.options.unit, "the unit option")
    if len(sources) > 1:
        raise Unreadable(f"The unit is unclear: {sources['bricks']} says bricks, and {sources['dollars']} dollars.")
    base = next(iter(sources), None)
    captions = {column: what.caption for column, what in said.items()}
    is_any_scaled = any(caption.has_scale or _size(caption) != 1 for caption in captions.values())
    units = {column: _plain_unit(caption, base, is_any_scaled) for column, caption in captions.items()}
    if unclear := [column for column in columns if units[column] is None]:
        units |= dict.fromkeys(unclear, _asked_unit(table, unclear, captions[unclear[0]], base))
    settled = {column: unit for column, unit in units.items() if unit}
    settled |= dict.fromkeys(alike, settled[columns[0]])
    for column, unit in settled.items():
        table.rescale(column, unit.size)
    if scaled := sorted({unit.name for unit in settled.values() if unit.size != 1}):
        table.report.notes.append(f"Amounts were read as {listed(scaled)}.")
    return settled[columns[0]].base


def subject_of(table: Table, columns: Sequence[str]) -> str:
    """What a question on these columns is filed under, so that tomorrow's file has the same.

    That is their headings. Where those are dates, vaults or denominations, which come and go, it is the others.
    """
    header = table.header
    positions = [header.positions[column] for column in columns]
    if header.spread:
        texts = [header.headings[position] for position in header.labels]
        texts += [text for position in positions for text in header.above.get(position, ())]
    else:
        texts = list(map(header.full_heading, positions))
    return ", ".join(sorted({without_dates(text).strip() for text in texts} - {""}))


def _said_of(table: Table, column: str, per_row: Unit | None) -> _Said:
    header = table.header
    own = header.caption(header.positions[column])
    if column in UNITS and not own.unit:  # an answer has said that this is the column `bricks` or `dollars`
        own = replace(own, unit=UNITS[column])
    if per_row:
        if own.unit and own.unit.base != per_row.base:
            raise Unreadable(f"The unit is unclear: a heading says {own.unit.base}, and a column {per_row.base}.")
        scale = own.under(header.title_caption()).scale if per_row == DOLLARS else None
        return _Said(Caption(unit=UNITS[per_row.base], scale=scale), "a column")
    caption = own.under(header.title_caption())
    refuse_other_currency(caption, table)
    return _Said(caption, "a heading" if own.unit else "the title")


def _said_in_cells(table: Table, columns: Sequence[str]) -> dict[str, str]:
    cells = list(filter(_may_name_a_unit, table.distinct(columns)))
    said = {"dollars": "a dollar sign"} if any(map(names_dollars, cells)) else {}
    if any("brick" in cell.lower() for cell in cells if isinstance(cell, str)):
        said["bricks"] = "a cell"
    return said


def _may_name_a_unit(cell: Cell) -> bool:
    return not PLAIN_NUMBER.fullmatch(cell) if isinstance(cell, str) else isinstance(cell, Formatted)


def _size(caption: Caption) -> Decimal:
    return (caption.unit.size if caption.unit else Decimal(1)) * (caption.scale or 1)


def _plain_unit(caption: Caption, base: str | None, is_any_scaled: bool) -> Unit | None:
    """A column's unit, if the file leaves no doubt. One that says nothing shares it with the others, but no scale."""
    if base is None or caption.has_unclear_scale or (is_any_scaled and not (caption.unit or caption.scale)):
        return None
    unit = caption.unit or UNITS[base]
    if caption.scale is None:
        return unit
    if unit == BRICKS:  # `bricks (000)` more likely explains a brick than counts thousands of them
        return None
    return Unit(f"{scale_name(caption.scale)} of {unit.name}", base, _size(caption))


def _asked_unit(table: Table, columns: Sequence[str], caption: Caption, base: str | None) -> Unit:
    hint = scale_name(caption.scale) if caption.scale else "thousands or millions" if caption.has_scale else ""
    headings = listed((quoted(table.heading(column)) for column in columns), limit=3)
    question = Question(
        topic="unit",
        subject=", ".join(filter(None, [subject_of(table, columns), hint, base])),
        text=f"The file speaks of {hint or 'more than one unit'}, but leaves open what {headings} is counted in.",
        choices=tuple(choice for choice in UNIT_CHOICES if base in (None, UNITS[choice.value].base)),
        sample=sample_of(table.columns[columns[-1]]),
        suggested=hint if hint in UNITS and base != "bricks" else None,
    )
    if not (hint or base):
        question = _unit_is_not_named(table, columns, question)
    answer = (
        answer_to(question, table.options, table.report) if question.stops == Stops.EVERYONE else table.ask(question)
    )
    if answer is None:
        table.report.error(None, None, question.text, None if base else "unit", question.key)
        raise Unanswered
    return UNITS[answer]


def _unit_is_not_named(table: Table, columns: Sequence[str], question: Question) -> Question:
    sizes = (abs(number) for column in columns for number in table.numbers(column, float))
    if largest := max((size for size in sizes if size >= _MAX_ASSUMED_BRICKS), default=None):
        text = f"Amounts as large as {largest:,.15g} could be bricks or dollars. Set the unit."
        # That small amounts were bricks says nothing of amounts this large.
        was_bricks = question.key in table.options.remembered and table.options.answers[question.key] == "bricks"
        subject = f"{question.subject}, large" if was_bricks else question.subject
        return replace(question, subject=subject, text=text, suggested="dollars")
    return replace(
        question,
        text="The file names no unit. What are its amounts counted in?",
        stops=Stops.NOBODY,
        default="bricks",
        default_note="The file names no unit, so its amounts were read as bricks of 1,000 notes.",
        suggested="bricks",
    )


def unit_named_by(text: str) -> Unit | None:
    """The unit that a cell such as `USD thousands` names with all its words. A bare scale is one of dollars."""
    caption = read_caption(text)
    if caption.rest or caption.direction or caption.has_unclear_scale or not (caption.unit or caption.scale):
        return NOTES if caption.name in ("notes", "bills") and not caption.unit else None
    return _plain_unit(caption, caption.unit.base if caption.unit else "dollars", is_any_scaled=False)
