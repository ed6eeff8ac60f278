"""The worksheets of an xlsx file, opened only once it is known to unpack to a bearable size."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from planning.files.grid import Grid, NumberedRow, as_cell
from planning.files.limits import MAX_PART_BYTES, MAX_PARTS, MAX_UNPACKED_BYTES, MB
from planning.files.report import Unreadable, listed, quoted

_WORKSHEET = re.compile(r"xl/worksheets/[^/]+\.xml")
_FORMULA_WITHOUT_RESULT = re.compile(rb"</f>(?:<v ?/>|<v></v>|</c>)")


def is_workbook(content: bytes) -> bool:
    return content.startswith(b"PK\x03\x04")


def workbook_grids(content: bytes, sheet: str | None) -> list[Grid]:
    """The sheet of that name, or every visible one."""
    with _reading():
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            _check_parts(archive.infolist())
            uncalculated = _has_formula_without_result(archive)
        results = _load(content, data_only=True)
        formulas = _load(content, data_only=False) if uncalculated else None
    if sheet is None:
        chosen = [each for each in results.worksheets if each.sheet_state == "visible"]
    else:
        chosen = [each for each in results.worksheets if each.title.strip().casefold() == sheet.strip().casefold()]
    if not chosen:
        names = listed(map(quoted, results.sheetnames))
        raise Unreadable(f"Name one of the workbook's sheets: {names}.", option="sheet")
    return [Grid(partial(_rows, each, formulas and formulas[each.title]), sheet=each.title) for each in chosen]


@contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except Unreadable:
        raise
    except Exception as error:  # a damaged file surfaces as nearly any exception of zipfile, XML or openpyxl
        raise Unreadable("This is not a readable xlsx workbook. Save it again as xlsx or CSV.") from error


def _check_parts(parts: list[zipfile.ZipInfo]) -> None:
    """zipfile reads no further than a part's declared size, so a part cannot lie its way past these limits."""
    if len(parts) > MAX_PARTS:
        raise Unreadable(f"The workbook has more than {MAX_PARTS:,} parts.")
    if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts):
        raise Unreadable("The workbook is compressed in a way that xlsx does not allow.")
    if sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
        raise Unreadable(f"The workbook unpacks to more than {MAX_UNPACKED_BYTES // MB} MB. Save the table as CSV.")
    for part in parts:
        if part.file_size > MAX_PART_BYTES and not _WORKSHEET.fullmatch(part.filename):
            raise Unreadable(f"The workbook's part {quoted(part.filename)} unpacks to over {MAX_PART_BYTES // MB} MB.")


def _has_formula_without_result(archive: zipfile.ZipFile) -> bool:
    for name in filter(_WORKSHEET.fullmatch, archive.namelist()):
        with archive.open(name) as part:
            tail = b""
            while chunk := part.read(MB):
                if _FORMULA_WITHOUT_RESULT.search(tail + chunk):
                    return True
                tail = chunk[-16:]
    return False


def _load(content: bytes, *, data_only: bool) -> Any:
    from openpyxl import load_workbook

    with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which do not matter here
        return load_workbook(io.BytesIO(content), read_only=True, data_only=data_only, keep_links=False)


def _rows(results: Any, formulas: Any) -> Iterator[NumberedRow]:
    with _reading():
        results.reset_dimensions()  # some programs declare a smaller range than they fill
        if formulas is None:
            rows = results.iter_rows(values_only=True)
        else:
            formulas.reset_dimensions()
            rows = map(_with_formulas, results.iter_rows(), formulas.iter_rows(values_only=True))
        for number, values in enumerate(rows, start=1):
            yield number, tuple(map(as_cell, values))


def _with_formulas(results: Any, formulas: Any) -> list[object]:
    """A formula that was never calculated shows as its own text, so that it cannot pass for a blank."""
    return [
        formula if cell.value is None and cell.data_type == "n" else cell.value
        for cell, formula in zip(results, formulas, strict=True)
    ]
