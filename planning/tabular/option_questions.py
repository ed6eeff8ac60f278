"""The options for reading a file, such as its date order, each put as a question."""

from collections.abc import Sequence

from planning.tabular.asking import DATE_ORDER, choices_for
from planning.tabular.columns import heading_key
from planning.tabular.decoding import is_mostly_utf8
from planning.tabular.questions import Choice, Question, short_digest
from planning.tabular.report import Unreadable, quoted
from planning.tabular.table import Source
from planning.tabular.workbook import is_workbook, workbook_grids
from planning.text import listed

_BYTES_TO_SPOT_UTF16 = 400
_TEXTS = {
    "decimal_mark": "Is the decimal mark a point or a comma?",
    "blank": "Does a blank amount mean zero, in a file with the columns {}?",
    "repeats": "What should become of rows that repeat each other, in a file with the columns {}?",
}
_ENCODINGS = {
    "cp1252": "Western European (Windows-1252)",
    "cp1250": "Central European (Windows-1250)",
    "cp1251": "Cyrillic (Windows-1251)",
    "cp1253": "Greek (Windows-1253)",
    "cp1254": "Turkish (Windows-1254)",
    "cp1257": "Baltic (Windows-1257)",
    "cp850": "Western European (DOS)",
    "mac_roman": "Western European (Mac)",
    "cp932": "Japanese (Shift JIS)",
    "gb18030": "Simplified Chinese (GB 18030)",
    "cp950": "Traditional Chinese (Big5)",
    "cp949": "Korean (Windows-949)",
}


def option_question(option: str, source: Source, headings: Sequence[str], *, named: str | None) -> Question | None:
    """The question whose answer sets this option for such a file, if there is one. `named` is a proposed answer."""
    match option:
        case "date_order":
            return DATE_ORDER
        case "decimal_mark":
            return Question(topic=option, text=_TEXTS[option], choices=choices_for(option))
        case "blank" | "repeats":
            return _layout_question(option, [heading for heading in headings if heading])
        case "sheet" if isinstance(source, bytes) and is_workbook(source):
            return _sheet_question(source)
        case "encoding" if _is_in_code_page(source):
            return _encoding_question(named)
    return None


def _encoding_question(named: str | None) -> Question:
    """Offers the usual encodings, and any other that has been `named`."""
    labels = {named: named} | _ENCODINGS if named else _ENCODINGS
    choices = tuple(Choice(*pair) for pair in labels.items())
    return Question(topic="encoding", text="In which encoding is a file that is not UTF-8?", choices=choices)


def _layout_question(option: str, headings: Sequence[str]) -> Question:
    """A question whose answer holds only for files with the same headings, since another report may mean otherwise."""
    layout = short_digest(",".join(sorted(map(heading_key, headings))))
    text = _TEXTS[option].format(listed(map(quoted, headings)))
    return Question(topic=option, subject=layout, text=text, choices=choices_for(option))


def _sheet_question(workbook: bytes) -> Question | None:
    """Its answer holds only for the same sheets. In a workbook that gains one each day, it would name a stale one."""
    try:
        names = [grid.sheet for grid in workbook_grids(workbook, None) if grid.sheet]
    except Unreadable:
        return None
    return Question(
        topic="sheet",
        subject=short_digest("/".join(sorted(names))),
        text=f"Which sheet should be read, in a workbook with the sheets {listed(map(quoted, names))}?",
        choices=tuple(Choice(name, name) for name in names),
    )


def _is_in_code_page(source: Source) -> bool:
    """Whether this is a text file in no form of Unicode."""
    if not isinstance(source, bytes) or is_workbook(source) or source.isascii():
        return False
    return b"\0" not in source[:_BYTES_TO_SPOT_UTF16] and not is_mostly_utf8(source)
