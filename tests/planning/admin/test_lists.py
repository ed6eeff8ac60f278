import pytest
from django.contrib import admin
from django.contrib.auth.models import User
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from planning.models import Bank, ForecastVersion, Lane, Position, Vault
from tests.planning.admin.pages import url
from tests.planning.admin.populated import populated_bank
from tests.planning.imports.importing import load

MARKUP = "=<b>&"


def upload(client, model, text, **fields):
    return client.post(url(model, "import"), {"file": SimpleUploadedFile("week.csv", text.encode()), **fields})


def test_every_list_can_be_searched_and_downloaded_and_shows_markup_as_text(client, db):
    _, user = populated_bank("marked", MARKUP)
    client.force_login(user)
    for model in set(admin.site._registry) - {Bank, User}:
        page = client.get(url(model, "changelist"), {"q": "b"})
        assert (page.status_code, MARKUP in page.text) == (200, False), model
        if "download_csv" in admin.site.get_model_admin(model).actions:
            everything = {"action": "download_csv", "select_across": 1, "_selected_action": 0}
            lines = client.post(url(model, "changelist"), everything).text.splitlines()
            assert len(lines) == 1 + model._base_manager.count(), model
            assert not [line for line in lines if line.startswith("=") or ",=" in line], model


@pytest.mark.parametrize("model", [Vault, Lane, Position])
def test_a_lists_queries_do_not_grow_with_its_rows(client, member, bank, model):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            assert client.get(url(model, "changelist")).status_code == 200
        return len(captured)

    before = queries()
    rows = [{"vault": code, "zone": "Z", "from": "A", "to": code, "fixed_cost": 1} for code in "DEFG"]
    for kind in ("vaults", "lanes", "positions"):
        load(bank, kind, [row | {"date": "2027-01-11", "20": 1} for row in rows])
    assert queries() == before


def test_an_upload_is_checked_first_and_then_imported_as_the_member(client, member, row):
    assert "Dover" in upload(client, Vault, "code,name\nD,Dover\n", dry_run="on").text
    assert row(Vault, code="D") is None
    assert "Imported 1 row: 1 new" in upload(client, Vault, "code,name\nD,Dover\n").text
    assert row(Vault, code="D").history.get().history_user == member


def test_an_ambiguous_upload_offers_the_answers_that_settle_it(client, member, row):
    text = "vault,date,20\nA,02/03/2027,-40\n"
    assert 'value="date_order=day-first"' in upload(client, ForecastVersion, text).text
    upload(client, ForecastVersion, text, date_order="day-first")
    assert str(row(ForecastVersion, number=2).first_day) == "2027-03-02"


def test_any_forecast_version_can_be_exported(client, member, bank):
    load(bank, "forecast", "vault,date,20\nA,2027-01-11,1\n")
    address = url(ForecastVersion, "export", "csv")
    assert client.get(address).text.split()[1:] == ["A,2027-01-11,20,1"]
    old = client.get(address, {"version": 1})
    assert "A,2027-01-11,20,60" in old.text
    assert old["Content-Disposition"] == 'attachment; filename="first-forecast-1.csv"'
    assert {client.get(address, {"version": number}).status_code for number in ("3", "x")} == {404}
