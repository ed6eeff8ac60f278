"""Everyday slips with trucks. Unless a test says otherwise, Monday's approved plan orders 50 bricks of $20 for A."""

import json
from decimal import Decimal

import pytest

from planning.core.tenancy import in_bank
from planning.models import Actual, Webhook, WebhookDelivery
from tests.planning.api.client import Api
from tests.planning.books.desk import (
    FED_LANES,
    FRIDAY,
    MONDAY,
    NEXT_TUESDAY,
    SUNDAY,
    THURSDAY,
    TUESDAY,
    WEDNESDAY,
    Desk,
    three_vaults,
)
from tests.planning.factories import make_user
from tests.planning.site.reading import at

pytestmark = pytest.mark.django_db

NO_FED_TRUCK = {"action": "forbid", "from": "FED", "to": "A", "day": MONDAY}
FROM_B = three_vaults(opening={"B": 50}, lanes=[*FED_LANES[:2], {"from": "B", "to": "A", "fixed_cost": 2_000}])


@pytest.fixture
def desk(time_machine):
    return Desk(time_machine)


@pytest.fixture
def plan(desk):
    return desk.approve()["id"]


def changes(desk, plan):
    with in_bank(desk.bank):
        releases = desk.run_of(plan)[0].plan.releases
        return list(releases.values_list("order__number", "change", "bricks"))


def test_a_replan_that_keeps_a_truck_keeps_its_order(desk, plan):
    second = desk.approve(desk.replan(plan))["id"]
    assert changes(desk, second) == [(1, "kept", {"20": 50})]
    assert desk.api.send(f"plans/{second}/confirm/")["created"] == 1
    assert (desk.orders(), desk.fed_orders("actual")) == ({1: ("received", MONDAY, 50)}, {"Z1": 50})


def test_a_replan_with_another_load_amends_the_order(desk, plan):
    second = desk.replan(plan, NO_FED_TRUCK | {"action": "pin", "bricks": {"20": 70}})
    assert "amended order 1, FED to A on 2027-01-11 (50 × 20 becomes 70 × 20)" in desk.concerns(second)["alters_orders"]
    desk.approve(second)
    assert desk.orders() == {1: ("released", MONDAY, 70)}


@pytest.mark.parametrize(
    ("answer", "order", "ordered"),
    [({"left": [1]}, ("received", MONDAY, 50), {"Z1": 50}), ({}, ("cancelled", MONDAY, 0), {})],
)
def test_the_approver_says_whether_a_dropped_truck_left_or_is_cancelled(time_machine, answer, order, ordered):
    desk = Desk(time_machine, FROM_B, strict_checks=True)
    second = desk.replan(desk.approve()["id"], NO_FED_TRUCK)
    refusal = desk.api.send(f"plans/{second}/approve/", {"acknowledge": ["replaces_approved"]}, status=409)
    assert "cancelled order 1, FED to A" in json.dumps(refusal)
    desk.approve(second, *([] if answer else ["alters_orders"]), **answer)
    assert (desk.orders(), desk.fed_orders()) == ({1: order, 2: ("released", MONDAY, 50)}, ordered)


def test_without_strict_checks_a_dropped_truck_is_cancelled_in_plain_sight_and_can_still_be_recorded(time_machine):
    desk = Desk(time_machine, FROM_B)
    second = desk.replan(desk.approve()["id"], NO_FED_TRUCK)
    printed = desk.command("approve", second, "--acknowledge", "replaces_approved")
    assert "1 new, 1 cancelled" in printed
    assert "cancelled order 1, FED to A on 2027-01-11 (50 × 20)" in printed
    desk.command("record", "FED", "A", "20=50")
    assert desk.orders() == {1: ("received", MONDAY, 50), 2: ("released", MONDAY, 50)}


def test_the_site_asks_which_trucks_have_left(time_machine, client):
    desk = Desk(time_machine, FROM_B)
    second = desk.replan(desk.approve()["id"], NO_FED_TRUCK)
    client.force_login(make_user(desk.bank, "approver"))
    page = at(desk.bank, "decide", second)
    form = client.get(page).context["form"]
    assert form.fields["left"].choices == [("1", "Cancelled order 1, FED to A on 2027-01-11 (50 × 20)")]
    ticked = {"verdict": "approve", "acknowledge": [value for value, _ in form.fields["acknowledge"].choices]}
    assert client.post(page, ticked | {"acknowledge": ticked["acknowledge"][:1]}).status_code == 200
    assert client.post(page, ticked | {"left": "1"}).status_code == 302
    assert desk.orders()[1] == ("received", MONDAY, 50)


def test_only_an_order_that_the_plan_would_alter_can_be_said_to_have_left(desk, plan):
    refusal = desk.api.send(f"plans/{desk.replan(plan)}/approve/", {"left": [1]}, status=400)
    assert "does not amend or cancel order 1" in json.dumps(refusal)


