"""Synthetic files as banks lay them out, which say what their numbers mean in some place other than a heading."""

import datetime as dt
import io

import openpyxl

from planning.models import Closure
from tests.planning.imports.importing import attempt, exported, load
from tests.planning.imports.test_meaning import LONG, ROW, TWENTIES, WIDE, answered, bricks, open_question, read

MIXED = {"ATL 11 20": -62, "ATL 11 100": 14}
AS_WRITTEN = {"ATL 11 20": 62, "ATL 11 100": 14}
IN_THOUSANDS = [["vault", "date", "denomination", "amount"], ["ATL", "2027-01-11", 20, -1240]]


def sheets(named):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in named.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(content)
    return content.getvalue()


def test_a_side_of_one_denomination_is_no_misspelling():
    for headings in ("$20 deposits,$20 withdrawals", "$20 from customers,$20 to customers"):
        assert bricks(f"vault,date,{headings}\n{ROW},10,72") == TWENTIES


def test_a_rule_for_signs_is_heeded_or_asked_about():
    for title in ("Net withdrawals (deposits negative)", "+ = shortfall, - = excess"):
        assert bricks(f"{title}\n{WIDE}\n{ROW},62,-14") == MIXED
    assert answered(f"Positive means Abfluss\n{WIDE}\n{ROW},62,-14", "out", strict=True) == MIXED
    assert answered(f"{LONG},Net demand\n{ROW},20,62\n{ROW},100,-14", "out") == MIXED
    assert open_question(f"Shipments to customers\n{WIDE}\n{ROW},62,14").topic == "sign"


def test_harmless_titles_and_columns_leave_positive_amounts_alone():
    for title in ("Forecast, 10 days out", "Lakeside Credit Union", ",,,Week 2", "Cash Services,Internal use"):
        assert bricks(f"{title}\n{WIDE}\n{ROW},62,14") == AS_WRITTEN
    for heading in ("source", "Updated by", "transaction id", "vault type"):
        assert bricks(f"{LONG},bricks,{heading}\n{ROW},20,62,alpha\n{ROW},100,14,beta") == AS_WRITTEN


def test_a_scale_is_found_wherever_it_stands():
    files = [
        f"{LONG},amount,,All amounts in $000\n{ROW},20,-1240",
        f"{LONG},amount\n{ROW},20,-1240\n\n*$000",
        sheets({"Branch figures $000": IN_THOUSANDS}),
        sheets({"Data": IN_THOUSANDS, "Notes": [["All amounts are in thousands of dollars"]]}),
    ]
    assert [bricks(file) for file in files] == [TWENTIES] * len(files)


def test_coin_is_known_by_an_upper_row_or_a_further_column():
    assert bricks(f",,Coin,,Notes\nvault,date,5,10,20\n{ROW},7,8,-62") == TWENTIES
    assert bricks(f"{LONG},media,bricks\n{ROW},5,Coin,7\n{ROW},20,Currency,-62") == TWENTIES
    assert bricks(f"{LONG},bricks,note\n{ROW},20,-62,coin\n{ROW},100,14,") == MIXED
    assert read(f",,Coin,,\nvault,date,5,10,20\n{ROW},7,8,-62")[0] is None


def test_a_net_row_beside_its_sides_counts_once():
    assert bricks(f"vault,date,type,$20\n{ROW},Deposits,10\n{ROW},Withdrawals,72\n{ROW},Net,-62") == TWENTIES


def test_a_count_asks_about_stock_that_is_not_the_banks_own():
    for kind in ("Custodial", "Unfit", "Closing"):
        text = f"{LONG},type,bricks\n{ROW},20,Own,170\n{ROW},100,{kind},40"
        assert answered(text, "skip", extra=[]) == {"ATL 11 20": 170}
    assert open_question(f"Custodial inventory\n{WIDE}\n{ROW},62,14", extra=[]).subject == "custodial stock"
    assert bricks(f"Custodial stock is not included\n{WIDE}\n{ROW},62,14", extra=[]) == AS_WRITTEN
    assert open_question(f",,Own,Custodial\n{WIDE}\n{ROW},62,14", extra=[]).subject == "Custodial $100"


