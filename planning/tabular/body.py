"""The rows below a header, without the blank ones, totals and other decoration."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from operator import itemgetter

from planning.tabular.asking import doubt
from planning.tabular.grid import Cell, MarkedRow, NumberedRow
from planning.tabular.header import Header
from planning.tabular.header_search import DATE
from planning.tabular.layout import is_word
from planning.tabular.limits import Limits
from planning.tabular.numbers import is_number
from planning.tabular.options import ImportOptions
from planning.tabular.report import ImportReport, Unreadable, quoted
from planning.tabular.sifting import Sifter

_BLOCK_ROWS = 1_000


def within_limits(rows: Iterable[NumberedRow], limits: Limits) -> Iterator[NumberedRow]:
    """Yield the rows that are not blank, and raise Unreadable once the table is too large."""
    rows_left, cells_left = limits.rows, limits.cells
    # Blank rows count for less: a file with doubled line ends has one for every real row.
    last_number = 3 * limits.rows
    for row in rows:
        number, cells = row
        cells_left -= len(cells)
        if cells_left < 0:
            raise Unreadable(f"The table has more than {limits.cells:,} cells.")
        is_filled = (cells and cells[0]) or cells.count("") < len(cells)
        if number > last_number or (is_filled and not rows_left):
            raise Unreadable(f"The table has more than {limits.rows:,} rows.")
        if is_filled:
            rows_left -= 1
            yield row


def data_rows(
    rows: Iterable[NumberedRow], header: Header, options: ImportOptions, report: ImportReport
) -> Iterator[NumberedRow]:
    """Yield the rows of data, each at least as wide as the header, and with a pivot table's labels filled in."""
    named_width = max(position for position, heading in enumerate(header.headings) if heading) + 1
    sifter = Sifter(header, options, report)
    doubts: dict[str, None] = {}
    for block in _blocks(iter(rows), header):
        table = list(map(itemgetter(1), block))
        marked = {}
        if MarkedRow in set(map(type, table)) or min(map(len, table)) < len(header.headings):
            marked = {number: cells for number, cells in block if isinstance(cells, MarkedRow) and cells.doubts}
            block = [(number, _usable(cells, header)) for number, cells in block]
        kept = sifter.sifted(block)
        report.rows += len(kept)
        if marked:
            doubts |= {text: None for number, _ in kept if number in marked for text in _doubts(marked[number], header)}
        is_too_wide = max(map(len, table)) > named_width
        yield from _without_strays(kept, header, named_width, report) if is_too_wide else kept
    sifter.add_notes()
    for message in doubts:
        doubt(message, options, report)


def _blocks(rows: Iterator[NumberedRow], header: Header) -> Iterator[list[NumberedRow]]:
    """The rows in blocks that are judged at once. Each ends on a row with all its labels, where no group is open."""
    labels = header.labels

    def lacks_a_label(cells: Sequence[Cell]) -> bool:
        return any(position >= len(cells) or cells[position] == "" for position in labels)

    # Without several labels to go by, a row can be judged only against the whole table.
    while block := list(islice(rows, _BLOCK_ROWS if len(labels) > 1 else None)):
        while lacks_a_label(block[-1][1]) and (row := next(rows, None)):
            block.append(row)
        yield block


def _usable(cells: Sequence[Cell], header: Header) -> Sequence[Cell]:
    """The row at the header's width, and without the repeats of a merged amount, which counts only once."""
    padding = [""] * (len(header.headings) - len(cells))
    if not isinstance(cells, MarkedRow):
        return (*cells, *padding) if padding else cells
    amounts = {at for at in cells.merged if not is_word(cells[at]) and not _is_meant_for_each(at, header)}
    kept = ["" if position in amounts else cell for position, cell in enumerate(cells)]
    return MarkedRow([*kept, *padding], merged=cells.merged, doubts=cells.doubts)


def _is_meant_for_each(position: int, header: Header) -> bool:
    """Whether a number that is merged down this column holds for each row, as one rate for three lanes does.

    It does not where rows are amounts that add up, as they are in a table with dates or with several labels.
    """
    column = next((header.columns[name] for name, at in header.positions.items() if at == position), None)
    has_amounts = DATE in header.columns or len(header.labels) > 1
    return column is not None and (column.is_label or not column.measure or not has_amounts)


def _doubts(cells: MarkedRow, header: Header) -> list[str]:
    """What is doubtful about the row's cells, in the columns that are read."""
    may_be_read = {*header.positions.values(), *(header.unknown if header.spread else ())}
    read = [position for position in cells.doubts if position in may_be_read]
    return [f"The column {quoted(header.headings[position])} {cells.doubts[position]}" for position in read]


def _without_strays(
    rows: Iterable[NumberedRow], header: Header, named_width: int, report: ImportReport
) -> Iterator[NumberedRow]:
    for number, cells in rows:
        if len(cells) > named_width and (stray := _stray_value(cells, header, named_width)) is not None:
            message = f"{quoted(stray)} is under no heading. Does a number such as 1,200 lack its quotation marks?"
            report.error(number, None, message)
        else:
            yield number, cells


def _stray_value(cells: Sequence[Cell], header: Header, named_width: int) -> Cell:
    """The cell, if any, which shows that a comma inside a value has pushed the rest of the row to the right."""
    for cell in cells[named_width:]:
        if cell != "":
            return cell
    # With a blank last column, nothing spills over the edge: the 200 of 1,200 lands in an ignored column.
    if len(cells) > len(header.headings):
        read = header.positions.values()
        for position in read:
            after = cells[position + 1]
            thousands = isinstance(after, str) and len(after) == 3 and after.isdigit()
            if thousands and position + 1 not in read and is_number(cells[position]):
                return after
    return None
