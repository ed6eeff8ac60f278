"""The stored plan ships, in bricks: A to the Fed 60 and 10, the Fed to B 40 and 10, and the Fed to C 20 and 5."""

import csv
import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from planning.core.banks import create_bank
from planning.core.tenancy import actor_for, in_bank
from planning.models import Bank, Denomination, Plan, Position, Run, Vault, Zone
from planning.review.adjust import adjustments_of
from planning.review.decisions import approve, state_of
from planning.runs import stored
from planning.runs.states import fail_run
from planning.runs.stored import problem_of
from planning.runs.storing import store_plan
from planning.site import figures
from solvers.plan import Holding
from tests.planning.factories import (
    DAY,
    DAYS,
    TESTER,
    fed_only_plan,
    make_bank,
    make_plan,
    make_run,
    make_user,
    noon,
    small_problem,
)
from tests.planning.site.reading import at


@pytest.fixture
def approver(bank, sign_in):
    return sign_in(bank, "approver")


def state(bank, plan):
    with in_bank(bank):
        return state_of(Plan.objects.get(pk=plan.pk))


def test_an_empty_bank_is_led_through_its_set_up(client, db, sign_in, read):
    bank = create_bank(actor=TESTER, code="new", name="New Bank")
    sign_in(bank, "admin")
    page = read(bank, "today")
    assert "Upload your vaults" in page.text and not page.all("li", "done")
    for link in page.links:
        assert client.get(link or "/", follow=True).status_code == 200, link
    for name in ("positions", "actuals", "compare", "what-if", "master-data"):
        read(bank, name)

    Bank.objects.update(horizon_days=1)
    for kind, rows in {
        "vaults": "code\nA",
        "lanes": "from,to,fixed_cost\nFED,A,100\nA,FED,100",
        "positions": f"vault,date,denomination,bricks\nA,{DAY},20,0",
        "forecast": f"vault,date,denomination,bricks\nA,{DAY},20,-5",
    }.items():
        file = SimpleUploadedFile(f"{kind}.csv", rows.encode())
        assert client.post(at(bank, "upload", kind), {"file": file, "import": "yes"}).status_code == 302, kind
    assert len(read(bank, "today").all("li", "done")) == 4
    started = client.post(at(bank, "new-run"), {"day": DAY, "time_limit": 1, "gap": 1, "method": "auto"})
    assert started.status_code == 302, started.context["form"].errors


def test_today_shows_the_cost_and_the_days_trucks_at_the_root(client, bank, plan, approver):
    text = client.get("/").text
    assert figures.cost(plan.total_cost) in text and "carrying $3,200,000" in text


def test_today_keeps_to_the_approved_plan_and_points_to_a_newer_one(bank, plan, approver, read):
    with in_bank(bank):
        approve(plan=plan, actor=TESTER)
    newer = make_plan(bank)
    text = read(bank, "today").text
    assert f"Plan {plan.pk} Approved" in text and f"Plan {newer.pk} is newer" in text


def test_today_names_what_is_stale_or_failed(bank, plan, approver, read, time_machine, client):
    with in_bank(bank):
        approve(plan=plan, actor=TESTER)
        fail_run(run=make_run(bank), error="Out of memory.")
    time_machine.move_to(noon(DAYS[1]))
    client.force_login(approver)
    text = read(bank, "today").text
    for warning in (
        "failed: Out of memory.",
        "This plan is stale",
        "forecast ends on Wed",
        "last counted on Mon",
        "no record",
    ):
        assert warning in text


def test_yesterdays_plan_does_not_pass_for_todays(bank, plan, approver, read, time_machine, client):
    assert "has passed" not in read(bank, "decide", plan).text
    time_machine.move_to(noon(DAYS[1]))
    client.force_login(approver)
    assert at(bank, "decide", plan) not in read(bank, "today").links
    assert read(bank, "decide", plan).text.count("has passed") == 1
    with in_bank(bank):
        approve(plan=plan, actor=TESTER, acknowledge=["day_passed"])
    today = read(bank, "today")
    assert at(bank, "sheets", plan) not in today.links and "not released" in today.text
    assert "Jan 11, 2027 has passed" in read(bank, "sheets", plan).text


def test_today_says_when_only_a_later_day_has_a_plan(bank, plan, approver, read, time_machine):
    time_machine.move_to(noon(DAY.replace(day=8)))
    assert "Fri, Jan 8 has no plan. The one shown here starts on Mon, Jan 11." in read(bank, "today").text


