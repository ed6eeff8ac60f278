"""The guide from a new bank to its first plan."""

import datetime as dt
from urllib.parse import unquote

import pytest

from planning.core.banks import change_settings, start_bank
from planning.core.invitations import invite
from planning.core.tenancy import in_bank
from planning.forecasts.making import make_forecast
from planning.imports.tables import import_table
from planning.models import Denomination, ForecastJob, Position, Run, Task, Vault, Zone, ZoneOpening
from planning.runs.states import fail_run
from planning.workers.lifecycle import fail
from tests.planning.factories import DAY, TESTER, make_plan, make_user
from tests.planning.forecasts.flows import record_history
from tests.planning.site.reading import Page, at

HTMX = {"HX-Request": "true"}


@pytest.fixture
def bank(db, sign_in):
    bank = start_bank(actor=TESTER, name="New Bank", separate_approver=True, horizon_days=3)
    sign_in(bank, "admin")
    return bank


def add_vaults(bank):
    with in_bank(bank):
        zone = Zone.objects.create(bank=bank, code="Z", name="Dallas")
        for code in "ABC":
            Vault.objects.create(bank=bank, code=code, zone=zone, capacity_dollars=50_000_000)


def add_allowance(bank):
    with in_bank(bank):
        ZoneOpening.objects.create(bank=bank, zone=Zone.objects.get(), day=bank.today(), allowance_left=500)


def add_rates(bank):
    rows = "".join(f"FED,{code},300\n{code},FED,300\n" for code in "ABC")
    source = f"from,to,fixed_cost\n{rows}".encode()
    with in_bank(bank):
        assert import_table(bank=bank, actor=TESTER, kind="lanes", source=source, name="rates.csv").ok


def add_count(bank, day=DAY):
    with in_bank(bank):
        for vault in Vault.objects.all():
            for note in Denomination.objects.filter(code__in=["20", "100"]):
                Position.objects.create(bank=bank, vault=vault, denomination=note, day=day, bricks=100)


def add_all(bank, counted_on=DAY):
    add_vaults(bank)
    add_allowance(bank)
    add_rates(bank)
    record_history(bank, weeks=2, before=counted_on)
    add_count(bank, counted_on)


def finish_forecast(bank):
    """Do as a worker would."""
    with in_bank(bank):
        job = ForecastJob.objects.get(finished_at=None)
        version = make_forecast(bank=bank, actor=TESTER, day=job.day, days=job.days)
        job.change(version=version, finished_at=version.created_at)
        job.task.change(state=Task.State.FINISHED)


def poll(client, bank):
    return client.post(at(bank, "first-plan"), {"go_on": "yes"}, headers=HTMX)


def test_each_step_says_what_is_in_and_only_the_next_stands_out(bank, read):
    def next_step():
        page = read(bank, "today")
        [primary] = page.all("a", "primary") + page.all("button", "primary")
        address, _, back = primary.get("href", "").partition("?next=")
        assert unquote(back) == (at(bank, "set-up") if address else "")
        assert [link for link in page.links if link.startswith("/admin/")] == ["/admin/"]  # that is the menu's
        return address, page.text

    assert next_step()[0] == at(bank, "upload", "vaults")
    add_vaults(bank)
    address, text = next_step()
    assert address == at(bank, "settings-offices")
    assert "3 vaults, insured for $150M" in text and "1 Fed office: Dallas" in text
    assert "too little history" not in text
    add_allowance(bank)
    assert next_step()[0] == at(bank, "upload", "lanes")
    add_rates(bank)
    assert next_step()[0] == at(bank, "upload", "flows")
    record_history(bank, weeks=2)
    address, text = next_step()
    assert address == at(bank, "upload", "positions")
    assert "6 lanes: 3 from the Fed, 3 to the Fed" in text and "9 days to Jan 8, 2027, for 3 vaults" in text
    actuals = read(bank, "actuals").text
    assert "9 days to Jan 8, 2027" in actuals and "Nothing recorded" not in actuals
    add_count(bank)
    address, text = next_step()
    assert address == at(bank, "settings-members")
    assert "$36M of free stock in 3 vaults" in text and "nobody else can yet" in text and "Optional" not in text

    make_user(bank, "planner")
    assert next_step()[0] == at(bank, "settings-members")
    invite(bank=bank, actor=TESTER, address="bob@bank.example", role="approver")
    address, text = next_step()
    assert not address and "once bob@bank.example accepts" in text
    make_user(bank, "approver")
    assert "nobody else can yet" not in next_step()[1]


