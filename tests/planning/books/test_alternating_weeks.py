"""Zone Z1 deposits 400 bricks in one week and orders 300 in the next, which the Fed could bill at $2,600."""

import pytest

from cashops.cli import replanning
from planning.core.tenancy import in_bank
from planning.models import Run
from planning.review.adjust import rebuilt
from planning.review.bans import WeekBan
from planning.review.decisions import approve
from planning.runs.stored import plan_of, problem_of
from planning.verify import verify
from solvers.audit.index import brick_price
from solvers.ledger import Alternation
from solvers.problem import Shipment, checked
from tests.cashops.cli.test_daily_cycle import cashops
from tests.planning.api.client import problem as refusal
from tests.planning.books.fee_books import DAYS, SECOND_WEEK, Books, fee_problem
from tests.planning.daily import solved
from tests.planning.factories import DAY, TESTER, make_plan, make_user
from tests.planning.site.reading import Page, at

pytestmark = pytest.mark.django_db

NO_ORDERS = {"action": "no_orders", "zone": "Z1", "denomination": "20", "week": str(SECOND_WEEK)}


@pytest.fixture
def books():
    books = Books({("A", DAYS[1]): 400, ("B", DAYS[6]): -300})
    books.plan = make_plan(books.bank)
    return books


def replanned(books, plan, **request):
    run = books.api.send(f"plans/{plan.pk}/replan/", request, 202)
    with in_bank(books.bank):
        return solved(Run.objects.get(pk=run["id"])), run["changes"]


def orders(plan):
    with in_bank(plan.bank):
        return {(s.target, s.day): s.bricks["20"] for s in plan_of(plan).shipments if s.source == "FED"}


def closed_days(problem, service, code="20"):
    return [day for d, day in enumerate(problem.days) if brick_price(service, code, d) is None]


def test_the_plan_and_the_ledger_say_what_the_fed_could_bill(books):
    [exception] = books.api.rows(f"plans/{books.plan.pk}/exceptions/")
    assert (exception["kind"], exception["dollars"]) == ("alternating_weeks", "2600.00")
    books.api.send(f"plans/{books.plan.pk}/approve/")
    [warning] = books.ledger()["warnings"]
    assert (warning["zone"], warning["denomination"], warning["dollars"]) == ("Z1", "20", "2600.00")


def test_a_plan_stored_before_warnings_had_dollars_verifies_and_is_offered_the_remedy(books, client, monkeypatch):
    with monkeypatch.context() as earlier_release:
        earlier_release.setattr(Alternation, "billable", None)
        plan = make_plan(books.bank)
    assert [exception["dollars"] for exception in books.api.rows(f"plans/{plan.pk}/exceptions/")] == [None]
    assert verify(bank=books.bank).faults == []
    client.force_login(make_user(books.bank, "planner"))
    assert "Replan with no orders in the week of" in Page(client.get(at(books.bank, "exceptions", plan))).text


def test_a_ban_ends_the_pattern_and_carries_over_until_it_is_cleared(books):
    banned, changes = replanned(books, books.plan, week_bans=[NO_ORDERS | {"week": str(DAYS[7])}])
    assert changes == ["No orders of 20 in zone Z1 in the week of 2027-01-18"]
    assert orders(banned) == {("B", DAYS[4]): 300}
    assert books.api.rows(f"plans/{banned.pk}/exceptions/") == []
    again, carried = replanned(books, banned, week_bans=[NO_ORDERS])
    assert (carried, orders(again)) == (changes, orders(banned))
    with in_bank(books.bank):
        assert rebuilt(again.run) == problem_of(again.run)
    assert books.api.send(f"plans/{again.pk}/replan/", {"keep_earlier": False}, 202)["changes"] == []
    assert verify(bank=books.bank).faults == []


def test_a_ban_leaves_a_pinned_order_alone(books):
    pin = {"action": "pin", "from": "FED", "to": "B", "day": DAYS[6], "bricks": {"20": 100}}
    pinned, _ = replanned(books, books.plan, adjustments=[pin])
    banned, _ = replanned(books, pinned, week_bans=[NO_ORDERS])
    assert orders(banned) == {("B", DAYS[4]): 200, ("B", DAYS[6]): 100}


