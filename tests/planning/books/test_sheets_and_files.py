"""Ordinary slips with sheets and actuals files. A needs 50 bricks of $20s on Monday."""

import csv
import io
import shlex
from contextlib import ExitStack

import openpyxl
import pytest
from typer.testing import CliRunner

from cashops.cli import build_app
from planning.core.tenancy import in_bank
from planning.models import Actual
from planning.orders.movements import movements
from solvers.plan import Holding
from solvers.problem import FED
from tests.planning.api.client import Api, problem
from tests.planning.factories import DAY, DAYS, TESTER, make_bank, make_user
from tests.planning.sheets.printed import (
    FED_LANES,
    as_before_orders,
    as_csv,
    cells,
    needy_problem,
    proposed,
    released,
    truck,
)
from tests.planning.site.reading import Page, at


@pytest.fixture
def open_bank(db):
    """Makes the bank, enters its scope and gives a client of its API."""
    with ExitStack() as stack:

        def make(**overrides):
            bank = make_bank("first", needy_problem(**overrides))
            stack.enter_context(in_bank(bank, TESTER))
            return bank, Api(bank)

        yield make


def downloaded(api, plan, name, **query):
    names = [sheet["name"] for sheet in api.rows(f"plans/{plan.pk}/sheets/", **query)]
    full_name = next(other for other in names if other.startswith(name))
    response = api.get(f"plans/{plan.pk}/sheets/{full_name}/", {"format": "csv", **query})
    return list(csv.DictReader(io.StringIO(response.content.decode("utf-8-sig"))))


def upload(api, text):
    return api.generic("POST", "actuals/import/", text, content_type="text/csv")


def bricks_to_a(bank):
    return (
        sum(order.dollars["20"] for order in movements(bank=bank, since=DAY, until=DAY) if order.target == "A") / 20_000
    )


def site_page(client, bank, *address, **query):
    client.force_login(make_user(bank, "viewer", f"viewer-{len(address)}-{address[-1].pk}"))
    return Page(client.get(at(bank, *address), query))


@pytest.mark.parametrize("as_printed", [list, as_before_orders])
@pytest.mark.parametrize(("on_lane", "on_route"), [(30, 20), (20, 30), (25, 25)])
def test_a_dispatch_sheet_with_a_lane_and_a_route_between_the_same_ends_imports(
    open_bank, as_printed, on_lane, on_route
):
    bank, api = open_bank(routes=[{"code": "R", "stops": [FED, "A"], "fixed_cost": 50}])
    plan = released(bank, truck(FED, "A", 30), truck(FED, "A", 20, route="R"))
    rows = as_printed(downloaded(api, plan, "carrier"))
    for row, bricks in zip(rows, (on_lane, on_route), strict=True):
        row |= {"bricks of 20": bricks, "total bricks": bricks, "dollars": bricks * 20_000}
    assert upload(api, as_csv(rows)).json()["created"] == 2
    assert upload(api, as_csv(rows)).json()["unchanged"] == 2
    assert bricks_to_a(bank) == 50
    after = cells(downloaded(api, plan, "carrier"), "lane or route", "actual bricks of 20")
    assert after == [("", str(on_lane)), ("R", str(on_route))]


@pytest.mark.parametrize("as_printed", [list, as_before_orders])
@pytest.mark.parametrize("name", ["fed", "carrier"])
def test_a_sheet_whose_total_and_dollars_alone_are_corrected_is_refused(open_bank, name, as_printed):
    bank, api = open_bank()
    [row] = as_printed(downloaded(api, released(bank, truck(FED, "A", 50)), name))
    refused = upload(api, as_csv([row | {"total bricks": 45, "dollars": 900_000}]))
    assert refused.status_code >= 400 and "says 45, but the row's load makes 50. The row disagrees" in refused.text
    assert not Actual.objects.exists()


