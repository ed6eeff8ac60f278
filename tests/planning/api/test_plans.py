import csv
import datetime as dt
import hashlib
import io
from decimal import Decimal

import openpyxl

from solvers.audit import audit
from solvers.files import parse_plan, parse_problem
from tests.planning.api.client import DATE, Api
from tests.planning.factories import make_bank, make_plan, small_problem
from tests.planning.reserved import add_history


def test_a_plans_rows_say_what_the_auditor_finds_in_its_file(api, plan):
    shown, file = api.read(f"plans/{plan.pk}/"), api.get(f"plans/{plan.pk}/file/").content
    solved = parse_plan(file)
    found = audit(parse_problem(api.get(f"runs/{plan.run_id}/problem/").content), solved)

    assert (found.faults, hashlib.sha256(file).hexdigest()) == ([], shown["file_hash"])
    assert shown["total_cost"] == f"{found.total_cost:.2f}"
    assert shown["costs"]["trucks"] == "1800.00"
    shipments = [(s["day"], s["from"], s["to"], s["bricks"]) for s in api.rows(f"plans/{plan.pk}/shipments/")]
    assert shipments == sorted((str(s.day), s.source, s.target, s.bricks) for s in solved.shipments)
    stocks = api.rows(f"plans/{plan.pk}/stocks/", vault="A", denomination="20")
    assert [row["bricks"] for row in stocks] == found.stocks["A"]["20"]
    assert [(row["vault"], row["bricks"]) for row in api.rows(f"plans/{plan.pk}/custodial-moves/")] == [("C", 8)]


def test_the_ledger_gives_money_as_decimal_strings(api, plan):
    # 50 ordered and 70 deposited, so 50 are cross-shipped, of which the last 10 of the allowance are free.
    assert api.rows(f"plans/{plan.pk}/ledger/", denomination="20") == [
        {
            **{"zone": "Z", "week": DATE, "denomination": "20", "orders": 50, "deposits": 70},
            **{"cross_shipped": "50", "exempt": "10", "billed": "40", "fee": "260.00", "allowance_left": "0"},
        }
    ]


def test_a_page_of_shipments_has_its_own_loads(api, plan):
    everything = api.rows(f"plans/{plan.pk}/shipments/")
    page = api.read(api.read(f"plans/{plan.pk}/shipments/", page_size=2)["next"])
    assert page["results"] == everything[2:4]
    assert api.rows(f"plans/{plan.pk}/shipments/", vault="B") == [row for row in everything if row["to"] == "B"]


def test_a_download_holds_every_row_that_the_filters_leave_whatever_the_page_size(api, plan):
    response = api.get(f"plans/{plan.pk}/shipments/", {"day": DATE, "page_size": 1}, headers={"Accept": "text/csv"})
    rows = list(csv.DictReader(io.StringIO(response.text)))
    assert [(row["from"], row["to"], row["bricks_20"], row["bricks_100"], row["dollars"]) for row in rows] == [
        ("A", "FED", "60", "0", "1200000.00"),
        ("FED", "C", "0", "20", "2000000.00"),
    ]
    assert response["Content-Disposition"] == f'attachment; filename="first-plan-shipments-{plan.pk}.csv"'


def test_a_workbook_holds_numbers_and_dates_as_such(api, plan):
    response = api.get(f"plans/{plan.pk}/ledger/", {"format": "xlsx"}, headers={"Accept": "application/json"})
    header, first, *_ = openpyxl.load_workbook(io.BytesIO(response.content)).active.values
    row = dict(zip(header, first, strict=True))
    assert (row["week"], row["fee"]) == (dt.datetime.fromisoformat(DATE), 260)


def test_every_list_of_a_plan_downloads_even_when_empty(api, plan):
    for part in ("shipments", "stocks", "custodial-moves", "exceptions", "ledger"):
        path = f"plans/{plan.pk}/{part}/"
        assert len(api.get(path, {"format": "csv"}).text.splitlines()) == len(api.rows(path)) + 1
    [row] = csv.DictReader(io.StringIO(api.get("plans/", {"format": "csv"}).text))
    assert (Decimal(row["costs_fees"]), row["decision_reason"]) == (260, "")


def test_a_code_that_looks_like_a_formula_stays_text(db):
    problem = small_problem().to_json().replace('"A"', '"=1+1"').replace('"B"', '"=2+2"').replace('"C"', '"=3+3"')
    bank = make_bank("formulas", parse_problem(problem))
    api, path = Api(bank), f"plans/{make_plan(bank).pk}/stocks/"
    assert api.rows(path)[0]["vault"].startswith("=")
    assert not any(line.startswith("=") for line in api.get(path, {"format": "csv"}).text.splitlines())
    sheet = openpyxl.load_workbook(io.BytesIO(api.get(path, {"format": "xlsx"}).content)).active
    assert {cell.data_type for cell in sheet["A"]} == {"s"}


def test_the_log_is_read_onward_from_a_sequence_number(api, plan):
    log = api.rows("log/")
    assert [row["previous_hash"] for row in log[1:]] == [row["hash"] for row in log[:-1]]
    assert api.rows("log/", after=log[-3]["sequence"]) == log[-2:]
    assert [row["subject"] for row in api.rows("log/", action="run.created")] == [f"run {plan.run_id}"]


def test_a_plan_with_no_protection_says_so_and_its_chances_are_unknown(api, plan):
    shown = api.read(f"plans/{plan.pk}/")
    assert (shown["money"], shown["costs"]["risk"]) == (shown["total_cost"], "0.00")
    assert shown["protection"]["level"] == "none" and "set safety stock" in shown["protection"]["warning"]
    assert [row["chance"] for row in api.rows(f"plans/{plan.pk}/run-out-chances/")] == [None] * 9


def test_a_plan_with_reserves_gives_money_risk_and_each_days_chance(api, bank):
    add_history(bank, vaults="AB")
    address = f"plans/{make_plan(bank).pk}/"
    shown = api.send(f"{address}approve/")
    assert Decimal(shown["total_cost"]) - Decimal(shown["money"]) == Decimal(shown["costs"]["risk"]) > 0
    assert (shown["protection"]["level"], shown["protection"]["unprotected"]) == ("partial", ["C"])
    rows = api.rows(f"{address}run-out-chances/", vault="B")
    assert [(row["vault"], row["protected"]) for row in rows] == [("B", True)] * 3
    assert all(0.4 < row["chance"] < 0.8 for row in rows)  # it closes every day with nothing
    assert api.get(f"{address}run-out-chances/", {"format": "csv"}).text.splitlines()[-1] == "C,2027-01-13,,no"
