import datetime as dt
import io

import openpyxl
import pytest
import time_machine
from django.db import connection
from django.test.utils import CaptureQueriesContext

from planning.core.errors import Conflict
from planning.core.tenancy import in_bank
from planning.models import Bank, LogEntry, Vault, Zone
from planning.review.decisions import reject
from planning.sheets import sheets
from planning.tabular.writer import write_table
from solvers.problem import FED
from tests.planning.daily import TUESDAY, enter, entry
from tests.planning.factories import DAY, TESTER, make_bank
from tests.planning.sheets.printed import cells, needy_problem, proposed, release, released, rows_of, sheet_of, truck


@pytest.fixture
def bank(db):
    lanes = [
        {"from": FED, "to": "A", "fixed_cost": 300, "truck_dollars": 400_000},
        {"from": FED, "to": "B", "fixed_cost": 300},
        {"from": FED, "to": "C", "fixed_cost": 300},
        {"from": "B", "to": "A", "fixed_cost": 100},
    ]
    routes = [{"code": "R", "stops": ["C", "B", "A"], "fixed_cost": 50}]
    bank = make_bank("first", needy_problem(lanes=lanes, routes=routes))
    with in_bank(bank, TESTER):
        yield bank


def test_the_fed_and_carrier_sheets_come_first_and_keep_their_first_columns(bank):
    plan = released(bank, truck(FED, "A", 50), truck(FED, "C", 5))
    fed, carrier, *others = sheets(plan=plan)
    assert [sheet.name for sheet in others] == ["office-z1", "office-z2", "vault-a", "vault-c"]
    assert fed.title == f"Fed orders and deposits, {DAY}, plan {plan.pk} (a brick is 1,000 notes, the Fed's bundle)"
    load = "bricks of 20,bricks of 100,total bricks,dollars,status,order"
    assert ",".join(fed.header).startswith(f"date,zone,transaction,vault,vault name,carrier,{load}")
    assert ",".join(carrier.header).startswith(f"date,arrives,from,from name,to,to name,lane or route,stops,{load}")
    assert carrier.rows[0][:14] == [
        DAY,
        DAY,
        FED,
        "Federal Reserve",
        "A",
        "Albany",
        "",
        "",
        50,
        0,
        50,
        1e6,
        "to send",
        1,
    ]


def test_a_lane_takes_as_many_trucks_as_its_load_needs_and_a_route_one(bank):
    on_route = truck("C", "B", 5, route="R"), truck("C", "A", 5, route="R"), truck("B", "A", 5, route="R")
    plan = released(bank, truck(FED, "A", 50), *on_route)
    trucks = cells(rows_of(plan, "carrier"), "from", "to", "trucks")
    assert trucks == [(FED, "A", 3), ("C", "A", 1), ("C", "B", 0), ("B", "A", 0)]
    assert sheet_of(plan, "carrier").facts == ["4 orders", "4 trucks"]
    assert cells(rows_of(plan, "vault-b"), "movement", "trucks") == [("send", 1), ("receive", 0)]


def test_an_offices_sheet_goes_by_endpoint_and_every_sheet_has_its_addresses(bank):
    Zone.objects.filter(code="Z1").update(office="North", address="1 Bank Sq")
    Vault.objects.filter(code="A").update(address="2 Elm St", fed_endpoint="0090")
    Vault.objects.filter(code="B").update(fed_endpoint="0012")
    plan = released(bank, truck(FED, "A", 50), truck(FED, "B", 5), truck(FED, "C", 5))
    office = sheet_of(plan, "office-z1")
    assert "at North (zone Z1)" in office.title and office.facts == ["2 orders", "4 trucks", "1 Bank Sq"]
    assert cells(rows_of(plan, "office-z1"), "endpoint", "vault address") == [("0012", ""), ("0090", "2 Elm St")]
    assert cells(rows_of(plan, "carrier"), "from address", "to address")[0] == ("1 Bank Sq", "2 Elm St")
    assert sheet_of(plan, "vault-a").facts[2:] == ["2 Elm St", "Fed endpoint 0090"]


@pytest.fixture
def replanned(bank):
    """The second plan keeps order 1, amends 2, cancels 3 and adds 4."""
    first = released(bank, truck(FED, "A", 50), truck(FED, "B", 5), truck(FED, "C", 7))
    return first, released(bank, truck(FED, "A", 50), truck(FED, "B", 9), truck("B", "A", 2))


def test_a_replan_says_what_it_keeps_amends_and_cancels(replanned):
    first, second = replanned
    assert cells(rows_of(second, "carrier"), "order", "status", "total bricks", "was", "action") == [
        (4, "to send", 2, "", "New order"),
        (1, "kept", 50, "", f"Kept from plan {first.pk}: do not order again"),
        (2, "amended", 9, "5 × 20", "Amended: change the order to this load"),
    ]
    for name in ("cancellations", "office-z2", "vault-c"):
        assert cells(rows_of(second, name), "order", "status", "dollars", "trucks", "was", "action") == [
            (3, "cancelled", 0, 0, "7 × 20", f"Cancelled by plan {second.pk}: do not send")
        ]


