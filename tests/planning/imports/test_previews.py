"""What a dry run says of dollars in and out, of the values that change, and of those that it clears."""

import datetime as dt

from planning.imports.edits import Edits
from planning.models import Position
from planning.tabular.report import MAX_CHANGES, ImportReport
from tests.planning.factories import DAY
from tests.planning.imports.importing import load

NET, SIDES = "vault,date,denomination,dollars\n", "vault,date,denomination,deposits ($),withdrawals ($)\n"


def preview(bank, kind, text):
    report = load(bank, kind, text, dry_run=True)
    assert (report.change_count, report.cleared_count) == (len(report.changes), len(report.cleared))
    return report


def test_master_data_lists_changes_apart_from_what_a_blank_wipes(bank):
    header = "code,name,zone,capacity_dollars,process_balance_20,safety_stock_100\n"
    report = preview(bank, "vaults", header + "A,Albany,,60000000,0,4\nB,Bison,Z,,,0\nNEW,Newark,Z,5,1,1")
    assert report.changes == [
        ("A", "insurance limit", "", "$60,000,000.00"),
        ("100 at A", "safety stock", "0", "4"),
        ("B", "name", "Buffalo", "Bison"),
    ]
    assert report.cleared == [("A", "zone", "Z", ""), ("20 at B", "process balance", "3", "0")]

    load(bank, "lanes", "from,to,surcharges,cost_per_brick_20\nA,B,150 above 8000000,0.0125")
    report = preview(bank, "lanes", "from,to,fixed_cost,surcharges,cost_per_brick_20\nA,B,120,,")
    assert report.changes == [("A to B", "cost per truck", "$100.00", "$120.00")]
    assert [(row, old) for row, _, old, _ in report.cleared] == [
        ("Surcharge on A to B", "$150 above $8,000,000"),
        ("20 on A to B", "$0.0125"),
    ]


def test_many_changes_are_counted_and_the_first_are_named_in_a_few_queries(bank, django_assert_max_num_queries):
    load(bank, "positions", NET + "\n".join(f"A,{DAY - dt.timedelta(n)},20,20000" for n in range(1, 121)))
    edits, report = Edits([Position]), ImportReport()
    for position in Position.objects.filter(day__lt=DAY):
        edits.add(position, {"bricks": 2})
    with django_assert_max_num_queries(3):
        edits.describe(report)
    assert (len(report.changes), report.change_count) == (MAX_CHANGES, 120)


def test_a_forecast_is_set_against_the_latest_version(bank):
    load(bank, "forecast", f"{NET}A,2027-01-08,20,1\nA,{DAY},20,-40000\nB,{DAY},20,20000\nC,{DAY},100,-150000.5")
    report = preview(bank, "forecast", f"{NET}A,{DAY},20,-50000.25\nB,{DAY},20,20000")
    assert (str(report.dollars_in), str(report.dollars_out)) == ("20000.00", "50000.25")
    assert report.changes == [(f"20 at A on {DAY}", "forecast", "-$40,000.00", "-$50,000.25")]
    assert report.cleared == [(f"100 at C on {DAY}", "forecast", "-$150,000.50", "")]


def test_flows_are_set_against_the_recorded_ones(bank):
    report = load(bank, "flows", f"{SIDES}A,{DAY},20,30000.25,90000\nB,{DAY},100,500000,100000")
    assert (str(report.dollars_in), str(report.dollars_out), report.changes) == ("530000.25", "190000.00", [])
    report = preview(bank, "flows", f"{NET}A,{DAY},20,-60000\nB,{DAY},100,400000")
    old = "-$59,999.75 ($30,000.25 in, $90,000.00 out)"
    assert report.changes == [(f"20 at A on {DAY}", "net flow", old, "-$60,000.00")]
    assert report.cleared == [(f"20 at A on {DAY}", "withdrawals", "$90,000.00", "")]


def test_actuals_are_set_against_what_was_released(bank, approved):
    trucks = f"{DAY},A,FED,20,55\n{DAY},FED,C,100,0\n{DAY},A,B,20,2\n{DAY},C,CUSTODIAL,20,8"
    report = preview(bank, "actuals", f"date,from,to,denomination,bricks\n{trucks}")
    assert (report.dollars_in, report.dollars_out) == (40_000, 1_140_000)
    assert [change[2:] for change in report.changes] == [("$1,200,000.00 in 20s", "$1,100,000.00 in 20s")]
    assert [change[2:] for change in report.cleared] == [("$2,000,000.00 in 100s", "")]


def test_counts_give_what_each_vault_holds_on_its_last_morning(bank):
    report = preview(bank, "positions", f"{NET}A,2027-01-08,20,900000\nA,{DAY},20,140000\nC,{DAY},100,250000.5")
    assert (str(report.dollars_held), report.dollars_in) == ("390000.50", None)
    assert (f"20 at A on {DAY}", "bricks", "5", "7") in report.changes
