from decimal import Decimal

import pytest

from planning.models import StockLevel, Vault, Zone
from tests.planning.imports.importing import counts, exported, load, refusal


def test_a_new_code_adds_a_vault_with_its_zone_and_levels(bank):
    text = 'Vault,Name,Zone,Lat,Insurance limit,Safety stock $20\nD,Dover,Y,39.158,"$1,500,000",4\n'
    report = load(bank, "vaults", text)
    vault = Vault.objects.get(code="D")
    assert (vault.name, vault.zone.code, vault.latitude) == ("Dover", "Y", 39.158)
    assert vault.capacity_dollars == Decimal(1_500_000)
    assert list(vault.levels.values_list("denomination__code", "safety_stock")) == [("20", 4)]
    assert counts(report) == (1, 0, 0)
    assert report.notes == ["New zones, each with its own allowance: 'Y'.", "New vaults: 'D'."]


def test_a_blank_clears_a_value_and_a_missing_column_leaves_it(bank):
    load(bank, "vaults", "code,capacity_bricks,process_balance_20\na,,1\nB,,\n")
    assert Vault.objects.values_list("name", "capacity_bricks", "zone__code").get(code="A") == ("Albany", None, "Z")
    assert dict(StockLevel.objects.values_list("vault__code", "process_balance")) == {"A": 1, "B": 0}


def test_a_key_that_a_json_row_leaves_out_is_not_a_blank(bank):
    load(bank, "vaults", [{"code": "A", "name": "Akron"}, {"code": "B", "capacity_bricks": 7}])
    assert list(Vault.objects.values_list("name", "capacity_bricks"))[:2] == [("Akron", 500), ("Buffalo", 7)]


def test_history_keeps_who_changed_what_from_which_file(bank):
    load(bank, "vaults", "code,name\nA,Akron\nB,Buffalo\n")
    after, before = Vault.objects.get(code="A").history.all()
    assert (before.name, after.name) == ("Albany", "Akron")
    assert (after.history_actor, after.history_change_reason) == ("test", "Imported from upload.csv")
    assert Vault.objects.get(code="B").history.count() == 1


def test_zeros_that_excel_dropped_do_not_make_a_second_vault(bank):
    load(bank, "vaults", "code\n007\n")
    assert counts(load(bank, "vaults", "code,name\n7,Seventh\n")) == (0, 1, 0)


def test_a_footnote_does_not_become_a_vault(bank):
    report = load(bank, "vaults", "code,name\nD,Dover\nPrinted on Monday\n")
    assert list(Vault.objects.values_list("code", flat=True)) == ["A", "B", "C", "D"]
    assert "Skipped" in report.notes[0]


def test_a_repeated_vault_is_refused_unless_the_last_is_to_be_kept(bank):
    text = "code,name\nD,Dover\nd,Denver\n"
    assert refusal(bank, "vaults", text).option == "repeats"
    load(bank, "vaults", text, repeats="last")
    assert Vault.objects.get(code="D").name == "Denver"


@pytest.mark.parametrize(
    ("column", "value", "cause"),
    [
        ("latitude", "91", "less than or equal to 90"),
        ("capacity_bricks", "-1", "not between 0 and"),
        ("capacity_bricks", "$5", "is in dollars"),
        ("capacity_dollars", "-1", "greater than or equal to 0"),
        ("active", "maybe", "not yes or no"),
        ("safety_stock_20", "1.5", "not a whole number"),
    ],
)
def test_one_bad_value_keeps_every_row_and_new_zone_out(bank, column, value, cause):
    error = refusal(bank, "vaults", f"code,zone,{column}\nD,Y,\nE,Y,{value}\n")
    assert (error.row, error.column) == (3, column)
    assert cause in error.message
    assert Zone.objects.count() == 1


@pytest.mark.parametrize(("code", "cause"), [("fed", "Federal Reserve"), ("x" * 201, "at most 200"), ("", "blank")])
def test_an_unusable_code_is_refused(bank, code, cause):
    assert cause in refusal(bank, "vaults", f"code,name\n{code},Somewhere\n").message


def test_addresses_and_a_zones_office_are_imported_and_exported_after_the_levels(bank):
    text = "code,zone,address,Fed endpoint,zone office\nA,Z,1 Elm St,0012,North\nB,Z,,,\nD,Y,,,South\n"
    assert counts(load(bank, "vaults", text)) == (1, 1, 1)
    assert dict(Zone.objects.values_list("code", "office")) == {"Z": "North", "Y": "South"}
    header, albany, *_ = exported(bank, "vaults").decode().splitlines()
    assert "safety_stock_100,address,fed_endpoint,zone_office,zone_address,city," in header
    assert albany.endswith(",1 Elm St,0012,North,,,,,")
    assert counts(load(bank, "vaults", exported(bank, "vaults", "xlsx"))) == (0, 0, 4)


@pytest.mark.parametrize(("row", "cause"), [("B,Z,South", "An earlier row gives 'North'"), ("B,,South", "has none")])
def test_an_office_belongs_to_one_zone(bank, row, cause):
    assert cause in refusal(bank, "vaults", f"code,zone,zone_office\nA,Z,North\n{row}\n").message


def test_a_files_own_address_lines_are_ignored_and_not_taken_for_misspellings(bank):
    assert "'Address 1', 'Address 2'" in load(bank, "vaults", "code,Address 1,Address 2\nA,1 Elm St,Albany\n").notes[0]