def test_the_sheets_that_programs_send_from_only_point_to_a_cancelled_order(replanned):
    for name in ("fed", "carrier"):
        assert (3,) not in cells(rows_of(replanned[1], name), "order")
        assert sheet_of(replanned[1], name).facts[-1].startswith("Cancelled: order 3")


def test_a_cancellation_is_repeated_by_the_plan_that_replaces_its_own(bank, replanned):
    third = released(bank, truck(FED, "A", 50))
    assert cells(rows_of(third, "cancellations"), "order") == [(4,), (2,), (3,)]


def test_an_approval_from_before_orders_keeps_the_statuses_that_it_went_out_with(replanned):
    with connection.cursor() as cursor:
        cursor.execute(f"UPDATE {LogEntry._meta.db_table} SET data = '{{}}'")
    assert cells(rows_of(replanned[1], "fed"), "status") == [("to send",), ("to send",)]


def test_a_reprint_has_the_old_loads_and_says_what_became_of_each(replanned):
    first, second = replanned
    assert cells(rows_of(first, "fed", reprint=True), "total bricks", "status", "action") == [
        (50, "superseded", f"Still stands: work from plan {second.pk}"),
        (5, "superseded", f"Amended since: plan {second.pk} has 9 × 20"),
        (7, "cancelled", f"Cancelled by plan {second.pk}: do not send"),
    ]


def test_a_plan_that_was_never_approved_has_nothing_to_reprint(bank):
    waiting, rejected = proposed(bank, truck(FED, "A", 50)), proposed(bank, truck(FED, "A", 50))
    reject(plan=rejected, actor=TESTER, reason="No")
    for plan in (waiting, rejected):
        with pytest.raises(Conflict, match="not the approved plan"):
            sheets(plan=plan, reprint=True)


def test_with_notice_later_days_are_on_the_sheets_with_their_cut_off(bank):
    Bank.objects.update(fed_notice_days=1)
    bank.refresh_from_db()
    shipments = truck("B", "A", 50), truck(FED, "B", 5, TUESDAY)
    noon = dt.datetime.combine(DAY, dt.time(12), bank.tzinfo)
    assert cells(rows_of(released(bank, *shipments), "carrier"), "date", "cut-off", "cut-off missed") == [
        (DAY, None, None),
        (TUESDAY, noon, "no"),
    ]
    late = proposed(bank, *shipments, truck(FED, "C", 5, TUESDAY))
    with time_machine.travel(noon + dt.timedelta(hours=1)):
        release(late)
    assert cells(rows_of(late, "fed"), "status", "cut-off missed") == [("kept", "no"), ("to send", "yes")]


def test_a_truck_that_did_not_run_and_a_part_brick_are_shown_as_recorded(bank):
    plan = released(bank, truck(FED, "A", 50), truck(FED, "B", 5))
    enter(bank, entry(FED, "A", {}, dollars={"100": 250_000}), entry(FED, "B", {}))
    assert cells(rows_of(plan, "fed"), "actual bricks of 20", "actual bricks of 100", "action") == [
        (0, 2.5, "Ran: do not send again"),
        (0, 0, "Did not run"),
    ]


def test_a_workbook_has_its_title_headings_and_number_on_every_landscape_page(bank):
    Vault.objects.filter(code="A").update(name="A&B " + "&" * 300)
    sheet = sheet_of(released(bank, truck(FED, "A", 50)), "vault-a")
    page = openpyxl.load_workbook(
        io.BytesIO(write_table(sheet.header, sheet.rows, "xlsx", printing=sheet.printing))
    ).active
    assert [cell.value for cell in page[1]] == sheet.header and page.print_title_rows == "$1:$1"
    assert page.oddHeader.left.text.startswith("Vault sheet for A&&B") and len(str(page.oddHeader)) <= 255
    assert page.oddFooter.right.text == "Page &P of &N"
    setup = page.page_setup
    assert (setup.orientation, setup.fitToWidth, setup.fitToHeight) == ("landscape", 1, 0)
    assert page.sheet_properties.pageSetUpPr.fitToPage


def test_the_number_of_queries_does_not_grow_with_the_orders(bank):
    def queries(plan):
        with CaptureQueriesContext(connection) as made:
            assert all(sheet.rows for sheet in sheets(plan=plan))
        return len(made)

    one = queries(released(bank, truck(FED, "A", 50)))
    assert queries(released(bank, truck("B", "A", 50), truck(FED, "B", 5), truck(FED, "C", 5))) <= one
