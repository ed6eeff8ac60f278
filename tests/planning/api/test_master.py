import pytest

from planning.core.history import changes
from planning.core.tenancy import in_bank
from planning.models import Vault
from tests.planning.api.client import body, faulty_fields, problem
from tests.planning.api.world import HOOK_HOST, master_data


@pytest.fixture
def vault(api):
    return f"vaults/{api.rows('vaults/', code='A')[0]['id']}/"


def test_every_kind_of_master_data_reads_back_as_sent_and_can_be_sent_back_and_deleted(api, settings):
    settings.CASHOPS_WEBHOOK_HOSTS = [HOOK_HOST]
    ids, addresses = {}, []
    for resource, sent in master_data("new", ids):
        created = api.post(f"{resource}/", sent)
        row = body(created, 201)
        assert row | sent == row == api.read(created["Location"]), resource
        assert body(api.change(created["Location"], row, created["ETag"]), 200) == row, resource
        ids[resource] = row["id"]
        addresses.append(created["Location"])
    for address in reversed(addresses):
        assert api.remove(address).status_code == 204, address
        problem(api.get(address), 404)


def test_a_change_from_a_stale_read_is_refused_and_changes_nothing(api, vault):
    stale = api.get(vault)["ETag"]
    fresh = api.change(vault, {"name": "First"}, stale)["ETag"]
    problem(api.change(vault, {"name": "Second"}, stale), 412)
    problem(api.remove(vault, stale), 412)
    assert (api.read(vault)["name"], api.get(vault)["ETag"]) == ("First", fresh)


def test_a_change_through_another_door_alters_the_etag(api, bank, vault):
    stale = api.get(vault)["ETag"]
    with in_bank(bank):
        Vault.objects.filter(code="A").update(capacity_bricks=1)
    problem(api.change(vault, {"capacity_bricks": 2}, stale), 412)


def test_a_change_must_say_what_it_read(api, vault):
    problem(api.patch(vault, {"name": "Blind"}), 428)
    problem(api.delete(vault), 428)


def test_an_etag_that_a_proxy_weakened_still_matches(api, vault):
    body(api.change(vault, {"name": "New"}, f'"other", W/{api.get(vault)["ETag"]}'), 200)


def test_history_names_the_key_with_before_and_after(api, bank, vault):
    api.change(vault, {"name": "Albany North"})
    with in_bank(bank):
        record = Vault.objects.get(code="A").history.first()
        assert record.history_actor == f"key:admin ({api.key.prefix})"
        assert [tuple(change) for change in changes(record)] == [("name", "Albany", "Albany North")]


def test_what_a_plan_refers_to_is_retired_not_deleted_or_renamed(api, plan, vault):
    assert problem(api.remove(vault), 409)["type"].endswith(":in_use")
    assert faulty_fields(api.change(vault, {"code": "A2"})) == ["code"]
    api.send("positions/", {"rows": [{"vault": "A", "date": "2027-01-11", "20": 0}]}, 201)
    body(api.change(vault, {"active": False}), 200)
    assert [row["code"] for row in api.rows("vaults/", active="false")] == ["A"]


def test_every_fault_of_a_body_is_named_at_once(api):
    sent = {"cdoe": "D", "zone": "Nowhere", "latitude": 91, "capacity_dollars": "lots"}
    assert faulty_fields(api.post("vaults/", sent)) == ["capacity_dollars", "cdoe", "code", "latitude", "zone"]


def test_the_models_own_rules_hold(api):
    contract = api.rows("contracts/")[0]["code"]
    lane = {"contract": contract, "from": "FED", "to": "A", "fixed_cost": "1", "code": "second"}
    assert "already exists" in problem(api.post("vaults/", {"code": "A"}), 400)["detail"]
    assert "0 transit days" in problem(api.post("lanes/", lane | {"transit_days": 1}), 400)["detail"]
    assert faulty_fields(api.post("lanes/", lane | {"fixed_cost": "-1"})) == ["fixed_cost"]
    route = {"contract": contract, "code": "R", "fixed_cost": "1", "stops": ["A", "B", "A", "C"]}
    assert faulty_fields(api.post("routes/", route)) == ["stops"]


def test_a_json_number_is_taken_as_the_decimal_that_it_spells(api, vault):
    response = api.generic("PATCH", vault, '{"capacity_dollars": 0.1}', "application/json", headers={"If-Match": "*"})
    assert body(response, 200)["capacity_dollars"] == "0.1"


def test_a_routes_stops_are_replaced_as_a_whole(api):
    sent = {"contract": api.rows("contracts/")[0]["code"], "code": "R", "fixed_cost": "1", "stops": ["A", "B", "C"]}
    address = api.post("routes/", sent)["Location"]
    assert body(api.change(address, {"stops": ["FED", "C"]}), 200)["stops"] == ["FED", "C"]


def test_a_bank_changes_its_defaults_but_not_what_is_the_operators(api):
    changed = body(api.change("", {"annual_rate": "0.05", "code": "mine", "max_running_tasks": 99}), 200)
    assert (changed["annual_rate"], changed["code"], changed["max_running_tasks"]) == ("0.05", "first", None)
    assert faulty_fields(api.change("", {"time_limit": 86_400})) == ["time_limit"]


def test_lanes_are_filtered_by_either_end(api):
    assert [lane["to"] for lane in api.rows("lanes/", **{"from": "FED"})] == ["A", "B", "C"]
    assert [lane["from"] for lane in api.rows("lanes/", to="B")] == ["FED", "A"]


def test_notice_and_strict_checks_are_off_until_they_are_set(api):
    names = ("fed_notice_days", "fed_cut_off", "strict_checks")
    assert [api.read("")[name] for name in names] == [0, "12:00:00", False]
    changed = body(api.change("", {"fed_notice_days": 1, "fed_cut_off": "11:30", "strict_checks": True}), 200)
    assert [changed[name] for name in names] == [1, "11:30:00", True]


def test_too_much_notice_and_a_cut_off_in_another_zone_are_refused(api):
    assert faulty_fields(api.change("", {"fed_notice_days": 6, "fed_cut_off": "17:00Z"})) == [
        "fed_cut_off",
        "fed_notice_days",
    ]
    lane = f"lanes/{api.rows('lanes/')[0]['id']}/"
    assert faulty_fields(api.change(lane, {"notice_days": -1, "cut_off": "noon"})) == ["cut_off", "notice_days"]


def test_a_vault_is_placed_by_its_town_and_its_minimum_is_shared_out(api, vault):
    assert round(body(api.post("vaults/", {"code": "W", "city": "Waco", "state": "TX"}), 201)["latitude"]) == 32
    assert "free stock falls" in api.change(vault, {"minimum_dollars": 40000}, api.get(vault)["ETag"])["Cashops-Doubts"]
    (level,) = api.rows("stock-levels/", vault="A")
    assert (level["denomination"], level["process_balance"]) == ("20", 2)
    address = f"stock-levels/{level['id']}/"
    api.change(address, {"process_balance": 3}, api.get(address)["ETag"])
    assert api.rows("positions/", vault="A", denomination="20")[0]["bricks"] == 2
