"""Sets a worksheet up for paper: landscape, one page wide, and with its title, headings and number on every page."""

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

MAX_MARGIN_TEXT = 220
"""Excel takes 255 characters in a page's header or footer, its own codes included."""
MIN_WIDTH, MAX_WIDTH = 6, 14
"""Of a column, in characters. Longer text wraps."""
SIDE_MARGIN = 0.3
"""In inches."""


class Printing(NamedTuple):
    title: str
    footer: str
    to_fill_in: Collection[str] = ()
    """The headings of columns that are shown even when blank."""


def set_up(sheet: Any, printing: Printing, header: Sequence[str], texts: Sequence[Sequence[str]]) -> None:
    """Give an openpyxl worksheet its page and its column widths, from the text of its rows."""
    from openpyxl.utils import get_column_letter
    from openpyxl.worksheet.properties import PageSetupProperties

    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.orientation = "landscape"
    sheet.page_setup.fitToWidth = 1
    sheet.page_setup.fitToHeight = 0
    sheet.page_margins.left = sheet.page_margins.right = SIDE_MARGIN
    sheet.print_options.gridLines = True
    sheet.print_title_rows = "1:1"
    sheet.HeaderFooter.scaleWithDoc = False
    sheet.oddHeader.left.text = _margin_text(printing.title)
    sheet.oddHeader.left.font = "-,Bold"
    sheet.oddFooter.left.text = _margin_text(printing.footer)
    sheet.oddFooter.right.text = "Page &P of &N"

    for position, (heading, *cells) in enumerate(zip(header, *texts, strict=True), start=1):
        column = sheet.column_dimensions[get_column_letter(position)]
        longest = max(map(len, [*heading.split(), *cells]))
        column.width = min(max(longest + 1, MIN_WIDTH), MAX_WIDTH)
        column.hidden = bool(cells) and not any(cells) and heading not in printing.to_fill_in


def _margin_text(text: str) -> str:
    """Text for a header or footer, where an ampersand starts a code. A long one keeps its start and its end."""
    text = "".join(character if character.isprintable() else " " for character in text)
    kept = MAX_MARGIN_TEXT // 2
    shortened = text
    while len(shortened.replace("&", "&&").encode("utf-16-le")) > 2 * MAX_MARGIN_TEXT:
        shortened = f"{text[:kept]}…{text[-kept:]}"
        kept -= 1
    return shortened.replace("&", "&&")
