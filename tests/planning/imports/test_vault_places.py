"""A vaults file's towns and Fed offices."""

from pathlib import Path

import pytest

from planning.core.banks import create_bank
from planning.core.tenancy import in_bank
from planning.models import Vault, Zone
from tests.planning.imports.importing import attempt, counts, exported, load, refusal

NEW_BANK = Path(__file__).parents[1] / "cases" / "new-bank"


def zones():
    return dict(Vault.objects.values_list("code", "zone__code"))


def test_a_new_banks_own_list_gives_places_zones_and_minimums(db, actor):
    bank = create_bank(actor=actor, code="new")
    report = load(bank, "vaults", (NEW_BANK / "vaults.xlsx").read_bytes())
    assert "New vaults: 'DAL', 'FTW', 'HOU', 'AUS', 'ELP'." in report.notes
    with in_bank(bank):
        assert zones() == {"DAL": "DALLAS", "FTW": "DALLAS", "HOU": "HOUSTON", "AUS": "HOUSTON", "ELP": "EL-PASO"}
        austin = Vault.objects.get(code="AUS")
        assert (austin.latitude, austin.longitude) == pytest.approx((30.3, -97.75), abs=0.1)
        assert (austin.zone.office, austin.capacity_dollars, austin.minimum_dollars) == ("FRB Houston", 20e6, 1e6)
    for source in (exported(bank, "vaults"), exported(bank, "vaults", "xlsx"), (NEW_BANK / "vaults.xlsx").read_bytes()):
        assert counts(load(bank, "vaults", source)) == (0, 0, 5)


def test_other_spellings_of_the_columns_mean_the_same(bank):
    for code, text in {
        "D": 'Vault,"City, State",Servicing Fed,Min. Balance ($),Run-out cost\nD,"Waco, TX",FRB Dallas,"$50,000",900',
        "E": "code,Town,ST,FRB Branch,Minimum,Emergency Cost\nE,WACO,Texas,dallas fed,50000,900",
    }.items():
        load(bank, "vaults", text)
        vault = Vault.objects.get(code=code)
        assert (vault.state, round(vault.latitude), vault.zone.code) == ("TX", 32, "DALLAS")
        assert (vault.minimum_dollars, vault.emergency_cost) == (50_000, 900)


def test_an_unknown_town_or_state_is_only_noted_and_an_office_is_never_assumed(bank):
    notes = " ".join(load(bank, "vaults", "code,city,state\nD,Gotham,TX\nE,Toronto,Ontario\nF,Waco,TX\n").notes)
    assert "D in 'Gotham, TX', E in 'Toronto'" in notes
    assert "not US states, and were left out: 'Ontario'" in notes
    assert "The nearest is Dallas for F." in notes
    assert zones()["F"] is None
    assert counts(load(bank, "vaults", "code,state\nF,Open\n")) == (0, 0, 1)
    assert counts(load(bank, "vaults", exported(bank, "vaults"))) == (0, 0, 6)


def test_an_unknown_office_is_asked_about(bank):
    text = "code,city,state,Fed office\nD,San Antonio,TX,FRB San Antonio\n"
    report = attempt(bank, "vaults", text)
    ((question, _),) = report.questions.values()
    assert ([error.question for error in report.errors], question.suggested) == ([question.key], "Houston")
    load(bank, "vaults", text, answers={question.key: "Dallas"})
    assert zones()["D"] == "DALLAS"
    load(bank, "vaults", "code,Fed office\nA,Somewhere\n")
    assert zones()["A"] == "Z"


def test_an_office_finds_the_banks_own_zone(bank):
    load(bank, "vaults", "code,Fed office\nA,EROC\nB,New York\nC,Philadelphia\n")
    assert zones() == {"A": "Z", "B": "Z", "C": "PHILADELPHIA"}
    load(bank, "vaults", "code,zone,zone_office,Fed office\nD,Y,,FRB NYC\nE,BOSTON,Our depot,\n")
    load(bank, "vaults", "code,Fed office\nD,EROC\nF,our depot\nG,Boston\nA,\n")
    assert [zones()[code] for code in "ADFG"] == ["Z", "Y", "BOSTON", "BOSTON-2"]
    assert Zone.objects.get(code="Z").office == Zone.objects.get(code="Y").office == "FRB East Rutherford"
    assert "one office" in load(bank, "vaults", "code,zone,Fed office\nA,Z,Dallas\n").notes[0]


def test_a_minimum_above_the_insurance_limit_is_refused(bank):
    assert "above the insurance limit" in refusal(bank, "vaults", "code,insurance limit,minimum\nD,100,200\n").message
