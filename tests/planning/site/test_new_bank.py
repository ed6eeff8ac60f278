"""A new bank, from an empty data folder and its own four workbooks to a safe, approved plan."""

import datetime as dt
from collections import Counter, defaultdict
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np
import pytest
from openpyxl import load_workbook

from solvers.forecasting.risk import run_out_chances
from tests.planning.site import test_browser
from tests.planning.site.newcomer import approved_plan, new_installation, newcomer_at

pytestmark = test_browser.pytestmark

WORKBOOKS = Path(__file__).parents[1] / "cases" / "new-bank"
MORNING = dt.datetime(2026, 12, 21, 8, tzinfo=ZoneInfo("America/Chicago"))
MAX_CLICKS = 40
PASSWORD = "seven bricks of twenties"


def test_few_clicks_lead_to_a_complete_and_safe_plan(django_db_blocker):
    with new_installation(MORNING) as installation:
        with newcomer_at(installation, WORKBOOKS) as person:
            add_the_bank(person)
            upload_the_workbooks(person)
            plan_and_approve(person)
        problem, plan, people = approved_plan(installation, django_db_blocker)
    assert person.clicks <= MAX_CLICKS
    assert people == ("ann@bank.example", "bob@bank.example")
    assert (problem.days[0], problem.annual_rate) == (MORNING.date(), 0.043)
    check_fees(problem)
    check_lanes(problem)
    check_trucks(plan)
    check_protection(problem, plan)
    check_mondays(problem, plan)


def choose_password(person, button):
    person.enter("Password", PASSWORD)
    person.enter("Type it again", PASSWORD)
    person.click(button)


def add_the_bank(person):
    person.open_link()
    person.enter("Email address", "ann@bank.example")
    choose_password(person, "Make the account")
    person.enter("Name of the bank", "Lone Star Bank")
    person.enter("Time zone", "Central (Chicago)")
    person.enter("Interest rate, % a year", "4.3")
    person.click("Add the bank")


def upload_the_workbooks(person):
    def upload(link, file, *answers):
        person.click(link)
        person.enter("File", file)
        for name in (*answers, "Import it"):
            person.click(name)

    upload("Upload vaults", "vaults.xlsx")
    person.click("Enter the allowance")
    person.click("None is used yet")
    upload("Upload rates", "prices.xlsx")
    upload("Upload history", "history.xlsx", "Use these answers")  # the page suggests dollars
    upload("Upload the count", "stock.xlsx", "Use these answers", "All the cash", "Use these answers")


def plan_and_approve(person):
    person.click("Invite a colleague")
    person.enter("Email address", "bob@bank.example")
    person.click("Invite")
    person.copy_link("Invitation link")
    person.click("Back to the set-up")
    person.click("Make the first plan")
    person.wait_for_plan("Proposed")
    person.open_link()
    choose_password(person, "Choose the password and accept")
    person.click("Approve or reject")
    person.click("Approve")
    person.wait_for_plan("Approved")


def rows_of(name):
    return list(load_workbook(WORKBOOKS / name).active.values)


def dollars(bricks, note):
    """The value of a number of bricks, or of the first day's in a list."""
    return int(np.ravel(bricks)[0]) * 1000 * int(note)


def stock_after_trucks(plan):
    """Dollars by vault and note: the workbook's count, after the first day's trucks have run with their full loads."""
    _, header, *rows = rows_of("stock.xlsx")
    notes = {column: name[1:] for column, name in enumerate(header) if name.startswith("$")}
    stock = Counter({(row[0], note): row[column] for row in rows for column, note in notes.items()})
    for truck in plan.shipments:
        for note, bricks in truck.bricks.items():
            if truck.day == MORNING.date():
                stock[truck.source, note] -= dollars(bricks, note)
            if truck.arrives == MORNING.date():
                stock[truck.target, note] += dollars(bricks, note)
    return stock


def mondays():
    """Deposits less withdrawals on each Monday of the history, by vault and note."""
    flows = defaultdict(dict)
    for day, vault, note, deposits, withdrawals in rows_of("history.xlsx")[1:]:
        if day.weekday() == 0:
            flows[day.date()][vault, str(note)] = deposits - withdrawals
    return flows


def check_fees(problem):
    zones = {vault.code: vault.zone for vault in problem.vaults}
    assert zones == {"DAL": "DALLAS", "FTW": "DALLAS", "HOU": "HOUSTON", "AUS": "HOUSTON", "ELP": "EL-PASO"}
    assert {zone.code: zone.de_minimis_left for zone in problem.zones} == dict.fromkeys(zones.values(), 875)
    fees = {note.code: note.cross_shipping_fee for note in problem.denominations if note.cross_shipping_fee}
    assert fees == {"10": 6.5, "20": 6.5}


def check_lanes(problem):
    lanes = {(lane.source, lane.target): lane for lane in problem.lanes}
    rates = rows_of("prices.xlsx")[3:]
    assert len(lanes) == 2 * len(rates) == 18
    for origin, destination, price, *_ in rates:
        origin = "FED" if origin.startswith("FRB") else origin
        for lane in (lanes[origin, destination], lanes[destination, origin]):
            [with_fuel] = set(np.ravel(lane.fixed_cost)) - {None}
            assert with_fuel == pytest.approx(1.08 * price)
            assert (lane.cost_per_brick["20"], lane.cost_per_brick["100"]) == pytest.approx((0.4, 2))
            assert (lane.notice_days or 0) == (1 if lane.source == "FED" else 0)


def check_trucks(plan):
    """Trucks run as the rates are quoted, and the other way. This bank's own vaults may supply every delivery."""
    quoted = {(origin, destination) for origin, destination, *_ in rows_of("prices.xlsx")[3:]}
    assert any((truck.source, truck.target) in quoted for truck in plan.shipments)
    assert any(truck.target == "FED" for truck in plan.shipments), "every rate with the Fed is quoted from it"
    assert not any(truck.source == "FED" and truck.day == MORNING.date() for truck in plan.shipments)


def check_protection(problem, plan):
    for vault in problem.vaults:
        assert sum(dollars(bricks, note) for note, bricks in vault.process_balance.items()) == 1_000_000
        assert set(vault.reserves) == {"1", "5", "10", "20", "50", "100"}
    assert not plan.shortfalls
    assert run_out_chances(problem, plan).max() < 0.05


def check_mondays(problem, plan):
    """No Monday empties a vault of any note, and neither the latest nor nine in ten touch a minimum balance."""
    stock = stock_after_trucks(plan)
    minimums = {
        (vault.code, note): dollars(bricks, note)
        for vault in problem.vaults
        for note, bricks in vault.process_balance.items()
    }
    least_total, least_free = [], []
    for _, flows in sorted(mondays().items()):
        least_total.append(min(stock[cell] + net for cell, net in flows.items()))
        least_free.append(min(stock[cell] + net - minimums[cell] for cell, net in flows.items()))
    assert len(least_total) == 47
    assert min(least_total) > 0
    assert min(least_free[-4:]) >= 0
    assert np.quantile(least_free, 0.1) >= 0
