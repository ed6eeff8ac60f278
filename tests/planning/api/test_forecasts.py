import pytest

from planning.workers.slot import work_until_idle
from tests.planning.api.client import DATE, Api, faulty_fields, problem
from tests.planning.factories import DAY
from tests.planning.forecasts.flows import record, record_history

PLACE = {"vault": "B", "day": DATE, "denomination": "20"}


def test_a_forecast_is_queued_and_then_made_by_a_worker(bank):
    days = record_history(bank)
    api = Api(bank, "planner")
    response = api.post("forecast-jobs/", {"days": 2})
    queued = response.json()
    assert (response.status_code, queued["state"], queued["forecast"]) == (202, "queued", None)
    assert "No worker" in queued["wait_reason"]
    assert len(api.rows("forecasts/")) == 1
    work_until_idle("worker")
    job = api.read(response["Location"])
    assert (job["state"], job["wait_reason"], job["error"]) == ("succeeded", None, "")
    version = api.read(f"forecasts/{job['forecast']}/")
    assert version["method"]
    assert (version["created_by"], version["history_last_day"]) == (job["requested_by"], days[-1].isoformat())
    [line] = api.rows(f"forecasts/{job['forecast']}/lines/", **PLACE)
    assert line["p10"] <= line["bricks"] <= line["p90"] < 0 < line["error"]


def test_too_little_history_is_said_at_once_or_by_the_job(bank, api):
    assert "recorded flows" in problem(api.post("forecast-jobs/", {}), 400)["detail"]
    record_history(bank, vaults="A")
    api.send("forecast-jobs/", status=202)
    work_until_idle("worker")
    [job] = api.rows("forecast-jobs/")
    assert (job["state"], job["forecast"]) == ("failed", None)
    assert "business days" in job["error"]


def test_a_figure_is_overridden_and_restored(api):
    [first] = api.rows("forecasts/")

    def override(version, bricks, **place):
        body = {"figures": [PLACE | place | {"bricks": bricks}], "reason": "Concert"}
        return api.post(f"forecasts/{version['id']}/override/", body)

    assert faulty_fields(override(first, 1, vault="X")) == ["figures[0].vault"]
    second = api.read(override(first, -70)["Location"])
    assert (second["number"], second["based_on"]) == (2, first["id"])
    [row] = api.rows(f"forecasts/{second['id']}/overrides/")
    assert row.items() >= (PLACE | {"old": 0, "new": -70, "reason": "Concert", "made_in": 2}).items()
    problem(override(first, -60), 409)
    assert override(second, None).json()["digest"] == first["digest"]


def test_accuracy_comes_as_json_or_as_a_table(bank, api):
    record(bank, ("A", DAY, "20", 56))
    found = api.read("accuracy/", weeks=1)
    unknown = {"baseline_miss": None, "improvement": None, "ranges": 0, "range_held": None}
    assert found["total"] == {"vault_days": 1, "miss": 4, "bias": -4, **unknown}
    assert (found["vaults"], found["weeks"]) == ([found["total"] | {"vault": "A"}], [found["total"] | {"week": DATE}])
    table = api.get("accuracy/", {"format": "csv", "by": "week"}).content.decode("utf-8-sig").splitlines()
    assert table[0].startswith("week,vault_days,miss")
    assert table[1].startswith(f"{DATE},1,4")


def test_a_bank_sets_what_its_reserves_are_sized_by(api):
    assert api.read("").items() >= {"reserves_enabled": True, "nightly_forecast": True, "emergency_cost": None}.items()
    settings = {"emergency_cost": "2500", "service_level": "0.99", "nightly_forecast": False}
    assert api.change("", settings).json().items() >= settings.items()
    vault = api.rows("vaults/")[0]["id"]
    assert api.change(f"vaults/{vault}/", {"emergency_cost": "900"}).json()["emergency_cost"] == "900"


@pytest.mark.parametrize("change", [{"service_level": "99"}, {"service_level": "0.2"}, {"emergency_cost": "-1"}])
def test_settings_that_make_no_sense_are_refused(api, change):
    assert faulty_fields(api.change("", change)) == list(change)
