"""Fed orders need a day's notice, by noon. The clock starts at 08:00 on Monday."""

import datetime as dt
import json

import pytest

from planning.core.tenancy import in_bank
from planning.models import Lane, Order, Route
from planning.orders.notice import Notice, Notices
from tests.planning.books.desk import FED_LANES, FRIDAY, MONDAY, NEXT_TUESDAY, TUESDAY, WEDNESDAY, Desk, three_vaults
from tests.planning.factories import make_user
from tests.planning.site.reading import at

pytestmark = pytest.mark.django_db

ON_TUESDAY = {("A", TUESDAY): 50}
EMERGENCY = {"from": "FED", "to": "A", "code": "emergency", "fixed_cost": 900, "notice_days": 0}


def with_notice(clock, needs=ON_TUESDAY, **problem):
    return Desk(clock, three_vaults(needs, **problem), fed_notice_days=1)


def shipments(desk, plan):
    rows = desk.api.rows(f"plans/{plan}/shipments/")
    return [(row["day"], row["from"], row["to"], row["lane"] or row["route"], row["bricks"]["20"]) for row in rows]


def need_more(desk, vault, day, bricks):
    [version] = desk.api.rows("forecasts/")
    lines = desk.api.rows(f"forecasts/{version['id']}/lines/", page_size=1000)
    rows = [{name: line[name] for name in ("vault", "day", "denomination", "bricks")} for line in lines]
    for row in rows:
        if (row["vault"], row["day"], row["denomination"]) == (vault, str(day), "20"):
            row["bricks"] -= bricks
    desk.api.send("forecasts/", {"rows": rows}, status=201)


def test_a_cut_off_is_counted_in_business_days_in_the_banks_time(time_machine):
    desk = with_notice(time_machine)
    with in_bank(desk.bank):
        notices = Notices(desk.bank, [MONDAY, NEXT_TUESDAY])
        assert {Lane.objects.get(pk=pk).source_code for pk in notices.lanes} == {"FED"}
    assert notices.cut_off(Notice(1, dt.time(12)), NEXT_TUESDAY).isoformat() == f"{FRIDAY}T12:00:00-05:00"
    assert notices.cut_off(Notice(0, dt.time(9)), TUESDAY).isoformat() == f"{TUESDAY}T09:00:00-05:00"


def test_with_no_notice_only_the_first_day_is_released(time_machine):
    desk = Desk(time_machine, three_vaults(ON_TUESDAY))
    desk.approve()
    assert desk.orders() == {}


def test_approval_releases_what_has_its_cut_off_before_the_next_plan(time_machine):
    desk = with_notice(time_machine, {("A", TUESDAY): 50, ("C", WEDNESDAY): 70})
    plan = desk.approve()["id"]
    assert desk.orders() == {1: ("released", TUESDAY, 50)}
    assert desk.api.send(f"plans/{plan}/confirm/")["created"] == 0


def test_the_next_morning_holds_the_order_fixed_and_meets_more_need_by_emergency(time_machine):
    desk = with_notice(time_machine, lanes=[*FED_LANES, EMERGENCY])
    desk.approve()
    desk.go_to(TUESDAY, hour=4)
    need_more(desk, "A", TUESDAY, 8)
    plan = desk.approve()["id"]
    assert set(shipments(desk, plan)) == {(str(TUESDAY), "FED", "A", *way) for way in ((None, 50), ("emergency", 8))}
    assert desk.orders() == {1: ("released", TUESDAY, 50), 2: ("released", TUESDAY, 8)}
    assert desk.fed_orders() == {"Z1": 58}


def test_a_same_day_need_cannot_be_ordered_and_the_run_says_why(time_machine):
    desk = with_notice(time_machine, {("A", MONDAY): 50})
    plan = desk.propose()
    assert (shipments(desk, plan), list(desk.concerns(plan))) == ([], ["shortfalls"])
    assert "had to be ordered by 12:00 on 2027-01-08" in " ".join(desk.run_of(plan)[0].notes)


@pytest.mark.parametrize(("hour", "bricks"), [(11, 58), (13, 50)])
def test_an_order_can_be_amended_until_its_cut_off(time_machine, hour, bricks):
    desk = with_notice(time_machine)
    desk.approve()
    desk.go_to(MONDAY, hour)
    need_more(desk, "A", TUESDAY, 8)
    desk.approve(None, "shortfalls")
    assert desk.orders() == {1: ("released", TUESDAY, bricks)}


