"""The synthetic files in tests/planning/cases/files, each with its right result, with strict checks and without."""

import csv
from contextlib import contextmanager
from pathlib import Path

import pytest
from django.db import transaction

from planning.core.banks import create_bank
from planning.core.master_data import delete_row
from planning.core.tenancy import in_bank
from planning.models import Denomination, Lane, Vault
from tests.planning.factories import TESTER
from tests.planning.imports.importing import attempt, exported, load

FILES = Path(__file__).parents[1] / "cases" / "files"
DAY, NEXT_DAY = "2027-01-11", "2027-01-12"


@pytest.fixture(params=[False, True], ids=["lenient", "strict"])
def bank(db, request):
    bank = create_bank(actor=TESTER, code="cases", strict_checks=request.param)
    with in_bank(bank, TESTER):
        yield bank


@pytest.fixture
def with_vaults(bank):
    load(bank, "vaults", "code\nATL\nBOS")
    delete_row(actor=TESTER, row=Denomination.objects.get(code="2"))
    return bank


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def file(name):
    return (FILES / name).read_bytes()


def forecast(bank, name, **options):
    """The stored bricks by vault, date and denomination."""
    with undone():
        load(bank, "forecast", file(name), **options)
        rows = csv.DictReader(exported(bank, "forecast").decode().splitlines())
    return {(row["vault"], row["date"], row["denomination"]): int(row["bricks"]) for row in rows}


def open_questions(bank, kind, name):
    report = attempt(bank, kind, file(name))
    return [report.questions[error.question].question for error in report.errors]


def at_atlanta(**bricks):
    return {("ATL", DAY, code.removeprefix("of_")): amount for code, amount in bricks.items()}


def twenties(first, second):
    return {("ATL", DAY, "20"): first, ("ATL", NEXT_DAY, "20"): second}


FORECASTS = {
    "in-and-out.csv": at_atlanta(of_20=-52),
    "direction-column.csv": at_atlanta(of_20=-62, of_100=14),
    "direction-both-ways.csv": at_atlanta(of_20=-48),
    "direction-above-header.csv": at_atlanta(of_20=-62, of_100=-14),
    "thousands-in-title.csv": twenties(-62, 43),
    "thousands-in-heading.csv": at_atlanta(of_20=-62),
    "thousands-in-column.csv": at_atlanta(of_20=-62),
    "unit-above-header.csv": at_atlanta(of_1=-8, of_5=1),
    "currency-format.xlsx": at_atlanta(of_1=-8, of_5=1),
    "coins.csv": at_atlanta(of_20=-62, of_100=1),
    "dates-across.csv": twenties(-62, 10),
    "pivot-subtotals.csv": {("ATL", DAY, "20"): -62, ("BOS", DAY, "20"): 2},
    "dash-for-zero.csv": twenties(0, -7),
    "unplanned-denomination.csv": at_atlanta(of_20=-62, of_100=1),
}


def test_each_forecast_is_read_as_it_is_meant(with_vaults):
    assert {name: forecast(with_vaults, name) for name in FORECASTS} == FORECASTS
    notes = attempt(with_vaults, "forecast", file("coins.csv")).notes
    assert "Skipped as coin, which is not planned: '1¢', '5¢', '10¢'." in notes


def test_a_second_column_of_twenties_is_asked_about(with_vaults):
    (question,) = open_questions(with_vaults, "forecast", "two-columns-of-twenties.csv")
    assert question.subject == "$20 new"
    added = forecast(with_vaults, "two-columns-of-twenties.csv", answers={question.key: "20 net"})
    assert added == at_atlanta(of_20=-59, of_100=1)


def test_a_denomination_that_the_bank_lacks_is_asked_about_unless_it_is_all_zeros(with_vaults):
    text = file("unplanned-denomination.csv").replace(b",0,", b",3,")
    assert [error.question for error in attempt(with_vaults, "forecast", text).errors] == ["column:$2"]


def test_formulas_that_were_never_calculated_are_refused(with_vaults):
    errors = attempt(with_vaults, "forecast", file("uncalculated-formulas.xlsx"), answers=SKIP_THE_PARTS).errors
    assert [(error.row, error.column) for error in errors] == [(2, "bricks"), (3, "bricks")]
    assert "formula" in errors[0].message


SKIP_THE_PARTS = {"column:paid in": "skip", "column:paid out": "skip"}


def test_a_title_in_millions_asks_which_columns_it_means(with_vaults):
    price, limit = open_questions(with_vaults, "lanes", "lanes-millions-in-title.csv")
    assert ("fixed_cost" in price.text, "truck limit" in limit.text) == (True, True)
    answers = {price.key: "ones", limit.key: "millions", "ways:from, to, fixed_cost": "one"}
    load(with_vaults, "lanes", file("lanes-millions-in-title.csv"), answers=answers)
    assert list(Lane.objects.values_list("fixed_cost", "truck_dollars")) == [(450, 20_000_000)]


def vaults(bank, name, *columns):
    """The stored vaults, and the report. Where a row is asked about, the suggested answer is given."""
    asked = attempt(bank, "vaults", file(name), dry_run=True).questions
    with undone():
        report = load(bank, "vaults", file(name), answers={key: each.question.suggested for key, each in asked.items()})
        return list(Vault.objects.values_list("code", *columns)), report


def test_each_list_of_vaults_is_read_as_it_is_meant(bank):
    assert vaults(bank, "vaults-thousands-in-title.csv", "capacity_dollars")[0] == [("ATL", 250_000_000)]
    assert vaults(bank, "vaults-merged-zone.xlsx", "zone__code")[0] == [("ATL", "Z"), ("BOS", "Z")]
    for name in ("vaults-subtotal.csv", "vaults-section-label.csv"):
        stored, report = vaults(bank, name, "capacity_bricks")
        assert stored == [("ATL", 900)]
        assert any(note.startswith("New vaults") and "ATL" in note for note in report.notes)


def test_a_code_that_is_a_formula_or_became_a_date_is_refused(bank):
    for name, cause in (("vaults-code-is-formula.xlsx", "formula"), ("vaults-code-became-date.xlsx", "date")):
        errors = attempt(bank, "vaults", file(name)).errors
        assert any(error.column == "code" and cause in error.message for error in errors)
    assert not Vault.objects.exists()
