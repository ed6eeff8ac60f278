"""What must be known of a whole worksheet before its first row is read: its merged cells, and if it was calculated.

Both are found by searching the sheet's bytes, which takes a small fraction of the time that parsing them does.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import IO, NamedTuple

from planning.tabular.grid import Cell, MarkedRow, NumberedRow
from planning.tabular.limits import MAX_COLUMNS
from planning.tabular.report import Unreadable

MAX_MERGES = 500_000
_CHUNK_BYTES = 1 << 18
_OVERLAP_BYTES = 200  # longer than anything that is searched for
_MERGE = re.compile(rb"""mergeCell\s+ref\s*=\s*["']([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})["']\s*(?:/>|><)""")
# The end of a formula, or the whole of a shared one, and then a result that is neither 0 nor empty.
_RESULT = re.compile(rb"""f(?:>|\s[^<>]{0,80}/>|/>)\s{0,20}<(?:\w{1,20}:)?v(?:\s[^<>/]{0,40})?>(?!0(?:\.0+)?<)[^<]+<""")

Merges = Mapping[int, Mapping[int, int]]
"""The last row of each merged range, by its first row and then the position of its first column."""


class Survey(NamedTuple):
    merges: Merges
    has_results: bool
    """Whether some formula's result is more than the 0 that a program which cannot calculate writes."""


def survey(part: IO[bytes]) -> Survey:
    merges: defaultdict[int, dict[int, int]] = defaultdict(dict)
    count, has_results, text = 0, False, b""
    while chunk := part.read(_CHUNK_BYTES):
        text = text[-_OVERLAP_BYTES:] + chunk
        has_results = has_results or bool(_RESULT.search(text))
        for letters, first, last in _MERGE.findall(text) if b"mergeCell" in text else []:
            position = column_number(letters.decode()) - 1
            if int(first) < int(last) and position < MAX_COLUMNS:
                merges[int(first)][position] = int(last)
                count += 1
        if count > MAX_MERGES:
            raise Unreadable(f"The sheet has more than {MAX_MERGES:,} merged ranges. Save the table as CSV.")
    return Survey(merges, has_results)


def with_merges_filled(rows: Iterable[NumberedRow], merges: Merges) -> Iterator[NumberedRow]:
    """Repeat a merged cell down its first column, in the rows that have cells of their own."""
    running: dict[int, tuple[Cell, int]] = {}
    for number, cells in rows:
        running = {position: (cell, last) for position, (cell, last) in running.items() if number <= last}
        gaps = [position for position in running if position >= len(cells) or cells[position] == ""]
        for position, last in merges.get(number, {}).items():
            if position < len(cells) and cells[position] != "":
                running[position] = cells[position], last
        if not gaps:
            yield number, cells
            continue
        filled = [*cells, *[""] * (max(gaps) + 1 - len(cells))]
        for position in gaps:
            filled[position] = running[position][0]
        yield number, MarkedRow(filled, merged=gaps, doubts=cells.doubts if isinstance(cells, MarkedRow) else {})


@cache
def column_number(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError(f"{letters!r} is no column.")
    return sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters)))
