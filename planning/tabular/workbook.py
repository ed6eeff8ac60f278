"""The worksheets of an xlsx file, opened only once it is known to unpack to a bearable size."""

import datetime as dt
import io
import posixpath
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from typing import NamedTuple
from xml.etree.ElementTree import Element
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from defusedxml.ElementTree import fromstring

from planning.tabular.dates import EXCEL_DAY_ZERO
from planning.tabular.formats import NumberFormat, read_format
from planning.tabular.grid import Grid, NumberedRow
from planning.tabular.limits import MAX_PART_BYTES, MAX_PARTS, MAX_UNPACKED_BYTES, MB
from planning.tabular.report import Unreadable, quoted
from planning.tabular.survey import Survey, survey, with_merges_filled
from planning.tabular.worksheet import Lookups, shared_text, sheet_rows
from planning.text import listed

_OLD_MAC_DAY_ZERO = dt.date(1904, 1, 1)
_MAX_FORMAT_LENGTH = 255  # as in Excel
# Other programs' files are zip archives too. Each is known by one of its parts.
_OTHER_FORMATS = {
    "content.xml": "an OpenDocument file (.ods). Save it as xlsx or CSV",
    "xl/workbook.bin": "a binary workbook (.xlsb). Save it as xlsx or CSV",
    "Index/Document.iwa": "an Apple Numbers file (.numbers). Export it to Excel or CSV",
    "Index.zip": "an Apple Numbers file (.numbers). Export it to Excel or CSV",
    "word/document.xml": "a Word document (.docx). Copy its table into a spreadsheet, and save that as xlsx or CSV",
    "ppt/presentation.xml": "a slide deck (.pptx). Copy its table into a spreadsheet, and save that as xlsx or CSV",
}


class _Link(NamedTuple):
    kind: str
    part: str


def is_workbook(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def workbook_grids(content: bytes, sheet: str | None) -> list[Grid]:
    """The sheet of that name, or every visible one."""
    with _reading():
        archive = ZipFile(io.BytesIO(content))
        _check_format(archive.namelist())
        _check_parts(archive.infolist())
        (main,) = (link.part for link in _links(archive, "").values() if link.kind == "officeDocument")
        workbook, links = _tree(archive, main), _links(archive, main)
        lookups = _lookups(archive, workbook, {link.kind: link.part for link in links.values()})
        grids, names = {}, []
        for element in workbook.iterfind("{*}sheets/{*}sheet"):
            name, visible = element.attrib["name"], element.get("state", "visible") == "visible"
            (link,) = (links[value] for key, value in element.items() if key.endswith("}id"))
            names.append(name)
            if link.kind == "worksheet" and (visible if sheet is None else _same(name, sheet)):
                surveyed = cache(partial(_survey, archive, link.part))
                grids[link.part] = Grid(partial(_rows, archive, link.part, lookups, surveyed), sheet=name)
    if not grids:
        raise Unreadable(f"Name one of the workbook's sheets: {listed(map(quoted, names))}.", option="sheet")
    return list(grids.values())


def _same(name: str, other: str) -> bool:
    return name.strip().casefold() == other.strip().casefold()


@contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except Unreadable:
        raise
    except Exception as error:  # a damaged file surfaces as nearly any exception of zipfile, zlib or the XML parser
        raise Unreadable("This is not a readable xlsx workbook. Save it again as xlsx or CSV.") from error


def _check_format(parts: list[str]) -> None:
    if "xl/workbook.xml" in parts:
        return
    for part, advice in _OTHER_FORMATS.items():
        if part in parts:
            raise Unreadable(f"This is {advice}.")
    if "_rels/.rels" not in parts:
        raise Unreadable("This is a zip archive. Unpack it, and import the xlsx or CSV file inside.")


def _check_parts(parts: list[ZipInfo]) -> None:
    """Refuse a workbook that unpacks to too much. zipfile stops at a part's declared size, so a part cannot lie."""
    if len(parts) > MAX_PARTS:
        raise Unreadable(f"The workbook has more than {MAX_PARTS:,} parts.")
    if any(part.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for part in parts):
        raise Unreadable("The workbook is compressed in a way that xlsx does not allow.")
    if sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
        raise Unreadable(f"The workbook unpacks to more than {MAX_UNPACKED_BYTES // MB} MB. Save the table as CSV.")


def _read_part(archive: ZipFile, part: str) -> bytes:
    if (size := archive.getinfo(part).file_size) > MAX_PART_BYTES:
        raise Unreadable(f"The workbook's part {quoted(part)} unpacks to more than {MAX_PART_BYTES // MB} MB.")
    with archive.open(part) as opened:
        return opened.read(size)


def _tree(archive: ZipFile, part: str) -> Element:
    return fromstring(_read_part(archive, part), forbid_dtd=True)


def _links(archive: ZipFile, part: str) -> dict[str, _Link]:
    """The parts that this one refers to, by the ids that it uses for them."""
    folder, name = posixpath.split(part)
    return {
        link.attrib["Id"]: _Link(
            kind=link.attrib["Type"].rpartition("/")[2],
            part=posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/"),
        )
        for link in _tree(archive, posixpath.join(folder, "_rels", f"{name}.rels"))
    }


def _lookups(archive: ZipFile, workbook: Element, parts: dict[str, str]) -> Lookups:
    text, styles = (
        parts[kind] if parts.get(kind) in archive.namelist() else None for kind in ("sharedStrings", "styles")
    )
    return Lookups(
        shared_text=shared_text(io.BytesIO(_read_part(archive, text))) if text else [],
        formats=_formats(_tree(archive, styles)) if styles else {},
        day_zero=_OLD_MAC_DAY_ZERO if _is_set(workbook, "workbookPr", "date1904") else EXCEL_DAY_ZERO,
        needs_calculating=_is_set(workbook, "calcPr", "fullCalcOnLoad"),
    )


def _is_set(workbook: Element, group: str, setting: str) -> bool:
    return any(element.get(setting) in ("1", "true") for element in workbook.iterfind(f"{{*}}{group}"))


def _formats(styles: Element) -> dict[str | None, NumberFormat]:
    """Each style's number format, which is all that marks a date or dollars in a workbook."""
    from openpyxl.styles.numbers import BUILTIN_FORMATS

    codes = {str(number): code for number, code in BUILTIN_FORMATS.items()}
    codes |= {own.attrib["numFmtId"]: own.attrib["formatCode"] for own in styles.iterfind("{*}numFmts/*")}
    read = cache(read_format)
    used = (codes.get(style.get("numFmtId", "0"), "") for style in styles.iterfind("{*}cellXfs/*"))
    return {str(index): read(code[:_MAX_FORMAT_LENGTH]) for index, code in enumerate(used)}


def _survey(archive: ZipFile, part: str) -> Survey:
    with archive.open(part) as opened:
        return survey(opened)


def _rows(archive: ZipFile, part: str, lookups: Lookups, surveyed: Callable[[], Survey]) -> Iterator[NumberedRow]:
    with _reading(), archive.open(part) as opened:
        merges, has_results = surveyed()
        rows = sheet_rows(opened, lookups, has_results=has_results)
        yield from with_merges_filled(rows, merges) if merges else rows
