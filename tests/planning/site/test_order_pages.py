"""The Actuals page: a day's orders, and the buttons beside them."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from planning.core.tenancy import in_bank
from planning.models import Actual, Denomination, Order, Plan
from planning.review.decisions import approve, concerns
from tests.planning.daily import enter, entry, forecast, plan_under_notice
from tests.planning.factories import DAY, DAYS, TESTER, make_plan, noon
from tests.planning.site.reading import Page, at


@pytest.fixture(autouse=True)
def planner(bank, sign_in):
    return sign_in(bank, "planner")


@pytest.fixture
def numbers(bank):
    """An approved plan's orders, by kind."""
    with in_bank(bank):
        approve(plan=make_plan(bank), actor=TESTER)
        return dict(Order.objects.values_list("kind", "number"))


def form_beside(page, number):
    """What the form in an order's row sends."""
    forms = []
    for tag, attributes in page.elements:
        if tag == "form":
            forms.append({})
        elif tag == "input":
            forms[-1][attributes["name"]] = attributes.get("value")
    return next(form for form in forms if form.get("order") == str(number))


def post(client, bank, name, data, *rows):
    return Page(client.post(at(bank, name, *rows), data, follow=True))


def test_one_click_confirms_an_order_or_says_that_it_did_not_run(client, bank, numbers, read):
    page = read(bank, "actuals")
    deposit, order = numbers["deposit"], numbers["order"]
    assert f"{deposit} Released Albany Fed 60 × $20 —" in page.text
    post(client, bank, "settle", form_beside(page, deposit))
    text = post(client, bank, "settle", form_beside(page, order) | {"did_not_run": "on"}).text
    assert f"{deposit} Received Albany Fed 60 × $20 60 × $20" in text
    assert f"{order} Cancelled Fed Camden 20 × $100 Did not run" in text
    assert "Confirm 1 as planned" in text


def test_a_plans_own_address_confirms_all_its_orders(client, bank, numbers):
    with in_bank(bank):
        plan = Plan.objects.get()
    assert "3 orders are recorded" in post(client, bank, "confirm", {}, plan).text
    assert "on the books already" in post(client, bank, "confirm", {}, plan).text


def test_a_click_records_nothing_once_a_new_plan_has_amended_the_order(client, bank, numbers, read):
    form = form_beside(read(bank, "actuals"), numbers["deposit"])
    with in_bank(bank):
        forecast(bank, {(vault, day, "20"): 30 * (vault == "A") for vault in "ABC" for day in DAYS})
        plan = make_plan(bank)
        approve(plan=plan, actor=TESTER, acknowledge=[concern.code for concern in concerns(plan=plan)])
    text = post(client, bank, "settle", form).text
    assert "changed after you opened the page" in text
    assert f"{numbers['deposit']} Released Albany Fed 30 × $20 —" in text
    assert f"{numbers['order']} Cancelled" in text


def test_a_late_order_is_recorded_in_dollars_and_reversed(client, bank, numbers, planner, read, time_machine):
    time_machine.move_to(noon(DAYS[1]))
    client.force_login(planner)  # Monday's session has expired
    number = numbers["order"]
    assert f"{number} Released Mon, Jan 11 Fed Camden" in read(bank, "actuals").text.partition("Still open")[2]
    with in_bank(bank):
        hundreds = Denomination.objects.get(code="100").pk
    assert client.get(at(bank, "record"), {"order": number}).context["form"][f"bricks_{hundreds}"].initial == 20

    text = post(client, bank, "record", {"order": number, "day": DAYS[1], f"dollars_{hundreds}": "250000"}).text
    assert f"this is order {number}, which was due on {DAY}" in text
    assert "20 × $100 $250,000 in $100 Due Mon, Jan 11, left Tue, Jan 12" in text
    with in_bank(bank):
        actual = Actual.objects.get()
    text = post(client, bank, "reverse", {"reason": "Wrong day"}, actual).text
    assert f"Order {number} is open again, and counts as running as released" in text
    assert f"Reversed entry {actual.pk}: Wrong day" in text


def test_the_form_needs_a_number_or_a_trip_and_a_load(client, bank, numbers):
    assert set(client.post(at(bank, "record"), {}).context["form"].errors) == {"source", "target", "day", "__all__"}
    assert "There is no order 99" in post(client, bank, "record", {"order": 99, "did_not_run": "on"}).text


def test_an_order_for_a_later_day_shows_its_cut_off_and_can_only_be_cancelled(client, bank, read, time_machine):
    with in_bank(bank):
        approve(plan=plan_under_notice(bank), actor=TESTER)
        number = Order.objects.get(day=DAYS[1]).number
    page = read(bank, "actuals")
    later = page.text.partition("Ordered for later days")[2]
    assert "Cut-off Jan 11, 2027, 12:00 EST" in later and "Confirm" not in later
    assert "still to come" in post(client, bank, "settle", form_beside(page, number)).text
    time_machine.move_to(noon(DAY))
    assert "Cut-off passed" in read(bank, "actuals").text
    post(client, bank, "settle", form_beside(page, number) | {"did_not_run": "on"})
    assert f"{number} Cancelled" in read(bank, "actuals", day=DAYS[1]).text


def test_the_page_takes_a_fixed_number_of_queries(bank, numbers, read):
    def queries(*references):
        with in_bank(bank):
            enter(bank, *(entry("A", "B", {"20": 1}, extra=True, reference=reference) for reference in references))
        read(bank, "actuals")
        with CaptureQueriesContext(connection) as made:
            read(bank, "actuals")
        return len(made)

    assert queries("a") == queries(*"bcdef")