@pytest.mark.parametrize("corrected", [31, 20])
def test_correcting_a_short_delivery_leaves_the_second_truck_open(desk, plan, corrected):
    [short] = desk.record("FED", "A", 30)["ids"]
    desk.approve(desk.replan(plan))
    desk.command("reverse", short, "--reason", "Miscounted")
    desk.command("record", "FED", "A", f"20={corrected}")
    assert desk.orders() == {1: ("received", MONDAY, corrected), 2: ("released", MONDAY, 20)}


def test_a_truck_that_twice_does_not_come_brings_nothing(desk, plan):
    desk.command("record", "FED", "A", "20=0")
    desk.approve(desk.replan(plan))
    assert "already" not in desk.command("record", "FED", "A", "20=0")
    desk.command("confirm")
    assert desk.orders() == {1: ("cancelled", MONDAY, 0), 2: ("cancelled", MONDAY, 0)}
    assert desk.fed_orders() == {}


@pytest.mark.parametrize("how", [("--date", MONDAY, "--arrives", TUESDAY), ()])
def test_a_truck_that_comes_a_day_late_counts_once_on_that_day(desk, plan, how):
    desk.go_to(TUESDAY)
    desk.command("record", "FED", "A", "20=50", *how)
    desk.no_customers(MONDAY, TUESDAY)
    assert (desk.morning(TUESDAY)["A"], desk.morning(WEDNESDAY)["A"]) == ((0, 50), (50, 0))
    assert (list(desk.orders()), desk.fed_orders()) == ([1], {"Z1": 50})


def test_a_late_truck_with_another_load_is_asked_about(time_machine):
    desk = Desk(time_machine, strict_checks=True)
    desk.approve()
    desk.go_to(TUESDAY)
    assert "unless it is order 1 of 2027-01-11" in json.dumps(desk.record("FED", "A", 48, TUESDAY, status=400))
    desk.record("FED", "A", 48, TUESDAY, order=1)
    assert desk.orders() == {1: ("received", TUESDAY, 48)}


def test_a_late_truck_reported_again_under_its_due_date_counts_once(desk, plan):
    desk.go_to(TUESDAY)
    desk.record("FED", "A", 50, TUESDAY)
    assert "repeats order 1" in desk.record("FED", "A", 50, MONDAY)["notes"][0]
    assert desk.orders() == {1: ("received", TUESDAY, 50)}


def test_a_confirmed_truck_reported_on_the_next_day_is_asked_about(time_machine):
    desk = Desk(time_machine, strict_checks=True)
    desk.approve()
    desk.command("confirm")
    desk.go_to(TUESDAY)
    assert "unless it is order 1 of 2027-01-11" in json.dumps(desk.record("FED", "A", 50, TUESDAY, status=400))


def test_confirming_on_sunday_books_fridays_trucks(time_machine):
    desk = Desk(time_machine, three_vaults({("A", FRIDAY): 50, ("C", NEXT_TUESDAY): 70}, first=FRIDAY))
    desk.go_to(FRIDAY)
    desk.approve()
    ahead = desk.approve(desk.propose(date=NEXT_TUESDAY))["id"]
    desk.go_to(SUNDAY)
    desk.command("confirm")
    assert "cannot have run yet" in desk.command("confirm", ahead, exit_code=2)
    assert desk.orders() == {1: ("received", FRIDAY, 50), 2: ("released", NEXT_TUESDAY, 70)}


def test_a_replan_leaves_alone_the_orders_of_a_later_days_plan(time_machine):
    desk = Desk(time_machine, three_vaults({("A", MONDAY): 50, ("C", TUESDAY): 70}))
    monday = desk.approve()["id"]
    desk.approve(desk.propose(date=TUESDAY))
    desk.approve(desk.replan(monday, NO_FED_TRUCK | {"to": "C", "day": TUESDAY}), "day_passed")
    assert desk.orders()[2] == ("released", TUESDAY, 70)


def test_a_run_for_a_later_day_does_not_move_today(desk, plan):
    desk.propose(date=TUESDAY)
    desk.propose("runs/what-if/", date=TUESDAY, scenario={"annual_rate": "0.05"})
    assert "2027-01-12 is still to come" in json.dumps(desk.record("FED", "B", 5, TUESDAY, status=400))


@pytest.mark.parametrize("strict", [False, True])
def test_a_trial_on_a_sample_dated_ahead_can_be_acted_out_without_strict_checks(time_machine, strict):
    desk = Desk(time_machine, three_vaults(first=THURSDAY), strict_checks=strict)
    plan = desk.approve(desk.propose(date=THURSDAY))["id"]
    desk.api.send(f"plans/{plan}/confirm/", status=409 if strict else 200)
    assert desk.fed_orders("actual") == ({} if strict else {"Z1": 50})