def test_a_ban_closes_only_that_denomination_zone_direction_and_week_and_spares_a_commitment():
    stops = {"out": ["FED", "C", "A"], "back": ["A", "C", "FED"], "loop": ["FED", "B", "FED"], "other": ["C", "FED"]}
    routes = [{"code": code, "stops": calls, "fixed_cost": 1} for code, calls in stops.items()]
    fixed = Shipment(source="A", target="FED", day=DAY, arrives=DAY, bricks={"20": 5})
    before = fee_problem({("A", DAY): 5}, routes=routes, committed=[fixed])
    problem = checked(WeekBan(action="no_deposits", zone="Z1", denomination="20", week=DAY).applied(before, pinned=[]))
    lanes = {(lane.source, lane.target): days for lane in problem.lanes if (days := closed_days(problem, lane))}
    assert lanes == {("A", "FED"): DAYS[1:5], ("B", "FED"): DAYS[:5]}
    assert [route.code for route in problem.routes if closed_days(problem, route) == DAYS[:5]] == ["back", "loop"]
    assert {brick_price(lane, "100", 0) for lane in problem.lanes} == {0.05}
    assert {brick_price(lane, "20", 5) for lane in problem.lanes} == {0.05}


@pytest.mark.parametrize(
    ("wrong", "cause"),
    [({"zone": "Z9"}, "no such zone"), ({"denomination": "7"}, "no such denom"), ({"week": "2027-02-01"}, "covers")],
)
def test_a_ban_on_something_that_the_plan_lacks_is_refused(books, wrong, cause):
    response = books.api.post(f"plans/{books.plan.pk}/replan/", {"week_bans": [NO_ORDERS | wrong]})
    assert cause in refusal(response, 400)["errors"][0]["message"]


@pytest.mark.django_db(transaction=True)
def test_the_commands_give_the_dollars_and_take_the_ban(books, monkeypatch):
    monkeypatch.setattr(replanning, "wait_for_plan", solved)
    books.api.send(f"plans/{books.plan.pk}/approve/")
    assert "That would come to $2,600.00." in cashops("ledger --bank first")
    shown = cashops(f"replan --bank first {books.plan.pk} --no-deposits Z1,20,{DAY} --no-orders Z2,20,{DAY}")
    assert "No orders of 20 in zone Z2 in the week of 2027-01-11 - No deposits of 20 in zone Z1" in shown
    assert "give ZONE,DENOMINATION,DAY" in cashops(f"replan --bank first {books.plan.pk} --no-orders Z1", 2)


def test_the_site_offers_each_remedy_as_one_click_beside_the_warning(books, client):
    with in_bank(books.bank):
        approve(plan=books.plan, actor=TESTER)
    addresses = [at(books.bank, "exceptions", books.plan), at(books.bank, "ledger")]
    client.force_login(make_user(books.bank, "viewer"))
    for address in [*addresses, at(books.bank, "plan", books.plan)]:
        page = Page(client.get(address))
        assert "$2,600.00" in page.text
        assert "Replan with" not in page.text

    client.force_login(make_user(books.bank, "planner"))
    ban = at(books.bank, "ban", books.plan)
    for address in addresses:
        page = Page(client.get(address))
        assert [form.get("action") for form in page.all("form")].count(ban) == 2
        assert [button["value"] for button in page.all("button") if "value" in button] == ["no_deposits", "no_orders"]
        sent = {field["name"]: field["value"] for field in page.all("input") if field["name"] in NO_ORDERS}
        assert sent | {"action": "no_orders"} == NO_ORDERS
    assert "no such zone" in Page(client.post(ban, NO_ORDERS | {"zone": "Z9"}, follow=True)).text
    response = client.post(ban, NO_ORDERS)
    with in_bank(books.bank):
        run = Run.objects.get(parent=books.plan)
    assert (response.url, run.changes["adjustments"]) == (at(books.bank, "run", run), [NO_ORDERS])
