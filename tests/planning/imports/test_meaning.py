"""What titles, headings and further columns say of amounts. The bank is a catalog, so no database is needed."""

from decimal import Decimal
from functools import partial

import pytest

from planning.imports.amounts import NETTED, Amounts
from planning.imports.catalog import Catalog, Note
from planning.imports.lines import NET, WITHDRAWALS
from planning.tabular.options import ImportOptions
from planning.tabular.report import ImportReport, Unreadable
from planning.tabular.table import read_table
from tests.planning.tabular.reading import workbook

NOTES = {note: Note(str(note), Decimal(1000 * note)) for note in (1, 5, 10, 20, 100)}
ROW = "ATL,2027-01-11"
LONG, WIDE = "vault,date,denomination", "vault,date,$20,$100"


def read(source, *, extra=NETTED, figure=NET, **options):
    """The bricks by `vault day denomination`, or None if the file is refused, and the report."""
    report = ImportReport()
    source = source.encode() if isinstance(source, str) else source
    reader = partial(read_table, source, options=ImportOptions(**options), report=report)
    try:
        amounts = Amounts(reader, Catalog({1: "ATL", 2: "BOS"}, NOTES), extra)
    except Unreadable as fault:
        report.refuse(fault)
    if not report.ok:
        return None, report
    totals = amounts.lines.added_up()
    names = (f"{vault} {day.day} {code}" for vault, day, code in map(amounts.name, totals.places()))
    return dict(zip(names, amounts.in_bricks(totals, figure).tolist(), strict=True)), report


def bricks(source, **options):
    found, report = read(source, **options)
    assert report.errors == []
    return found


def open_question(source, **options):
    """The one question that stops the file."""
    found, report = read(source, **options)
    (key,) = {error.question for error in report.errors}
    assert found is None
    return report.questions[key].question


def answered(source, answer, **options):
    return bricks(source, answers={open_question(source, **options).key: answer}, **options)


TWENTIES = {"ATL 11 20": -62}
BOTH = {"ATL 11 20": -62, "ATL 11 100": -14}


@pytest.mark.parametrize(
    "scale",
    ["$000", "$'000", "US$ 000s", "USD thousands", "in thousands of dollars", "$K", "kUSD", "K$", "$ x 1,000", "TUSD"],
)
def test_thousands_of_dollars_are_read_wherever_they_are_said(scale):
    places = {
        "title": f'"Cash forecast ({scale})"\n{LONG},amount\n{ROW},20,-1240',
        "a line of its own": f'Forecast\n"Unit: {scale}"\n\n{WIDE[:-5]}\n{ROW},-1240',
        "heading": f'{LONG},"Net ({scale})"\n{ROW},20,-1240',
        "a denomination's heading": f'vault,date,"$20 ({scale})"\n{ROW},-1240',
        "upper row": f',,"{scale}"\nvault,date,$20\n{ROW},-1240',
        "lower row": f'{LONG},amount\n,,,"{scale}"\n{ROW},20,-1240',
        "column": f'{LONG},amount,Einheit\n{ROW},20,-1240,"{scale}"',
    }
    assert {place: read(text)[0] for place, text in places.items()} == dict.fromkeys(places, TWENTIES)


@pytest.mark.parametrize(
    ("heading", "amount"),
    [
        ("Amount ($MM)", "-1.24"),
        ("USD mn", "-1.240"),
        ("Dollars in millions", "-1.24"),
        ("dollars_thousands", "-1240"),
        ("Net (bundles)", "-62"),
        ("Amount (straps)", "-620"),
        ("Number of notes", "-62000"),
        ("Amount in pieces", "-62000"),
        ("Net (thousands of notes)", "-62"),
        ("Amount in cents", "-124000000"),
        ("Sum of bricks", "-62"),
    ],
)
def test_other_units_are_converted(heading, amount):
    assert bricks(f"{LONG},{heading}\n{ROW},20,{amount}") == TWENTIES