def test_colleagues_are_optional_without_a_second_approver_and_readiness_stays_in_view(client, bank, read, sign_in):
    change_settings(bank=bank, actor=TESTER, separate_approver=False, fed_notice_days=0)
    add_all(bank)
    guide = read(bank, "set-up")
    assert "Optional" in guide.text and guide.all("button", "primary")
    assert "enough in each vault for 99% of days" in guide.text
    assert "No notice is set for Fed orders" in guide.text
    sign_in(bank, "viewer")
    assert not [link for link in read(bank, "set-up").links if "next=" in link]
    assert client.post(at(bank, "first-plan")).status_code == 403


@pytest.mark.parametrize(
    ("now", "counted_on"),
    [
        ("2027-01-11T16:00-05:00", DAY),
        ("2027-01-09T10:00-05:00", dt.date(2027, 1, 9)),
        ("2027-01-10T10:00-05:00", DAY),
    ],
    ids=["afternoon", "saturday", "sunday"],
)
def test_one_click_forecasts_and_then_starts_one_run(client, bank, time_machine, now, counted_on):
    time_machine.move_to(dt.datetime.fromisoformat(now))
    client.force_login(make_user(bank, "planner"))
    add_all(bank, counted_on)
    for _ in range(2):
        assert "No worker is running" in client.post(at(bank, "first-plan"), follow=True).text
    assert "Keep this page open" in poll(client, bank).text
    finish_forecast(bank)
    client.get(at(bank, "first-plan"))
    assert not Run._base_manager.exists()
    for _ in range(2):
        assert "The plan opens when it is ready" in poll(client, bank).text
    run = Run._base_manager.get()
    assert (run.day, run.requested_by, bool(run.forecast.method)) == (DAY, "new-bank-planner", True)
    assert run.options["time_limit"] == 6  # two seconds a vault
    assert any("are fixed" in note for note in run.notes)


def test_the_page_lands_on_the_plan_and_today_then_shows_what_is_not_ready(client, bank, read):
    change_settings(bank=bank, actor=TESTER, fed_notice_days=0)
    add_all(bank)
    client.post(at(bank, "first-plan"))
    finish_forecast(bank)
    poll(client, bank)
    plan = make_plan(bank, Run._base_manager.get())
    assert client.get(at(bank, "first-plan"), headers=HTMX)["HX-Redirect"] == at(bank, "plan", plan)
    today = read(bank, "today").text
    assert "Set up" not in today and "A second person must approve" in today


def test_whatever_stops_the_first_plan_is_said_with_a_link(client, bank):
    def stopped(response, *page):
        shown = Page(response)
        assert any(link.startswith(at(bank, *page)) for link in shown.links)
        assert not any("hx-trigger" in form for form in shown.all("form"))
        return shown.text

    add_all(bank, counted_on=dt.date(2027, 1, 8))
    assert "the last count is of Fri, Jan 8" in stopped(client.post(at(bank, "first-plan")), "upload", "positions")
    assert not ForecastJob._base_manager.exists()
    add_count(bank)
    client.post(at(bank, "first-plan"))
    with in_bank(bank):
        fail(ForecastJob.objects.get(), "Out of memory.")
    assert "Out of memory." in stopped(poll(client, bank), "upload", "flows")

    client.post(at(bank, "first-plan"))
    finish_forecast(bank)
    Position._base_manager.filter(day=DAY).delete()
    assert "No opening stock" in stopped(poll(client, bank), "upload", "positions")
    add_count(bank)
    poll(client, bank)
    with in_bank(bank):
        run = Run.objects.get()
        fail_run(run=run, error="The solver crashed.", entrants=[])
    assert "The solver crashed." in stopped(poll(client, bank), "run", run)