def test_a_reversed_confirmation_opens_the_order_again(desk, plan):
    [confirmed] = desk.api.send(f"plans/{plan}/confirm/")["ids"]
    desk.command("reverse", confirmed, "--reason", "Too soon")
    assert desk.api.read(f"plans/{plan}/sheets/fed/")["rows"][0].count("to send") == 1
    assert [row["bricks"] for row in desk.api.rows("actuals/unconfirmed/")] == [{"20": 50}]
    desk.command("confirm")
    assert desk.orders() == {1: ("received", MONDAY, 50)}


@pytest.mark.parametrize("strict", [False, True])
def test_a_truck_reported_under_two_references_counts_once(time_machine, strict):
    desk = Desk(time_machine, strict_checks=strict)
    desk.approve()
    desk.record("FED", "A", 50, reference="Carrier 77")
    answer = desk.record("FED", "A", 50, reference="Fed 1204", status=400 if strict else 200)
    assert "This repeats order 1 of 2027-01-11 under another reference" in json.dumps(answer)
    assert desk.record("FED", "A", 50, reference="Fed 1204", order=1)["repeated"] == 1
    assert desk.fed_orders() == {"Z1": 50}
    desk.record("FED", "A", 50, reference="Fed 1204", extra=True)
    assert desk.fed_orders() == {"Z1": 100}


def test_an_entry_that_fits_two_orders_is_asked_about(time_machine):
    lanes = [{"from": "B", "to": "A", "code": code, "fixed_cost": 1} for code in "xy"]
    trip = {"from": "B", "to": "A", "day": MONDAY, "arrives": MONDAY}
    pins = [trip | {"lane": code, "bricks": {"20": bricks}} for code, bricks in (("x", 20), ("y", 30))]
    desk = Desk(time_machine, three_vaults(opening={"B": 50}, lanes=lanes, committed=pins), strict_checks=True)
    desk.approve()
    assert "could be any of order 1 of 2027-01-11, order 2" in json.dumps(desk.record("B", "A", 24, status=400))
    desk.api.send("actuals/", {"entries": [trip | {"bricks": {"20": bricks}} for bricks in (21, 20)]})
    assert desk.orders() == {1: ("received", MONDAY, 20), 2: ("received", MONDAY, 21)}


def test_a_truck_sent_before_its_plan_is_approved_is_not_sent_again(desk):
    plan = desk.propose()
    desk.record("FED", "A", 50)
    desk.approve(plan, "inputs_changed")
    assert desk.orders() == {1: ("received", MONDAY, 50)}


def test_after_a_storm_the_truck_can_be_recorded_as_not_run(desk, plan):
    desk.api.send("calendar-days/", {"day": MONDAY, "name": "Storm"}, status=201)
    desk.command("record", "FED", "A", "20=0")
    assert desk.orders() == {1: ("cancelled", MONDAY, 0)}


def test_an_unplanned_transfer_takes_as_long_as_its_lane(time_machine):
    overnight = {"from": "B", "to": "C", "transit_days": 1, "fixed_cost": 80}
    desk = Desk(time_machine, three_vaults(opening={"B": 9}, lanes=[*FED_LANES, overnight]))
    desk.go_to(FRIDAY)
    desk.command("record", "B", "C", "20=9")
    assert [entry["arrives"] for entry in desk.api.rows("actuals/")] == [str(NEXT_TUESDAY)]
    assert desk.orders() == {1: ("on_its_way", FRIDAY, 9)}


def test_a_delivery_that_is_not_whole_bricks_is_recorded_to_the_cent(desk):
    sheet = [{"date": MONDAY, "from": "FED", "to": "A", "denomination": "100", "dollars": "250000"}]
    assert desk.api.send("actuals/import/", {"rows": sheet}, status=201)["created"] == 1
    desk.no_customers(MONDAY)
    with in_bank(desk.bank):
        assert Actual.objects.get().dollars == {"100": Decimal(250_000)}
    desk.command("reverse", desk.api.rows("actuals/")[0]["id"], "--reason", "Wrong vault")
    with in_bank(desk.bank):
        assert sum(entry.dollars["100"] for entry in Actual.objects.all()) == 0


def test_the_webhook_gives_each_orders_number(desk, settings):
    settings.CASHOPS_WEBHOOK_HOSTS = ["orders.example.com"]
    with in_bank(desk.bank):
        Webhook.objects.create(bank=desk.bank, url="https://orders.example.com/", events=["plan.approved"])
        desk.approve()
        [order] = json.loads(WebhookDelivery.objects.get().body)["data"]["orders"]
    days = {"day": "2027-01-11", "arrives": "2027-01-11", "cut_off": None}
    assert order == {"number": 1, "change": "new", "from": "FED", "to": "A", "bricks": {"20": 50}, **days}


def test_each_bank_numbers_its_own_orders(desk, plan, other_bank):
    refusal = Api(other_bank).send("actuals/", {"entries": [{"order": 1, "bricks": {}}]}, status=400)
    assert "There is no order 1" in json.dumps(refusal)
