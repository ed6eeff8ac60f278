"""Asks what a table's unknown headings mean, and refuses a header that cannot be used."""

import difflib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import islice

from planning.tabular import vocabulary
from planning.tabular.asking import answer_to
from planning.tabular.captions import DOLLARS, read_caption
from planning.tabular.columns import ColumnNames, Measure, heading_key
from planning.tabular.compact import ROW_LABELS
from planning.tabular.dates import dates_in
from planning.tabular.grid import Cell
from planning.tabular.header import Header
from planning.tabular.header_search import COLUMN, DATE
from planning.tabular.limits import HEADER_SEARCH_ROWS
from planning.tabular.numbers import is_number
from planning.tabular.options import ImportOptions
from planning.tabular.questions import SKIP, Choice, Question, Stops, question_key
from planning.tabular.report import ImportReport, Unreadable, quoted
from planning.tabular.rows import Table
from planning.tabular.writer import as_text
from planning.text import listed

SKIP_COLUMN = Choice(SKIP, "Skip this column")
SAMPLE_CELLS = 4
SAMPLE_ROWS = 200
"""How many of a column's first cells are looked at for a sample, or to tell numbers from text."""
_MIN_LIKENESS = 0.88  # of an unknown heading to a column's, for it to count as a misspelling
_MIN_LIKENESS_TO_SUGGEST = 0.7


def sample_of(cells: Iterable[Cell]) -> tuple[str, ...]:
    texts = (as_text(cell)[:60] for cell in islice(cells, SAMPLE_ROWS))
    return tuple(dict.fromkeys(filter(None, texts)))[:SAMPLE_CELLS]


def holds_numbers(cells: Iterable[Cell]) -> bool:
    filled = list(islice(filter(None, cells), SAMPLE_ROWS))
    return 2 * sum(map(is_number, filled)) > len(filled)


def is_coin(text: str) -> bool:
    return bool(vocabulary.COIN.search(text.casefold()))


def names_only_coin(text: str) -> bool:
    return bool(vocabulary.ONLY_COIN.fullmatch(text.casefold()))


def column_question(
    header: Header, position: int, cells: Iterable[Cell], *, extra: Sequence[Choice] = (), without: Sequence[str] = ()
) -> Question:
    """Which column a heading names: one of those that the file lacks, one of the `extra` choices, or none."""
    taken = {*without, *(name for name, own in header.positions.items() if own not in header.answered)}
    open_columns = [column for name, column in header.columns.items() if name not in taken and not column.is_unused]
    heading = header.full_heading(position)
    return Question(
        topic=COLUMN,
        subject=heading,
        text=f"What is the column {quoted(heading)}?",
        choices=(*extra, *(Choice(column.name, column.label.capitalize()) for column in open_columns), SKIP_COLUMN),
        sample=sample_of(cells),
    )


def refuse_header(
    header: Header, names: ColumnNames, rows: Iterable[Sequence[Cell]], options: ImportOptions, report: ImportReport
) -> None:
    """Raise Unreadable if a column is missing, repeated or misspelt, and list the questions that could mend that."""
    if not (faults := _faults(header, names, options.answers)):
        return
    first_rows = list(islice(rows, SAMPLE_ROWS))
    for position in sorted([*header.unknown, *header.answered]):
        question = column_question(header, position, (row[position] for row in first_rows if position < len(row)))
        near = _nearest(header, names, position, _MIN_LIKENESS_TO_SUGGEST)
        answer_to(replace(question, suggested=near, stops=Stops.EVERYONE if near else Stops.NOBODY), options, report)
    raise Unreadable(" ".join(faults), row=header.row if header.positions else None)


def list_unknown_columns(table: Table) -> None:
    """List a question on each heading that is not known, answered or not, and let none of them stop the import."""
    header = table.header
    answered = {
        position: table.columns[name] for name, position in header.positions.items() if position in header.answered
    }
    for position, cells in (answered | table.others).items():
        question = replace(column_question(header, position, cells), stops=Stops.NOBODY)
        answer_to(question, table.options, table.report)


