from planning.models import Carrier, Contract, Lane, Route, RouteStop, Vault
from tests.planning.readiness.changes import findings, found, later, undone, vault


def lane(source, target):
    return Lane.objects.filter(source=vault(source), target=vault(target))


def add_contract(bank, code, legs, **dates):
    contract = Contract.objects.create(bank=bank, code=code, carrier=Carrier.objects.first(), **dates)
    for source, target in legs:
        Lane.objects.create(bank=bank, contract=contract, source=vault(source), target=vault(target), fixed_cost=1)
    return contract


def add_route(bank, *stops):
    route = Route.objects.create(bank=bank, contract=Contract.objects.first(), code="-".join(stops), fixed_cost=1)
    for position, stop in enumerate(stops):
        RouteStop.objects.create(bank=bank, route=route, position=position, vault=vault(stop))
    return route


FED_LEGS = [leg for code in "ABC" for leg in (("FED", code), (code, "FED"))]


def test_a_way_to_the_fed_is_any_chain_of_lanes_in_their_own_direction(ready):
    assert found(ready) == {}
    lane("FED", "B").delete()
    lane("A", "FED").delete()
    assert found(ready) == {}  # both through the lane from A to B
    lane("B", "FED").delete()
    lane("C", "FED").delete()
    assert found(ready) == {"no_way_to_fed": "ABC"}  # C's custodial stock is no way out
    lane("FED", "A").delete()
    assert found(ready) == {"no_way_from_fed": "AB", "no_way_to_fed": "ABC"}


def test_only_trucks_in_service_and_under_contract_count(ready):
    cut_off = {"no_way_from_fed": "ABC", "no_way_to_fed": "ABC"}
    for model, change in (
        (Lane, {"active": False}),
        (Lane, {"weekdays": ""}),
        (Contract, {"active": False}),
        (Carrier, {"active": False}),
        (Contract, {"valid_to": later(-1)}),
        (Contract, {"valid_from": later(3)}),
    ):
        with undone(ready):
            model.objects.update(**change)
            assert found(ready) == cut_off, (model, change)
    Contract.objects.update(valid_from=later(2))
    assert found(ready) == {}
    lane("FED", "B").delete()
    Vault.objects.filter(code="A").update(active=False)
    assert found(ready) == {"no_way_from_fed": "B"}


def test_a_route_carries_cash_to_later_stops_unless_it_calls_at_a_retired_vault(ready):
    Lane.objects.all().delete()
    add_route(ready, "FED", "A", "B")
    assert found(ready) == {"no_way_from_fed": "C", "no_way_to_fed": "ABC"}
    add_route(ready, "B", "C", "FED")
    assert found(ready) == {}
    Vault.objects.filter(code="C").update(active=False)
    assert found(ready) == {"no_way_to_fed": "AB"}


def test_a_contract_is_about_to_end_in_its_last_thirty_days(ready):
    Contract.objects.update(valid_to=later(31))
    assert found(ready) == {}
    Contract.objects.update(valid_to=later(30))
    [finding] = findings(ready).values()
    assert (finding.code, finding.vaults) == ("contract_ending", ["A", "B", "C"])
    assert finding.contracts == [Contract.objects.get().code]
    assert "on 2027-02-10" in finding.message


def test_a_contract_is_followed_by_one_that_keeps_every_vault_joined_without_a_gap(ready):
    Contract.objects.update(valid_to=later(4))  # a Friday, before a Monday holiday
    for legs, starts, expected in (
        (FED_LEGS, 8, {}),
        (FED_LEGS, 9, {"contract_ending": "ABC"}),
        (FED_LEGS[:-1], 5, {"contract_ending": "C"}),
    ):
        with undone(ready):
            add_contract(ready, "next", legs, valid_from=later(starts))
            assert found(ready) == expected, (legs, starts)


def test_an_ending_contract_that_cuts_no_vault_off_is_named_if_no_other_has_its_trucks(ready):
    add_contract(ready, "spare", [("A", "B")], valid_to=later(9))
    add_contract(ready, "empty", [], valid_to=later(9))
    add_contract(ready, "shuttle", [("B", "C")], valid_to=later(9))
    [finding] = findings(ready).values()
    assert (finding.contracts, finding.vaults) == (["shuttle"], [])


def test_fed_orders_need_notice_from_the_bank_or_from_one_of_a_vaults_trucks(ready):
    lane("FED", "A").update(notice_days=0)
    assert found(ready) == {"no_fed_notice": "A"}
    add_contract(ready, "usual", [("FED", "A")])
    assert found(ready) == {}  # the lane with no notice is now one for emergencies
    ready.fed_notice_days = 0
    assert found(ready) == {"no_fed_notice": "ABC"}
    lane("FED", "B").update(notice_days=2)
    Route.objects.filter(pk=add_route(ready, "FED", "C").pk).update(notice_days=1)
    assert found(ready) == {"no_fed_notice": "A"}
