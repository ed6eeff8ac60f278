"""The daily cycle through the API. Its arithmetic is tested with the services; here, that each route reaches it."""

import datetime as dt
from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from planning.core.errors import Forbidden
from planning.core.tenancy import actor_for, in_bank
from planning.models import Baseline, Plan, Run
from planning.review.decisions import approve
from tests.planning.api.client import DATE, Api, body, faulty_fields, problem
from tests.planning.factories import make_plan, make_run, make_user


def finish(bank, run):
    with in_bank(bank):
        return make_plan(bank, Run.objects.get(pk=run["id"])).pk


@pytest.fixture
def approved(api, plan):
    api.send(f"plans/{plan.pk}/approve/")
    return plan.pk


def test_the_latest_approved_plan_is_served_once_there_is_one(api, plan):
    problem(api.get("plans/latest-approved/"), 404)
    shown = api.send(f"plans/{plan.pk}/approve/", {"reason": "Sound"})
    assert (shown["state"], shown["decision"]["decided_by"]) == ("approved", str(api.key))
    assert api.read("plans/latest-approved/") | {"notes": []} == shown
    problem(api.get("plans/latest-approved/", {"date": "2027-01-08"}), 404)
    assert api.rows("log/", action="plan.approved")[0]["actor"] == str(api.key)


def test_a_concern_must_be_acknowledged_by_name(api, bank, approved):
    second = make_plan(bank).pk
    assert [concern["code"] for concern in api.rows(f"plans/{second}/concerns/")] == ["replaces_approved"]
    assert faulty_fields(api.post(f"plans/{second}/approve/", {}), 409) == ["acknowledge"]
    api.send(f"plans/{second}/approve/", {"acknowledge": ["replaces_approved"]})
    [old] = api.rows("plans/", state="superseded")
    assert (old["id"], old["decision"]["superseded_by"]) == (approved, second)


def test_a_rejection_takes_a_reason_and_is_final(api, plan):
    assert [row["id"] for row in api.rows("plans/", state="proposed")] == [plan.pk]
    assert faulty_fields(api.post(f"plans/{plan.pk}/reject/", {})) == ["reason"]
    assert api.send(f"plans/{plan.pk}/reject/", {"reason": "Too dear"})["state"] == "rejected"
    problem(api.post(f"plans/{plan.pk}/approve/", {}), 409)
    assert api.rows("plans/", state="proposed") == []


def test_under_four_eyes_a_key_cannot_approve_what_it_asked_for(api, bank):
    api.change("", {"separate_approver": True})
    asker = Api(bank, "approver")
    path = f"plans/{finish(bank, asker.send('runs/', {'date': DATE}, 202))}/approve/"
    assert problem(asker.post(path, {}), 403)["type"].endswith(":same_person")
    Api(bank, "approver").send(path)


def test_under_four_eyes_a_key_counts_as_the_person_who_made_it(api, bank):
    api.change("", {"separate_approver": True})
    person, colleague = (actor_for(user=make_user(bank, "admin", name), bank=bank) for name in ("one", "two"))
    own_key, other_own_key = Api(bank, maker=person), Api(bank, maker=person)
    by_person = make_plan(bank, make_run(bank, actor=person)).pk
    by_key = finish(bank, other_own_key.send("runs/", {"date": DATE}, 202))
    for plan in (by_person, by_key):
        problem(own_key.post(f"plans/{plan}/approve/", {}), 403)
    with in_bank(bank), pytest.raises(Forbidden):
        approve(plan=Plan.objects.get(pk=by_key), actor=person)
    Api(bank, maker=colleague).send(f"plans/{by_key}/approve/")


