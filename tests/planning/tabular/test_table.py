import datetime as dt

import pytest

from planning.tabular.limits import IMPORT_LIMITS
from tests.planning.tabular.reading import only_error, read

CLEAN = "vault,date,amount\nSan José,2026-03-02,-300\nReno,2026-03-03,1200\n"
ROWS = [("San José", dt.date(2026, 3, 2), -300), ("Reno", dt.date(2026, 3, 3), 1200)]

SAVED_OTHERWISE = {
    "utf-8 mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 little-endian, no mark": CLEAN.encode("utf-16-le"),
    "utf-16 big-endian, no mark": CLEAN.encode("utf-16-be"),
    "utf-32": CLEAN.encode("utf-32"),
    "windows-1252": CLEAN.encode("cp1252"),
    "decomposed accent": CLEAN.replace("é", "e\u0301"),
    "no-break space": CLEAN.replace(" ", "\u00a0"),
    "semicolons": CLEAN.replace(",", ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "sep line": "sep=;\n" + CLEAN.replace(",", ";"),
    "carriage returns": CLEAN.replace("\n", "\r"),
    "doubled line ends": CLEAN.replace("\n", "\r\r\n"),
    "no last line end": CLEAN.strip(),
    "stray spaces": CLEAN.replace(",", " \u00a0, "),
    "blank rows": "\n" + CLEAN.replace("\n", "\n,,\n  \n"),
    "trailing commas": CLEAN.replace("\n", ",\n"),
    "title": 'Forecast; week 10, "draft"\nVault:,all\n\n' + CLEAN,
    "total and comment": CLEAN + "# checked, twice\n---,---,---\nTotal,,900\n",
    "header repeated on each page": CLEAN.replace("Reno", "vault,date,amount\nReno"),
    "case and order": "AMOUNT,Vault Code,Date (YYYY-MM-DD)\n-300,San José,2026-03-02\n1200,Reno,2026-03-03\n",
    "unnamed index column": ",vault,date,amount\n0,San José,2026-03-02,-300\n1,Reno,2026-03-03,1200\n",
    "dashes for a blank": "note,vault,date,amount\n---,San José,2026-03-02,-300\n***,Reno,2026-03-03,1200\n",
    "json rows": [
        {"Vault": "San José", "date": "2026-03-02", "amount": -300},
        {"amount": "1200", "Vault": "Reno", "date": "2026-03-03"},
    ],
}


@pytest.mark.parametrize("source", SAVED_OTHERWISE.values(), ids=SAVED_OTHERWISE)
def test_a_file_reads_the_same_however_it_was_saved(source):
    rows, report = read(source)
    assert (rows, report.errors, report.rows) == (ROWS, [], 2)


def test_errors_name_the_row_that_a_spreadsheet_shows():
    _, report = read('Title\n\nVault,Date,Amount\n"two\nlines",2026-03-02,1\n\nB,soon,many\n')
    assert [(error.row, error.column) for error in report.errors] == [(6, "Date"), (6, "Amount")]
    assert str(report.errors[1]) == "Row 6, Amount: 'many' is not a number."


def test_a_columns_own_name_beats_an_alias():
    rows, report = read("Vault code,Vault\n7,A\n")
    assert (rows, report.notes) == ([("A", None, None)], ["Ignored columns: 'Vault code'."])


def test_an_unknown_column_is_ignored_with_a_note():
    rows, report = read("vault,comment\nA,fine\n")
    assert rows == [("A", None, None)]
    assert report.notes == ["Ignored columns: 'comment'."]


@pytest.mark.parametrize(
    ("source", "row", "cause"),
    [
        ("", None, "empty"),
        ([], None, "no rows"),
        (["A"], 1, "Expected an object"),
        ("vault,date\n", None, "no rows below the header"),
        ("A,2026-03-02,5\n", None, "No header was found"),
        ("date,amount\n2026-03-02,5\n", 1, "'vault' is missing"),
        ("vault,Vault\nA,B\n", 1, "mean the same"),
        ("vault,amont\nA,5\n", 1, "Did you mean 'amount'?"),
        ("vault,amount\nA,1,200\n", 2, "'200' is under no heading"),
        ("vault,amount,\nA,1,200\n", 2, "'200' is under no heading"),
        ("vault,amount,comment\nA,1,200,\n", 2, "'200' is under no heading"),
        ('vault,comment\nA,"open\nB,fine\n', 2, "never closed"),
        ("vault\nA\x00B\n", 2, "control character"),
        ("vault\n#N/A\n", 2, "spreadsheet's error"),
        (b"\xd0\xcf\x11\xe0 old workbook", None, ".xls"),
        ("vault\nJosé\n".encode() + b"Ren\xe9\n", 3, "0xE9"),
    ],
)
def test_a_broken_file_is_refused_with_its_place_and_cause(source, row, cause):
    error = only_error(source)
    assert error.row == row
    assert cause in error.message


@pytest.mark.parametrize(("name", "encoding"), [("Łódź", "cp1250"), ("Москва", "cp1251"), ("東京", "cp932")])
def test_another_code_page_is_asked_for_and_not_guessed(name, encoding):
    content = f"vault\n{name}\n".encode(encoding)
    assert only_error(content).option == "encoding"
    assert read(content, encoding=encoding)[0] == [(name, None, None)]


@pytest.mark.parametrize("option", ["encoding", "date_order"])
@pytest.mark.parametrize("value", ["klingon", "zip", "a\x00"])
def test_an_option_with_an_unknown_value_is_refused(option, value):
    assert only_error(CLEAN, **{option: value}).option == option


@pytest.mark.parametrize(("limit", "value"), [("rows", 2), ("cells", 6), ("file_bytes", len(CLEAN) + 1)])
def test_a_table_is_read_up_to_its_limit_and_refused_beyond(limit, value):
    limits = IMPORT_LIMITS._replace(**{limit: value})
    assert read(CLEAN, limits=limits)[0] == ROWS
    assert "than" in only_error(CLEAN + "Waco,2026-03-04,1\n", limits=limits).message


def test_every_error_is_counted_though_only_a_thousand_are_kept():
    _, report = read("vault,amount\n" + "A,x\n" * 1200)
    assert (report.error_count, len(report.errors)) == (1200, 1000)