@pytest.mark.parametrize(
    "title",
    [
        "Thousand Oaks forecast in dollars",
        "Minneapolis, MN",
        "Prepared by K. Smith (dates as MM/DD/YYYY)",
        "Cover up to $50 million",
        "Least order $1,000",
        "Form 1000",
        "Deposits and withdrawals",
        "Net deposits (withdrawals)",
        "Withdrawals are negative",
        "Ten days out",
    ],
)
def test_a_title_on_other_matters_changes_nothing(title):
    text = f'"{title}"\n{LONG},dollars\n{ROW},20,-1240000\n{ROW},100,1400000'
    assert bricks(text, strict=True) == {"ATL 11 20": -62, "ATL 11 100": 14}


def test_a_heading_beats_the_title():
    assert bricks(f"Dollars in thousands\n{LONG},bricks\n{ROW},20,-62") == TWENTIES
    assert bricks(f"Dollar Bank forecast\n{WIDE}\n{ROW},-62,-14") == BOTH


@pytest.mark.parametrize(
    "text",
    [
        f"Forecast ($M)\n{LONG},amount\n{ROW},20,-1240",
        f"(in thousands)\nvault,date,$20\n{ROW},-1240",
        f"{LONG},amount,unit\n{ROW},20,-1240,grand",
        f"{LONG},dollars\n{ROW},20,-1240",
    ],
    ids=["thousands or millions", "of dollars or of notes", "a unit in other words", "amounts that round to 0"],
)
def test_an_unclear_unit_is_asked_for_and_then_applied(text):
    answers = {}
    while (report := read(text, answers=answers)[1]).errors:
        question = report.questions[report.errors[0].question].question
        assert question.key not in answers
        answers[question.key] = "units" if question.topic == "column" else "thousands"
    assert answers
    assert bricks(text, answers=answers) == TWENTIES


def test_an_answer_on_the_unit_still_holds_when_a_vault_or_a_day_is_added():
    (key,) = read("date,denomination,ATL\n2027-01-11,20,-1240")[1].questions
    wider = "date,denomination,ATL,BOS\n2027-01-12,20,-1240,40"
    assert bricks(wider, answers={key: "thousands"}) == {"ATL 12 20": -62, "BOS 12 20": 2}


def test_each_row_may_have_its_own_scale():
    text = f"{LONG},amount,uom\n{ROW},20,-1240,$000\n{ROW},100,-1.4,$ millions"
    assert bricks(text) == BOTH


def test_a_column_of_american_numbers_is_read_as_each_would_be_alone():
    written = {"($1,240,000)": -62, "-$20,000.00": -1, "1,000,000": 50, "$410,000.5": 20.500025, "$0": 0}
    rows = "".join(f'ATL,2027-01-{day},20,"{text}"\n' for day, text in enumerate(written, start=11))
    assert list(bricks(f"{LONG},dollars\n{rows}").values()) == pytest.approx(list(written.values()))
    assert "not a number" in read(f'{LONG},dollars\n{rows}{ROW},100,"$1,24,000"')[1].errors[0].message


def test_another_currency_is_refused():
    for text in (f"{LONG},amount,currency\n{ROW},20,5,CAD", f"Amounts in EUR\n{WIDE}\n{ROW},5,1"):
        assert "Give them in dollars" in read(text)[1].errors[0].message
    assert bricks(f"{LONG},bricks,currency\n{ROW},20,-62,USD") == TWENTIES


def test_amounts_that_only_just_round_to_zero_are_a_doubt():
    text = f"{LONG},dollars\n{ROW},100,-45000"
    assert bricks(text) == answered(text, "as-read", strict=True) == {"ATL 11 100": -0.45}


