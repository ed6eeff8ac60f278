"""The one reader of tables: CSV, xlsx or JSON rows in, rows with named columns out."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import dropwhile

from planning.tabular.body import data_rows, within_limits
from planning.tabular.columns import Column, Measure
from planning.tabular.compact import in_outline_form
from planning.tabular.decoding import decode
from planning.tabular.grid import NumberedRow, record_rows, text_grids
from planning.tabular.header import Header
from planning.tabular.header_search import HeaderFinder, Spread
from planning.tabular.limits import IMPORT_LIMITS, MB, Limits
from planning.tabular.options import CHOICES, ImportOptions
from planning.tabular.report import ImportReport, Unreadable, quoted
from planning.tabular.rows import Row, Table
from planning.tabular.scales import apply_scales
from planning.tabular.titles import is_only_a_scale
from planning.tabular.unknown import ask_about_the_rest, refuse_header
from planning.tabular.workbook import is_workbook, workbook_grids
from planning.tabular.writer import as_text

__all__ = ["Column", "Measure", "Row", "Source", "Table", "read_table"]

Source = bytes | Sequence[Mapping[str, object]]


def read_table(
    source: Source,
    columns: Sequence[Column],
    *,
    options: ImportOptions,
    report: ImportReport,
    may_be_empty: bool = False,
    limits: Limits = IMPORT_LIMITS,
    spread: Spread | None = None,
) -> Table:
    """Read a table with these columns. Raises Unreadable if no row can be read; a row's faults go to the report.

    With `spread`, headings may be values, such as denominations. The caller then adopts those columns, and calls
    `ask_about_the_rest` itself.
    """
    _check_options(options)
    finder = HeaderFinder(columns, options.answers, spread)
    delimiter = None
    if isinstance(source, bytes):
        if len(source) > limits.file_bytes:
            raise Unreadable(f"The file is larger than {limits.file_bytes // MB} MB.")
        header, rows, delimiter = _open_file(source, finder, options, report)
    elif source:
        keys, rows = record_rows(source)
        header = finder.match(Header(None, [as_text(key) for key in keys]))
    else:
        raise Unreadable("There are no rows.")
    refuse_header(header, finder.names, (cells for _, cells in rows), options, report)
    data = data_rows(within_limits(rows, limits), header, options, report)
    table = Table(header, data, delimiter=delimiter, options=options, report=report)
    if not table.lines and report.ok and not may_be_empty:
        raise Unreadable("There are no rows below the header.")
    # A note beside the header looks like the heading of an empty column.
    beside = (header.headings[position] for position, cells in table.others.items() if not any(cells))
    header.remarks += filter(is_only_a_scale, beside)
    if spread is None:
        ask_about_the_rest(table)
    apply_scales(table)
    return table


def _check_options(options: ImportOptions) -> None:
    for option, choices in CHOICES.items():
        if (value := getattr(options, option)) not in (None, *choices):
            raise Unreadable(f"{quoted(value)} is not {' or '.join(choices)}.", option=option)


def _open_file(
    content: bytes, finder: HeaderFinder, options: ImportOptions, report: ImportReport
) -> tuple[Header, Iterator[NumberedRow], str | None]:
    if is_workbook(content):
        grids = workbook_grids(content, options.sheet)
    else:
        grids = text_grids(decode(content, options.encoding, report.notes))
    grid, header = finder.find(grids)
    if header.missing and finder.spread:
        grid, header = finder.find([in_outline_form(each, finder.spread) for each in (grids if grid.sheet else [grid])])
    if grid.sheet and len(grids) > 1:
        report.notes.append(f"Read the sheet {quoted(grid.sheet)}.")
    return header, dropwhile(lambda row: row[0] <= (header.row or 0), grid.rows()), grid.delimiter