def ask_about_the_rest(table: Table) -> None:
    """Ask about each column that nothing reads. One with numbers may change the file's meaning, so it is a doubt."""
    header = table.header
    # The importer of a table of cash reads a column that gives each row's unit.
    has_cash = any(column.measure == Measure.CASH for column in header.columns.values())
    unknown = [at for at in header.unknown if not (has_cash and _holds_units(table.others[at]))]
    for position in unknown:
        cells, heading = table.others[position], header.full_heading(position)
        question = replace(column_question(header, position, cells), stops=Stops.NOBODY, default=SKIP, suggested=SKIP)
        if holds_numbers(cells) and not is_coin(heading):
            text = f"The column {quoted(heading)} holds numbers, and is not known. Say what it is, or skip it."
            question = replace(question, text=text, stops=Stops.STRICT)
        table.ask(question, row=header.row)
    list_unknown_columns(table)
    unused = [position for name, position in header.positions.items() if header.columns[name].is_unused]
    if ignored := [header.headings[position] for position in sorted([*unknown, *unused])]:
        table.report.notes.append(f"Ignored columns: {listed(map(quoted, ignored))}.")


def _holds_units(cells: Sequence[Cell]) -> bool:
    """Whether a column's first cells all name a unit, as `$000` and `straps` do. `USD` is only the currency."""
    captions = list(map(read_caption, sample_of(cells)))
    names_units = all(caption.unit and not (caption.rest or caption.has_unclear_scale) for caption in captions)
    return names_units and any(caption.scale or caption.unit != DOLLARS for caption in captions)


def _faults(header: Header, names: ColumnNames, answers: Mapping[str, str]) -> list[str]:
    if (header.missing or not header.positions) and ROW_LABELS in map(heading_key, header.headings):
        return [
            "This pivot table has its labels in one column, 'Row Labels'. "
            "In Excel choose Design, Report Layout, Show in Tabular Form, and save it again."
        ]
    if not header.positions:
        expected = ", ".join(name for name, column in header.columns.items() if column.required)
        return [f"No header was found in the first {HEADER_SEARCH_ROWS} rows. It must name: {expected}."]
    seen = listed(map(quoted, filter(None, header.headings)), limit=12)
    pairs = [" and ".join(quoted(header.full_heading(position)) for position in pair) for pair in header.repeated]
    # Ignoring `capacty_bricks` would quietly drop its values.
    misspelt = [
        f"The column {quoted(header.headings[position])} is unknown. Did you mean {name!r}?"
        for position in header.unknown
        if question_key(COLUMN, header.full_heading(position)) not in answers
        and (name := _nearest(header, names, position, _MIN_LIKENESS))
        and header.columns[name].check_spelling
        # `$20 deposits` is no misspelling of `deposits`. Such a column is read, or asked about.
        and not (header.columns[name].measure == Measure.CASH and _is_a_side(header, position))
    ]
    return [
        *(f"The column {name!r} is missing. The header has {seen}." for name in header.missing),
        *(f"The columns {pair} mean the same. Keep one." for pair in pairs),
        *misspelt,
        *(["Dates in headings need their year."] if DATE in header.missing and _has_days_across(header) else []),
    ]


def _has_days_across(header: Header) -> bool:
    """Whether a heading such as `Jan 11` would be a date in a leap year."""
    return any(dates_in(f"{text}/2028") and not dates_in(text) for text in header.ignored)


def _is_a_side(header: Header, position: int) -> bool:
    return bool(read_caption(header.headings[position]).direction)


def _nearest(header: Header, names: ColumnNames, position: int, likeness: float) -> str | None:
    """The column that the file lacks, and that this heading nearly names."""
    key = heading_key(header.headings[position])
    absent = [key for key, column in names.by_key.items() if column.name not in header.positions]
    near = difflib.get_close_matches(key, absent, n=1, cutoff=likeness)
    return names.by_key[near[0]].name if near and key not in names.by_key else None