def test_the_map_shows_the_chosen_day(bank, plan, approver, read):
    first, second = read(bank, "plan", plan), read(bank, "plan", plan, day=DAYS[1])
    assert "Albany → Fed: $1,200,000" in first.text and "Fed → Buffalo" not in first.text
    assert "Fed → Buffalo: $800,000" in second.text


def test_the_map_of_a_zone_leaves_out_other_zones(bank, plan, approver, read):
    with in_bank(bank):
        Vault.objects.filter(code="C").update(zone=Zone.objects.create(bank=bank, code="Y"))
    text = read(bank, "plan", plan, zone="Y").text
    assert "Fed → Camden" in text and "Albany" not in text


@pytest.mark.parametrize(
    ("query", "bricks"),
    [
        ({"sort": "-bricks"}, [60, 40, 20, 10, 10, 5]),
        ({"kind": "deposit"}, [60, 10]),
        ({"vault": "buff", "sort": "dollars"}, [10, 40]),
        ({"denomination": "100", "day": DAY}, [20]),
        ({"kind": "order", "sort": "-to"}, [20, 5, 40, 10]),
    ],
)
def test_a_download_holds_the_shipments_as_filtered_and_sorted(client, bank, plan, approver, read, query, bricks):
    download = client.get(at(bank, "shipments", plan), query | {"format": "csv"})
    assert [int(row["bricks"]) for row in csv.DictReader(io.StringIO(download.content.decode("utf-8-sig")))] == bricks
    assert f": {sum(bricks)} bricks" in read(bank, "shipments", plan, **query).text


def test_nonsense_in_a_query_breaks_no_page(client, bank, furnish, approver):
    urls = furnish(bank).urls
    keys = (
        "day",
        "page",
        "sort",
        "vault",
        "find",
        "zone",
        "denomination",
        "against",
        "since",
        "actor",
        "kind",
        "format",
    )
    for name in (
        "plan",
        "shipments",
        "vaults",
        "vault",
        "forecast",
        "positions",
        "actuals",
        "ledger",
        "audit",
        "master-data",
    ):
        for nonsense in ("\x00", "9999-12-31"):
            assert client.get(urls[name], dict.fromkeys(keys, nonsense)).status_code == 200, name
    assert client.get(urls["compare"], {"before": 10**30, "after": -1}).status_code == 404


def test_a_vault_shows_its_room_custodial_cap_and_neighbours(bank, plan, approver, read):
    with in_bank(bank):
        albany, camden = Vault.objects.get(code="A"), Vault.objects.get(code="C")
    text = read(bank, "vault", plan, albany).text
    assert "Room 500 500 500" in text and "Buffalo, Tue, Jan 12: deficit of 40 bricks" in text
    assert "Custodial $20 8 8 8 Cap on $20 50 50 50" in read(bank, "vault", plan, camden).text


def test_why_names_the_deficit_that_a_truck_covers(bank, plan, approver, read):
    with in_bank(bank):
        shipment = plan.shipments.get(target__code="B", day=DAYS[1])
    assert "Day $20 Dollars Tue, Jan 12 40 $800,000" in read(bank, "why", plan, shipment).text


def test_pinning_a_changed_load_starts_a_replan(client, bank, plan, approver):
    with in_bank(bank):
        shipment, twenties = plan.shipments.get(target__code="B", day=DAYS[1]), Denomination.objects.get(code="20")
    url, form = at(bank, "why", plan, shipment), {"action": "pin", "time_limit": 2}
    assert "needs a load" in client.post(url, form).text
    response = client.post(url, form | {f"bricks_{twenties.pk}": 50})
    with in_bank(bank):
        run = Run.objects.get(parent=plan)
        assert [(adjustment.action, adjustment.target, adjustment.bricks) for adjustment in adjustments_of(run)] == [
            ("pin", "B", {"20": 50})
        ]
    assert response.url == at(bank, "run", run)


def test_adding_a_truck_where_no_lane_runs_is_refused_on_the_form(client, bank, plan, approver):
    with in_bank(bank):
        twenties = Denomination.objects.get(code="20")
    truck = {"source": "C", "target": "B", "day": DAY, f"bricks_{twenties.pk}": 5, "time_limit": 2}
    assert "lane" in " ".join(client.post(at(bank, "replan", plan), truck).context["form"].non_field_errors())
    assert client.post(at(bank, "replan", plan), truck | {"source": "A"}).status_code == 302


