"""Puts a header together from a row of headings and the rows around it."""

from collections.abc import Sequence
from typing import NamedTuple

from planning.tabular.header import Header

MAX_UPPER_ROWS = 3


class TextRow(NamedTuple):
    number: int
    texts: list[str]

    @property
    def filled(self) -> list[int]:
        return [position for position, text in enumerate(self.texts) if text]


def header_at(row: TextRow, earlier: Sequence[TextRow]) -> Header:
    """The header whose headings are this row. Rows close above it describe its columns, and the others are titles."""
    uppers = _upper_rows(row, earlier)
    width = max(len(text_row.texts) for text_row in (row, *uppers))
    header = Header(row.number, [*row.texts, *[""] * (width - len(row.texts))])
    header.title = " ".join(text for text_row in earlier for text in text_row.texts if text)
    titles = earlier[: len(earlier) - len(uppers)]
    header.remarks = [" ".join(filter(None, title.texts)) for title in titles]
    for upper in uppers:
        _add_upper_row(header, upper)
    return header


def _upper_rows(row: TextRow, earlier: Sequence[TextRow]) -> list[TextRow]:
    """The rows above, nearest first, up to a blank row or a lone text at the table's left edge."""
    uppers: list[TextRow] = []
    left_edge = min(text_row.filled[0] for text_row in (row, *earlier[-MAX_UPPER_ROWS:]))
    for text_row in reversed(earlier[-MAX_UPPER_ROWS:]):
        is_title = text_row.filled[-1] <= left_edge or text_row.texts[text_row.filled[0]].endswith(":")
        if is_title or text_row.number != row.number - len(uppers) - 1:
            break
        uppers.append(text_row)
    return uppers


def _add_upper_row(header: Header, upper: TextRow) -> None:
    """An upper text spans the headings up to the next one. Over a blank heading, it is the heading."""
    spanning = ""
    for position, heading in enumerate(header.headings):
        own = upper.texts[position] if position < len(upper.texts) else ""
        if own and heading in ("", own):
            header.headings[position], spanning = own, ""
        elif heading and (spanning := own or spanning):
            header.above.setdefault(position, []).append(spanning)
            if not own:
                header.borrowed.add(position)