def test_a_load_recorded_as_70_where_83_were_planned_shows_both(open_bank, client):
    bank, api = open_bank()
    plan = released(bank, truck(FED, "A", 83))
    api.send("actuals/", {"entries": [{"day": str(DAY), "from": FED, "to": "A", "bricks": {"20": 70}}]})
    for name in ("fed", "carrier", "office", "vault"):
        shown = cells(downloaded(api, plan, name), "bricks of 20", "actual bricks of 20", "actual dollars", "status")
        assert shown == [("83", "70", "1400000.00", "recorded")]
    page = site_page(client, bank, "sheets", plan).text
    assert "Planned 83 83 $1,660,000" in page and "Actual 70 70 $1,400,000" in page


def test_a_move_into_custodial_stock_is_on_the_vaults_sheet(open_bank, client):
    vault = {"code": "A", "zone": "Z1", "requirements": {"20": [60, 0, 0]}, "custodial_capacity": {"20": 100}}
    bank, api = open_bank(vaults=[vault], lanes=FED_LANES[:1])
    plan = released(bank, custodial=[Holding(vault="A", day=day, denomination="20", bricks=60) for day in DAYS])
    shown = cells(downloaded(api, plan, "vault-a"), "order", "movement", "bricks of 20", "trucks", "status")
    assert shown == [("1", "into custodial stock", "60", "0", "to send")]
    assert (
        "Into custodial stock Custodial stock 0 Planned 60"
        in site_page(client, bank, "sheets", plan, show="vaults").text
    )


@pytest.mark.parametrize("is_sheet", [True, False])
def test_a_file_uploaded_again_leaves_its_reversed_entry_reversed(open_bank, is_sheet):
    bank, api = open_bank()
    plan = released(bank, truck(FED, "A", 50))
    text = f"date,from,to,denomination,bricks\n{DAY},FED,A,20,45\n"
    if is_sheet:
        text = as_csv([row | {"actual bricks of 20": 45} for row in downloaded(api, plan, "fed")])
    assert upload(api, text).json()["created"] == 1
    api.send(f"actuals/{Actual.objects.get().pk}/reverse/", {"reason": "Wrong file"}, 201)
    again = upload(api, text).json()
    assert again["created"] == 0 and "was reversed" in again["notes"][-1]
    assert (Actual.objects.count(), bricks_to_a(bank)) == (2, 50)


def test_a_commitment_on_one_lane_leaves_the_other_lane_between_its_ends_free(open_bank, client):
    lanes = [{"from": FED, "to": "A", "code": code, "fixed_cost": 300} for code in ("early", "late")]
    committed = truck(FED, "A", 30, lane="early")
    bank, _ = open_bank(lanes=lanes, committed=[committed])
    plan = proposed(bank, committed, truck(FED, "A", 20, lane="late"))
    pages = {shipment.lane_code: site_page(client, bank, "why", plan, shipment) for shipment in plan.shipments.all()}
    assert {lane: len(page.all("span", "is-pinned")) for lane, page in pages.items()} == {"early": 1, "late": 0}
    assert "It was pinned" not in pages["late"].text


def test_the_sheet_of_an_order_that_a_replan_dropped_can_be_reprinted_marked_as_superseded(open_bank, client, tmp_path):
    bank, api = open_bank()
    first, second = released(bank, truck(FED, "A", 50)), released(bank, truck("B", "A", 50))
    mark = f"SUPERSEDED by plan {second.pk}: "
    assert "ask for a reprint" in problem(api.get(f"plans/{first.pk}/sheets/"), 409)["detail"]
    shown = cells(downloaded(api, first, "fed", reprint=True), "order", "bricks of 20", "status", "superseded by")
    assert shown == [("1", "50", "cancelled", f"plan {second.pk}")]
    assert all(sheet["title"].startswith(mark) for sheet in api.rows(f"plans/{first.pk}/sheets/", reprint=True))
    assert f"{mark}Fed orders and deposits at" in site_page(client, bank, "sheets", first).text

    line = f"sheets --bank first {first.pk} --reprint --only fed --format xlsx --out {tmp_path}"
    assert CliRunner().invoke(build_app(), shlex.split(line)).exit_code == 0
    [path] = tmp_path.iterdir()
    assert path.name == f"{DAY}-plan-{first.pk}-fed-superseded.xlsx"
    assert openpyxl.load_workbook(path).active.oddHeader.left.text.startswith(mark)