def test_approving_after_the_cut_off_must_be_acknowledged(time_machine):
    desk = with_notice(time_machine)
    plan = desk.propose()
    desk.go_to(MONDAY, hour=13)
    assert list(desk.concerns(plan)) == ["cut_off_missed"]
    refusal = desk.api.send(f"plans/{plan}/approve/", status=409)
    assert "The cut-off of 12:00 on 2027-01-11 has passed" in json.dumps(refusal)
    desk.approve(plan, "cut_off_missed")
    assert desk.orders() == {1: ("released", TUESDAY, 50)}


@pytest.mark.parametrize(("hour", "is_shown"), [(11, False), (13, True)])
def test_today_shows_a_cut_off_that_passed_while_the_plan_waited(time_machine, client, hour, is_shown):
    desk = with_notice(time_machine)
    desk.propose()
    desk.go_to(MONDAY, hour)
    client.force_login(make_user(desk.bank, "planner"))
    assert ("The cut-off has passed for 1 order" in client.get(at(desk.bank, "today")).text) == is_shown


def test_an_order_cancelled_ahead_of_its_day_is_not_counted_on(time_machine):
    desk = with_notice(time_machine)
    desk.approve()
    desk.record("FED", "A", 0, TUESDAY)
    desk.go_to(TUESDAY, hour=4)
    assert (desk.orders(), list(desk.concerns(desk.propose()))) == ({1: ("cancelled", TUESDAY, 0)}, ["shortfalls"])


def test_a_fixed_order_on_a_lane_that_closes_is_cancelled_in_plain_sight(time_machine):
    desk = with_notice(time_machine, lanes=[*FED_LANES, EMERGENCY])
    desk.approve()
    desk.go_to(TUESDAY, hour=4)
    lane = next(lane["id"] for lane in desk.api.rows("lanes/") if lane["to"] == "A" and not lane["code"])
    desk.api.send("closures/", {"lane": lane, "day": TUESDAY}, status=201)
    plan = desk.propose()
    assert "cannot run as released, so may be changed: 1." in " ".join(desk.run_of(plan)[0].notes)
    assert "cancelled order 1" in desk.concerns(plan)["alters_orders"]


def test_a_fixed_deposit_that_the_vault_cannot_make_may_be_amended(time_machine):
    deposit = {"from": "B", "to": "FED", "fixed_cost": 1, "notice_days": 1}
    desk = with_notice(time_machine, {}, opening={"B": 500}, lanes=[deposit])
    desk.approve()
    desk.go_to(TUESDAY, hour=4)
    count(desk, "B", TUESDAY, 480)
    desk.approve(None, "cut_off_missed")
    assert desk.orders() == {1: ("released", TUESDAY, 480)}


def count(desk, vault, day, bricks):
    desk.api.send("positions/", {"rows": [{"vault": vault, "date": day, "denomination": "20", "bricks": bricks}]}, 201)


@pytest.mark.parametrize("source", ["FED", "A"])
def test_cash_that_only_might_come_does_not_hold_a_fixed_deposit(time_machine, source):
    lanes = [
        {"from": "B", "to": "FED", "fixed_cost": 1, "notice_days": 1},
        {"from": source, "to": "B", "fixed_cost": 9},
    ]
    desk = with_notice(time_machine, {}, opening={"B": 500}, lanes=lanes)
    desk.approve()
    desk.go_to(MONDAY, hour=13)
    count(desk, "B", MONDAY, 480)
    desk.approve(None, "cut_off_missed")
    assert desk.orders() == {1: ("released", TUESDAY, 480)}


def test_a_fixed_route_whose_vault_lacks_the_cash_may_be_amended(time_machine):
    route = {"code": "R", "stops": ["B", "A"], "fixed_cost": 200, "notice_days": 1}
    desk = with_notice(time_machine, opening={"B": 50}, lanes=[], routes=[route])
    desk.approve()
    desk.go_to(TUESDAY, hour=4)
    count(desk, "B", TUESDAY, 10)
    desk.approve(None, "cut_off_missed", "shortfalls")
    assert desk.orders() == {1: ("released", TUESDAY, 10)}


