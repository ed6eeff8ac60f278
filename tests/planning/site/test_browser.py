"""An analyst's morning in real Chromium, with real solver processes."""

import csv
import os
import re
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from planning.workers.pool import Pool
from tests.planning.factories import DAYS, make_bank, make_user, small_problem

NAMES = ("chromium", "chromium-browser", "google-chrome")
CHROMIUM = os.environ.get("CASHOPS_CHROMIUM") or next(filter(None, map(shutil.which, NAMES)), None)
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
PASSWORD = "seven bricks of twenties"
TIMEOUT_MS = 180_000

pytestmark = [
    pytest.mark.browser,
    pytest.mark.skipif(not CHROMIUM, reason="Chromium is not on PATH, and CASHOPS_CHROMIUM does not name it"),
]


@pytest.fixture
def bank(transactional_db):
    bank = make_bank("first", small_problem())
    bank.separate_approver = True
    bank.save()
    for role in ("planner", "approver"):
        user = make_user(bank, role, username=role)
        user.set_password(PASSWORD)
        user.save()
    return bank


@pytest.fixture
def forecast(tmp_path):
    amounts = {("B", 20): [0, -45, -10], ("C", 100): [-20, 0, -5]}
    rows = [
        f"{vault},{day},{notes},{amounts.get((vault, notes), [0, 0, 0])[n]}"
        for vault in "ABC"
        for notes in (20, 100)
        for n, day in enumerate(DAYS)
    ]
    path = tmp_path / "monday.csv"
    path.write_text("\n".join(["vault,date,denomination,bricks", *rows]))
    return path


@pytest.fixture
def page(bank, live_server):
    """Fails the test on any console error, and on any request that is not for the server."""
    faults = []
    with Pool(slots=2), sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=OFFLINE)
        page = browser.new_page(base_url=live_server.url)
        page.set_default_timeout(TIMEOUT_MS)
        expect.set_options(timeout=TIMEOUT_MS)
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("request", lambda request: request.url.startswith(f"{live_server.url}/") or faults.append(request.url))
        yield page
        browser.close()
    assert faults == []


def follow(page, name):
    page.get_by_role("link", name=name).first.click()


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def sign_in(page, username):
    page.get_by_label("Username").fill(username)
    page.get_by_label("Password").fill(PASSWORD)
    page.keyboard.press("Enter")


def upload(page, file):
    follow(page, "Forecasts and stock")
    follow(page, "Upload a forecast")
    page.wait_for_load_state()
    page.get_by_label("File", exact=True).set_input_files(file)
    expect(page.get_by_text("The file is sound")).to_be_visible()
    press(page, "Import it")
    expect(page.get_by_role("link", name="Version 2")).to_be_visible()


def race(page):
    follow(page, "Runs")
    follow(page, "Start a run")
    page.get_by_label("Race chosen strategies").check()
    page.get_by_label("bigm2").uncheck()
    page.get_by_label("bigm4").uncheck()
    page.get_by_label("Time limit").fill("150")
    press(page, "Start the run")
    expect(page.get_by_role("heading", level=1)).to_contain_text("Succeeded")
    expect(page.get_by_role("rowheader")).to_contain_text(["bigm1", "bigm3"])
    follow(page, "Open plan")


def choose_a_day_by_keyboard(page):
    tuesday = page.get_by_role("link", name="Tue, Jan 12:")
    page.wait_for_load_state()
    tuesday.press("Enter")
    expect(page.get_by_role("heading", name="Shipments leaving on Tue, Jan 12")).to_be_visible()
    expect(tuesday).to_be_focused()


def pin_a_larger_load(page):
    follow(page, "Shipments")
    page.wait_for_load_state()
    page.get_by_label("Vault").fill("camden")
    expect(page.get_by_role("status")).to_contain_text("1 shipment: 25 bricks")
    follow(page, "Why this truck?")
    expect(page.get_by_text("Without it", exact=True)).to_be_visible()
    page.get_by_label("$100").fill("30")
    page.get_by_label("Time limit").fill("150")
    press(page, "Pin and replan")
    expect(page.get_by_text(re.compile(r"Change in cost: \+\$"))).to_be_visible()


def approve(page):
    follow(page, "Approve or reject")
    press(page, "Approve")
    expect(page.get_by_role("heading", level=1)).to_contain_text("Approved")
    expect(page.get_by_role("row", name="Camden").first).to_contain_text("$3,000,000")


def download_the_ledger(page):
    page.get_by_role("navigation", name="Sections").get_by_role("link", name="Ledger").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Ledger")
    with page.expect_download() as download:
        follow(page, "Download CSV")
    return list(csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines()))


def test_a_morning_from_the_forecast_to_the_ledger(page, forecast):
    page.goto("/")
    sign_in(page, "planner")
    upload(page, forecast)
    race(page)
    choose_a_day_by_keyboard(page)
    pin_a_larger_load(page)
    press(page, "Sign out")
    sign_in(page, "approver")
    approve(page)
    [week] = download_the_ledger(page)
    assert (week["zone"], week["week"], week["planned_orders"]) == ("Z", "2027-01-11", "55")
