from planning.core.tenancy import in_bank
from planning.forecasts.versions import latest_forecast
from planning.models import Bank, ForecastJob
from planning.workers.slot import work_until_idle
from tests.planning.factories import DAY
from tests.planning.forecasts.flows import figures_of, record, record_history
from tests.planning.site.reading import Page, at

HTMX = {"HX-Request": "true"}
PLACE = {"vault": "B", "day": DAY, "denomination": "20"}


def test_a_planner_asks_for_a_forecast_waits_for_it_and_reads_how_it_was_made(client, bank, sign_in, read):
    record_history(bank)
    sign_in(bank, "planner")
    client.post(at(bank, "make-forecast"))
    assert "No worker is running. The forecast" in client.post(at(bank, "make-forecast"), follow=True).text
    assert "Forecasting" in client.get(at(bank, "forecasts"), headers=HTMX).text
    work_until_idle("worker")
    assert client.get(at(bank, "forecasts"), headers=HTMX)["HX-Refresh"] == "true"
    with in_bank(bank):
        version = ForecastJob.objects.get().version
    text = read(bank, "forecast", version.number, vault="B").text
    _, p10, p90, _ = figures_of(version)["B", DAY, "20"]
    assert f"−{-p10} to −{-p90}" in text
    assert version.method.lower() in text.lower()
    assert f"{version.history_vault_days} vault-days of flows" in text


def test_why_no_forecast_could_be_made_shows_until_there_is_one(client, bank, sign_in, read):
    sign_in(bank, "planner")
    assert "Import its flows first" in client.post(at(bank, "make-forecast"), follow=True).text
    for vaults, has_failed in [("A", True), ("ABC", False)]:
        record_history(bank, vaults=vaults)
        client.post(at(bank, "make-forecast"))
        work_until_idle("worker")
        assert ("could not be made" in read(bank, "forecasts").text) == has_failed


def test_a_figure_is_overridden_with_a_reason_and_withdrawn(client, bank, sign_in, read):
    sign_in(bank, "planner")
    assert "Enter the bricks" in client.post(at(bank, "override", 1), PLACE | {"reason": "Concert"}).text
    page = Page(client.post(at(bank, "override", 1), PLACE | {"bricks": -70, "reason": "<mark>Fair"}, follow=True))
    assert "Buffalo Mon, Jan 11 $20 0 −70 <mark>Fair first-planner" in page.text
    assert "Overridden −70" in page.text
    assert not page.all("mark")
    assert "has replaced" in client.post(at(bank, "override", 1), PLACE | {"bricks": 1, "reason": "Late"}).text
    assert "Withdraw the override" in read(bank, "override", 2, **PLACE).text
    client.post(at(bank, "override", 2), PLACE | {"bricks": -70, "reason": "Called off", "withdraw": ""})
    with in_bank(bank):
        assert figures_of(latest_forecast(bank=bank))["B", DAY, "20"][0] == 0


def test_the_accuracy_page_shows_dashes_for_what_is_unknown(client, bank, sign_in, read):
    sign_in(bank, "viewer")
    assert "Nothing to judge yet" in read(bank, "accuracy").text
    record(bank, ("A", DAY, "20", 56))
    assert "Albany 1 4 — — −4 —" in read(bank, "accuracy").text
    assert "\nA,1,4" in client.get(at(bank, "accuracy"), {"format": "csv"}).text
    assert "less than or equal to 104" in read(bank, "accuracy", weeks=500).text


def test_an_upgraded_banks_admin_is_offered_reserves_once(client, bank, other_bank, sign_in, read):
    Bank.objects.update(reserves_enabled=False, nightly_forecast=False)
    sign_in(bank, "approver")
    assert "An admin of this bank can turn both on" in read(bank, "forecasts").text
    admin = sign_in(bank, "admin")
    assert "Turn on reserves" in read(bank, "forecasts").text
    client.post(at(bank, "turn_on_reserves"))
    assert "Turn on reserves" not in read(bank, "forecasts").text
    assert list(Bank.objects.values_list("reserves_enabled", "nightly_forecast")) == [(True, True), (False, False)]
    assert bank.history.first().history_actor == admin.username
