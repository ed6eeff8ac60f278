"""Orders in the API. A deposits 60 bricks of $20s, and C orders 20 of $100s and moves 8 of $20s to custodial stock."""

import csv
import io

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from planning.core.banks import change_settings
from tests.planning.api.client import DATE, Api, faulty_fields, problem
from tests.planning.daily import plan_under_notice
from tests.planning.factories import DAYS, TESTER, make_bank, noon

TUESDAY = DAYS[1].isoformat()


@pytest.fixture
def numbers(api, plan):
    """The approved plan's orders, by kind."""
    api.send(f"plans/{plan.pk}/approve/")
    return {order["kind"]: order["number"] for order in api.rows("orders/")}


def record(api, *entries):
    return api.send("actuals/", {"entries": list(entries)})


def test_an_order_shows_what_was_planned_beside_what_happened_and_its_whole_history(api, plan, numbers, time_machine):
    number = numbers["order"]
    [mistake] = record(api, {"order": number, "bricks": {"100": 2}})["ids"]
    reversal = api.send(f"actuals/{mistake}/reverse/", {"reason": "Mistyped"}, 201)
    assert reversal["notes"] == [
        f"Order {number} is open again, and counts as running as released until something else is recorded."
    ]
    assert api.read(f"orders/{number}/")["state"] == "released"

    time_machine.move_to(noon(DAYS[1]))
    answer = record(api, {"order": number, "day": TUESDAY, "dollars": {"100": "250000"}})
    assert answer["orders"] == [number]
    assert f"which was due on {DATE}" in answer["notes"][0]
    order = api.read(f"orders/{number}/")
    assert [order[name] for name in ("state", "day", "from", "to", "zone")] == ["received", DATE, "FED", "C", "Z"]
    assert (order["planned"]["bricks"], order["planned"]["dollars"]) == ({"100": 20}, {"100": "2000000.00"})
    assert (order["actual"]["day"], order["actual"]["dollars"]) == (TUESDAY, {"100": "250000.00"})
    assert [(release["plan"], release["change"]) for release in order["releases"]] == [(plan.pk, "new")]
    assert [(entry["order"], entry["bricks"]["100"], entry["dollars"]["100"]) for entry in order["entries"]] == [
        (number, 2, "200000.00"),
        (number, -2, "-200000.00"),
        (number, 2, "250000.00"),
    ]
    assert [row["number"] for row in api.rows("orders/", actual_day=TUESDAY)] == [number]


def test_orders_are_filtered_by_the_state_that_they_show(api, plan, numbers, time_machine):
    transfer = {"day": DATE, "from": "A", "to": "C", "bricks": {"20": 1}}
    entries = [{"order": numbers["order"], "bricks": {}}, {"order": numbers["deposit"], "bricks": {"20": 60}}, transfer]
    *_, on_the_road, undone = (answer := record(api, *entries, transfer | {"to": "B"}))["orders"]
    reversal = api.send(f"actuals/{answer['ids'][-1]}/reverse/", {"reason": "No such truck"}, 201)
    assert reversal["notes"] == [f"Order {undone} now moves no cash."]

    def chosen(**query):
        return [order["number"] for order in api.rows("orders/", **query)]

    expected = {
        "released": [numbers["to_custodial"]],
        "on_its_way": [on_the_road],
        "received": [numbers["deposit"]],
        "cancelled": [numbers["order"], undone],
    }
    for state, wanted in expected.items():
        assert chosen(state=state) == wanted
        assert [order["number"] for order in api.rows("orders/") if order["state"] == state] == wanted
    assert chosen(plan=plan.pk) == sorted(numbers.values())
    assert chosen(vault="C", kind="transfer") == [on_the_road]
    assert chosen(day_from=TUESDAY) == []
    time_machine.move_to(noon(DAYS[1]))
    assert chosen(state="received") == [numbers["deposit"], on_the_road]