def test_a_replan_freezes_the_pins_and_forbidden_trucks(api, plan):
    pin = {"action": "pin", "from": "A", "to": "B", "day": DATE, "bricks": {"20": 50}}
    forbid = {"action": "forbid", "from": "A", "to": "FED", "day": DATE}
    response = api.post(f"plans/{plan.pk}/replan/", {"adjustments": [pin, forbid], "time_limit": 3})
    run = body(response, 202)
    assert (run["parent"], len(run["changes"]), run["options"]["time_limit"]) == (plan.pk, 2, 3)
    frozen = api.read(f"{response['Location']}problem/")
    assert [(shipment["from"], shipment["to"], shipment["bricks"]) for shipment in frozen["committed"]] == [
        ("A", "B", {"20": 50})
    ]
    assert [lane["fixed_cost"][0] for lane in frozen["lanes"] if (lane["from"], lane["to"]) == ("A", "FED")] == [None]


def test_a_bad_adjustment_is_named_by_its_place(api, plan):
    good = {"action": "forbid", "from": "A", "to": "FED", "day": DATE}
    sent = {"adjustments": [good, {"action": "move", "to": "B", "day": DATE, "bricks": {"20": -1}}]}
    assert faulty_fields(api.post(f"plans/{plan.pk}/replan/", sent)) == [
        *("adjustments[1].action", "adjustments[1].bricks.20", "adjustments[1].from")
    ]


def test_a_what_if_is_compared_with_its_plan_and_never_approved(api, bank, plan):
    scenario = {"cross_shipping_fee": "10", "lane_prices": [{"from": "A", "to": "FED", "fixed_cost": "350"}]}
    varied = finish(bank, api.send("runs/what-if/", {"plan": plan.pk, "scenario": scenario}, 202))
    comparison = api.read(f"plans/{varied}/compare/")
    # 40 billed bricks at $3.50 more, and two trucks at $50 more.
    assert (comparison["change"], comparison["shipments"], comparison["unchanged"]) == ("240.00", [], 6)
    assert api.read(f"plans/{plan.pk}/compare/", against=varied)["change"] == "-240.00"
    assert [row["id"] for row in api.rows("plans/", state="what_if")] == [varied]
    problem(api.post(f"plans/{varied}/approve/", {}), 409)
    assert faulty_fields(api.get(f"plans/{plan.pk}/compare/")) == ["against"]
    assert faulty_fields(api.post("runs/what-if/", {"scenario": {"forecast_scale": 500}})) == [
        "scenario.forecast_scale"
    ]


def test_a_comparison_lists_the_shipments_that_differ(api, bank, plan):
    doubled = finish(bank, api.send("runs/what-if/", {"plan": plan.pk, "scenario": {"forecast_scale": 2}}, 202))
    first = api.read(f"plans/{doubled}/compare/")["shipments"][0]
    assert [first[name] for name in ("from", "change", "before", "after")] == ["A", "changed", {"20": 60}, {"20": 120}]
    assert "before_20" in api.get(f"plans/{doubled}/compare/", {"format": "csv"}).text


def test_a_plan_shows_its_saving_beside_the_baseline(api, bank, plan):
    assert api.read(f"plans/{plan.pk}/")["saving"] is None
    Baseline(bank=bank, run=plan.run, total_cost=plan.total_cost * 2, penalties=0, unmet_bricks=0).save()
    saving = api.rows("plans/")[0]["saving"]
    assert (Decimal(saving["saving"]), saving["share"]) == (plan.total_cost, 0.5)


def test_only_an_approved_plan_has_sheets(api, plan):
    problem(api.get(f"plans/{plan.pk}/sheets/"), 409)
    api.send(f"plans/{plan.pk}/approve/")
    fed, carrier, *_ = api.rows(f"plans/{plan.pk}/sheets/")
    assert [dict(zip(fed["header"], row, strict=True))["dollars"] for row in fed["rows"]] == [
        "1200000.00",
        "2000000.00",
    ]
    assert api.read(f"plans/{plan.pk}/sheets/{carrier['name']}/") == carrier
    assert len(api.get(f"plans/{plan.pk}/sheets/fed/", {"format": "csv"}).text.splitlines()) == 3
    problem(api.get(f"plans/{plan.pk}/sheets/other/"), 404)


