import pytest
from django.contrib import admin

from planning.models import (
    Carrier,
    Closure,
    Contract,
    Denomination,
    Lane,
    LogEntry,
    Plan,
    Route,
    RouteStop,
    StockLevel,
    Vault,
    Zone,
)
from planning.models.base import FrozenRow, MasterRow
from tests.planning.admin.pages import filled_in, url, with_rows
from tests.planning.admin.populated import populated_bank
from tests.planning.factories import make_plan

pytestmark = pytest.mark.usefixtures("member")


def test_all_master_data_has_a_page_or_an_inline():
    pages = admin.site._registry
    reachable = set(pages) | {inline.model for page in pages.values() for inline in page.inlines}
    assert {model for model in MasterRow._meta.apps.get_models() if issubclass(model, MasterRow)} <= reachable


def test_a_vault_is_added_to_the_bank_with_its_inline_rows(client, row):
    form = filled_in(client, url(Vault, "add")) | {"code": "D"}
    form = with_rows(form, "levels", {"denomination": row(Denomination).pk, "process_balance": 1, "safety_stock": 2})
    assert client.post(url(Vault, "add"), form).status_code == 302
    assert row(StockLevel, vault__code="D").safety_stock == 2


def test_a_code_is_taken_only_within_its_own_bank(client, other_bank, row):
    Carrier._base_manager.create(bank=other_bank, code="ACME")
    assert client.post(url(Carrier, "add"), {"code": "ACME"}).status_code == 302
    assert "already exists" in client.post(url(Carrier, "add"), {"code": "ACME"}).text


def test_another_banks_row_is_refused_like_one_that_does_not_exist(client, other_bank, row):
    form = filled_in(client, url(Vault, "add")) | {"code": "D"}
    foreign, unknown = (
        client.post(url(Vault, "add"), form | {"zone": key}).context["adminform"].form.errors
        for key in (row(Zone, bank=other_bank).pk, 999_999)
    )
    assert list(foreign) == ["zone"]
    assert foreign == unknown


def test_an_inline_row_of_another_bank_cannot_be_edited_by_its_id(client, other_bank, row):
    theirs, address = row(StockLevel, bank=other_bank), url(Vault, "change", row(Vault, code="B").pk)
    client.post(address, filled_in(client, address) | {"levels-0-id": theirs.pk, "levels-0-safety_stock": 9})
    assert row(StockLevel, bank=other_bank).safety_stock == 0


def test_a_rule_that_only_the_database_checks_comes_back_as_a_message(client, row):
    address = url(Lane, "change", row(Lane).pk)
    form = with_rows(filled_in(client, address), "closures", {"day": "2027-01-12"}, {"day": "2027-01-12"})
    response = client.post(address, form | {"fixed_cost": 777})
    assert "Closures: There is one already" in response.text
    assert 'value="777"' in response.text
    assert (row(Closure), row(Lane).fixed_cost) == (None, 300)


def test_a_save_does_not_silently_undo_someone_elses(client, row):
    address = url(Vault, "change", row(Vault, code="B").pk)
    opened = filled_in(client, address)
    assert client.post(address, opened | {"levels-0-safety_stock": 5}).status_code == 302
    assert "Someone else changed this" in client.post(address, opened | {"name": "Boston"}).text
    assert (row(Vault, code="B").name, row(StockLevel, vault__code="B").safety_stock) == ("Buffalo", 5)


@pytest.mark.parametrize(
    ("stops", "saved"), [("-AB-", True), ("AB", True), ("A", False), ("AA", False), ("-ABA", False)]
)
def test_a_route_calls_at_each_place_once_but_may_return(client, row, stops, saved):
    form = filled_in(client, url(Route, "add")) | {"contract": row(Contract).pk, "code": "R", "fixed_cost": 1}
    rows = [{"position": at, "vault": "" if code == "-" else row(Vault, code=code).pk} for at, code in enumerate(stops)]
    client.post(url(Route, "add"), with_rows(form, "stops", *rows))
    assert RouteStop._base_manager.count() == len(stops) * saved


def test_weekdays_are_ticked_and_stored_as_digits(client, row):
    address = url(Lane, "change", row(Lane).pk)
    form = filled_in(client, address)
    assert form["weekdays"] == list("12345")
    client.post(address, form | {"weekdays": ["5", "1"]})
    assert row(Lane).weekdays == "15"


def test_history_shows_who_changed_what_with_inline_and_deleted_rows(client, row):
    vault = row(Vault, code="B")
    address = url(Vault, "change", vault.pk)
    client.post(address, filled_in(client, address) | {"name": "Boston", "zone": "", "levels-0-DELETE": "on"})
    for history in (url(Vault, "history", vault.pk), url(Vault, "changes")):
        level, renamed = client.get(history).context["edits"][:2]
        assert (level["record"].history_type, level["name"]) == ("-", "20 at B")
        assert renamed["changes"] == [("name", "Buffalo", "Boston"), ("zone", "Z", "")]
        assert renamed["record"].history_actor == "first-admin"


def test_what_a_plan_refers_to_is_retired_and_not_deleted(client, bank, row):
    make_plan(bank)
    response = client.post(url(Vault, "delete", row(Vault).pk), {"post": "yes"})
    assert "6 stocks" in response.text
    assert "Retire it instead" in response.text
    assert row(Vault).code == "A"


def test_a_row_that_nothing_refers_to_is_deleted_and_stays_in_history(client, row):
    client.post(url(Vault, "add"), filled_in(client, url(Vault, "add")) | {"code": "GONE"})
    client.post(url(Vault, "delete", row(Vault, code="GONE").pk), {"post": "yes"})
    assert row(Vault, code="GONE") is None
    assert "Deleted vault <strong>GONE" in client.get(url(Vault, "changes")).text


def test_plans_and_the_log_are_read_only_even_to_a_superuser(admin_client):
    bank, _ = populated_bank("a", "word")
    frozen = [model for model in admin.site._registry if issubclass(model, FrozenRow)]
    assert {Plan, LogEntry} <= set(frozen)
    for model in frozen:
        key = model._base_manager.filter(bank=bank).first().pk
        addresses = [url(model, "add"), url(model, "change", key), url(model, "delete", key)]
        assert {admin_client.post(address, {"post": "yes"}).status_code for address in addresses} == {403}, model


@pytest.mark.parametrize("model", [Lane, Route])
def test_a_lane_and_a_route_take_their_own_notice(client, bank, row, model):
    route = Route._base_manager.create(bank=bank, contract=row(Contract), code="R", fixed_cost=1)
    for position, vault in enumerate([None, row(Vault)]):
        RouteStop._base_manager.create(bank=bank, route=route, position=position, vault=vault)
    address = url(model, "change", row(model).pk)
    form = filled_in(client, address) | {"notice_days": 2, "cut_off": "14:30"}
    assert client.post(address, form).status_code == 302
    assert (row(model).notice_days, str(row(model).cut_off)) == (2, "14:30:00")
