"""Settings → Rates."""

import datetime as dt
from decimal import Decimal

import pytest

from planning.core import rates
from planning.core.actors import Actor
from planning.core.banks import create_bank
from planning.core.errors import Forbidden
from planning.core.tenancy import in_bank
from planning.models import Contract, Lane, Role
from planning.snapshot import build_problem
from planning.verify import verify
from tests.planning.admin.pages import filled_in, url
from tests.planning.factories import DAY, TESTER
from tests.planning.imports.importing import load
from tests.planning.site.reading import Page, at

RATE = {"ways": "both", "fixed_cost": "$1,000", "weekdays": ["3", "1"], "transit_days": 0}


def lane(bank, source, target, code=""):
    with in_bank(bank):
        return Lane.objects.select_related("contract__carrier").get(source__code=source, target__code=target, code=code)


def planned_lanes(bank):
    with in_bank(bank):
        return build_problem(bank=bank, day=DAY).lanes


def test_a_first_rate_makes_a_contract_whose_carrier_can_be_named(db, client, sign_in, read):
    bank = create_bank(actor=TESTER, code="new")
    load(bank, "vaults", "code,name\nDAL,Dallas\n")
    sign_in(bank, Role.ADMIN)
    assert "No rates yet" in read(bank, "settings-rates").text
    given = RATE | {"source": "FED", "target": "DAL", "fuel_surcharge": "8.5", "cost_per_thousand": "0.025"}
    address = at(bank, "settings-add-rate")
    for fault, cause in (
        ({"target": "FED"}, "must differ"),
        ({"transit_days": 1}, "0 transit days"),
        ({"truck_dollars": "0"}, "above 0"),
        ({"fixed_cost": ""}, "required"),
        ({"weekdays": []}, "at least one day"),
    ):
        assert cause in Page(client.post(address, given | fault)).text
    assert client.post(address + "?next=/somewhere/", given).url == "/somewhere/"
    assert "has a rate already" in Page(client.post(address, given)).text
    text = read(bank, "settings-rates").text
    assert "Dallas ⇄ Fed $1,085.00 $1,000.00 + 8.5% $0.025 per $1,000 No limit Mon Wed" in text
    assert "Name the carrier" in text

    contract = lane(bank, "DAL", None).contract
    terms = {"code": "2027", "carrier": contract.carrier_id, "carrier_name": "Acme", "valid_to": "2027-12-31"}
    address = at(bank, "settings-contract", contract)
    assert "cannot come before" in Page(client.post(address, terms | {"valid_from": "2028-01-01"})).text
    assert client.post(address + "?next=//elsewhere.example/", terms).url == at(bank, "settings-rates")
    contract = lane(bank, "DAL", None).contract
    assert (contract.code, contract.carrier.code, contract.valid_to) == ("2027", "Acme", dt.date(2027, 12, 31))
    address = at(bank, "settings-add-contract")
    assert "Choose it from the list" in Page(client.post(address, {"code": "K", "carrier_name": "acme"})).text
    assert client.post(address, {"code": "K", "carrier_name": "Other"}).status_code == 302
    assert verify(bank=bank).faults == []


def test_a_rate_changes_both_ways_or_one(bank, client, sign_in, read):
    sign_in(bank, Role.ADMIN)
    address = at(bank, "settings-rate", lane(bank, None, "A"))
    client.post(address, RATE | {"active": "on"})
    assert (lane(bank, None, "A").fixed_cost, lane(bank, "A", None).weekdays) == (1000, "13")
    client.post(address, RATE | {"ways": "back"})
    assert (lane(bank, None, "A").active, lane(bank, "A", None).active) == (True, False)
    text = read(bank, "settings-rates", vault="A").text
    assert ("Fed → Albany" in text, "Albany → Fed Retired" in text, "Buffalo ⇄ Fed" in text) == (True, True, False)

    load(bank, "lanes", "from,to,cost_per_brick_20\nA,B,closed\n")
    client.post(at(bank, "settings-rate", lane(bank, "A", "B")), RATE | {"transit_days": 2, "active": "on"})
    [back] = [lane for lane in planned_lanes(bank) if (lane.source, lane.target) == ("B", "A")]
    assert (back.transit_days, back.cost_per_brick) == (2, {"20": None, "100": 0})
    assert verify(bank=bank).faults == []


def test_emergency_deliveries_cost_more_and_need_no_notice(bank, client, sign_in):
    sign_in(bank, Role.ADMIN)
    load(bank, "lanes", "from,to,weekdays,notice_days,surcharges\nFED,B,Tue,2,5 above 9\n")
    address = at(bank, "settings-emergency-rate")
    assert "above 0" in Page(client.post(address, {"price": "0"})).text
    client.post(address, {"vault": "A", "price": "1,250"})
    client.post(address, {})
    assert "Nothing to add" in Page(client.post(address, {})).text
    added = {lane.target: lane for lane in planned_lanes(bank) if lane.code == "emergency"}
    assert {code: lane.fixed_cost for code, lane in added.items()} == {"A": 1250, "B": 900, "C": 900}
    assert (added["B"].notice_days or 0, len(added["B"].surcharges)) == (0, 1)
    assert verify(bank=bank).faults == []


def test_only_the_banks_admins_see_or_change_rates(bank, other_bank, client, sign_in):
    own, foreign = lane(bank, "A", "B"), lane(other_bank, "A", "B")
    sign_in(bank, Role.ADMIN)
    assert client.post(at(bank, "settings-rate", foreign), RATE).status_code == 404
    assert client.get(at(bank, "settings-contract", foreign.contract)).status_code == 404
    sign_in(bank, Role.APPROVER)
    assert client.get(at(bank, "settings-rates")).status_code == 403
    actor = Actor("member", Role.APPROVER, bank)
    for service in (
        lambda: rates.add_rate(actor=actor, lane=Lane(bank=bank), both_ways=True),
        lambda: rates.change_rate(actor=actor, lane=own, terms={}, both_ways=True),
        lambda: rates.add_emergency_lanes(bank=bank, actor=actor, vault=None, price=None),
        lambda: rates.save_contract(actor=actor, contract=Contract(bank=bank), carrier=None, carrier_name="X"),
    ):
        with pytest.raises(Forbidden):
            service()


def test_a_blank_charge_in_the_admin_is_none(bank, client, sign_in):
    sign_in(bank, Role.ADMIN)
    load(bank, "lanes", "from,to,fuel,per M\nA,B,8%,0.02\n")
    address = url(Lane, "change", lane(bank, "A", "B").pk)
    assert client.post(address, filled_in(client, address) | {"fuel_surcharge": ""}).status_code == 302
    assert (lane(bank, "A", "B").fuel_surcharge, lane(bank, "A", "B").cost_per_thousand) == (0, Decimal("0.02"))
