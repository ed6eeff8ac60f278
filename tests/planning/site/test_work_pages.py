"""Runs, uploads, actuals and the audit trail."""

from urllib.parse import urljoin

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from planning.core.actors import Actor
from planning.core.errors import Conflict
from planning.core.tenancy import in_bank
from planning.models import Actual, Denomination, ForecastVersion, Position, Run, Vault
from planning.review.decisions import approve
from planning.review.whatif import scenario_of
from planning.runs.stored import options_of
from tests.planning.factories import DAY, DAYS, TESTER
from tests.planning.site.reading import Page, at

RUN = {"day": DAY, "time_limit": 5, "gap": "2.5", "method": "race"}


@pytest.fixture(autouse=True)
def planner(bank, sign_in):
    sign_in(bank, "planner")


def newest_run(bank):
    with in_bank(bank):
        return Run.objects.latest("pk")


def upload(client, bank, rows, **fields):
    file = SimpleUploadedFile("monday.csv", f"vault,date,denomination,bricks\n{rows}".encode())
    return client.post(at(bank, "upload", "forecast"), {"file": file, **fields})


def versions(bank):
    with in_bank(bank):
        return ForecastVersion.objects.count()


@pytest.mark.parametrize(
    ("ticked", "strategy", "race"), [(["tight"], "tight", None), (["search", "bigm3"], "auto", ["search", "bigm3"])]
)
def test_ticked_strategies_race_and_one_runs_alone(client, bank, ticked, strategy, race):
    client.post(at(bank, "new-run"), RUN | {"strategies": ticked})
    options = options_of(newest_run(bank))
    assert (options.strategy, options.race and list(options.race), options.gap) == (strategy, race, 0.025)


def test_a_run_that_cannot_start_says_what_is_missing(client, bank):
    response = client.post(at(bank, "new-run"), RUN | {"method": "auto", "day": "2027-03-01"})
    assert "forecast" in " ".join(response.context["form"].non_field_errors())


def test_a_waiting_run_says_why_and_can_be_cancelled(client, bank, run, read):
    assert "No worker is running" in read(bank, "run", run).text
    assert "The run was cancelled" in client.post(at(bank, "stop", run), follow=True).text
    assert client.get(at(bank, "run", run), headers={"HX-Request": "true"})["HX-Refresh"] == "true"
    assert client.post(at(bank, "stop", run)).status_code == 302


def test_a_what_if_turns_percentages_into_a_scenario(client, bank, plan):
    url = at(bank, "what-if")
    assert "Change at least one thing" in client.post(url, {"time_limit": 2}).text
    client.post(url, {"time_limit": 2, "annual_rate": "5.5", "forecast_scale": -10, "closed_vaults": ["C"]})
    run = newest_run(bank)
    scenario = scenario_of(run)
    assert (scenario.annual_rate, scenario.forecast_scale, list(scenario.closed_vaults)) == (0.055, 0.9, ["C"])
    assert run.what_if and run.parent_id == plan.pk


def test_a_preview_saves_nothing_and_the_import_shows_its_differences(client, bank, read):
    assert "The file is sound" in upload(client, bank, "B,2027-01-12,20,-55").text
    assert versions(bank) == 1
    assert upload(client, bank, "B,2027-01-12,20,-55", **{"import": "yes"}).url == at(bank, "forecasts")
    assert "Buffalo Tue, Jan 12 $20 −40 −55 −15" in read(bank, "forecast", 2).text


def test_a_bad_file_lists_its_errors_by_row_and_imports_nothing(client, bank):
    text = Page(
        upload(client, bank, "A,2027-01-11,20,1\nQ,2027-01-11,20,1\nB,2027-01-11,20,many", **{"import": "yes"})
    ).text
    assert "1 error" in text and "4 bricks" in text and "Import it" not in text
    assert "1 question" in text and "no vault 'Q'" in text
    assert versions(bank) == 1


def test_an_ambiguous_date_offers_the_option_that_settles_it(client, bank):
    assert 'value="date_order=month-first"' in upload(client, bank, "A,02/03/2027,20,1").text
    assert "2027-02-03" in upload(client, bank, "A,02/03/2027,20,1", date_order="month-first").text


