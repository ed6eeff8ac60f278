import pytest
from django.db import IntegrityError, connection
from django.test.utils import CaptureQueriesContext

from planning.core.banks import create_bank
from planning.core.tenancy import in_bank
from planning.imports import master
from planning.models import ForecastVersion, StockLevel, Vault
from tests.planning.factories import TESTER
from tests.planning.imports.importing import attempt, exported, load, refusal

AWKWARD = {
    "vaults": 'code,name,zone,latitude,capacity_dollars,active\n=1+1,"@Zoë, ""Q""; -x",+Z,40.123,1.1250,no\n007,,,,,\n',
    "lanes": "from,to,code,fixed_cost,weekdays,surcharges,cost_per_brick_20,cost_per_brick_100,contract,valid_to,"
    "notice_days,cut_off\n"
    "=1+1,007,-night,334.1250,none,1.1250 above 8000000 and 300 above 9000000,1.1250,closed,=K,2028-03-04,0,0:00\n",
    "positions": "vault,date,denomination,bricks,custodial_bricks\n=1+1,2027-03-04,20,1200,5\n",
    "forecast": "vault,date,denomination,bricks\n=1+1,2027-03-04,20,-1200\n007,2027-03-04,100,0\n",
}


def load_awkward(bank):
    for kind, text in AWKWARD.items():
        load(bank, kind, text)


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_an_export_imports_again_unchanged(bank, format):
    load_awkward(bank)
    Vault.objects.filter(code="A").update(longitude=-0.1 - 0.2)
    for kind in AWKWARD:
        report = load(bank, kind, exported(bank, kind, format))
        assert (kind, report.created, report.updated, report.unchanged) == (kind, 0, 0, report.rows)
    assert ForecastVersion.objects.count() == 2


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_exports_rebuild_the_same_data_in_an_empty_bank(db, format):
    original, copy = create_bank(actor=TESTER, code="original"), create_bank(actor=TESTER, code="copy")
    load_awkward(original)
    for kind in AWKWARD:
        load(copy, kind, exported(original, kind, format))
        assert exported(copy, kind) == exported(original, kind)


@pytest.mark.parametrize(("kind", "ok"), [("vaults", True), ("lanes", True), ("positions", False), ("forecast", False)])
def test_a_bank_may_have_no_lanes_but_a_daily_file_without_rows_is_a_fault(db, kind, ok):
    bank = create_bank(actor=TESTER, code="empty")
    assert attempt(bank, kind, exported(bank, kind)).ok is ok


def test_a_dry_run_reports_what_the_import_does_and_saves_nothing(bank):
    for kind, text in AWKWARD.items():
        before = exported(bank, kind)
        dry = load(bank, kind, text, dry_run=True)
        assert exported(bank, kind) == before
        real = load(bank, kind, text)
        assert exported(bank, kind) != before
        assert (dry.preview, dry.notes, dry.created) == (real.preview, real.notes, real.created)
        assert {len(row) for row in dry.preview} == {len(dry.preview_header)}


def test_a_clash_while_saving_leaves_nothing_half_written(bank, monkeypatch):
    create_rows = master.create_rows

    def clash_on_levels(rows, reason):
        if rows and isinstance(rows[0], StockLevel):
            raise IntegrityError
        create_rows(rows, reason=reason)

    monkeypatch.setattr(master, "create_rows", clash_on_levels)
    assert "Import the file again" in refusal(bank, "vaults", "code,safety_stock_20\nD,1\n").message


def test_another_banks_codes_are_neither_found_nor_suggested(bank, other_bank):
    load(other_bank, "vaults", "code\nSECRET\n")
    (error,) = attempt(bank, "forecast", "vault,date,20\nSECRE,2027-01-11,1\n").errors
    assert "SECRET" not in error.message
    load(bank, "vaults", "code,name\nSECRET,Ours\n")
    with in_bank(other_bank):
        assert Vault.objects.get(code="SECRET").name == ""


@pytest.mark.parametrize("kind", AWKWARD)
def test_queries_do_not_grow_with_the_rows(bank, kind):
    def queries(codes):
        if kind != "vaults":
            load(bank, "vaults", [{"code": code} for code in codes])
        row = {"date": "2027-01-11", "20": 1, "from": "FED", "fixed_cost": 1, "surcharges": "1 above 2"}
        with CaptureQueriesContext(connection) as made:
            assert load(bank, kind, [row | {"vault": code, "to": code} for code in codes]).created == len(codes)
        return len(made)

    few, many = queries(["U1", "U2"]), queries([f"V{number}" for number in range(40)])
    assert many - few <= 4, "SQLite takes many rows in several statements"