def test_a_fixed_route_cannot_be_forbidden_and_its_fee_next_week_is_noted(time_machine):
    route = {"code": "R", "stops": ["FED", "A"], "fixed_cost": 200}
    desk = with_notice(time_machine, {("A", NEXT_TUESDAY): 50}, first=FRIDAY, lanes=[], routes=[route])
    desk.go_to(FRIDAY, hour=5)
    plan = desk.approve()["id"]
    desk.go_to(FRIDAY, hour=13)
    forbid = {"action": "forbid", "from": "FED", "to": "A", "day": NEXT_TUESDAY}
    assert "past its cut-off" in json.dumps(desk.api.send(f"plans/{plan}/replan/", {"adjustments": [forbid]}, 400))
    assert "fall in a later week. The ledger has them: 1." in " ".join(desk.run_of(desk.replan(plan))[0].notes)


def test_confirming_yesterday_leaves_todays_order_open_until_the_day_is_over(time_machine):
    desk = with_notice(time_machine)
    desk.approve()
    desk.go_to(TUESDAY)
    assert "due today, and stay open. Record each once it has run: 1." in desk.command("confirm")
    desk.go_to(WEDNESDAY)
    desk.command("confirm")
    assert desk.orders() == {1: ("received", TUESDAY, 50)}


def test_an_order_that_comes_a_day_early_is_asked_about(time_machine):
    desk = with_notice(time_machine)
    desk.approve()
    assert "unless it is order 1 of 2027-01-12" in desk.record("FED", "A", 50)["notes"][0]


def fed_sheet(desk, plan):
    sheet = desk.api.read(f"plans/{plan}/sheets/fed/")
    return [dict(zip(sheet["header"], row, strict=True)) for row in sheet["rows"]]


def test_yesterdays_replanned_sheet_does_not_record_todays_order(time_machine):
    desk = with_notice(time_machine)
    rows = fed_sheet(desk, desk.approve(desk.replan(desk.approve()["id"]))["id"])
    desk.go_to(TUESDAY, hour=3)
    assert "Skipped as unchanged" in json.dumps(desk.api.send("actuals/import/", {"rows": rows}, 201))
    assert desk.orders() == {1: ("released", TUESDAY, 50)}


def test_an_old_sheet_does_not_record_an_order_cancelled_since_without_a_question(time_machine):
    desk = Desk(time_machine, three_vaults(ON_TUESDAY), fed_notice_days=1, strict_checks=True)
    plan = desk.approve()["id"]
    rows = fed_sheet(desk, plan)
    second = desk.replan(plan, {"action": "forbid", "from": "FED", "to": "A", "day": TUESDAY})
    desk.approve(second, *desk.concerns(second))
    desk.go_to(WEDNESDAY)
    assert "cancelled since this sheet" in json.dumps(desk.api.send("actuals/import/", {"rows": rows}, 400))


def test_a_route_past_its_cut_off_takes_no_more_load_and_keeps_its_order(time_machine):
    desk = with_notice(time_machine, lanes=[], routes=[{"code": "R", "stops": ["FED", "A", "B"], "fixed_cost": 200}])
    desk.approve()
    desk.go_to(TUESDAY, hour=4)
    need_more(desk, "B", TUESDAY, 8)
    plan = desk.approve(None, "shortfalls")["id"]
    assert [truck for truck in shipments(desk, plan) if truck[1] == "FED"] == []
    assert desk.morning(TUESDAY)["A"] == (0, 50)
    assert desk.orders() == {1: ("released", TUESDAY, 50)}
    with in_bank(desk.bank):
        assert [release.change for release in Order.objects.get().releases.all()] == ["new", "kept"]


def test_a_route_that_only_brings_cash_to_the_fed_needs_no_notice(time_machine):
    desk = with_notice(time_machine, routes=[{"code": "R", "stops": ["A", "B", "FED"], "fixed_cost": 200}])
    with in_bank(desk.bank):
        assert Notices(desk.bank, [MONDAY]).routes == {}
        Route.objects.update(cut_off=dt.time(7))
        assert list(Notices(desk.bank, [MONDAY]).routes.values()) == [Notice(0, dt.time(7))]


def test_a_pin_past_its_cut_off_is_refused(time_machine):
    desk = with_notice(time_machine)
    pin = {"action": "pin", "from": "FED", "to": "B", "day": MONDAY, "bricks": {"20": 5}}
    refusal = desk.api.send(f"plans/{desk.propose()}/replan/", {"adjustments": [pin]}, status=400)
    assert "past its cut-off" in json.dumps(refusal)