def test_an_actual_is_recorded_once_and_corrected_by_a_reversal(api, approved):
    def deposited():
        return sum(row["actual_deposits"] for row in api.read("ledger/", date=DATE)["rows"])

    entry = {"day": DATE, "from": "A", "to": "FED", "bricks": {"20": 58}}
    unstored = {"ids": [], "orders": [], "notes": []}
    assert api.send("actuals/", {"entries": [entry], "dry_run": True}) == {"created": 1, "repeated": 0, **unstored}
    [first] = api.send("actuals/", {"entries": [entry]})["ids"]
    assert api.send("actuals/", {"entries": [entry]}) == {"created": 0, "repeated": 1, **unstored}
    assert deposited() == 58

    correction = {"reason": "Miscounted", "replacement": entry | {"bricks": {"20": 59}}}
    reversal = api.send(f"actuals/{first}/reverse/", correction, 201)
    assert (reversal["reverses"], reversal["bricks"], reversal["recorded_by"]) == (first, {"20": -58}, str(api.key))
    assert (api.read(f"actuals/{first}/")["reversed_by"], deposited()) == (reversal["id"], 59)
    problem(api.post(f"actuals/{first}/reverse/", correction), 409)


def test_confirming_records_what_was_released_and_has_no_entry(api, approved):
    file = SimpleUploadedFile("day.csv", b"date,from,to,denomination,bricks\n2027-01-11,A,FED,20,58\n")
    body(api.post("actuals/import/", {"file": file}, format="multipart"), 201)
    waiting = api.rows("actuals/unconfirmed/", date=DATE)
    assert sorted((move["from"], move["to"]) for move in waiting) == [("C", "CUSTODIAL"), ("FED", "C")]
    assert api.send(f"plans/{approved}/confirm/")["created"] == 2
    assert api.rows("actuals/unconfirmed/", date=DATE) == []
    assert [actual["bricks"] for actual in api.rows("actuals/", vault="A")] == [{"20": 58}]


def test_a_count_that_differs_from_the_records_is_reported(api, approved):
    def rows(day, twenties):
        return {"rows": [{"vault": "A", "date": day, "20": twenties, "100": 0}]}

    api.send("flows/?unit=bricks", rows(DATE, 62), 201)
    api.send("positions/?unit=bricks", rows("2027-01-12", 4), 201)
    [row] = api.rows("positions/differences/", date="2027-01-12")
    assert [row[name] for name in ("computed", "counted", "dollars")] == [5 + 62 - 60, 4, "-60000.00"]


def test_opening_figures_reach_the_next_run_and_the_ledger(api):
    sent = {"zone": "Z", "day": DATE, "allowance_left": "123.5", "week_orders": {"20": 4}}
    response = api.post("openings/", sent)
    assert body(response, 201) | sent == api.read(response["Location"])
    [zone] = api.read(f"runs/{api.send('runs/', {'date': DATE}, 202)['id']}/problem/")["zones"]
    assert (zone["de_minimis_left"], zone["week_orders"]) == (123.5, {"20": 4})
    ledger = api.read("ledger/", date=DATE)
    assert (ledger["quarter"], ledger["zones"][0]["allowance_left"]) == ("2027Q1", "123.5")
    assert api.get("ledger/", {"date": DATE, "format": "csv"}).text.startswith("zone,week,denomination,actual_orders")


def test_safety_stock_is_sized_from_past_errors_and_then_applied(api, time_machine):
    problem(api.get("safety-stock/"), 400)
    days = [str(day) for n in range(42) if (day := dt.date(2026, 7, 13) + dt.timedelta(n)).weekday() < 5]
    for path, bricks, month in (("forecasts/", -10, 6), ("flows/", -13, 9)):
        time_machine.move_to(dt.datetime(2026, month, 1, tzinfo=dt.UTC))
        api.send(
            path, {"rows": [{"vault": "B", "date": day, "denomination": "20", "bricks": bricks} for day in days]}, 201
        )
    sizing = api.read("safety-stock/", service_level=0.9)
    assert [(row["current"], row["proposed"]) for row in sizing["rows"] if row["denomination"] == "20"] == [(0, 3)]
    assert api.send("safety-stock/", {"service_level": 0.9}) == sizing
    assert api.rows("stock-levels/", vault="B", denomination="20")[0]["safety_stock"] == 3