def test_released_trucks_are_corrected_or_confirmed_and_reach_the_ledger(client, bank, plan, read):
    with in_bank(bank):
        approve(plan=plan, actor=TESTER)
        twenties = f"bricks_{Denomination.objects.get(code='20').pk}"
    trip = {"day": DAY, "source": "A", "target": "FED"}
    assert client.get(at(bank, "record"), trip).context["form"][twenties].initial == 60
    client.post(at(bank, "record"), trip | {twenties: 58})
    client.post(at(bank, "settle"), {"day": DAY, "seen": client.get(at(bank, "actuals")).context["seen"]})
    text = read(bank, "actuals").text
    assert "Albany Fed 60 × $20 58 × $20" in text and "Fed Camden 20 × $100 20 × $100" in text
    assert "not yet recorded" not in text
    assert "Z Mon, Jan 11 $20 0 50 58 70" in read(bank, "ledger").text


def test_a_truck_that_did_not_run_is_recorded_with_no_load(client, bank, plan, read):
    with in_bank(bank):
        approve(plan=plan, actor=TESTER)
        entry = {"day": DAY, "source": "A", "target": "FED", f"bricks_{Denomination.objects.get(code='20').pk}": 60}
    assert "reference" in client.post(at(bank, "record"), entry | {"reference": "a\x07"}).context["form"].errors
    client.post(at(bank, "record"), entry | {"did_not_run": "on"})
    assert "Cancelled Albany Fed 60 × $20 Did not run" in read(bank, "actuals").text


def test_a_mistaken_entry_is_reversed_and_kept(client, bank, furnish, read):
    client.post(furnish(bank).urls["reverse"], {"reason": "Wrong vault"})
    with in_bank(bank):
        assert [actual.bricks for actual in Actual.objects.order_by("pk")] == [{"20": 2}, {"20": -2}]
    assert "Reversed" in read(bank, "actuals", day=DAY).text


def test_positions_are_shown_for_the_day_asked(bank, read):
    assert "Albany 5 0 $100,000" in read(bank, "positions").text
    assert "No count on Tue, Jan 12" in read(bank, "positions", day=DAYS[1]).text


def test_the_positions_download_holds_the_day_on_the_page(client, bank, read):
    with in_bank(bank):
        counted = Position.objects.get(vault__code="A", denomination__code="20")
        Position.objects.create(
            bank=bank, vault=counted.vault, denomination=counted.denomination, day=DAYS[1], bricks=9
        )
    [link] = [link for link in read(bank, "positions", day=DAYS[1]).links if "format=csv" in link]
    assert client.get(urljoin(at(bank, "positions"), link)).text.splitlines()[1:] == ["A,2027-01-12,20,9,0"]


def test_the_log_is_filtered_by_action_actor_subject_and_day(bank, plan, read):
    assert "1 entry" in read(bank, "audit", kind="run.created", actor="TES", subject=f"run {plan.run_id}").text
    for query in ({"actor": "nobody"}, {"until": "2001-01-01"}, {"since": "2099-01-01"}):
        assert "No entries match" in read(bank, "audit", **query).text


def test_a_change_to_master_data_shows_who_before_and_after(bank, read):
    with in_bank(bank, Actor("vault manager")):
        vault = Vault.objects.get(code="A")
        vault.capacity_bricks, vault.zone = 650, None
        vault.save()
    text = read(bank, "master-data", actor="manager").text
    assert "vault manager" in text and "Capacity bricks 500 → 650" in text and "Zone Z → —" in text


def test_a_page_that_cannot_be_shown_lists_each_cause(client, bank, monkeypatch):
    def refuse(**_):
        raise Conflict("Not ready.", fields={"zones": ["<b>Z</b> is closed.", "Y is closed."]})

    monkeypatch.setattr("planning.site.views.ledger.bank_ledger", refuse)
    response = client.get(at(bank, "ledger"))
    page = Page(response)
    assert response.status_code == 409 and len(page.all("li")) == 2 and "<b>Z</b> is closed." in page.text