def test_rejecting_takes_a_reason(client, bank, plan, approver):
    client.post(at(bank, "decide", plan), {"verdict": "reject"})
    assert state(bank, plan) == "proposed"
    response = client.post(at(bank, "decide", plan), {"verdict": "reject", "reason": "Snow"}, follow=True)
    assert state(bank, plan) == "rejected" and "“Snow”" in response.text


def test_who_asked_for_a_plan_is_told_that_someone_else_must_approve_it(client, bank):
    Bank.objects.update(separate_approver=True)
    user = make_user(bank, "approver")
    plan = make_plan(bank, make_run(bank, actor=actor_for(user=user, bank=bank)))
    client.force_login(user)
    assert "needs someone other than" in client.post(at(bank, "decide", plan), {"verdict": "approve"}).text
    assert state(bank, plan) == "proposed"


def test_today_leads_with_shortfalls_and_their_cause(bank, run, approver, read):
    with in_bank(bank):
        plan = fed_only_plan(problem_of(run))
        kept = [shipment for shipment in plan.shipments if (shipment.target, shipment.day) != ("C", DAY)]
        short = Holding(vault="C", day=DAY, denomination="100", bricks=20)
        store_plan(run=run, plan=plan.model_copy(update={"shipments": kept, "shortfalls": [short]}))
    text = read(bank, "today").text
    assert text.index("Shortfall Camden Mon, Jan 11 20 × $100 $2,000,000 A lane is open") < text.index(
        "Cost of the plan"
    )


def test_approving_after_the_inputs_changed_takes_an_acknowledgement(client, bank, plan, approver, read):
    assert read(bank, "freshness", plan).text == ""
    with in_bank(bank):
        Position.objects.update(bricks=7)
    assert "Replan" in read(bank, "freshness", plan).text
    client.post(at(bank, "decide", plan), {"verdict": "approve"})
    assert state(bank, plan) == "proposed" and "No sheets" in read(bank, "sheets", plan).text
    client.post(at(bank, "decide", plan), {"verdict": "approve", "acknowledge": "inputs_changed"})
    assert state(bank, plan) == "approved" and "Albany" in read(bank, "sheets", plan).text


def test_a_plan_page_takes_no_more_queries_for_a_larger_bank(client, bank, furnish, sign_in):
    small = small_problem()
    more = [small.vaults[1].model_copy(update={"code": f"V{n}"}) for n in range(6)]
    lanes = [{"from": "FED", "to": vault.code, "fixed_cost": 300} for vault in more]
    large = make_bank("large", small_problem(vaults=[*small.vaults, *more], lanes=[*small.lanes, *lanes]))

    def queries(bank):
        urls = furnish(bank).urls
        sign_in(bank, "approver")
        # An earlier test may have left the same plan in memory.
        for cached in (stored._problem, stored._plan, stored._exposure):
            cached.cache_clear()
        counts = {}
        for name in ("today", "plan", "shipments", "vaults", "vault", "plan-ledger", "exceptions", "why"):
            with CaptureQueriesContext(connection) as made:
                client.get(urls[name])
            counts[name] = len(made)
        return counts

    assert queries(large) == queries(bank)


def test_the_fed_sheet_totals_orders_apart_from_deposits(bank, plan, approver, read):
    with in_bank(bank):
        approve(plan=plan, actor=TESTER)
    fed = read(bank, "sheets", plan, sheet="fed").text
    assert (
        "All deposits Planned 60 0 60 $1,200,000 All orders Planned 0 20 20 $2,000,000" in fed
        and "$3,200,000" not in fed
    )
    assert "Total Planned 60 20 80 $3,200,000" in read(bank, "sheets", plan).text


def test_a_sheets_title_is_in_the_table_head_that_each_printed_page_repeats(bank, plan, approver, client):
    with in_bank(bank):
        approve(plan=plan, actor=TESTER)
    page = client.get(at(bank, "sheets", plan), {"show": "vaults"}).text
    heads = [part.partition("</thead>")[0] for part in page.split("<thead>")[1:]]
    for head, vault in zip(heads, ("Albany (A)", "Camden (C)"), strict=True):
        assert f"Vault sheet for {vault}, 2027-01-11, plan {plan.pk}" in head
