"""Tells section labels, footnotes and page footers from rows that hold only a code."""

import re
from collections.abc import Callable, Sequence

from planning.tabular.captions import Direction, read_caption
from planning.tabular.columns import Measure
from planning.tabular.grid import Cell
from planning.tabular.header import Header
from planning.tabular.layout import Cells, Layout, Looks, filled_positions, is_word
from planning.tabular.questions import SKIP, Stops
from planning.tabular.titles import read_title
from planning.tabular.verdicts import KEEP, Suspect

_FOOTER = re.compile(
    r"[*†‡¹²³]+ ?[\w$(]|\(\d\) \w|\W*page \d+(\W*$| ?(of|/) ?\d)|\W*end of \w|\W*(confidential|continued)\W*$"
    r"|©|copyright |(notes?|sources?|printed|generated|prepared|exported|run date|report date)(:| on | by | at | \d)",
    re.IGNORECASE,
)
_MAX_FOOTER_CELLS = 3
_SENTENCE_WORDS = 3
FOOTNOTE = "a footnote"
SECTION = "the heading of a section"
_TELLING = "a remark on the unit or direction of some amounts, which is read only from a title or a column"


def may_be_footer(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_FOOTER.match(cell))


def heeded(suspect: Suspect, text: str, header: Header) -> Suspect:
    """Keep a remark such as `Amounts in thousands` or `Withdrawals` from being dropped with only a note.

    A footnote on units joins the header's remarks. One that may hold for only some of the rows is asked about.
    """
    measures = {column.measure for column in header.columns.values() if column.measure}
    caption = read_title([text])
    has_direction = Measure.CASH in measures and caption.direction
    may_be_data = suspect.default == KEEP and not (has_direction and not read_caption(text).rest)
    if may_be_data or not (measures and (caption.has_scale or caption.unit or caption.currency or has_direction)):
        return suspect
    if suspect.seems == FOOTNOTE and (
        not has_direction or caption.direction in (Direction.REVERSED, Direction.UNKNOWN_RULE)
    ):
        header.remarks.append(text)
        return Suspect(suspect.position, FOOTNOTE)
    return Suspect(suspect.position, _TELLING, Stops.EVERYONE)


class Remarks:
    """Judges the rows of a block that have one cell, or little more."""

    def __init__(self, layout: Layout, rows: Sequence[Cells], looks: Callable[[int], Looks]) -> None:
        self._layout = layout
        self._rows = rows
        self._looks = looks
        is_lone = [len(cells) - cells.count("") == 1 for cells in rows]
        self._last_full = max((index for index, lone in enumerate(is_lone) if not lone), default=-1)
        heads = [index for index in range(self._last_full) if is_lone[index] and not is_lone[index + 1]]
        self._opens_with_one = is_lone[0]
        self._has_several = len(heads) > 1

    def suspect(self, index: int) -> Suspect | None:
        cells, layout = self._rows[index], self._layout
        filled = filled_positions(cells)
        position, text = filled[0], cells[filled[0]]
        if len(filled) > 1:
            return Suspect(position, FOOTNOTE) if self._is_page_footer(cells, filled) else None
        if not isinstance(text, str) or not is_word(text):
            return None
        if may_be_footer(text):
            return Suspect(position, FOOTNOTE)
        if position > layout.named[0] or len(layout.headings) == 1:
            return None
        oddities = self._looks(position).oddities(text) if position in layout.named else {"spaces"}
        if index < self._last_full:
            return self._section(position, text, oddities)
        return _footnote(position, text, oddities)

    def _is_page_footer(self, cells: Cells, filled: list[int]) -> bool:
        """As in `Page 1 of 3,,Printed 12/21/2026`."""
        layout = self._layout
        is_sparse = len(filled) <= _MAX_FOOTER_CELLS and any(cells[at] == "" for at in layout.named)
        has_only_words = all(is_word(cells[at]) for at in filled)
        return is_sparse and has_only_words and filled[0] == layout.named[0] and may_be_footer(cells[filled[0]])

    def _section(self, position: int, text: str, oddities: set[str]) -> Suspect | None:
        """A lone cell with fuller rows below it. A long code alone proves little, unless the table opens with one."""
        if text.endswith(":") or oddities - {"long word"} or (oddities and self._opens_with_one):
            return Suspect(position, SECTION, Stops.STRICT, SKIP)
        if oddities or " " in text or (self._opens_with_one and self._has_several):
            return Suspect(position, SECTION, Stops.STRICT, KEEP)
        return None


def _footnote(position: int, text: str, oddities: set[str]) -> Suspect | None:
    """A lone cell below the last full row."""
    if "spaces" in oddities:
        return Suspect(position, FOOTNOTE, None if len(text.split()) >= _SENTENCE_WORDS else Stops.STRICT)
    if oddities - {"long word"} or " " in text:
        return Suspect(position, FOOTNOTE, Stops.STRICT, KEEP)
    return None
