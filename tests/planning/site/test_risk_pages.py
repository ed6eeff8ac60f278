"""What a plan's pages say of risk and protection."""

import csv
import io

import pytest

from planning.core.tenancy import in_bank
from planning.costs import money_of
from planning.models import Bank, Position, Vault
from planning.runs.stored import exposure_of
from planning.site import figures
from planning.text import chance
from tests.planning.factories import make_plan
from tests.planning.reserved import add_history
from tests.planning.site.reading import at


@pytest.fixture(autouse=True)
def admin(bank, sign_in):
    return sign_in(bank, "admin")


def vault(bank, code):
    with in_bank(bank):
        return Vault.objects.get(code=code)


def summaries(read, bank, plan):
    return [read(bank, "today"), read(bank, "plan", plan), read(bank, "decide", plan)]


def test_a_plan_with_no_protection_says_so_and_is_never_green(bank, read):
    plan = make_plan(bank)
    for page in [*summaries(read, bank, plan), read(bank, "exceptions", plan)]:
        assert "This plan has no protection" in page.text and at(bank, "upload", "flows") in page.links
        assert "No shortfalls" not in page.text and not page.all("div", "success")
    assert "Unknown: this plan was made without" in read(bank, "plan", plan).text
    assert "Chance of running out Unknown" in read(bank, "vault", plan, vault(bank, "A")).text


def test_a_bank_with_reserves_off_is_offered_them_on_today(bank, read):
    make_plan(bank)
    assert "Turn on reserves" not in read(bank, "today").text
    Bank.objects.update(reserves_enabled=False)
    text = read(bank, "today").text
    assert "Turn on reserves and upload" in text and "Plan for the forecast being wrong" in text


def test_a_partly_protected_plan_names_the_others_and_their_chance_is_unknown(client, bank, read):
    add_history(bank, vaults="AC")
    plan = make_plan(bank)
    for page in summaries(read, bank, plan):
        assert "1 vault has no protection: Buffalo." in page.text and "No shortfalls" not in page.text
    assert "The chance is unknown for Buffalo" in read(bank, "plan", plan).text
    assert "Buffalo Unprotected Unknown" in read(bank, "vaults", plan, show="chances").text
    assert "This vault has no protection" in read(bank, "vault", plan, vault(bank, "B")).text
    download = client.get(at(bank, "vaults", plan), {"show": "chances", "format": "csv", "find": "buff"})
    rows = csv.DictReader(io.StringIO(download.content.decode("utf-8-sig")))
    assert [(row["vault"], row["chance"], row["protected"]) for row in rows] == [("B", "", "no")] * 3


def test_a_plan_whose_vaults_are_protected_and_well_stocked_is_green(bank, read):
    add_history(bank)
    with in_bank(bank):
        Position.objects.update(bricks=100)
    for page in summaries(read, bank, make_plan(bank)):
        assert "No shortfalls" in page.text and "may well run out" not in page.text


def test_a_protected_plan_leads_with_money_and_shows_each_days_chance(bank, read):
    add_history(bank)
    plan = make_plan(bank)
    money, risk, total = map(figures.cost, (money_of(plan), plan.risk_cost, plan.total_cost))
    for page in summaries(read, bank, plan):
        assert f"Cost of the plan {money}" in page.text and f"Risk adds {risk}" in page.text
        assert "vaults may well run out" in page.text and "no protection" not in page.text
        assert not page.all("div", "success")  # the plan has reserves, but ignores them
    overview = read(bank, "plan", plan).text
    assert f"Money {money} Risk of running out" in overview and f"{risk} Total {total}" in overview
    assert f"{money} — {risk}" in read(bank, "plans").text

    with in_bank(bank):
        exposure = exposure_of(plan)
    peak, safest = exposure.peaks[0], exposure.peaks[-1]
    worst = vault(bank, peak.vault)
    daily = " ".join(map(chance, exposure.chances[peak.vault]))
    table = read(bank, "vaults", plan, show="chances").text
    assert peak.chance > safest.chance
    assert f"Chance {worst.name} {figures.day(peak.day)} {chance(peak.chance)}" in overview
    assert table.index(f"{worst.name} {daily}") < table.index(vault(bank, safest.vault).name)
    assert daily in read(bank, "vault", plan, worst).text