def test_an_order_for_a_later_day_gives_its_cut_off_and_can_be_cancelled(api, bank):
    plan = plan_under_notice(bank)
    api.send(f"plans/{plan.pk}/approve/")
    [order] = api.rows("orders/", day=TUESDAY)
    assert order["planned"]["cut_off"] == f"{DATE}T17:00:00Z"
    assert order["number"] in [row["order"] for row in api.rows(f"plans/{plan.pk}/shipments/", day=TUESDAY)]
    record(api, {"order": order["number"], "bricks": {}})
    assert api.read(f"orders/{order['number']}/")["state"] == "cancelled"


def test_a_download_has_a_column_for_each_figure_and_leaves_the_unknown_blank(api, numbers):
    record(api, {"order": numbers["deposit"], "dollars": {"20": "1190000.50"}})
    rows = {row["kind"]: row for row in csv.DictReader(io.StringIO(api.get("orders/", {"format": "csv"}).text))}
    assert (rows["deposit"]["planned_bricks_20"], rows["deposit"]["actual_dollars_20"]) == ("60", "1190000.50")
    assert (rows["order"]["planned_dollars_20"], rows["order"]["actual_dollars_20"]) == ("0", "")
    assert "releases" not in rows["order"]
    assert api.get("actuals/", {"format": "csv"}).text.splitlines()[0].endswith(",recorded_at,order,dollars_20")


def test_shipments_and_unconfirmed_movements_give_their_order_numbers(api, plan, numbers):
    shipments = api.rows(f"plans/{plan.pk}/shipments/")
    released = {(row["day"], row["from"]): row["order"] for row in shipments if row["order"]}
    assert released == {(DATE, "A"): numbers["deposit"], (DATE, "FED"): numbers["order"]}
    assert {row["order"] for row in api.rows("actuals/unconfirmed/")} == set(numbers.values())


@pytest.mark.parametrize(
    ("entry", "fields"),
    [
        ({"order": 1}, ["bricks"]),
        ({"bricks": {"20": 1}}, ["day", "from", "to"]),
        ({"order": 99, "bricks": {}}, ["order"]),
        ({"order": 1, "dollars": {"20": "-1"}}, ["dollars.20"]),
        ({"order": 1, "dollars": {"20": "50000"}, "bricks": {"20": 7}}, ["dollars"]),
    ],
)
def test_an_entry_that_leaves_out_its_load_or_its_truck_is_refused(api, numbers, entry, fields):
    assert faulty_fields(api.post("actuals/", {"entries": [entry]})) == [f"entries[0].{name}" for name in fields]
    assert api.rows("actuals/") == []


def test_another_banks_order_number_finds_nothing(numbers):
    other = Api(make_bank("second"))
    problem(other.get(f"orders/{numbers['order']}/"), 404)
    assert other.rows("orders/") == []


def test_orders_are_paged_in_a_fixed_number_of_queries(api, numbers):
    def queries():
        with CaptureQueriesContext(connection) as made:
            api.read("orders/")
        return len(made)

    record(api, {"order": numbers["order"], "bricks": {"100": 1}})
    few = queries()
    extra = {"day": DATE, "from": "A", "to": "B", "bricks": {"20": 1}, "extra": True}
    record(api, *(extra | {"reference": str(n)} for n in range(5)))
    assert queries() == few
    first = api.read("orders/", kind="transfer", page_size=3)
    assert [row["number"] for row in first["results"] + api.rows(first["next"])] == [4, 5, 6, 7, 8]


def test_a_strict_bank_records_an_outsize_load_only_once_its_doubt_is_accepted(api, bank):
    change_settings(bank=bank, actor=TESTER, strict_checks=True)
    request = {"entries": [{"day": DATE, "from": "FED", "to": "A", "bricks": {"100": 4000}}]}
    assert "has room for 500" in api.post("actuals/", request).text
    assert api.rows("actuals/") == []
    assert api.post("actuals/", request | {"accept_doubts": True}).status_code == 200
    assert len(api.rows("actuals/")) == 1