PAID_OUT = {
    "title": f"Customer withdrawals, week 2\n{WIDE}\n{ROW},62,14",
    "a sign in the title": f"Deposits negative; payouts positive\n{WIDE}\n{ROW},62,14",
    "upper row": f",,Disbursements,\n{WIDE}\n{ROW},62,14",
    "upper row, signed already": f",,Cash out,\n{WIDE}\n{ROW},-62,-14",
    "headings": f"vault,date,20s paid out,W/D $100\n{ROW},62,14",
    "one side": f"{LONG},Outflow\n{ROW},20,62\n{ROW},100,14",
    "sheet name": workbook(Payouts=[WIDE.split(","), [*ROW.split(","), 62, 14]]),
    "column": f"{LONG},bricks,Art\n{ROW},20,62,outgoing\n{ROW},100,14,outgoing",
    "column, in a wide table": f"{WIDE},In/Out\n{ROW},72,14,O\n{ROW},10,0,I",
    "column, signed already": f"{LONG},bricks,type\n{ROW},20,-62,Withdrawal\n{ROW},100,-14,Withdrawal",
    "letters": f"{LONG},bricks,Txn Type\n{ROW},20,70,W\n{ROW},20,8,D\n{ROW},100,14,w",
    "sides in other words": f"{LONG},Receipts,Dispensed\n{ROW},20,8,70\n{ROW},100,0,14",
    "sides of each denomination": f"vault,date,20In,$20_out,In $100,Out $100\n{ROW},8,70,0,14",
    "sides over denominations": f"vault,date,Deposits,,Withdrawals,\n,,$20,$100,$20,$100\n{ROW},8,0,70,14",
    "denominations over sides": f",,$20,,$100,\nvault,date,Deposits,Withdrawals,Deposits,Withdrawals\n{ROW},8,70,0,14",
    "three header rows": f"vault,date,Dollars,,,\n,,$20,,$100,\n,,In,Out,In,Out\n{ROW},0,1240000,0,1400000",
}


@pytest.mark.parametrize("source", PAID_OUT.values(), ids=PAID_OUT)
def test_cash_paid_out_is_below_zero_wherever_that_is_said(source):
    assert bricks(source, strict=True) == BOTH


def test_both_sides_are_kept_when_a_column_tells_them_apart():
    assert bricks(PAID_OUT["letters"], figure=WITHDRAWALS) == {"ATL 11 20": 70, "ATL 11 100": 14}


def test_two_withdrawals_on_one_day_are_still_a_repeat():
    text = f"{LONG},bricks,type\n{ROW},20,60,out\n{ROW},20,8,in\n{ROW},20,10,out"
    assert [(error.row, error.option) for error in read(text)[1].errors] == [(4, "repeats")]
    assert (bricks(text, repeats="sum"), bricks(text, repeats="last")) == (TWENTIES, {"ATL 11 20": -2})


@pytest.mark.parametrize("upper", ["Auszahlungen", "Debits", "Customer orders"])
def test_words_that_may_mean_paid_out_are_asked_about(upper):
    assert answered(f",,{upper},\n{WIDE}\n{ROW},62,14", "out") == BOTH


@pytest.mark.parametrize(("out", "into"), [("Auszahlung", "Einzahlung"), ("DR", "CR"), ("1st kind", "2nd kind")])
def test_a_column_that_may_give_directions_is_asked_about_whatever_its_words(out, into):
    text = f"{LONG},bricks,Art\n{ROW},20,70,{out}\n{ROW},20,8,{into}"
    assert open_question(text).key == "column:art"
    answers = {"column:art": "directions", f"direction:{out.lower()}": "out", f"direction:{into.lower()}": "in"}
    assert bricks(text, answers=answers) == TWENTIES


def test_columns_that_cannot_change_the_amounts_stop_nobody():
    text = f"{LONG},bricks,region,remark\n{ROW},20,5,South,large withdrawal expected\nBOS,2027-01-11,20,7,North,"
    assert bricks(text, strict=True) == {"ATL 11 20": 5, "BOS 11 20": 7}


def test_an_unknown_column_of_numbers_is_a_doubt_and_can_be_added():
    text = f"{LONG},bricks,adjustment\n{ROW},20,-60,-2"
    assert bricks(text) == {"ATL 11 20": -60}
    assert open_question(text, strict=True).sample == ("-2",)
    assert answered(text, "net", strict=True) == TWENTIES


@pytest.mark.parametrize("heading", ["$20 new", "Fit twenties", "ATM 20s", "20 (series 2013)"])
def test_a_second_column_of_a_denomination_is_never_ignored(heading):
    text = f"vault,date,$20,{heading}\n{ROW},3,-65"
    assert (answered(text, "20 net"), answered(text, "skip")) == (TWENTIES, {"ATL 11 20": 3})


def test_a_column_with_no_direction_beside_one_with_is_asked_about():
    assert answered(f"vault,date,$20,$20 out\n{ROW},10,72", "20 in") == TWENTIES