def test_running_totals_a_second_table_and_a_copied_heading_are_asked_about():
    assert open_question(f"Cumulative net flow\n{WIDE}\n{ROW},-62,14").subject == "running totals"
    second = f"Deposits\n{WIDE}\n{ROW},1,2\n\nWithdrawals\n{WIDE}\nBOS,2027-01-11,3,4"
    assert "unit or direction" in open_question(second).text
    assert open_question(f"vault,date,$20,$20.1\n{ROW},-62,3").subject == "$20.1"


def test_dates_across_may_be_numbers_but_need_their_year():
    for heading in ("46398", "20270111"):
        assert bricks(f"vault,denomination,{heading}\nATL,20,-62") == TWENTIES
    assert "need their year" in read("vault,denomination,Jan 11\nATL,20,-62")[1].errors[0].message


def test_the_title_gives_a_vault_or_date_only_if_no_column_could():
    assert bricks("Cash forecast for ATL\ndate,$20\n2027-01-11,-62") == TWENTIES
    assert read("ATL and BOS\ndate,$20\n2027-01-11,-62")[0] is None
    assert answered("Sent from BOS\nsite,date,$20\nATL,2027-01-11,-62", "vault") == TWENTIES
    assert answered("Printed 2027-01-08\nvault,posted,$20\nATL,2027-01-11,-62", "date") == TWENTIES


def test_an_earlier_answer_does_not_hold_for_a_file_that_means_something_else():
    demand, credits = (f"{title}\n{WIDE}\n{ROW},62,14" for title in ("Demand", "Credits"))
    assert open_question(demand).key != open_question(credits).key
    large = f"{WIDE}\n{ROW},-1240000,1400000"
    key = open_question(large).key
    assert open_question(large, answers={key: "bricks"}, remembered=frozenset({key})).topic == "unit"


def test_a_row_of_units_that_says_nothing_is_skipped():
    assert bricks(f"{LONG},bricks\n,,-,-\n{ROW},20,-62") == TWENTIES


def test_actuals_heed_units_and_never_ignore_a_denomination(bank):
    head, trip = "date,from,to", "2027-01-08,FED,A"
    question = attempt(bank, "actuals", f"{head},$20,$20 new\n{trip},62,3").errors[0].question
    assert question == "column:$20 new"
    load(bank, "actuals", f"{head},denomination,Amount ($K)\n{trip},20,1240")
    assert b",1240000" in exported(bank, "actuals")
    assert load(bank, "actuals", f"{head},denomination,amount,unit\n{trip},20,1240,$000").unchanged == 1


def test_closures_heed_the_day_of_reopening_and_a_status(bank):
    load(bank, "closures", "Vault,Date,Reopens,Status\nA,2027-01-19,2027-01-21,Closed\nB,2027-01-19,,Open")
    closed = Closure.objects.filter(day__gte=dt.date(2027, 1, 19)).values_list("vault__code", "day__day")
    assert sorted(closed) == [("A", 19), ("A", 20)]


def test_a_title_in_dollars_over_nothing_but_bricks_is_refused(bank):
    errors = attempt(bank, "openings", "In thousands of dollars\nzone,date,allowance_left\nZ,2027-01-12,400").errors
    assert "must be in bricks" in errors[0].message


def test_a_compact_pivot_is_read_without_its_subtotals():
    by_vault = "Row Labels,Sum of $20\nATL,-52\n2027-01-11,-62\n2027-01-12,10\nBOS,2\n2027-01-11,2\nGrand Total,-50"
    by_date = "Row Labels,Sum of $20\n2027-01-11,-60\nATL,-62\nBOS,2\n2027-01-12,10\nATL,10\nGrand Total,-50"
    assert bricks(by_vault) == bricks(by_date) == {"ATL 11 20": -62, "ATL 12 20": 10, "BOS 11 20": 2}
    rows = [["Sum of withdrawals", "Column Labels"], ["Row Labels", 20], ["ATL", 62], [dt.date(2027, 1, 11), 62]]
    assert bricks(sheets({"Cover": [["Weekly", "cash", "report"]], "Pivot": rows})) == TWENTIES
