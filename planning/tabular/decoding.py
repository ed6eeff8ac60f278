"""Turns the bytes of a text file into text."""

import codecs
import re

from planning.tabular.report import Unreadable, quoted

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old .xls or a password-protected workbook",
    b"%PDF": "a PDF",
    b"\x1f\x8b": "a gzip archive",
    b"7z\xbc\xaf": "a 7z archive",
    b"Rar!\x1a": "a rar archive",
    b"{\\rtf": "a rich-text document",
}
# Reporting systems often give these the name of an .xls file.
_MARKUP = {
    re.compile(
        r"\s*(<(!doctype html|html|head|meta|body|table|style|div)[\s>]|mime-version:)", re.I
    ): "a web page (HTML)",
    re.compile(r"\s*<(\?xml|workbook)\s", re.I): "an XML file",
}
_NON_ASCII = re.compile(r"[^\x00-\x7f]")
# What other code pages look like when read as Windows-1252: runs of accents, or signs inside words.
_NOT_WESTERN = re.compile(r"[À-ÿ]{3}|[ƒ†‡ˆ‰‹›˜Ÿ¤¥¦¨¬¯±³¸¹¼½¾×÷£][^\W\d]|[^\W\d][ƒ†‡ˆ‰‹›˜Ÿ¤¥¦¨¬¯±³¸¹¼½¾×÷£¿]")


def decode(content: bytes, encoding: str | None, notes: list[str]) -> str:
    for signature, kind in _OTHER_FORMATS.items():
        if content.startswith(signature):
            raise Unreadable(f"This is {kind}. Save it as CSV, or as xlsx without a password.")
    start = content[:400].decode(_evident_encoding(content) or "utf-8", errors="ignore").lstrip("\ufeff")
    for opening, kind in _MARKUP.items():
        if opening.match(start):
            raise Unreadable(
                f"This is {kind}, whatever its name. Open it in a spreadsheet, and save it as xlsx or CSV."
            )
    if encoding := _evident_encoding(content) or encoding:
        return _decode_as(content, encoding)
    try:
        return content.decode()
    except UnicodeDecodeError:
        return _decode_as(content, "utf-8") if is_mostly_utf8(content) else _decode_code_page(content, notes)


def is_mostly_utf8(content: bytes) -> bool:
    """Whether the bytes are UTF-8 but for a few strays. A code page would then garble the rest."""
    text = content.decode(errors="replace")
    return len(text) - len(text.encode("ascii", errors="ignore")) >= 2 * text.count("\ufffd")


def _evident_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows itself by the zero in every other byte of its digits and Latin letters.
    start = content[:400]
    if start[1::2].count(0) > len(start) / 4:
        return "utf-16-le"
    if start[0::2].count(0) > len(start) / 4:
        return "utf-16-be"
    return None


def _decode_as(content: bytes, encoding: str) -> str:
    try:
        return content.decode(encoding).lstrip("\ufeff")
    except UnicodeDecodeError as error:
        row = content[: error.start].count(b"\n") + 1
        message = f"The byte 0x{content[error.start]:02X} is not {encoding} text. Retype it, or name the encoding."
        raise Unreadable(message, row=row, option="encoding") from None
    except (LookupError, ValueError):
        raise Unreadable(f"{quoted(encoding)} is not a known text encoding.", option="encoding") from None


def _decode_code_page(content: bytes, notes: list[str]) -> str:
    """Take Windows-1252, as US systems write, unless the result does not look like Western text."""
    text = content.decode("cp1252", errors="replace")
    if odd := re.search("\ufffd", text) or _NOT_WESTERN.search(text):
        raise Unreadable(
            f"The text encoding is unclear: as Windows-1252 it reads {_word_at(odd)}. "
            f"Save the file as UTF-8, or name its encoding{_likely_encoding(content)}.",
            row=text.count("\n", 0, odd.start()) + 1,
            option="encoding",
        )
    accent = _NON_ASCII.search(text)
    assert accent, "ASCII would have decoded as UTF-8"
    notes.append(
        f"The file was read as Windows-1252, which gives {_word_at(accent)}. If that is wrong, name its encoding."
    )
    return text


def _word_at(match: re.Match[str]) -> str:
    before = re.split(r"[,;\t\r\n]", match.string[max(0, match.start() - 20) : match.start()])[-1]
    after = re.split(r"[,;\t\r\n]", match.string[match.start() : match.start() + 20])[0]
    return quoted(before + after)


def _likely_encoding(content: bytes) -> str:
    from charset_normalizer import from_bytes

    best = from_bytes(content[:200_000]).best()
    return f" (perhaps {best.encoding})" if best else ""