def test_a_side_under_an_unknown_heading_is_asked_about():
    assert answered(f"{LONG},Versements,withdrawals\n{ROW},20,10,72", "in") == TWENTIES


@pytest.mark.parametrize("coin", ["5¢", "10c", "$0.25", "25 cents", "Coin", "$1 coins", "Nickels", "Quarters ($)"])
def test_coin_is_skipped_with_a_note(coin):
    for text in (f"vault,date,$20,{coin}\n{ROW},-62,300", f"{LONG},bricks\n{ROW},20,-62\n{ROW},{coin},300"):
        found, report = read(text, strict=True)
        assert (found, "coin" in " ".join(report.notes)) == (TWENTIES, True)


def test_a_denomination_that_the_bank_lacks_is_skipped_only_if_it_is_all_zeros():
    for text in (f"vault,date,$20,Twos\n{ROW},-62,ZERO", f"{LONG},bricks\n{ROW},20,-62\n{ROW},$2,ZERO"):
        assert bricks(text.replace("ZERO", "0.00"), strict=True) == TWENTIES
        assert answered(text.replace("ZERO", "4"), "skip") == TWENTIES


DAYS = {"ATL 11 20": -62, "ATL 12 20": 10}
ACROSS = {
    "dates": "vault,denomination,Mon 1/11/2027,Tue 1/12/2027,Wed 1/13/2027,Total\nATL,20,-62,10,0,-52",
    "dates over denominations": "vault,11-Jan-27,12-Jan-27\n,$20,$20\nATL,-62,10",
    "dates over sides": "vault,denom,2027-01-11,,2027-01-12,\n,,in,out,in,out\nATL,20,0,62,10,0",
    "dates, with a row for each side": "vault,denom,flow,2027-01-11,2027-01-12\nATL,20,In,0,10\nATL,20,Out,62,0",
    "vaults": "date,denomination,ATL,Grand Total\n2027-01-11,20,-62,-62\n2027-01-12,20,10,10",
    "a pivot table": "Sum of bricks,,Date\nvault,denomination,2027-01-11,2027-01-12,Grand Total\nATL,20,-62,10,-52",
}


@pytest.mark.parametrize("source", ACROSS.values(), ids=ACROSS)
def test_dates_and_vaults_are_read_across_the_columns(source):
    assert {place: amount for place, amount in bricks(source, strict=True).items() if amount} == DAYS


@pytest.mark.parametrize(
    "title", ["Balances as of Jan 11, 2027", "Printed 2027-01-12\nStock as at 11-Jan-2027", "Count of 1/11/2027"]
)
def test_the_date_may_stand_in_the_title(title):
    text = "".join(f'"{line}"\n' for line in title.split("\n")) + "vault,$20,Total\nATL,62,62"
    assert bricks(text, extra=[], usual_date_order="month-first", strict=True) == {"ATL 11 20": 62}


def test_a_closing_balance_is_doubted_as_a_count_of_that_morning():
    text = "Close of business 2027-01-11\nvault,$20\nATL,62"
    assert "next business day" in open_question(text, extra=[], strict=True).text


def test_a_files_own_date_order_beats_the_banks():
    text = f"{LONG},bricks\nATL,11/1/2027,20,1\nATL,25/1/2027,20,2"
    assert bricks(text, usual_date_order="month-first") == {"ATL 11 20": 1, "ATL 25 20": 2}


def test_a_table_with_no_known_heading_is_read_by_its_answers():
    text = "Daily extract\nFiliale;Tag;Schein;Betrag\nAtlanta;2027-01-11;20;-62\nHead office;2027-01-11;20;5"
    asked = read(text)[1].questions
    assert asked["column:filiale"].question.sample == ("Atlanta", "Head office")
    columns = {"filiale": "vault", "tag": "date", "schein": "denomination", "betrag": "bricks"}
    answers = {f"column:{heading}": name for heading, name in columns.items()}
    assert {error.question for error in read(text, answers=answers)[1].errors} == {"vault:atlanta", "vault:head office"}
    answers |= {"vault:atlanta": "ATL", "vault:head office": "skip"}
    found, report = read(text, answers=answers, strict=True)
    assert found == TWENTIES
    assert {key: asked.answer for key, asked in report.questions.items()} == answers
