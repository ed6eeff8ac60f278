import datetime as dt
import io

import pytest
from openpyxl import Workbook

from planning.models import Contract, Lane, Surcharge
from planning.snapshot import build_problem
from tests.planning.factories import DAY
from tests.planning.imports.importing import counts, exported, load, refusal


def lane(source, target):
    return Lane.objects.get(source__code=source, target__code=target)


def test_a_new_lane_reaches_the_problem_with_all_its_terms(bank):
    load(
        bank,
        "lanes",
        "from,to,transit_days,fixed_cost,cost_per_brick,truck_dollars,max_trucks,weekdays,surcharges,cost_per_brick_100\n"
        'b,c,1,$250.50,0.1,"9,000,000",2,"Mon, Wed","$150 above $8,000,000",Closed\n',
    )
    (made,) = [lane for lane in build_problem(bank=bank, day=DAY).lanes if (lane.source, lane.target) == ("B", "C")]
    assert (made.transit_days, made.truck_dollars, made.max_trucks) == (1, 9_000_000, 2)
    assert made.fixed_cost == [250.5, None, 250.5]
    assert made.cost_per_brick == {"20": 0.1, "100": None}
    assert [(tier.above_dollars, tier.cost) for tier in made.surcharges] == [(8_000_000, 150)]


def test_a_row_changes_the_lane_with_its_ends_and_leaves_the_rest(bank):
    report = load(bank, "lanes", "from,to,fixed_cost\nA,B,120\nFed,A,300\n")
    assert counts(report) == (0, 1, 1)
    assert (lane("A", "B").fixed_cost, Lane.objects.count()) == (120, 8)


def test_a_blank_removes_surcharges_and_prices_and_history_says_so(bank):
    head = "from,to,surcharges,cost_per_brick_20\n"
    load(bank, "lanes", head + "A,B,1 above 5 and 2 above 9,0.5\n")
    assert counts(load(bank, "lanes", head + "A,B,3 above 5,\n")) == (0, 1, 0)
    assert list(lane("A", "B").surcharges.values_list("above_dollars", "cost")) == [(5, 3)]
    assert not lane("A", "B").denomination_prices.exists()
    assert Surcharge.history.get(history_type="-").history_change_reason == "Imported from upload.csv"


def test_a_new_contract_is_made_with_its_carrier_and_dates(bank):
    load(bank, "lanes", "from,to,fixed_cost,contract,carrier,valid_from\nA,B,90,K2,ACME,2027-02-01\nB,A,90,K2,,\n")
    contract = Contract.objects.get(code="K2")
    assert (contract.carrier.code, contract.valid_from, contract.lanes.count()) == ("ACME", dt.date(2027, 2, 1), 2)
    assert "Name the contract" in refusal(bank, "lanes", "from,to,fixed_cost\nA,B,1\n").message
    assert "has '2027-02-01'" in refusal(bank, "lanes", "from,to,contract,valid_from\nA,B,K2,2027-03-01\n").message


def test_a_file_with_carriers_but_no_contracts_gives_each_carrier_one(bank):
    text = "from,to,fixed_cost,carrier\nB,A,90,North\nB,A,95,South\n"
    assert counts(load(bank, "lanes", text)) == (2, 0, 0)
    assert counts(load(bank, "lanes", text)) == (0, 0, 2)
    assert Contract.objects.get(code="South").carrier.code == "South"


@pytest.mark.parametrize(
    ("text", "digits"),
    [("Mon-Thu", "1234"), ("135", "135"), ("Friday / tues", "25"), ("daily", "12345"), ("", "12345")],
)
def test_weekdays_are_read_by_name_or_number(bank, text, digits):
    load(bank, "lanes", "from,to,weekdays\nA,B,Wed\n")
    load(bank, "lanes", f"from,to,weekdays\nA,B,{text}\n")
    assert lane("A", "B").weekdays == digits


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("from,to,fixed_cost\nA,A,1", "must differ"),
        ("from,to,fixed_cost\nA,Q,1", "no vault 'Q'"),
        ("from,to,fixed_cost\nA,B,-1", "greater than or equal to 0"),
        ("from,to,fixed_cost\nA,B,", "blank"),
        ("from,to,fixed_cost\nB,A,1\nb,a,2", "same lane as row 2"),
        ("from,to\nB,A", "needs the column 'fixed_cost'"),
        ("from,to,transit_days,fixed_cost\nFED,A,1,1", "0 transit days"),
        ("from,to,truck_dollars\nA,B,0", "above 0"),
        ("from,to,weekdays\nA,B,Sat", "not a list of business days"),
        ("from,to,notice_days\nA,B,6", "less than or equal to 5"),
        ("from,to,notice_days\nA,B,-1", "not between 0"),
        *((f"from,to,cut_off\nA,B,{text}", "not a time of day") for text in ("2", "0.5", "24:00", "17:00Z", "13 pm")),
        ("from,to,surcharges\nA,B,150", "as in: 150 above"),
        ("from,to,fixed_cost,contract,valid_from,valid_to\nA,B,1,K,2027-02-01,2027-01-01", "before the first"),
    ],
)
def test_an_impossible_lane_is_refused(bank, text, cause):
    assert cause in refusal(bank, "lanes", text).message


@pytest.mark.parametrize(
    ("text", "time"),
    [("12:00", (12,)), ("9:30:00", (9, 30)), ("2:30 PM", (14, 30)), ("12 p.m.", (12,)), ("12:15am", (0, 15))],
)
def test_notice_and_its_cut_off_are_read(bank, text, time):
    load(bank, "lanes", f"from,to,Notice days,Cut-off\nA,B,2,{text}\n")
    assert (lane("A", "B").notice_days, lane("A", "B").cut_off) == (2, dt.time(*time))


def test_a_cut_off_is_read_from_a_workbooks_time_cell(bank):
    workbook, content = Workbook(), io.BytesIO()
    workbook.active.append(["from", "to", "cut_off"])
    workbook.active.append(["A", "B", dt.time(11, 20)])
    workbook.save(content)
    load(bank, "lanes", content.getvalue())
    assert lane("A", "B").cut_off == dt.time(11, 20)


def test_no_notice_differs_from_a_blank_and_a_file_without_the_columns_keeps_both(bank):
    load(bank, "lanes", "from,to,notice_days,cut_off\nA,B,0,10:00\n")
    load(bank, "lanes", "from,to,fixed_cost\nA,B,7\n")
    header, *rows = exported(bank, "lanes").decode().splitlines()
    assert header.endswith(
        "valid_to,cost_per_brick_20,cost_per_brick_100,notice_days,cut_off,cost_per_thousand,fuel_surcharge"
    )
    assert next(row for row in rows if row.startswith("A,B,")).endswith(",0,10:00:00,0,0")
    load(bank, "lanes", "from,to,notice_days,cut_off\nA,B,,\n")
    assert (lane("A", "B").notice_days, lane("A", "B").cut_off) == (None, None)
