import datetime as dt
import io
import zipfile
from decimal import Decimal

import pytest

from planning.tabular import workbook as workbook_module
from tests.planning.tabular.reading import only_error, read, workbook

DAY = dt.date(2026, 3, 25)
TABLE = [["vault", "date", "amount"], ["A", DAY, 5]]
SHEET = "xl/worksheets/sheet1.xml"


def altered(content, part, change):
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == part else old.read(name))
    return out.getvalue()


def replacing(old, new):
    return lambda xml: xml.replace(old, new, 1)


def test_typed_cells_are_never_ambiguous():
    rows, _ = read(workbook(Data=[["Title"], [], TABLE[0], [7, DAY, 1.234], ["B", 46106, 0.1 + 0.2]]))
    assert rows == [("7", DAY, Decimal("1.234")), ("B", DAY, Decimal("0.3"))]


def test_the_table_is_found_on_a_later_sheet():
    rows, report = read(workbook(Notes=[["Read me"]], Data=TABLE))
    assert (rows, report.notes) == ([("A", DAY, 5)], ["Read the sheet 'Data'."])


def test_two_sheets_with_a_table_ask_which():
    content = workbook(Old=TABLE, New=[TABLE[0], ["B", DAY, 6]])
    assert only_error(content).option == "sheet"
    assert "'Old', 'New'" in only_error(content, sheet="Newer").message
    assert read(content, sheet="new")[0] == [("B", DAY, 6)]


def test_a_formula_gives_its_result_and_without_one_is_not_a_blank():
    content = workbook(Data=[TABLE[0], ["A", DAY, "=2+3"]])
    assert "no result" in only_error(content, blank="zero").message
    calculated = altered(content, SHEET, lambda xml: xml.replace(b"<v></v>", b"<v />").replace(b"<v />", b"<v>5</v>"))
    assert read(calculated)[0] == [("A", DAY, 5)]


def test_dates_count_from_1904_where_the_workbook_says_so():
    rows, _ = read(
        altered(workbook(Data=TABLE), "xl/workbook.xml", replacing(b"<workbookPr", b'<workbookPr date1904="1"'))
    )
    assert rows == [("A", DAY + dt.timedelta(days=1462), 5)]


def test_a_date_in_a_column_of_amounts_is_not_read_as_its_serial_number():
    assert "'2026-03-25' is not a number" in only_error(workbook(Data=[TABLE[0], ["A", DAY, DAY]])).message


def test_shared_text_prefixes_and_cells_without_addresses_are_read():
    text = b"<sst><si><t>vault</t></si><si><r><t>Re</t></r> <r><t>n_x006F_</t></r><rPh><t>ree-no</t></rPh></si></sst>"
    sheet = b"""<x:worksheet xmlns:x="urn:sheet"><x:sheetData>
        <x:row><x:c/><x:c t="s"><x:v>0</x:v></x:c></x:row>
        <x:row r="9"><x:c r="B9" t="s"><x:v>1</x:v></x:c></x:row>
    </x:sheetData></x:worksheet>"""
    link = b'<Relationship Id="text" Type="urn:/sharedStrings" Target="text.xml"/></Relationships>'
    content = altered(workbook(Data=[]), SHEET, lambda _: sheet)
    out = io.BytesIO(altered(content, "xl/_rels/workbook.xml.rels", replacing(b"</Relationships>", link)))
    with zipfile.ZipFile(out, "a") as archive:
        archive.writestr("xl/text.xml", text)
    assert read(out.getvalue())[0] == [("Reno", None, None)]


def test_a_hidden_sheet_is_read_only_when_named():
    hide = replacing(b'state="visible"', b'state="hidden"')
    content = altered(workbook(Old=TABLE, New=[TABLE[0], ["B", DAY, 6]]), "xl/workbook.xml", hide)
    assert [read(content, sheet=sheet)[0] for sheet in (None, "Old")] == [[("B", DAY, 6)], [("A", DAY, 5)]]


def test_rows_beyond_the_declared_range_are_read():
    content = altered(workbook(Data=TABLE), SHEET, replacing(b'ref="A1:C2"', b'ref="A1:A1"'))
    assert read(content)[0] == [("A", DAY, 5)]


@pytest.mark.parametrize(("limit", "part"), [("MAX_UNPACKED_BYTES", SHEET), ("MAX_PART_BYTES", "xl/styles.xml")])
def test_a_small_file_that_unpacks_large_is_refused(monkeypatch, limit, part):
    monkeypatch.setattr(workbook_module, limit, 1_000_000)
    content = altered(workbook(Data=TABLE), part, lambda xml: xml + b" " * 1_000_000)
    assert len(content) < 10_000
    assert "unpacks to" in only_error(content).message


@pytest.mark.parametrize(
    "damage",
    [
        lambda content: content[:-200],
        lambda content: altered(content, SHEET, lambda xml: xml[:-150]),
        lambda content: altered(content, SHEET, lambda xml: b'<!DOCTYPE x [<!ENTITY a "b">]>' + xml),
        lambda content: altered(content, SHEET, lambda xml: b"<a>" * 50_000 + xml + b"</a>" * 50_000),
    ],
    ids=["cut short", "broken sheet", "xml entity", "deep nesting"],
)
def test_a_damaged_workbook_is_refused(damage):
    assert "not a readable xlsx" in only_error(damage(workbook(Data=TABLE))).message


def test_text_that_is_also_given_as_a_value_is_read_once():
    both = b'<c r="C2" t="inlineStr"><v>62</v><is><t>62</t></is></c>'
    content = altered(workbook(Data=TABLE), SHEET, replacing(b'<c r="C2" t="n"><v>5</v></c>', both))
    assert read(content)[0] == [("A", DAY, 62)]


@pytest.mark.parametrize(
    ("part", "named"),
    [
        ("content.xml", ".ods"),
        ("xl/workbook.bin", ".xlsb"),
        ("Index/Document.iwa", ".numbers"),
        ("word/document.xml", ".docx"),
        ("forecast.csv", "zip archive"),
    ],
)
def test_another_kind_of_archive_is_named(part, named):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        archive.writestr(part, "vault")
    message = only_error(out.getvalue()).message
    assert named in message
    assert "CSV" in message


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_web_page_or_xml_in_a_workbooks_clothes_is_named(encoding):
    assert "web page" in only_error("\n<HTML><table><tr><td>vault".encode(encoding)).message
    assert "XML file" in only_error('<?xml version="1.0"?><Workbook>'.encode(encoding)).message
