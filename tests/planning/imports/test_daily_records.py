import pytest

from planning.imports.tables import export_table, import_table
from planning.models import Actual, ActualFlow, LogEntry
from planning.orders.movements import open_orders
from planning.sheets import sheets
from planning.snapshot import build_problem
from planning.tabular.options import ImportOptions
from planning.tabular.writer import write_table
from tests.planning.factories import DAY, TESTER

FILES = {
    "actuals": b"date,from,to,arrives,denomination,bricks,note\n"
    b"2027-01-11,A,C,2027-01-12,20,4,=late\n2027-01-11,A,C,2027-01-12,100,1,\n2027-01-11,FED,B,,20,9,\n",
    "flows": b"vault,date,denomination,bricks\nA,2027-01-11,20,61\nB,2027-01-11,20,-3\n",
    "openings": b"zone,date,allowance_left,denomination,orders,deposits\nZ,2027-01-12,400,20,30,12\n",
}


def booked():
    return [(actual.source_code, actual.target_code, actual.bricks) for actual in Actual.objects.order_by("pk")]


@pytest.mark.parametrize("kind", FILES)
def test_a_dry_run_saves_nothing_and_an_export_imports_unchanged(bank, kind):
    logged = LogEntry.objects.count()
    trial = import_table(actor=TESTER, kind=kind, bank=bank, source=FILES[kind], dry_run=True)
    assert (trial.errors, LogEntry.objects.count()) == ([], logged)
    assert import_table(actor=TESTER, kind=kind, bank=bank, source=FILES[kind]).created == trial.created > 0
    for format in ("csv", "xlsx"):
        again = import_table(
            actor=TESTER, kind=kind, bank=bank, source=write_table(*export_table(bank=bank, kind=kind), format)
        )
        assert (again.errors, again.created, again.updated) == ([], 0, 0)


def test_rows_of_one_truck_make_one_entry(bank):
    import_table(actor=TESTER, kind="actuals", bank=bank, source=FILES["actuals"])
    assert booked() == [("A", "C", {"20": 4, "100": 1}), ("FED", "B", {"20": 9})]


def test_a_dispatch_sheet_with_a_load_put_right_imports_as_actuals(bank, approved):
    sheet = sheets(plan=approved)[1]
    sheet.rows[0][sheet.header.index("bricks of 20")] = 58
    assert (
        import_table(
            actor=TESTER, kind="actuals", bank=bank, source=write_table(sheet.header, sheet.rows, "xlsx")
        ).errors
        == []
    )
    assert booked() == [("A", "FED", {"20": 58}), ("FED", "C", {"100": 20})]
    assert [move.target for move in open_orders(bank=bank, day=DAY)] == ["CUSTODIAL"]


def test_a_file_saved_by_a_european_spreadsheet_reads_the_same(bank):
    text = "Shipments\r\n\r\nTO;From;Date;Denom;Dollars\r\n b ;fed;11.01.2027;$20;180.000,00\r\n"
    report = import_table(
        actor=TESTER,
        kind="actuals",
        bank=bank,
        source=text.encode("utf-16"),
        options=ImportOptions(date_order="day-first"),
    )
    assert (report.errors, booked()) == ([], [("FED", "B", {"20": 9})])


def test_every_bad_row_is_listed_and_nothing_is_recorded(bank):
    rows = ["11,A,B,20,20000", "11,A,Q,20,20000", "11,B,A,20,-25000", "12,B,C,20,20000", "11,A,B,20,20000"]
    text = "date,from,to,denomination,dollars\n" + "".join(f"2027-01-{row}\n" for row in rows)
    report = import_table(actor=TESTER, kind="actuals", bank=bank, source=text.encode())
    assert [(e.row, e.column, e.option) for e in report.errors] == [
        (3, "to", None),
        (4, "dollars", None),
        (5, "date", None),
        (6, None, "repeats"),
    ]
    assert booked() == []


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("date,from,to,20,50\n2027-01-11,A,B,1,1", "'50': not the bricks of any denomination"),
        ("date,from,to,20\n2027-01-11,A,B,40000", "bricks or dollars"),
        ("Shipments in thousands\ndate,from,to,20\n2027-01-11,A,B,400", "leaves open what '20' is counted in"),
        ("date,from,to,denomination,bricks\n2027-01-11,A,B,20,$400", "The unit is unclear"),
        ("date,from,to,bricks\n2027-01-11,A,B,1", "needs 'denomination'"),
    ],
)
def test_a_load_is_never_guessed(bank, text, cause):
    assert cause in str(import_table(actor=TESTER, kind="actuals", bank=bank, source=text.encode()).errors[0])


def test_flows_take_a_forecasts_layouts_and_keep_their_dates(bank):
    text = b"vault,date,denomination,deposits ($),withdrawals ($)\nA,2027-01-09,20,40000,0\nA,2027-01-11,20,0,100000\n"
    assert import_table(actor=TESTER, kind="flows", bank=bank, source=text).errors == []
    assert sorted(ActualFlow.objects.values_list("day__day", "bricks")) == [(9, 2), (11, -5)]


def test_flows_of_a_day_to_come_are_refused(bank):
    report = import_table(
        actor=TESTER, kind="flows", bank=bank, source=b"vault,date,denomination,bricks\nA,2087-01-13,20,1\n"
    )
    assert "still to come" in str(report.errors[0])


def test_imported_opening_figures_reach_the_problem(bank):
    import_table(actor=TESTER, kind="openings", bank=bank, source=FILES["openings"].replace(b"01-12", b"01-11"))
    zone = build_problem(bank=bank, day=DAY).zones[0]
    assert (zone.de_minimis_left, zone.week_orders, zone.week_deposits) == (400, {"20": 30}, {"20": 12})


@pytest.mark.parametrize(
    ("earlier", "left"), [(b"Z,2027-01-12,400,,,", "400.00"), (b"Z,2027-01-12,875,20,30,12", "863.00")]
)
def test_a_blank_allowance_never_restores_what_was_used(bank, earlier, left):
    header = b"zone,date,allowance_left,denomination,orders,deposits\n"
    assert import_table(actor=TESTER, kind="openings", bank=bank, source=header + b"Z,2027-04-06,,20,1,1").errors == []
    assert import_table(actor=TESTER, kind="openings", bank=bank, source=header + earlier).errors == []
    [error] = import_table(actor=TESTER, kind="openings", bank=bank, source=header + b"Z,2027-01-19,,20,1,1").errors
    assert error.column == "allowance_left" and f"the books have {left} left" in str(error)
