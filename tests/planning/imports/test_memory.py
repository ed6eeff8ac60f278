"""Answers that a bank has given once, and what still overrules them."""

import io
from dataclasses import replace

import openpyxl
import pytest

from planning.core.tenancy import in_bank
from planning.imports.memory import DOUBTS_ACCEPTED, MEMORY_NOTE
from planning.models import ImportAnswer, LogEntry
from planning.tabular.asking import open_questions
from planning.tabular.questions import Stops, question_key, read_answers, typed_key
from planning.verify import verify
from tests.planning.factories import make_bank
from tests.planning.imports.asking import FORECAST, SHADE, put
from tests.planning.imports.importing import attempt, exported, load

HEADER = "vault,date,denomination,bricks\n"


@pytest.fixture
def bank(db):
    return make_bank("first")


def remembered(bank):
    with in_bank(bank):
        return dict(ImportAnswer.objects.values_list("key", "answer"))


def teach(bank, kind, source, answer):
    """Answer the one question that the file raises."""
    (question,) = open_questions(attempt(bank, kind, source))
    return load(bank, kind, source, answers={question.key: answer})


def workbook(**sheets):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, vault in sheets.items():
        sheet = book.create_sheet(name)
        sheet.append(["code", "name"])
        sheet.append(["A", vault])
    book.save(saved)
    return saved.getvalue()


def test_a_key_is_the_same_however_it_is_typed_and_never_holds_the_sign_that_ends_it():
    for subject in ("Net  Amt", "a=b", "Größe: $", "x" * 199 + " y", "=" * 100):
        key = question_key("column", subject)
        assert typed_key(key) == typed_key(f"Column: {subject}") == key
        assert read_answers([f"{key}=1=2"]) == {key: "1=2"}


def test_an_answer_is_remembered_only_with_a_real_import_and_only_for_its_bank(bank, monkeypatch):
    readings = put(monkeypatch, SHADE)
    red = {SHADE.key: "red"}
    load(bank, "forecast", FORECAST, answers=red, dry_run=True)
    assert not attempt(bank, "forecast", FORECAST + "A,never,20,1", answers=red).ok
    assert remembered(bank) == {}

    assert "'shade:other'" in load(bank, "forecast", FORECAST, answers=red | {"shade:other": "red"}).notes[-1]
    assert remembered(bank) == red
    assert load(bank, "forecast", FORECAST).notes[-1] == f"{MEMORY_NOTE}: {SHADE.key} = red."
    assert open_questions(attempt(make_bank("second"), "forecast", FORECAST)) == [SHADE]

    assert load(bank, "forecast", FORECAST, answers={SHADE.key: "blue"}).created == 0
    load(bank, "forecast", FORECAST)
    assert readings[-1] == ["blue"]
    with in_bank(bank):
        assert [record.label for record in ImportAnswer.objects.get().history.all()] == ["Blue ink", "Red ink"]
    assert verify(bank=bank).faults == []


def test_a_mistyped_answer_is_refused_but_a_remembered_one_that_no_longer_fits_is_dropped(bank, monkeypatch):
    with in_bank(bank):
        ImportAnswer.objects.create(bank=bank, kind="forecast", key=SHADE.key, answer="green")
    readings = put(monkeypatch, replace(SHADE, stops=Stops.NOBODY, default="blue"))
    load(bank, "forecast", FORECAST)
    assert readings == [["blue"]]
    (error,) = attempt(bank, "forecast", FORECAST, answers={SHADE.key: "rde"}).errors
    assert "'rde' is not one of the answers" in error.message and error.question == SHADE.key


def test_an_accepted_doubt_is_logged_once_and_never_remembered(bank, monkeypatch):
    put(monkeypatch, doubt="This looks odd.")
    load(bank, "forecast", FORECAST, accept_doubts=True, dry_run=True)
    load(bank, "forecast", FORECAST, accept_doubts=True)
    load(bank, "forecast", FORECAST)
    with in_bank(bank):
        entry = LogEntry.objects.get(action=DOUBTS_ACCEPTED)
    assert (entry.actor, entry.data["file"]) == ("test", "upload.csv") and "This looks odd." in entry.data["doubts"]
    assert remembered(bank) == {}


def test_a_programs_options_are_not_remembered(bank):
    load(bank, "forecast", HEADER + "A,02/03/2027,20,\n", date_order="day-first", blank="zero")
    assert remembered(bank) == {}


def test_a_remembered_date_order_costs_no_second_reading_and_yields_to_the_file(bank, monkeypatch):
    teach(bank, "forecast", HEADER + "A,02/03/2027,20,1\n", "month-first")
    readings = put(monkeypatch)
    assert MEMORY_NOTE in load(bank, "forecast", HEADER + "A,02/04/2027,20,1\n").notes[-1]
    assert b"2027-02-04" in exported(bank, "forecast") and len(readings) == 1
    report = load(bank, "forecast", HEADER + "A,25/01/2027,20,1\nA,02/03/2027,20,1\n")
    assert b"2027-03-02" in exported(bank, "forecast") and MEMORY_NOTE not in "".join(report.notes)


def test_the_banks_date_order_serves_every_kind_of_file(bank):
    bank.date_order = "month-first"
    load(bank, "positions", HEADER + "A,1/11/2027,20,77\n")
    assert b"A,2027-01-11,20,77" in exported(bank, "positions")


def test_blanks_and_repeats_are_remembered_only_for_the_same_headings(bank):
    teach(bank, "forecast", HEADER + "A,2027-01-11,20,\nB,2027-01-11,20,-1\n", "zero")
    teach(bank, "forecast", HEADER + "A,2027-01-11,20,-1\nA,2027-01-11,20,-2\n", "sum")
    rows = "A,2027-01-12,20,-4\nA,2027-01-12,20,-5\nB,2027-01-12,20,\n"
    load(bank, "forecast", HEADER + rows)
    assert exported(bank, "forecast").split()[1:] == [b"A,2027-01-12,20,-9", b"B,2027-01-12,20,0"]
    assert "blank" in attempt(bank, "forecast", HEADER.replace("bricks", "dollars") + rows).options_asked


def test_a_remembered_sheet_or_encoding_yields_to_the_file(bank):
    def name_after(source):
        load(bank, "vaults", source)
        return exported(bank, "vaults").decode().splitlines()[1].split(",")[1]

    teach(bank, "vaults", workbook(Old="Old", New="New"), "New")
    assert name_after(workbook(Old="Older", New="Newer")) == "Newer"
    assert name_after(workbook(Only="Only")) == "Only"
    assert attempt(bank, "vaults", workbook(Old="1", New="2", Newest="3")).options_asked == ["sheet"]

    teach(bank, "vaults", "code,name\nA,Łódź\n".encode("cp1250"), "cp1250")
    assert name_after("code,name\nA,Győr\n".encode("cp1250")) == "Győr"
    for encoding in ("utf-8", "utf-16"):
        assert name_after("code,name\nA,Łódź\n".encode(encoding)) == "Łódź"
    assert not attempt(bank, "vaults", "code,name\nA,Łódź\n".encode() + b"B,\xff\n").ok
